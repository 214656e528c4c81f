import type { Direction, Formula } from '../../expr/formula'
import { isConstant, type Expr } from '../../expr/tree'
import type { Chain, Sensitivities } from '../../solvers/time/problem'
import { readSums } from './gauges'
import { formulasIn, valueAt } from './laws'
import { conductLayer } from './network'
import { Property } from './property'
import type { Setup } from './setup'
import { Tangent } from './tangent'

const relativeStep = 1e-5

export interface Variation {
  directions: readonly Direction[]
  /** Those of the geometry, the latent heat and the probes. */
  fixed: Formula[]
  until: number
  swing: number
  /** Of a wall's solver. */
  factors?: Float64Array
  /** The same model, with the same datum, this far along a direction. */
  shifted(direction: Direction, step: number): Setup
}

export const touches = ({ rates }: Direction, formula: Formula): boolean =>
  rates.some(([name]) => formula.dependsOn(name))

/** Where each parameter and coefficient that these trees name stands in a point. */
export function slotsIn(trees: readonly Expr[], slots = new Map<string, number>()): Map<string, number> {
  for (const tree of trees) {
    if (tree.type === 'parameter') slots.set(tree.name, tree.index)
    if ('operands' in tree) slotsIn(tree.operands, slots)
    if (tree.type !== 'curve') continue
    for (const list of [tree.curve.abscissae, tree.curve.ordinates]) if (Array.isArray(list)) slotsIn(list, slots)
  }
  return slots
}

/** A step that changes the formulas by a small share of their sizes, even where the parameter stands at 0. */
function stepFor({ balance }: Setup, direction: Direction, { fixed, until, swing }: Variation): number {
  const { laws, parameters, footing, network, conductivity } = balance
  const extent = network.x.reduce((most, x) => Math.max(most, Math.abs(x - network.x[0])), 0)
  const flux = (conductivity.values[0] * swing) / extent
  const floors = new Map<Formula | undefined, number>([
    ...laws.conditions.map(({ law, held }) => [law, held ? swing : flux] as const),
    ...laws.conditions.map(({ position }) => [position, extent / 10] as const),
    ...laws.matters.map(({ source }) => [source, flux / extent] as const),
    ...laws.matters.flatMap(({ initial, melting }) =>
      [initial, melting?.temperature].map((law) => [law, swing] as const),
    ),
  ])
  const largest = (law: Formula): number => {
    const samples = Array.from({ length: 33 }, (_, i) =>
      Math.abs(
        valueAt(law, parameters, footing.datum + swing * Math.sin(i), (until * i) / 32, network.x[0] + extent / 2),
      ),
    )
    return Math.max(0, ...samples.filter(Number.isFinite))
  }
  const touched = [
    ...formulasIn([laws.matters, laws.conditions.map(({ law, position }) => [law, position])]),
    ...fixed,
  ].filter((law) => touches(direction, law))
  const isAffine = touched.every((law) => isConstant(law.along(direction).along(direction).tree, 0))
  if (!isAffine && direction.size) return relativeStep * direction.size
  const reaches = touched.map((law) => Math.max(largest(law), floors.get(law) ?? 0) / largest(law.along(direction)))
  const reach = Math.min(...reaches.filter((each) => each > 0))
  return relativeStep * (reach < Infinity ? reach : direction.size || 1)
}

/** The model a little to either side of a parameter's value. */
interface Twins {
  step: number
  sides: Setup[]
}

/**
 * ∂f/∂p is exact for a parameter of the capacities and conductivities alone. For any other, such as a thickness or a
 * melting point, it is a central difference of f. Either way the derivatives are integrated with the solution.
 */
export class HeatSensitivities implements Sensitivities {
  readonly sizes: number[]
  readonly initial: Float64Array
  readonly chain?: Chain
  private readonly columns: number
  private readonly tangent: Tangent
  private readonly forcing: Float64Array
  /** By point: what a unit more of capacity adds to its node's rate. */
  private readonly warming: Float64Array
  /** Of a single layer, by link: its flow for a unit sum of its two conductivities. */
  private readonly drives?: Float64Array
  private readonly exact: ({ conductivity: Property; capacity: Property } | undefined)[]
  private readonly twins: (Twins | undefined)[]
  private readonly vectors: Float64Array[]
  private readonly readings: Float64Array[]

  constructor(
    private readonly setup: Setup,
    variation: Variation,
  ) {
    const { balance, gauges } = setup
    const { directions, fixed, shifted } = variation
    const { laws, network, phases } = balance
    const others = [
      ...fixed,
      ...formulasIn([laws.conditions, laws.matters.map(({ source, initial }) => [source, initial])]),
    ]
    this.columns = directions.length
    this.sizes = directions.map(({ size }) => size)
    this.tangent = new Tangent(balance)
    this.initial = new Float64Array(network.size * this.columns)
    this.forcing = this.initial.slice()
    this.chain = variation.factors && this.chainOn(variation.factors)
    if (!network.y && network.zones.length === 1) this.drives = new Float64Array(network.size)
    this.warming = new Float64Array(network.node.length)
    this.vectors = [0, 1].map(() => new Float64Array(network.size))
    this.readings = [0, 1].map(() => new Float64Array(gauges.list.length))
    balance.evaluate(0, setup.initial)
    const isUniform = setup.initial.every((y) => y === 0) || laws.matters.length === 1
    this.exact = directions.map((direction) => {
      if (phases.nodes.length || network.motion || !isUniform || others.some((law) => touches(direction, law)))
        return undefined
      const [conductivity, capacity] = (['conductivity', 'capacity'] as const).map(
        (key) => new Property(balance, (phase) => phase[key].along(direction)),
      )
      return { conductivity, capacity }
    })
    this.twins = directions.map((direction, j) => {
      if (this.exact[j] && gauges.stencils) return undefined
      const step = stepFor(setup, direction, variation)
      this.sizes[j] = Math.max(direction.size, step / relativeStep / 100)
      const sides = [shifted(direction, step), shifted(direction, -step)]
      sides[0].initial.forEach((y, i) => (this.initial[i * this.columns + j] = (y - sides[1].initial[i]) / (2 * step)))
      return { step, sides }
    })
  }

  moveTo(time: number, y: Float64Array): void {
    const { columns, forcing, warming, drives, tangent } = this
    const {
      inflow,
      temperature: T,
      network: { node, volume, conductance },
    } = tangent.balance
    tangent.update(time, y)
    for (let point = 0, { row } = tangent; point < warming.length; point++) {
      const i = node[point]
      warming[point] = -inflow[i] * row[i] * row[i] * volume[point]
    }
    if (drives) for (let i = 0; i < conductance.length; i++) drives[i] = 0.5 * conductance[i] * (T[i + 1] - T[i])
    for (let j = 0; j < columns; j++) {
      const exact = this.exact[j]
      const twins = this.twins[j]
      if (exact) this.forceByProperties(exact.conductivity, exact.capacity, j)
      else if (twins) {
        const [above, below] = this.vectors
        twins.sides[0].balance.rate(time, y, above)
        twins.sides[1].balance.rate(time, y, below)
        for (let i = 0; i < y.length; i++) forcing[i * columns + j] = (above[i] - below[i]) / (2 * twins.step)
      }
    }
  }

  rate(s: Float64Array, into: Float64Array): void {
    into.set(this.forcing)
    this.tangent.addProduct(s, this.columns, into)
  }

  read(time: number, y: Float64Array, s: Float64Array, into: Float64Array): void {
    const { columns, readings } = this
    const { stencils } = this.setup.gauges
    const [moved] = this.vectors
    if (stencils) readSums(stencils, s, columns, 0, into)
    this.twins.forEach((twins, j) => {
      if (!twins) return
      twins.sides.forEach(({ gauges }, side) => {
        const step = side ? -twins.step : twins.step
        for (let i = 0; i < y.length; i++) moved[i] = y[i] + step * s[i * columns + j]
        gauges.read(time, moved, readings[side])
      })
      readings[0].forEach((value, k) => (into[k * columns + j] = (value - readings[1][k]) / (2 * twins.step)))
    })
  }

  private chainOn(factors: Float64Array): Chain {
    const { diagonal, forward, backward, balance } = this.tangent
    const [{ starts }, size] = [balance, diagonal.length]
    const write = (into: Float64Array): void => {
      for (let link = 0; link < starts.length; link++) {
        const node = starts[link]
        into[node + 1] = backward[link]
        into[2 * size + node] = forward[link]
      }
      into.set(diagonal, size)
      into.set(this.forcing, 3 * size)
    }
    return { factors, write }
  }

  private forceByProperties(conductivity: Property, capacity: Property, column: number): void {
    const { columns, forcing, warming, drives } = this
    const { network, temperature: T, starts, ends, isNodal } = this.setup.balance
    const { from, to, conductance, node, zones } = network
    const { row } = this.tangent
    if (isNodal && conductivity.vanishes) {
      const c = capacity.update()
      for (let i = 0, at = column; i < c.length; i++, at += columns) forcing[at] = warming[i] * c[i]
      return
    }
    if (drives && capacity.vanishes) {
      const k = conductivity.update()
      for (let i = 0, at = column, own = k[0], before = 0; i < k.length; i++, at += columns) {
        const next = i + 1 < k.length ? k[i + 1] : 0
        const flow = drives[i] * (own + next)
        forcing[at] = row[i] * (flow - before)
        before = flow
        own = next
      }
      return
    }
    const change = this.vectors[0].fill(0)
    if (!conductivity.vanishes) {
      const k = conductivity.update()
      if (!network.y) for (let zone = 0; zone < zones.length; zone++) conductLayer(network, zones[zone], k, T, change)
      else
        for (let link = 0, end = zones[zones.length - 1].endLink; link < end; link++) {
          const a = from[link]
          const b = to[link]
          const flow = 0.5 * conductance[link] * (k[a] + k[b]) * (T[b] - T[a])
          change[starts[link]] += flow
          change[ends[link]] -= flow
        }
    }
    for (let i = 0, at = column; i < change.length; i++, at += columns) forcing[at] = change[i] * row[i]
    if (capacity.vanishes) return
    const c = capacity.update()
    for (let point = 0; point < c.length; point++) forcing[node[point] * columns + column] += warming[point] * c[point]
  }
}
