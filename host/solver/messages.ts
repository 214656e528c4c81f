import type { Progress } from '../../core/common/monitor'
import type { JobEnd, JobRequest, TrackEnd, TrackRequest } from '../api'
import type { TrackUpdate } from '../api/live'

/** What a solver process receives: one job at a time, and its share of the cores whenever that changes. */
export type PoolMessage = JobRequest | TrackRequest | { cores: number }

/** What it sends. */
export type SolverMessage<End = JobEnd | TrackEnd> =
  { progress: Progress } | { update: TrackUpdate } | { end: End; residentBytes: number }
