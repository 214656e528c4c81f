import { formatPath, InputError, type Path } from '../common/problems'
import { scalar, type Result, type Series } from '../common/result'
import { quote } from '../expr/display'
import { isFormula, type Formula } from '../expr/formula'
import { Entangled, separate, type Product } from '../expr/separate'
import { namesIn } from '../expr/tree'
import type { NodeState, SeparatedProblem } from '../solvers/pgd/greedy'
import type { TransientSettings } from './model'

/** What an analysis is to be separated over. Each point holds all of the case's parameters. */
export interface Variation {
  /** The parameters that vary, with those that follow from them. */
  varied: ReadonlySet<string>
  /** The middle of the ranges. */
  base: Float64Array
  /** Points all over the ranges. */
  nodes: readonly Float64Array[]
  /** The probes to read. */
  probes: readonly string[]
  tolerance: number
  /** In the place of a transient's own. */
  run?: Pick<TransientSettings, 'until' | 'times'>
}

/** Parameters that vary in time: their first values, a typical change of each, and all parameters for any values. */
export interface IntervalInputs {
  start: Float64Array
  steps: Float64Array
  at(values: Float64Array): Float64Array
}

/** A linear model on its modes, which carries its state from one time to the next. */
export interface Interval {
  size: number
  initial: Float64Array
  /** Of the probes that are linear in the state. */
  names: string[]
  units: string[]
  /** Exact for inputs that go from `from` to `to` in a straight line. The readings are those at the end. */
  advance(
    state: Float64Array,
    duration: number,
    from: ArrayLike<number>,
    to: ArrayLike<number>,
  ): { state: Float64Array; readings: Float64Array }
  fields(state: Float64Array, inputs: ArrayLike<number>): Result['fields']
}

export interface Answer extends Pick<Result, 'values' | 'fields'> {
  /** The usual size of each value's kind in the model, where that is known. */
  typical?: Record<string, number>
}

/** An analysis as a problem for intrusive PGD. */
export interface Separation {
  readonly problem: SeparatedProblem
  /** What the modes so far give at a point. */
  read(parameters: Float64Array, fields: boolean): Answer
  /** The most points that are worth reading. */
  readonly budget: number
  /** Where time has a mesh of its own: its relative error at these nodes, and the same problem on a finer mesh. */
  roughness?(states: NodeState[]): { error: number; refined?: () => Separation }
  interval?(inputs: IntervalInputs): Interval
  /** Of the model itself, once the modes are found. */
  warnings?(): string[]
}

/** The model is sound, but intrusive PGD cannot take it. */
export class Inseparable extends InputError {
  constructor(path: Path, reason: string) {
    super([{ severity: 'error', path, message: reason }])
    this.message = path.length ? `In ${formatPath(path)}, ${reason}` : reason
  }
}

export function productsOf({ tree, path }: Formula, { varied, base }: Variation, unknowns: string[] = []): Product[] {
  try {
    return separate(tree, { varied, base, unknowns })
  } catch (error) {
    if (!(error instanceof Entangled)) throw error
    throw new Inseparable(path, `the term ${quote(error.term)} ${error.message}.`)
  }
}

/** Refuses a formula within `part` that varies. `role` says what those formulas do. */
export function requireFixed(part: unknown, variation: Variation, role: string): void {
  if (!isFormula(part)) {
    if (typeof part === 'object' && part) for (const inner of Object.values(part)) requireFixed(inner, variation, role)
    return
  }
  const name = [...namesIn(part.tree)].find((one) => variation.varied.has(one))
  if (name) throw new Inseparable(part.path, `${quote(part.source)} ${role}, and varies with ${name}.`)
}

/** The settings of a transient whose times are the same all over the ranges. */
export function fixedRun(
  { base, nodes, run }: Variation,
  settingsAt: (parameters: Float64Array) => TransientSettings,
): TransientSettings {
  const [settings, other] = [base, nodes[nodes.length - 1]].map(settingsAt)
  if (run) return { ...settings, ...run }
  const isSame =
    settings.times.length === other.times.length && settings.times.every((time, i) => time === other.times[i])
  if (settings.until !== other.until || !isSame) throw new Inseparable([], 'Its times vary with the parameters.')
  return settings
}

/** The times at which a history is worked out: those that are kept, and enough others to find its extremes. */
export class Timeline {
  readonly all: Float64Array
  private readonly places: number[]

  constructor(
    private readonly kept: Float64Array,
    until: number,
    more: Iterable<number> = [],
  ) {
    // These fall on the kept times where those are even too.
    const intervals = Math.max(kept.length - 1, 1)
    const count = intervals * Math.ceil(1000 / intervals)
    const even = Array.from({ length: count + 1 }, (_, i) => (until * i) / count)
    const sorted = Float64Array.from([...kept, ...even, ...more].map((time) => Math.min(time, until))).sort()
    const slack = 1e-12 * until
    this.all = sorted.filter((time, i) => !i || time - sorted[i - 1] > slack)
    let place = 0
    this.places = Array.from(kept, (time) => {
      while (place + 1 < this.all.length && this.all[place + 1] <= time + slack) place++
      return place
    })
  }

  /** A history at `all` the times, as a transient study gives it. */
  values(name: string, unit: string, history: Float64Array): [string, Series][] {
    const data = new Float64Array(this.places.length)
    for (let i = 0; i < data.length; i++) data[i] = history[this.places[i]]
    return [
      ['times', { axis: 'time', at: this.kept, data: this.kept, unit: 's' }],
      [name, { axis: 'time', at: this.kept, data, unit }],
      [`${name}.max`, scalar(this.peak(history, 1), unit)],
      [`${name}.min`, scalar(-this.peak(history, -1), unit)],
      [`${name}.final`, scalar(history[history.length - 1], unit)],
    ]
  }

  /** A smooth crest between the times is found by a parabola. At a corner the next parabola disagrees with it. */
  private peak(history: Float64Array, sign: number): number {
    const { all: t } = this
    let top = 0
    for (let i = 1; i < history.length; i++) if (sign * history[i] > sign * history[top]) top = i
    const slope = (i: number): number => (sign * (history[i + 1] - history[i])) / (t[i + 1] - t[i])
    const bend = (i: number): number => (slope(i) - slope(i - 1)) / (t[i + 1] - t[i - 1])
    const isSmooth = bend(top) < 0 && Math.max(bend(top - 1), bend(top + 1)) < 0.5 * bend(top)
    const rise = isSmooth ? -((slope(top - 1) + bend(top) * (t[top] - t[top - 1])) ** 2) / (4 * bend(top)) : 0
    return sign * history[top] + rise
  }
}
