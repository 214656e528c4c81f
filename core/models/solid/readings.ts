import type { Point } from '../../geometry'
import { distance } from '../../geometry/segment'
import { maxAbs } from '../../linalg'
import type { Reading } from '../refined'
import { listAt, pointOf, sizeOf } from './elements'
import { resultant } from './equations/reactions'
import { interpolate } from './locate'
import type { Solid } from './material'
import { bodyOfNode, type Body } from './mesh/join'
import { nodesOf, type Target } from './probes'
import type { PointField } from './schema'
import type { Solution } from './solution'
import { sum } from './stress/error'
import { measure, type StressField } from './stress/measures'
import { singularityNear, type Singularity } from './stress/singularities'

export interface SolidReading extends Reading {
  body?: Body
  /** A singularity within an element's reach, which spoils the value on this mesh. */
  near?: Singularity
}

export const isStress = (field: PointField): field is StressField =>
  field !== 'ux' && field !== 'uy' && field !== 'displacement'

/** The value at a node of nodal fields. */
export function fieldValue(
  { plane }: Solid,
  field: PointField,
  displacement: Float64Array,
  stress: Float64Array,
  node: number,
  at: Point,
): number {
  if (isStress(field)) return measure(field, plane, stress, 4 * node, at)
  const [ux, uy] = pointOf(displacement, node)
  return field === 'ux' ? ux : field === 'uy' ? uy : Math.hypot(ux, uy)
}

/** Reads probes off a solution. */
export class Reader {
  private readonly solution: Solution
  private readonly typicalStress: number
  private readonly typicalDisplacement: number
  private readonly meanSize: number

  constructor(solution: Solution) {
    const { solid, estimate } = solution
    this.solution = solution
    const compliance = solid.mesh.bodies.map(
      ({ index, firstElement, endElement }) =>
        sum(estimate.volumes.subarray(firstElement, endElement)) / solid.materials[index].E,
    )
    this.typicalStress = Math.sqrt(estimate.energy / compliance.reduce((a, b) => a + b))
    this.typicalDisplacement = maxAbs(solution.displacement)
    this.meanSize = Math.sqrt(solid.mesh.bodies.reduce((area, { size }) => area + size ** 2, 0) / solid.mesh.count)
  }

  read(target: Target): SolidReading {
    if (target.kind === 'point') return this.atPoint(target.field, target.body, target.at)
    if (target.kind === 'extreme') return this.extreme(target.field, target.sign, target.nodes)
    const { reactions, grossForce } = this.solution
    return {
      value: resultant(reactions, target.restraints)[target.axis],
      unit: 'N',
      typical: grossForce / 2,
      size: this.meanSize,
    }
  }

  peakStress(): SolidReading {
    return this.extreme('vonMises', 1, nodesOf(this.solution.solid.mesh.bodies))
  }

  private atPoint(field: PointField, body: Body, at: Point): SolidReading {
    const { displacement, stress, solid } = this.solution
    const location = body.locator().nearest(...at)
    const local = (nodal: Float64Array, stride: number): Float64Array =>
      new Float64Array(stride).map((_, k) => interpolate(location, nodal, stride, k))
    const value = fieldValue(solid, field, local(displacement, 2), local(stress, 4), 0, at)
    return this.describe(field, value, body, at, sizeOf(solid.mesh, location.element), 1e-5 * body.size)
  }

  private extreme(field: PointField, sign: number, nodes: Iterable<number>): SolidReading {
    const { displacement, stress, solid } = this.solution
    const { mesh } = solid
    let [best, most] = [0, -Infinity]
    for (const node of nodes) {
      const value = sign * fieldValue(solid, field, displacement, stress, node, pointOf(mesh.coordinates, node))
      if (value > most) [best, most] = [node, value]
    }
    const size = Math.max(...Array.from(listAt(mesh.elementsAt, best), (element) => sizeOf(mesh, element)))
    return this.describe(field, sign * most, bodyOfNode(mesh, best), pointOf(mesh.coordinates, best), size, Infinity)
  }

  /** An extreme follows a singularity that it lies near; a fixed point is on one only `within` this distance. */
  private describe(
    field: PointField,
    value: number,
    body: Body,
    at: Point,
    size: number,
    within: number,
  ): SolidReading {
    const { singularities } = this.solution
    const near = singularityNear(
      singularities.filter(({ cause }) => isStress(field) || cause === 'force'),
      at,
    )
    const singularity = near && distance(near.at, at) <= within ? near.name : undefined
    const [unit, typical] = isStress(field) ? ['Pa', this.typicalStress] : ['m', this.typicalDisplacement]
    return { value, unit, typical, size, at, body, near, singularity }
  }
}
