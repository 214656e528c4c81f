import { silent } from '../../../core/common/monitor'
import { seededRandom } from '../../../core/common/random'
import { scalar, type Result } from '../../../core/common/result'
import { reduce, type Plan } from '../../../core/reduction/reduce'
import { scalarEvaluator, type Vademecum } from '../../../core/vademecum'

type Formula = (point: Float64Array) => number

export const resultOf = (values: Result['values'], fields: Result['fields'] = {}): Result => ({
  converged: true,
  values,
  fields,
  warnings: [],
})

/** Reduces a study in closed form, whose results come in reverse order. `asked` lists its points. */
export async function reduceStudy(
  study: (point: Float64Array) => Result,
  ranges: [number, number][],
  { outputs = ['f'], verdicts, ...plan }: Partial<Plan> & { outputs?: string[]; verdicts?: string[] },
) {
  const asked: Float64Array[] = []
  async function* solve(points: Float64Array[]): AsyncIterable<[number, Result]> {
    asked.push(...points)
    for (let i = points.length - 1; i >= 0; i--) yield [i, study(points[i])]
  }
  const parameters = ranges.map((range, d) => ({
    name: `p${d}`,
    unit: '',
    value: range[0],
    range,
    scale: 'linear' as const,
  }))
  const whole = { title: 'Closed form', study: 'formula', parameters, fixed: [], budget: 60, seed: 1, ...plan }
  return { vademecum: await reduce({ outputs, verdicts, extras: [], solve }, whole, silent), asked }
}

export function reduceFormula(f: Formula, ranges: [number, number][], plan: Partial<Plan> = {}) {
  return reduceStudy((point) => resultOf({ f: scalar(f(point)) }), ranges, plan)
}

/** Over 3,000 points, of which many lie on the boundary; relative to the largest value. */
export function trueError(vademecum: Vademecum, f: Formula) {
  const random = seededRandom(77)
  const share = () => Math.min(Math.max(1.1 * random() - 0.05, 0), 1)
  const points = Array.from({ length: 3000 }, () =>
    Float64Array.from(vademecum.parameters, ({ range: [low, high] }) => low + (high - low) * share()),
  )
  const answer = scalarEvaluator(vademecum, 'f')
  return Math.max(...points.map((p) => Math.abs(answer(p) - f(p)))) / Math.max(...points.map((p) => Math.abs(f(p))))
}
