import type { Monitor } from '../../core/common/monitor'
import type { TrackRequest } from '../api'
import type { TrackUpdate } from '../api/live'
import { followFile } from './follow'
import { openLive } from './open'
import { replay } from './replay'
import { Updates } from './updates'

/** Tracks for the window. A replay ends by itself, and a file is followed until the process is stopped. */
export async function trackLive(
  { document, files, study, set, placement, live }: TrackRequest,
  monitor: Monitor,
  send: (update: TrackUpdate) => void,
): Promise<void> {
  const updates = new Updates(send)
  const { session, record } = await openLive({ document, files }, study, updates, {
    set,
    placement,
    monitor,
    fields: true,
  })
  const following = { breathe: () => updates.flush(session) }
  if ('file' in live) await followFile(live.file, session, following)
  else await replay(record(), live.speed, session, following)
  await session.tracker.finish()
  await updates.flush(session, true)
}
