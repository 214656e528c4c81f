import type { Field } from '../../core/common/result'
import type { EstimateTable, ReadingTable, TrackSubject } from '../../core/inverse/tracking/details'
import type { Notice } from '../../core/inverse/tracking/types'

/** A file that grows, or the study's own record, at so many times the speed of its clock. */
export type LiveSource = { file: string } | { speed: number }

/** The most readings and estimates that an update holds, and that the window shows. */
export const liveRows = 2000
export const liveNotices = 100

/** What has happened since the last update. */
export interface TrackUpdate {
  subject: TrackSubject
  /** Set where a new record has begun, so that the earlier rows are no part of it. */
  isFresh: boolean
  readings: ReadingTable
  estimates: EstimateTable
  notices: Notice[]
  /** The intervals that wait for their look-ahead, and then the forecast. */
  outlook: EstimateTable
  /** At the latest estimate. */
  fields: Record<string, Field>
  /** Since the start. `alarms` counts the times that one was raised. */
  counts: { readings: number; estimates: number; doubtful: number; alarms: number }
  /** The time that a reading has lately taken to work on. */
  secondsPerReading: number
}
