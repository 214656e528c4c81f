import type { Progress } from '../../core/common/monitor'
import type { JobEnd, JobRequest } from '../api'

/** What a solver process receives: one job at a time, and its share of the cores whenever that changes. */
export type PoolMessage = JobRequest | { cores: number }

/** What it sends. */
export type SolverMessage = { progress: Progress } | { end: JobEnd; residentBytes: number }
