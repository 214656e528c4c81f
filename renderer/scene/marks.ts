import { computed, type ComputedRef } from 'vue'
import { alongRoute, chosenRoute, fieldAlong } from '../results/route'
import { useShown } from '../results/shown'
import { planeMeshOf, solidDetails } from '../results/views/solid'
import { Centreline } from './beam/centreline'
import type { Vector } from './figure'
import { usePicture } from './picture'
import { useSceneSettings } from './settings'

export interface Mark {
  at: Vector
  text: string
}

/** The names of a beam's probes. Those at one place share a mark. */
export function probeMarks(): Mark[] {
  const { mesh, displacement, scale } = usePicture()
  if (mesh?.kind !== 'beam' || !useSceneSettings().symbols) return []
  const centreline = new Centreline(mesh.x, displacement.values, scale)
  const names = new Map<number, string[]>()
  for (const { role, sizes, path } of mesh.parts)
    if (role === 'probe') names.set(sizes[0], [...(names.get(sizes[0]) ?? []), String(path[1])])
  return [...names].map(([position, list]) => ({ at: centreline.centreAt(position), text: list.join(', ') }))
}

/** Where a plane body's contour is largest and smallest. */
export function extremeMarks(): Mark[] {
  const { mesh, figure, painted, paintedRange, measure, contour } = usePicture()
  if (mesh?.kind !== 'plane' || !figure || !painted || !paintedRange || !useSceneSettings().extremes) return []
  const [low, high] = paintedRange
  if (!(low < high)) return []
  const { solution } = useShown()
  const singular = contour?.id === 'vonMises' && solution && solidDetails(solution)?.peak.singular
  const mark = (word: string, value: number, remark = ''): Mark => ({
    at: figure.positionOf(painted.values.indexOf(value)),
    text: `${word} ${measure.text(Math.abs(value) < 1e-9 * (high - low) ? 0 : value)}${remark}`,
  })
  return [mark('Max', high, singular ? ', singular' : ''), mark('Min', low)]
}

/** The path that the charts follow, on the deformed body; NaN where it is off the body. */
export function useRoutePoints(): ComputedRef<Vector[]> {
  const [shown, picture] = [useShown(), usePicture()]
  return computed(() => {
    const mesh = shown.solution && planeMeshOf(shown.solution)
    const route = mesh && shown.subject && chosenRoute(mesh, shown.subject.choices)
    if (!route) return []
    const [x, y] = [0, 1].map((k) => {
      const { field } = picture
      const moved =
        field?.axis === 'none'
          ? fieldAlong(route, field, field.components[k])
          : alongRoute(route, picture.displacement.values, 2, k)
      return alongRoute(route, mesh.coordinates, 2, k).map((rest, i) => rest + picture.scale * moved[i])
    })
    return x.map((_, i) => [x[i], y[i], 0])
  })
}
