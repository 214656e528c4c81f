import type { PlaneMesh } from '../../common/mesh'
import { refuse, type Path } from '../../common/problems'
import { formatNumber } from '../../expr/display'
import type { Compiled } from '../../expr/formula'
import type { SolidMesh } from './mesh/join'
import type { SolidBody } from './schema'

export type Plane = PlaneMesh['plane']

/** Isotropic: σ = λ·tr ε + 2μ·ε − β·ΔT. In plane stress, λ and β are the reduced ones, and σzz is zero. */
export interface Material {
  path: Path
  E: number
  nu: number
  lambda: number
  mu: number
  beta?: number
  density?: number
}

/** A meshed model at one point of its parameters, before supports and loads. */
export interface Solid {
  mesh: SolidMesh
  plane: Plane
  thickness: number
  /** By body. */
  materials: readonly Material[]
}

export function evaluateMaterial(
  material: Compiled<SolidBody>['material'],
  plane: Plane,
  parameters: Float64Array,
): Material {
  const [E, nu] = [material.E.value(parameters), material.nu.value(parameters)]
  if (nu >= 0.5 || nu <= -1) {
    const cure = nu > 0 ? ' For rubber, use 0.49 with elements of order 2.' : ''
    refuse(material.nu.path, `Poisson's ratio must lie above −1 and below 0.5, not at ${formatNumber(nu)}.${cure}`)
  }
  const bulk = plane === 'stress' ? E / (1 - nu) : E / (1 - 2 * nu)
  return {
    path: material.E.path.slice(0, -1),
    E,
    nu,
    lambda: (bulk * nu) / (1 + nu),
    mu: E / (2 + 2 * nu),
    beta: material.expansion && bulk * material.expansion.value(parameters),
    density: material.density?.value(parameters),
  }
}

/** The extent out of the plane: the thickness, or the ring's circumference. */
export function depthAt({ plane, thickness }: Solid, x: number): number {
  return plane === 'axisymmetric' ? 2 * Math.PI * x : thickness
}

/** Twice the strain energy per volume. */
export function energyOf({ E, nu }: Material, xx: number, yy: number, xy: number, zz: number): number {
  return ((1 + nu) * (xx * xx + yy * yy + zz * zz + 2 * xy * xy) - nu * (xx + yy + zz) ** 2) / E
}

/** Writes σxx, σyy, σxy and σzz, from the strains in the same order (with the engineering shear). */
export function applyHooke(
  { lambda, mu, beta = 0 }: Material,
  plane: Plane,
  strain: Float64Array,
  warming: number,
  stress: Float64Array,
  at = 0,
): void {
  const common = lambda * (strain[0] + strain[1] + strain[3]) - beta * warming
  stress[at] = common + 2 * mu * strain[0]
  stress[at + 1] = common + 2 * mu * strain[1]
  stress[at + 2] = mu * strain[2]
  stress[at + 3] = plane === 'stress' ? 0 : common + 2 * mu * strain[3]
}
