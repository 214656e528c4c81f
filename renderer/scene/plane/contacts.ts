import { computed, type ComputedRef } from 'vue'
import type { PairHistory } from '../../../core/models/solid/contact/details'
import { usePlayback } from '../../results/playback'
import { useShown } from '../../results/shown'
import { chosenZone, contactDetails, stepAt } from '../../results/views/contact/pair'
import { boundsOf, type Box, type Vector } from '../figure'
import { usePicture } from '../picture'
import { useSceneSettings } from '../settings'

/** A stretch of a contact that sticks (1) or slips (2), on the deformed body. */
export interface Patch {
  state: number
  points: Vector[]
}

/** A node in the mesh at each of the pair's points. */
function nodesOf({ points }: PairHistory, coordinates: Float64Array): number[] {
  const keyAt = (xy: Float64Array, i: number): string => `${xy[2 * i]} ${xy[2 * i + 1]}`
  const xs = new Set(points.filter((_, i) => i % 2 === 0))
  const nodes = new Map<string, number>()
  for (let i = 0; 2 * i < coordinates.length; i++) if (xs.has(coordinates[2 * i])) nodes.set(keyAt(coordinates, i), i)
  return Array.from({ length: points.length / 2 }, (_, i) => nodes.get(keyAt(points, i)) ?? -1)
}

export function usePatches(): ComputedRef<Patch[]> {
  const [shown, picture, playback, settings] = [useShown(), usePicture(), usePlayback(), useSceneSettings()]
  const details = computed(() => shown.solution && contactDetails(shown.solution))
  const nodes = computed(() => {
    const mesh = picture.field?.mesh
    return mesh?.kind === 'plane' ? (details.value?.pairs ?? []).map((pair) => nodesOf(pair, mesh.coordinates)) : []
  })
  return computed(() => {
    if (!details.value || !nodes.value.length || !settings.symbols) return []
    const step = stepAt(details.value, playback.progress)
    const { displacement, scale } = picture
    return details.value.pairs.flatMap(({ state, points, position }, k) => {
      const at = (i: number, axis: number): number =>
        points[2 * i + axis] + scale * (displacement.values[2 * nodes.value[k][i] + axis] ?? 0)
      const states = state.subarray(step * position.length, (step + 1) * position.length)
      const patches: Patch[] = []
      states.forEach((own, i) => {
        // The pieces of one edge may lie apart.
        const jumps =
          i > 0 &&
          Math.hypot(...[0, 1].map((axis) => points[2 * i + axis] - points[2 * i - 2 + axis])) >
            1.01 * (position[i] - position[i - 1])
        if (own !== states[i - 1] || jumps) patches.push({ state: own, points: [] })
        patches[patches.length - 1].points.push([at(i, 0), at(i, 1), 0])
      })
      return patches.filter((patch) => patch.state > 0)
    })
  })
}

/** Around the stretch of the contact that the charts show. */
export function contactBox(): Box | undefined {
  const { subject, solution } = useShown()
  const details = solution && contactDetails(solution)
  const zone = subject && details && chosenZone(subject, details)
  if (!zone) return undefined
  const points = zone.pair.points.subarray(2 * zone.first, 2 * zone.end)
  return boundsOf(Float32Array.from(Array.from(points).flatMap((value, i) => (i % 2 ? [value, 0] : [value]))))
}
