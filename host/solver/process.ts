import { type ChildProcess, fork } from 'node:child_process'
import type { Progress } from '../../core/common/monitor'
import type { JobEnd, JobRequest } from '../api'
import { builtPath } from '../build'
import type { SolverMessage } from './messages'

/** A process that has grown past this is not kept for the next job. */
const IDLE_BYTES = 400 * 2 ** 20
const KEPT_ERROR_CHARACTERS = 4000

/** A child process that solves one job at a time. */
export class SolverProcess {
  /** Whether it can take another job. */
  usable = true
  private readonly child: ChildProcess
  private errorOutput = ''
  private job?: { report(progress: Progress): void; finish(end: JobEnd): void }

  constructor() {
    // Extra certificates slow Node's start, and a solver opens no connection.
    const { NODE_EXTRA_CA_CERTS: _certificates, ...env } = process.env
    this.child = fork(builtPath('main/solver.js'), {
      env: { ...env, ELECTRON_RUN_AS_NODE: '1' },
      execArgv: [],
      serialization: 'advanced',
      stdio: ['pipe', 'ignore', 'pipe', 'ipc'],
    })
    this.child.stderr?.on(
      'data',
      (text) => (this.errorOutput = (this.errorOutput + text).slice(0, KEPT_ERROR_CHARACTERS)),
    )
    this.child.on('message', (message: SolverMessage) => this.receive(message))
    this.child.on('error', ({ message }) =>
      this.stop({ state: 'crashed', message: `The solver cannot run: ${message}` }),
    )
    this.child.on('close', (code, signal) => this.stop({ state: 'crashed', message: this.causeOfDeath(code, signal) }))
  }

  solve(request: JobRequest, report: (progress: Progress) => void): Promise<JobEnd> {
    return new Promise((finish) => {
      this.job = { report, finish }
      this.child.send(request)
    })
  }

  stop(end: JobEnd = { state: 'cancelled' }): void {
    this.usable = false
    this.child.kill('SIGKILL')
    this.finish(end)
  }

  private receive(message: SolverMessage): void {
    if ('progress' in message) this.job?.report(message.progress)
    else if (message.end.state === 'crashed' || message.residentBytes > IDLE_BYTES) this.stop(message.end)
    else this.finish(message.end)
  }

  private finish(end: JobEnd): void {
    this.job?.finish(end)
    this.job = undefined
  }

  private causeOfDeath(code: number | null, signal: NodeJS.Signals | null): string {
    const cure = 'Try fewer elements, harmonics or samples. The project is unharmed.'
    if (/out of memory|Last few GCs/i.test(this.errorOutput)) return `The solver ran out of memory. ${cure}`
    if (signal === 'SIGKILL') return `The system stopped the solver, perhaps for lack of memory. ${cure}`
    const detail = /^\w*Error\b.*/m.exec(this.errorOutput)?.[0] ?? signal ?? `exit status ${code}`
    return `The solver ended unexpectedly (${detail}). The project is unharmed.`
  }
}
