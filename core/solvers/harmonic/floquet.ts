import { generalEigenvalues, identity, matrix, multiply, norm, type Matrix } from '../../linalg'
import { scratch } from '../../linalg/kernels'
import { allFinite } from '../../linalg/vector'
import type { ModalSystem } from '../modal/system'
import { Disturbance } from './disturbance'
import { PhaseGrid, powerOfTwoFrom, termsFor } from './fourier'
import type { PeriodicProblem, PeriodicSolution } from './problem'
import { arrays, instantsFor, samplesOf } from './samples'

/** Rounding moves the double multiplier of a rigid-body motion by its square root. */
const margin = 1e-5
/** The law's slopes go to the kernel in batches of about so many numbers. */
const batchWords = 2 ** 16

/** What one period makes of each disturbance; nothing if it cannot be followed. */
function monodromy(
  { steps, size, coast, push }: Disturbance,
  { law, harmonics, frequency }: PeriodicProblem,
  motions: Float64Array,
): Matrix | undefined {
  const { forces } = law
  const felt = 2 * law.motions
  const each = forces * felt
  const batch = Math.min(steps, powerOfTwoFrom(batchWords / each))
  const instants = instantsFor(law, batch)
  const samples = samplesOf(law, instants)
  const windows = [...instants.motions, ...instants.rates]
  const histories = arrays(windows.length, steps)
  histories.forEach((history, i) => {
    const from = (i % law.motions) * termsFor(harmonics)
    PhaseGrid.of(steps).sampleAt(motions, from, harmonics, history, i < law.motions ? undefined : frequency)
  })
  const [state, slopes] = [identity(size), new Float64Array(batch * each)]
  for (let first = 1; first <= steps; first += batch) {
    for (let n = 0; n < batch; n++) {
      instants.times[n] = (2 * Math.PI * (first + n)) / frequency / steps
      for (let i = 0; i < windows.length; i++) windows[i][n] = histories[i][(first + n) & (steps - 1)]
    }
    samples.evaluate(true)
    samples.slopes.forEach((history, i) => {
      for (let n = 0; history && n < batch; n++) slopes[n * each + i] = history[n]
    })
    const parts = [coast.data, push.data, slopes, state.data]
    const room = (size + felt + forces) * (size + forces)
    const { kernels, words, start } = scratch(parts.reduce((sum, part) => sum + part.length, room))
    const at = [start]
    parts.forEach((part, k) => {
      words.set(part, at[k])
      at.push(at[k] + part.length)
    })
    kernels.stepDisturbances(size, forces, felt, batch, at[0], at[1], at[2], at[3], at[4])
    state.data.set(words.subarray(at[3], at[4]))
  }
  return allFinite(state.data) ? state : undefined
}

/** A power of the map that shrinks every vector proves all multipliers below 1, at a fraction of their cost. */
function diesAway(map: Matrix): boolean {
  const powers = [matrix(map.rows, map.rows), matrix(map.rows, map.rows)]
  for (let squarings = 0, power = map; squarings < 10; squarings++) {
    power = multiply(power, power, { into: powers[squarings % 2] })
    if (norm(power.data) < 0.5) return true
  }
  return false
}

/**
 * Whether no small disturbance of a periodic motion grows, by its Floquet multipliers. `taps` gives each of the law's
 * motions from the modal coordinates.
 */
export function isStable(
  system: ModalSystem,
  taps: Matrix,
  problem: PeriodicProblem,
  { motions, diverges }: PeriodicSolution,
): boolean {
  const map = diverges ? undefined : monodromy(new Disturbance(system, taps, problem), problem, motions)
  if (!map) return false
  if (diesAway(map)) return true
  const { real, imaginary } = generalEigenvalues(map)
  const growing = real.filter((value, i) => Math.hypot(value, imaginary[i]) > 1 + margin)
  // The tangent's determinant tells exactly where one multiplier passes +1; the time steps blur that.
  const isBlurredFold = diverges === false && growing.length === 1 && growing[0] > 0 && growing[0] < 1.05
  return !growing.length || isBlurredFold
}
