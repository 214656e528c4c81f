import type { Path } from './problems'

/**
 * All that is needed to draw a field, without the case. Every `Float64Array` in a mesh is geometry, which
 * may vary with the parameters; all else is topology, which a vademecum needs to be the same in each solve.
 */
export type Mesh = BeamMesh | PlaneMesh

export interface BeamMesh {
  kind: 'beam'
  /** Ascending positions of the points that carry values. They lie close enough to be joined by lines. */
  x: Float64Array
  parts: BeamPart[]
}

export type BeamPart = BeamStretch | BeamDisc | BeamMarker

export interface BeamStretch {
  role: 'segment' | 'sleeve'
  path: Path
  /** `unspecified` is a section given by its stiffness alone. */
  shape: 'round' | 'rectangle' | 'I' | 'channel' | 'box' | 'unspecified'
  /** The first and last index into `x`. */
  points: [first: number, last: number]
  /** Round: outer and inner diameter. Rectangle: height (along u) and width. Unspecified: zeros.
   * I, channel and box: height, width, and the thicknesses of the flanges and of each web. */
  sizes: Float64Array
  /** The sizes at its right end, where it tapers. */
  endSizes?: Float64Array
}

export interface BeamDisc {
  role: 'disc'
  path: Path
  /** Position, width, outer and inner diameter. The last three are zeros for a disc given by its inertia. */
  sizes: Float64Array
}

export interface BeamMarker {
  role: 'clamped' | 'pinned' | 'link' | 'unbalance' | 'load' | 'lineLoad' | 'gravity' | 'foundation' | 'probe'
  path: Path
  /** The position; for a load or gravity, also its sizes along u and v at t = 0. What is spread has a row of markers. */
  sizes: Float64Array
}

/** Corners anticlockwise, then the mid-side nodes from the first side on, then any centre node. */
export type ElementType = 'tri3' | 'tri6' | 'quad4' | 'quad8' | 'quad9'

export interface ElementBlock {
  type: ElementType
  /** Node indices, element after element. */
  nodes: Int32Array
}

export interface NamedEdge {
  body: string
  name: string
  /** Three for each element side: its start, its end and its mid-side node (−1 if none). The body lies on the left. */
  sides: Int32Array
}

export interface PlaneMesh {
  kind: 'plane'
  plane: 'strain' | 'stress' | 'axisymmetric'
  /** One entry. */
  thickness: Float64Array
  /** x and y, node after node. */
  coordinates: Float64Array
  bodies: { name: string; blocks: ElementBlock[] }[]
  edges?: NamedEdge[]
}
