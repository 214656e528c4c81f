import { axpy, dot, Lu, matrix, maxAbs, row } from '../../linalg'
import type { ContactProblem } from './problem'

/** A slipping node's state is the sign of its friction force. */
export const open = 0
export const stick = 2

/**
 * The stiffness that holds a body while no contact does, and the compliance of a node that the supports hold already.
 * It keeps the equations regular, and is too small to show in the answer.
 */
const slack = 1e-11

/** One unknown force: along the entry `at`, with `drag` times as much along the next. */
interface Unknown {
  at: number
  drag: number
  own: Float64Array
  next?: Float64Array
}

/** A change that a node asks for, and by how much it breaks the law of its present state. */
export interface Change {
  node: number
  state: number
  excess: number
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
  private factored?: { states: Int8Array; unknowns: Unknown[]; lu: Lu }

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
    if (!this.factored?.states.every((state, i) => state === states[i])) this.factor()
    if (!this.factored) return false
    const { unknowns, lu } = this.factored
    motion.set(row(unforced, step))
    anchor.forEach((amount, k) => axpy(amount, row(rigid, k), motion))
    const wanted = new Float64Array(unknowns.length + rigid.rows)
    unknowns.forEach(({ at }, a) => (wanted[a] = (at & 1 ? before[at] : -gaps[at / 2]) - motion[at]))
    row(drives, step).forEach((drive, k) => (wanted[unknowns.length + k] = -drive))
    const found = lu.solve(wanted)
    force.fill(0)
    unknowns.forEach(({ at, drag, own, next }, a) => {
      force[at] = found[a]
      axpy(found[a], own, motion)
      if (!next) return
      force[at + 1] = drag * found[a]
      axpy(force[at + 1], next, motion)
    })
    for (let k = 0; k < rigid.rows; k++) {
      drift[k] = anchor[k] + found[unknowns.length + k]
      axpy(found[unknowns.length + k], row(rigid, k), motion)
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
      const [normal, shear] = [force[2 * node], force[2 * node + 1]]
      const [depth, slip] = [-gaps[node] - motion[2 * node], motion[2 * node + 1] - before[2 * node + 1]]
      const ask = (state: number, excess: number): void =>
        void (excess > tolerance && found.push({ node, state, excess }))
      if (states[node] === open) ask(mu && Math.abs(slip) <= mu * depth ? stick : slip > 0 ? -1 : 1, depth)
      else if (normal < -tolerance) ask(open, -normal)
      else if (states[node] === stick) ask(shear > 0 ? 1 : -1, Math.abs(shear) - mu * normal)
      else if (mu) ask(stick, states[node] * slip)
    }
    return found
  }

  /** How far the solution is from the contact laws and from equilibrium, relative to the largest force. */
  residual(step: number): number {
    const { gaps, friction, rigid, drives } = this.problem
    const { force, motion, before } = this
    let worst = 0
    row(drives, step).forEach((drive, k) => (worst = Math.max(worst, Math.abs(drive + dot(row(rigid, k), force)))))
    friction.forEach((mu, node) => {
      const [depth, slip] = [-gaps[node] - motion[2 * node], motion[2 * node + 1] - before[2 * node + 1]]
      const normal = Math.max(force[2 * node] + depth, mu < Infinity ? 0 : -Infinity)
      const limit = mu < Infinity ? mu * normal : Infinity
      const shear = Math.min(limit, Math.max(-limit, force[2 * node + 1] - slip))
      worst = Math.max(worst, Math.abs(normal - force[2 * node]), Math.abs(shear - force[2 * node + 1]))
    })
    return worst && worst / (Math.max(maxAbs(force), this.largest) + 1e-6 * maxAbs(motion))
  }

  private unknowns(): Unknown[] {
    const { friction, compliance } = this.problem
    const closed = [...this.states.keys()].filter((node) => this.states[node] !== open)
    const rows = compliance.fetch(closed.flatMap((node) => entriesOf(node, friction)))
    let taken = 0
    return closed.flatMap((node): Unknown[] => {
      const [own, next] = [rows[taken++], friction[node] ? rows[taken++] : undefined]
      if (!next || this.states[node] !== stick)
        return [{ at: 2 * node, drag: this.states[node] * friction[node], own, next }]
      return [own, next].map((entries, k) => ({ at: 2 * node + k, drag: 0, own: entries }))
    })
  }

  private factor(): void {
    const { rigid } = this.problem
    const unknowns = this.unknowns()
    const [count, size] = [unknowns.length, unknowns.length + rigid.rows]
    const places = Int32Array.from(unknowns, ({ at }) => at)
    const { data } = matrix(size, size)
    unknowns.forEach(({ at, drag, own, next }, b) => {
      for (let a = 0; a < count; a++) data[a * size + b] = own[places[a]]
      if (next) for (let a = 0; a < count; a++) data[a * size + b] += drag * next[places[a]]
      data[b * size + b] += slack + 1e-13 * own[at]
      for (let k = 0; k < rigid.rows; k++) {
        const along = k * rigid.columns + at
        data[b * size + count + k] = rigid.data[along]
        data[(count + k) * size + b] = rigid.data[along] + (next ? drag * rigid.data[along + 1] : 0)
      }
    })
    for (let k = count; k < size; k++) data[k * size + k] = -this.spring
    const lu = new Lu(size)
    this.factored = lu.factor(matrix(size, size, data)) ? { states: this.states.slice(), unknowns, lu } : undefined
  }
}

/** The entries along which a node can carry a force. */
export const entriesOf = (node: number, friction: Float64Array): number[] =>
  friction[node] ? [2 * node, 2 * node + 1] : [2 * node]
