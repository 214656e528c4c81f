import { availableParallelism } from 'node:os'
import type { Progress } from '../../core/common/monitor'
import type { JobEnd, JobRequest } from '../api'
import { SolverProcess } from './process'

interface Waiting {
  request: JobRequest
  report(progress: Progress): void
  finish(end: JobEnd): void
}

/** Runs one job on each core, in order of arrival. A spare process stands ready, so that small jobs start at once. */
export class SolverPool {
  private readonly cores: number
  private waiting: Waiting[] = []
  private readonly running = new Map<SolverProcess, string>()
  private spare? = new SolverProcess()
  private closed = false

  constructor(cores = availableParallelism()) {
    this.cores = cores
  }

  run(request: JobRequest, report: (progress: Progress) => void): Promise<JobEnd> {
    return new Promise((finish) => {
      if (this.closed) return finish({ state: 'cancelled' })
      this.waiting.push({ request, report, finish })
      this.advance()
    })
  }

  cancel(id: string): void {
    this.cancelWhere((other) => other === id)
  }

  close(): void {
    this.closed = true
    this.cancelWhere(() => true)
    this.spare?.stop()
  }

  private cancelWhere(matches: (id: string) => boolean): void {
    for (const { request, finish } of this.waiting) if (matches(request.id)) finish({ state: 'cancelled' })
    this.waiting = this.waiting.filter(({ request }) => !matches(request.id))
    for (const [solver, id] of this.running) if (matches(id)) solver.stop()
  }

  private advance(): void {
    for (const job of this.waiting.splice(0, this.cores - this.running.size)) void this.start(job)
  }

  /** Sweeps that run together must not each take every core. */
  private shareCores(): void {
    for (const solver of this.running.keys()) solver.allow(Math.ceil(this.cores / this.running.size))
  }

  private takeSpare(): SolverProcess {
    const { spare } = this
    this.spare = undefined
    return spare?.usable ? spare : new SolverProcess()
  }

  private async start({ request, report, finish }: Waiting): Promise<void> {
    const solver = this.takeSpare()
    this.running.set(solver, request.id)
    this.shareCores()
    finish(await solver.solve(request, report))
    this.running.delete(solver)
    this.shareCores()
    // The process that has just solved is the better spare, since its code is compiled.
    if (this.closed || this.spare?.usable) solver.stop()
    else this.spare = solver.usable ? solver : new SolverProcess()
    this.advance()
  }
}
