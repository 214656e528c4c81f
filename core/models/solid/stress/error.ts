import { ElementCursor } from '../equations/cursor'
import type { Loading } from '../equations/loads'
import { applyHooke, energyOf, type Material, type Solid } from '../material'

/** The Zienkiewicz–Zhu estimate: the elements' own stresses against the recovered ones, in the energy norm. */
export interface ErrorEstimate {
  /** As a fraction of the solution's norm. */
  overall: number
  /** By element: the squares of the error's and of the solution's norm, and the volume. */
  errors: Float64Array
  energies: Float64Array
  volumes: Float64Array
  /** The square of the solution's norm, kept above what rounding alone gives a body without stress. */
  energy: number
  /** Whether all of the stress is rounding, as in free expansion or a rigid motion. */
  isUnstressed: boolean
  largestStrain: number
  largestRotation: number
}

export function estimateError(
  solid: Solid,
  displacement: Float64Array,
  stress: Float64Array,
  { warming }: Loading,
): ErrorEstimate {
  const { mesh, plane } = solid
  const [errors, energies, volumes] = [0, 1, 2].map(() => new Float64Array(mesh.count))
  const [cursor, strain, own] = [new ElementCursor(solid), new Float64Array(4), new Float64Array(4)]
  const { nodes } = cursor
  let [noise, largestStrain, largestRotation] = [0, 0, 0]
  for (const body of mesh.bodies) {
    const [material, change] = [solid.materials[body.index], warming.get(body)]
    for (let element = body.firstElement; element < body.endElement; element++) {
      cursor.enter(element)
      let stretch = 0
      for (const sample of cursor.reference.fullRule) {
        cursor.moveTo(sample)
        largestRotation = Math.max(largestRotation, Math.abs(cursor.strain(displacement, strain)))
        const radius = Math.sqrt((strain[0] - strain[1]) ** 2 + strain[2] ** 2)
        stretch = Math.max(stretch, (Math.abs(strain[0] + strain[1]) + radius) / 2, Math.abs(strain[3]))
        applyHooke(material, plane, strain, change ? change(cursor.x, cursor.y) : 0, own)
        energies[element] += cursor.volume * energyOf(material, own[0], own[1], own[2], own[3])
        errors[element] += cursor.volume * energyOfDifference(material, own, stress, nodes, sample.values)
        volumes[element] += cursor.volume
      }
      const drift = (displacement[2 * nodes[0]] ** 2 + displacement[2 * nodes[0] + 1] ** 2) / cursor.jacobian
      noise += volumes[element] * material.E * (1e-12 * stretch ** 2 + 1e-19 * drift)
      largestStrain = Math.max(largestStrain, stretch)
    }
  }
  // Far below the floor, which is generous, so that no true stress is taken for rounding.
  const isUnstressed = sum(energies) + sum(errors) < 1e-4 * noise
  if (isUnstressed) errors.fill(0)
  const [error, energy] = [sum(errors), sum(energies) + noise]
  const overall = error ? Math.sqrt(error / (energy + error)) : 0
  return { overall, errors, energies, volumes, energy, isUnstressed, largestStrain, largestRotation }
}

function energyOfDifference(
  material: Material,
  own: Float64Array,
  nodal: Float64Array,
  nodes: Int32Array,
  shape: Float64Array,
): number {
  let xx = own[0]
  let yy = own[1]
  let xy = own[2]
  let zz = own[3]
  for (let a = 0; a < shape.length; a++) {
    const at = 4 * nodes[a]
    xx -= shape[a] * nodal[at]
    yy -= shape[a] * nodal[at + 1]
    xy -= shape[a] * nodal[at + 2]
    zz -= shape[a] * nodal[at + 3]
  }
  return energyOf(material, xx, yy, xy, zz)
}

export const sum = (values: Float64Array): number => values.reduce((total, value) => total + value, 0)

/** Each element's error in stress, as a fraction of the model's root-mean-square stress. */
export function errorMap({ errors, volumes, energy }: ErrorEstimate): Float64Array {
  const density = (energy + sum(errors)) / sum(volumes)
  return errors.map((error, element) => (error ? Math.sqrt(error / volumes[element] / density) : 0))
}
