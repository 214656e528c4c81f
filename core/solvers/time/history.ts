import { scalar, type Series } from '../../common/result'

/** Keeps a signal's values at chosen times, and its extremes over all of the solver's steps. */
export class History {
  private readonly kept: number[] = []
  private readonly highest = [-Infinity, -Infinity]
  /** The last two times, and the values there. */
  private readonly last = { t0: NaN, t1: NaN, y0: NaN, y1: NaN }
  private travel = 0

  /** `isKept` says that this is one of the chosen times. */
  add(time: number, value: number, isKept: boolean): void {
    const { last } = this
    const { t0, t1, y0, y1 } = last
    const before = (y1 - y0) / (t1 - t0)
    const after = (value - y1) / (time - t1)
    // A crest between steps is that of the parabola through three, unless their spacing speaks of a jump.
    const isCrest = before * after < 0 && Math.abs(Math.log((time - t1) / (t1 - t0))) < 1
    const bend = (after - before) / (time - t0)
    const crest = isCrest ? y1 - (before + bend * (t1 - t0)) ** 2 / (4 * bend) : value
    this.highest[0] = Math.max(this.highest[0], value, crest)
    this.highest[1] = Math.max(this.highest[1], -value, -crest)
    this.travel += Math.abs(value - y1) || 0
    last.t0 = t1
    last.t1 = time
    last.y0 = y1
    last.y1 = value
    if (isKept) this.kept.push(value)
  }

  /** Whether a line through the kept values misses much of the way that the signal went. A few chosen times draw no line. */
  isAliased(): boolean {
    const { kept, travel, highest } = this
    const drawn = kept.reduce((sum, value, i) => sum + (i && Math.abs(value - kept[i - 1])), 0)
    return kept.length > 50 && drawn < 0.7 * travel && highest[0] + highest[1] > 1e-6 * Math.max(...highest)
  }

  /** `at` may go on beyond the times that were reached. */
  values(name: string, unit: string, at: Float64Array): [string, Series][] {
    return [
      [name, { axis: 'time', at: at.slice(0, this.kept.length), data: Float64Array.from(this.kept), unit }],
      [`${name}.max`, scalar(this.highest[0], unit)],
      [`${name}.min`, scalar(0 - this.highest[1], unit)],
      [`${name}.final`, scalar(this.last.y1, unit)],
    ]
  }
}
