import type { Axis, Result } from '../common/result'

// Numbers are in SI units, but for natural frequencies, in Hz. Every interval and band holds 95 %.

export type Interval = [low: number, high: number]

export interface Estimate {
  /** Such as `kb`, a spline's `c[2]`, or `kb@run400` for one experiment's own. */
  name: string
  /** The parameter, or the spline, that it belongs to. */
  of: string
  /** Its place among the spline's coefficients. */
  coefficient?: number
  /** The index of the experiment, where each has its own value. */
  experiment?: number
  /** The unit to show it in. */
  unit: string
  start: number
  value: number
  /** From the noise alone. It is infinite in a combination that the data leave free. */
  stderr: number
  interval: Interval
  range?: Interval
  atBound?: 'low' | 'high'
  identifiable: boolean
  /** Set where the L1 penalty took it out of the model. */
  dropped?: boolean
}

/** A formula of the unknowns, from `report`. */
export interface Reported {
  name: string
  unit: string
  value: number
  stderr: number
  interval: Interval
}

/** A way in which the estimates can move together while the fit stays the same, or nearly so. */
export interface FreeCombination {
  /** By estimate: its share of the move, the largest being ±1. */
  weights: Float64Array
  /** Such as "kb up 1 % with me down 0.4 %". */
  text: string
}

/** One matched column. All arrays have one entry for each reading; a residual is measured − fitted. */
export interface Channel {
  output: string
  column: string
  /** The SI unit, and the unit of the column's header. */
  unit: string
  columnUnit: string
  at: Float64Array
  measured: Float64Array
  fitted: Float64Array
  /** Half the width of the band about `fitted` that holds the true curve. */
  confidence: Float64Array
  /** Half the width of the band about `fitted` that holds a new reading. */
  prediction: Float64Array
  /** The root mean square of the residuals. */
  rms: number
  /** The standard deviation that the fit ascribes to a reading. */
  noise: number
  /** Of each residual with the next. */
  autocorrelation: number
  correlated: boolean
  /** The share of the readings that lie inside the prediction band. */
  covered: number
  /** The readings that a robust loss gave less than half their weight. */
  outliers: Int32Array
}

export interface ExperimentFit {
  name: string
  /** False for a record that only checks the fit. */
  fitted: boolean
  /** What `at` runs along: `time`, `phase` (the time, of a periodic motion), `index` (modes) or `run` (rows). */
  axis: Axis
  /** What to call `at`, and its SI unit. Rows are laid along the first input, where there is one. */
  along: { name: string; unit: string }
  /** The parameters that it sets, with the units to show them in. */
  settings: { name: string; unit: string; value: number }[]
  /** The angle, in radians, by which the model is ahead of the record's clock. */
  phase?: { value: number; stderr: number }
  channels: Channel[]
  /** Why the model could not be solved for a record that was not fitted. */
  failure?: string
}

export interface RecoveredFunction {
  name: string
  /** The SI units of its argument and of its value. */
  takes: string
  unit: string
  at: Float64Array
  start: Float64Array
  value: Float64Array
  /** Half the width of its confidence band. */
  confidence: Float64Array
  /** The stretch of its argument that the data bear on; absent if there is none. */
  supported?: Interval
}

export interface Minimum {
  /** By estimate. */
  values: Float64Array
  rss: number
  /** What was minimised, with weights and penalties. */
  cost: number
  /** How many starts ended here. */
  starts: number
  /** Whether the data cannot tell it from the best. */
  rival: boolean
}

export interface Profile {
  /** The index of the estimate. */
  estimate: number
  at: Float64Array
  /** The rise of the sum of squares over s², with the other unknowns fitted anew. */
  rise: Float64Array
  /** The rise that bounds the interval. */
  threshold: number
  /** An end is infinite where the profile stays below the threshold on that side. */
  interval: Interval
}

export interface Trials {
  /** By estimate: its value in each trial that converged. */
  values: Float64Array[]
  failed: number
}

/** Where each estimate's, then each reported value's, uncertainty comes from. */
export interface Budget {
  /** The noise comes first, with no name, and then the fixed inputs. */
  sources: string[]
  rows: {
    name: string
    /** By source: the standard deviation that it causes by itself. Their squares add up to that of `total`. */
    parts: Float64Array
    total: number
  }[]
}

export interface IdentifyDetails {
  kind: 'identify'
  study: string
  method: 'levenberg-marquardt' | 'quasi-newton'
  /** Why the search ended. */
  stop: 'minimum' | 'noise' | 'limit' | 'stuck'
  derivatives: 'exact' | 'differences'
  readings: number
  /** The residuals' degrees of freedom. */
  freedom: number
  rss: number
  /** Solves of the model, in the search that won and after it. */
  solves: number
  estimates: Estimate[]
  /** Estimates by estimates. NaN where one is free. */
  correlation: Float64Array
  free: FreeCombination[]
  reported: Reported[]
  experiments: ExperimentFit[]
  functions: RecoveredFunction[]
  /** The sum of squares at the start and after each step, and the estimates there, by step and then estimate. */
  history: { rss: Float64Array; values: Float64Array }
  /** The best first. */
  minima: Minimum[]
  failedStarts: number
  profiles: Profile[]
  trials?: Trials
  budget?: Budget
  smoothing?: { weight: number; chosenBy: 'analyst' | 'noise' | 'likelihood' }
  /** For a fit on a vademecum: the rounds of true solves, and the last move, in standard errors. */
  correction?: { rounds: number; trueSolves: number; lastMove: number }
}

export function isIdentifyResult(result: Result): result is Result & { details: IdentifyDetails } {
  return result.details?.kind === 'identify'
}
