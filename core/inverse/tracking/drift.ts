import type { TrackSettings } from './types'

/** The mean square of what the hold leaves out in one interval: the unknown's slope, or for a linear hold its bend. */
export class Drift {
  private readonly recent: number[] = []
  /** Running means. The slow one covers the moments at which the drift seems to pause, since it is seen late. */
  private quick = 0
  private slow = 0

  constructor(private readonly hold: TrackSettings['hold']) {}

  get squared(): number {
    return Math.max(this.quick, this.slow, 0)
  }

  /** Estimates `stride` intervals apart are nearly independent, so the part that their variance explains is known. */
  add(value: number, variance: number, stride: number): void {
    const { recent } = this
    recent.unshift(value)
    recent.length = Math.min(recent.length, 2 * stride + 1)
    const [near, far] = [recent[stride], recent[2 * stride]]
    const excess =
      this.hold === 'linear'
        ? ((value - 2 * near + far) ** 2 - 6 * variance) / stride ** 4
        : ((value - near) ** 2 - 2 * variance) / stride ** 2
    if (!Number.isFinite(excess)) return
    this.quick += (excess - this.quick) / (stride + 1)
    this.slow += (excess - this.slow) / (4 * stride)
  }
}
