import type { Monitor } from '../../../common/monitor'
import { refuse, SolveError } from '../../../common/problems'
import { formatNumber, quote } from '../../../expr/display'
import { axpy, matrix, maxAbs, row } from '../../../linalg'
import type { ContactProblem, ContactSolution } from '../../../solvers/contact'
import { checkBalance, freeModes } from '../equations/balance'
import { equilibrate } from '../equations/equilibrium'
import { volume } from '../equations/matrices'
import { tooSlender, type StiffnessCache } from '../equations/system'
import type { Description } from '../layout'
import type { Solid } from '../material'
import { formatPoint } from '../mesh/places'
import { toleranceOf } from '../solution'
import { anchored, batches, complianceOf, deflections, type Flexibility } from './flexibility'
import { Holding } from './holding'
import { Interface } from './interface'
import { resolvePairs, type Pair } from './pairs'
import { forcesOf, stepsOf, type Step } from './steps'
import { Superposition } from './superposition'

/** The share of a free body's loads that its contacts may fail to carry: rounding, no more. */
const escapeTolerance = 1e-7

/** The share of the displacement that rounding in the stiffness may cost. */
const roundingTolerance = 1e-4

interface Kept {
  key: string
  contacts: Interface
  rows: (Float64Array | undefined)[]
}

/** Friction, interference and loads leave the condensed bodies as they are, so they live as long as the factor. */
const kept = new WeakMap<Flexibility['factor'], Kept>()

/** The bodies at one step. */
export interface BodyState {
  index: number
  step: Step
  /** All nodal forces, those of the contacts among them. */
  forces: Float64Array
  displacement: Float64Array
}

/** A model over its steps, reduced to the nodes of its contacts and back. */
export class Condensed {
  readonly solid: Solid
  readonly times: Float64Array
  readonly pairs: Pair[]
  readonly contacts: Interface
  readonly holding: Holding
  readonly problem: ContactProblem
  readonly stepAt: (time: number) => Step
  /** The largest share of the loads that was out of balance in motions that nothing holds. */
  imbalance = 0
  private readonly flexibility: Flexibility

  constructor(
    solid: Solid,
    description: Description,
    parameters: Float64Array,
    times: Float64Array,
    cache: StiffnessCache,
    monitor: Monitor,
  ) {
    const { contacts: listed = [] } = description
    this.solid = solid
    this.times = times
    this.pairs = resolvePairs(solid.mesh, listed, parameters)
    this.stepAt = stepsOf(solid, description, parameters)
    const { restraints, freedoms } = this.stepAt(times[0])
    const free = freeModes(solid, restraints, volume).flat()
    monitor.report({ stage: `Solving for ${freedoms.size.toLocaleString('en')} unknowns` })
    this.flexibility = { ...cache.factorise(solid, freedoms, free), freedoms, free }

    const key = this.pairs.map(({ obstacle }) => obstacle?.sizes.join()).join(';')
    let known = kept.get(this.flexibility.factor)
    if (known?.key !== key) known = { key, contacts: new Interface(solid, this.pairs, freedoms), rows: [] }
    kept.set(this.flexibility.factor, known)
    const contacts = (this.contacts = known.contacts)
    checkSize(contacts.nodes.length, times.length)
    this.holding = new Holding(solid, this.pairs, contacts, free)
    const owners = contacts.byNode(this.pairs)
    this.problem = {
      compliance: complianceOf(this.flexibility, contacts, known.rows, monitor),
      gaps: contacts.scales.map((scale, i) => scale * gapAtRest(owners[i], contacts.nodes[i].gap)),
      friction: this.holding.friction,
      rigid: this.holding.rigid,
      unforced: matrix(times.length, contacts.gauges.length),
      drives: matrix(times.length, this.holding.held.length),
    }
    this.load(monitor)
    this.releasePinned()
  }

  /** The bodies at each step in turn, under the contact forces of a solution. */
  *states({ balanced, drifts }: ContactSolution): Generator<BodyState> {
    const { held, amounts } = this.holding
    for (const indices of batches([...this.times.keys()])) {
      const steps = indices.map((index) => this.stepAt(this.times[index]))
      const forces = steps.map(forcesOf)
      indices.forEach((index, k) => this.contacts.addForces(row(balanced, index), forces[k]))
      const displacements = this.deflect(
        steps,
        forces.map((own) => own.slice()),
      )
      for (const [k, index] of indices.entries()) {
        row(drifts, index).forEach((drift, m) => axpy(drift * amounts[m], held[m].motion, displacements[k]))
        yield { index, step: steps[k], forces: forces[k], displacement: displacements[k] }
      }
    }
  }

  /** Static solves win back the digits that a slender body loses, but the condensed matrix cannot. */
  checkRounding({ step, forces }: BodyState): void {
    const exact = equilibrate(this.solid, step.freedoms, this.flexibility, this.flexibility.free, forces)
    const [plain] = this.deflect([step], [forces.slice()])
    axpy(-1, exact, plain)
    if (maxAbs(plain) > roundingTolerance * maxAbs(exact)) throw new SolveError(tooSlender)
  }

  /** The displacements take the place of the forces. */
  private deflect(steps: readonly Step[], forces: Float64Array[]): Float64Array[] {
    return deflections(
      this.flexibility,
      lifted(steps, forces),
      steps.map(({ lifting, freedoms }) => lifting && freedoms.prescribed),
    )
  }

  private load(monitor: Monitor): void {
    const { solid, times, holding, problem, contacts } = this
    const motions = new Superposition((loads) =>
      deflections(this.flexibility, loads).map((own) => contacts.motionOf(own)),
    )
    for (const indices of batches([...times.keys()])) {
      const steps = indices.map((index) => this.stepAt(times[index]))
      steps.forEach(({ applied }, k) => {
        if (holding.loose.length)
          this.imbalance = Math.max(this.imbalance, checkBalance(solid, holding.loose, applied, toleranceOf(solid)))
        row(problem.drives, indices[k]).set(holding.drive(applied, times[indices[k]] || undefined, escapeTolerance))
      })
      if (!contacts.nodes.length) continue
      motions.responsesTo(lifted(steps, steps.map(forcesOf))).forEach((motion, k) => {
        const { lifting, freedoms } = steps[k]
        if (lifting) axpy(1, contacts.motionOf(anchored(this.flexibility, freedoms.prescribed.slice())), motion)
        row(problem.unforced, indices[k]).set(motion)
      })
      monitor.report({ stage: 'Applying the loads', fraction: indices[0] / times.length })
    }
  }

  /** Where supports rule a node's normal motion they carry its force too, and must not push it through. */
  private releasePinned(): void {
    const { gaps, unforced, friction } = this.problem
    const { isPinned, nodes, scales } = this.contacts
    const tolerance = 1e-9 * maxAbs(unforced.data)
    this.contacts.byNode(this.pairs).forEach(({ name, path }, i) => {
      if (!isPinned[i]) return
      for (let step = 0; step < unforced.rows; step++) {
        const gap = gaps[i] + unforced.data[step * unforced.columns + 2 * i]
        if (gap >= -tolerance && (friction[i] < Infinity || gap <= tolerance)) continue
        const [{ at }, by] = [nodes[i], formatNumber(Math.abs(gap) / scales[i], 3)]
        const fault = `Supports force the contact ${quote(name)} ${gap < 0 ? 'to overlap' : 'apart'} by ${by} m at ${formatPoint(at)}.`
        refuse(path, `${fault} Let the edge move along its normal there.`, { at })
      }
      if (friction[i] < Infinity) gaps[i] = Number.MAX_VALUE
    })
  }
}

/** Takes off the forces that hold the prescribed displacements, in place. */
function lifted(steps: readonly Step[], forces: Float64Array[]): Float64Array[] {
  steps.forEach(({ lifting }, k) => lifting && axpy(-1, lifting, forces[k]))
  return forces
}

/** A bond fills whatever gap was drawn. */
export const gapAtRest = ({ friction, interference }: Pair, gap: number): number =>
  (friction < Infinity ? gap : 0) - interference

const maxNodeSteps = 4_000_000

function checkSize(nodes: number, steps: number): void {
  if (nodes * steps <= maxNodeSteps) return
  const most = Math.floor(maxNodeSteps / nodes).toLocaleString('en')
  const cure = 'Take fewer, or shorten the edges to where they can touch.'
  refuse(['model', 'contacts'], `With ${nodes} contact nodes, there is room for ${most} steps. ${cure}`)
}
