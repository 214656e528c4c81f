import { once } from 'node:events'
import { InputError, refuse } from '../../core/common/problems'
import { LineFeed } from '../../core/inverse/tracking/lines'
import type { TrackSession } from '../../core/inverse/tracking/session'
import type { Listener } from '../../core/inverse/tracking/tracker'
import type { Estimate } from '../../core/inverse/tracking/types'
import { followFile, type Following } from '../live/follow'
import { openLive } from '../live/open'
import { replay } from '../live/replay'
import { throttled } from '../solver/solve'
import { errorsOf, openJob, type Job, type JobFlags } from './job'
import { exitAs } from './status'
import { clearProgress, showProgress, tell } from './terminal'

interface TrackFlags extends JobFlags {
  study?: string
  follow?: string
  replay?: string
}

function onlyStudy({ project }: Job): string {
  const names = Object.entries(project.document.studies ?? {}).flatMap(([name, { kind }]) =>
    kind === 'track' ? name : [],
  )
  if (names.length === 1) return names[0]
  refuse(
    ['studies'],
    names.length
      ? `Choose one of ${names.join(', ')} with --study.`
      : 'The case has no study of the kind "track". Add one.',
  )
}

/** A line of JSON for each estimate, and a warning for each notice. */
class Printer implements Listener {
  session?: TrackSession
  solved = 0
  private text = ''
  private failure = ''

  estimate({ time, value, stderr, identifiable, flags, alarm, delay, outputs }: Estimate): void {
    const { plant, failure = '' } = this.session?.tracker ?? {}
    const values = Object.fromEntries((plant?.outputs ?? []).map(({ name }, i) => [name, outputs[i]]))
    this.text += `${JSON.stringify({ time, value, stderr, identifiable, flags, alarm, delay, outputs: values })}\n`
    if (!flags.includes('unsolved')) this.solved++
    else if (failure !== this.failure) tell(`warning: No estimate at ${time} s. ${(this.failure = failure)}`)
  }

  notice({ kind, message }: Parameters<Listener['notice']>[0]): void {
    tell(`${kind === 'alarm' ? 'alarm' : 'warning'}: ${message}`)
  }

  /** It waits for a slow reader, so that lines do not pile up. */
  async flush(): Promise<void> {
    const { text } = this
    this.text = ''
    if (text && !process.stdout.write(text) && process.stdout.writable)
      await once(process.stdout, 'drain').catch(() => undefined)
  }
}

async function readInput(session: TrackSession, { signal, breathe }: Required<Following>): Promise<void> {
  const lines = new LineFeed('standard input', session)
  if (process.stdin.isTTY) tell('Type a header, and then one reading to a line. Or use --follow or --replay.')
  signal.addEventListener('abort', () => process.stdin.destroy())
  try {
    for await (const chunk of process.stdin) {
      await lines.push(chunk)
      await breathe()
    }
  } catch (error) {
    if (!signal.aborted) throw error
  }
  if (!signal.aborted) await lines.end()
}

export async function trackCommand(path: string, flags: TrackFlags): Promise<void> {
  const speed = flags.replay === 'max' ? Infinity : Number(flags.replay ?? 1)
  if (!(speed > 0)) refuse([], `--replay ${flags.replay}: give a speed above 0, such as 10, or "max".`)
  const job = await openJob(path, flags)
  const study = flags.study ?? onlyStudy(job)
  const errors = errorsOf(job, study)
  if (errors.length) throw new InputError(errors)

  const printer = new Printer()
  const monitor = throttled((progress) => showProgress(study, progress))
  const { session, record } = await openLive(job.project, study, printer, {
    set: job.set,
    placement: job.placement,
    monitor,
  })
  printer.session = session
  clearProgress()
  if (!session.tracker.settings.noise) tell('warning: No noise is given, so there are no standard errors.')

  // The first interrupt ends the record in good order; a second ends the process.
  const stop = new AbortController()
  for (const name of ['SIGINT', 'SIGTERM']) process.once(name, () => stop.abort())
  process.stdout.once('error', () => stop.abort())
  const following = { signal: stop.signal, breathe: () => printer.flush() }
  try {
    if (flags.follow !== undefined) await followFile(flags.follow, session, following)
    else if (flags.replay !== undefined) await replay(record(), speed, session, following)
    else await readInput(session, following)
    await session.tracker.finish()
  } finally {
    await printer.flush()
  }
  if (printer.solved || stop.signal.aborted) return
  tell('error: No interval has an estimate.')
  exitAs('failed')
}
