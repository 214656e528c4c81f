import type { Point } from '../../../geometry'
import { distance } from '../../../geometry/segment'
import { listAt, pointOf, sizeOf } from '../elements'
import type { Loading } from '../equations/loads'
import type { Reactions } from '../equations/reactions'
import type { SolidMesh } from '../mesh/join'
import { formatPoint } from '../mesh/places'
import type { ErrorEstimate } from './error'

/** A place where the stress of the exact solution has no bound. */
export interface Singularity {
  at: Point
  /** Such as "a sharp inner corner at (0, 0)". */
  name: string
  /** How far the mesh smears it. */
  reach: number
  /** Under a force, the displacement has no bound either; on a support, the rest of the body's has none. */
  cause: 'corner' | 'force' | 'support'
}

/** A corner counts where the elements at it disagree on the stress by more than this: else the loads pass it by. */
const leastDisagreement = 0.003

/** A support at a point counts if it carries more than `leastForce`. */
export function findSingularities(
  mesh: SolidMesh,
  corners: ReadonlyMap<number, string>,
  { pointForces }: Loading,
  reactions: Reactions,
  leastForce: number,
  { errors, energies, overall }: ErrorEstimate,
): Singularity[] {
  const describe = (
    at: Point,
    name: string,
    elements: Iterable<number>,
    cause: Singularity['cause'],
  ): Singularity[] => {
    const around = [...elements]
    const total = (of: Float64Array): number => around.reduce((sum, element) => sum + of[element], 0)
    if (overall < 1e-4 * leastDisagreement || total(errors) <= leastDisagreement ** 2 * total(energies)) return []
    const reach = 1.3 * Math.max(...around.map((element) => sizeOf(mesh, element)))
    return [{ at, name: `${name} at ${formatPoint(at)}`, reach, cause }]
  }
  const atNode = (node: number, name: string, cause: Singularity['cause']): Singularity[] =>
    describe(pointOf(mesh.coordinates, node), name, listAt(mesh.elementsAt, node), cause)
  return [
    ...pointForces.flatMap(({ at, location, force }) =>
      force.some(Boolean) ? describe(at, 'a point force', [location.element], 'force') : [],
    ),
    ...[...reactions].flatMap(([{ node, on, holder }, force]) =>
      !on && holder.role === 'support' && Math.abs(force) > leastForce
        ? atNode(node, 'a point support', 'support')
        : [],
    ),
    ...[...corners].flatMap(([node, name]) => atNode(node, name, 'corner')),
  ]
}

/** The nearest singularity that the mesh smears over this point. */
export function singularityNear(singularities: readonly Singularity[], point: Point): Singularity | undefined {
  const near = singularities.filter(({ at, reach }) => distance(at, point) <= reach)
  return near.sort((a, b) => distance(a.at, point) - distance(b.at, point))[0]
}
