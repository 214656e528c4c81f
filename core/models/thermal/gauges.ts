import { ProblemList, refuse, type Path } from '../../common/problems'
import type { Compiled } from '../../expr/formula'
import type { Readings } from '../../solvers/time/problem'
import type { Balance } from './balance'
import { frontOf } from './front'
import { sum, type Face, type Stencil } from './network'
import type { ThermalProbe } from './schema'

export type Probes = Record<string, Compiled<ThermalProbe>>

interface Gauge {
  unit: string
  /** Whether it needs the heat flows, and not only the temperatures. */
  needsFlows?: boolean
  /** Present where it is a fixed sum of unknowns. */
  stencil?: Stencil
  read(y: Float64Array): number
}

/** Held faces that meet at a node share its heat by their areas there. */
export function heldShares({ surfaces, network }: Balance, face: Face): Float64Array {
  const heldAreas = new Float64Array(network.size)
  for (const { condition, face: other } of surfaces)
    if (condition.held) other.points.forEach((point, i) => (heldAreas[network.node[point]] += other.areas[i] || 1e-300))
  return face.areas.map((area, i) => (area || 1e-300) / heldAreas[network.node[face.points[i]]])
}

/** Through a held face comes whatever its nodes store, less what reaches them otherwise. */
function heatFlow(balance: Balance, face: Face): () => number {
  const { surfaces, network, inflow, storage, footing } = balance
  const own = surfaces.filter((surface) => surface.face.key === face.key)
  const held = own.find(({ condition }) => condition.held)
  if (!held) return () => own.reduce((total, surface) => total + surface.total(), 0)
  const shares = heldShares(balance, face)
  return () =>
    shares.reduce((total, share, i) => {
      const [point, node] = [face.points[i], network.node[face.points[i]]]
      const warming = footing.steady ? 0 : held.read(held.slope, point)
      return total + share * (storage[node] * warming - inflow[node])
    }, 0)
}

function summary({ network, temperature }: Balance, take: string, face?: Face): Gauge['read'] {
  const points = face?.points ?? network.node.map((_, point) => point)
  const weights = face?.areas ?? network.volume
  if (take === 'mean')
    return () => points.reduce((total, point, i) => total + weights[i] * temperature[point], 0) / sum(weights)
  const pick = take === 'max' ? Math.max : Math.min
  return () => points.reduce((best, point) => pick(best, temperature[point]), temperature[points[0]])
}

function sensor(balance: Balance, stencilNow: () => Stencil, onLeaving: () => void): Gauge {
  const { network, temperature, free, phases } = balance
  const stencil = stencilNow()
  const nodes = Array.from(stencil.points, (point) => network.node[point])
  const isPlain = !network.motion && !phases.nodes.length && nodes.every((node) => free[node])
  return {
    unit: 'K',
    stencil: isPlain ? { points: nodes, weights: stencil.weights } : undefined,
    read() {
      const { points, weights, outside } = stencilNow()
      if (outside) onLeaving()
      let value = 0
      for (let i = 0; i < points.length; i++) value += weights[i] * temperature[points[i]]
      return value
    },
  }
}

function gaugeOf(balance: Balance, probe: Compiled<ThermalProbe>, path: Path, onLeaving: () => void): Gauge {
  const { network, parameters } = balance
  if ('at' in probe) {
    const at = [probe.at].flat().map((coordinate) => coordinate.value(parameters))
    return sensor(balance, network.locate(at, 'body' in probe ? probe.body : undefined, path), onLeaving)
  }
  if (probe.field === 'front') {
    if (network.y) refuse([...path, 'field'], 'In a body the front is a curve. See the liquid share in the 3D view.')
    if (!balance.phases.nodes.length) refuse([...path, 'field'], 'No layer melts. Give a material a melting point.')
    return { unit: 'm', needsFlows: true, read: (y) => frontOf(balance, y) }
  }
  const faceOn = (on: string): Face => network.face(on, [...path, 'on'])
  if (probe.field === 'T')
    return { unit: 'K', read: summary(balance, probe.take, probe.on === undefined ? undefined : faceOn(probe.on)) }
  const face = faceOn(probe.on)
  const flow = heatFlow(balance, face)
  return probe.field === 'flux'
    ? { unit: 'W/m^2', needsFlows: true, read: () => flow() / sum(face.areas) }
    : { unit: network.flowUnit, needsFlows: true, read: flow }
}

/** The probes of one balance. */
export class Gauges implements Readings {
  readonly list: { name: string; unit: string }[] = []
  readonly watched?: number[]
  /** Present where every probe is a fixed sum of unknowns. Their `points` are nodes. */
  readonly stencils?: Stencil[]
  /** The sensors that a moving face has passed. */
  readonly passed = new Set<string>()
  private readonly gauges: Gauge[] = []
  private readonly needFlows: boolean

  constructor(
    private readonly balance: Balance,
    probes: Probes,
  ) {
    const faults = new ProblemList()
    for (const [name, probe] of Object.entries(probes))
      faults.attempt(() => {
        const gauge = gaugeOf(balance, probe, ['probes', name], () => this.passed.add(name))
        this.gauges.push(gauge)
        this.list.push({ name, unit: gauge.unit })
      })
    faults.throwIfErrors()
    this.needFlows = this.gauges.some(({ needsFlows }) => needsFlows)
    const stencils = this.gauges.flatMap(({ stencil }) => stencil ?? [])
    if (stencils.length < this.gauges.length) return
    this.stencils = stencils
    this.watched = [...new Set(stencils.flatMap(({ points }) => Array.from(points)))]
  }

  read(time: number, y: Float64Array, into: Float64Array): void {
    const { balance, stencils, gauges } = this
    if (stencils) return readSums(stencils, y, 1, balance.footing.datum, into)
    if (this.needFlows) balance.evaluate(time, y)
    else balance.moveTo(time, y)
    for (let i = 0; i < gauges.length; i++) into[i] = gauges[i].read(y)
  }
}

/** Of each column of a block: by stencil, then column. */
export function readSums(
  stencils: Stencil[],
  block: Float64Array,
  columns: number,
  datum: number,
  into: Float64Array,
): void {
  for (let k = 0; k < stencils.length; k++) {
    const { points, weights } = stencils[k]
    for (let j = 0; j < columns; j++) {
      let value = 0
      for (let i = 0; i < points.length; i++) value += weights[i] * block[points[i] * columns + j]
      into[k * columns + j] = datum + value
    }
  }
}
