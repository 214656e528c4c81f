import type { Figure, Label } from './drawing'
import type { Extent, ScreenPoint } from './view'

export interface PlacedLabel extends Label, Extent {
  at: ScreenPoint
}

export const labelHeight = 16
const longest = 32
const mostShown = 300

export function shortened(text: string): string {
  return text.length > longest ? `${text.slice(0, longest - 1)}…` : text
}

export function labelWidth(text: string): number {
  return 6.3 * shortened(text).length + 8
}

function extentOf({ text, turned }: Label): Extent {
  return turned ? { width: labelHeight, height: labelWidth(text) } : { width: labelWidth(text), height: labelHeight }
}

/** Gives each label the first of its places that is on the canvas and free, so that none covers another or a fault's mark. */
export function placeLabels(labels: readonly Label[], canvas: Extent, figures: readonly Figure[] = []): PlacedLabel[] {
  const taken = figures.flatMap(({ keptClear: at }) => (at ? [{ at, width: labelHeight, height: labelHeight }] : []))
  const placed: PlacedLabel[] = []
  for (const label of labels) {
    if (placed.length === mostShown) break
    const { width, height } = extentOf(label)
    const inside = ({ sx, sy }: ScreenPoint): boolean =>
      Math.abs(sx - canvas.width / 2) <= (canvas.width - width) / 2 + 4 && sy > 0 && sy < canvas.height
    const free = ({ sx, sy }: ScreenPoint): boolean =>
      taken.every(
        (other) =>
          Math.abs(other.at.sx - sx) >= (other.width + width) / 2 ||
          Math.abs(other.at.sy - sy) >= (other.height + height) / 2,
      )
    const at = label.places.find((place) => inside(place) && free(place))
    if (!at) continue
    placed.push({ ...label, at, width, height })
    taken.push({ at, width, height })
  }
  return placed
}
