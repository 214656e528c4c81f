import { isStable } from '../../solvers/harmonic/floquet'
import type { PeriodicProblem, PeriodicSolution } from '../../solvers/harmonic/problem'
import { hasGrowingMode } from '../../solvers/modal/complex-modes'
import { softening, type Link } from './beam'
import type { Dynamics } from './dynamics'

/** Whether it can only store energy or lose it. */
function isPassive({ stiffness, damping: [[uu, uv], [vu, vv]], addedMass }: Link): boolean {
  const loses = uu >= 0 && vv >= 0 && (uv + vu) ** 2 <= 4 * uu * vv
  return (
    loses && !stiffness[0][1] && !stiffness[1][0] && !addedMass.flat().some((mass, i) => mass < 0 || (mass && i % 3))
  )
}

/** Whether a small disturbance of a periodic motion stays small. */
export function isStableMotion(
  { beam, reduced, law, taps }: Dynamics,
  problem: PeriodicProblem,
  solution: PeriodicSolution,
): boolean {
  if (law.forces) return isStable(reduced.system, taps, problem, solution)
  return (beam.links.every(isPassive) && !softening(beam)) || !hasGrowingMode(reduced.system)
}
