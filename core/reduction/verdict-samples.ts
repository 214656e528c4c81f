import type { Result, Series } from '../common/result'
import type { ReducedArray, VademecumOutput } from '../vademecum'
import { joined, largestDifference } from './channel'
import { faultOf } from './output-samples'

const constant = (mean: Float64Array): ReducedArray => ({ mean, modes: new Float64Array(0), forms: [] })

/** Verdicts and counts, which are kept as they are for each solve, and never fitted. */
export class VerdictSamples {
  private readonly solves: Series[][] = []

  constructor(readonly names: readonly string[]) {}

  fault(result: Result): string | undefined {
    return this.names.map((name, k) => faultOf(name, result, this.solves[0]?.[k])).find(Boolean)
  }

  add({ values }: Result): void {
    this.solves.push(this.names.map((name) => values[name]))
  }

  /** Equal for solves with equal verdicts. */
  keyOf(solve: number): string {
    return this.solves[solve].map(({ data }) => data).join()
  }

  /** `speakers` has the solve that answers at each site, and `tests` each held-out solve with the one that answered. */
  outputs(speakers: readonly number[], tests: readonly [solve: number, answer: number][]): VademecumOutput[] {
    return this.names.map((name, k) => {
      const dataOf = (solve: number): Float64Array => this.solves[solve][k].data
      const { unit, axis, shape, at, data } = this.solves[0][k]
      const worst = tests.map(([solve, answer]) => largestDifference(dataOf(solve), dataOf(answer)))
      const side = (i: 0 | 1): Float64Array => Float64Array.from(tests, (pair, t) => dataOf(pair[i])[worst[t].at])
      return {
        name,
        unit,
        axis,
        ...(shape && { shape }),
        at: constant(at),
        data: constant(data),
        verdicts: joined(speakers.map(dataOf)),
        error: worst.filter(({ difference }) => difference).length / tests.length,
        parity: { solved: side(0), predicted: side(1) },
      }
    })
  }
}
