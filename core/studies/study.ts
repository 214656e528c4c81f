import type { z } from 'zod'
import type { Footprint } from '../common/footprint'
import type { Path, ProblemList } from '../common/problems'
import type { Result } from '../common/result'
import type { Compiled, Formula, ParameterSpace } from '../expr/formula'
import type { TrackSession } from '../inverse/tracking/session'
import type { Listener } from '../inverse/tracking/tracker'
import type { Model, PlainOutput, SolveOptions, TransientSettings } from '../models/model'
import type { Refine } from '../models/refined'
import type { Separation, Variation } from '../models/separation'
import type { Table } from '../tables'

/** A function from parameters to values: prepared once, solved many times. */
export interface Study {
  /** The names of the values that it gives. */
  readonly outputs: readonly string[]
  /** Those, or those of its stand-in, that are verdicts or counts, so that nothing lies between two of their values. */
  readonly verdicts?: readonly string[]
  /** Cheap checks that need values. They run before any solve. */
  check(parameters: Float64Array, problems: ProblemList): void
  /** Whatever, beside the study's own keys, can change its result: formulas, plain data and other studies. */
  inputs(): unknown
  /** The parameters that it sets itself, so that their values in the case do not matter. */
  readonly varies?: readonly string[]
  solve(parameters: Float64Array, options?: SolveOptions): Promise<Result>
  /** As cheap as `check`. Without it, a study counts as the largest of those that it prepares. */
  footprint?(parameters: Float64Array): Footprint
  /** What a study without a footprint holds besides, with the way to make it less. */
  holding?(parameters: Float64Array): Pick<Footprint, 'bytes' | 'cure'>
  readonly refine?: Refine
  /** Its values, where they are plain formulas. */
  readonly formulas?: readonly PlainOutput[]
  /** As for an analysis; nothing where that has no separated form. */
  separate?(variation: Variation): (() => Separation) | undefined
  /** The best order in which to solve these points, where each solve learns from those before. */
  order?(points: readonly Float64Array[]): number[]
  /** What answers for it as the `of` of another study, where that is not `solve`: a vademecum's evaluator. */
  standIn?(parameters: Float64Array, options?: SolveOptions): Promise<Study>
  /** Of a transient: its settings, and its parameters that are formulas of `t`, for a study that runs it in pieces. */
  readonly course?: { settingsAt(parameters: Float64Array): TransientSettings; inputs: Record<string, Formula> }
  /** Of a study that can take its readings as they come. */
  readonly live?: {
    /** Whatever can be built before the first reading is built here. */
    open(parameters: Float64Array, listener: Listener, options?: SolveOptions): Promise<TrackSession>
    record(): Table
  }
  /** The names of the values that its stand-in gives. */
  readonly standInOutputs?: readonly string[]
  /** The parameters that its stand-in varies with, and the study that it stands in for, if that is at hand. */
  readonly standsFor?: { over: readonly string[]; source?: Study }
}

/** How a study reaches the case and other studies. */
export interface StudyContext {
  /** The study's own place: `['studies', name]`. */
  readonly path: Path
  readonly title: string
  readonly parameters: ParameterSpace
  readonly model: Model
  /** The table that the case's `data` lists under this name. `path` is the place that asks for it. */
  table(name: string, path: Path): Table
  /** It refuses an unknown name or a circle of studies, at the study's key `of`. */
  prepare(name: string): Study
  /**
   * Solves at each point. A point that fails gives a result that says why, and stops no other. A study that came from
   * `prepare` may be answered by other processes or by the cache, so its result must depend on the point alone.
   */
  map(study: Study, points: readonly Float64Array[], options?: SolveOptions): AsyncIterable<[number, Result]>
}

export interface StudyKind<Description> {
  readonly kind: string
  readonly title: string
  /** One sentence for the menu of new studies. */
  readonly summary: string
  readonly schema: z.ZodType<Description>
  /** Whether a study with these keys solves no model, so that the model's faults do not stop it. */
  ignoresModel?(keys: object): boolean
  prepare(description: Compiled<Description>, context: StudyContext): Study
}
