import type { ProblemList } from '../../../common/problems'
import { needsMesh } from '../checks'
import { freeModes } from '../equations/balance'
import { volume } from '../equations/matrices'
import type { Description } from '../layout'
import type { Solid } from '../material'
import { History } from './history'
import { Holding } from './holding'
import { Interface } from './interface'
import { contactNodes } from './nodes'
import { checkOverlaps } from './overlap'
import { resolvePairs } from './pairs'

/** Outlines have few nodes, so only loads that plainly get a body away are refused on them. */
const onOutlines = { tolerance: 0.2, fewestNodes: 5, mostSteps: 40 }

/** On outlines: the edges, that they face each other, and that the bodies overlap nowhere else. */
export function checkContacts(
  solid: Solid,
  { contacts = [] }: Description,
  parameters: Float64Array,
  problems: ProblemList,
): void {
  const pairs = problems.attempt(() => resolvePairs(solid.mesh, contacts, parameters))
  const faced = pairs?.map((pair) => problems.attempt(() => contactNodes(solid, pair)))
  if (pairs && faced?.every(Boolean)) checkOverlaps(solid.mesh, pairs, problems)
}

/** On outlines. The solve has the last word, at every step and on the mesh. */
export function checkEscape(
  solid: Solid,
  description: Description,
  parameters: Float64Array,
  times: Float64Array,
): void {
  const { loads = [], contacts = [] } = description
  if (!loads.length || needsMesh(loads)) return
  const history = new History(solid, description, parameters, times)
  const { restraints, freedoms } = history.first
  const free = freeModes(solid, restraints, volume).flat()
  if (!free.length) return
  const pairs = resolvePairs(solid.mesh, contacts, parameters)
  const all = new Interface(solid, pairs, freedoms)
  if (pairs.some((_, k) => all.starts[k + 1] - all.starts[k] < onOutlines.fewestNodes)) return
  const holding = new Holding(solid, pairs, all, free)
  const stride = Math.ceil(times.length / onOutlines.mostSteps)
  for (let step = (times.length - 1) % stride; step < times.length; step += stride)
    holding.drive(history.applied(step), times[step] || undefined, onOutlines.tolerance)
}
