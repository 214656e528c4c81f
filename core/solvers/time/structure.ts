import { axpy, combineRows, Lu, matrix, maxAbs, multiply, multiplyVector, row, type Matrix } from '../../linalg'
import type { ForceLaw } from '../harmonic/problem'
import { combined, type ModalSystem } from '../modal/system'

/** M·q̈ + C·q̇ + K·q = load(t) + tapsᵀ·force(taps·q + carried(t)), in modal coordinates. */
export interface Structure {
  system: ModalSystem
  /** Adds to C, as the gyroscopic matrix does while the speed changes. */
  varyingDamping?: { matrix: Matrix; factor(time: number): number }
  /** Overwrites `into`. */
  load(time: number, into: Float64Array): void
  law: ForceLaw
  /** Each of the law's motions from the coordinates. Its forces act along the first of them. */
  taps: Matrix
  /** Overwrites these with what moving supports add to the motions and their rates. */
  carried(time: number, motion: Float64Array, rate: Float64Array): void
}

/** One of M, C and K times a vector, added to `into`. */
function addProduct(
  factor: number,
  diagonal: Float64Array,
  coupling: Matrix | undefined,
  x: Float64Array,
  into: Float64Array,
  spare: Float64Array,
): void {
  for (let i = 0; i < x.length; i++) into[i] += factor * diagonal[i] * x[i]
  if (coupling) axpy(factor, multiplyVector(coupling, x, spare), into)
}

/**
 * Solves an implicit stage, q = q₀ + g·v and v = v₀ + g·a, for v. The linear part is factored once for each g, and
 * Newton's method works on the nonlinear forces alone.
 */
export class ImplicitStage {
  /** At the stage solved last; also the next one's first guess. */
  readonly forces: Float64Array
  private g = NaN
  private frozenFactor = 0
  private readonly factors?: Lu
  private readonly diagonal: Float64Array
  /** The rates that each force causes, one force to a row; and the motions' rates from the forces. */
  private readonly influence: Matrix
  private readonly mobility: Matrix
  private readonly slopes: Matrix
  private readonly tangent: Matrix
  private readonly tangentFactors: Lu
  private readonly right: Float64Array
  private readonly spare: Float64Array
  private readonly local: Float64Array[]

  constructor(private readonly structure: Structure) {
    const { system, law, varyingDamping } = structure
    const size = system.mass.length
    this.factors = system.coupling || varyingDamping ? new Lu(size) : undefined
    ;[this.diagonal, this.right, this.spare] = [0, 1, 2].map(() => new Float64Array(size))
    this.forces = new Float64Array(law.forces)
    this.influence = matrix(law.forces, size)
    this.mobility = matrix(law.motions, law.forces)
    this.slopes = matrix(law.forces, 2 * law.motions)
    this.tangent = matrix(law.forces, law.forces)
    this.tangentFactors = new Lu(law.forces)
    this.local = [law.forces, ...Array<number>(5).fill(law.motions)].map((length) => new Float64Array(length))
  }

  /** Overwrites v, which comes as a guess. False if Newton's method fails; `precision` is that of the motions. */
  solve(time: number, g: number, q0: Float64Array, v0: Float64Array, v: Float64Array, precision: number): boolean {
    const { varyingDamping, law, load } = this.structure
    const { right, spare } = this
    const factor = varyingDamping?.factor(time) ?? 0
    const isStale = Math.abs(g - this.g) > 1e-11 * g || Math.abs(factor - this.frozenFactor) * g > 1e-4
    if ((isStale || Number.isNaN(this.g)) && !this.factor(g, factor)) return false
    load(time, right)
    this.addHistory(q0, v0, right)
    // The little by which the damping has changed since it was factored goes to the right-hand side.
    for (let pass = varyingDamping && factor !== this.frozenFactor ? 2 : 1; pass > 0; pass--) {
      if (varyingDamping) multiplyVector(varyingDamping.matrix, v, spare)
      for (let i = 0; i < v.length; i++)
        v[i] = right[i] - (varyingDamping ? (factor - this.frozenFactor) * spare[i] : 0)
      this.solveLinear(v)
      if (law.forces && !this.balanceForces(time, q0, v, precision)) return false
      if (law.forces) axpy(1, combineRows(this.influence, this.forces, spare), v)
    }
    return true
  }

  /** Passes an error estimate through the stage, which takes out what the stiff modes would only seem to add. */
  filter(q: Float64Array, v: Float64Array): void {
    this.addHistory(q, v, this.right.fill(0))
    v.set(this.right)
    this.solveLinear(v)
    axpy(this.g, v, q)
  }

  private addHistory(q0: Float64Array, v0: Float64Array, into: Float64Array): void {
    const { mass, stiffness, coupling } = this.structure.system
    addProduct(1 / this.g, mass, coupling?.mass, v0, into, this.spare)
    addProduct(-1, stiffness, coupling?.stiffness, q0, into, this.spare)
  }

  private solveLinear(x: Float64Array): void {
    if (this.factors) this.factors.solve(x, x)
    else for (let i = 0; i < x.length; i++) x[i] /= this.diagonal[i]
  }

  private factor(g: number, dampingFactor: number): boolean {
    const { system, varyingDamping, taps, law } = this.structure
    this.g = NaN
    system.mass.forEach((mass, i) => (this.diagonal[i] = mass / g + system.damping[i] + g * system.stiffness[i]))
    if (this.factors) {
      const whole = combined(system, 1 / g, 1, g)
      if (varyingDamping) axpy(dampingFactor, varyingDamping.matrix.data, whole.data)
      if (!this.factors.factor(whole)) return false
    }
    ;[this.g, this.frozenFactor] = [g, dampingFactor]
    for (let j = 0; j < law.forces; j++) {
      row(this.influence, j).set(row(taps, j))
      this.solveLinear(row(this.influence, j))
    }
    if (law.forces) multiply(taps, this.influence, { transposeB: true, into: this.mobility })
    return true
  }

  private balanceForces(time: number, q0: Float64Array, freeRates: Float64Array, precision: number): boolean {
    const { law, taps, carried } = this.structure
    const { forces, mobility, slopes, tangent, g } = this
    const [step, freeMotion, freeRate, motion, rate, added] = this.local
    carried(time, freeMotion, freeRate)
    axpy(1, multiplyVector(taps, q0, added), freeMotion)
    axpy(g, multiplyVector(taps, freeRates, added), freeMotion)
    axpy(1, added, freeRate)
    for (let iteration = 0; iteration < 12; iteration++) {
      multiplyVector(mobility, forces, added)
      for (let i = 0; i < law.motions; i++) {
        motion[i] = freeMotion[i] + g * added[i]
        rate[i] = freeRate[i] + added[i]
      }
      law.evaluate(time, motion, rate, step, slopes.data)
      axpy(-1, forces, step)
      tangent.data.fill(0)
      for (let j = 0; j < law.forces; j++) {
        tangent.data[j * (law.forces + 1)] = 1
        for (let i = 0; i < law.motions; i++) {
          const slope = g * slopes.data[2 * j * law.motions + i] + slopes.data[(2 * j + 1) * law.motions + i]
          for (let k = 0; slope && k < law.forces; k++)
            tangent.data[j * law.forces + k] -= slope * mobility.data[i * law.forces + k]
        }
      }
      if (!this.tangentFactors.factor(tangent)) break
      axpy(1, this.tangentFactors.solve(step, step), forces)
      const change = g * maxAbs(multiplyVector(mobility, step, added))
      if (change <= precision) return true
      if (Number.isNaN(change)) break
    }
    forces.fill(0)
    return false
  }
}
