import { addVectors, axpy, dot, Lu, matrix, maxAbs, row } from '../../linalg'
import type { ContactProblem } from './problem'

/** A slipping node's state is the sign of its friction force. */
export const open = 0
export const stick = 2

/**
 * The stiffness that holds a body while no contact does, and the compliance of a node that the supports hold already.
 * It keeps the equations regular, and is too small to show in the answer.
 */
const slack = 1e-11

/** The equations for one set of states. Unknown a is the force along the entry `places[a]`. */
interface Factored {
  states: Int8Array
  places: number[]
  /** By unknown: the share of it that acts along the next entry too, as friction. */
  drags: number[]
  /** The entries that carry a force, and their rows of the compliance. */
  loaded: number[]
  rows: Float64Array[]
  lu: Lu
}

/** A change that a node asks for. */
export interface Change {
  node: number
  state: number
}

/** The linear problem of one step, given which nodes are open, stick or slip. */
export class ActiveSet {
  readonly states: Int8Array
  readonly force: Float64Array
  readonly motion: Float64Array
  readonly drift: Float64Array
  /** The motion at the end of the step before. */
  readonly before: Float64Array
  /** A spring of this stiffness ties the drift to the anchor. */
  private spring = slack
  private readonly anchor: Float64Array
  private readonly problem: ContactProblem
  /** The largest force so far. An unloaded step holds only rounding errors, which are judged against it. */
  private largest = 0
  private factored?: Factored
  /** For the right-hand side, then the factors. Fresh arrays would cost as much as factoring them. */
  private room = new Float64Array()

  constructor(problem: ContactProblem) {
    const { gaps, friction, rigid } = problem
    this.problem = problem
    this.states = Int8Array.from(gaps, (gap, i) => (gap > 0 && friction[i] < Infinity ? open : friction[i] ? stick : 1))
    this.force = new Float64Array(2 * gaps.length)
    this.motion = new Float64Array(2 * gaps.length)
    this.before = new Float64Array(2 * gaps.length)
    this.drift = new Float64Array(rigid.rows)
    this.anchor = new Float64Array(rigid.rows)
  }

  advance(): void {
    this.largest = Math.max(this.largest, maxAbs(this.force))
    this.before.set(this.motion)
    this.moor(this.drift)
  }

  /** Ties the bodies to this drift, by default with no more than the slack. */
  moor(anchor: Float64Array, spring = slack): void {
    if (spring !== this.spring) this.factored = undefined
    this.spring = spring
    this.anchor.set(anchor)
  }

  /** False if the equations are singular. */
  solve(step: number): boolean {
    const { gaps, rigid, unforced, drives } = this.problem
    const { force, motion, drift, before, anchor, states } = this
    if (!this.factored || !areSame(this.factored.states, states)) this.factor()
    if (!this.factored) return false
    const { places, drags, loaded, rows, lu } = this.factored
    const count = places.length
    motion.set(row(unforced, step))
    for (let k = 0; k < rigid.rows; k++) axpy(anchor[k], row(rigid, k), motion)
    const found = this.room.subarray(0, count + rigid.rows)
    for (let a = 0; a < count; a++) {
      const at = places[a]
      found[a] = (at & 1 ? before[at] : -gaps[at >> 1]) - motion[at]
    }
    for (let k = 0; k < rigid.rows; k++) found[count + k] = -drives.data[step * rigid.rows + k]
    lu.solve(found, found)
    force.fill(0)
    for (let a = 0; a < count; a++) {
      force[places[a]] = found[a]
      if (drags[a]) force[places[a] + 1] = drags[a] * found[a]
    }
    addVectors(
      loaded.map((at) => force[at]),
      rows,
      motion,
    )
    for (let k = 0; k < rigid.rows; k++) {
      drift[k] = anchor[k] + found[count + k]
      axpy(found[count + k], row(rigid, k), motion)
    }
    return true
  }

  /** The changes of state that the solution asks for, beyond what rounding explains. */
  changes(step: number): Change[] {
    const { gaps, friction, unforced } = this.problem
    const { force, motion, before, states } = this
    const tolerance = 1e-10 * Math.max(maxAbs(force), this.largest) + 1e-13 * maxAbs(row(unforced, step))
    const found: Change[] = []
    for (let node = 0; node < gaps.length; node++) {
      const mu = friction[node]
      if (mu === Infinity) continue
      const normal = force[2 * node]
      const shear = force[2 * node + 1]
      const depth = -gaps[node] - motion[2 * node]
      const slip = motion[2 * node + 1] - before[2 * node + 1]
      let state = states[node]
      if (state === open) {
        if (depth > tolerance) state = mu && Math.abs(slip) <= mu * depth ? stick : slip > 0 ? -1 : 1
      } else if (normal < -tolerance) state = open
      else if (state === stick) {
        if (Math.abs(shear) - mu * normal > tolerance) state = shear > 0 ? 1 : -1
      } else if (mu && state * slip > tolerance) state = stick
      if (state !== states[node]) found.push({ node, state })
    }
    return found
  }

  /** How far the solution is from the contact laws and from equilibrium, relative to the largest force. */
  residual(step: number): number {
    const { gaps, friction, rigid, drives } = this.problem
    const { force, motion, before } = this
    let worst = 0
    for (let k = 0; k < rigid.rows; k++)
      worst = Math.max(worst, Math.abs(drives.data[step * rigid.rows + k] + dot(row(rigid, k), force)))
    for (let node = 0; node < gaps.length; node++) {
      const mu = friction[node]
      const depth = -gaps[node] - motion[2 * node]
      const slip = motion[2 * node + 1] - before[2 * node + 1]
      const normal = Math.max(force[2 * node] + depth, mu < Infinity ? 0 : -Infinity)
      const limit = mu < Infinity ? mu * normal : Infinity
      const shear = Math.min(limit, Math.max(-limit, force[2 * node + 1] - slip))
      worst = Math.max(worst, Math.abs(normal - force[2 * node]), Math.abs(shear - force[2 * node + 1]))
    }
    return worst && worst / (Math.max(maxAbs(force), this.largest) + 1e-6 * maxAbs(motion))
  }

  private unknowns(): Pick<Factored, 'places' | 'drags' | 'loaded'> {
    const { friction } = this.problem
    const [places, drags, loaded]: number[][] = [[], [], []]
    for (let node = 0; node < friction.length; node++) {
      const state = this.states[node]
      if (state === open) continue
      loaded.push(2 * node)
      if (friction[node]) loaded.push(2 * node + 1)
      places.push(2 * node)
      drags.push(state === stick ? 0 : state * friction[node])
      if (state !== stick || !friction[node]) continue
      places.push(2 * node + 1)
      drags.push(0)
    }
    return { places, drags, loaded }
  }

  private factor(): void {
    const { rigid, compliance } = this.problem
    const { places, drags, loaded } = this.unknowns()
    const rows = compliance.fetch(loaded)
    const [count, size] = [places.length, places.length + rigid.rows]
    const end = size + size * size
    if (this.room.length < end) this.room = new Float64Array(Math.ceil(1.25 * end))
    const data = this.room.subarray(size, end).fill(0, count * size)
    for (let a = 0; a < size; a++) {
      // The compliance is symmetric, so an entry's row also gives its motion under every force.
      const motion = a < count ? (compliance.rows[places[a]] as Float64Array) : row(rigid, a - count)
      for (let b = 0, at = a * size; b < count; b++, at++)
        data[at] = drags[b] ? motion[places[b]] + drags[b] * motion[places[b] + 1] : motion[places[b]]
      data[a * size + a] += a < count ? slack + 1e-13 * motion[places[a]] : -this.spring
      if (a < count)
        for (let k = 0; k < rigid.rows; k++) data[a * size + count + k] = rigid.data[k * rigid.columns + places[a]]
    }
    const lu = new Lu(size, data)
    const isRegular = lu.factor(matrix(size, size, data))
    this.factored = isRegular ? { states: this.states.slice(), places, drags, loaded, rows, lu } : undefined
  }
}

function areSame(a: Int8Array, b: Int8Array): boolean {
  for (let i = 0; i < a.length; i++) if (a[i] !== b[i]) return false
  return true
}

/** The entries along which a node can carry a force. */
export const entriesOf = (node: number, friction: Float64Array): number[] =>
  friction[node] ? [2 * node, 2 * node + 1] : [2 * node]
