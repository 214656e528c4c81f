import type { Point } from '../../../geometry'
import type { Plane } from '../material'
import { stressComponents, type PointField } from '../schema'

export type StressField = Exclude<PointField, 'ux' | 'uy' | 'displacement'>

export function vonMises(xx: number, yy: number, xy: number, zz: number): number {
  return Math.sqrt(((xx - yy) ** 2 + (yy - zz) ** 2 + (zz - xx) ** 2) / 2 + 3 * xy * xy)
}

/** Writes `stressComponents` from σxx, σyy, σxy and σzz. */
function derive(stress: Float64Array, from: number, into: Float64Array, at: number): void {
  const xx = (into[at] = stress[from])
  const yy = (into[at + 1] = stress[from + 1])
  const xy = (into[at + 2] = stress[from + 2])
  const zz = (into[at + 3] = stress[from + 3])
  const centre = (xx + yy) / 2
  const radius = Math.sqrt((xx - centre) ** 2 + xy * xy)
  into[at + 4] = vonMises(xx, yy, xy, zz)
  into[at + 5] = Math.max(centre + radius, zz)
  into[at + 6] = Math.max(centre - radius, Math.min(centre + radius, zz))
  into[at + 7] = Math.min(centre - radius, zz)
}

export function allComponents(stress: Float64Array): Float64Array {
  const { length } = stressComponents
  const all = new Float64Array((stress.length / 4) * length)
  for (let node = 0; 4 * node < stress.length; node++) derive(stress, 4 * node, all, length * node)
  return all
}

const derived = new Float64Array(stressComponents.length)

/** One measure of the stress that starts at `from`, and acts at the point. */
export function measure(field: StressField, plane: Plane, stress: Float64Array, from: number, [x, y]: Point): number {
  derive(stress, from, derived, 0)
  if (field !== 'radial' && field !== 'hoop') return derived[stressComponents.indexOf(field)]
  if (plane === 'axisymmetric') return derived[field === 'radial' ? 0 : 3]
  const angle = 2 * Math.atan2(y, x)
  const swing = ((derived[0] - derived[1]) / 2) * Math.cos(angle) + derived[2] * Math.sin(angle)
  return (derived[0] + derived[1]) / 2 + (field === 'radial' ? swing : -swing)
}
