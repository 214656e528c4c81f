import { interpolateViridis } from 'd3-scale-chromatic'

export const bandCount = 10

/** The colours of the legend from low to high, as `#rrggbb`. Viridis is perceptually uniform. */
export function colourSteps(banded: boolean): string[] {
  const count = banded ? bandCount : 128
  return Array.from({ length: count }, (_, i) => interpolateViridis(i / (count - 1)))
}
