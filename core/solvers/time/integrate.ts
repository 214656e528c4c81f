import { formatCount } from '../../common/numbers'
import { silent, type Monitor } from '../../common/monitor'
import type { Result } from '../../common/result'
import { formatNumber } from '../../expr/display'
import type { StiffProblem } from './problem'
import { Recorder } from './recorder'
import { schemes } from './schemes'
import { stopsAmong } from './signals'
import { Stepper } from './stepper'

const mostSteps = 5_000_000
/** Longer steps might pass over a pulse. */
const fewestSteps = 16
/** The first step is this share of the run. */
const firstStep = 1e-4
const ofDraft = { tolerance: 1e-3, fewestSteps: 4, firstStep: 1e-2 }

export interface IntegrationSettings {
  until: number
  times: Float64Array
  tolerance: number
  method?: keyof typeof schemes
  /** For a search that is far from its end, and measures the error itself. */
  draft?: boolean
}

export interface IntegrationOptions {
  monitor?: Monitor
  /** Ascending times at which the whole state is wanted. */
  frames?: Float64Array
  /** Sees each step that is kept. The problem must have `sizes`, or the run may be made twice. */
  watch?(from: number, to: number, stateAt: (time: number, into: Float64Array) => Float64Array): void
}

export interface Integration {
  /** The readings' histories, as far as the run came. */
  result: Result
  /** At the frames that were reached. */
  states: Float64Array[]
  /** Where the run ended. */
  end: Float64Array
  /** Those that were tried, the rejected included. */
  steps: number
}

/** One run from 0 to `until`, choosing its steps. */
class March {
  steps = 0
  readonly stepper: Stepper
  private readonly recorder: Recorder
  private readonly exponent: number
  private readonly longest: number
  private h: number
  private lastStep = NaN
  private lastError = NaN
  private mayGrow = true
  private lastHop = -Infinity

  constructor(
    private readonly problem: StiffProblem,
    private readonly settings: IntegrationSettings,
    private readonly options: IntegrationOptions,
    private readonly budget: number,
    sizes?: Float64Array,
  ) {
    const scheme = schemes[settings.method ?? 'auto']
    const pace = settings.draft ? ofDraft : { tolerance: 0, fewestSteps: problem.fewestSteps ?? fewestSteps, firstStep }
    this.stepper = new Stepper(problem, scheme, Math.max(settings.tolerance, pace.tolerance), sizes)
    this.recorder = new Recorder(this.stepper, settings.times, options.frames ?? new Float64Array())
    this.exponent = -1 / scheme.errorPower
    this.longest = settings.until / pace.fewestSteps
    this.h = pace.firstStep * settings.until
  }

  run(): Integration {
    let reason: string | undefined
    for (const stop of stopsAmong(this.problem.corners ?? [], this.settings.until))
      reason ??= this.stepper.enter(stop) ?? this.reach(stop)
    const failure = reason && { failure: `The run stopped at t = ${formatNumber(this.stepper.time)}. ${reason}` }
    const result = { converged: !reason, ...this.recorder.result(), fields: {}, warnings: [], ...failure }
    return { result, states: this.recorder.states, end: this.stepper.solution.start, steps: this.steps }
  }

  private reach(stop: number): string | undefined {
    const { stepper } = this
    const { until } = this.settings
    while (stepper.time < stop) {
      if (++this.steps > this.budget) return stepper.refusal ?? this.crawl()
      if (this.steps % 64 === 0)
        (this.options.monitor ?? silent).report({ stage: 'Integrating in time', fraction: stepper.time / until })
      const left = stop - stepper.time
      const wanted = Math.min(this.h, this.longest)
      const end = left <= 1.05 * wanted ? stop : stepper.time + Math.min(wanted, left / 2)
      const h = end - stepper.time
      const error = stepper.attempt(h)
      if (error <= 1) {
        this.recorder.record(end === until ? Infinity : end)
        this.options.watch?.(stepper.time, end, (time, into) => stepper.solution.at((time - stepper.time) / h, into))
        stepper.accept(end)
        this.lengthen(h, Math.max(error, 1e-8))
        if (this.h > this.shortest) continue
      } else {
        this.h = h * Math.max(0.9 * error ** this.exponent, 0.1)
        this.mayGrow = false
        if (stepper.refusal && h < 1e-10 * stepper.time) return stepper.refusal
        if (this.h > this.shortest) continue
      }
      const reason = stepper.refusal ?? this.hop(stop)
      if (reason) return reason
    }
    return undefined
  }

  private get shortest(): number {
    return Math.max(1e-14 * this.stepper.time, 1e-30 * this.settings.until)
  }

  /** Gustafsson's controller, which also heeds the trend of the last two steps. */
  private lengthen(h: number, error: number): void {
    const plain = 0.9 * error ** this.exponent
    const trend = (h / this.lastStep) * (error / this.lastError) ** this.exponent
    const wasCut = h < 0.999 * this.h
    const factor = Math.min(trend < 1 && !wasCut ? plain * trend : plain, this.mayGrow ? 6 : 1)
    this.h = Math.max(h * Math.max(factor, 0.2), wasCut && factor >= 1 ? this.h : 0)
    this.lastStep = h
    this.lastError = Math.max(error, 0.01)
    this.mayGrow = true
  }

  /** Steps that shrink to nothing have met a jump that no corner announced, or the solution's end. */
  private hop(stop: number): string | undefined {
    const { stepper } = this
    const length = 100 * this.shortest
    if (stepper.time - this.lastHop < 1000 * length) return this.breakdown()
    const breakdown = this.breakdown()
    this.lastHop = stepper.time
    stepper.time = Math.min(stepper.time + length, (stepper.time + stop) / 2)
    this.h = length
    return stepper.enter(stop) && breakdown
  }

  private breakdown(): string {
    const { worst } = this.stepper.accuracy
    const value = `${this.problem.nameOf(worst)} has reached ${formatNumber(this.stepper.solution.start[worst], 4)}`
    const constraints = this.problem.algebraic?.includes(worst)
      ? ' The constraints may cease to determine it here.'
      : ''
    return `The solution blows up: ${value}, and changes faster than any step can follow.${constraints}`
  }

  private crawl(): string {
    const name = this.problem.nameOf(this.stepper.accuracy.worst)
    return `It has taken ${formatCount(this.budget)} steps, kept short by ${name}. Loosen the tolerance, shorten the run, or smooth a formula that keeps switching, such as sign(v) into tanh(v/v0).`
  }
}

/** Integrates with a Rosenbrock scheme. A run that cannot go on says when and why, and keeps its history. */
export function integrate(
  problem: StiffProblem,
  settings: IntegrationSettings,
  options: IntegrationOptions = {},
): Integration {
  const march = new March(problem, settings, options, mostSteps)
  const first = march.run()
  const { neglected, ownSizes } = march.stepper.accuracy
  if (neglected < 0 || !first.result.converged) return first
  const budget = Math.min(100 * first.steps + 100_000, mostSteps)
  const second = new March(problem, settings, options, budget, ownSizes).run()
  if (second.result.converged) return second
  first.result.warnings.push(
    `The values of ${problem.nameOf(neglected)} are so small beside the others that they miss the tolerance. They may be rounding errors.`,
  )
  return first
}
