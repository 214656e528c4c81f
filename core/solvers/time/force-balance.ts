import { dotAt, Lu, matrix, type Matrix } from '../../linalg'
import type { ForceLaw } from '../harmonic/problem'

/** Newton's method on the nonlinear forces of an implicit stage, in which a motion grows by g times its rate. */
export class ForceBalance {
  /** The caller fills these: the law's motions and rates without the forces, and the rates that each force adds. */
  readonly freeMotion: Float64Array
  readonly freeRate: Float64Array
  readonly mobility: Matrix
  private g = 0
  private readonly slopes: Float64Array
  private readonly tangent: Matrix
  private readonly tangentFactors: Lu
  /** `step` is that of the forces, and `moved` what it adds to the rates. */
  private readonly local: Record<'imbalance' | 'step' | 'moved' | 'motion' | 'rate', Float64Array>

  /** `forces` takes each solution, which is also the next one's first guess. */
  constructor(
    private readonly law: ForceLaw,
    private readonly forces: Float64Array,
  ) {
    const [imbalance, step] = [0, 1].map(() => new Float64Array(law.forces))
    const [moved, motion, rate] = [0, 1, 2].map(() => new Float64Array(law.motions))
    this.local = { imbalance, step, moved, motion, rate }
    this.freeMotion = new Float64Array(law.motions)
    this.freeRate = new Float64Array(law.motions)
    this.mobility = matrix(law.motions, law.forces)
    this.slopes = new Float64Array(2 * law.motions * law.forces)
    this.tangent = matrix(law.forces, law.forces)
    this.tangentFactors = new Lu(law.forces)
  }

  /** False if it fails; `precision` is that of the motions. */
  solve(time: number, g: number, precision: number): boolean {
    const { forces } = this
    const { imbalance, step, moved } = this.local
    const count = forces.length
    this.g = g
    this.unbalance(time)
    for (let iteration = 0; iteration < 12; iteration++) {
      for (let j = 0; j < count; j++) step[j] = imbalance[j]
      if (!this.solveTangent(step)) break
      for (let j = 0; j < count; j++) forces[j] += step[j]
      let change = 0
      for (let i = 0; i < moved.length; i++) {
        moved[i] = dotAt(this.mobility.data, i * count, step, 0, count)
        change = Math.max(change, g * Math.abs(moved[i]))
      }
      if (change <= precision) return true
      if (Number.isNaN(change)) break
      this.settleAlongStep(time)
    }
    forces.fill(0)
    return false
  }

  /**
   * Renews the imbalance after a step. A force that levels off, as friction does, sends Newton's method from one side
   * to the other, so a step that went far past the balance is bisected by the sign of the imbalance's work.
   */
  private settleAlongStep(time: number): void {
    const { forces } = this
    const { step, imbalance, moved } = this.local
    const before = dotAt(imbalance, 0, moved, 0, forces.length)
    this.unbalance(time)
    let work = dotAt(imbalance, 0, moved, 0, forces.length)
    if (!(before > 0 && work < -before / 2)) return
    for (let share = 0.5; share > 1e-17 && Math.abs(work) > before / 2; share /= 2) {
      for (let j = 0; j < forces.length; j++) forces[j] += Math.sign(work) * share * step[j]
      this.unbalance(time)
      work = dotAt(imbalance, 0, moved, 0, forces.length)
    }
  }

  /** What the law asks for beyond the forces as they stand, and its slopes there. */
  private unbalance(time: number): void {
    const { forces, freeMotion, freeRate, g } = this
    const { imbalance, motion, rate } = this.local
    for (let i = 0; i < motion.length; i++) {
      const added = dotAt(this.mobility.data, i * forces.length, forces, 0, forces.length)
      motion[i] = freeMotion[i] + g * added
      rate[i] = freeRate[i] + added
    }
    this.law.evaluate(time, motion, rate, imbalance, this.slopes)
    for (let j = 0; j < forces.length; j++) imbalance[j] -= forces[j]
  }

  /** Overwrites an imbalance of the forces with Newton's step; false if there is none. */
  private solveTangent(step: Float64Array): boolean {
    const { slopes, g } = this
    const { rows: motions, columns: count, data: mobility } = this.mobility
    const tangent = this.tangent.data
    for (let j = 0; j < count; j++) {
      for (let k = 0; k < count; k++) tangent[j * count + k] = j === k ? 1 : 0
      for (let i = 0; i < motions; i++) {
        const slope = g * slopes[2 * j * motions + i] + slopes[(2 * j + 1) * motions + i]
        for (let k = 0; slope && k < count; k++) tangent[j * count + k] -= slope * mobility[i * count + k]
      }
    }
    if (count === 1) return Number.isFinite((step[0] /= tangent[0])) && Number.isFinite(tangent[0])
    if (!this.tangentFactors.factor(this.tangent)) return false
    this.tangentFactors.solve(step, step)
    return true
  }
}
