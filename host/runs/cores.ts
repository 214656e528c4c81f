import { setImmediate, setTimeout } from 'node:timers/promises'
import { SolveError } from '../../core/common/problems'
import { Pace } from './pace'
import { accident, type Deliver, type Farm, type Order, type Origin, Runner } from './runner'
import { RunWorker } from './worker'

/** A batch may hold this many neighbours, which share meshes and factors, or more if they take under a second. */
const NEIGHBOURS = 32
/** While this process solves, it stops this often to hear of its share of the cores. */
const LISTEN_MILLISECONDS = 50
const MOST_DEATHS_IN_A_ROW = 20

/** One order in progress. */
interface Round {
  order: Order
  deliver: Deliver
  /** The first point that has not been handed out. */
  next: number
  /** Points of batches whose worker died. They are tried again singly, to find the one at fault. */
  suspects: number[]
  batches: Set<Promise<void>>
}

/** Solves in this process until the work proves long enough to share out, and from then on in a worker on each core. */
export class Cores implements Farm {
  private runner?: Runner
  private workers: RunWorker[] = []
  private shared = false
  private readonly pace = new Pace()
  private deaths = { inARow: 0, cause: '' }

  constructor(
    private readonly origin: Origin,
    private readonly cores: () => number,
  ) {}

  async solve(order: Order, deliver: Deliver, stop: AbortSignal): Promise<void> {
    const round: Round = { order, deliver, next: 0, suspects: [], batches: new Set() }
    const counted: Deliver = (index, answer) => {
      this.deaths.inARow = 0
      deliver(index, answer)
    }
    await this.solveHere(round, counted, stop)
    while (!stop.aborted) {
      if (this.deaths.inARow >= MOST_DEATHS_IN_A_ROW)
        throw new SolveError(`One solver process after another has died. ${this.deaths.cause}`)
      this.handOut(round, counted, this.cores())
      if (!round.batches.size) return
      // The share of the cores may grow meanwhile.
      await Promise.race([...round.batches, setTimeout(500, undefined, { ref: false })])
    }
    for (const worker of this.workers) if (worker.busy) worker.stop()
  }

  close(): void {
    for (const worker of this.workers) worker.stop()
  }

  private async solveHere(round: Round, counted: Deliver, stop: AbortSignal): Promise<void> {
    const { order } = round
    const consider = (): void => {
      this.shared ||= this.cores() > 1 && this.pace.repaysSharing(order.points.length - round.next)
    }
    // A long first run need not end before the other cores start.
    const report = (): void => {
      consider()
      if (this.shared) this.handOut(round, counted, this.cores() - 1)
    }
    for (let listened = performance.now(); round.next < order.points.length && !stop.aborted;) {
      consider()
      if (this.shared) break
      const runner = (this.runner ??= new Runner(this.origin))
      const index = round.next++
      round.deliver(index, await this.pace.time(() => runner.solve(order, index, { report })))
      if (performance.now() - listened < LISTEN_MILLISECONDS) continue
      await setImmediate()
      listened = performance.now()
    }
    if (this.shared) this.runner = undefined
  }

  private handOut(round: Round, counted: Deliver, cores: number): void {
    while (round.batches.size < cores) {
      const isRetry = round.suspects.length > 0
      const indices = isRetry ? round.suspects.splice(0, 1) : this.nextBatch(round)
      if (!indices.length) return
      const batch = this.idleWorker()
        .solve(round.order, indices, counted)
        .then(({ left, cause }) => {
          round.batches.delete(batch)
          if (!cause) return
          this.deaths = { inARow: this.deaths.inARow + 1, cause }
          if (isRetry) round.deliver(left[0], accident(cause))
          else round.suspects.push(...left)
        })
      round.batches.add(batch)
    }
  }

  /** Batches shrink towards the end, so that all workers finish together. */
  private nextBatch(round: Round): number[] {
    const left = round.order.points.length - round.next
    const most = Math.max(NEIGHBOURS, 1 / this.pace.secondsOfARun)
    return Array.from({ length: Math.ceil(Math.min(left / (2 * this.cores()), most)) }, () => round.next++)
  }

  private idleWorker(): RunWorker {
    this.workers = this.workers.filter(({ alive }) => alive)
    const worker = this.workers.find(({ busy }) => !busy) ?? new RunWorker(this.origin)
    if (!this.workers.includes(worker)) this.workers.push(worker)
    return worker
  }
}
