import { formatCount } from '../../../common/numbers'
import { refuse } from '../../../common/problems'
import { curveLength, type Point } from '../../../geometry'
import { cross } from '../../../geometry/segment'
import type { Freedoms } from '../equations/freedoms'
import { parallel } from '../equations/restraints'
import { depthAt, type Solid } from '../material'
import { addGauge, gaugeAlong, readGauges, type Gauge } from './gauge'
import type { Terms } from './mortar'
import { contactNodes, type ContactNode } from './nodes'
import type { Pair } from './pairs'

export const maxContactNodes = 4000

export const tangentOf = ([x, y]: Point): Point => [y, -x]

/**
 * The nodes of all contacts, pair after pair, and the map B from the bodies' displacements to their normal and
 * tangential motions. B is scaled by the root of each node's stiffness, as the solvers want it.
 */
export class Interface {
  readonly nodes: ContactNode[]
  /** Where each pair's nodes start, then the total. */
  readonly starts = [0]
  /** By node: a length times it is a solver's motion, and a solver's force times it is a force. */
  readonly scales: Float64Array
  readonly gauges: Gauge[]
  /** By node: whether the supports leave it no motion along its normal. */
  readonly isPinned: boolean[]

  constructor(solid: Solid, pairs: readonly Pair[], freedoms: Freedoms) {
    const lists = pairs.map((pair) => contactNodes(solid, pair))
    for (const list of lists) this.starts.push(this.starts[this.starts.length - 1] + list.length)
    this.nodes = lists.flat()
    if (this.nodes.length > maxContactNodes) {
      const [count, limit] = [this.nodes.length, maxContactNodes].map(formatCount)
      const cure = 'Shorten their edges to where they can touch, or coarsen the mesh there.'
      refuse(['model', 'contacts'], `The contacts have ${count} nodes, and the limit is ${limit}. ${cure}`)
    }
    const owners = this.byNode(pairs)
    this.scales = Float64Array.from(this.nodes, (node, i) => Math.sqrt(stiffnessAt(solid, owners[i], node)))
    const isHeld = (node: number, direction: Point): boolean => {
      const held = freedoms.held.get(solid.mesh.carrier[node])?.independent.filter(({ tie }) => tie === undefined) ?? []
      return held.length > 1 || held.some((own) => Math.abs(cross(own.direction, direction)) < parallel)
    }
    this.isPinned = this.nodes.map(({ terms, normal }) => [...terms.keys()].every((node) => isHeld(node, normal)))
    this.gauges = this.nodes.flatMap((node, i) => {
      const tangent = tangentOf(node.normal)
      const twins = twinsOf(owners[i], node)
      // Where supports hold both edges, as on a line of symmetry, an average would feign a slip.
      const along = twins && [...twins.keys()].every((own) => isHeld(own, tangent)) ? twins : node.terms
      const scaled = ([x, y]: Point): Point => [this.scales[i] * x, this.scales[i] * y]
      return [gaugeAlong([...node.terms], scaled(node.normal)), gaugeAlong([...along], scaled(tangent))]
    })
  }

  /** Repeats each pair's item for its nodes. */
  byNode<Item>(items: readonly Item[]): Item[] {
    return items.flatMap((item, k) => new Array<Item>(this.starts[k + 1] - this.starts[k]).fill(item))
  }

  /** B·u */
  motionOf(displacement: Float64Array, into?: Float64Array): Float64Array {
    return readGauges(this.gauges, displacement, into)
  }

  /** Adds Bᵀ·λ. */
  addForces(amounts: Float64Array, forces: Float64Array): void {
    for (let entry = 0; entry < amounts.length; entry++)
      if (amounts[entry]) addGauge(this.gauges[entry], amounts[entry], forces)
  }
}

/** The node less the one straight across from it, if there is one. */
function twinsOf({ other }: Pair, { node, on }: ContactNode): Terms | undefined {
  if (!other || !on || Math.min(on.t, 1 - on.t) > 1e-6) return undefined
  return new Map([
    [node, 1],
    [other.sides[on.curve].nodes[Math.round(on.t)], -1],
  ])
}

/** In two dimensions, the stiffness of a node does not depend on the size of its elements. */
function stiffnessAt(solid: Solid, { body, other }: Pair, { at, side }: ContactNode): number {
  const compliance = 1 / solid.materials[body.index].E + (other ? 1 / solid.materials[other.body.index].E : 0)
  return depthAt(solid, Math.max(at[0], curveLength(side.curve) / 4)) / compliance
}
