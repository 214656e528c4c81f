import type { Problem } from '../../../core/common/problems'
import { placedAt, type Figure } from './drawing'
import { faultMark } from './symbols'
import { pixelsBetween, shifted, type ScreenPoint } from './view'

const mostMarked = 50

/** A mark for each fault that has a place. It names the fault, and a click goes there. */
export function faultFigures(
  problems: readonly Problem[],
  placeOf: (problem: Problem) => ScreenPoint | undefined,
): Figure[] {
  const marked: ScreenPoint[] = []
  return problems.slice(0, mostMarked).flatMap((problem) => {
    const place = placeOf(problem)
    if (!place) return []
    const earlier = marked.filter((other) => pixelsBetween(other, place) < 8).length
    marked.push(place)
    const strokes = faultMark()
    const keptClear = shifted(place, 18 * earlier, 0)
    return [
      {
        strokes,
        keptClear,
        transform: placedAt(keptClear),
        area: strokes[0].d,
        name: `Fault: ${problem.message}`,
        path: problem.path,
      },
    ]
  })
}
