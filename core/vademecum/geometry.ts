import type { Mesh } from '../common/mesh'

/** The arrays of a mesh that may vary with the parameters, in the order in which a vademecum joins them. */
export function geometryOf(mesh: Mesh): Float64Array[] {
  return mesh.kind === 'beam' ? [mesh.x, ...mesh.parts.map(({ sizes }) => sizes)] : [mesh.thickness, mesh.coordinates]
}

/** The same topology, with views of `geometry` as its arrays. */
export function withGeometry(mesh: Mesh, geometry: Float64Array): Mesh {
  let end = 0
  const next = ({ length }: Float64Array): Float64Array => geometry.subarray(end, (end += length))
  if (mesh.kind === 'plane') return { ...mesh, thickness: next(mesh.thickness), coordinates: next(mesh.coordinates) }
  return { ...mesh, x: next(mesh.x), parts: mesh.parts.map((part) => ({ ...part, sizes: next(part.sizes) })) }
}
