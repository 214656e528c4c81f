import { listAt } from '../elements'
import { ElementCursor } from '../equations/cursor'
import type { Spatial } from '../equations/spatial'
import { applyHooke, type Solid } from '../material'
import type { Body } from '../mesh/join'
import { eachNodeBeside, Patch, ringsOf } from './gradient'
import { PatchFit } from './patch-fit'

/**
 * Near ν = 0.5 the bulk modulus magnifies the slightest error in a strain, and the mean stress scatters within each
 * element. Its average over an element stays good, so this replaces the nodes' mean stress by a fit to those averages.
 */
export function smoothMeanStress(
  solid: Solid,
  body: Body,
  displacement: Float64Array,
  change: Spatial | undefined,
  stress: Float64Array,
): void {
  const { mesh } = solid
  const { places, averages } = averagesOf(solid, body, displacement, change)
  const [fit, patch] = [new PatchFit(2, places, averages), new Patch(mesh)]
  const [sums, shares] = [new Float64Array(body.endNode), new Int32Array(body.endNode)]
  const add = (node: number): void => {
    sums[node] += fit.valueAt(node)
    shares[node]++
  }
  ringsOf(mesh, body).forEach((rings, vertex) => {
    if (!rings) return
    patch.start(vertex)
    for (let ring = 0; ring < rings; ring++) patch.grow()
    const elements = new Set<number>()
    for (const node of patch.nodes.subarray(0, patch.count))
      for (const element of listAt(mesh.elementsAt, node)) elements.add(element)
    const centres = Int32Array.from(elements, (element) => mesh.nodeCount + element)
    if (centres.length <= fit.terms || !fit.fit(centres, centres.length, centres.length, true)) return
    add(vertex)
    eachNodeBeside(mesh, vertex, add)
  })
  for (let node = body.firstNode; node < body.endNode; node++) {
    if (!shares[node]) continue
    const shift = sums[node] / shares[node] - meanOf(stress, 4 * node)
    for (const k of [0, 1, 3]) stress[4 * node + k] += shift
  }
}

const meanOf = (stress: Float64Array, at = 0): number => (stress[at] + stress[at + 1] + stress[at + 3]) / 3

/** The elements' centroids follow the nodes in `places`; `averages` has two entries for each place, and uses the first. */
function averagesOf(
  solid: Solid,
  body: Body,
  displacement: Float64Array,
  change?: Spatial,
): { places: Float64Array; averages: Float64Array } {
  const { coordinates, nodeCount } = solid.mesh
  const [places, averages] = [0, 1].map(() => new Float64Array(2 * (nodeCount + body.endElement)))
  const [cursor, strain, own] = [new ElementCursor(solid), new Float64Array(4), new Float64Array(4)]
  places.set(coordinates)
  for (let element = body.firstElement; element < body.endElement; element++) {
    const at = 2 * (nodeCount + element)
    let volume = 0
    cursor.enter(element)
    for (const sample of cursor.stiffnessRule) {
      cursor.moveTo(sample)
      cursor.strain(displacement, strain)
      applyHooke(solid.materials[body.index], solid.plane, strain, change ? change(cursor.x, cursor.y) : 0, own)
      volume += cursor.volume
      places[at] += cursor.volume * cursor.x
      places[at + 1] += cursor.volume * cursor.y
      averages[at] += cursor.volume * meanOf(own)
    }
    places[at] /= volume
    places[at + 1] /= volume
    averages[at] /= volume
  }
  return { places, averages }
}
