// An extreme has a kink where it passes from one crest of its history to another, which no sum of products follows
// well. The history has none, so such an extreme is better read off it.
import type { ReadOff, VademecumOutput } from '../vademecum'
import { extremeOf } from '../vademecum/extreme'
import { historyBehind } from './outputs'

/** An extreme's own fit answers sooner, so it is kept unless it errs this many times as much. */
const worthReading = 2

type Way = Omit<ReadOff, 'fittedError'>

/** Finds, from true solves, the better way to read an extreme off its history: at its entries, or between them. */
export class ExtremeReader {
  private readonly ways: Way[]
  private readonly gaps = [0, 0]

  private constructor(history: string, sign: ReadOff['sign']) {
    this.ways = [false, true].map((crests) => ({ history, sign, crests }))
  }

  /** Nothing unless the value is an extreme, and its history is among `outputs`. */
  static of(name: string, outputs: readonly string[]): ExtremeReader | undefined {
    const history = historyBehind(name, outputs)
    if (history === undefined || name.endsWith('.final')) return undefined
    return new ExtremeReader(history, name.endsWith('.max') ? 1 : -1)
  }

  get way(): Way {
    return this.ways[Number(this.gaps[1] < this.gaps[0])]
  }

  /** The most by which that way has missed. */
  get gap(): number {
    return Math.min(...this.gaps)
  }

  learn(history: Float64Array, extreme: number): void {
    this.ways.forEach((way, k) => (this.gaps[k] = Math.max(this.gaps[k], Math.abs(extremeOf(history, way) - extreme))))
  }
}

/** The output as it was fitted, or else read off its history, which did this well in the same tests. */
export function betterOf(
  fitted: VademecumOutput,
  way: Way,
  read: Pick<VademecumOutput, 'error'> & Partial<VademecumOutput>,
  tolerance = Infinity,
): VademecumOutput {
  const isKept = fitted.error <= Math.max(read.error, Math.min(worthReading * read.error, tolerance))
  return isKept ? fitted : { ...fitted, ...read, readOff: { ...way, fittedError: fitted.error } }
}
