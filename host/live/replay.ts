import { setTimeout as sleep } from 'node:timers/promises'
import { TableFeed } from '../../core/inverse/tracking/record'
import type { TrackSession } from '../../core/inverse/tracking/session'
import type { Table } from '../../core/tables'
import type { Following } from './follow'

const NAP_MILLISECONDS = 50

/** Gives each row when its time has come, on a clock that runs `speed` times as fast as the record's. */
export async function replay(
  table: Table,
  speed: number,
  session: TrackSession,
  { signal, breathe }: Following = {},
): Promise<void> {
  const feed = new TableFeed(table, session)
  let [due, latest] = [performance.now(), NaN]
  for (let entry = 0; entry < table.rows && !signal?.aborted; entry++) {
    const time = feed.timeOf(entry)
    if (time > latest) due += (1000 * (time - latest)) / speed
    if (Number.isFinite(time)) latest = time
    while (performance.now() < due && !signal?.aborted) {
      await sleep(Math.min(due - performance.now(), NAP_MILLISECONDS))
      await breathe?.()
    }
    await feed.feed(entry)
    await breathe?.()
  }
}
