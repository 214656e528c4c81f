import { mkdir, writeFile } from 'node:fs/promises'
import { join, resolve } from 'node:path'
import { setTimeout } from 'node:timers/promises'
import { serialize } from 'node:v8'
import type { Monitor } from '../../core/common/monitor'
import { SolveError } from '../../core/common/problems'
import type { SlurmSettings } from '../api'
import { builtPath } from '../build'
import { onDisk } from '../files/disk'
import { cacheFolder } from '../runs/cache-folder'
import { buildDigest } from '../runs/digest'
import { randomHex } from '../runs/hash'
import type { Deliver, Farm, Order, Origin } from '../runs/runner'
import { guard, hasEnded, listTasks, submit } from './commands'
import { type Assignment, BATCH_SCRIPT } from './files'
import { Share } from './share'

const DEFAULT_TASKS = 32
/** Slurm is asked less often as the job ages, since all of a cluster's users share one controller. */
const pauseAfter = (milliseconds: number): number => Math.min(Math.max(milliseconds / 20, 300), 30_000)
/** A controller that restarts is silent for a while, and its tasks go on. */
const LONGEST_SILENCE = 15 * 60_000

/** Solves each order as a Slurm job array, through a shared folder. */
export class Cluster implements Farm {
  private readonly name = `vade-${randomHex(6)}`
  private readonly folder: string
  private release?: () => void
  private arrays = 0

  constructor(
    private readonly origin: Origin,
    private readonly settings: SlurmSettings,
    private readonly monitor: Monitor,
    private readonly tasks = DEFAULT_TASKS,
  ) {
    this.folder = resolve(settings.folder || cacheFolder(), this.name)
  }

  async solve(order: Order, deliver: Deliver, stop: AbortSignal): Promise<void> {
    const indices = [...order.points.keys()]
    const count = Math.min(this.tasks, indices.length)
    const edge = (task: number): number => Math.round((task * indices.length) / count)
    let shares = Array.from(
      { length: count },
      (_, task) => new Share(indices.slice(edge(task), edge(task + 1)), deliver),
    )
    const start = performance.now()
    for (let heard = start; shares.length && !stop.aborted;) {
      const waiting = shares.filter(({ task }) => !task)
      try {
        if (waiting.length) await this.submit(order, waiting)
        await this.review(shares, indices.length)
        heard = performance.now()
      } catch (error) {
        const isUnderWay = heard > start || shares.some(({ task }) => task)
        if (!(error instanceof SolveError) || !isUnderWay || performance.now() - heard > LONGEST_SILENCE) throw error
        this.monitor.report({ stage: `Waiting for Slurm. ${error.message}` })
      }
      shares = shares.filter(({ left }) => left.length)
      if (shares.length) await setTimeout(pauseAfter(performance.now() - start), 0, { signal: stop })
    }
  }

  close(): void {
    this.release?.()
  }

  private async submit(order: Order, shares: Share[]): Promise<void> {
    const { folder, name, origin } = this
    const [script, path] = [join(folder, 'task.sh'), join(folder, `array-${++this.arrays}`)]
    const assignment: Assignment = { build: buildDigest(), origin, order, shares: shares.map(({ left }) => left) }
    await onDisk('write', folder, async () => {
      await mkdir(folder, { recursive: true, mode: 0o700 })
      this.release ??= guard(name, folder)
      await writeFile(script, BATCH_SCRIPT)
      await writeFile(path, serialize(assignment))
    })
    const command = [script, process.execPath, builtPath('main/task.js'), path]
    const array = await submit(name, shares.length, this.settings.options, command)
    shares.forEach((share, number) => (share.task = { id: `${array}_${number}`, assignment: path, number, readTo: 0 }))
  }

  private async review(shares: Share[], total: number): Promise<void> {
    const listed = await listTasks(this.name)
    for (const share of shares) {
      share.collect()
      const { task, left } = share
      const state = task && listed.get(task.id)?.state
      if (!task || !left.length || !hasEnded(state)) continue
      // Its last answers get one more pause to show in the shared folder.
      if (task.seenEnded) share.lose(state)
      task.seenEnded = true
    }
    const tasks = [...listed.values()]
    const running = tasks.filter(({ state }) => state === 'RUNNING').length
    const pending = tasks.filter(({ state }) => state === 'PENDING')
    const why = pending.length && !running ? ` (${pending[0].reason})` : ''
    this.monitor.report({
      stage: `On Slurm as ${this.name}: ${running} running, ${pending.length} waiting${why}`,
      fraction: 1 - shares.reduce((sum, { left }) => sum + left.length, 0) / total,
    })
  }
}
