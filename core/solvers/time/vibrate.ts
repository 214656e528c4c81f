import type { Monitor } from '../../common/monitor'
import { axpy } from '../../linalg'
import { ImplicitStage, type Structure } from './structure'

/** Its arrays are reused at the next step. */
export interface Instant {
  time: number
  q: Float64Array
  v: Float64Array
  a: Float64Array
  forces: Float64Array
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

export interface Passage {
  /** Why it stopped short. */
  failure?: string
  time: number
  /** A bound on the largest deflection. */
  size: number
}

// The five-stage, L-stable diagonally implicit Runge–Kutta scheme of order 4 of Hairer and Wanner, with its order-3 twin.
const diagonal = 1 / 4
const nodes = [1 / 4, 3 / 4, 11 / 20, 1 / 2, 1]
const tableau = [
  [],
  [1 / 2],
  [17 / 50, -1 / 25],
  [371 / 1360, -137 / 2720, 15 / 544],
  [25 / 24, -49 / 48, 125 / 16, -85 / 12],
]
const errorWeights = [59 / 48, -17 / 96, 225 / 32, -85 / 12, 0].map((twin, i) => (tableau[4][i] ?? diagonal) - twin)

export const maxTimeSteps = 5_000_000

class Stepper {
  readonly now: Instant
  size = 0
  private readonly stage: ImplicitStage
  private readonly rates: Float64Array[]
  private readonly accelerations: Float64Array[]
  private readonly q0: Float64Array
  private readonly v0: Float64Array
  private readonly errors: Float64Array[]
  /** The time over which an error in a coordinate's rate turns into one of its size. */
  private readonly horizons: Float64Array

  constructor(
    structure: Structure,
    start: { q: Float64Array; v: Float64Array },
    private readonly course: Course,
  ) {
    const { mass, stiffness } = structure.system
    const vectors = (count: number): Float64Array[] =>
      Array.from({ length: count }, () => new Float64Array(mass.length))
    const until = course.stops[course.stops.length - 1]
    this.stage = new ImplicitStage(structure)
    ;[this.rates, this.accelerations, this.errors, [this.q0, this.v0]] = [5, 5, 2, 2].map(vectors)
    this.horizons = mass.map((m, i) => Math.min(until, Math.sqrt(m / Math.abs(stiffness[i]))))
    this.now = { time: 0, q: start.q.slice(), v: start.v.slice(), a: vectors(1)[0], forces: this.stage.forces }
    this.size = this.measure(start.q, start.v)

    // Two tiny implicit steps give the first forces and accelerations, and settle whatever has no mass.
    const { q, v, a } = this.now
    for (const g of [1e-10 * until, 1e-10 * until]) {
      this.v0.set(v)
      this.stage.solve(0, g, q, this.v0, v, this.precision())
      axpy(g, v, q)
      mass.forEach((m, i) => (a[i] = m ? (v[i] - this.v0[i]) / g : 0))
    }
  }

  /** The error of a step to `end` over that allowed; infinite if a stage cannot be solved. */
  attempt(end: number): number {
    const { now, rates, accelerations, q0, v0, errors } = this
    const h = end - now.time
    const g = diagonal * h
    errors.forEach((error) => error.fill(0))
    for (let i = 0; i < nodes.length; i++) {
      q0.set(now.q)
      v0.set(now.v)
      for (let j = 0; j < i; j++) {
        axpy(h * tableau[i][j], rates[j], q0)
        axpy(h * tableau[i][j], accelerations[j], v0)
      }
      rates[i].set(v0)
      // The last stage stays on this side of a jump in a load.
      const time = i < 4 ? now.time + nodes[i] * h : end * (1 - 4 * Number.EPSILON)
      if (!this.stage.solve(time, g, q0, v0, rates[i], this.precision())) return Infinity
      for (let k = 0; k < v0.length; k++) accelerations[i][k] = (rates[i][k] - v0[k]) / g
      axpy(h * errorWeights[i], rates[i], errors[0])
      axpy(h * errorWeights[i], accelerations[i], errors[1])
    }
    axpy(g, rates[4], q0)
    this.stage.filter(errors[0], errors[1])
    const error = this.measure(errors[0], errors[1])
    const ratio =
      error && error / (this.course.tolerance * Math.max(this.size, this.course.leastSize, this.measure(q0)))
    return Number.isNaN(error) ? Infinity : ratio
  }

  accept(end: number): void {
    const { now } = this
    now.time = end
    now.q.set(this.q0)
    now.v.set(this.rates[4])
    now.a.set(this.accelerations[4])
    this.size = Math.max(this.size, this.measure(now.q))
  }

  private precision(): number {
    return 1e-2 * this.course.tolerance * Math.max(this.size, this.course.leastSize)
  }

  private measure(q: Float64Array, v?: Float64Array): number {
    let sum = 0
    for (let i = 0; i < q.length; i++)
      sum += this.course.weights[i] * (Math.abs(q[i]) + (v ? Math.abs(v[i]) * this.horizons[i] : 0))
    return sum
  }
}

/** Integrates a structure's motion with error control. `observe` sees the start and the end of each step. */
export function vibrate(
  structure: Structure,
  start: { q: Float64Array; v: Float64Array },
  course: Course,
  observe: (instant: Instant) => void,
  monitor: Monitor,
): Passage {
  const stepper = new Stepper(structure, start, course)
  const { now } = stepper
  const until = course.stops[course.stops.length - 1]
  let [steps, wanted] = [0, 1e-3 * until]
  const stopped = (failure?: string): Passage => ({ failure, time: now.time, size: stepper.size })
  observe(now)
  for (const stop of course.stops)
    while (now.time < stop) {
      if (++steps > maxTimeSteps)
        return stopped(
          `it needs more than ${maxTimeSteps.toLocaleString('en')} steps. Loosen the tolerance, add damping, or shorten the time`,
        )
      if (wanted < 1e-13 * until || stepper.size > 1e100)
        return stopped(
          'the motion grows without bound, or a force has no value or jumps. Check the links’ forces and the damping',
        )
      // Even steps up to the next stop share one factorisation.
      const pieces = Math.ceil((stop - now.time) / wanted - 1e-9)
      const end = pieces > 1 ? now.time + (stop - now.time) / pieces : stop
      const h = end - now.time
      const error = stepper.attempt(end)
      const change = Math.min(5, Math.max(0.2, 0.85 * error ** -0.25))
      if (error > 1 || change < 0.9) wanted = h * change
      else if (change > 1.25) wanted = Math.max(wanted, h * change)
      if (error > 1) continue
      stepper.accept(end)
      observe(now)
      if (steps % 256 === 0) monitor.report({ stage: 'Stepping through time', fraction: end / until })
    }
  return stopped()
}
