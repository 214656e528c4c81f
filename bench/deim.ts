import type { Case } from '../core/case'
import { prepareCase } from '../core/case/prepare'
import { seededRandom } from '../core/common/random'
import { bestTime, race, relativeDifference, type Outcome } from './harness'

const periodic = { kind: 'periodic', frequency: 3.4, harmonics: 9 }

/** A cantilever on a cubic foundation, driven just below its first resonance at 3.516 rad/s. */
const source: Case = {
  files: {},
  document: {
    format: 1,
    parameters: { k: { value: 100, range: [50, 200] }, zeta: { value: 0.05, range: [0.02, 0.1] } },
    model: {
      kind: 'beam',
      segments: [
        { length: 1, elements: 500, section: { EI: 1, massPerLength: 1 }, foundation: { force: { u: '-k*u^3' } } },
      ],
      supports: [{ at: 0, type: 'clamped' }],
      loads: [{ at: 1, u: '0.3*cos(3.4*t)' }],
      damping: { modal: 'zeta' },
    },
    probes: { tip: { field: 'u', at: 1 } },
    studies: {
      full: { ...periodic, method: 'hmh' },
      quick: { ...periodic, method: 'hmh-deim', train: { over: ['k', 'zeta'], samples: 15 } },
    },
  },
}

export default async function deim(): Promise<Outcome> {
  const prepared = prepareCase(source)
  const { scope } = prepared
  const random = seededRandom(99)
  const points = Array.from({ length: 8 }, () =>
    scope.vary(scope.nominal, { k: 50 + 150 * random(), zeta: 0.02 + 0.08 * random() }),
  )
  const amplitudes = async (name: string): Promise<number[]> => {
    const found: number[] = []
    for (const point of points) found.push((await prepared.study(name).solve(point)).values['tip.max'].data[0])
    return found
  }
  await amplitudes('full')
  const training = await bestTime(() => prepared.study('quick').solve(scope.nominal), 1)
  const [quick, full] = await race(
    () => amplitudes('quick'),
    () => amplitudes('full'),
    3,
  )
  const [each, saved] = [full.seconds / points.length, (full.seconds - quick.seconds) / points.length]
  const detail = `${(1e3 * (each - saved)).toFixed(0)} ms against ${(1e3 * each).toFixed(0)} ms; ${Math.ceil(training.seconds / saved)} solves repay the training`
  return {
    figures: [{ what: 'Cubic foundation, HMH-DEIM over HMH', value: full.seconds / quick.seconds, atLeast: 3, detail }],
    agreement: { difference: relativeDifference(quick.answer, full.answer), tolerance: 1e-3 },
  }
}
