import { axpy, row, transpose, type Matrix } from '../../linalg'
import { combined, type ModalSystem } from '../modal/system'
import type { ModalMemory } from './modal-memory'

/** The linear part of an implicit stage, M/g + C + g·K, for uncoupled modes. Its vectors are addresses in the memory. */
export class StageMatrix {
  /** The load that `solve` answers. */
  readonly right: number
  protected readonly inverses: number
  private readonly inertia: number
  private readonly stiffness: number

  constructor(
    protected readonly memory: ModalMemory,
    protected readonly system: ModalSystem,
  ) {
    this.right = memory.vectors(1)
    this.inverses = memory.vectors(1)
    this.inertia = memory.vectors(1)
    this.stiffness = memory.holding(system.stiffness)
  }

  /** False if it is singular. */
  factor(g: number): boolean {
    const { words } = this.memory
    const { mass, damping, stiffness } = this.system
    for (let i = 0; i < mass.length; i++) {
      words[this.inertia + i] = mass[i] / g
      words[this.inverses + i] = 1 / (mass[i] / g + damping[i] + g * stiffness[i])
    }
    return true
  }

  /** Makes `right` M·v/g − K·q for this state. */
  startFrom(state: number): void {
    this.memory.kernels.unbalancedForces(this.right, this.memory.stride, this.inertia, this.stiffness, state)
  }

  /** The rates that `right` causes. */
  solve(into: number): void {
    this.memory.kernels.multiplyEntries(into, this.memory.stride, this.inverses, this.right)
  }
}

/** The same with what couples the modes, and with C + `dampingFactor`·`varying` where the damping changes. */
export class CoupledStageMatrix extends StageMatrix {
  dampingFactor = 0
  private readonly weights: number
  private readonly swaps: number
  private readonly factors: number
  /** Lists of columns; 0 for a matrix that is empty. */
  private readonly columns: Record<'mass' | 'stiffness' | 'varying' | 'inverse', number>
  private readonly inverse: number[]
  private g = NaN
  private solves = 0

  constructor(
    memory: ModalMemory,
    system: ModalSystem,
    private readonly varying?: Matrix,
  ) {
    super(memory, system)
    const columnsOf = (whole?: Matrix): number => {
      if (!whole?.data.some(Boolean)) return 0
      const turned = transpose(whole)
      return memory.list(Array.from(system.mass, (_, j) => memory.holding(row(turned, j))))
    }
    this.weights = memory.vectors(1)
    this.swaps = memory.vectors(1)
    this.factors = memory.vectors(memory.size)
    this.inverse = Array.from(system.mass, () => memory.vectors(1))
    this.columns = {
      mass: columnsOf(system.coupling?.mass),
      stiffness: columnsOf(system.coupling?.stiffness),
      varying: columnsOf(varying),
      inverse: memory.list(this.inverse),
    }
  }

  /** Each row is divided by its size, whose reciprocal goes to `inverses`. */
  override factor(g: number): boolean {
    super.factor(g)
    const { factors } = this
    const { kernels, words, size } = this.memory
    const { data } = combined(this.system, 1 / g, 1, g)
    if (this.varying) axpy(this.dampingFactor, this.varying.data, data)
    for (let i = 0; i < size; i++) {
      let sum = 0
      for (let p = i * size; p < (i + 1) * size; p++) sum += Math.abs(data[p])
      const factor = (words[this.inverses + i] = 1 / sum)
      for (let p = i * size; p < (i + 1) * size; p++) words[factors + p] = factor * data[p]
    }
    kernels.factorLu(factors, size, 0, size, this.swaps)
    this.g = g
    this.solves = 0
    for (let i = 0; i < size; i++) if (!(Math.abs(words[factors + i * (size + 1)]) > 0)) return false
    return true
  }

  override startFrom(state: number): void {
    super.startFrom(state)
    this.addProduct(1 / this.g, this.columns.mass, state + this.memory.stride)
    this.addProduct(-1, this.columns.stiffness, state)
  }

  /** Takes factor·varying·rates off `right`. */
  damp(factor: number, rates: number): void {
    this.addProduct(-factor, this.columns.varying, rates)
  }

  override solve(into: number): void {
    const { memory } = this
    const { kernels, size, stride, zero } = memory
    // A product with the inverse is quicker than substitution, which repays it once the factors have lasted a while.
    if (++this.solves === 2 * size) this.invert()
    if (this.solves < 2 * size) {
      super.solve(into)
      kernels.solveLu(this.factors, size, this.swaps, into)
    } else {
      memory.add(into, stride, zero, 0, zero)
      kernels.addRows(this.columns.inverse, this.right, size, into, stride)
    }
  }

  private addProduct(factor: number, columns: number, x: number): void {
    if (!columns) return
    const { memory, weights } = this
    memory.add(weights, memory.stride, memory.zero, factor, x)
    memory.kernels.addRows(columns, weights, memory.size, this.right, memory.stride)
  }

  private invert(): void {
    const { kernels, words, size } = this.memory
    this.inverse.forEach((column, j) => {
      words.fill(0, column, column + size)
      words[column + j] = words[this.inverses + j]
      kernels.solveLu(this.factors, size, this.swaps, column)
    })
  }
}
