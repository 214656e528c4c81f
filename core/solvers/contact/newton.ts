import type { Monitor } from '../../common/monitor'
import { seededRandom } from '../../common/random'
import { matrix, row } from '../../linalg'
import { ActiveSet, entriesOf, open, stick, type Change } from './active-set'
import { latin } from './latin'
import type { ContactProblem, ContactSolution } from './problem'

/** Of a first try that has better ways behind it, of any other, and for each node of a patient one. */
const mostIterations = { first: 20, other: 150, perNode: 3 }

/** The springs that let a free body down onto its contacts, one after another. */
const springs = [1, 1e-1, 1e-2, 1e-3, 1e-4, 1e-5, 1e-6, 1e-7, 1e-8, 1e-9]

/** A residual above this means that the slack of the equations carries a load. */
const mostResidual = 1e-4

/** The fewest nodes whose compliance is worth a pass over the sparse factor. */
const batch = 8

/** Semi-smooth Newton, step by step. It ends on the exact states of the nodes, so it has no tolerance. */
export function newton(problem: ContactProblem, monitor: Monitor): ContactSolution {
  const { rows: steps, columns } = problem.unforced
  const [forces, motions, drifts] = [columns, columns, problem.rigid.rows].map((size) => matrix(steps, size))
  const solution: ContactSolution = {
    forces,
    motions,
    balanced: forces,
    drifts,
    residuals: [],
    iterations: [],
    relaxations: 0,
  }
  const set = new ActiveSet(problem)
  for (let step = 0; step < steps; step++) {
    const { settled, residual, iterations, relaxations } = solveStep(problem, set, step, monitor)
    solution.relaxations += relaxations
    solution.residuals.push(residual)
    solution.iterations.push(iterations)
    if (!settled || !(residual <= mostResidual)) {
      const cure = settled
        ? 'A body has come loose from its contacts, and nothing else holds it. Lessen the loads, or add a support.'
        : 'Take smaller steps; high friction may also jam a contact, or make it jump.'
      solution.failure = `The contact found no equilibrium in step ${step + 1} of ${steps}. ${cure}`
      break
    }
    forces.data.set(set.force, step * columns)
    motions.data.set(set.motion, step * columns)
    drifts.data.set(set.drift, step * drifts.columns)
    set.advance()
    monitor.report({ stage: 'Solving the contact', fraction: (step + 1) / steps, residual })
  }
  set.release()
  return solution
}

/** Tries ever slower and surer ways to the states of the nodes. */
function solveStep(
  problem: ContactProblem,
  set: ActiveSet,
  step: number,
  monitor: Monitor,
): { settled: boolean; residual: number; iterations: number; relaxations: number } {
  const outcome = { settled: false, residual: NaN, iterations: 0, relaxations: 0 }
  const attempt = (most = mostIterations.other): boolean => {
    const { settled, iterations } = settle(problem, set, step, most)
    outcome.iterations += iterations
    outcome.residual = set.residual(step)
    return (outcome.settled = settled)
  }
  const [states, drift] = [set.states.slice(), set.drift.slice()]
  if (attempt(drift.length ? mostIterations.first : undefined) && outcome.residual <= mostResidual) return outcome
  if (drift.length) {
    // While too few nodes hold a body it flies far off, and the states that it meets there mean nothing.
    set.states.set(states)
    for (const spring of springs) {
      set.moor(drift, spring)
      if (attempt()) drift.set(set.drift)
    }
    set.moor(drift)
    if (attempt() && outcome.residual <= mostResidual) return outcome
  }
  // Along a slender body, the end of the contact moves by only about a node in each iteration.
  const patient = mostIterations.perNode * problem.gaps.length
  if (patient > mostIterations.other && attempt(patient) && outcome.residual <= mostResidual) return outcome
  outcome.relaxations = restart(problem, set, step, monitor)
  attempt()
  return outcome
}

/** All nodes change state at once. That can go in a circle, and from then on only some do, drawn by lot. */
function settle(
  problem: ContactProblem,
  set: ActiveSet,
  step: number,
  most: number,
): { settled: boolean; iterations: number } {
  const [seen, random] = [new Set<number>(), seededRandom(1)]
  const patience = Math.max(25, Math.floor(most / 6))
  let share = 1
  for (let iterations = 1; iterations <= most; iterations++) {
    if (!set.solve(step)) return { settled: false, iterations }
    const changes = affordable(problem, set.changes(step))
    if (!changes.length) return { settled: true, iterations }
    const key = hashOf(set.states)
    if (seen.has(key) || iterations % patience === 0) share = Math.max(0.7 * share, 0.1)
    seen.add(key)
    const drawn = changes.filter(() => random() <= share)
    for (const { node, state } of drawn.length ? drawn : [changes[Math.floor(random() * changes.length)]])
      set.states[node] = state
  }
  return { settled: false, iterations: most }
}

function hashOf(states: Int8Array): number {
  let hash = 1
  for (let node = 0; node < states.length; node++) hash = Math.imul(hash ^ (states[node] + 2), 16_777_619)
  return hash
}

/** Early iterates close far too many nodes, so those whose compliance is known at most double, the nearest first. */
function affordable({ compliance, gaps, friction }: ContactProblem, changes: Change[]): Change[] {
  if (changes.every(({ node }) => compliance.rows[2 * node])) return changes
  const isKnown = (node: number): boolean => !!compliance.rows[2 * node]
  const wanted = new Set(changes.map(({ node }) => node).filter((node) => !isKnown(node)))
  const unknown = [...gaps.keys()].filter((node) => !isKnown(node)).sort((a, b) => gaps[a] - gaps[b])
  const count = Math.max(batch, Math.min(wanted.size, gaps.length - unknown.length))
  const first = [true, false].flatMap((isWanted) => unknown.filter((node) => wanted.has(node) === isWanted))
  // Neighbours share their way through the sparse factor.
  const nodes = first.slice(0, count).sort((a, b) => a - b)
  compliance.fetch(nodes.flatMap((node) => entriesOf(node, friction)))
  return changes.filter(({ node }) => isKnown(node))
}

/** Takes the states from LATIN on this step alone, which is slower but does not circle. Returns its relaxations. */
function restart(problem: ContactProblem, set: ActiveSet, step: number, monitor: Monitor): number {
  const { unforced, drives, friction } = problem
  const shifted = row(unforced, step).map((motion, at) => (at & 1 ? motion - set.before[at] : motion))
  const single = {
    unforced: matrix(1, unforced.columns, shifted),
    drives: matrix(1, drives.columns, row(drives, step)),
  }
  const { forces, drifts, relaxations } = latin({ ...problem, ...single }, { tolerance: 1e-10 }, monitor)
  friction.forEach((mu, node) => {
    const [normal, shear] = forces.data.subarray(2 * node)
    if (mu < Infinity)
      set.states[node] = normal <= 0 ? open : Math.abs(shear) < mu * normal ? stick : shear < 0 ? -1 : 1
  })
  set.moor(drifts.data)
  return relaxations
}
