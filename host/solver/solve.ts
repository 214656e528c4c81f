import { type Case, type RunOptions, runStudy, type StoredResult, studyKey } from '../../core/case'
import type { Monitor, Progress } from '../../core/common/monitor'

const PROGRESS_MILLISECONDS = 50

export async function solveStudy(source: Case, study: string, options: RunOptions): Promise<StoredResult> {
  const start = performance.now()
  const result = await runStudy(source, study, options)
  const seconds = (performance.now() - start) / 1000
  return { key: studyKey(withValues(source, options.set), study), seconds, result }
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
