import type { StiffProblem } from './problem'
import type { Scheme } from './schemes'

/** The right-hand side at the fraction θ of the step, or why there is none. */
export type StageRate = (theta: number, y: Float64Array, into: Float64Array) => string | undefined

const mostStages = 8

/** Carries one block through a step on the problem's present factors: the solution, or its sensitivities. */
export class Track {
  /** The values at the step's two ends, and the right-hand sides there. */
  start: Float64Array
  end: Float64Array
  startRate: Float64Array
  endRate: Float64Array
  readonly error: Float64Array
  /** h·∂f/∂t at the start. */
  readonly drift: Float64Array
  private readonly point: Float64Array
  private readonly side: Float64Array
  private readonly carried: Float64Array
  /** By entry, then stage. */
  private readonly stages: Float64Array
  /** By entry: the three d of the scheme's polynomial. */
  readonly bends: Float64Array
  /** By stage: its a, and then its c. */
  private readonly couplings: Float64Array

  constructor(
    private readonly problem: StiffProblem,
    private readonly scheme: Scheme,
    initial: Float64Array,
    readonly columns: number,
  ) {
    const block = (times = 1): Float64Array => new Float64Array(times * initial.length)
    this.start = initial.slice()
    this.end = initial.slice()
    this.startRate = block()
    this.endRate = block()
    this.error = block()
    this.drift = block()
    this.point = block()
    this.side = block()
    this.carried = block()
    this.stages = block(scheme.nodes.length)
    this.bends = block(3)
    this.couplings = new Float64Array(2 * mostStages * scheme.nodes.length)
    scheme.a.forEach((a, stage) => {
      this.couplings.set(a, 2 * stage * mostStages)
      this.couplings.set(scheme.c[stage], (2 * stage + 1) * mostStages)
    })
  }

  /** Differences the right-hand side in time, over the fraction θ of the step. */
  measureDrift(theta: number, rate: StageRate): string | undefined {
    const { drift, startRate } = this
    const refusal = rate(theta, this.start, drift)
    for (let e = 0; e < drift.length; e++) drift[e] = (drift[e] - startRate[e]) / theta
    return refusal
  }

  /** Fills `end`, `error` and the polynomial. */
  step(h: number, rate: StageRate): string | undefined {
    const { scheme, point, side, carried, stages, drift } = this
    const count = scheme.nodes.length
    for (let i = 0; i < count; i++) {
      this.gather(i)
      const isAtStart = scheme.nodes[i] === 0
      const refusal = isAtStart ? undefined : rate(scheme.nodes[i], point, side)
      if (refusal) return refusal
      this.timesMass(carried)
      const f = isAtStart ? this.startRate : side
      const share = scheme.drifts[i]
      for (let e = 0, perStep = 1 / h; e < side.length; e++) side[e] = f[e] + perStep * carried[e] + share * drift[e]
      this.problem.solve(side, this.columns)
      for (let e = 0; e < side.length; e++) stages[e * count + i] = side[e]
    }
    this.finish()
    if (!scheme.isStifflyAccurate) this.dampError(h)
    return undefined
  }

  /** The values at θ; only those of the `watched` unknowns, if any are named. */
  at(theta: number, into: Float64Array, watched?: readonly number[]): Float64Array {
    if (!watched) this.interpolate(theta, into, 0, into.length)
    else
      for (let k = 0, { columns } = this; k < watched.length; k++)
        this.interpolate(theta, into, watched[k] * columns, (watched[k] + 1) * columns)
    return into
  }

  /** Replaces `error` by the correction that the polynomial needs at θ to meet the equations. */
  measureDefect(theta: number, h: number, rate: StageRate): string | undefined {
    const { start, end, bends, carried, error } = this
    const known = theta === 0 ? this.startRate : theta === 1 ? this.endRate : undefined
    const refusal = known ? undefined : rate(theta, this.at(theta, this.point), error)
    const [w0, w1, w2] = [1 - 2 * theta, theta * (2 - 3 * theta), theta * theta * (3 - 4 * theta)]
    for (let e = 0; e < error.length; e++)
      carried[e] = (end[e] - start[e] + w0 * bends[3 * e] + w1 * bends[3 * e + 1] + w2 * bends[3 * e + 2]) / h
    this.timesMass(carried)
    // What the last step left is within the tolerance, and no shorter step mends it, so it counts by half.
    const [f, share] = [known ?? error, theta ? 1 : 0.5]
    for (let e = 0; e < error.length; e++) error[e] = share * (f[e] - carried[e])
    this.problem.solve(error, this.columns)
    return refusal
  }

  advance(): void {
    const { start, startRate } = this
    this.start = this.end
    this.startRate = this.endRate
    this.end = start
    this.endRate = startRate
  }

  /** Unrolled for up to eight stages, which keeps the coefficients in registers. */
  private gather(stage: number): void {
    const { start, point, carried, stages, couplings: w } = this
    const at = stage * 2 * mostStages
    // prettier-ignore
    const a0 = w[at], a1 = w[at + 1], a2 = w[at + 2], a3 = w[at + 3], a4 = w[at + 4], a5 = w[at + 5], a6 = w[at + 6],
      c0 = w[at + 8], c1 = w[at + 9], c2 = w[at + 10], c3 = w[at + 11], c4 = w[at + 12], c5 = w[at + 13], c6 = w[at + 14]
    for (let e = 0, first = 0, count = this.scheme.nodes.length; e < start.length; e++, first += count) {
      const k0 = stage > 0 ? stages[first] : 0
      const k1 = stage > 1 ? stages[first + 1] : 0
      const k2 = stage > 2 ? stages[first + 2] : 0
      let move = a0 * k0 + a1 * k1 + a2 * k2
      let sum = c0 * k0 + c1 * k1 + c2 * k2
      if (stage > 3) {
        const k3 = stages[first + 3]
        const k4 = stage > 4 ? stages[first + 4] : 0
        const k5 = stage > 5 ? stages[first + 5] : 0
        const k6 = stage > 6 ? stages[first + 6] : 0
        move += a3 * k3 + a4 * k4 + a5 * k5 + a6 * k6
        sum += c3 * k3 + c4 * k4 + c5 * k5 + c6 * k6
      }
      point[e] = start[e] + move
      carried[e] = sum
    }
  }

  private finish(): void {
    const { start, end, error, bends, stages } = this
    const { weights, errorWeights, dense } = this.scheme
    const [w0, w1, w2] = dense
    for (let e = 0, first = 0, count = weights.length; e < start.length; e++, first += count) {
      let move = 0
      let estimate = 0
      let d0 = 0
      let d1 = 0
      let d2 = 0
      for (let j = 0; j < count; j++) {
        const k = stages[first + j]
        move += weights[j] * k
        estimate += errorWeights[j] * k
        d0 += w0[j] * k
        d1 += w1[j] * k
        d2 += w2[j] * k
      }
      end[e] = start[e] + move
      error[e] = estimate
      bends[3 * e] = d0
      bends[3 * e + 1] = d1
      bends[3 * e + 2] = d2
    }
  }

  private dampError(h: number): void {
    const { error } = this
    this.timesMass(error)
    for (let e = 0; e < error.length; e++) error[e] /= this.scheme.gamma * h
    this.problem.solve(error, this.columns)
  }

  private interpolate(theta: number, into: Float64Array, from: number, to: number): void {
    const { start, end, bends } = this
    if (theta === 1) for (let e = from; e < to; e++) into[e] = end[e]
    else
      for (let e = from; e < to; e++) {
        const bend = bends[3 * e] + theta * (bends[3 * e + 1] + theta * bends[3 * e + 2])
        into[e] = start[e] + theta * (end[e] - start[e] + (1 - theta) * bend)
      }
  }

  private timesMass(block: Float64Array): void {
    const { problem, columns } = this
    if (problem.mass) problem.mass(block, columns)
    else if (problem.algebraic)
      for (const i of problem.algebraic) for (let j = 0; j < columns; j++) block[i * columns + j] = 0
  }
}
