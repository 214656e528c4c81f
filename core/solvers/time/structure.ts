import { row, type Matrix } from '../../linalg'
import type { ForceLaw } from '../harmonic/problem'
import type { ModalSystem } from '../modal/system'
import { ForceBalance } from './force-balance'
import { ModalMemory } from './modal-memory'
import { CoupledStageMatrix, StageMatrix } from './stage-matrix'

/** M·q̈ + C·q̇ + K·q = load(t) + tapsᵀ·force(taps·q + carried(t)), in modal coordinates. */
export interface Structure {
  system: ModalSystem
  /** Adds to C, as the gyroscopic matrix does while the speed changes. */
  varyingDamping?: { matrix: Matrix; factor(time: number): number }
  /** The load is the sum of their patterns times their sizes. */
  loads: { pattern: Float64Array; size(time: number): number }[]
  /** The coordinates that stand for modes left out. They have no mass, but cannot truly start with a jerk. */
  truncated?: number[]
  law: ForceLaw
  /** Each of the law's motions from the coordinates. Its forces act along the first of them. */
  taps: Matrix
  /** Overwrites these with what moving supports add to the motions and their rates. */
  carried(time: number, motion: Float64Array, rate: Float64Array): void
}

/**
 * Solves an implicit stage, q = q₀ + g·v and v = v₀ + g·a, for v. The linear part is factored once for each g, and
 * Newton's method works on the nonlinear forces alone.
 */
export class ImplicitStage {
  /** It has room for the caller's vectors too. States and rates are addresses there. */
  readonly memory: ModalMemory
  private g = NaN
  private readonly linear: StageMatrix
  private readonly coupled?: CoupledStageMatrix
  private readonly taps: number[]
  /** The rates that each force causes. */
  private readonly influences: number[]
  private readonly addresses: Record<'patterns' | 'sizes' | 'influences' | 'forces', number>
  private readonly balance: ForceBalance

  constructor(
    private readonly structure: Structure,
    spareVectors: number,
  ) {
    const { system, law, loads, taps, varyingDamping } = structure
    const size = system.mass.length
    const isCoupled = system.coupling || varyingDamping
    const vectors = spareVectors + 8 + loads.length + law.motions + law.forces + (isCoupled ? 5 * size : 0)
    const memory = (this.memory = new ModalMemory(size, vectors))
    this.coupled = isCoupled && new CoupledStageMatrix(memory, system, varyingDamping?.matrix)
    this.linear = this.coupled ?? new StageMatrix(memory, system)
    this.taps = Array.from({ length: law.motions }, (_, i) => memory.holding(row(taps, i)))
    this.influences = Array.from({ length: law.forces }, () => memory.vectors(1))
    this.addresses = {
      patterns: memory.list(loads.map(({ pattern }) => memory.holding(pattern))),
      sizes: memory.take(loads.length),
      influences: memory.list(this.influences),
      forces: memory.take(law.forces),
    }
    this.balance = new ForceBalance(law, memory.view(this.addresses.forces, law.forces))
  }

  /** From the state q₀, v₀ to the rates. False if Newton's method fails; `precision` is that of the motions. */
  solve(time: number, g: number, start: number, rates: number, precision: number): boolean {
    const { linear, coupled, addresses } = this
    const { loads, varyingDamping } = this.structure
    const { kernels, words, stride } = this.memory
    const forces = this.influences.length
    const factor = varyingDamping ? varyingDamping.factor(time) : 0
    // Even steps differ by the rounding of the time.
    const blur = Math.min(1e-11 * g + Number.EPSILON * time, 1e-7 * g)
    const isFresh = Math.abs(g - this.g) <= blur && Math.abs(factor - (coupled?.dampingFactor ?? 0)) * g <= 1e-4
    if (!isFresh && !this.factor(g, factor)) return false
    for (let i = 0; i < loads.length; i++) words[addresses.sizes + i] = loads[i].size(time)
    // The little by which the damping has changed since it was factored goes to the right-hand side.
    const excess = coupled ? factor - coupled.dampingFactor : 0
    for (let pass = excess ? 2 : 1; pass > 0; pass--) {
      linear.startFrom(start)
      kernels.addRows(addresses.patterns, addresses.sizes, loads.length, linear.right, stride)
      if (excess) coupled?.damp(excess, pass > 1 ? start + stride : rates)
      linear.solve(rates)
      if (!forces) continue
      if (!this.balanceForces(time, start, rates, precision)) return false
      kernels.addRows(addresses.influences, addresses.forces, forces, rates, stride)
    }
    return true
  }

  /** Passes a state's error through the stage, which takes out what the stiff modes would only seem to add. */
  filter(error: number): void {
    const { memory, linear } = this
    linear.startFrom(error)
    linear.solve(error + memory.stride)
    memory.add(error, memory.stride, error, this.g, error + memory.stride)
  }

  private factor(g: number, dampingFactor: number): boolean {
    const { memory, linear, taps, influences } = this
    const { mobility } = this.balance
    this.g = NaN
    if (this.coupled) this.coupled.dampingFactor = dampingFactor
    if (!linear.factor(g)) return false
    this.g = g
    for (let j = 0; j < influences.length; j++) {
      memory.add(linear.right, memory.stride, taps[j], 0, memory.zero)
      linear.solve(influences[j])
      for (let i = 0; i < taps.length; i++)
        mobility.data[i * influences.length + j] = memory.kernels.dotRows(taps[i], influences[j], memory.stride)
    }
    return true
  }

  private balanceForces(time: number, start: number, freeRates: number, precision: number): boolean {
    const { balance, taps, g } = this
    const { kernels, stride } = this.memory
    const { freeMotion, freeRate } = balance
    this.structure.carried(time, freeMotion, freeRate)
    for (let i = 0; i < taps.length; i++) {
      const speed = kernels.dotRows(taps[i], freeRates, stride)
      freeMotion[i] += kernels.dotRows(taps[i], start, stride) + g * speed
      freeRate[i] += speed
    }
    return balance.solve(time, g, precision)
  }
}
