import { liveNotices, liveRows, type TrackUpdate } from '../../host/api/live'

function joined<List extends Float64Array | Int32Array>(older: List | undefined, newer: List): List {
  const kept = older?.subarray(Math.max(older.length + newer.length - liveRows, 0)) ?? []
  const all = new (newer.constructor as new (length: number) => List)(kept.length + newer.length)
  all.set(kept)
  all.set(newer, kept.length)
  return all
}

/** An update with the latest rows of those before it. */
export function merged(before: TrackUpdate | undefined, update: TrackUpdate): TrackUpdate {
  const old = update.isFresh ? undefined : before
  const { readings, estimates } = update
  return {
    ...update,
    notices: [...(before?.notices ?? []), ...update.notices].slice(-liveNotices),
    readings: {
      times: joined(old?.readings.times, readings.times),
      columns: readings.columns.map((column, i) => joined(old?.readings.columns[i], column)),
    },
    estimates: {
      times: joined(old?.estimates.times, estimates.times),
      values: joined(old?.estimates.values, estimates.values),
      stderrs: joined(old?.estimates.stderrs, estimates.stderrs),
      marks: joined(old?.estimates.marks, estimates.marks),
      outputs: estimates.outputs.map((output, i) => joined(old?.estimates.outputs[i], output)),
    },
  }
}
