import { divide, isBounded, negate, one, point, unknown, zero, type Interval } from '../../interval/arithmetic'
import { apply, inverse, transposed, unitBox, type Box, type BoxMatrix } from '../../interval/matrix'
import { Coefficients } from '../../interval/taylor'
import type { Layer, Plan, ProofSystem } from './system'

/** Boxes of the time, the states, the algebraic variables and the ranged parameters. */
export interface Place {
  t: Interval
  y: Box
  z: Box
  p: Box
}

/** Why a step could not be proved. */
export type Obstacle =
  { kind: 'undefined' | 'rough'; operation: string; formula: string } | { kind: 'singular' } | { kind: 'growth' }

export const singular: Obstacle = { kind: 'singular' }
export const growth: Obstacle = { kind: 'growth' }

/** The Taylor series in time of all solutions through a place, and of their derivatives by the states and parameters. */
export class Expansion {
  private readonly table: Coefficients
  private readonly parameterTangents: number[]
  /** Of the constraints' slopes in the algebraic variables. */
  private inverse: BoxMatrix | undefined

  constructor(
    private readonly system: ProofSystem,
    private readonly plan: Plan,
    highest = 1,
  ) {
    const { tape, parameters } = system.equations
    this.table = new Coefficients(tape, highest)
    this.parameterTangents = parameters.map((id) => tape.tangent(id))
  }

  /** Works out the values. The time runs at `pace` times the series' variable. */
  at({ t, y, z, p }: Place, pace = one): this {
    const { time, states, algebraic, parameters } = this.system.equations
    this.table.of[time][0] = t
    this.table.of[time][1] = pace
    this.put(states, 0, y)
    this.put(algebraic, 0, z)
    this.put(parameters, 0, p)
    this.table.compute(this.plan.values.all, 0)
    this.inverse = undefined
    return this
  }

  get(ids: readonly number[], k = 0): Interval[] {
    return ids.map((id) => this.table.of[id][k])
  }

  tangentsOf(ids: readonly number[]): Interval[] {
    return ids.map((id) => this.table.of[this.system.equations.tape.tangent(id)][0])
  }

  /** The constraints' change with these, where an absent one is 0. */
  constraintChange(dy?: Box, dz?: Box, dp?: Box): Interval[] {
    const { tangents } = this.system.plans.constraints
    this.put(tangents.states, 0, dy)
    this.put(tangents.algebraic, 0, dz)
    this.put(this.parameterTangents, 0, dp)
    this.table.compute(tangents.all, 0)
    return this.get(tangents.constraints)
  }

  algebraicSlopes(): BoxMatrix {
    const { algebraic } = this.system.equations
    return transposed(algebraic.map((_, j) => this.constraintChange(undefined, unitBox(algebraic.length, j))))
  }

  /** Whether the constraints are proved to determine the algebraic variables. All that follows needs this asked first. */
  isRegular(): boolean {
    return (this.inverse ??= inverse(this.algebraicSlopes())) !== undefined
  }

  /** Works out the order k of all nodes, given that of the states. */
  extend(k: number, states: Box): void {
    this.solve(this.plan.values, k, states)
  }

  /** The states' series up to this order, by order and then state. It ends before the first that is not bounded. */
  series(order: number): Box[] {
    const { values } = this.plan
    const rows: Box[] = [this.get(values.states)]
    for (let k = 1; k <= order; k++) {
      if (k > 1) this.solve(values, k - 1, rows[k - 1])
      const row = this.integral(values, k)
      if (!row.every(isBounded)) break
      rows.push(row)
    }
    return rows
  }

  /** Works out the tangents as the states and parameters change so, and the algebraic variables follow. */
  vary(dy?: Box, dp?: Box): this {
    this.put(this.parameterTangents, 0, dp)
    this.solve(this.plan.tangents, 0, dy)
    return this
  }

  /** `vary` along a state or, counting on, a parameter. */
  varyOne(direction: number): this {
    const { length } = this.system.equations.states
    return this.vary(unitBox(length, direction), unitBox(this.parameterTangents.length, direction - length))
  }

  /** The derivative of `series(order)` in the direction that was varied last. */
  tangentSeries(order: number): Box[] {
    const { tangents } = this.plan
    const rows: Box[] = [this.get(tangents.states)]
    for (let k = 1; k <= order; k++) {
      if (k > 1) this.solve(tangents, k - 1, rows[k - 1])
      rows.push(this.integral(tangents, k))
    }
    return rows
  }

  /** The first operation without a bound, up to this order. */
  obstacle(order = 0): Obstacle | undefined {
    const { tape, rates, constraints, hidden, initials } = this.system.equations
    const planned = new Set(this.plan.values.all)
    const roots = [...constraints, ...rates, ...initials, ...hidden.map(({ node }) => node)]
    const ids = tape.needs(roots).filter((id) => planned.has(id))
    const isBroken = (id: number, k = 0): boolean => !isBounded(this.table.of[id][k])
    const named = (kind: 'undefined' | 'rough', id: number): Obstacle => {
      const { primitive, origin } = tape.nodes[id]
      return { kind, operation: primitive?.name ?? 'a division', formula: origin }
    }
    for (const id of ids) {
      if (isBroken(id)) return Number.isNaN(this.table.of[id][0].lo) ? named('undefined', id) : growth
      if (tape.nodes[id].slopes.some((slope) => slope >= 0 && isBroken(slope))) return named('rough', id)
    }
    const rough = order ? ids.find((id) => tape.nodes[id].primitive && isBroken(id, order)) : undefined
    return rough === undefined ? undefined : named('rough', rough)
  }

  private put(ids: readonly number[], k: number, values?: Box): void {
    for (let i = 0; i < ids.length; i++) this.table.of[ids[i]][k] = values ? values[i] : zero
  }

  private integral({ rates }: Layer, k: number): Box {
    return rates.map((id) => divide(this.table.of[id][k - 1], point(k)))
  }

  /** The constraints' order k is linear in that of the algebraic variables, with the same slopes for every k. */
  private solve(layer: Layer, k: number, states?: Box): void {
    this.put(layer.states, k, states)
    this.put(layer.algebraic, k)
    this.table.compute(layer.early, k)
    if (!layer.algebraic.length) return
    const residuals = this.get(layer.constraints, k).map(negate)
    this.put(layer.algebraic, k, this.inverse ? apply(this.inverse, residuals) : residuals.map(() => unknown))
    this.table.compute(layer.late, k)
  }
}
