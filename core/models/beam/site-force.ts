import type { OfVariables } from '../../expr/evaluate'
import type { Formula } from '../../expr/formula'
import { bindMany, type AtPoints } from '../../expr/many'
import type { Site } from '../../solvers/modal/sites'

/** A motion that a force depends on: `factor` times it is the formula's variable with this name and index. */
export interface Source {
  motion: number
  isRate: boolean
  name: string
  variable: number
  factor: number
}

const derivatives = new WeakMap<Formula, Record<string, Formula>>()

function slopeOf(formula: Formula, name: string): Formula {
  const known = derivatives.get(formula) ?? {}
  derivatives.set(formula, known)
  return (known[name] ??= formula.derivative(name))
}

/** Binds each formula to these parameters once, however many sites share it. */
export class Bindings {
  private readonly known = new Map<Formula, OfVariables>()

  constructor(readonly parameters: Float64Array) {}

  of(formula: Formula): OfVariables {
    const bound = this.known.get(formula) ?? formula.bind(this.parameters)
    this.known.set(formula, bound)
    return bound
  }
}

/** A formula, times `weight`, as a site's force. `variables` has its variables that never change; `time` indexes t. */
export class SiteForce implements Site {
  /** The formula and then its slopes, once a single instant is asked for. */
  private bound: OfVariables[] | undefined = undefined

  constructor(
    private readonly formula: Formula,
    readonly sources: Source[],
    private readonly weight: number,
    private readonly variables: Float64Array,
    private readonly time: number,
    private readonly bindings: Bindings,
  ) {}

  evaluate(time: number, values: Float64Array, slopes?: Float64Array): number {
    const { sources, variables, weight } = this
    const bound = this.bound ?? this.bind()
    variables[this.time] = time
    for (let s = 0; s < sources.length; s++) variables[sources[s].variable] = sources[s].factor * values[s]
    let force = bound[0](variables)
    if (Number.isNaN(force)) {
      // A radial law such as u/sqrt(u^2 + v^2) has a limit at the centre, but no value.
      for (const { variable } of sources) variables[variable] ||= 1e-100
      force = bound[0](variables)
    }
    for (let s = 0; slopes && s < sources.length; s++) {
      const slope = weight * sources[s].factor * bound[s + 1](variables)
      slopes[s] = Number.isFinite(slope) ? slope : 0
    }
    return weight * force
  }

  over(
    times: Float64Array,
    values: Float64Array[],
    force: Float64Array,
    slopes: Float64Array[],
  ): (withSlopes: boolean) => void {
    const { formula, sources, weight } = this
    const count = times.length
    const given = sources.map(({ factor }, s) => (factor === 1 ? values[s] : new Float64Array(count)))
    const own = new Array<Float64Array | undefined>(this.variables.length).fill(undefined)
    own[this.time] = times
    sources.forEach(({ variable }, s) => (own[variable] = given[s]))
    const points = { count, own, shared: this.variables }
    const atPoints = ({ tree }: Formula): AtPoints => bindMany(tree, this.bindings.parameters, points)
    const forceAt = atPoints(formula)
    let slopesAt: AtPoints[] | undefined
    return (withSlopes) => {
      for (let s = 0; s < sources.length; s++)
        if (given[s] !== values[s]) for (let n = 0; n < count; n++) given[s][n] = sources[s].factor * values[s][n]
      if (withSlopes) {
        slopesAt ??= sources.map(({ name }) => atPoints(slopeOf(formula, name)))
        for (let s = 0; s < sources.length; s++) writeSlopes(weight * sources[s].factor, slopesAt[s](), slopes[s])
      }
      const bare = forceAt()
      for (let n = 0; n < count; n++) {
        force[n] = weight * bare[n]
        if (!Number.isNaN(force[n])) continue
        const here = new Float64Array(values.map((history) => history[n]))
        force[n] = this.evaluate(times[n], here, here)
        if (withSlopes) slopes.forEach((history, s) => (history[n] = here[s]))
      }
    }
  }

  private bind(): OfVariables[] {
    const all = [this.formula, ...this.sources.map(({ name }) => slopeOf(this.formula, name))]
    return (this.bound = all.map((formula) => this.bindings.of(formula)))
  }
}

function writeSlopes(factor: number, bare: Float64Array, into: Float64Array): void {
  for (let n = 0; n < into.length; n++) {
    const slope = factor * bare[n]
    into[n] = Number.isFinite(slope) ? slope : 0
  }
}
