import { axpy, ComplexLu, matrix, type Matrix } from '../../linalg'

/** M·q̈ + C·q̇ + K·q = f in modal coordinates: diagonal, but for what couples the modes. */
export interface ModalSystem {
  mass: Float64Array
  damping: Float64Array
  stiffness: Float64Array
  /** To be added to the diagonals. */
  coupling?: { damping: Matrix; stiffness: Matrix; mass?: Matrix }
}

/** massFactor·M + dampingFactor·C + stiffnessFactor·K. */
export function combined(
  system: ModalSystem,
  massFactor: number,
  dampingFactor: number,
  stiffnessFactor: number,
): Matrix {
  const { mass, damping, stiffness, coupling } = system
  const size = mass.length
  const sum = matrix(size, size)
  coupling?.damping.data.forEach(
    (value, i) => (sum.data[i] = dampingFactor * value + stiffnessFactor * coupling.stiffness.data[i]),
  )
  if (coupling?.mass) axpy(massFactor, coupling.mass.data, sum.data)
  for (let i = 0; i < size; i++)
    sum.data[i * size + i] += massFactor * mass[i] + dampingFactor * damping[i] + stiffnessFactor * stiffness[i]
  return sum
}

/** Overwrites a complex force with the complex motion that it causes. */
export type HarmonicSolver = (real: Float64Array, imaginary: Float64Array) => void

/** A mode's dynamic stiffness below this share of its static one is rounding: it is driven at resonance, undamped. */
const resonant = 1e-8

/** Whether an undamped, uncoupled mode has this natural frequency. */
export function resonatesAt({ mass, damping, stiffness, coupling }: ModalSystem, frequency: number): boolean {
  const isResonant = (k: number, i: number): boolean =>
    Math.hypot(k - frequency ** 2 * mass[i], frequency * damping[i]) < resonant * k
  return !coupling?.mass && !coupling?.damping.data.some(Boolean) && stiffness.some(isResonant)
}

/** Nothing where the system is singular. An undamped resonance gets a trace of damping, so that a nonlinear force can bound it. */
export function harmonicSolver(given: ModalSystem, frequency: number): HarmonicSolver | undefined {
  const trace = resonatesAt(given, frequency) ? resonant / frequency : 0
  const system = { ...given, damping: given.damping.map((c, i) => c + trace * given.stiffness[i]) }
  if (system.coupling) {
    const factors = new ComplexLu(system.mass.length)
    const isRegular = factors.factor(combined(system, -(frequency ** 2), 0, 1), combined(system, 0, frequency, 0))
    return isRegular ? (real, imaginary) => factors.solveInPlace(real, imaginary) : undefined
  }
  const elastic = system.stiffness.map((k, i) => k - frequency ** 2 * system.mass[i])
  const viscous = system.damping.map((c) => frequency * c)
  if (elastic.some((k, i) => !k && !viscous[i])) return undefined
  return (real, imaginary) => {
    for (let i = 0; i < real.length; i++) {
      const square = elastic[i] ** 2 + viscous[i] ** 2
      const along = (real[i] * elastic[i] + imaginary[i] * viscous[i]) / square
      imaginary[i] = (imaginary[i] * elastic[i] - real[i] * viscous[i]) / square
      real[i] = along
    }
  }
}
