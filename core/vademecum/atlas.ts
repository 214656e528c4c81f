import type { Atlas, RegionKind, Vademecum } from './types'

type Mapped = Pick<Vademecum, 'parameters' | 'atlas'>

/** What each region means for a point in it. */
export const regionWarnings: Record<RegionKind, string> = {
  jump: 'The response jumps between branches near here, and the answer may be on the wrong one.',
  several: 'Several stable motions exist at or near this point, and the answer is one of them.',
  unstable: 'The motion is unstable at or near this point.',
  failed: 'Solves failed at or near this point, so the answer is untested.',
}

let place = new Float64Array(0)
let nearness = new Float64Array(0)

/** Sets `nearness` to exp(−distance) from the point to each site, and gives the nearest site. */
function survey({ parameters }: Mapped, { stretch, sites }: Atlas, point: ArrayLike<number>): number {
  const size = stretch.length
  const count = sites.length / size
  if (place.length < size) place = new Float64Array(size)
  if (nearness.length < count) nearness = new Float64Array(count)
  for (let d = 0; d < size; d++) place[d] = stretch[d] * (parameters[d].scale === 'log' ? Math.log(point[d]) : point[d])
  let [nearest, least] = [0, Infinity]
  for (let j = 0, at = 0; j < count; j++) {
    let square = 0
    for (let d = 0; d < size; d++) square += (place[d] - sites[at++]) ** 2
    nearness[j] = Math.exp(-Math.sqrt(square))
    if (square < least) [nearest, least] = [j, square]
  }
  return nearest
}

function levelOf(weights: Float64Array): number {
  let sum = 0
  for (let j = 0; j < weights.length; j++) sum += weights[j] * nearness[j]
  return sum
}

/** The branch whose forms hold at this point: 0 where there is no jump. */
export function branchAt(vademecum: Mapped, point: ArrayLike<number>): number {
  const { atlas } = vademecum
  if (!atlas?.branches.length) return 0
  survey(vademecum, atlas, point)
  let [branch, highest] = [0, -Infinity]
  for (let b = 0; b < atlas.branches.length; b++) {
    const level = levelOf(atlas.branches[b])
    if (level > highest) [branch, highest] = [b, level]
  }
  return branch
}

/** The site whose verdicts hold at this point. */
export function siteAt(vademecum: Mapped, point: ArrayLike<number>): number {
  return vademecum.atlas ? survey(vademecum, vademecum.atlas, point) : 0
}

/** The regions that this point lies in. The vademecum's `error` does not hold in any of them. */
export function flagsAt(vademecum: Mapped, point: ArrayLike<number>): RegionKind[] {
  const { atlas } = vademecum
  if (!atlas?.regions.length) return []
  survey(vademecum, atlas, point)
  const [highest, next] = atlas.branches.map(levelOf).sort((a, b) => b - a)
  return atlas.regions
    .filter(
      ({ kind, weights, threshold }) =>
        levelOf(weights) > threshold && (kind !== 'jump' || highest - next < atlas.margin),
    )
    .map(({ kind }) => kind)
}
