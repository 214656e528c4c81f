import { axpy, type Matrix } from '../../linalg'
import type { BodyState } from './contact/condensed'
import { gaugeAlong, gaugeOf, type Watch } from './contact/gauge'
import type { History } from './contact/history'
import { pointOf } from './elements'
import { resultant, splitReactions } from './equations/reactions'
import { interpolate } from './locate'
import type { Target } from './probes'
import { fieldValue, isStress } from './readings'

interface StepState extends BodyState {
  /** It is recovered only when asked for. */
  stress(): Float64Array
}

/** A probe is read off one watch, or off two as the size of a vector. Any other needs the whole bodies. */
type StepReader = { watches: Watch[] } | { read(state: StepState): number }

const none = new Float64Array()

const axes = { ux: [1, 0], uy: [0, 1] } as const

function reactionReader(history: History, target: Extract<Target, { kind: 'reaction' }>): StepReader {
  const { solid, first, near } = history
  const { carrier } = solid.mesh
  const own = new Set(target.restraints)
  // Only a node that it shares with another support needs the stress, to split its force.
  const isShared = target.restraints.some(({ node }) =>
    first.freedoms.held.get(carrier[node])?.all.some((restraint) => !own.has(restraint)),
  )
  if (!isShared) {
    const carriers = new Set(target.restraints.map(({ node }) => carrier[node]))
    const shift = new Float64Array(2 * carrier.length)
    for (let node = 0; node < carrier.length; node++) if (carriers.has(carrier[node])) shift[2 * node + target.axis] = 1
    const { entries, weights } = gaugeOf(shift)
    return { watches: [{ ...gaugeOf(near.forces(shift)), ofForces: { entries, weights: weights.fill(-1) } }] }
  }
  const isOwn = first.restraints.list.map((restraint) => own.has(restraint))
  return {
    read({ step, displacement, forces, stress }) {
      const unbalanced = near.forces(displacement)
      axpy(-1, forces, unbalanced)
      const restraints = step.restraints.list.filter((_, k) => isOwn[k])
      return resultant(splitReactions(solid, step.freedoms, unbalanced, stress()), restraints)[target.axis]
    },
  }
}

/** Reads a probe's value at any step. Its place is found once, at the first. */
function stepReader(history: History, target: Target): StepReader {
  if (target.kind === 'reaction') return reactionReader(history, target)
  const [{ solid }, { field }] = [history, target]
  if (target.kind === 'point') {
    const location = target.body.locator().nearest(...target.at)
    if (isStress(field)) {
      const local = (stress: Float64Array): Float64Array =>
        new Float64Array(4).map((_, k) => interpolate(location, stress, 4, k))
      return { read: (state) => fieldValue(solid, field, none, local(state.stress()), 0, target.at) }
    }
    const terms = Array.from(location.nodes, (node, a) => [node, location.weights[a]] as const)
    const directions = field === 'displacement' ? [axes.ux, axes.uy] : [axes[field]]
    return { watches: directions.map((direction) => gaugeAlong(terms, direction)) }
  }
  return {
    read(state) {
      const stress = isStress(field) ? state.stress() : none
      let most = -Infinity
      for (const node of target.nodes) {
        const at = pointOf(solid.mesh.coordinates, node)
        most = Math.max(most, target.sign * fieldValue(solid, field, state.displacement, stress, node, at))
      }
      return target.sign * most
    },
  }
}

/** The histories of the probes of the bodies. */
export class BodyProbes {
  readonly histories = new Map<string, Float64Array>()
  readonly watches: Watch[] = []
  private readonly watched: { data: Float64Array; first: number; count: number }[] = []
  private readonly others: { data: Float64Array; read(state: StepState): number }[] = []

  constructor(history: History, targets: ReadonlyMap<string, Target>) {
    for (const [name, target] of targets) {
      const [reader, data] = [stepReader(history, target), new Float64Array(history.times.length)]
      this.histories.set(name, data)
      if ('read' in reader) this.others.push({ ...reader, data })
      else {
        this.watched.push({ data, first: this.watches.length, count: reader.watches.length })
        this.watches.push(...reader.watches)
      }
    }
  }

  /** Whether `addState` must be shown every step. */
  get needStates(): boolean {
    return this.others.length > 0
  }

  addState(state: StepState): void {
    for (const { data, read } of this.others) data[state.index] = read(state)
  }

  /** Each step's row ends with the readings of the `watches`. */
  addReadings({ columns, data: readings }: Matrix): void {
    for (const { data, first, count } of this.watched)
      for (let step = 0, at = columns - this.watches.length + first; step < data.length; step++, at += columns)
        data[step] = count > 1 ? Math.hypot(readings[at], readings[at + 1]) : readings[at]
  }
}
