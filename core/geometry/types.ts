import type { ElementBlock } from '../common/mesh'

export type Point = readonly [x: number, y: number]

export type Box = readonly [x0: number, y0: number, x1: number, y1: number]

/** Runs from `from` to the next piece's `from`. */
export interface Piece {
  from: Point
  /** Pieces that share a name form one edge. */
  name?: string
  /** Makes the piece an arc: the shorter way round, or anticlockwise for a half circle. */
  centre?: Point
  /** The radius of a tangent arc that rounds the corner at `from`. Zero leaves it sharp. */
  fillet?: number
  /** The edge that the fillet belongs to. Without it, the fillet joins its two neighbours if they share a name. */
  filletName?: string
}

/** A hole's `name` covers its whole boundary, besides any names that its pieces have. */
export type Hole = { name?: string } & (
  | { circle: readonly [x: number, y: number, radius: number]; outline?: undefined }
  | { outline: readonly Piece[]; circle?: undefined }
)

/** Outlines are closed, and run either way round. */
export interface Region {
  outline: readonly Piece[]
  holes?: readonly Hole[]
}

export type Refinement = { on: string; size: number } | { at: Point; radius: number; size: number }

export interface Sizing {
  /** The length of an element's side, away from refinements, tight arcs and narrow ligaments. */
  size: number
  /** 2 unless given. */
  order?: 1 | 2
  refine?: readonly Refinement[]
  /** For adaptive refinement: the size wanted at a place, where that is below the size that applies without it. */
  sizeAt?: (x: number, y: number) => number
  /** Each of these gets a corner node, on the boundary or inside. Those outside the body are ignored. */
  points?: readonly Point[]
  /** Lowers the limit on elements, as for a preview. */
  maxElements?: number
}

/** Sides of elements, each running with its element on the left. */
export interface MeshEdge {
  nodesPerSide: 2 | 3
  /** Start, end, then any mid-side node, side after side. */
  nodes: Int32Array
  /** The element of each side. */
  elements: Int32Array
}

/** Every node is used, every element is anticlockwise, and all are of one order. Elements count on through the blocks. */
export interface BodyMesh {
  /** x and y, node after node. */
  coordinates: Float64Array
  blocks: ElementBlock[]
  edges: Map<string, MeshEdge>
  /** From files only: named points and node sets. */
  nodeSets: Map<string, Int32Array>
  /** From files only: named sets of elements. */
  groups: Map<string, Int32Array>
}
