import { scratch, type Scratch } from '../../linalg/kernels'
import type { Chain, ChainOperators } from './problem'
import type { Scheme } from './schemes'
import type { Track } from './track'

/** Steps the sensitivities of a tridiagonal problem in one call of a SIMD kernel, as `Track` would stage by stage. */
export class ChainStepper {
  /** The θ of the operators that follow the nudge's. */
  private readonly places: number[]
  private readonly table: Float64Array
  private readonly operators: ChainOperators
  private readonly point: Float64Array

  constructor(
    private readonly chain: Chain,
    private readonly scheme: Scheme,
    private readonly track: Track,
    private readonly course: { solution: Track; timeAt(theta: number): number },
  ) {
    const { nodes, drifts, dense, a, c } = scheme
    const padded = (row: number[]): number[] => nodes.map((_, j) => row[j] ?? 0)
    this.places = [...new Set(nodes.slice(1))]
    this.table = new Float64Array(
      nodes.flatMap((node, i) => [
        this.places.indexOf(node) + 1,
        ...[drifts, ...dense].map((row) => row[i]),
        ...padded(a[i]),
        ...padded(c[i]),
      ]),
    )
    this.operators = chain.operators(this.places.length + 1)
    this.point = course.solution.start.slice()
  }

  /** The kernels take the first stage at the step's start, the last as the error at its end, and instants in pairs. */
  static suits({ nodes, isStifflyAccurate }: Scheme): boolean {
    return isStifflyAccurate && nodes[0] === 0 && nodes.at(-1) === 1 && new Set(nodes).size % 2 === 0
  }

  /** Fills the track's `startRate`, at the start of a smooth stretch. */
  enter(time: number): void {
    const { operators, track } = this
    for (let k = 0; k <= this.places.length; k++) operators.moveTo(k, time, this.course.solution.start)
    const { kernels, words, first, blocks, stride } = this.load()
    kernels.rateOfChain(first, this.point.length, track.columns, blocks, blocks + stride)
    track.startRate.set(words.subarray(blocks + stride, blocks + stride + track.start.length))
  }

  /** Fills the track's `end`, `endRate`, `error` and polynomial, once the solution has made its step. */
  step(h: number, nudge: number): void {
    const { chain, table, operators, places, track, course, point } = this
    for (let k = 0; k <= places.length; k++) {
      const theta = k ? places[k - 1] : nudge
      operators.moveTo(k, course.timeAt(theta), course.solution.at(theta, point))
    }
    const { kernels, words, start, first, blocks, stride } = this.load()
    const [factors, count] = [start + table.length, this.scheme.nodes.length]
    words.set(table, start)
    words.set(chain.factors, factors)
    words.set(track.startRate, blocks + stride)
    kernels.stepChain(point.length, track.columns, count, h, nudge, start, factors, first, blocks, stride)
    ;[track.end, track.endRate, track.error, track.bends].forEach((block, k) => {
      const at = blocks + (2 + k) * stride
      block.set(words.subarray(at, at + block.length))
    })
  }

  /** Lays out the table, the factors, the operators from `first` on, and the blocks. It fills the operators and the first block. */
  private load(): Scratch & { first: number; blocks: number; stride: number } {
    const { chain, operators, track } = this
    const stride = track.start.length + 4
    const head = this.table.length + chain.factors.length
    const length = (this.places.length + 1) * (chain.factors.length + track.start.length)
    const strips = 4 * (this.point.length + 2) * (4 + this.scheme.nodes.length)
    const memory = scratch(head + length + Math.max(8 * stride + strips, operators.spareWords))
    const { kernels, words, integers, start } = memory
    const [first, blocks] = [start + head, start + head + length]
    operators.write(memory, first, blocks)
    words.set(track.start, blocks)
    return { kernels, words, integers, start, first, blocks, stride }
  }
}
