import { runStudy, type Case } from '../core/case'
import { race, type Outcome } from './harness'

const count = 10

function cantilever(elements: number): Case {
  const segments = [{ length: 1, elements, section: { EI: 1, massPerLength: 1 } }]
  const model = { kind: 'beam' as const, segments, supports: [{ at: 0, type: 'clamped' as const }] }
  return { document: { format: 1, model, studies: { modes: { kind: 'modal', count } } }, files: {} }
}

/** In Hz: β² over 2π, where cos β = −1/cosh β. */
function closedForm(mode: number): number {
  let beta = (mode + 0.5) * Math.PI
  for (let i = 0; i < 20; i++)
    beta += (Math.cos(beta) + 1 / Math.cosh(beta)) / (Math.sin(beta) + Math.tanh(beta) / Math.cosh(beta))
  return beta ** 2 / (2 * Math.PI)
}

export default async function modes(): Promise<Outcome> {
  const [coarse, fine] = await race(
    () => runStudy(cantilever(500), 'modes'),
    () => runStudy(cantilever(5000), 'modes'),
    12,
  )
  const errors = Array.from({ length: count }, (_, mode) =>
    Math.abs(fine.answer.values.frequency.data[mode] / closedForm(mode) - 1),
  )
  const detail = `${(1e3 * fine.seconds).toFixed(1)} ms against ${(1e3 * coarse.seconds).toFixed(1)} ms`
  return {
    figures: [
      {
        what: 'Ten beam modes, cost of 5,000 elements over 500',
        value: fine.seconds / coarse.seconds,
        atMost: 15,
        detail,
      },
    ],
    agreement: { difference: Math.max(...errors), tolerance: 1e-6 },
  }
}
