import { createFormula } from '../expr/compile'
import { curveFunction } from '../expr/curves'
import { evaluateAll } from '../expr/evaluate'
import type { Formula, Spline } from '../expr/formula'
import type { Expr } from '../expr/tree'
import { matrix, type Matrix } from '../linalg'
import type { Calibration } from './calibration'

/** The case's parameters, with the unknowns that all experiments share at these values. */
export function pointAt({ bench, unknowns }: Calibration, x: Float64Array): Float64Array {
  const { space, base, offsets = {} } = bench
  const found = Object.fromEntries(
    unknowns.flatMap(({ slot, experiment }, j) => (experiment === undefined ? [[slot, x[j]]] : [])),
  )
  const point = space.vary(base, found)
  const shifted = Object.entries(offsets).map(([name, offset]) => [name, point[space.indexOf(name)] + offset])
  return space.vary(base, { ...found, ...Object.fromEntries(shifted) })
}

/** Formulas' values, and their derivatives by the unknowns. */
export function formulasAt(
  calibration: Calibration,
  formulas: readonly Formula[],
  x: Float64Array,
): { values: Float64Array; slopes: Matrix } {
  const { bench, unknowns } = calibration
  const point = pointAt(calibration, x)
  const slots = unknowns.map(({ slot = '' }) => slot)
  const directions = unknowns.map(({ experiment }, j) =>
    experiment === undefined ? bench.space.direction(slots[j], point, slots) : undefined,
  )
  const valueOf = (formula: Formula): number => formula.bind(point)(new Float64Array())
  const slopes = formulas.flatMap((formula) =>
    directions.map((direction) => (direction ? valueOf(formula.along(direction)) : 0)),
  )
  return {
    values: Float64Array.from(formulas, valueOf),
    slopes: matrix(formulas.length, unknowns.length, Float64Array.from(slopes)),
  }
}

/** A spline that is an unknown. */
export class UnknownSpline {
  readonly coefficients: Formula[]
  readonly span: Float64Array

  constructor(
    readonly name: string,
    readonly spline: Spline,
    base: Float64Array,
  ) {
    const { abscissae, ordinates } = spline.curve
    this.coefficients = (ordinates as Expr[]).map((tree) => createFormula(tree, name, { quantity: 'any' }, []))
    this.span = evaluateAll(abscissae, base)
  }

  /** Places by coefficients: what each adds to the derivative of this order. */
  basis(places: ArrayLike<number>, order = 0): Matrix {
    const shapes = this.coefficients.map((_, k, all) =>
      curveFunction('spline', this.span, new Float64Array(all.length).with(k, 1), order),
    )
    const basis = matrix(places.length, shapes.length)
    shapes.forEach((shape, k) => {
      for (let i = 0; i < places.length; i++) basis.data[i * shapes.length + k] = shape(places[i])
    })
    return basis
  }

  /** Rows whose squares add up to the integral of the derivative's square, by Gauss's rule on each piece. */
  roughness(order: number): Matrix {
    const pieces = this.coefficients.length - 3
    const [start, end] = this.span
    const places = Array.from({ length: 3 * pieces }, (_, i) => {
      const share = Math.floor(i / 3) + (1 + ((i % 3) - 1) * Math.sqrt(0.6)) / 2
      return start + ((end - start) * share) / pieces
    })
    const rows = this.basis(places, order)
    rows.data.forEach((value, i) => (rows.data[i] = value * Math.sqrt(Math.floor(i / rows.columns) % 3 === 1 ? 8 : 5)))
    return rows
  }
}
