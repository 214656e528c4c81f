import type { z } from 'zod'
import type { Footprint, Workload } from '../common/footprint'
import type { Mesh } from '../common/mesh'
import type { Monitor } from '../common/monitor'
import type { Path, ProblemList } from '../common/problems'
import type { Result } from '../common/result'
import type { AssessmentSettings } from './assessment'
import type { Reuse } from '../solvers/contact'
import type { Refine } from './refined'
import type { Separation, Variation } from './separation'
import type { Compiled, Direction, Formula, Inputs, ParameterSpace } from '../expr/formula'
import type { Quantity } from '../expr/schema'

export interface SolveOptions {
  /** Also give the fields, which cost time and memory. */
  fields?: boolean
  monitor?: Monitor
  /** Parameters whose mesh is to be morphed to this solve's sizes, so that all solves have the same elements. */
  meshedAt?: Float64Array
  /** Also give the result's `jacobian` along these, where the model can. */
  wrt?: readonly Direction[]
  /** Plain data by which a study that maps itself asks for parts of its own work. */
  parts?: unknown
}

export interface ModalSettings {
  count: number
  damped: boolean
}

export interface PeriodicSettings {
  /** In rad/s. */
  frequency: number
  harmonics: number
  method: 'auto' | 'hmh' | 'hmh-deim'
  /** Which of several motions: the one reached by raising the load from zero, or the largest stable one. */
  branch: 'rising' | 'largest'
  training?: Training
  /** The same analysis a small way along a direction. */
  shifted?(direction: Direction, step: number): { parameters: Float64Array; frequency: number }
}

/** The solves that an interpolation of the nonlinear forces learns from. */
export interface Training {
  /** Equal for equal samples. */
  key: string
  /** `place` scales each trained parameter's range to run from 0 to 1. */
  samples(): { parameters: Float64Array; frequency: number; place: number[] }[]
  /** Of the solve at hand. */
  place: number[]
}

/** A periodic analysis along one parameter. */
export interface ResponseSettings {
  /** Its name and the unit to show it in, the ends of its range, and their SI unit. */
  parameter: { name: string; unit: string; range: [number, number]; siUnit: string }
  at(value: number): { parameters: Float64Array; settings: PeriodicSettings }
}

/** The stretch of the parameter that sets a rotor's speed. */
export interface SpeedRange {
  name: string
  /** The unit to show it in. */
  unit: string
  range: [number, number]
  at(value: number): Float64Array
}

export interface CampbellSettings extends ModalSettings {
  along: SpeedRange
  steps: number
  /** Multiples of the speed, beside 1. */
  orders: number[]
}

export interface TransientSettings {
  until: number
  /** The times at which values are wanted, ascending, from 0 or later up to `until` at most. */
  times: Float64Array
  tolerance: number
  method?: 'auto' | 'rosenbrock2'
  inputs?: Inputs
  /** Allows a quick run, with no promise of accuracy. */
  draft?: boolean
  /** Asks for the result's `state`. With `from`, an earlier result's state takes the place of the initial one. */
  carry?: { from?: Float64Array }
}

export interface QuasistaticSettings {
  /** The ends of the steps. */
  times: Float64Array
  tolerance: number
  method: 'auto' | 'latin' | 'latin-fas'
  reuse: Reuse
}

export interface EnclosureSettings {
  until: Formula
  samples: number
  method: 'auto' | 'radau3' | 'radau5'
  tolerance: number
  /** The parameters that take their whole range, and into how many parts that may be cut. */
  over: string[]
  parts: number
  requirements: { path: Path; output: string; side: 'below' | 'above'; limit: Formula }[]
  space: ParameterSpace
}

/** The settings that each analysis takes. */
export interface AnalysisSettings {
  static: Record<never, never>
  quasistatic: QuasistaticSettings
  modal: ModalSettings
  campbell: CampbellSettings
  assessment: AssessmentSettings
  periodic: PeriodicSettings
  response: ResponseSettings
  transient: TransientSettings
  enclosure: EnclosureSettings
}

export interface PlainOutput {
  name: string
  unit: string
  formula: Formula
}

export interface Analysis<Settings> {
  /** Cheap checks of what this analysis needs, such as a body that is held. They run before any solve. */
  check(parameters: Float64Array, settings: Settings, problems: ProblemList): void
  /** The names of the values that it gives. */
  outputs(settings: Settings): string[]
  /** Those that are verdicts or counts, so that nothing lies between two of their values. */
  readonly verdicts?: readonly string[]
  /** The parts of the compiled description and probes that can change its result. */
  inputs(settings: Settings): unknown
  /** Throws `InputError` where these parameters make the model unsound. */
  solve(parameters: Float64Array, settings: Settings, options: SolveOptions): Result
  readonly refine?: Refine
  /** Set where each value is a plain formula of the parameters, with its only variable, the time, at 0. */
  readonly formulas?: readonly PlainOutput[]
  /** For intrusive PGD. It throws `Inseparable` at once, and leaves all assembly to the function that it gives. */
  separate?(variation: Variation, settingsAt: (parameters: Float64Array) => Settings): () => Separation
}

/** Prepared once, solved for many parameter values. It offers the analyses that make sense for it. */
export interface Model {
  readonly kind: string
  /** Cheap checks that need values, such as a support off the beam. The window runs them after each edit. */
  check(parameters: Float64Array, problems: ProblemList): void
  /** It must be as cheap as `check`. */
  footprint(parameters: Float64Array, workload: Workload): Omit<Footprint, 'length'>
  /** Its shape at rest. */
  outline?(parameters: Float64Array): Mesh
  /** Set where its transient can `carry`. A `field` has one unit throughout. */
  readonly carries?: 'field' | 'states'
  /** By state, the parameter that is its initial value. Absent unless each state has one of its own. */
  readonly starters?: Readonly<Record<string, string>>
  readonly analyses: { [Name in keyof AnalysisSettings]?: Analysis<AnalysisSettings[Name]> }
}

/** The bytes of the files that a case refers to, by the names that it uses for them. */
export type Files = Readonly<Record<string, Uint8Array>>

/** A name that a model brings itself. It is a probe, and a variable in the formulas whose rule says `declared`. */
export interface Declaration {
  name: string
  path: Path
  /** Quantities that tell its unit. Without them it is a probe only. */
  like?: Quantity[]
}

export interface ModelKind<Description, Probe> {
  readonly kind: string
  readonly title: string
  readonly schema: z.ZodType<Description>
  readonly probeSchema: z.ZodType<Probe>
  declares?(description: Description): Declaration[]
  prepare(description: Compiled<Description>, probes: Record<string, Compiled<Probe>>, files: Files): Model
}
