import type { Monitor } from '../../../common/monitor'
import { SolveError, type ProblemList } from '../../../common/problems'
import { quote } from '../../../expr/display'
import { axpy, dot, matrix } from '../../../linalg'
import { ActiveSet } from '../../../solvers/contact'
import type { FreeMode } from '../equations/balance'
import { expand, reduce, restrict } from '../equations/freedoms'
import { tooSlender } from '../equations/system'
import type { Description } from '../layout'
import type { Solid } from '../material'
import { UnitResponses } from './compliance'
import type { Flexibility } from './flexibility'
import { Holding } from './holding'
import { Interface } from './interface'
import type { Pair } from './pairs'

/** Solves for the unknowns under forces on them, which it overwrites. */
type Solve = (forces: Float64Array, into: Float64Array) => void

export function checkBonded({ contacts = [] }: Description, problems: ProblemList): void {
  contacts.forEach(({ name, bonded }, k) => {
    const fault = `Modes are linear, but the contact ${quote(name)} can open and slip.`
    if (!bonded) problems.error(['model', 'contacts', k], `${fault} Make it bonded, or remove it.`)
  })
}

/** Turns a solve of the separate bodies into one of the bonded bodies, and gives the motions that are still free. */
export function bond(
  solid: Solid,
  pairs: readonly Pair[],
  flexibility: Flexibility,
  separate: Solve,
  monitor: Monitor,
): { free: FreeMode[]; solve: Solve } {
  const { freedoms } = flexibility
  const contacts = new Interface(solid, pairs, freedoms)
  const { held, loose, amounts, rigid, friction } = new Holding(solid, pairs, contacts, flexibility.free)
  const motions = held.map(({ motion }) => restrict(freedoms, motion))
  const [unforced, drives] = [matrix(1, contacts.gauges.length), matrix(1, held.length)]
  const compliance = new UnitResponses(flexibility, contacts.gauges).compliance(monitor)
  const set = new ActiveSet({ compliance, gaps: new Float64Array(friction.length), friction, rigid, unforced, drives })
  const more = new Float64Array(freedoms.size)
  const solve: Solve = (forces, into) => {
    motions.forEach((motion, k) => (drives.data[k] = amounts[k] * dot(motion, forces)))
    separate(forces, into)
    contacts.motionOf(expand(freedoms, into), unforced.data)
    if (!set.solve(0)) throw new SolveError(tooSlender)
    const joining = new Float64Array(freedoms.unknowns.length)
    contacts.addForces(set.force, joining)
    separate(reduce(freedoms, joining), more)
    axpy(1, more, into)
    motions.forEach((motion, k) => axpy(amounts[k] * set.drift[k], motion, into))
  }
  return { free: loose, solve }
}
