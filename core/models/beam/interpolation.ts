import type { Monitor } from '../../common/monitor'
import { SolveError } from '../../common/problems'
import { multiply, multiplyVector, norm, row, type Matrix } from '../../linalg'
import { solveBalance } from '../../solvers/harmonic'
import { Deim, forceSeries } from '../../solvers/harmonic/deim'
import type { PeriodicSolution } from '../../solvers/harmonic/problem'
import type { Training } from '../model'
import type { HarmonicBeam } from './harmonic'

/** The largest change of the motion, relative to its size, that the whole force law may still ask for. */
export const interpolationTolerance = 1e-3

/** HMH-DEIM: after some full solves, the nonlinear forces are worked out at a few places and instants only. */
export class Interpolation {
  private readonly deim: Deim
  private readonly snapshots: { place: number[]; forces: Float64Array }[] = []

  constructor(
    training: Training,
    structureAt: (parameters: Float64Array, frequency: number) => HarmonicBeam,
    monitor?: Monitor,
  ) {
    const samples = training.samples()
    let last: HarmonicBeam | undefined
    samples.forEach(({ parameters, frequency, place }, i) => {
      monitor?.report({ stage: 'Training the interpolation', fraction: i / samples.length })
      const structure = structureAt(parameters, frequency)
      const solution = solveBalance(structure.problem(), 'auto')
      if (solution.failure) return
      const forces = structure.siteForces(structure.stateUnder(structure.lawLoad(solution.forces)))
      if (forces.length !== (this.snapshots[0]?.forces.length ?? forces.length)) return
      this.snapshots.push({ place, forces })
      last = structure
    })
    if (!last)
      throw new SolveError(
        'None of the training solves converged. Narrow the ranges of the parameters that it is trained over.',
      )
    this.deim = new Deim(
      this.snapshots.map(({ forces }) => forces),
      last.grid,
      last.harmonics,
    )
  }

  /** Nothing where the interpolation does not hold. It starts from the nearest training solve. */
  solve(structure: HarmonicBeam, place: number[]): { state: Matrix; solution: PeriodicSolution } | undefined {
    const { actions, siteRows, lawRows, props } = structure.dynamics
    const { deim } = this
    const distance = (snapshot: { place: number[] }): number =>
      Math.hypot(...place.map((value, i) => value - snapshot.place[i]))
    const nearest = this.snapshots.reduce((a, b) => (distance(b) < distance(a) ? b : a))
    const fits =
      nearest.forces.length === actions.sites.list.length * structure.grid.size &&
      deim.shapes[0]?.columns === 2 * structure.harmonics + 1
    if (!fits || props.some(Boolean)) return undefined

    const [free, ...states] = [
      structure.stateUnder(),
      ...deim.shapes.map((shape) => structure.stateUnder(structure.siteLoad(shape), true)),
    ]
    const motionOf = (motion: number, shape?: number): Float64Array =>
      multiplyVector(shape === undefined ? free : states[shape], row(siteRows, motion))
    const forces = deim.solve(
      actions.sites,
      structure.frequency,
      motionOf,
      Float64Array.from(deim.entries, (entry) => nearest.forces[entry]),
    )
    if (!forces) return undefined
    const load = structure.siteLoad(deim.seriesOf(forces))
    const state = structure.stateUnder(load)

    const checked = structure.stateUnder(
      structure.siteLoad(forceSeries(structure.siteForces(state), structure.grid, structure.harmonics)),
    )
    const [motions, asked] = [state, checked].map((one) => multiply(lawRows, one, { transposeB: true }).data)
    const holds = norm(asked.map((value, i) => value - motions[i])) <= interpolationTolerance * norm(motions)
    return holds && !structure.drifts(load) ? { state, solution: { motions, forces } } : undefined
  }
}
