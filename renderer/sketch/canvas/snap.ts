import type { Point } from '../../../core/geometry/types'

/** The least of 1, 2, 5, 10, 20, … times `unit` that is at least `least`. */
export function roundStep(least: number, unit: number): number {
  const decade = 10 ** Math.floor(Math.log10(least / unit))
  return unit * decade * ([1, 2, 5].find((factor) => factor * decade * unit >= least) ?? 10)
}

export function toStep(value: number, step: number): number {
  return Math.round(value / step) * step
}

export interface Snap {
  at: Point
  /** What it is, such as "joint" or "centre". The grid has no name. */
  name?: string
}

/** The nearest within `reach`. Of several in one place, the first. */
export function nearest<Target extends Snap>(targets: readonly Target[], to: Point, reach: number): Target | undefined {
  let best: Target | undefined
  let least = reach
  for (const target of targets) {
    const distance = Math.hypot(target.at[0] - to[0], target.at[1] - to[1])
    if (distance < least - 1e-6 * reach) [best, least] = [target, distance]
  }
  return best
}

/** Without snapping, a place is still rounded to what a pixel can tell. */
export function gridStep({ step }: { step: number }, { free }: { free: boolean }): number {
  return free ? step / 10 : step
}
