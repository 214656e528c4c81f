import type { Mesh } from '../../common/mesh'
import type { Path } from '../../common/problems'

/** The points and links of one layer or body. */
export interface Zone {
  first: number
  end: number
  firstLink: number
  endLink: number
}

export interface Face {
  /** Equal for two names of one face. */
  key: string
  points: Int32Array
  areas: Float64Array
}

/** The points whose weighted temperatures make that of a place. */
export interface Stencil {
  points: ArrayLike<number>
  weights: ArrayLike<number>
  /** Set where a moving face has passed the place. */
  outside?: boolean
}

/**
 * A mesh as heat capacities at points, joined by links. Each point lies in one zone. Points in perfect contact share a
 * node, which has one temperature. A plane model is one unit deep, and a flat wall has a unit area.
 */
export interface Network {
  /** The number of nodes. */
  size: number
  node: Int32Array
  x: Float64Array
  /** Of bodies only. */
  y?: Float64Array
  volume: Float64Array
  /** The volume whose source a point takes. */
  load: Float64Array
  zones: Zone[]
  /** The points of each link. After the zones' links come those of contacts. */
  from: Int32Array
  to: Int32Array
  /** Per unit conductivity within a zone. */
  conductance: Float64Array
  /** The links of each body's perfect contacts. Their conductance follows the best conductivity up to that body. */
  tight?: { zone: number; firstLink: number; endLink: number }[]
  /** Of a moving mesh: the volume that the middle of each link sweeps in unit time, and the way to move it all. */
  motion?: { sweep: Float64Array; moveTo(time: number): string | undefined }
  /** That of the heat flow through a face. */
  flowUnit: string
  face(on: string, path: Path): Face
  /** `path` is the probe's. The stencil follows a moving mesh. */
  locate(at: number[], body: string | undefined, path: Path): () => Stencil
  mesh(): Mesh
}

/** Of shift·I − J, with J as it stands when it factors. */
export interface LinearSolver {
  /** Of a wall, as `Chain` takes them. */
  chainFactors?: Float64Array
  factor(shift: number): boolean
  solve(block: Float64Array, columns: number): void
}

/**
 * Adds what the links of one layer of a wall carry with these conductivities to its nodes.
 * A layer's points, nodes and links each run in a row, so nothing is looked up.
 */
export function conductLayer(
  { node, conductance }: Network,
  { first, end, firstLink }: Zone,
  k: Float64Array,
  T: Float64Array,
  into: Float64Array,
): void {
  let at = node[first]
  let lastK = k[first]
  let lastT = T[first]
  let lastFlow = 0
  for (let point = first + 1, link = firstLink; point < end; point++, link++) {
    const ownK = k[point]
    const ownT = T[point]
    const flow = 0.5 * conductance[link] * (lastK + ownK) * (ownT - lastT)
    into[at++] += flow - lastFlow
    lastK = ownK
    lastT = ownT
    lastFlow = flow
  }
  into[at] -= lastFlow
}

export const sum = (values: Float64Array): number => values.reduce((total, value) => total + value, 0)
