import { availableParallelism } from 'node:os'
import type { Case, RunOptions, StoredResult } from '../../core/case'
import { studyKey } from '../../core/case/key'
import { loadKinds } from '../../core/case/load-kinds'
import { memoryNeed, memoryProblem, workersWithin } from '../../core/case/memory'
import { runPrepared } from '../../core/case/run'
import type { Monitor, Progress } from '../../core/common/monitor'
import { InputError, type Problem } from '../../core/common/problems'
import type { Placement, RunCount } from '../api'
import { machineMemory } from '../memory'
import { Dispatcher } from '../runs/dispatcher'

const PROGRESS_MILLISECONDS = 50

interface JobOptions extends RunOptions {
  placement?: Placement
  /** How many cores the job may use just now. */
  cores?(): number
  /** Hears, before the solve, that it hardly fits in this computer's memory. */
  warn?(problem: Problem): void
}

export async function solveStudy(
  source: Case,
  study: string,
  { set, placement = {}, cores = availableParallelism, warn, ...options }: JobOptions,
): Promise<StoredResult & { count: RunCount }> {
  await loadKinds(source.document, [study])
  const start = performance.now()
  let workers = Infinity
  const dispatcher = new Dispatcher({ source, set }, placement, () => Math.min(cores(), workers), options.monitor)
  const need = memoryNeed(dispatcher.prepared, study, !!placement.slurm)
  const shortage = need && memoryProblem(need, study, machineMemory())
  if (shortage?.severity === 'error') throw new InputError([shortage])
  if (shortage) warn?.(shortage)
  if (need) workers = workersWithin(need, machineMemory())
  const result = await runPrepared(dispatcher.prepared, study, options).finally(() => dispatcher.close())
  const seconds = (performance.now() - start) / 1000
  return { key: studyKey(withValues(source, set), study), seconds, result, count: dispatcher.count }
}

/** The case with these values written into it, as a result that was solved with them must be filed. */
export function withValues(source: Case, set: RunOptions['set'] = {}): Case {
  if (!Object.keys(set).length) return source
  const parameters = Object.entries(source.document.parameters ?? {}).map(([name, parameter]) => [
    name,
    Object.hasOwn(set, name) ? { ...parameter, value: set[name] } : parameter,
  ])
  return { ...source, document: { ...source.document, parameters: Object.fromEntries(parameters) } }
}

/** By the clock and not by a timer, which would never fire during a solve. */
export function throttled(report: (progress: Progress) => void): Monitor {
  let last = -Infinity
  const stages = new Set<string>()
  return {
    report(progress) {
      const now = performance.now()
      // A stage may be long and silent, so its first word always passes.
      const isNew = stages.size < 100 && !stages.has(progress.stage)
      if (!isNew && now - last < PROGRESS_MILLISECONDS) return
      stages.add(progress.stage)
      last = now
      report(progress)
    },
  }
}
