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
  if (coupling) {
    axpy(dampingFactor, coupling.damping.data, sum.data)
    axpy(stiffnessFactor, coupling.stiffness.data, sum.data)
  }
  if (coupling?.mass) axpy(massFactor, coupling.mass.data, sum.data)
  for (let i = 0; i < size; i++)
    sum.data[i * size + i] += massFactor * mass[i] + dampingFactor * damping[i] + stiffnessFactor * stiffness[i]
  return sum
}

/** The system in some of its coordinates alone. */
export function restricted({ mass, damping, stiffness, coupling }: ModalSystem, kept: number[]): ModalSystem {
  const entries = (diagonal: Float64Array): Float64Array => new Float64Array(kept.map((i) => diagonal[i]))
  const block = ({ data, columns }: Matrix): Matrix => {
    const part = matrix(kept.length, kept.length)
    kept.forEach((i, r) => kept.forEach((j, c) => (part.data[r * kept.length + c] = data[i * columns + j])))
    return part
  }
  return {
    mass: entries(mass),
    damping: entries(damping),
    stiffness: entries(stiffness),
    coupling: coupling && {
      damping: block(coupling.damping),
      stiffness: block(coupling.stiffness),
      mass: coupling.mass && block(coupling.mass),
    },
  }
}

/** Overwrites a complex force with the complex motion that it causes. */
export type HarmonicSolver = (real: Float64Array, imaginary: Float64Array) => void

/** A mode's dynamic stiffness below this share of its static one is rounding: it is driven at resonance, undamped. */
const resonant = 1e-8

/** Whether an undamped, uncoupled mode has this natural frequency. */
export function resonatesAt({ mass, damping, stiffness, coupling }: ModalSystem, frequency: number): boolean {
  for (let i = 0; i < mass.length; i++) {
    const elastic = stiffness[i] - frequency * frequency * mass[i]
    if (
      Math.abs(elastic) < resonant * stiffness[i] &&
      Math.hypot(elastic, frequency * damping[i]) < resonant * stiffness[i]
    )
      return !coupling?.mass && !coupling?.damping.data.some(Boolean)
  }
  return false
}

/** Nothing where the system is singular. An undamped resonance gets a trace of damping, so that a nonlinear force can bound it. */
export function harmonicSolver(given: ModalSystem, frequency: number): HarmonicSolver | undefined {
  const trace = resonatesAt(given, frequency) ? resonant / frequency : 0
  const system = trace ? { ...given, damping: given.damping.map((c, i) => c + trace * given.stiffness[i]) } : given
  if (system.coupling) {
    const factors = new ComplexLu(system.mass.length)
    const isRegular = factors.factor(combined(system, -(frequency ** 2), 0, 1), combined(system, 0, frequency, 0))
    return isRegular ? (real, imaginary) => factors.solveInPlace(real, imaginary) : undefined
  }
  const { mass, damping, stiffness } = system
  const square = frequency * frequency
  for (let i = 0; i < mass.length; i++)
    if (stiffness[i] === square * mass[i] && !(frequency * damping[i])) return undefined
  return (real, imaginary) => {
    for (let i = 0; i < real.length; i++) {
      const elastic = stiffness[i] - square * mass[i]
      const viscous = frequency * damping[i]
      const inverse = 1 / (elastic * elastic + viscous * viscous)
      const along = (real[i] * elastic + imaginary[i] * viscous) * inverse
      imaginary[i] = (imaginary[i] * elastic - real[i] * viscous) * inverse
      real[i] = along
    }
  }
}
