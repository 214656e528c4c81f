import { closeSync, openSync, readFileSync } from 'node:fs'
import { ifPossible } from '../runs/cache-folder'
import { listRecords, readRecord } from '../runs/records'
import { accident, type Deliver } from '../runs/runner'
import { answersPath, logPath } from './files'

/** After this many tasks in a row have answered nothing, the point that they began with fails. */
const TRIES_FOR_A_POINT = 2
/** After this many, the fault lies with no point, and the whole share fails. */
const TRIES_FOR_A_SHARE = 4

/** Neighbouring points, and the task that is to solve them in turn. */
export class Share {
  task?: { id: string; assignment: string; number: number; readTo: number; seenEnded?: boolean }
  private fruitless = 0

  constructor(
    /** The indices of the points that are still to be answered. */
    readonly left: number[],
    private readonly deliver: Deliver,
  ) {}

  /** Delivers what its task has written since last time. */
  collect(): void {
    const { task } = this
    const file = task && ifPossible(() => openSync(answersPath(task.assignment, task.number), 'r'))
    if (!task || file === undefined) return
    const answers: Uint8Array[] = []
    ifPossible(() => {
      for (const place of listRecords(file, task.readTo)) {
        const bytes = readRecord(file, place)
        if (!bytes) break
        answers.push(bytes)
        task.readTo = place.end
      }
    })
    closeSync(file)
    this.left.splice(0, answers.length).forEach((index, i) => this.deliver(index, { bytes: answers[i] }))
  }

  /** Its task has ended with points left. Those that are not given up wait for another. */
  lose(state = 'unknown'): void {
    const { task } = this
    if (!task) return
    this.task = undefined
    this.fruitless = task.readTo ? 0 : this.fruitless + 1
    if (this.fruitless < TRIES_FOR_A_POINT) return
    const log = ifPossible(() => readFileSync(logPath(task.assignment, task.number), 'utf8'))
    const words = log?.trim().slice(-300) ?? 'It left no log: check that the compute nodes see the shared folder.'
    const answer = accident(`Slurm lost it each time, last as task ${task.id}, in the state ${state}. ${words}`.trim())
    for (const index of this.left.splice(0, this.fruitless < TRIES_FOR_A_SHARE ? 1 : Infinity))
      this.deliver(index, answer)
  }
}
