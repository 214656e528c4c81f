import { SolveError } from '../../common/problems'
import { generalEigen, lu, matrix, row } from '../../linalg'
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
 * The roots of (λ²M + λC + K)·q = 0 with a frequency of 0 or more, by ascending frequency, without rigid-body motions.
 * It solves for 1/(λ − shift), which favours the lowest roots and allows a singular K or M. `shift` is near the
 * lowest natural frequency.
 */
export function complexModes(system: ModalSystem, shift: number): ComplexMode[] {
  const size = system.mass.length
  const shifted = combined(system, shift ** 2, shift, 1)
  const scales = system.mass.map((mass, i) => 1 / Math.sqrt(Math.abs(system.stiffness[i]) + shift ** 2 * mass))
  const roots = system.mass.map((mass, i) => shift * Math.sqrt(mass) * scales[i])
  const viscous = combined(system, 2 * shift ** 2, shift, 0)
  const right = matrix(size, 2 * size)
  for (let i = 0; i < size; i++) {
    for (let j = 0; j < size; j++) {
      shifted.data[i * size + j] *= scales[i] * scales[j]
      right.data[2 * i * size + j] = -viscous.data[i * size + j] * scales[i] * scales[j]
    }
    right.data[(2 * i + 1) * size + i] = -roots[i]
  }
  const top = lu(shifted)?.solveMatrix(right)
  if (!top)
    throw new SolveError(
      'The modes cannot be found: the structure is unstable. Look for a negative stiffness or damping.',
    )
  const state = matrix(2 * size, 2 * size)
  state.data.set(top.data)
  roots.forEach((root, i) => (state.data[(size + i) * 2 * size + i] = root))

  const { values, vectors } = generalEigen(state)
  const shapeOf = (all: Float64Array): Float64Array => scales.map((scale, i) => scale * all[i])
  const modes = [...values.real].flatMap((real, k): ComplexMode[] => {
    const square = real ** 2 + values.imaginary[k] ** 2
    const [growth, frequency] = [shift * (1 + real / square), (-shift * values.imaginary[k]) / square + 0]
    // A rigid-body root is double, so rounding moves it by its square root. A massless coordinate has its root at infinity.
    if (frequency < 0 || Math.hypot(growth, frequency) < 1e-5 * shift || square < 1e-22) return []
    return [{ growth, frequency, real: shapeOf(row(vectors.real, k)), imaginary: shapeOf(row(vectors.imaginary, k)) }]
  })
  return modes.sort((a, b) => a.frequency - b.frequency)
}
