import type { Size } from '../results/size'

/** In a narrow, tall view the legend lies below the model, and leaves it the whole width. */
export function legendLiesBelow({ width, height }: Size): boolean {
  return width > 320 && width < 1.1 * height
}

/** Pixels left free for the caption, the legend and the triad. */
export function marginsOf(size: Size): { left: number; right: number; top: number; bottom: number } {
  return legendLiesBelow(size)
    ? { left: 24, right: 24, top: 84, bottom: 84 }
    : { left: 36, right: 124, top: 56, bottom: 36 }
}
