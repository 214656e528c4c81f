import { formatCount } from '../../common/numbers'
import type { ElementType } from '../../common/mesh'
import { refuse } from '../../common/problems'
import { MAX_COORDINATE, MAX_ELEMENTS } from '../limits'
import { Omissions } from '../notes'

const MAX_NODES = 5 * MAX_ELEMENTS

export interface RawElement {
  type: ElementType
  nodes: number[]
  /** As the file knows it. */
  label: number | string
  /** The elements of one surface are numbered the same way round. */
  surface: number
}

export interface RawSide {
  from: number
  to: number
  /** The element that has this side, where the file says so. */
  element?: number
  /** Counts only if no other element has it. */
  ifFree?: boolean
}

/** A mesh as a file states it, unchecked. Nodes and elements are known by their index. */
export class RawMesh {
  /** x, y and z, node after node. */
  readonly positions: number[] = []
  readonly elements: RawElement[] = []
  readonly edges = new Map<string, RawSide[]>()
  /** No set has a node twice. */
  readonly nodeSets = new Map<string, number[]>()
  readonly groups = new Map<string, number[]>()
  readonly omissions = new Omissions()

  addNode(label: number, x: number, y: number, z: number): number {
    if (this.positions.length >= 3 * MAX_NODES)
      refuse([], `The mesh passes the limit of ${formatCount(MAX_NODES)} nodes.`)
    if (!(Math.abs(x) + Math.abs(y) + Math.abs(z) < MAX_COORDINATE)) {
      refuse([], `A coordinate of node ${label} is not finite, or is too large.`)
    }
    return this.positions.push(x, y, z) / 3 - 1
  }

  addElement(element: RawElement): number {
    if (this.elements.length >= MAX_ELEMENTS)
      refuse([], `The mesh passes the limit of ${formatCount(MAX_ELEMENTS)} elements.`)
    return this.elements.push(element) - 1
  }
}

export function refuseSolid(count: number, kind: string): never {
  refuse(
    [],
    `The mesh is 3D: it has ${formatCount(count)} ${kind}. Mesh a plane section with triangles or quadrilaterals.`,
  )
}
