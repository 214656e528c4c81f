import { silent, type Monitor } from '../../common/monitor'
import { Balance } from './balance'
import { raiseLoad, type Ascent } from './continuation'
import { harmonicModalHybrid } from './hmh'
import { motionOf, Newton } from './newton'
import type { PeriodicProblem, PeriodicSolution } from './problem'

export const percent = (share: number): string => `${Number((100 * share).toPrecision(2))} %`

function whyNot({ limit, turned }: Ascent): string {
  if (turned)
    return `The response runs away beyond ${percent(limit)} of the load. Lower the load, or stiffen the links.`
  return (
    `The solution could not be followed beyond ${percent(limit)} of the load. ` +
    'Smooth any jump in a link’s force (tanh in place of sign), add damping, or check that the force has a value there.'
  )
}

/** The solution that is reached by raising the load from zero. */
export function solveBalance(
  problem: PeriodicProblem,
  method: 'auto' | 'hmh',
  monitor: Monitor = silent,
): PeriodicSolution {
  if (!problem.law.forces) return { forces: new Float64Array(), motions: new Float64Array(), diverges: false }
  const balance = new Balance(problem)
  const newton = new Newton(balance, monitor)
  const settled = method === 'hmh' ? harmonicModalHybrid(balance, monitor) : undefined
  const ascent: Ascent = settled ? { point: settled, limit: 1, turned: false } : raiseLoad(newton)
  if (!ascent.point)
    return { failure: whyNot(ascent), forces: balance.forces, motions: problem.linear, diverges: false }
  return { ...newton.conclude(ascent.point), motions: motionOf(ascent.point), jumpAt: ascent.turned ? ascent.limit : undefined }
}
