import { axpyAt, dot, maxAbs, row } from '../../linalg'
import { Equations } from './equations'
import { closed, slack } from './factored'
import type { ContactProblem } from './problem'

/** A slipping node's state is the sign of its friction force. */
export const open = 0
export const stick = 2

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
  /** The largest force of the last solve. */
  private size = 0
  /** By step: the largest unforced motion. */
  private readonly unforcedSizes: Float64Array
  /** The largest gap or unforced motion. */
  private readonly reach: number
  private readonly equations: Equations

  constructor(problem: ContactProblem) {
    const { gaps, friction, rigid, unforced } = problem
    this.problem = problem
    this.states = Int8Array.from(gaps, (gap, i) => (gap > 0 && friction[i] < Infinity ? open : friction[i] ? stick : 1))
    this.force = new Float64Array(2 * gaps.length)
    this.motion = new Float64Array(2 * gaps.length)
    this.before = new Float64Array(2 * gaps.length)
    this.drift = new Float64Array(rigid.rows)
    this.anchor = new Float64Array(rigid.rows)
    this.unforcedSizes = new Float64Array(unforced.rows).map((_, step) => maxAbs(row(unforced, step)))
    this.reach = gaps.reduce(
      (most, gap) => (gap < Number.MAX_VALUE ? Math.max(most, Math.abs(gap)) : most),
      maxAbs(this.unforcedSizes),
    )
    this.equations = new Equations(problem)
  }

  /** Ends its use, and lets another have its memory. */
  release(): void {
    this.equations.release()
  }

  advance(): void {
    this.largest = Math.max(this.largest, this.size)
    this.before.set(this.motion)
    this.moor(this.drift)
  }

  /** Ties the bodies to this drift, by default with no more than the slack. */
  moor(anchor: Float64Array, spring = slack): void {
    this.spring = spring
    this.anchor.set(anchor)
  }

  /** False if the equations are singular. */
  solve(step: number): boolean {
    const { gaps, friction, rigid, unforced, drives } = this.problem
    const { force, motion, drift, before, anchor, states, equations } = this
    const { laws, targets } = equations
    const width = motion.length
    motion.set(row(unforced, step))
    for (let k = 0; k < rigid.rows; k++) {
      axpyAt(anchor[k], rigid.data, k * width, motion, 0, width)
      targets[width + k] = -drives.data[step * rigid.rows + k]
    }
    for (let node = 0, at = 0; at < width; node++, at += 2) {
      const state = states[node]
      laws[at] = state === open ? 0 : closed
      laws[at + 1] = state === open || !friction[node] ? 0 : state === stick ? closed : state * friction[node]
      targets[at] = -gaps[node] - motion[at]
      targets[at + 1] = before[at + 1] - motion[at + 1]
    }
    if (!equations.solve(this.spring)) return false
    const { found, moved } = equations
    let size = 0
    for (let at = 0; at < width; at++) {
      force[at] = found[at]
      motion[at] += moved[at]
      if (!(Math.abs(found[at]) <= size)) size = Math.abs(found[at])
    }
    this.size = size
    for (let k = 0; k < rigid.rows; k++) drift[k] = anchor[k] + found[width + k]
    return true
  }

  /** The changes of state that the solution asks for, beyond what rounding explains. */
  changes(step: number): Change[] {
    const { gaps, friction } = this.problem
    const { force, motion, before, states } = this
    const tolerance = 1e-10 * Math.max(this.size, this.largest) + 1e-13 * this.unforcedSizes[step]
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
    let imbalance = 0
    for (let k = 0; k < rigid.rows; k++)
      imbalance = Math.max(imbalance, Math.abs(drives.data[step * rigid.rows + k] + dot(row(rigid, k), force)))
    for (let node = 0; node < gaps.length; node++) {
      const mu = friction[node]
      const depth = -gaps[node] - motion[2 * node]
      const slip = motion[2 * node + 1] - before[2 * node + 1]
      const normal = Math.max(force[2 * node] + depth, mu < Infinity ? 0 : -Infinity)
      const limit = mu < Infinity ? mu * normal : Infinity
      const shear = Math.min(limit, Math.max(-limit, force[2 * node + 1] - slip))
      worst = Math.max(worst, Math.abs(normal - force[2 * node]), Math.abs(shear - force[2 * node + 1]))
    }
    const { size } = this
    return Math.max(
      worst && worst / (Math.max(size, this.largest) + 1e-6 * maxAbs(motion)),
      // A body that only the slack holds has flown far, so the motion is no measure of this.
      imbalance && imbalance / (size + 1e-3 * (this.largest + this.reach)),
    )
  }
}

/** The entries along which a node can carry a force. */
export const entriesOf = (node: number, friction: Float64Array): number[] =>
  friction[node] ? [2 * node, 2 * node + 1] : [2 * node]
