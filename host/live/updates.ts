import { doubtful, marksOf, tabulateEstimates, tabulateReadings } from '../../core/inverse/tracking/details'
import type { TrackSession } from '../../core/inverse/tracking/session'
import type { Listener } from '../../core/inverse/tracking/tracker'
import type { Estimate, Notice, Reading } from '../../core/inverse/tracking/types'
import { liveNotices, liveRows, type TrackUpdate } from '../api/live'

const UPDATE_MILLISECONDS = 100

/** Adds an entry, and now and then drops the oldest beyond `most`. */
function keep<Entry>(list: Entry[], entry: Entry, most: number): void {
  if (list.push(entry) > 2 * most) list.splice(0, most)
}

/** Gathers what a tracker gives into updates for the window, which stay small and few however fast the readings come. */
export class Updates implements Listener {
  private readings: Reading[] = []
  private estimates: Estimate[] = []
  private notices: Notice[] = []
  private isFresh = false
  private isAlarmed = false
  private readonly counts = { readings: 0, estimates: 0, doubtful: 0, alarms: 0 }
  private due = 0
  private began = 0
  private seconds = NaN

  constructor(private readonly send: (update: TrackUpdate) => void) {}

  reading(reading: Reading): void {
    this.counts.readings++
    this.began = performance.now()
    keep(this.readings, reading, liveRows)
  }

  estimate(estimate: Estimate): void {
    const { counts } = this
    const seconds = (performance.now() - this.began) / 1000
    this.seconds = counts.estimates++ ? this.seconds + (seconds - this.seconds) / 4 : seconds
    if (marksOf(estimate) & doubtful) counts.doubtful++
    if (estimate.alarm && !this.isAlarmed) counts.alarms++
    this.isAlarmed = estimate.alarm
    keep(this.estimates, estimate, liveRows)
  }

  notice(notice: Notice): void {
    keep(this.notices, notice, liveNotices)
    if (notice.kind !== 'restart') return
    this.isFresh = true
    this.readings = []
    this.estimates = []
  }

  /** Sends an update if one is due and there is news. With `isLast` it sends one in any case, with no forecast. */
  async flush(session: TrackSession, isLast = false): Promise<void> {
    const start = performance.now()
    if (!isLast && (start < this.due || (this.due && !this.readings.length && !this.notices.length))) return
    const { subject, tracker } = session
    this.send({
      subject,
      isFresh: this.isFresh,
      readings: tabulateReadings(this.readings.splice(0).slice(-liveRows), subject.columns.length),
      estimates: tabulateEstimates(this.estimates.splice(0).slice(-liveRows), subject.outputs.length),
      notices: this.notices.splice(0).slice(-liveNotices),
      outlook: tabulateEstimates(isLast ? [] : await tracker.outlook(), subject.outputs.length),
      fields: await tracker.fields(),
      counts: { ...this.counts },
      secondsPerReading: this.seconds,
    })
    this.isFresh = false
    // The forecast of a slow model must not take more than a fifth of the time.
    this.due = performance.now() + Math.max(UPDATE_MILLISECONDS, 4 * (performance.now() - start))
  }
}
