import type { Progress } from '../../core/common/monitor'
import type { JobEnd } from '../api'

/** What a solver process sends. It receives a `JobRequest`, one at a time. */
export type SolverMessage = { progress: Progress } | { end: JobEnd; residentBytes: number }
