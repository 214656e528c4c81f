import { Accuracy } from './accuracy'
import { ChainStepper } from './chain'
import type { StiffProblem } from './problem'
import type { Scheme } from './schemes'
import { Track, type StageRate } from './track'

/** So large that the factors hold the differential unknowns still. */
const freezingShift = 1e60
const newtonSteps = 40
/** Sensitivities that jump cannot meet a tolerance, so they shorten a step this often at most. */
const sensitivityVetoes = 3
/** A move onto the manifold of more tolerances than this mends no drift: it would hide a jump. */
const longestProjection = 30

/** Takes one step at a time, of the solution and its sensitivities. */
export class Stepper {
  time = 0
  h = 0
  readonly solution: Track
  readonly derivatives?: Track
  readonly accuracy: Accuracy
  /** Why the last attempt had no answer, if the problem said. */
  refusal?: string
  private earliest = 0
  private latest = Infinity
  private isLinearised = false
  private vetoes = 0
  /** The θ at which the sensitivities' operator stands. */
  private placed = NaN
  private readonly point: Float64Array
  private readonly chain?: ChainStepper

  constructor(
    readonly problem: StiffProblem,
    private readonly scheme: Scheme,
    tolerance: number,
    sizes = problem.sizes,
  ) {
    const { initial, sensitivities } = problem
    this.solution = new Track(problem, scheme, initial, 1)
    this.derivatives = sensitivities && new Track(problem, scheme, sensitivities.initial, sensitivities.sizes.length)
    this.accuracy = new Accuracy(problem, tolerance, sizes)
    this.point = initial.slice()
    if (this.derivatives && sensitivities?.chain && ChainStepper.suits(scheme))
      this.chain = new ChainStepper(sensitivities.chain, scheme, this.derivatives, this)
  }

  /** The time at the fraction θ of the step, kept on this side of the corners. */
  timeAt(theta: number): number {
    return Math.min(Math.max(this.time + theta * this.h, this.earliest), this.latest)
  }

  /** Begins a smooth stretch that ends at `stop`, or says why it cannot. */
  enter(stop: number): string | undefined {
    const { problem, solution, derivatives } = this
    const margin = problem.corners?.length ? 8 * Number.EPSILON : 0
    this.earliest = this.time * (1 + margin)
    this.latest = stop * (1 - margin)
    this.isLinearised = false
    const refusal = this.settle() ?? this.rate(0, solution.start, solution.startRate)
    if (refusal || !derivatives) return refusal
    if (this.chain) this.chain.enter(this.earliest)
    else this.enterWith(derivatives)
    return undefined
  }

  /** The error of a step of this length; above 1 it is too long. */
  attempt(h: number): number {
    const { problem, scheme, solution, accuracy, rate } = this
    this.h = h
    if (!this.isLinearised) problem.linearise(this.timeAt(0), solution.start)
    this.isLinearised = true
    this.refusal = undefined
    if (!problem.factor(1 / (scheme.gamma * h))) return Infinity
    const drifts = scheme.drifts[0] !== 0 && !problem.autonomous
    this.refusal = (drifts ? this.findDrift() : undefined) ?? solution.step(h, rate)
    if (this.refusal) return Infinity
    accuracy.weigh(solution.end)
    let error = accuracy.of(solution.error)
    if (error > 1) return error
    this.refusal = this.project() ?? rate(1, solution.end, solution.endRate)
    for (const theta of scheme.checkAt) {
      this.refusal ??= solution.measureDefect(theta, h, rate)
      if (this.refusal) return Infinity
      error = Math.max(error, accuracy.of(solution.error))
    }
    return error > 1 || !this.derivatives ? error : Math.max(error, this.carry(this.derivatives))
  }

  accept(time: number): void {
    this.accuracy.accept(this.solution.end)
    this.solution.advance()
    this.derivatives?.advance()
    this.time = time
    this.isLinearised = false
  }

  private readonly rate: StageRate = (theta, y, into) => {
    const refusal = this.problem.rate(this.timeAt(theta), y, into)
    if (refusal) return refusal
    for (let i = 0; i < into.length; i++)
      if (!Number.isFinite(into[i])) return `The rate of ${this.problem.nameOf(i)} is no finite number.`
    return undefined
  }

  /** As Gusev does, it puts the step's own solution into the sensitivity equations, so one factorisation serves all. */
  private readonly derivativeRate: StageRate = (theta, s, into) => {
    const { sensitivities } = this.problem
    if (theta !== this.placed) sensitivities?.moveTo(this.timeAt(theta), this.solution.at(theta, this.point))
    this.placed = theta
    sensitivities?.rate(s, into)
    return undefined
  }

  private enterWith(derivatives: Track): void {
    const { sensitivities, algebraic } = this.problem
    sensitivities?.moveTo(this.earliest, this.solution.start)
    if (algebraic?.length) {
      sensitivities?.rate(derivatives.start, derivatives.error)
      this.correct(derivatives)
    }
    sensitivities?.rate(derivatives.start, derivatives.startRate)
  }

  private findDrift(): string | undefined {
    const { problem, solution, h } = this
    if (!problem.timeSlope) return solution.measureDrift(this.nudge(), this.rate)
    const { start, drift } = solution
    // At t = 0 itself the slope may be infinite, as in √t, or that of the wrong side of a corner.
    problem.timeSlope(this.timeAt(this.time ? 0 : this.nudge()), start, drift)
    let sum = 0
    for (let i = 0; i < drift.length; i++) sum += drift[i] *= h
    return Number.isFinite(sum) ? undefined : solution.measureDrift(this.nudge(), this.rate)
  }

  private project(): string | undefined {
    const { problem, accuracy } = this
    if (!problem.manifold) return undefined
    const { end, error: move } = this.solution
    if (!problem.manifold.step(this.timeAt(1), end, accuracy.weights, move))
      return 'The constraints cease to be independent here.'
    if (accuracy.of(move) > longestProjection)
      return `To meet the constraints, ${problem.nameOf(accuracy.worst)} would have to jump. They have a corner here, which a spline would smooth, or no solution beyond.`
    for (let i = 0; i < end.length; i++) end[i] += move[i]
    return undefined
  }

  private carry(derivatives: Track): number {
    this.placed = NaN
    if (this.chain) this.chain.step(this.h, this.nudge())
    else {
      if (this.scheme.drifts[0]) derivatives.measureDrift(this.nudge(), this.derivativeRate)
      derivatives.step(this.h, this.derivativeRate)
      this.problem.manifold?.follow(derivatives.end)
      if (this.scheme.drifts[0]) this.derivativeRate(1, derivatives.end, derivatives.endRate)
    }
    const error = this.accuracy.ofSensitivities(derivatives)
    this.vetoes = error > 1 ? this.vetoes + 1 : 0
    if (this.vetoes <= sensitivityVetoes) return error
    this.vetoes = 0
    return 0
  }

  /** A small θ whose time is a floating-point number. */
  private nudge(): number {
    const { time, h } = this
    return (time + Math.max(1e-5 * h, 64 * Number.EPSILON * time) - time) / h
  }

  /** Newton's method on the algebraic unknowns alone. It leaves the factors at their values. */
  private settle(): string | undefined {
    const { problem, solution, accuracy } = this
    if (!problem.algebraic?.length) return undefined
    for (let count = 0; count < newtonSteps; count++) {
      const refusal = this.rate(0, solution.start, solution.error)
      if (refusal) return refusal
      problem.linearise(this.earliest, solution.start)
      if (!problem.factor(freezingShift)) break
      this.correct(solution)
      accuracy.weigh(solution.start)
      if (accuracy.of(solution.error) < 0.01 && count) return undefined
    }
    return `The constraints no longer determine ${problem.algebraic
      .slice(0, 5)
      .map((i) => problem.nameOf(i))
      .join(', ')}.`
  }

  private correct({ start, error, columns }: Track): void {
    this.problem.solve(error, columns)
    for (const i of this.problem.algebraic ?? [])
      for (let e = i * columns; e < (i + 1) * columns; e++) start[e] += error[e]
  }
}
