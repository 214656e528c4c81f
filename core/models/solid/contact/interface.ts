import { refuse } from '../../../common/problems'
import { curveLength, type Point } from '../../../geometry'
import { cross } from '../../../geometry/segment'
import type { Freedoms } from '../equations/freedoms'
import { parallel } from '../equations/restraints'
import { depthAt, type Solid } from '../material'
import type { Terms } from './mortar'
import { contactNodes, type ContactNode } from './nodes'
import type { Pair } from './pairs'

export const maxContactNodes = 4000

export const tangentOf = ([x, y]: Point): Point => [y, -x]

/** A relative displacement along a direction. */
interface Gauge {
  nodes: Int32Array
  weights: Float64Array
  direction: Point
}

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
      const [count, limit] = [this.nodes.length, maxContactNodes].map((number) => number.toLocaleString('en'))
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
      return [gaugeOf(node.terms, node.normal, this.scales[i]), gaugeOf(along, tangent, this.scales[i])]
    })
  }

  /** Repeats each pair's item for its nodes. */
  byNode<Item>(items: readonly Item[]): Item[] {
    return items.flatMap((item, k) => new Array<Item>(this.starts[k + 1] - this.starts[k]).fill(item))
  }

  /** B·u */
  motionOf(displacement: Float64Array, into: Float64Array = new Float64Array(this.gauges.length)): Float64Array {
    for (let entry = 0; entry < this.gauges.length; entry++) {
      const { nodes, weights, direction } = this.gauges[entry]
      let x = 0
      let y = 0
      for (let k = 0; k < nodes.length; k++) {
        x += weights[k] * displacement[2 * nodes[k]]
        y += weights[k] * displacement[2 * nodes[k] + 1]
      }
      into[entry] = direction[0] * x + direction[1] * y
    }
    return into
  }

  /** Adds Bᵀ·λ. */
  addForces(amounts: Float64Array, forces: Float64Array): void {
    for (let entry = 0; entry < amounts.length; entry++)
      if (amounts[entry]) this.addForce(entry, amounts[entry], forces)
  }

  /** Adds the nodal forces of one entry of λ. */
  addForce(entry: number, amount: number, forces: Float64Array): void {
    const { nodes, weights, direction } = this.gauges[entry]
    for (let k = 0; k < nodes.length; k++) {
      forces[2 * nodes[k]] += amount * weights[k] * direction[0]
      forces[2 * nodes[k] + 1] += amount * weights[k] * direction[1]
    }
  }
}

function gaugeOf(terms: Terms, direction: Point, scale: number): Gauge {
  const weights = Float64Array.from(terms.values(), (weight) => scale * weight)
  return { nodes: Int32Array.from(terms.keys()), weights, direction }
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
