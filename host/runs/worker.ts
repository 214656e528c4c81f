import type { ChildProcess } from 'node:child_process'
import { forkSolver } from '../solver/fork'
import { type Answer, type Deliver, type Order, type Origin, Runner } from './runner'

/** Answers to quick runs travel together. */
const SEND_MILLISECONDS = 100

/** The worker's side: it receives the origin, and then one batch at a time, and answers each point in turn. */
export function batchSolver(): (message: Origin | Order) => Promise<void> {
  let runner: Runner
  return async (message) => {
    if ('source' in message) return void (runner = new Runner(message))
    let answers: Answer[] = []
    for (let i = 0, sent = performance.now(); i < message.points.length; i++) {
      answers.push(await runner.solve(message, i))
      if (i + 1 < message.points.length && performance.now() - sent < SEND_MILLISECONDS) continue
      await new Promise((done) => process.send?.(answers, done))
      answers = []
      sent = performance.now()
    }
  }
}

/** A process that solves batches of runs. */
export class RunWorker {
  alive = true
  private readonly child: ChildProcess
  private batch?: { left: number[]; deliver: Deliver; finish(cause?: string): void }

  constructor(origin: Origin) {
    this.child = forkSolver('worker', (cause) => this.stop(cause))
    this.child.on('message', (answers: Answer[]) => this.receive(answers))
    this.child.send(origin)
  }

  get busy(): boolean {
    return this.batch !== undefined
  }

  /** If the process ends first, it gives the cause, and the points that were not answered. */
  solve(order: Order, indices: number[], deliver: Deliver): Promise<{ left: number[]; cause?: string }> {
    return new Promise((resolve) => {
      const left = [...indices]
      this.batch = { left, deliver, finish: (cause) => resolve({ left, cause }) }
      this.child.send({ ...order, points: indices.map((index) => order.points[index]) })
    })
  }

  stop(cause?: string): void {
    this.alive = false
    this.child.kill('SIGKILL')
    this.finish(cause)
  }

  private receive(answers: Answer[]): void {
    const { batch } = this
    batch?.left.splice(0, answers.length).forEach((index, i) => batch.deliver(index, answers[i]))
    if (!batch?.left.length) this.finish()
  }

  private finish(cause?: string): void {
    this.batch?.finish(cause)
    this.batch = undefined
  }
}
