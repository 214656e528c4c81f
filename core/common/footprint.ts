/** The memory that a solve will take at its peak, within a factor of about two. It is found without solving. */
export interface Footprint {
  /** Beyond what an idle process takes. */
  bytes: number
  /** Of each process that solves its runs, where it has any. */
  run?: number
  /** It may well stop short of this. */
  isCeiling?: boolean
  /** The numbers in its longest value, and in its fields. */
  length: number
  fieldValues: number
  /** What would make it smaller. */
  cure: string
}

/** What a model is asked for, as far as that bears on memory. */
export interface Workload {
  modes: number
  /** Kept instants, or speeds. */
  frames: number
  harmonics: number
}

export const MEGABYTE = 2 ** 20

const slight: Footprint = { bytes: 0, length: 1, fieldValues: 0, cure: '' }

export function largestOf(footprints: readonly (Footprint | undefined)[]): Footprint {
  return footprints.reduce<Footprint>((largest, each) => (each && each.bytes >= largest.bytes ? each : largest), slight)
}

export function formatBytes(bytes: number): string {
  const [amount, unit] = bytes < 995 * MEGABYTE ? [bytes / MEGABYTE, 'MB'] : [bytes / 2 ** 30, 'GB']
  return `${Number(amount.toPrecision(2)).toLocaleString('en')} ${unit}`
}
