import { silent } from '../../common/monitor'
import { failed, scalar, type Result } from '../../common/result'
import { formatNumber } from '../../expr/display'
import { norm, type Matrix } from '../../linalg'
import { percent, solutionAt, solveBalance } from '../../solvers/harmonic'
import { Balance } from '../../solvers/harmonic/balance'
import { otherMotions } from '../../solvers/harmonic/coexisting'
import { powerFrom, termsFor } from '../../solvers/harmonic/fourier'
import { Period, type PeriodicSignal } from '../../solvers/harmonic/history'
import { pointOf } from '../../solvers/harmonic/newton'
import type { PeriodicProblem, PeriodicSolution } from '../../solvers/harmonic/problem'
import type { PeriodicSettings, SolveOptions } from '../model'
import { outlineGauges, readingsOf } from './gauges'
import type { HarmonicBeam } from './harmonic'
import { interpolationTolerance, type Interpolation } from './interpolation'
import { displacementField, outlineOf } from './outline'
import type { PeriodicSetup } from './periodic-setup'
import { periodicSlopes, type StructureAt } from './periodic-slopes'
import { isStableMotion } from './stability'
import { largeDeflectionWarnings } from './validity'

export const drifting =
  'The mean load pushes the beam away, since nothing holds it. Add a support or a stiffness, or take the mean off the loads.'

export function signalsOf(structure: HarmonicBeam, state: Matrix): PeriodicSignal[] {
  return readingsOf(structure.dynamics.beam).map(({ gauges, ...reading }) => ({
    ...reading,
    components: gauges.map((gauge) => structure.seriesOf(gauge, state)),
  }))
}

/** The share of the motion in the last two harmonics: a symmetric law fills only the odd ones. */
export function tailOf({ motions, forces }: PeriodicSolution, harmonics: number): number {
  const terms = termsFor(harmonics)
  const each = Array.from({ length: motions.length / terms }, (_, i) => motions.subarray(i * terms, (i + 1) * terms))
  const power = (first: number): number => each.reduce((sum, series) => sum + powerFrom(series, first), 0)
  return forces.some(Boolean) ? Math.sqrt(power(Math.max(harmonics - 1, 1)) / power(1)) || 0 : 0
}

export const tailWarnings = (share: number, harmonics: number): string[] =>
  share > 1e-3
    ? [
        `The last harmonics still hold ${percent(share)} of the motion at the nonlinear forces. Use more than ${harmonics}.`,
      ]
    : []

interface Motion extends PeriodicSolution {
  stable: boolean
  /** Where it is known without the forces. */
  state?: Matrix
}

function companyWarnings(shown: Motion, all: Motion[]): string[] {
  const rivals = all.filter((motion) => motion !== shown && motion.stable)
  const sizes = rivals.map(({ motions }) => formatNumber(norm(motions) / norm(shown.motions), 2)).join(' and ')
  const advice = rivals.some(({ motions }) => norm(motions) > norm(shown.motions))
    ? ' Choose the branch "largest" to see the worst.'
    : ''
  return [
    ...(shown.stable
      ? []
      : ['This motion is unstable: the least disturbance leaves it. A transient shows what the beam does instead.']),
    ...(rivals.length
      ? [
          `${rivals.length > 1 ? 'Other stable motions exist' : 'Another stable motion exists'} under the same loads, ${sizes} times as large.${advice}`,
        ]
      : []),
    ...(shown.jumpAt === undefined
      ? []
      : [
          `The motion jumps to another branch at ${percent(shown.jumpAt)} of the load. This is the motion beyond the jump.`,
        ]),
  ]
}

/** The first is the one that was given. */
function motionsBeside(
  first: Omit<Motion, 'stable'>,
  structure: HarmonicBeam,
  problem: PeriodicProblem,
  thorough: boolean,
  monitor = silent,
): Motion[] {
  const balance = problem.law.forces ? new Balance(problem) : undefined
  const others = balance
    ? otherMotions(balance, pointOf(first.motions, 1), thorough, monitor).map((point) => solutionAt(balance, point))
    : []
  return [first, ...others].map((motion) => ({
    ...motion,
    stable: isStableMotion(structure.dynamics, problem, motion),
  }))
}

/** The periodic motion that is reached by raising the loads from zero, or the largest stable one. */
export function solvePeriodic(
  { structure, warnings }: PeriodicSetup,
  settings: PeriodicSettings,
  { fields, monitor, wrt }: SolveOptions,
  interpolation?: Interpolation,
  structureAt?: StructureAt,
): Result {
  const { frequency, harmonics, method, branch, training } = settings
  const problem = structure.problem()
  const quick = training && interpolation?.solve(structure, training.place)
  let motions =
    quick && motionsBeside({ ...quick.solution, state: quick.state }, structure, problem, branch === 'largest', monitor)
  // Among several motions, only a full solve can tell which one the rising load reaches.
  if (motions?.length !== 1) {
    const solution = solveBalance(problem, method === 'auto' ? method : 'hmh', monitor)
    if (solution.failure) return failed(solution.failure, warnings)
    motions = motionsBeside(solution, structure, problem, branch === 'largest', monitor)
  }
  const stable = motions.filter((motion) => motion.stable).sort((a, b) => norm(b.motions) - norm(a.motions))
  const shown = (branch === 'largest' && stable[0]) || motions[0]
  if (!shown.state && structure.drifts(structure.lawLoad(shown.forces))) return failed(drifting, warnings)
  const state = shown.state ?? structure.stateUnder(structure.lawLoad(shown.forces))

  const period = new Period(frequency, harmonics)
  const { beam } = structure.dynamics
  const shape = (): Result['fields'] => {
    const mesh = outlineOf(beam)
    const frames = period.frames(outlineGauges(beam, mesh).map((gauge) => structure.seriesOf(gauge, state)))
    return displacementField(beam, mesh, frames, { axis: 'phase', at: period.times, unit: 'm' })
  }
  const fellBack =
    interpolation && !shown.state
      ? [
          `The interpolation does not hold to ${percent(interpolationTolerance)} here, or several motions exist, so this is a full solve.`,
        ]
      : []
  const valuesOf = (near: HarmonicBeam): Result['values'] => {
    const own = near.problem()
    const { forces } = own.law.forces ? solutionAt(new Balance(own), pointOf(shown.motions, 1)) : shown
    return new Period(near.frequency, harmonics).values(signalsOf(near, near.stateUnder(near.lawLoad(forces))))
  }
  const jacobian = wrt && structureAt && !shown.state && periodicSlopes(settings, wrt, structureAt, valuesOf)
  return {
    converged: true,
    ...(jacobian && { jacobian }),
    values: {
      ...period.values(signalsOf(structure, state)),
      stable: scalar(Number(shown.stable)),
      stableMotions: scalar(stable.length),
    },
    fields: fields ? shape() : {},
    warnings: [
      ...warnings,
      ...tailWarnings(tailOf(shown, harmonics), harmonics),
      ...companyWarnings(shown, motions),
      ...largeDeflectionWarnings(beam, structure.deflectionIn(state)),
      ...fellBack,
    ],
  }
}
