import type { BodyState } from './contact/condensed'
import type { Step } from './contact/steps'
import { pointOf } from './elements'
import { resultant, splitReactions } from './equations/reactions'
import { interpolate } from './locate'
import type { Target } from './probes'
import { fieldValue, isStress } from './readings'

interface StepState extends BodyState {
  /** At the held nodes: the forces of the supports. */
  unbalanced: Float64Array
  /** It is recovered only when asked for. */
  stress(): Float64Array
}

const none = new Float64Array()

/** Reads a probe's value at any step. Its place is found once, at the `first`. */
export function stepReader(first: Step, target: Target): (state: StepState) => number {
  const { solid } = first
  if (target.kind === 'reaction') {
    const own = new Set(target.restraints)
    const isOwn = first.restraints.list.map((restraint) => own.has(restraint))
    // Only a node that it shares with another support needs the stress, to split its force.
    const isShared = target.restraints.some(({ node }) =>
      first.freedoms.held.get(solid.mesh.carrier[node])?.all.some((restraint) => !own.has(restraint)),
    )
    if (!isShared) {
      const carriers = new Set(target.restraints.map(({ node }) => solid.mesh.carrier[node]))
      const nodes = [...solid.mesh.carrier.keys()].filter((node) => carriers.has(solid.mesh.carrier[node]))
      return ({ unbalanced }) => nodes.reduce((sum, node) => sum + unbalanced[2 * node + target.axis], 0)
    }
    return ({ step, unbalanced, stress }) => {
      const restraints = step.restraints.list.filter((_, k) => isOwn[k])
      return resultant(splitReactions(solid, step.freedoms, unbalanced, stress()), restraints)[target.axis]
    }
  }
  const { field } = target
  const stressIn = (state: StepState): Float64Array => (isStress(field) ? state.stress() : none)
  if (target.kind === 'point') {
    const location = target.body.locator().nearest(...target.at)
    const local = (nodal: Float64Array, stride: number): Float64Array =>
      nodal.length ? new Float64Array(stride).map((_, k) => interpolate(location, nodal, stride, k)) : none
    return (state) => fieldValue(solid, field, local(state.displacement, 2), local(stressIn(state), 4), 0, target.at)
  }
  return (state) => {
    const stress = stressIn(state)
    let most = -Infinity
    for (const node of target.nodes) {
      const at = pointOf(solid.mesh.coordinates, node)
      most = Math.max(most, target.sign * fieldValue(solid, field, state.displacement, stress, node, at))
    }
    return target.sign * most
  }
}
