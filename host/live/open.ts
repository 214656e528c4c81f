import { availableParallelism } from 'node:os'
import type { Case, RunOptions } from '../../core/case'
import { refuse } from '../../core/common/problems'
import { quote } from '../../core/expr/display'
import type { TrackSession } from '../../core/inverse/tracking/session'
import type { Listener } from '../../core/inverse/tracking/tracker'
import type { Table } from '../../core/tables'
import type { Placement } from '../api'
import { Dispatcher } from '../runs/dispatcher'

export interface Live {
  session: TrackSession
  record(): Table
}

/** Builds any vademecum that a track study stands on, and readies it for its first reading. */
export async function openLive(
  source: Case,
  study: string,
  listener: Listener,
  { set, placement = {}, ...options }: RunOptions & { placement?: Placement },
): Promise<Live> {
  const dispatcher = new Dispatcher({ source, set }, placement, availableParallelism, options.monitor)
  try {
    const { prepared } = dispatcher
    const live =
      prepared.study(study).live ?? refuse(['studies', study], `${quote(study)} is no study of the kind "track".`)
    return { session: await live.open(prepared.scope.nominal, listener, options), record: live.record }
  } finally {
    dispatcher.close()
  }
}
