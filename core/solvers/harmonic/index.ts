import { silent, type Monitor } from '../../common/monitor'
import { Balance } from './balance'
import { harmonicModalHybrid } from './hmh'
import { motionOf, Newton } from './newton'
import type { PeriodicProblem, PeriodicSolution } from './problem'
import { raiseLoad, type Ascent } from './raise'

/** Past this many unknowns a tangent costs more than a whole hybrid iteration to convergence. */
const mostForNewton = 300

export const percent = (share: number): string => `${Number((100 * share).toPrecision(2))} %`

function whyNot({ limit, turned }: Ascent): string {
  if (turned)
    return `The response runs away beyond ${percent(limit)} of the load. Lower the load, or stiffen the links.`
  return (
    `The solution could not be followed beyond ${percent(limit)} of the load. ` +
    'Smooth any jump in a link’s force (tanh in place of sign), add damping, or check that the force has a value there.'
  )
}

/** The forces at a solution. A stiff link would magnify its rounding, so they take one more step, along the tangent. */
export function solutionAt(balance: Balance, point: Float64Array): PeriodicSolution {
  const motions = motionOf(point)
  const newton = balance.size && balance.size <= mostForNewton ? new Newton(balance, silent) : undefined
  if (!newton?.linearise(point, newton.fixedLoad)) {
    if (balance.size) balance.residual(motions, 1, new Float64Array(balance.size))
    return { motions, forces: balance.forces.slice() }
  }
  return { motions, forces: balance.forcesAfter(newton.correction()), diverges: newton.determinantSign() < 0 }
}

/** The solution that is reached by raising the load from zero. */
export function solveBalance(
  problem: PeriodicProblem,
  method: 'auto' | 'hmh',
  monitor: Monitor = silent,
): PeriodicSolution {
  if (!problem.law.forces) return { forces: new Float64Array(), motions: new Float64Array() }
  const balance = new Balance(problem)
  const settled = method === 'hmh' || balance.size > mostForNewton ? harmonicModalHybrid(balance, monitor) : undefined
  const ascent: Ascent = settled
    ? { point: settled, limit: 1, turned: false }
    : raiseLoad(new Newton(balance, monitor), problem.linear)
  if (!ascent.point) return { failure: whyNot(ascent), forces: balance.forces, motions: problem.linear }
  return { ...solutionAt(balance, ascent.point), jumpAt: ascent.turned ? ascent.limit : undefined }
}
