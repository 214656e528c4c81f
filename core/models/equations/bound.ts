import type { OfVariables } from '../../expr/evaluate'
import type { Direction, Formula } from '../../expr/formula'
import type { Entry } from './system'

/** Puts the time and the unknowns where formulas read them. */
export function place(variables: Float64Array, time: number, y: Float64Array): Float64Array {
  variables[0] = time
  for (let i = 0; i < y.length; i++) variables[i + 1] = y[i]
  return variables
}

/** A sparse matrix of formulas, at one set of parameters. */
export class Slopes {
  readonly rows: Int32Array
  readonly columns: Int32Array
  readonly values: Float64Array
  private readonly formulas: OfVariables[]

  constructor(entries: readonly Entry[], parameters: Float64Array) {
    this.rows = Int32Array.from(entries, ({ row }) => row)
    this.columns = Int32Array.from(entries, ({ column }) => column)
    this.values = new Float64Array(entries.length)
    this.formulas = entries.map(({ formula }) => formula.bind(parameters))
  }

  evaluate(variables: Float64Array): this {
    const { formulas, values } = this
    for (let k = 0; k < values.length; k++) values[k] = formulas[k](variables)
    return this
  }

  /** A step can leave a point such as y = 0 in √y only with a finite slope there. Its error is checked as ever. */
  dropInfinite(): void {
    const { values } = this
    for (let k = 0; k < values.length; k++) if (!Number.isFinite(values[k])) values[k] = 0
  }
}

/** The rates of change of some formulas along directions, as the unknowns follow too. */
export class Tangent {
  private readonly byUnknowns: Slopes
  private readonly byParameters: Slopes
  private readonly width: number

  constructor(formulas: readonly Formula[], slopes: Entry[], parameters: Float64Array, wrt: readonly Direction[]) {
    const entries = formulas.flatMap((formula, row) =>
      wrt.flatMap((direction, column) =>
        direction.rates.some(([name]) => formula.dependsOn(name))
          ? [{ row, column, formula: formula.along(direction) }]
          : [],
      ),
    )
    this.byUnknowns = new Slopes(slopes, parameters)
    this.byParameters = new Slopes(entries, parameters)
    this.width = wrt.length
  }

  moveTo(variables: Float64Array): this {
    this.byUnknowns.evaluate(variables).dropInfinite()
    this.byParameters.evaluate(variables)
    return this
  }

  /** `s` holds the unknowns' rates of change, by unknown and then direction, as `into` does by formula. */
  apply(s: Float64Array, into: Float64Array): Float64Array {
    const { byUnknowns: j, byParameters: p, width } = this
    into.fill(0)
    for (let k = 0; k < p.values.length; k++) into[p.rows[k] * width + p.columns[k]] = p.values[k]
    for (let k = 0; k < j.values.length; k++)
      for (let d = 0, to = j.rows[k] * width, from = j.columns[k] * width; d < width; d++)
        into[to + d] += j.values[k] * s[from + d]
    return into
  }
}
