import type { ModalMemory } from './modal-memory'
import { ImplicitStage, type Structure } from './structure'

/** Its arrays are reused at the next step. */
export interface Instant {
  time: number
  q: Float64Array
  v: Float64Array
  a: Float64Array
}

export interface Course {
  /** Ascending times that steps must land on, the last being the end. */
  stops: Float64Array
  /** Bounds each step's error, relative to the largest deflection so far or to `leastSize`. */
  tolerance: number
  leastSize: number
  /** The largest deflection in each coordinate's shape. */
  weights: Float64Array
}

// The five-stage, L-stable diagonally implicit Runge–Kutta scheme of order 4 of Hairer and Wanner, with its order-3 twin.
const diagonal = 1 / 4
const nodes = [1 / 4, 3 / 4, 11 / 20, 1 / 2, 1]
const tableau = [
  [0, 0, 0, 0],
  [1 / 2, 0, 0, 0],
  [17 / 50, -1 / 25, 0, 0],
  [371 / 1360, -137 / 2720, 15 / 544, 0],
  [25 / 24, -49 / 48, 125 / 16, -85 / 12],
]
/** Of all stages but the fourth, which has the same weight in both. */
const errorWeights = [25 / 24 - 59 / 48, -49 / 48 + 17 / 96, 125 / 16 - 225 / 32, diagonal]

/** Steps a structure's motion, with an estimate of each step's error. */
export class ModalStepper {
  readonly now: Instant
  size = 0
  /** The size at the end of the step attempted last. */
  private reached = 0
  private readonly stage: ImplicitStage
  private readonly memory: ModalMemory
  /** States in the memory: the one that was reached, the one that a stage starts from, and a step's error. */
  private readonly state: number
  private readonly trial: number
  private readonly error: number
  /** Each stage's rates and accelerations. */
  private readonly slopes: number[]
  /** For each stage, the slopes before it; zeros stand for those to come. */
  private readonly earlier: number[][]
  /** What each entry of a state counts for. A rate counts over the time in which it turns into a size. */
  private readonly weights: number

  constructor(
    structure: Structure,
    start: { q: Float64Array; v: Float64Array },
    private readonly course: Course,
  ) {
    const { mass, stiffness } = structure.system
    const until = course.stops[course.stops.length - 1]
    this.stage = new ImplicitStage(structure, 18)
    const memory = (this.memory = this.stage.memory)
    const { stride } = memory
    const stateOf = (q: Float64Array, v: Float64Array): number => [memory.holding(q), memory.holding(v)][0]
    const state = (this.state = stateOf(start.q, start.v))
    this.trial = memory.vectors(2)
    this.error = memory.vectors(2)
    const slopes = (this.slopes = nodes.map(() => memory.vectors(2)))
    this.earlier = tableau.map((weights) => weights.map((weight, j) => (weight ? slopes[j] : memory.zero)))
    const horizon = (i: number): number => Math.min(until, Math.sqrt(mass[i] / Math.abs(stiffness[i])))
    this.weights = stateOf(
      course.weights,
      course.weights.map((weight, i) => weight * horizon(i)),
    )
    this.now = { time: 0, q: memory.view(state), v: memory.view(state + stride), a: memory.view(slopes[4] + stride) }
    this.size = memory.kernels.weighedSize(this.weights, state, 2 * stride)

    // Two tiny implicit steps give the first forces and accelerations, and settle whatever has no mass.
    const { q, v, a } = this.now
    const rates = memory.view(slopes[4])
    for (const g of [1e-10 * until, 1e-10 * until]) {
      this.stage.solve(0, g, state, slopes[4], this.precision())
      mass.forEach((m, i) => {
        a[i] = m ? (rates[i] - v[i]) / g : 0
        v[i] = rates[i]
        q[i] += g * v[i]
      })
    }
    for (const i of structure.truncated ?? []) v[i] = 0
  }

  /** The error of a step to `end` over that allowed; infinite if a stage cannot be solved. */
  attempt(end: number): number {
    const { now, memory, slopes, trial, error, weights } = this
    const { kernels, stride, zero } = memory
    const h = end - now.time
    const g = diagonal * h
    const precision = this.precision()
    for (let i = 0; i < nodes.length; i++) {
      const a = tableau[i]
      const k = this.earlier[i]
      kernels.mixVectors(trial, 2 * stride, this.state, h * a[0], k[0], h * a[1], k[1], h * a[2], k[2], h * a[3], k[3])
      // The last stage stays on this side of a jump in a load.
      const time = i < 4 ? now.time + nodes[i] * h : end * (1 - 4 * Number.EPSILON)
      if (!this.stage.solve(time, g, trial, slopes[i], precision)) return Infinity
      kernels.mixVectors(slopes[i] + stride, stride, zero, 1 / g, slopes[i], -1 / g, trial + stride, 0, zero, 0, zero)
    }
    const e = errorWeights
    const k = slopes
    kernels.mixVectors(error, 2 * stride, zero, h * e[0], k[0], h * e[1], k[1], h * e[2], k[2], h * e[3], k[4])
    memory.add(trial, stride, trial, g, slopes[4])
    this.stage.filter(error)
    const size = kernels.weighedSize(weights, error, 2 * stride)
    this.reached = kernels.weighedSize(weights, trial, stride)
    const ratio = size && size / (this.course.tolerance * Math.max(this.size, this.course.leastSize, this.reached))
    return Number.isNaN(size) ? Infinity : ratio
  }

  accept(end: number): void {
    const { memory, state } = this
    const { stride, zero } = memory
    this.now.time = end
    memory.add(state, stride, this.trial, 0, zero)
    memory.add(state + stride, stride, this.slopes[4], 0, zero)
    this.size = Math.max(this.size, this.reached)
  }

  /** For a motion that was put into `now` from outside. */
  arrive(time: number): void {
    this.now.time = time
    this.size = Math.max(this.size, this.memory.kernels.weighedSize(this.weights, this.state, this.memory.stride))
  }

  private precision(): number {
    return 1e-2 * this.course.tolerance * Math.max(this.size, this.course.leastSize)
  }
}
