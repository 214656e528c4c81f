import { SolveError } from '../../common/problems'
import { generalEigen, generalEigenvalues, lu, matrix, row, type Matrix } from '../../linalg'
import { combined, type ModalSystem } from './system'

/** A free motion Re((real + i·imaginary)·e^(λt)), with λ = growth + i·frequency. */
export interface ComplexMode {
  growth: number
  /** In rad/s; 0 for a motion that does not swing. */
  frequency: number
  real: Float64Array
  imaginary: Float64Array
}

/**
 * The matrix whose eigenvalues are shift/(λ − shift), which favours the lowest roots and allows a singular K or M.
 * The first half of an eigenvector, times `scales`, is a mode.
 */
function shiftedState(system: ModalSystem, shift: number): { state: Matrix; scales: Float64Array } {
  const size = system.mass.length
  const shifted = combined(system, shift ** 2, shift, 1)
  const scales = system.mass.map((mass, i) => 1 / Math.sqrt(Math.abs(system.stiffness[i]) + shift ** 2 * mass))
  const inertia = combined(system, shift ** 2, 0, 0)
  const roots = scales.map((scale, i) => Math.sqrt(Math.abs(inertia.data[i * (size + 1)])) * scale)
  const viscous = combined(system, 2 * shift ** 2, shift, 0)
  const right = matrix(size, 2 * size)
  for (let i = 0; i < size; i++) {
    for (let j = 0; j < size; j++) {
      shifted.data[i * size + j] *= scales[i] * scales[j]
      right.data[2 * i * size + j] = -viscous.data[i * size + j] * scales[i] * scales[j]
      if (roots[j])
        right.data[(2 * i + 1) * size + j] = (-inertia.data[i * size + j] * scales[i] * scales[j]) / roots[j]
    }
  }
  const top = lu(shifted)?.solveMatrix(right)
  if (!top)
    throw new SolveError(
      'The modes cannot be found: the structure is unstable. Look for a negative stiffness or damping.',
    )
  const state = matrix(2 * size, 2 * size)
  state.data.set(top.data)
  roots.forEach((root, i) => (state.data[(size + i) * 2 * size + i] = root))

  return { state, scales }
}

/** Nothing for the lower one of a pair, for a rigid-body motion, or for a coordinate without mass. */
function rootOf(real: number, imaginary: number, shift: number): Pick<ComplexMode, 'growth' | 'frequency'> | undefined {
  const square = real ** 2 + imaginary ** 2
  const [growth, frequency] = [shift * (1 + real / square), (-shift * imaginary) / square + 0]
  // A rigid-body root is double, so rounding moves it by its square root.
  return frequency < 0 || Math.hypot(growth, frequency) < 1e-5 * shift || square < 1e-22
    ? undefined
    : { growth, frequency }
}

export const grows = ({ growth, frequency }: Pick<ComplexMode, 'growth' | 'frequency'>): boolean =>
  growth > 1e-8 * frequency

/** A little off the lowest natural frequency, at which a root could lie. */
function shiftFor({ mass, stiffness }: ModalSystem): number {
  const lowest = Math.min(...stiffness.map((k, i) => (k ? Math.abs(k) / mass[i] : Infinity)))
  return Number.isFinite(lowest) ? 1.1 * Math.sqrt(lowest) : 1
}

/** The roots of (λ²M + λC + K)·q = 0 with a frequency of 0 or more, by ascending frequency. */
export function complexModes(system: ModalSystem): ComplexMode[] {
  const shift = shiftFor(system)
  const { state, scales } = shiftedState(system, shift)
  const { values, vectors } = generalEigen(state)
  const shapeOf = (all: Float64Array): Float64Array => scales.map((scale, i) => scale * all[i])
  const modes = [...values.real].flatMap((real, k): ComplexMode[] => {
    const root = rootOf(real, values.imaginary[k], shift)
    return root ? [{ ...root, real: shapeOf(row(vectors.real, k)), imaginary: shapeOf(row(vectors.imaginary, k)) }] : []
  })
  return modes.sort((a, b) => a.frequency - b.frequency)
}

export function hasGrowingMode(system: ModalSystem): boolean {
  const shift = shiftFor(system)
  const { real, imaginary } = generalEigenvalues(shiftedState(system, shift).state)
  return [...real].flatMap((part, k) => rootOf(part, imaginary[k], shift) ?? []).some(grows)
}
