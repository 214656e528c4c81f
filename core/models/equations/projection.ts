import { refuse, type Problem } from '../../common/problems'
import { formatNumber } from '../../expr/display'
import type { OfVariables } from '../../expr/evaluate'
import type { Direction, Formula } from '../../expr/formula'
import { Lu, matrix, maxAbs, type Matrix } from '../../linalg'
import { Slopes, Tangent } from './bound'
import type { System } from './system'

const iterations = 60
/** The weight of a state that an earlier constraint has placed, as a position is when the velocities are sought. */
const placedWeight = 1e5

/** Finds the least move of the states that meets the constraints. The algebraic variables follow for free. */
export class Projection {
  private readonly residuals: OfVariables[]
  private readonly slopes: Slopes
  private readonly tangent: Tangent
  /** The unknowns that the constraints name, and each one's place among them. */
  private readonly moving: number[]
  private readonly places: Int32Array
  private readonly sizes: Float64Array
  private readonly rowSizes: Float64Array
  private readonly saddle: Matrix
  private readonly factors: Lu
  private readonly side: Float64Array

  constructor(
    private readonly system: System,
    formulas: readonly Formula[],
    parameters: Float64Array,
    private readonly wrt: readonly Direction[],
  ) {
    const entries = system.slopesOf(formulas)
    this.residuals = formulas.map((formula) => formula.bind(parameters))
    this.slopes = new Slopes(entries, parameters)
    this.tangent = new Tangent(formulas, wrt.length ? entries : [], parameters, wrt)
    this.moving = [...new Set(this.slopes.columns)]
    this.places = this.slopes.columns.map((column) => this.moving.indexOf(column))
    this.sizes = new Float64Array(this.moving.length)
    this.rowSizes = new Float64Array(formulas.length)
    const size = this.moving.length + formulas.length
    this.saddle = matrix(size, size)
    this.factors = new Lu(size)
    this.side = new Float64Array(size)
  }

  /** One Newton step from this point, least in the sum of (weight × move)². False where the constraints are singular. */
  step(point: Float64Array, weights: Float64Array, into: Float64Array): boolean {
    const { moving, places, sizes, rowSizes } = this
    const { rows: size, data } = this.saddle
    const { rows, values } = this.slopes.evaluate(point)
    data.fill(0)
    rowSizes.fill(0)
    moving.forEach((i, p) => {
      sizes[p] = 1 / weights[i]
      if (i < this.system.rates.length) data[p * size + p] = 1
    })
    values.forEach((value, k) => (rowSizes[rows[k]] += Math.abs(value) * sizes[places[k]]))
    values.forEach((value, k) => {
      const [row, p] = [moving.length + rows[k], places[k]]
      data[row * size + p] = data[p * size + row] = (value * sizes[p]) / rowSizes[rows[k]]
    })
    if (!this.factors.factor(this.saddle)) return false
    into.fill(0)
    this.cancel((row) => this.residuals[row](point), into, 0, 1)
    return into.every(Number.isFinite)
  }

  /** Does the same to a block of sensitivities, with the factors of the last step. */
  follow(point: Float64Array, s: Float64Array): void {
    const { length: width } = this.wrt
    const misses = this.tangent.moveTo(point).apply(s, new Float64Array(this.residuals.length * width))
    for (let j = 0; j < width; j++) this.cancel((row) => misses[row * width + j], s, j, width)
  }

  private cancel(missOf: (row: number) => number, block: Float64Array, column: number, width: number): void {
    const { moving, side, sizes } = this
    side.fill(0)
    this.rowSizes.forEach((size, row) => (side[moving.length + row] = missOf(row) / size))
    this.factors.solve(side, side)
    moving.forEach((i, p) => (block[i * width + column] -= side[p] * sizes[p]))
  }
}

/** The unknowns' derivatives at t = 0 along these directions. */
export interface StartingSlopes {
  wrt: readonly Direction[]
  initial: Float64Array
}

/**
 * Moves a starting point onto the hidden constraints, one order after the other, and its sensitivities with it. It
 * says so if the initial values had to change, and the sensitivities are then not exact.
 */
export function meetHidden(
  system: System,
  parameters: Float64Array,
  point: Float64Array,
  sensitivities?: StartingSlopes,
): Problem | undefined {
  const { unknowns, hidden, rates } = system
  const y = point.subarray(1)
  const [states, given] = [y.subarray(0, rates.length), y.slice(0, rates.length)]
  const move = new Float64Array(y.length)
  system.formsByOrder.forEach((formulas, order) => {
    const projection = new Projection(system, formulas, parameters, sensitivities?.wrt ?? [])
    const weights = Float64Array.from(unknowns, ({ name }, i) =>
      i < rates.length && hidden.some((form) => form.order < order && form.formula.dependsOn(name)) ? placedWeight : 1,
    )
    for (let count = 0, settled = 0; settled < 2; count++) {
      if (count === iterations || !projection.step(point, weights, move))
        refuse(
          (hidden.find((form) => form.order === order) ?? hidden[0]).formula.path,
          'No values near the initial ones meet this constraint and its derivatives in time. Check the initial values.',
        )
      move.forEach((change, i) => (y[i] += change))
      if (maxAbs(move.subarray(0, rates.length)) <= 1e-11 * Math.max(maxAbs(states), maxAbs(given))) settled++
    }
    if (sensitivities) projection.follow(point, sensitivities.initial)
  })
  const noise = 1e-9 * Math.max(maxAbs(states), maxAbs(given))
  const moved = [...given.keys()].filter((i) => Math.abs(y[i] - given[i]) > noise)
  if (!moved.length) return undefined
  const taken = moved.slice(0, 6).map((i) => `${unknowns[i].name} = ${formatNumber(y[i])}`)
  return {
    severity: 'warning',
    path: [...unknowns[moved[0]].path, 'initial'],
    message: `The initial values miss the constraints or their derivatives in time. The run starts from the nearest that meet them: ${taken.join(', ')}${moved.length > 6 ? ' and more' : ''}.`,
  }
}
