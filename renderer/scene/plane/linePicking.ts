import { computed, shallowRef, watch, type ComputedRef } from 'vue'
import type { PlaneMesh } from '../../../core/common/mesh'
import { chooseLine } from '../../results/route'
import { useShown } from '../../results/shown'
import type { Vector } from '../figure'
import { pick } from '../pick'
import { usePicture } from '../picture'
import type { Rig } from '../stage/rig'

/** In pixels. */
const snapReach = 8

interface Picked {
  rest: number[]
  drawn: Vector
}

/** A click near a named edge takes its nearest node, so that a path can start right on the boundary. */
function snapped({ edges = [], coordinates }: PlaneMesh, rig: Rig, x: number, y: number): Picked | undefined {
  const { displacement, scale } = usePicture()
  let best: (Picked & { distance: number }) | undefined
  for (const node of edges.flatMap(({ sides }) => [...sides].filter((each) => each >= 0))) {
    const rest = [coordinates[2 * node], coordinates[2 * node + 1]]
    const [movedX, movedY] = rest.map((value, k) => value + scale * displacement.values[2 * node + k])
    const [left, top] = rig.toScreen([movedX, movedY, 0])
    const distance = Math.hypot(left - x, top - y)
    if (distance < (best?.distance ?? snapReach)) best = { rest, drawn: [movedX, movedY, 0], distance }
  }
  return best
}

function pickedAt(rig: Rig, x: number, y: number): Picked | undefined {
  const { mesh, figure } = usePicture()
  if (mesh?.kind !== 'plane' || !figure) return undefined
  const sight = rig.sightAt(x, y)
  const hit = pick(figure.surfaces, sight)
  const drawn = sight.origin.map((start, k) => start + (hit?.depth ?? 0) * sight.forward[k]) as Vector
  return snapped(mesh, rig, x, y) ?? (hit && { rest: figure.coordinatesOf(hit.rest), drawn })
}

/** Two clicks on the body make the line that the charts follow. */
export function useLinePicking(active: () => boolean): {
  anchor: ComputedRef<Vector | undefined>
  pickAt(rig: Rig, x: number, y: number): void
} {
  const shown = useShown()
  const start = shallowRef<Picked>()
  watch(active, () => (start.value = undefined))
  return {
    anchor: computed(() => start.value?.drawn),
    pickAt(rig, x, y) {
      const [from, to] = [start.value, pickedAt(rig, x, y)]
      if (!to || !shown.subject || to.rest.every((value, k) => value === from?.rest[k])) return
      start.value = from ? undefined : to
      if (from) chooseLine(shown.subject.choices, [from.rest[0], from.rest[1], to.rest[0], to.rest[1]])
    },
  }
}
