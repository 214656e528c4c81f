import type { z } from 'zod'
import type { Mesh } from '../common/mesh'
import type { Monitor } from '../common/monitor'
import type { ProblemList } from '../common/problems'
import type { Result } from '../common/result'
import type { Compiled } from '../expr/formula'
import type { Refine } from './refined'

export interface SolveOptions {
  /** Also give the fields, which cost time and memory. */
  fields?: boolean
  monitor?: Monitor
}

export interface ModalSettings {
  count: number
  damped: boolean
}

export interface PeriodicSettings {
  /** In rad/s. */
  frequency: number
  harmonics: number
  method: 'auto' | 'hmh'
}

/** The settings that each analysis takes. */
export interface AnalysisSettings {
  static: Record<never, never>
  modal: ModalSettings
  periodic: PeriodicSettings
}

export interface Analysis<Settings> {
  /** Cheap checks of what this analysis needs, such as a body that is held. They run before any solve. */
  check(parameters: Float64Array, settings: Settings, problems: ProblemList): void
  /** The names of the values that it gives. */
  outputs(settings: Settings): string[]
  /** The parts of the compiled description and probes that can change its result. */
  inputs(settings: Settings): unknown
  /** Throws `InputError` where these parameters make the model unsound. */
  solve(parameters: Float64Array, settings: Settings, options: SolveOptions): Result
  readonly refine?: Refine
}

/** Prepared once, solved for many parameter values. It offers the analyses that make sense for it. */
export interface Model {
  readonly kind: string
  /** Cheap checks that need values, such as a support off the beam. The window runs them after each edit. */
  check(parameters: Float64Array, problems: ProblemList): void
  /** Its shape at rest. */
  outline?(parameters: Float64Array): Mesh
  readonly analyses: { [Name in keyof AnalysisSettings]?: Analysis<AnalysisSettings[Name]> }
}

/** The bytes of the files that a case refers to, by the names that it uses for them. */
export type Files = Readonly<Record<string, Uint8Array>>

export interface ModelKind<Description, Probe> {
  readonly kind: string
  readonly title: string
  readonly schema: z.ZodType<Description>
  readonly probeSchema: z.ZodType<Probe>
  prepare(description: Compiled<Description>, probes: Record<string, Compiled<Probe>>, files: Files): Model
}
