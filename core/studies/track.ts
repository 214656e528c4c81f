import { silent } from '../common/monitor'
import { refuse } from '../common/problems'
import type { Compiled } from '../expr/formula'
import { History } from '../inverse/tracking/history'
import { TableFeed } from '../inverse/tracking/record'
import { TrackSession } from '../inverse/tracking/session'
import type { Listener } from '../inverse/tracking/tracker'
import type { SolveOptions } from '../models/model'
import { readingsNamed, type Table } from '../tables'
import type { Study, StudyContext, StudyKind } from './study'
import { PlantChoice } from './track-plant'
import { trackSchema, type TrackDescription } from './track-schema'
import { TrackKeys } from './track-settings'

const mostFrames = 100
const suffixes = ['', '.stderr', '.identifiable', '.flagged', '.max', '.min', '.final', '.lookAhead']

function prepare(description: Compiled<TrackDescription>, context: StudyContext): Study {
  const { of, data, unknown, match } = description
  const { path, parameters: space } = context
  const source = context.prepare(of)
  const keys = new TrackKeys(description, source.standInOutputs ?? source.outputs, context)
  const plants = new PlantChoice(description, source, context)
  const record = (): Table =>
    context.table(data ?? refuse([...path, 'data'], 'Choose a record to read, or follow a file as it grows.'), [
      ...path,
      'data',
    ])
  const columns = (): unknown[] =>
    data === undefined
      ? []
      : [keys.wanted.time, ...keys.wanted.columns].map(({ name, path }) => readingsNamed(record(), name, path))

  async function open(base: Float64Array, listener: Listener, options: SolveOptions = {}): Promise<TrackSession> {
    const settings = keys.settingsAt(base)
    return new TrackSession(keys.wanted, settings, await plants.opener(keys.drivesAt(base), options), listener)
  }

  return {
    outputs: ['times', ...suffixes.map((suffix) => unknown + suffix), ...Object.keys(match)],
    verdicts: ['.identifiable', '.flagged', '.lookAhead'].map((suffix) => unknown + suffix),
    check(base, problems) {
      problems.attempt(() => keys.settingsAt(base))
      problems.attempt(columns)
      plants.check(base, problems)
    },
    inputs: () => [source, columns(), space.list[space.indexOf(unknown)], space.nominal[space.indexOf(unknown)]],
    async solve(base, options = {}) {
      const { fields, monitor = silent } = options
      const table = record()
      const history = new History(table.rows)
      const session = await open(base, history, options)
      const feed = new TableFeed(table, session)
      const stride = Math.ceil(table.rows / mostFrames)
      for (let entry = 0; entry < table.rows; entry++) {
        await feed.feed(entry)
        if (entry % stride && entry < table.rows - 1) continue
        monitor.report({ stage: 'Tracking', fraction: entry / table.rows })
        if (fields) await history.snap(session)
      }
      await session.tracker.finish()
      return history.result(session)
    },
    live: { open, record },
  }
}

export const trackStudy: StudyKind<TrackDescription> = {
  kind: 'track',
  title: 'Tracking',
  summary: 'Estimates a drifting parameter from readings, interval by interval: from a record, or live.',
  schema: trackSchema,
  prepare,
}
