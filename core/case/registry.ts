import type { Files, Model, ModelKind } from '../models/model'
import type { Study, StudyContext, StudyKind } from '../studies/study'
import type { cachedTable } from '../tables'

/** A kind whose description is known only through its schema. */
export interface AnyModelKind extends Omit<ModelKind<unknown, unknown>, 'prepare'> {
  prepare(description: unknown, probes: Record<string, unknown>, files: Files): Model
}

export interface AnyStudyKind extends Omit<StudyKind<unknown>, 'prepare'> {
  prepare(description: unknown, context: StudyContext): Study
}

interface Registry {
  models: Map<string, AnyModelKind>
  studies: Map<string, AnyStudyKind>
  readTable: typeof cachedTable
}

/** What has been loaded: everything by `kinds.ts`, or what one case needs by `loadKinds`. */
export const registry: Registry = {
  models: new Map(),
  studies: new Map(),
  readTable() {
    throw new Error('The readers of tables are not loaded.')
  },
}

export const modelKindNamed = (name: string): AnyModelKind | undefined => registry.models.get(name)

export const studyKindNamed = (name: string): AnyStudyKind | undefined => registry.studies.get(name)
