import { SolveError } from '../../../common/problems'
import { referenceOf } from '../elements'
import type { Body, SolidMesh } from '../mesh/join'
import { PatchFit } from './patch-fit'

const mostRings = 3

/** The nodes of the rings of elements around a vertex. */
export class Patch {
  readonly nodes: Int32Array
  count = 0
  private readonly mesh: SolidMesh
  /** For each node, the vertex whose patch last took it in. */
  private readonly takenBy: Int32Array
  private grown = 0

  constructor(mesh: SolidMesh) {
    this.mesh = mesh
    this.nodes = new Int32Array(mesh.nodeCount)
    this.takenBy = new Int32Array(mesh.nodeCount).fill(-1)
  }

  start(vertex: number): void {
    this.nodes[0] = this.takenBy[vertex] = vertex
    this.count = 1
    this.grown = 0
  }

  grow(): void {
    const { nodes, takenBy } = this
    const { elementsAt, starts, items } = this.mesh
    for (const end = this.count; this.grown < end; this.grown++) {
      const node = nodes[this.grown]
      for (let k = elementsAt.starts[node]; k < elementsAt.starts[node + 1]; k++) {
        const element = elementsAt.items[k]
        for (let at = starts[element]; at < starts[element + 1]; at++) {
          if (takenBy[items[at]] === nodes[0]) continue
          takenBy[items[at]] = nodes[0]
          nodes[this.count++] = items[at]
        }
      }
    }
  }
}

/**
 * Polynomial-preserving recovery: around each vertex, a polynomial one degree above the elements' is fitted to the
 * displacements. Gives ∂u/∂x, ∂u/∂y, ∂v/∂x and ∂v/∂y for each node. No patch reaches into another body.
 */
export function recoverGradient(mesh: SolidMesh, displacement: Float64Array): Float64Array {
  const gradient = new Float64Array(4 * mesh.nodeCount)
  const shares = new Int32Array(mesh.nodeCount)
  const patch = new Patch(mesh)
  for (const body of mesh.bodies) {
    const fit = new PatchFit(referenceOf(mesh, body.firstElement).order === 1 ? 2 : 3, mesh.coordinates, displacement)
    const add = (node: number): void => {
      fit.addGradient(node, gradient)
      shares[node]++
    }
    const firstRings = ringsOf(mesh, body)
    for (let vertex = body.firstNode; vertex < body.endNode; vertex++) {
      if (!firstRings[vertex]) continue
      patch.start(vertex)
      fitAround(patch, fit, firstRings[vertex])
      add(vertex)
      eachNodeBeside(mesh, vertex, add)
    }
  }
  for (let k = 0; k < gradient.length; k++) gradient[k] /= shares[k >> 2]
  return gradient
}

/** The rings that a patch starts with: one inside, two where it is one-sided, and none for a node that is no vertex. */
export function ringsOf(mesh: SolidMesh, body: Body): Uint8Array {
  const rings = new Uint8Array(body.endNode)
  for (let element = body.firstElement; element < body.endElement; element++) {
    const { corners } = referenceOf(mesh, element)
    for (let a = 0; a < corners; a++) rings[mesh.items[mesh.starts[element] + a]] = 1
  }
  for (const { nodes } of body.boundary) rings[nodes[0]] = 2
  return rings
}

function fitAround(patch: Patch, fit: PatchFit, firstRings: number): void {
  let near = 0
  for (let rings = 1; rings <= mostRings; rings++) {
    patch.grow()
    if (rings === 1) near = patch.count
    if (rings >= firstRings && patch.count > fit.terms && fit.fit(patch.nodes, patch.count, near, false)) return
  }
  if (!fit.fit(patch.nodes, patch.count, patch.count, true))
    throw new SolveError('The elements are too distorted to give stresses.')
}

/** The mid-side nodes next to a vertex, and the centres of its elements. */
export function eachNodeBeside(mesh: SolidMesh, vertex: number, visit: (node: number) => void): void {
  const { elementsAt, starts, items } = mesh
  for (let k = elementsAt.starts[vertex]; k < elementsAt.starts[vertex + 1]; k++) {
    const at = starts[elementsAt.items[k]]
    const { corners, order, size } = referenceOf(mesh, elementsAt.items[k])
    for (let a = 0; a < corners && order === 2; a++) {
      if (items[at + a] !== vertex) continue
      visit(items[at + corners + a])
      visit(items[at + corners + ((a + corners - 1) % corners)])
      if (size === 9) visit(items[at + 8])
    }
  }
}
