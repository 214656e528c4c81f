import type { Monitor } from '../../../common/monitor'
import { SolveError } from '../../../common/problems'
import { dot, matrix, maxAbs, row, scale, type Matrix } from '../../../linalg'
import { leadingModes, newton, type ContactProblem, type ContactSolution } from '../../../solvers/contact'
import type { SolidDetails } from '../details'
import type { StiffnessCache } from '../equations/system'
import type { Description } from '../layout'
import type { Solid } from '../material'
import { resolveProbes } from '../probes'
import { completeSolution, type LoadedSolid, type Solution } from '../solution'
import { readAll, type Readings } from '../static'
import { Condensed, gapAtRest, type BodyState } from './condensed'
import type { ContactDetails, ContactModes } from './details'
import { History } from './history'
import { arePaired } from './pairs'
import { contactReader, type ContactProbe, type SortedProbes } from './probes'
import { recordPairs, type PairRecord } from './record'
import { recordBodies } from './surface'
import { contactLoading } from './tractions'

const modeCount = 30

/** A model whose contact forces are known at every step. */
export class SolvedContact {
  readonly condensed: Condensed
  readonly solution: ContactSolution
  readonly records: PairRecord[]
  /** By step. Each row ends with the watches that `condensed` was given. */
  readonly readings: Matrix
  private readonly withTractions: ReturnType<typeof contactLoading>

  constructor(condensed: Condensed, solve: (problem: ContactProblem) => ContactSolution) {
    const { problem, solid } = condensed
    const none = {
      forces: problem.unforced,
      motions: problem.unforced,
      balanced: problem.unforced,
      drifts: problem.drives,
    }
    this.condensed = condensed
    this.solution = problem.gaps.length ? solve(problem) : { ...none, residuals: [], iterations: [], relaxations: 0 }
    if (this.solution.failure) throw new SolveError(this.solution.failure)
    this.records = recordPairs(condensed, this.solution)
    this.readings = condensed.read(this.solution)
    recordBodies(condensed.history, this.records, this.readings)
    this.withTractions = contactLoading(solid, this.records)
  }

  /** Shows the bodies at these steps to `visit`, in order, and gives them at the step with the most strain energy. */
  sweep(steps: readonly number[] = [], visit?: (state: BodyState) => void): BodyState {
    const { condensed, solution } = this
    const index = condensed.peakStep(solution)
    let peak: BodyState | undefined
    for (const state of condensed.states(solution, steps)) {
      if (state.index === index) peak = state
      visit?.(state)
    }
    peak ??= [...condensed.states(solution, [index])][0]
    condensed.checkRounding(peak)
    return peak
  }

  /** A step's supports and loads, with the contacts' tractions among them. */
  loaded({ step: { solid, restraints, loading }, index }: BodyState): LoadedSolid {
    const { pairs } = this.condensed
    return {
      solid,
      restraints,
      loading: this.withTractions(loading, index),
      arePaired: (a, b) => arePaired(pairs, a, b),
    }
  }

  complete(state: BodyState): Solution {
    const { holding, imbalance } = this.condensed
    const { displacement, forces, step } = state
    const equilibrium = { freedoms: step.freedoms, displacement, forces, free: holding.loose, imbalance }
    return completeSolution(
      this.loaded(state),
      equilibrium,
      forces.reduce((sum, force) => sum + Math.abs(force), 0),
    )
  }

  reader(probe: ContactProbe): ReturnType<typeof contactReader> {
    return contactReader(this.records[this.records.findIndex(({ pair }) => pair.name === probe.on)], probe)
  }

  details(method: ContactDetails['method'], solid: SolidDetails, peakStep: number, withModes = false): ContactDetails {
    const { residuals, iterations } = this.solution
    return {
      kind: 'contact',
      method,
      times: this.condensed.times,
      pairs: this.records.map(({ history }) => history),
      residuals: Float64Array.from(residuals),
      iterations: Int32Array.from(iterations),
      modes: withModes && this.records.length ? [this.modes('traction'), this.modes('displacement')] : [],
      solid,
      peakStep,
    }
  }

  private modes(of: ContactModes['of']): ContactModes {
    const { times, contacts } = this.condensed
    const table = matrix(times.length, contacts.gauges.length)
    this.records.forEach(({ pair, nodes, history, travel }, k) =>
      travel.forEach((moved, at) => {
        const [step, i] = [Math.floor(at / nodes.length), at % nodes.length]
        const into = step * table.columns + 2 * (contacts.starts[k] + i)
        table.data[into] = of === 'traction' ? history.pressure[at] : history.gap[at] - gapAtRest(pair, nodes[i].gap)
        table.data[into + 1] = of === 'traction' ? history.shear[at] : moved
      }),
    )
    const { values, space, time } = leadingModes(table, modeCount)
    // A mode's sign is arbitrary. This one shows a pressure the right way up.
    values.forEach((_, k) => {
      const shape = row(space, k)
      if (shape.includes(maxAbs(shape))) return
      scale(-1, shape)
      scale(-1, row(time, k))
    })
    const total = dot(table.data, table.data)
    let sum = 0
    const energy = values.map((value) => Math.min(1, (sum += value ** 2) / total))
    return { of, values, energy, space: space.data, time: time.data }
  }
}

/** A static study is one step from the unloaded state. */
export function solveOneStep(
  solid: Solid,
  description: Description,
  probes: SortedProbes,
  parameters: Float64Array,
  cache: StiffnessCache,
  monitor: Monitor,
): { solution: Solution; readings: Readings; contact: SolvedContact } {
  const condensed = new Condensed(new History(solid, description, parameters, new Float64Array(1)), cache, monitor)
  const contact = new SolvedContact(condensed, (problem) => newton(problem, monitor))
  monitor.report({ stage: 'Recovering stresses' })
  const solution = contact.complete(contact.sweep())
  const readings = readAll(solution, resolveProbes(solid.mesh, solution.restraints, probes.ofBodies, parameters))
  const all = [
    ...readings.probes,
    ...probes.ofContacts.map(([name, probe]) => [name, contact.reader(probe)(0)] as const),
  ]
  all.sort(([a], [b]) => probes.names.indexOf(a) - probes.names.indexOf(b))
  return { solution, readings: { ...readings, probes: new Map(all) }, contact }
}
