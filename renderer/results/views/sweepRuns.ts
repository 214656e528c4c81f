import type { SweepDetails, SweepRun } from '../../../core/vademecum'
import type { Subject } from '../view'

export function runTrouble({ converged, failure, extrapolated }: SweepRun): string | undefined {
  if (!converged) return `Failed: ${failure ?? 'it did not converge.'}`
  return extrapolated ? "Extrapolated: outside the vademecum's ranges." : undefined
}

export function runRemark({ runs }: SweepDetails, run: number): string {
  return runTrouble(runs[run]) ?? `Run ${run + 1}. Click to open it.`
}

export function openRun({ choices, reveal }: Subject, run: number): void {
  choices.set('run', run)
  reveal()
}

const goldenShare = (Math.sqrt(5) - 1) / 2

/** About `most` of the runs, with the current one. A fixed stride would fall into step with a grid. */
export function thinnedRuns(runs: number[], most: number, current?: number): number[] {
  return runs.filter((run, i) => run === current || (i * goldenShare) % 1 < most / runs.length)
}
