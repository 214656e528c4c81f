import { bind, evaluate } from '../../expr/evaluate'
import type { Formula } from '../../expr/formula'
import { textOf, type Product } from '../../expr/separate'
import { binary, constant, isConstant, namesIn, type Expr } from '../../expr/tree'
import { quote } from '../../expr/display'
import { Inseparable, productsOf, requireFixed, type Variation } from '../separation'
import type { Balance } from './balance'
import type { Probes } from './gauges'
import { fixedFormulas, type Description, type Laws } from './laws'

/** The formulas of a linear model, each as a sum of products. */
export interface SeparatedLaws {
  matters: Record<'conductivity' | 'capacity' | 'source' | 'initial', Product[]>[]
  conditions: Product[][]
}

/** It refuses all that is not linear in T with coefficients that are constant in time. */
export function separateLaws(
  description: Description,
  laws: Laws,
  probes: Probes,
  variation: Variation,
  steady: boolean,
): SeparatedLaws {
  requireFixed(fixedFormulas(description), variation, 'shapes the mesh or its joints')
  for (const name of Object.keys(probes))
    if (variation.probes.includes(name)) requireFixed(probes[name], variation, 'places a probe')

  /** `power` is the highest power of T that leaves the equations linear. */
  function linear(formula: Formula | undefined, power: number, isCoefficient = false): Product[] {
    if (!formula) return []
    const products = productsOf(formula, variation, ['T'])
    for (const { unknowns, time } of products) {
      if (unknowns.length > power)
        throw new Inseparable(formula.path, `${quote(formula.source)} makes the equations nonlinear in T.`)
      if (!steady && (isCoefficient || unknowns.length) && !isConstant(time, 1))
        throw new Inseparable(formula.path, `the term ${quote(textOf(time))} makes a coefficient of T vary in time.`)
    }
    return products
  }

  const matters = laws.matters.map(({ conductivity, capacity, source, initial, melting }) => {
    if (melting) throw new Inseparable(melting.temperature.path, 'melting makes the equations nonlinear in T.')
    const [first] = laws.matters
    if (!steady && initial?.source !== first.initial?.source)
      requireFixed(
        laws.matters.map((one) => one.capacity),
        variation,
        'weighs the initial temperatures where layers meet',
      )
    return {
      conductivity: linear(conductivity, 0, true),
      capacity: steady ? [] : linear(capacity, 0, true),
      source: linear(source, 1),
      initial: steady ? [] : linear(initial, 0),
    }
  })
  const conditions = laws.conditions.map(({ law, position, radiates }) => {
    if (position) throw new Inseparable(position.path, `${quote(position.source)} moves a face.`)
    if (radiates) throw new Inseparable(law.path, 'radiation makes the equations nonlinear in T.')
    return linear(law, 1)
  })
  return { matters, conditions }
}

/** A number that is a function of the parameters times one of time. */
export interface Scale {
  parameters: Expr
  time: Expr
}

export interface ScaledVector extends Scale {
  /** By node. */
  values: Float64Array
  /** The index of the boundary condition that it comes from. */
  condition?: number
}

/** A symmetric matrix over all nodes, times a function of the parameters. */
export interface HeatTerm {
  parameters: Expr
  /** It multiplies the rate of T, and not T. */
  stores: boolean
  diagonal: Float64Array
  /** The conductances of the links from `firstLink` on. */
  links: Float64Array
  firstLink: number
  condition?: number
}

const one = constant(1)
export const product = (a: Expr, b: Expr): Expr => (isConstant(a, 1) ? b : binary('*', a, b))

/** Σ stores·Ṫ + Σ others·T = Σ inflows, where T is Σ lifts plus an unknown that is 0 at the start and on held nodes. */
export class HeatTerms {
  readonly terms: HeatTerm[] = []
  readonly inflows: ScaledVector[] = []
  readonly lifts: ScaledVector[] = []

  constructor(
    readonly balance: Balance,
    laws: SeparatedLaws,
  ) {
    const { network, surfaces, free, parameters: base } = balance
    const { zones, from, to, conductance, volume, load, size, node } = network
    const none = { diagonal: new Float64Array(size), links: new Float64Array(), firstLink: 0, stores: false }
    const capacities = zones.map((_, z) =>
      laws.matters[z].capacity.map((part) => [evaluate(part.parameters, base), this.atPoints(part)] as const),
    )
    const heatOf = (z: number, point: number): number =>
      volume[point] * capacities[z].reduce((sum, [factor, at]) => sum + factor * at(point), 0)
    const heats = new Float64Array(size)
    zones.forEach(({ first, end }, z) => {
      for (let point = first; point < end; point++) heats[node[point]] += heatOf(z, point)
    })

    zones.forEach(({ first, end, firstLink, endLink }, z) => {
      const { conductivity, capacity, source, initial } = laws.matters[z]
      const points = Int32Array.from({ length: end - first }, (_, i) => first + i)
      for (const part of conductivity) {
        const at = this.atPoints(part)
        const links = conductance
          .slice(firstLink, endLink)
          .map((value, i) => (value * (at(from[firstLink + i]) + at(to[firstLink + i]))) / 2)
        this.terms.push({ ...none, parameters: this.scaleOf(part).parameters, links, firstLink })
      }
      for (const part of capacity)
        this.terms.push({
          ...none,
          parameters: part.parameters,
          stores: true,
          diagonal: this.spread(part, points, (i) => volume[first + i]),
        })
      for (const part of source)
        this.addInflow(
          part,
          this.spread(part, points, (i) => load[first + i]),
        )
      for (const part of initial) {
        const share = (i: number): number => (free[node[first + i]] * heatOf(z, first + i)) / heats[node[first + i]]
        this.lifts.push({ ...this.scaleOf(part), values: this.spread(part, points, share) })
      }
    })
    const firstJoint = zones[zones.length - 1].endLink
    const resisting = conductance.slice(firstJoint)
    for (const { zone, firstLink, endLink } of network.tight ?? []) {
      const best = balance.matters
        .slice(0, zone + 1)
        .map(({ conductivity }) => conductivity.tree)
        .reduce((a, b) => binary('max', a, b))
      const parameters = binary('/', best, constant(evaluate(best, base)))
      this.terms.push({ ...none, parameters, links: conductance.slice(firstLink, endLink), firstLink })
      resisting.fill(0, firstLink - firstJoint, endLink - firstJoint)
    }
    if (resisting.some(Boolean)) this.terms.push({ ...none, parameters: one, links: resisting, firstLink: firstJoint })

    // Where held faces meet, the last one rules.
    const rulers = new Map<number, string>()
    surfaces.forEach(
      ({ condition, face }, c) =>
        condition.held && face.points.forEach((point, i) => rulers.set(node[point], `${c} ${i}`)),
    )
    surfaces.forEach(({ condition, face: { points, areas } }, c) => {
      const rules = (i: number): number => Number(rulers.get(node[points[i]]) === `${c} ${i}`)
      for (const part of laws.conditions[c])
        if (condition.held)
          this.lifts.push({ ...this.scaleOf(part), values: this.spread(part, points, rules), condition: c })
        else
          this.addInflow(
            part,
            this.spread(part, points, (i) => areas[i]),
            c,
          )
    })
  }

  times({ diagonal, links, firstLink }: HeatTerm, x: Float64Array): Float64Array {
    const { starts, ends } = this.balance
    const result = new Float64Array(x.length)
    for (let i = 0; i < x.length; i++) result[i] = diagonal[i] * x[i]
    for (let k = 0; k < links.length; k++) {
      const [a, b] = [starts[firstLink + k], ends[firstLink + k]]
      const flow = links[k] * (x[a] - x[b])
      result[a] += flow
      result[b] -= flow
    }
    return result
  }

  /** A steady state takes its formulas at t = 0, where `evaluate` does. */
  private scaleOf({ parameters, time }: Product): Scale {
    const isTimed = !this.balance.footing.steady && namesIn(time).has('t')
    return isTimed ? { parameters, time } : { parameters: product(time, parameters), time: one }
  }

  private atPoints({ space }: Product): (point: number) => number {
    const { network, parameters } = this.balance
    const [bound, variables] = [bind(space, parameters), new Float64Array(4)]
    return (point) => {
      variables[2] = network.x[point]
      variables[3] = network.y?.[point] ?? 0
      return bound(variables)
    }
  }

  private spread(part: Product, points: Int32Array, weight: (i: number) => number): Float64Array {
    const { size, node } = this.balance.network
    const [values, at] = [new Float64Array(size), this.atPoints(part)]
    points.forEach((point, i) => (values[node[point]] += weight(i) * at(point)))
    return values
  }

  private addInflow(part: Product, values: Float64Array, condition?: number): void {
    const scale = this.scaleOf(part)
    if (!part.unknowns.length) this.inflows.push({ ...scale, values, condition })
    else
      this.terms.push({
        parameters: scale.parameters,
        stores: false,
        diagonal: values.map((value) => -value),
        links: new Float64Array(),
        firstLink: 0,
        condition,
      })
  }
}
