import type { Progress } from '../../core/common/monitor'
import type { TrackEnd, TrackRequest } from '../api'
import type { TrackUpdate } from '../api/live'
import { SolverProcess } from '../solver/process'

/** Each tracker has a process of its own, outside the pool: it mostly waits, and may do so for days. */
export class Trackers {
  private readonly running = new Map<string, SolverProcess<TrackEnd>>()

  async run(
    request: TrackRequest,
    report: (progress: Progress) => void,
    update: (update: TrackUpdate) => void,
  ): Promise<TrackEnd> {
    this.cancel(request.id)
    const solver = new SolverProcess<TrackEnd>()
    this.running.set(request.id, solver)
    const end = await solver.solve(request, report, update)
    solver.stop()
    if (this.running.get(request.id) === solver) this.running.delete(request.id)
    return end
  }

  cancel(id: string): void {
    this.running.get(id)?.stop()
  }

  close(): void {
    for (const solver of this.running.values()) solver.stop()
  }
}
