import { allFinite } from '../../linalg/vector'
import { valueAt, type Laws, type Matter } from './laws'
import { conductLayer, type Network } from './network'
import { Phases } from './phases'
import { Property, type Setting } from './property'
import { faultOf } from './faults'
import { Surface } from './surface'

/** How the unknowns are counted. */
export interface Footing {
  /** They are measured from this temperature, so that errors are weighed against changes. */
  datum: number
  /** Without capacities or latent heat: the rate is then the net inflow. */
  steady: boolean
}

/** The heat balance of every node. Each link's flow leaves one node and enters another, so no heat is lost. */
export class Balance implements Setting {
  readonly matters: Matter[]
  readonly shared = new Float64Array(4)
  readonly phases: Phases
  readonly meltingPoints: number[]
  readonly surfaces: Surface[]
  /** By point. */
  readonly temperature: Float64Array
  readonly conductivity: Property
  readonly capacity: Property
  readonly source: Property
  /** By zone: the conductivities of its solid and its liquid at the melting point. */
  readonly atMelting: ([solid: number, liquid: number] | undefined)[]
  /** By link: its nodes. */
  readonly starts: Int32Array
  readonly ends: Int32Array
  /** By node: the net inflow of heat, the heat that a unit of its unknown takes, and ∂T by that unknown. */
  readonly inflow: Float64Array
  readonly storage: Float64Array
  readonly slope: Float64Array
  /** By node: 1, or 0 where a boundary holds it. Its unknown is then idle. */
  readonly free: Float64Array
  /** Whether each point is its own node, which spares the loops a look-up. */
  readonly isNodal: boolean
  private readonly nodal: Float64Array

  constructor(
    readonly network: Network,
    readonly laws: Laws,
    readonly parameters: Float64Array,
    readonly footing: Footing,
  ) {
    const { size, node, from, to } = network
    this.matters = laws.matters
    this.phases = new Phases(network, laws.matters, parameters)
    this.meltingPoints = this.phases.meltingPoints
    this.temperature = new Float64Array(node.length)
    this.conductivity = new Property(this, ({ conductivity }) => conductivity)
    this.capacity = new Property(this, ({ capacity }) => capacity)
    this.source = new Property(this, (_, { source }) => source)
    this.surfaces = laws.conditions.map((condition) => new Surface(condition, this))
    this.atMelting = laws.matters.map(({ conductivity, melting }, zone) => {
      const T = this.meltingPoints[zone]
      return melting && [valueAt(conductivity, parameters, T), valueAt(melting.conductivity, parameters, T)]
    })
    this.starts = from.map((point) => node[point])
    this.ends = to.map((point) => node[point])
    this.inflow = new Float64Array(size)
    this.isNodal = node.every((own, point) => own === point)
    this.nodal = this.isNodal ? this.temperature : new Float64Array(size)
    this.storage = new Float64Array(size).fill(1)
    this.slope = new Float64Array(size).fill(1)
    this.free = new Float64Array(size).fill(1)
    for (const { condition, face } of this.surfaces)
      if (condition.held) for (const point of face.points) this.free[node[point]] = 0
  }

  /** Moves the mesh, and works out the temperatures alone. It may say why that cannot be. */
  moveTo(time: number, y: Float64Array): string | undefined {
    const { nodal, temperature, footing } = this
    const { node, motion } = this.network
    this.shared[1] = time
    const fault = motion?.moveTo(time)
    for (let i = 0, { datum } = footing; i < nodal.length; i++) nodal[i] = datum + y[i]
    if (!footing.steady) this.phases.resolve(nodal, this.slope)
    for (const surface of this.surfaces)
      if (surface.condition.held)
        for (const point of surface.face.points) nodal[node[point]] = surface.read(surface.law, point)
    if (!this.isNodal) for (let point = 0; point < node.length; point++) temperature[point] = nodal[node[point]]
    return fault
  }

  /** Works out `inflow` and `storage`, and says why if this state cannot be. */
  evaluate(time: number, y: Float64Array): string | undefined {
    const fault = this.moveTo(time, y)
    if (fault) return fault
    const { inflow } = this
    const { node, load, motion } = this.network
    for (let i = 0; i < inflow.length; i++) inflow[i] = 0
    let sound = allPositive(this.conductivity.update())
    this.conduct()
    if (!this.source.vanishes) {
      const source = this.source.update()
      for (let point = 0; point < node.length; point++) inflow[node[point]] += load[point] * source[point]
    }
    for (const surface of this.surfaces) {
      if (!surface.condition.held) surface.spread(surface.law, inflow)
      if (surface.condition.radiates) sound &&= surface.face.points.every((point) => this.temperature[point] >= 0)
    }
    if (!this.footing.steady) {
      sound = this.store() && sound
      if (motion) this.carry(motion.sweep)
    }
    return sound && allFinite(inflow) ? undefined : faultOf(this, this.source.values)
  }

  rate(time: number, y: Float64Array, into: Float64Array): string | undefined {
    const { inflow, storage, free } = this
    const fault = this.evaluate(time, y)
    for (let i = 0; i < into.length; i++) into[i] = (free[i] * inflow[i]) / storage[i]
    return fault
  }

  /** Of a point in its zone, once the balance has moved to `y`. */
  liquidShare(point: number, zone: number, y: Float64Array): number {
    const node = this.network.node[point]
    return this.free[node] && !this.footing.steady
      ? this.phases.liquidShare(node, zone, this.footing.datum + y[node])
      : Number(this.temperature[point] > this.meltingPoints[zone])
  }

  /** A link carries its conductance times the integral of k over its temperatures, by trapezoids. */
  private conduct(): void {
    const { inflow, starts, ends, temperature: T } = this
    const { zones, from, to, conductance } = this.network
    const k = this.conductivity.values
    for (let zone = 0; zone < zones.length; zone++) {
      const melt = this.meltingPoints[zone]
      const atMelting = this.atMelting[zone]
      if (!atMelting && !this.network.y) {
        conductLayer(this.network, zones[zone], k, T, inflow)
        continue
      }
      for (let link = zones[zone].firstLink, end = zones[zone].endLink; link < end; link++) {
        const a = from[link]
        const b = to[link]
        const twice =
          atMelting && T[a] > melt !== T[b] > melt
            ? (k[a] + atMelting[+(T[a] > melt)]) * (melt - T[a]) + (k[b] + atMelting[+(T[b] > melt)]) * (T[b] - melt)
            : (k[a] + k[b]) * (T[b] - T[a])
        const flow = 0.5 * conductance[link] * twice
        inflow[starts[link]] += flow
        inflow[ends[link]] -= flow
      }
    }
    for (let link = zones[zones.length - 1].endLink; link < from.length; link++) {
      const flow = conductance[link] * (T[to[link]] - T[from[link]])
      inflow[starts[link]] += flow
      inflow[ends[link]] -= flow
    }
  }

  private store(): boolean {
    const { storage } = this
    const { node, volume } = this.network
    const capacity = this.capacity.update()
    let sound = true
    if (this.isNodal)
      for (let i = 0; i < storage.length; i++) {
        const own = capacity[i]
        storage[i] = volume[i] * own
        if (!(own > 0)) sound = false
      }
    else {
      storage.fill(0)
      for (let point = 0; point < node.length; point++) storage[node[point]] += volume[point] * capacity[point]
      sound = allPositive(capacity)
    }
    this.phases.scale(storage, this.slope)
    return sound && (!this.phases.nodes.length || allPositive(storage))
  }

  /** The material stands still while the mesh moves through it. */
  private carry(sweep: Float64Array): void {
    const { inflow, starts, ends, temperature: T } = this
    const { from, to } = this.network
    const c = this.capacity.values
    for (let link = 0; link < sweep.length; link++) {
      const half = 0.5 * sweep[link] * (T[to[link]] - T[from[link]])
      inflow[starts[link]] += half * c[from[link]]
      inflow[ends[link]] += half * c[to[link]]
    }
  }
}

function allPositive(values: Float64Array): boolean {
  for (let i = 0; i < values.length; i++) if (!(values[i] > 0)) return false
  return true
}
