import type { ChildProcess } from 'node:child_process'
import type { Progress } from '../../core/common/monitor'
import type { Interruption, JobEnd, JobRequest, TrackEnd } from '../api'
import type { TrackUpdate } from '../api/live'
import { forkSolver } from './fork'
import type { SolverMessage } from './messages'

/** A process that has grown past this is not kept for the next job. */
const IDLE_BYTES = 400 * 2 ** 20

/** A child process that solves one job at a time. */
export class SolverProcess<End extends TrackEnd = JobEnd> {
  /** Whether it can take another job. */
  usable = true
  private readonly child: ChildProcess
  private job?: {
    report(progress: Progress): void
    update?(update: TrackUpdate): void
    finish(end: End | Interruption): void
  }

  constructor() {
    this.child = forkSolver('job', (cause) =>
      this.stop({ state: 'crashed', message: `${cause} The project is unharmed.` }),
    )
    this.child.on('message', (message: SolverMessage<End>) => this.receive(message))
  }

  allow(cores: number): void {
    if (this.usable) this.child.send({ cores })
  }

  solve(
    request: JobRequest,
    report: (progress: Progress) => void,
    update?: (update: TrackUpdate) => void,
  ): Promise<End | Interruption> {
    return new Promise((finish) => {
      this.job = { report, update, finish }
      this.child.send(request)
    })
  }

  stop(end: End | Interruption = { state: 'cancelled' }): void {
    this.usable = false
    this.child.kill('SIGKILL')
    this.finish(end)
  }

  private receive(message: SolverMessage<End>): void {
    if ('progress' in message) this.job?.report(message.progress)
    else if ('update' in message) this.job?.update?.(message.update)
    else if (message.end.state === 'crashed' || message.residentBytes > IDLE_BYTES) this.stop(message.end)
    else this.finish(message.end)
  }

  private finish(end: End | Interruption): void {
    this.job?.finish(end)
    this.job = undefined
  }
}
