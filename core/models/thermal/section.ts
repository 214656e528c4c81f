import type { Mesh } from '../../common/mesh'
import { refuse, type Path } from '../../common/problems'
import { quote } from '../../expr/display'
import { SparseSymmetric } from '../../linalg/sparse'
import { ElementCursor } from '../solid/equations/cursor'
import { depthAt, type Solid } from '../solid/material'
import { toPlaneMesh } from '../solid/mesh/join'
import { findSides, locate } from '../solid/mesh/places'
import { gauss3 } from '../solid/quadrature'
import { referenceElements } from '../solid/reference'
import { jointsOf, sideSampler, type SideSampler } from './joints'
import { sum, type Face, type Network, type Stencil, type Zone } from './network'

/** A perfect contact has the resistance of this share of one element. */
const tightness = 1e-4
const leastShare = 0.01

/** How each body touches those before it. */
export interface Contact {
  resistance: number
  /** A typical one. */
  conductivity: number
}

/** The conduction matrix for a unit conductivity, and the points' volumes and loads. */
function assemble(solid: Solid, volume: Float64Array, load: Float64Array): SparseSymmetric {
  const { mesh } = solid
  const blocks = mesh.bodies.flatMap((body) => body.blocks)
  const matrix = SparseSymmetric.fromElements(
    mesh.nodeCount,
    blocks.map(({ type, nodes }) => ({ unknowns: nodes, perElement: referenceElements[type].size })),
  )
  const cursor = new ElementCursor(solid)
  const [local, shares, squares] = [81, 9, 9].map((length) => new Float64Array(length))
  for (let element = 0; element < mesh.count; element++) {
    cursor.enter(element)
    const { nodes, byX, byY, reference } = cursor
    const { size, type } = reference
    for (const each of [local, shares, squares]) each.fill(0)
    for (const sample of reference.fullRule) {
      cursor.moveTo(sample)
      for (let a = 0; a < size; a++) {
        const share = sample.values[a] * cursor.volume
        shares[a] += share
        squares[a] += share * sample.values[a]
        for (let b = 0; b < size; b++) local[a * size + b] += cursor.volume * (byX[a] * byX[b] + byY[a] * byY[b])
      }
    }
    // A node's volume is the integral of its shape function, kept positive. That of a quad8's corner is far below 0,
    // so those go by the integrals of the squares.
    const lumps = type === 'quad8' ? squares : squares.map((square, a) => Math.max(shares[a], leastShare * square))
    const scale = sum(shares) / sum(lumps)
    for (let a = 0; a < size; a++) {
      load[nodes[a]] += shares[a]
      volume[nodes[a]] += scale * lumps[a]
    }
    matrix.addElement(nodes.subarray(0, size), local)
  }
  return matrix
}

/** Plane or axisymmetric bodies. The entries of their finite-element conduction matrix are the links. */
export class Section implements Network {
  readonly size: number
  readonly node: Int32Array
  readonly x: Float64Array
  readonly y: Float64Array
  readonly volume: Float64Array
  readonly load: Float64Array
  readonly zones: Zone[]
  readonly from: Int32Array
  readonly to: Int32Array
  readonly conductance: Float64Array
  readonly tight: NonNullable<Network['tight']> = []
  readonly flowUnit: string
  private readonly sample: SideSampler

  constructor(
    private readonly solid: Solid,
    contacts: Contact[],
  ) {
    const { coordinates, nodeCount, carrier, bodies } = solid.mesh
    this.flowUnit = solid.plane === 'axisymmetric' ? 'W' : 'W/m'
    this.sample = sideSampler(coordinates, (x) => Math.max(depthAt(solid, x), 0))
    ;[this.x, this.y] = [0, 1].map((axis) => new Float64Array(nodeCount).map((_, i) => coordinates[2 * i + axis]))
    ;[this.volume, this.load] = [0, 1].map(() => new Float64Array(nodeCount))
    this.node = new Int32Array(nodeCount)
    let size = 0
    for (const { firstNode, endNode, index } of bodies)
      for (let point = firstNode; point < endNode; point++)
        this.node[point] = carrier[point] === point || contacts[index].resistance ? size++ : this.node[carrier[point]]
    this.size = size

    const [from, to, conductance]: number[][] = [[], [], []]
    const link = (a: number, b: number, value: number): void => {
      if (!value || this.node[a] === this.node[b]) return
      from.push(a)
      to.push(b)
      conductance.push(value)
    }
    const isDrawnOnly = bodies.some(({ fan }) => fan)
    const matrix = isDrawnOnly ? undefined : assemble(solid, this.volume, this.load)
    if (!matrix) this.volume.fill(1)
    this.zones = bodies.map(({ firstNode, endNode }) => {
      const firstLink = from.length
      for (let a = firstNode; matrix && a < endNode; a++)
        for (let p = matrix.pattern.starts[a] + 1; p < matrix.pattern.starts[a + 1]; p++)
          link(a, matrix.pattern.entries[p], -matrix.values[p])
      return { first: firstNode, end: endNode, firstLink, endLink: from.length }
    })
    for (const body of matrix ? bodies.slice(1) : []) {
      const { resistance } = contacts[body.index]
      const best = Math.max(...contacts.slice(0, body.index + 1).map(({ conductivity }) => conductivity))
      const joints = jointsOf(body, bodies.slice(0, body.index), this.sample, ({ bonded }) => !!bonded && !resistance)
      if (resistance && !joints.length)
        refuse(
          [...body.path, 'resistance'],
          'This body touches none that is listed before it. Give the resistance to the later of the two.',
        )
      const firstLink = from.length
      for (const { area, weights, length } of joints) {
        const [terms, stiffness] = [[...weights], 1 / (area * (resistance || (tightness * length) / best))]
        terms.forEach(([a, ofA], i) => terms.slice(0, i).forEach(([b, ofB]) => link(a, b, -stiffness * ofA * ofB)))
      }
      if (!resistance && joints.length) this.tight.push({ zone: body.index, firstLink, endLink: from.length })
    }
    this.from = Int32Array.from(from)
    this.to = Int32Array.from(to)
    this.conductance = Float64Array.from(conductance)
  }

  face(on: string, path: Path): Face {
    const sides = findSides(this.solid.mesh, on, path)
    const areas = new Map<number, number>()
    for (const side of sides)
      for (const [s, weight] of gauss3) {
        const { values, area } = this.sample(side, (s + 1) / 2)
        side.nodes.forEach((point, a) => areas.set(point, (areas.get(point) ?? 0) + (values[a] * area * weight) / 2))
      }
    const size = this.solid.mesh.bodies[0].size
    if (
      this.solid.plane === 'axisymmetric' &&
      sides.every(({ curve }) => !curve.arc && curve.from[0] + curve.to[0] < 1e-9 * size)
    )
      refuse(path, `${quote(on)} lies on the axis, which has no area. Choose another edge.`)
    const key = sides.map(({ nodes }) => `${nodes[0]}-${nodes[1]}`).join(' ')
    return { key, points: Int32Array.from(areas.keys()), areas: Float64Array.from(areas.values()) }
  }

  locate(at: number[], body: string | undefined, path: Path): () => Stencil {
    if (at.length < 2) refuse([...path, 'at'], 'A point in a body has two coordinates. Give [x, y].')
    const { nodes: points, weights } = locate(this.solid.mesh, { at: [at[0], at[1]], body }, path)
    return () => ({ points, weights })
  }

  mesh(): Mesh {
    return toPlaneMesh(this.solid.mesh, this.solid.plane, 1)
  }
}
