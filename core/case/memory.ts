import { type Footprint, formatBytes, largestOf, MEGABYTE } from '../common/footprint'
import { type Problem, ProblemList } from '../common/problems'
import type { Study } from '../studies/study'
import type { Case } from './document'
import { prepareCase, type PreparedCase } from './prepare'

/** Node, the program, and the garbage that small solves leave. */
const PROCESS_BYTES = 110 * MEGABYTE
/** Past this share of a computer's memory, a study crowds out the window and the system. */
const ROOMY_SHARE = 0.6

export interface MemoryNeed extends Pick<Footprint, 'isCeiling' | 'cure'> {
  /** With all its runs in one process. */
  bytes: number
  /** What each further process adds, where it has runs to share out. */
  perWorker?: number
}

/** A study that gives no estimate of its own takes as much as the largest of those that it solves. */
function footprintOf(prepared: PreparedCase, study: Study): Footprint {
  if (study.footprint) return study.footprint(prepared.scope.nominal)
  const largest = largestOf((prepared.sources.get(study) ?? []).map((source) => footprintOf(prepared, source)))
  const { bytes = 0, cure = '' } = study.holding?.(prepared.scope.nominal) ?? {}
  return {
    ...largest,
    bytes: largest.bytes + bytes,
    run: (largest.run ?? largest.bytes) + bytes,
    cure: bytes > largest.bytes ? cure : largest.cure,
  }
}

/** Nothing while the study has faults. */
export function memoryNeed(prepared: PreparedCase, name: string, runsElsewhere = false): MemoryNeed | undefined {
  const footprint = new ProblemList().attempt(() => footprintOf(prepared, prepared.study(name)))
  if (!footprint || !Number.isFinite(footprint.bytes)) return undefined
  const { bytes, run, isCeiling, cure } = footprint
  if (run === undefined) return { bytes: PROCESS_BYTES + bytes, isCeiling, cure }
  if (runsElsewhere) return { bytes: PROCESS_BYTES + Math.max(bytes - run, 0), isCeiling, cure }
  return { bytes: PROCESS_BYTES + bytes, perWorker: PROCESS_BYTES + run, isCeiling, cure }
}

export function studyMemory(source: Case, name: string, runsElsewhere?: boolean): MemoryNeed | undefined {
  return new ProblemList().attempt(() => memoryNeed(prepareCase(source), name, runsElsewhere))
}

/** How many processes may solve its runs at once. */
export function workersWithin({ bytes, perWorker }: MemoryNeed, available: number): number {
  return perWorker ? Math.max(1, 1 + Math.floor((ROOMY_SHARE * available - bytes) / perWorker)) : Infinity
}

export const describeNeed = ({ bytes, isCeiling }: MemoryNeed): string =>
  `${isCeiling ? 'up to' : 'about'} ${formatBytes(bytes)}`

/** An error where the study cannot fit in this much memory, and a warning where it hardly does. */
export function memoryProblem(need: MemoryNeed, name: string, available: number): Problem | undefined {
  if (need.bytes <= ROOMY_SHARE * available) return undefined
  const isTooLarge = need.bytes > available && !need.isCeiling
  const outlook = isTooLarge ? '.' : ', so it may be slow or be stopped.'
  return {
    severity: isTooLarge ? 'error' : 'warning',
    path: ['studies', name],
    message: `It needs ${describeNeed(need)} of memory, and this computer has ${formatBytes(available)}${outlook} ${need.cure}`,
  }
}
