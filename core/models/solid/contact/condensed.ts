import { formatCount } from '../../../common/numbers'
import type { Monitor } from '../../../common/monitor'
import { refuse, SolveError } from '../../../common/problems'
import { formatNumber, quote } from '../../../expr/display'
import { axpy, dotAt, matrix, maxAbs, row, type Matrix } from '../../../linalg'
import type { ContactProblem, ContactSolution } from '../../../solvers/contact'
import { checkBalance, freeModes } from '../equations/balance'
import { equilibrate } from '../equations/equilibrium'
import { volume } from '../equations/matrices'
import { tooSlender, type StiffnessCache } from '../equations/system'
import type { Solid } from '../material'
import { formatPoint } from '../mesh/places'
import { toleranceOf } from '../solution'
import { UnitResponses } from './compliance'
import { anchored, batches, type Flexibility } from './flexibility'
import { readGauges, type Gauge, type Watch } from './gauge'
import type { History, Step } from './history'
import { Holding } from './holding'
import { addContactReadings, influencesOn } from './influence'
import { Interface } from './interface'
import { resolvePairs, type Pair } from './pairs'
import { approachGauges, surfaceGauge } from './surface'
import { supportedDeflections, unforcedResponse, type Unforced } from './unforced'

/** The share of a free body's loads that its contacts may fail to carry: rounding, no more. */
const escapeTolerance = 1e-7

/** The share of the displacement that rounding in the stiffness may cost. */
const roundingTolerance = 1e-4

interface Kept {
  key: string
  contacts: Interface
  surface: Gauge[]
  approach: Gauge[]
  responses: UnitResponses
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
  readonly history: History
  /** The largest share of the loads that was out of balance in motions that nothing holds. */
  imbalance = 0
  private readonly flexibility: Flexibility
  private readonly known: Kept
  /** The gauges of the surface, those of approach, and then the caller's. */
  private readonly watches: Watch[]
  private readonly unforced: Unforced

  /** The `watches` are read at every step, without the bodies being solved for. */
  constructor(history: History, cache: StiffnessCache, monitor: Monitor, watches: readonly Watch[] = []) {
    const { solid, description, parameters, times } = history
    const { restraints, freedoms } = history.first
    this.history = history
    this.solid = solid
    this.times = times
    this.pairs = resolvePairs(solid.mesh, description.contacts ?? [], parameters)
    const free = freeModes(solid, restraints, volume).flat()
    monitor.report({ stage: `Solving for ${formatCount(freedoms.size)} unknowns` })
    this.flexibility = { ...cache.factorise(solid, freedoms, free), freedoms, free }
    const { contacts, surface, approach, responses } = (this.known = recall(solid, this.pairs, this.flexibility))
    this.contacts = contacts
    checkSize(contacts.nodes.length, times.length)
    this.holding = new Holding(solid, this.pairs, contacts, free)
    this.watches = [...surface, ...approach, ...watches]

    const drives = matrix(times.length, this.holding.held.length)
    this.unforced = unforcedResponse(this.flexibility, history, contacts.gauges, this.watches, (applied, step) => {
      this.balance(applied, step, drives)
      if (step % 16 === 0) monitor.report({ stage: 'Applying the loads', fraction: step / times.length })
    })
    const owners = contacts.byNode(this.pairs)
    this.problem = {
      compliance: responses.compliance(monitor),
      gaps: contacts.scales.map((scale, i) => scale * gapAtRest(owners[i], contacts.nodes[i].gap)),
      friction: this.holding.friction,
      rigid: this.holding.rigid,
      unforced: this.unforced.motions,
      drives,
    }
    this.releasePinned()
  }

  /** By step: the readings of the gauges of the surface, of those of approach, and of the caller's watches. */
  read({ balanced, drifts }: ContactSolution): Matrix {
    const { watches, holding, known } = this
    const readings = { ...this.unforced.readings, data: this.unforced.readings.data.slice() }
    const far = influencesOn(this.flexibility, this.contacts, watches.slice(known.surface.length))
    addContactReadings(balanced, known.responses.readings, far, readings)
    holding.held.forEach(({ motion }, m) => {
      const own = readGauges(watches, motion)
      for (let step = 0; step < drifts.rows; step++)
        axpy(drifts.data[step * drifts.columns + m] * holding.amounts[m], own, row(readings, step))
    })
    return readings
  }

  /** The first step with the most strain energy. */
  peakStep({ balanced, motions, drifts }: ContactSolution): number {
    const { energies, excess } = this.unforced
    const work = (a: Matrix, b: Matrix, step: number): number =>
      dotAt(a.data, step * a.columns, b.data, step * a.columns, a.columns)
    let [peak, most] = [0, -Infinity]
    energies.forEach((own, step) => {
      const energy =
        own + work(balanced, motions, step) + work(balanced, excess, step) + work(drifts, this.problem.drives, step)
      if (energy > most * (1 + 1e-9)) [peak, most] = [step, energy]
    })
    return peak
  }

  /** The bodies at these steps in turn, under the contact forces of a solution. */
  *states({ balanced, drifts }: ContactSolution, wanted: readonly number[]): Generator<BodyState> {
    const { held, amounts } = this.holding
    for (const indices of batches(wanted)) {
      const steps = indices.map((index) => this.history.step(index))
      const forces = indices.map((index) => this.history.forces(index).slice())
      indices.forEach((index, k) => this.contacts.addForces(row(balanced, index), forces[k]))
      const [copies, prescribed] = [forces.map((own) => own.slice()), steps.map(({ freedoms }) => freedoms.prescribed)]
      const displacements = supportedDeflections(this.flexibility, this.history, copies, prescribed)
      for (const [k, index] of indices.entries()) {
        row(drifts, index).forEach((drift, m) => axpy(drift * amounts[m], held[m].motion, displacements[k]))
        yield { index, step: steps[k], forces: forces[k], displacement: displacements[k] }
      }
    }
  }

  /** Static solves win back the digits that a slender body loses, but the condensed matrix cannot. */
  checkRounding({ step, forces, displacement }: BodyState): void {
    const exact = equilibrate(this.solid, step.freedoms, this.flexibility, this.flexibility.free, forces)
    const plain = anchored(this.flexibility, displacement.slice())
    axpy(-1, exact, plain)
    if (maxAbs(plain) > roundingTolerance * maxAbs(exact)) throw new SolveError(tooSlender)
  }

  /** Refuses loads that get a body away, and notes their drive for as long as they last. */
  private balance(applied: Float64Array, step: number, drives: Matrix): void {
    const { solid, holding, times } = this
    if (holding.loose.length)
      this.imbalance = Math.max(this.imbalance, checkBalance(solid, holding.loose, applied, toleranceOf(solid)))
    if (!holding.held.length) return
    const drive = holding.drive(applied, times[step] || undefined, escapeTolerance)
    for (const end = this.history.loadsVary ? step + 1 : times.length; step < end; step++) row(drives, step).set(drive)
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

function recall(solid: Solid, pairs: readonly Pair[], flexibility: Flexibility): Kept {
  const key = pairs.map(({ obstacle }) => obstacle?.sizes.join()).join(';')
  const earlier = kept.get(flexibility.factor)
  if (earlier?.key === key) return earlier
  const contacts = new Interface(solid, pairs, flexibility.freedoms)
  const surface = contacts.byNode(pairs).map(({ body }, i) => surfaceGauge(solid, body, contacts.nodes[i]))
  const responses = new UnitResponses(flexibility, contacts.gauges, surface)
  const made = { key, contacts, surface, approach: approachGauges(solid, pairs), responses }
  kept.set(flexibility.factor, made)
  return made
}

/** A bond fills whatever gap was drawn. */
export const gapAtRest = ({ friction, interference }: Pair, gap: number): number =>
  (friction < Infinity ? gap : 0) - interference

const maxNodeSteps = 4_000_000

function checkSize(nodes: number, steps: number): void {
  if (nodes * steps <= maxNodeSteps) return
  const most = formatCount(Math.floor(maxNodeSteps / nodes))
  const cure = 'Take fewer, or shorten the edges to where they can touch.'
  refuse(['model', 'contacts'], `With ${nodes} contact nodes, there is room for ${most} steps. ${cure}`)
}
