import type { Result } from '../../core/common/result'
import { evaluate, type Vademecum, type VademecumOutput } from '../../core/vademecum'
import { rangeOf } from '../results/motion'
import { sizeOf } from './readings'

/** An output of a true solve beside the vademecum's, at the entry where they differ most. */
export interface Comparison {
  output: VademecumOutput
  solved: number
  predicted: number
  /** Relative to the output's largest size, as the stated error is. */
  difference: number
}

export interface Check {
  point: Float64Array
  result: Result
  comparisons: Comparison[]
}

export function checkOf(vademecum: Vademecum, point: Float64Array, result: Result): Check {
  const { values } = evaluate(vademecum, point)
  // Below this, an output is the rounding of another with its unit.
  const floorOf = (unit: string): number =>
    1e-9 * Math.max(...vademecum.outputs.filter((each) => each.unit === unit).map((each) => sizeOf(vademecum, each)))
  const comparisons = vademecum.outputs
    .filter(({ name }) => Object.hasOwn(result.values, name))
    .map((output): Comparison => {
      const [solved, predicted] = [result.values, values].map((all) => all[output.name].data)
      if (solved.length !== predicted.length) return { output, solved: NaN, predicted: NaN, difference: Infinity }
      const gaps = solved.map((value, i) => Math.abs(value - predicted[i]))
      const worst = gaps.reduce((best, gap, i) => (gap > gaps[best] || Number.isNaN(gap) ? i : best), 0)
      const size = Math.max(sizeOf(vademecum, output), floorOf(output.unit), ...rangeOf(solved).map(Math.abs))
      const difference = Number.isNaN(gaps[worst]) ? Infinity : gaps[worst] / (size || 1)
      return { output, solved: solved[worst], predicted: predicted[worst], difference }
    })
  return { point, result, comparisons }
}
