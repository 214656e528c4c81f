import type { Point } from '../../../geometry'
import { dot } from '../../../geometry/segment'
import { maxAbs, row } from '../../../linalg'
import type { ContactSolution } from '../../../solvers/contact'
import { tractionOn } from '../equations/loads'
import { multiplyByElements, volume } from '../equations/matrices'
import { axisTolerance } from '../equations/restraints'
import type { Solid } from '../material'
import type { Body } from '../mesh/join'
import { slopeAt, slopeWeights } from '../stress/stretch'
import { gapAtRest, type BodyState, type Condensed } from './condensed'
import { contactStates, type PairHistory } from './details'
import { tangentOf } from './interface'
import type { ContactNode } from './nodes'
import type { Pair } from './pairs'

const [open, stick, slip] = contactStates.keys()

/** A node sticks if its friction force is this far inside the cone, as a share. */
const coneMargin = 1e-7

/** A pair with its history, in SI units. */
export interface PairRecord {
  pair: Pair
  nodes: ContactNode[]
  history: PairHistory
  /** By step and node: the relative displacement along the tangent, open or not. */
  travel: Float64Array
}

/** All but what needs the bodies' displacements, which `BodyRecorder` adds. */
export function recordPairs({ pairs, contacts, times }: Condensed, { forces, motions }: ContactSolution): PairRecord[] {
  const negligible = 1e-9 * maxAbs(forces.data)
  return pairs.map((pair, k) => {
    const first = contacts.starts[k]
    const nodes = contacts.nodes.slice(first, contacts.starts[k + 1])
    const history = emptyHistory(pair, nodes, times.length)
    const travel = new Float64Array(history.gap.length)
    const isBonded = pair.friction === Infinity
    for (let step = 0; step < times.length; step++) {
      const [force, motion] = [forces, motions].map((all) => row(all, step).subarray(2 * first))
      nodes.forEach(({ normal, area, gap }, i) => {
        const at = step * nodes.length + i
        const scale = contacts.scales[first + i]
        const pressing = force[2 * i] * scale
        const rubbing = force[2 * i + 1] * scale
        travel[at] = motion[2 * i + 1] / scale
        history.force[2 * step] += pressing * normal[0] + rubbing * normal[1]
        history.force[2 * step + 1] += pressing * normal[1] - rubbing * normal[0]
        if (!isBonded && force[2 * i] <= negligible) {
          history.gap[at] = Math.max(0, gapAtRest(pair, gap) + motion[2 * i] / scale)
          return
        }
        history.pressure[at] = pressing / area
        history.shear[at] = rubbing / area
        history.state[at] = isBonded || Math.abs(rubbing) < (1 - coneMargin) * pair.friction * pressing ? stick : slip
      })
    }
    fillAxis(nodes, history)
    addUpSlip(history, travel)
    return { pair, nodes, history, travel }
  })
}

function emptyHistory({ name, obstacle }: Pair, nodes: readonly ContactNode[], steps: number): PairHistory {
  const table = (): Float64Array => new Float64Array(steps * nodes.length)
  return {
    name,
    ...(obstacle && { obstacle }),
    position: Float64Array.from(nodes, ({ position }) => position),
    points: Float64Array.from(nodes.flatMap(({ at }) => at)),
    normals: Float64Array.from(nodes.flatMap(({ normal }) => normal)),
    pressure: table(),
    shear: table(),
    slip: table(),
    gap: table(),
    surfaceStress: table(),
    work: table(),
    state: new Int32Array(steps * nodes.length).fill(open),
    slipAmplitude: new Float64Array(nodes.length),
    force: new Float64Array(2 * steps),
    displacement: new Float64Array(2 * steps),
  }
}

/** At order 2, a node on the axis has no area. Its pressure is that of the even parabola through its side's others. */
function fillAxis(nodes: readonly ContactNode[], { pressure, shear, state }: PairHistory): void {
  nodes.forEach(({ area, side, place }, i) => {
    const inwards = place ? -1 : 1
    const [middle, end] = [nodes[i + inwards], nodes[i + 2 * inwards]]
    if (!middle || side.nodes.length < 3 || place === 2 || Math.abs(area) > 1e-2 * middle.area) return
    if (middle.node !== side.nodes[2] || nodes[i].at[0] > 1e-3 * middle.at[0]) return
    for (let at = i; at < pressure.length; at += nodes.length) {
      const near = pressure[at + inwards]
      const even = end ? (4 * near - pressure[at + 2 * inwards]) / 3 : near
      ;[pressure[at], shear[at], state[at]] = [even * near > 0 ? even : 0, 0, state[at + inwards]]
    }
  })
}

function addUpSlip(history: PairHistory, travel: Float64Array): void {
  const { length } = history.position
  for (let i = 0; i < length; i++) {
    let [sum, work, low, high] = [0, 0, 0, 0]
    for (let at = i; at < travel.length; at += length) {
      const moved = history.state[at] === slip ? travel[at] - (at < length ? 0 : travel[at - length]) : 0
      history.slip[at] = sum += moved
      history.work[at] = work += Math.abs(history.shear[at] * moved)
      low = Math.min(low, sum)
      high = Math.max(high, sum)
    }
    history.slipAmplitude[i] = (high - low) / 2
  }
}

/** Adds to the records what follows from the bodies' displacements, step by step. */
export class BodyRecorder {
  private readonly records: readonly PairRecord[]
  /** The volume that each node stands for, twice. */
  private readonly volumes: Float64Array
  /** By record and node. */
  private readonly gauges: SurfaceGauge[][]

  constructor(solid: Solid, records: readonly PairRecord[]) {
    this.records = records
    this.gauges = records.map(({ nodes }) => nodes.map((node) => surfaceGauge(solid, node)))
    const ones = new Float64Array(2 * solid.mesh.nodeCount).fill(1)
    this.volumes = records.length ? multiplyByElements(solid, volume, [ones])[0] : ones
  }

  add(state: BodyState): void {
    for (const [k, { pair, nodes, history }] of this.records.entries()) {
      const own = this.meanOf(pair.body, state.displacement)
      const other = pair.other ? this.meanOf(pair.other.body, state.displacement) : [0, 0]
      history.displacement.set([own[0] - other[0], own[1] - other[1]], 2 * state.index)
      nodes.forEach((node, i) => {
        const at = state.index * nodes.length + i
        history.surfaceStress[at] = surfaceStress(state, pair.body, node, this.gauges[k][i], history.pressure[at])
      })
    }
  }

  private meanOf({ firstNode, endNode }: Body, displacement: Float64Array): Point {
    let x = 0
    let y = 0
    let total = 0
    for (let at = 2 * firstNode; at < 2 * endNode; at += 2) {
      x += this.volumes[at] * displacement[at]
      y += this.volumes[at] * displacement[at + 1]
      total += this.volumes[at]
    }
    return [x / total, y / total]
  }
}

/** The stretch of the edge at a node is the sum of these weights times the motions of its chain along the tangent. */
interface SurfaceGauge {
  tangent: Point
  weights: number[]
}

function surfaceGauge({ mesh: { coordinates } }: Solid, { node, chain }: ContactNode): SurfaceGauge {
  const tangent = slopeAt(node, chain, coordinates, coordinates)
  return { tangent, weights: slopeWeights(node, chain, coordinates).map((weight) => weight / dot(tangent, tangent)) }
}

/** By Hooke's law, from the stretch of the edge and the pressure on it. No derivative across the edge is needed. */
function surfaceStress(
  { step, displacement }: BodyState,
  body: Body,
  own: ContactNode,
  { tangent, weights }: SurfaceGauge,
  pressure: number,
): number {
  const { solid, loading } = step
  const { node, chain, at, side } = own
  const { lambda, mu, beta = 0 } = solid.materials[body.index]
  let stretch = 0
  for (let k = 0; k < chain.length; k++) {
    const x = displacement[2 * chain[k]] - displacement[2 * node]
    const y = displacement[2 * chain[k] + 1] - displacement[2 * node + 1]
    stretch += weights[k] * (tangent[0] * x + tangent[1] * y)
  }
  const isRing = solid.plane === 'axisymmetric'
  const hoop = isRing ? (at[0] > axisTolerance * body.size ? displacement[2 * node] / at[0] : stretch) : 0
  const outward = tangentOf(tangent)
  const applied = loading.tractions.has(side) ? dot(tractionOn(loading, side, at, outward), outward) : 0
  const warming = beta * (loading.warming.get(body)?.(at[0], at[1]) ?? 0)
  const across = (applied - pressure + warming - lambda * (stretch + hoop)) / (lambda + 2 * mu)
  return applied - pressure + 2 * mu * (stretch - across)
}
