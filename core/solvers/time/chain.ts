import { scratch } from '../../linalg/kernels'
import type { Chain } from './problem'
import type { Scheme } from './schemes'
import type { Track } from './track'

/** Steps the sensitivities of a tridiagonal problem in one call of a SIMD kernel, as `Track` would stage by stage. */
export class ChainStepper {
  /** The θ of the operators that follow the nudge's. */
  private readonly places: number[]
  private readonly table: Float64Array
  private readonly all: Float64Array
  private readonly operators: Float64Array[]

  constructor(
    private readonly chain: Chain,
    private readonly scheme: Scheme,
    private readonly track: Track,
  ) {
    const { nodes, drifts, weights, errorWeights, dense, a, c } = scheme
    const padded = (row: number[]): number[] => nodes.map((_, j) => row[j] ?? 0)
    this.places = [...new Set(nodes.slice(1))]
    this.table = new Float64Array(
      nodes.flatMap((node, i) => [
        this.places.indexOf(node) + 1,
        ...[drifts, weights, errorWeights, ...dense].map((row) => row[i]),
        ...padded(a[i]),
        ...padded(c[i]),
      ]),
    )
    const length = chain.factors.length + track.start.length
    this.all = new Float64Array((this.places.length + 1) * length)
    this.operators = [0, ...this.places].map((_, k) => this.all.subarray(k * length, (k + 1) * length))
  }

  /** The kernel takes the first stage at the step's start, and the last at its end. */
  static suits({ nodes, isStifflyAccurate }: Scheme): boolean {
    return isStifflyAccurate && nodes[0] === 0 && nodes.at(-1) === 1
  }

  /** Fills the track's `end`, `endRate`, `error` and polynomial. `moveTo` puts the sensitivities' operator at a θ. */
  step(h: number, nudge: number, moveTo: (theta: number) => void): void {
    const { chain, table, all, operators, places, track } = this
    for (let k = 0; k < operators.length; k++) {
      moveTo(k ? places[k - 1] : nudge)
      chain.write(operators[k])
    }
    const [entries, count] = [track.start.length, this.scheme.nodes.length]
    const stride = entries + 4
    const { kernels, words, start } = scratch(table.length + chain.factors.length + all.length + (12 + count) * stride)
    const factors = start + table.length
    const first = factors + chain.factors.length
    const blocks = first + all.length
    words.set(table, start)
    words.set(chain.factors, factors)
    words.set(all, first)
    words.set(track.start, blocks)
    words.set(track.startRate, blocks + stride)
    kernels.stepChain(entries / track.columns, track.columns, count, h, nudge, start, factors, first, blocks, stride)
    ;[track.end, track.endRate, track.error, track.bends].forEach((block, k) => {
      const at = blocks + (2 + k) * stride
      block.set(words.subarray(at, at + block.length))
    })
  }
}
