import type { Result } from '../common/result'
import type { Case } from './document'

export interface StoredResult {
  /** The study's `studyKey` when it ran. The result is outdated once that differs. */
  key: string
  seconds: number
  result: Result
}

/** What a `.vade` file holds. */
export interface Project extends Case {
  /** By the study's name. */
  results: Record<string, StoredResult>
  /** What the window showed, as JSON that only the window and reports read. */
  view?: unknown
}
