import { BandLu } from '../core/linalg/band'
import { BandSteps } from '../core/linalg/band-steps'
import { Banded } from '../core/models/beam/plane'
import { PhaseGrid, rangeOf } from '../core/solvers/harmonic/fourier'
import { beta4, cubic, elements, force, frequency } from './cantilever'

const size = 2 * elements
const tip = size - 2

/** Of a cubic element, with rotations times its length. */
const bending = [12, 6, -12, 6, 6, 4, -6, 2, -12, -6, 12, -6, 6, 2, -6, 4]
const inertia = [156, 22, 54, -13, 22, 4, 13, -3, 54, 13, 156, -22, -13, -3, -22, 4]

/** The mass, and a solver for K + shift·M. The clamped node is left out. */
function assemble(shift: number): { mass: Banded; solve(load: Float64Array, into: Float64Array): void } {
  const [mass, band] = [new Banded(size), new BandLu(size, 3)]
  for (let first = -2; first < tip; first += 2)
    inertia.forEach((entry, k) => {
      const [i, j, share] = [first + (k >> 2), first + (k & 3), entry / (420 * elements)]
      if (i < 0 || j < 0) return
      band.add(i, j, (bending[k] * elements ** 3) / beta4 + shift * share)
      if (j >= i) mass.band[4 * i + j - i] += share
    })
  band.factor()
  const steps = new BandSteps(band)
  const { places, scales } = steps
  return {
    mass,
    solve(load, into) {
      for (let i = 0; i < size; i++) into[places[i]] = load[i]
      steps.run(into)
      for (let i = 0; i < size; i++) into[i] *= scales[i]
    },
  }
}

/**
 * The cantilever's amplitude in each period from rest, by Newmark's trapezoidal rule on all of its unknowns, with
 * `firstMode` damping. It factors once, and iterates on the tip alone. `perPeriod` is a multiple of 16.
 */
export function newmarkAmplitudes(ratio: number, periods: number, perPeriod: number): number[] {
  const rate = (frequency * perPeriod) / Math.PI
  const shift = rate * (rate + 2 * ratio)
  const { mass, solve } = assemble(shift)
  const [u, v, carried, load, mean, influence] = Array.from({ length: 6 }, () => new Float64Array(size))
  load[tip] = 1
  solve(load, influence)
  const [grid, samples] = [PhaseGrid.of(16), new Float64Array(16)]
  const amplitudes: number[] = []
  for (let step = 1, before = force; step <= periods * perPeriod; step++) {
    // It solves for the mean of the step's two ends.
    solve(mass.times(carried, load), mean)
    const drive = force * Math.cos((2 * Math.PI * step) / perPeriod)
    const free = 2 * mean[tip] - u[tip] + influence[tip] * (before + drive)
    let end = free
    for (let i = 0; i < 3; i++)
      end -= (end - free + influence[tip] * cubic * end ** 3) / (1 + 3 * influence[tip] * cubic * end ** 2)
    const after = drive - cubic * end ** 3
    for (let i = 0, pull = (before + after) / 2; i < size; i++) {
      const change = 2 * (mean[i] + pull * influence[i] - u[i])
      u[i] += change
      v[i] = rate * change - v[i]
      carried[i] = shift * u[i] + rate * v[i]
    }
    before = after
    if ((16 * step) % perPeriod === 0) samples[((16 * step) / perPeriod) % 16] = u[tip]
    if (step % perPeriod === 0) amplitudes.push(rangeOf(grid.analyse(samples, new Float64Array(15)))[1])
  }
  return amplitudes
}
