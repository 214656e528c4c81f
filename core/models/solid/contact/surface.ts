import type { Point } from '../../../geometry'
import { dot } from '../../../geometry/segment'
import type { Matrix } from '../../../linalg'
import { ElementCursor } from '../equations/cursor'
import { tractionOn } from '../equations/loads'
import { axisTolerance } from '../equations/restraints'
import type { Solid } from '../material'
import type { Body } from '../mesh/join'
import { sum } from '../stress/error'
import { slopeAt, slopeWeights } from '../stress/stretch'
import { gaugeAlong, type Gauge } from './gauge'
import type { History } from './history'
import { tangentOf } from './interface'
import type { ContactNode } from './nodes'
import type { Pair } from './pairs'
import type { PairRecord } from './record'

/** The share of a stress across the edge that does not show along it while the edge keeps its length. */
function reliefIn({ materials }: Solid, { index }: Body): number {
  const { lambda, mu } = materials[index]
  return (2 * mu) / (lambda + 2 * mu)
}

const tangentAt = ({ mesh: { coordinates } }: Solid, { node, chain }: ContactNode): Point =>
  slopeAt(node, chain, coordinates, coordinates)

/** The stress along a bare edge, by Hooke's law from its stretch. No derivative across the edge is needed. */
export function surfaceGauge(solid: Solid, body: Body, own: ContactNode): Gauge {
  const { node, chain, at } = own
  const { lambda, mu } = solid.materials[body.index]
  const [tangent, spread] = [tangentAt(solid, own), lambda * reliefIn(solid, body)]
  const isRing = solid.plane === 'axisymmetric'
  const isOnAxis = isRing && at[0] <= axisTolerance * body.size
  const modulus = (2 * mu + (isOnAxis ? 2 : 1) * spread) / dot(tangent, tangent)
  const weights = slopeWeights(node, chain, solid.mesh.coordinates)
  const stretch = gaugeAlong(
    chain.map((other, k) => [other, modulus * weights[k]]),
    tangent,
  )
  if (!isRing || isOnAxis) return stretch
  return {
    entries: Int32Array.of(...stretch.entries, 2 * node),
    weights: Float64Array.of(...stretch.weights, spread / at[0]),
  }
}

/** For each pair, along x and y: the mean displacement of its body, less that of the other. */
export function approachGauges(solid: Solid, pairs: readonly Pair[]): Gauge[] {
  if (!pairs.length) return []
  const volumes = nodalVolumes(solid)
  return pairs.flatMap(({ body, other }) => {
    const terms: [number, number][] = []
    for (const [k, { firstNode, endNode }] of (other ? [body, other.body] : [body]).entries()) {
      const share = (k ? -1 : 1) / sum(volumes.subarray(firstNode, endNode))
      for (let node = firstNode; node < endNode; node++) terms.push([node, share * volumes[node]])
    }
    return [gaugeAlong(terms, [1, 0]), gaugeAlong(terms, [0, 1])]
  })
}

/** The integral of each node's shape function. */
function nodalVolumes(solid: Solid): Float64Array {
  const [volumes, cursor] = [new Float64Array(solid.mesh.nodeCount), new ElementCursor(solid)]
  for (let element = 0; element < solid.mesh.count; element++) {
    cursor.enter(element)
    for (const sample of cursor.reference.fullRule) {
      cursor.moveTo(sample)
      for (let a = 0; a < sample.values.length; a++) volumes[cursor.nodes[a]] += sample.values[a] * cursor.volume
    }
  }
  return volumes
}

/** Completes the records. Each row of `readings` starts with the surface gauges, and goes on with those of approach. */
export function recordBodies(loads: History, records: readonly PairRecord[], readings: Matrix): void {
  const { solid, first: start } = loads
  const nodeCount = records.reduce((count, { nodes }) => count + nodes.length, 0)
  let first = 0
  for (const [k, { pair, nodes, history }] of records.entries()) {
    const { surfaceStress, pressure, displacement } = history
    const relief = reliefIn(solid, pair.body)
    for (let step = 0, at = 0; step < readings.rows; step++) {
      const from = step * readings.columns
      for (let i = 0; i < nodes.length; i++, at++)
        surfaceStress[at] = readings.data[from + first + i] - (1 - relief) * pressure[at]
      for (let axis = 0; axis < 2; axis++)
        displacement[2 * step + axis] = readings.data[from + nodeCount + 2 * k + axis]
    }
    first += nodes.length
    if (!start.loading.warming.has(pair.body) && !nodes.some(({ side }) => start.loading.tractions.has(side))) continue
    const { beta = 0 } = solid.materials[pair.body.index]
    const outwards = nodes.map((node) => tangentOf(tangentAt(solid, node)))
    for (let step = 0; step < readings.rows; step++) {
      const loading = loads.loading(step)
      nodes.forEach(({ side, at }, i) => {
        const applied = dot(tractionOn(loading, side, at, outwards[i]), outwards[i])
        const warming = beta * (loading.warming.get(pair.body)?.(at[0], at[1]) ?? 0)
        surfaceStress[step * nodes.length + i] += (1 - relief) * applied - relief * warming
      })
    }
  }
}
