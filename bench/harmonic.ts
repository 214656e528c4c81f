import { runStudy } from '../core/case'
import { PhaseGrid, rangeOf } from '../core/solvers/harmonic/fourier'
import { cantilever, frequency, steadyAmplitude } from './cantilever'
import { newmarkAmplitudes } from './full-cantilever'
import { bestTime, race, type Figure, type Outcome } from './harness'
import { milliseconds } from './scipy'

const damping = { modal: 0.02 }
const accuracy = 1e-4
/** The search for the integration's setting warms the engine for that side alone, and the other needs as much. */
const rounds = 100
const period = (2 * Math.PI) / frequency

/** The amplitude in the last of so many periods from rest. */
async function integrated(periods: number, tolerance: number): Promise<number> {
  const grid = PhaseGrid.of(16)
  const times = Array.from({ length: grid.size }, (_, i) => (periods - 1 + (i + 1) / grid.size) * period)
  const { values } = await runStudy(
    cantilever(damping, { kind: 'transient', until: periods * period, times, tolerance }),
    'study',
  )
  return rangeOf(grid.analyse(values.tip.data, new Float64Array(grid.size - 1)))[1]
}

/** The fewest periods, and the quickest tolerance, after which the amplitude stays near enough. */
async function fastestSetting(exact: number): Promise<[periods: number, tolerance: number]> {
  const candidates: { setting: [number, number]; seconds: number }[] = []
  for (const tolerance of [3e-3, 1e-3, 3e-4, 1e-4, 3e-5, 1e-5]) {
    const isNear = async (periods: number): Promise<boolean> =>
      Math.abs((await integrated(periods, tolerance)) / exact - 1) <= accuracy
    let periods = 50
    if (!(await isNear(periods))) continue
    while (periods > 1 && (await isNear(periods - 1))) periods--
    candidates.push({
      setting: [periods, tolerance],
      seconds: (await bestTime(() => integrated(periods, tolerance), 3)).seconds,
    })
  }
  return candidates.reduce((a, b) => (b.seconds < a.seconds ? b : a)).setting
}

/** The time of each solve in a sweep over the frequency, which finds the modes once. */
async function secondsInSweep(): Promise<number> {
  const count = 500
  const { document, files } = cantilever(
    damping,
    { kind: 'periodic', frequency: 'Omega', harmonics: 5, method: 'hmh' },
    'Omega',
  )
  const over = { Omega: { from: 0.9 * frequency, to: frequency, count } }
  const studies = { ...document.studies, sweep: { kind: 'sweep', of: 'study', over, outputs: ['tip.max'] } }
  const source = { document: { ...document, parameters: { Omega: { value: frequency } }, studies }, files }
  const { seconds, answer } = await bestTime(() => runStudy(source, 'sweep'), 10)
  return answer.converged ? seconds / count : NaN
}

/** Against the usual baseline, which reduces nothing. Modal damping would fill its band, so both damp the mass. */
async function againstFullModel(): Promise<Figure> {
  const ratio = damping.modal
  const exact = await steadyAmplitude({ firstMode: ratio }, 25)
  const isFar = (amplitude: number): boolean => !(Math.abs(amplitude / exact - 1) <= accuracy)
  const [{ periods, perPeriod }] = [96, 128, 160, 192, 256, 320]
    .map((perPeriod) => ({ perPeriod, periods: newmarkAmplitudes(ratio, 60, perPeriod).findLastIndex(isFar) + 2 }))
    .filter(({ periods }) => periods <= 50)
    .sort((a, b) => a.periods * a.perPeriod - b.periods * b.perPeriod)
  const [balance, stepping] = await race(
    () => steadyAmplitude({ firstMode: ratio }, 5),
    () => newmarkAmplitudes(ratio, periods, perPeriod),
  )
  return {
    what: 'HMH over Newmark’s rule on the full model',
    value: isFar(balance.answer) ? NaN : stepping.seconds / balance.seconds,
    detail: `${milliseconds(balance.seconds)} against ${milliseconds(stepping.seconds)} for ${periods} periods of ${perPeriod} steps`,
  }
}

export default async function harmonic(): Promise<Outcome> {
  const exact = await steadyAmplitude(damping, 25)
  const [periods, tolerance] = await fastestSetting(exact)
  const [balance, stepping] = await race(
    () => steadyAmplitude(damping, 5),
    () => integrated(periods, tolerance),
    rounds,
  )
  const swept = await secondsInSweep()
  const detail = `${milliseconds(balance.seconds)} against ${milliseconds(stepping.seconds)} for ${periods} periods at ${tolerance}`
  return {
    figures: [
      {
        what: 'Steady amplitude, HMH over our time integration',
        value: stepping.seconds / balance.seconds,
        atLeast: 100,
        detail,
      },
      {
        what: 'The same inside a sweep',
        value: stepping.seconds / swept,
        atLeast: 1000,
        detail: `${(1e3 * swept).toFixed(2)} ms a solve`,
      },
      await againstFullModel(),
    ],
    agreement: {
      difference: Math.max(...[balance, stepping].map(({ answer }) => Math.abs(answer / exact - 1))),
      tolerance: accuracy,
    },
  }
}
