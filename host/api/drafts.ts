import type { CaseDocument } from '../../core/case/document'
import type { Project, StoredResult } from '../../core/case/project'

/** The file that work came from or was saved to, with its `stampOf` at that time. */
export interface FileOrigin {
  path: string
  stamp: string
}

/** A file or a result, which is large and seldom changes. */
export interface DraftPart<Content> {
  name: string
  /** Equal only for equal content. */
  id: string
  /** Left out where the last draft held it too. */
  content?: Content
}

/** Unsaved work, as the window has it kept against a crash. */
export interface Draft {
  name: string
  origin?: FileOrigin
  document: CaseDocument
  view?: unknown
  files: DraftPart<Uint8Array>[]
  results: DraftPart<StoredResult>[]
}

/** A draft whose window has gone. */
export interface LeftDraft {
  id: string
  name: string
  origin?: FileOrigin
  /** Of its last change, as `Date.now` gives it. */
  time: number
}

export interface Recovered {
  project: Project
  origin?: FileOrigin
  notes: string[]
}
