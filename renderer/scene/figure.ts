export type Vector = [x: number, y: number, z: number]

export interface Box {
  low: Vector
  high: Vector
}

/** A turn about the y axis, then a shift along z. */
export interface Placement {
  turn: number
  shift: number
  /** For a flat end of a closed solid: the sign of its own z that points outwards. It is hidden from the other side. */
  facing?: number
}

export const inPlace: Placement = { turn: 0, shift: 0 }

/** Triangles that follow a field. The figure rewrites `positions`, `normals` and `values` in place. */
export interface Surface {
  readonly triangles: Uint32Array
  /** Fewer triangles on the same vertices, for a large surface in motion. */
  readonly draft: Uint32Array
  /** Pairs of vertices along sharp edges. */
  readonly edges: Uint32Array
  /** Pairs of vertices along the elements' sides. */
  readonly meshLines: Uint32Array
  /** It is drawn once at each of these. */
  readonly placements: readonly Placement[]
  readonly rest: Float32Array
  readonly positions: Float32Array
  readonly normals: Float32Array
  readonly values: Float32Array
}

/** A mesh as a solid, in the model's own units. It knows nothing of WebGL. */
export interface Figure {
  readonly surfaces: readonly Surface[]
  /** Rigid obstacles, which neither move nor take colour. */
  readonly fixtures?: readonly Surface[]
  /** Of the body at rest. */
  readonly bounds: Box
  /** Where the picture departs from the model, in words. */
  readonly notes: readonly string[]
  /** `displacement` runs by point and then component. */
  deform(displacement: Float64Array, scale: number): void
  paint(values: Float64Array): void
  /** Where the place of this entry of the painted values is now. */
  positionOf(entry: number): Vector
  /** The model's coordinates of a point of a surface at rest. */
  coordinatesOf(rest: Vector): number[]
}

export function blankSurface(
  vertices: number,
  topology: Pick<Surface, 'triangles' | 'edges' | 'meshLines' | 'placements'> & { draft?: Uint32Array },
): Surface {
  const triples = (): Float32Array => new Float32Array(3 * vertices)
  return {
    draft: new Uint32Array(0),
    ...topology,
    rest: triples(),
    positions: triples(),
    normals: triples(),
    values: new Float32Array(vertices),
  }
}

/** Joins two rows of `count` vertices, which start at `a` and `b`. */
export function joinRows(triangles: number[], a: number, b: number, count: number): void {
  for (let i = 0; i + 1 < count; i++) triangles.push(a + i, a + i + 1, b + i, a + i + 1, b + i + 1, b + i)
}

export function placed([x, y, z]: Vector, { turn, shift }: Placement): Vector {
  const [cos, sin] = [Math.cos(turn), Math.sin(turn)]
  return [cos * x + sin * z, y, cos * z - sin * x + shift]
}

export function boundsOf(positions: Float32Array): Box {
  const low: Vector = [Infinity, Infinity, Infinity]
  const high: Vector = [-Infinity, -Infinity, -Infinity]
  for (let i = 0; i < positions.length; i++) {
    low[i % 3] = Math.min(low[i % 3], positions[i])
    high[i % 3] = Math.max(high[i % 3], positions[i])
  }
  return { low, high }
}

export function longestSide({ low, high }: Box): number {
  return Math.max(high[0] - low[0], high[1] - low[1], high[2] - low[2])
}
