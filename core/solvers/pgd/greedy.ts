import { dot } from '../../linalg'

/** What the modes make of the equations at one node of the parameters. */
export interface NodeState {
  readonly parameters: Float64Array
  /** The size of what they leave, relative to the loads. */
  readonly residual: number
  /** What they leave, in an orthonormal basis: one vector for each case that the node stands for. */
  readonly defects: readonly Float64Array[]
}

/** A function of the parameters: by node, then case. */
export type Amplitudes = Float64Array[]

/** Equations whose operators are sums of products. Their solution is sought as Σ shape · amplitude(parameters). */
export interface SeparatedProblem<State extends NodeState = NodeState> {
  readonly modes: number
  /** The best amplitudes of all modes at this node. */
  update(parameters: Float64Array, previous?: State): State
  /** The two alternating directions of a new mode. */
  shapeFor(states: State[], amplitudes: Amplitudes): Float64Array
  amplitudesFor(states: State[], shape: Float64Array): Amplitudes
  /** False if the earlier modes hold it already. */
  add(shape: Float64Array, states: State[], amplitudes: Amplitudes): boolean
}

export const mostModes = 120
const alternations = 2
/** Enrichment gives up after so many modes that do not halve the residual. */
const patience = 25

/** Each defect's part along the largest. */
function firstAmplitudes(states: NodeState[]): Amplitudes {
  const largest = states[0].defects.reduce((a, b) => (dot(b, b) > dot(a, a) ? b : a))
  const square = dot(largest, largest)
  return states.map(({ defects }) => Float64Array.from(defects, (defect) => dot(defect, largest) / square))
}

/** The proper generalised decomposition: it adds modes by alternating directions, and updates all amplitudes. */
export class Greedy<State extends NodeState = NodeState> {
  states: State[] = []
  /** The largest residual, by the number of modes at which it was measured. */
  readonly history = new Map<number, number>()

  constructor(
    readonly problem: SeparatedProblem<State>,
    private readonly report: (modes: number, residual: number) => void,
  ) {}

  get residual(): number {
    return this.states.reduce((worst, { residual }) => Math.max(worst, residual), 0)
  }

  include(nodes: readonly Float64Array[]): void {
    this.states.push(...nodes.map((parameters) => this.problem.update(parameters)))
  }

  /** Whether the residual at every node came down to `goal`. */
  enrich(goal: number): boolean {
    const { problem } = this
    let best = { modes: problem.modes, residual: this.record() }
    while (this.residual > goal && problem.modes < Math.min(mostModes, best.modes + patience)) {
      const before = this.residual
      this.states.sort((a, b) => b.residual - a.residual)
      // A mode that serves many nodes may do nothing for the worst, which then gets one of its own.
      const isStuck = problem.modes > best.modes + 3
      if (!(!isStuck && this.addModes(Math.ceil(this.states.length / 4), goal)) && !this.addModes(1, goal)) break
      this.states = this.states.map((state) => problem.update(state.parameters, state))
      if (this.record() < Math.min(best.residual / 2, before)) best = { modes: problem.modes, residual: this.residual }
    }
    return this.residual <= goal
  }

  private record(): number {
    this.history.set(this.problem.modes, this.residual)
    this.report(this.problem.modes, this.residual)
    return this.residual
  }

  /** For the `count` worst nodes. Later modes come several at a time, since an update of all nodes costs most. */
  private addModes(count: number, goal: number): boolean {
    const { problem } = this
    const first = problem.modes
    for (let left = 1 + Math.floor(first / 12); left > 0 && problem.modes < mostModes; left--) {
      const worst = this.states.slice(0, count).sort((a, b) => b.residual - a.residual)
      if (worst[0].residual <= goal) break
      let amplitudes = firstAmplitudes(worst)
      let shape = problem.shapeFor(worst, amplitudes)
      for (let pass = 1; pass < alternations && count > 1; pass++)
        shape = problem.shapeFor(worst, (amplitudes = problem.amplitudesFor(worst, shape)))
      if (!problem.add(shape, worst, amplitudes)) break
      if (left > 1) worst.forEach((state, i) => (this.states[i] = problem.update(state.parameters, state)))
    }
    return problem.modes > first
  }
}
