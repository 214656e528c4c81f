import type { Direction } from '../../expr/formula'
import type { ChainOperators } from '../../solvers/time/problem'
import type { Balance } from './balance'
import { Property } from './property'
import { Tangent } from './tangent'
import type { Twins } from './twins'

/** How each column of ∂f/∂p is found. */
export interface Columns {
  count: number
  exact: { direction: Direction; column: number }[]
  differenced: Twins[]
}

/** J and ∂f/∂p of any balance, at one instant. */
export class Forcing {
  private readonly tangent: Tangent
  private readonly values: Float64Array
  /** By point: what a unit more of capacity adds to its node's rate. */
  private readonly warming: Float64Array
  private readonly inflow: Float64Array
  private readonly changes: { column: number; conductivity: Property; capacity: Property }[]

  constructor(
    private readonly balance: Balance,
    private readonly columns: Columns,
  ) {
    const { size, node } = balance.network
    this.tangent = new Tangent(balance)
    this.values = new Float64Array(size * columns.count)
    this.warming = new Float64Array(node.length)
    this.inflow = new Float64Array(size)
    this.changes = columns.exact.map(({ direction, column }) => ({
      column,
      conductivity: new Property(balance, ({ conductivity }) => conductivity.along(direction)),
      capacity: new Property(balance, ({ capacity }) => capacity.along(direction)),
    }))
  }

  moveTo(time: number, y: Float64Array): void {
    const { warming, tangent, changes } = this
    const { inflow, network } = this.balance
    const { node, volume } = network
    tangent.update(time, y)
    for (let point = 0, { row } = tangent; changes.length && point < warming.length; point++) {
      const i = node[point]
      warming[point] = -inflow[i] * row[i] * row[i] * volume[point]
    }
    for (const { conductivity, capacity, column } of changes) this.change(conductivity, capacity, column)
    for (const pair of this.columns.differenced) pair.force(time, y, this.values)
  }

  /** Writes J·S + ∂f/∂p. */
  rate(s: Float64Array, into: Float64Array): void {
    into.set(this.values)
    this.tangent.addProduct(s, this.columns.count, into)
  }

  /** Of a wall. */
  operators(instants: number): ChainOperators {
    const { diagonal, forward, backward } = this.tangent
    const [{ starts }, size] = [this.balance, diagonal.length]
    const length = 3 * size + this.values.length
    const all = new Float64Array(instants * length)
    return {
      spareWords: 0,
      moveTo: (instant, time, y) => {
        const first = instant * length
        this.moveTo(time, y)
        for (let link = 0; link < starts.length; link++) {
          all[first + starts[link] + 1] = backward[link]
          all[first + starts[link] + 2 * size] = forward[link]
        }
        all.set(diagonal, first + size)
        all.set(this.values, first + 3 * size)
      },
      write: ({ words }, at) => words.set(all, at),
    }
  }

  private change(conductivity: Property, capacity: Property, column: number): void {
    const { values, warming, inflow } = this
    const { network, temperature: T, starts, ends } = this.balance
    const { from, to, conductance, node, zones } = network
    const { row } = this.tangent
    const { count } = this.columns
    inflow.fill(0)
    if (!conductivity.vanishes) {
      const k = conductivity.update()
      for (let link = 0, end = zones[zones.length - 1].endLink; link < end; link++) {
        const a = from[link]
        const b = to[link]
        const flow = 0.5 * conductance[link] * (k[a] + k[b]) * (T[b] - T[a])
        inflow[starts[link]] += flow
        inflow[ends[link]] -= flow
      }
    }
    for (let i = 0, at = column; i < inflow.length; i++, at += count) values[at] = inflow[i] * row[i]
    if (capacity.vanishes) return
    const c = capacity.update()
    for (let point = 0; point < c.length; point++) values[node[point] * count + column] += warming[point] * c[point]
  }
}
