import { refuse, type Problem } from '../../common/problems'
import { seededRandom } from '../../common/random'
import { formatNumber } from '../../expr/display'
import type { OfVariables } from '../../expr/evaluate'
import { Slopes } from './bound'
import { meetHidden, type StartingSlopes } from './projection'
import { shiftedOf, type Shifted } from './shifted'
import type { System } from './system'

const guesses = 40
const iterations = 100

/** Finds the algebraic variables at t = 0. A point holds t and the unknowns, as formulas take them. */
export class Start {
  /** Of minus the constraints' slopes in the algebraic variables, at the last point. */
  readonly factors: Shifted
  /** Set where the initial values had to move to meet hidden constraints. */
  readonly moved?: Problem
  private readonly first: number
  private readonly origin: Float64Array
  private readonly box: number[][]
  private readonly constraints: OfVariables[]
  private readonly slopes: Slopes
  private wasRegular = false
  private wasFinite = false

  constructor(
    private readonly system: System,
    parameters: Float64Array,
    slopes?: StartingSlopes,
  ) {
    const { initials, bounds, constraints } = system
    this.first = 1 + initials.length
    this.origin = Float64Array.from([
      0,
      ...initials.map((initial) => initial.value(parameters)),
      ...bounds.map(() => 0),
    ])
    this.box = bounds.map((ends) => ends.map((end) => end.value(parameters)))
    this.box.forEach(([low, high], i) => {
      if (low > high) refuse(bounds[i][0].path.slice(0, -1), 'The range is empty. Put the lower end first.')
    })
    this.constraints = constraints.map((constraint) => constraint.bind(parameters))
    this.slopes = new Slopes(
      system
        .slopesOf(constraints)
        .flatMap((entry) =>
          entry.column < initials.length ? [] : { ...entry, column: entry.column - initials.length },
        ),
      parameters,
    )
    this.factors = shiftedOf(this.slopes, bounds.length, 0)
    if (!system.hidden.length) return
    // The ranges hold at the consistent states, so they need not hold a root yet.
    const [near = this.guess(() => 0.5)] = this.roots()
    this.moved = meetHidden(system, parameters, near, slopes)
    this.origin.set(near)
  }

  /** The first consistent point that is found, beginning at the middle of the ranges. */
  point(): Float64Array {
    if (!this.box.length) return this.origin
    for (const root of this.roots()) return root
    const { constraints, unknowns } = this.system
    const names = unknowns.slice(this.first - 1, this.first + 4).map(({ name }) => name)
    if (this.wasFinite && !this.wasRegular)
      refuse(
        constraints[0].path,
        `At t = 0 the constraints do not determine ${names.join(', ')}: their slopes are singular, so the system’s index is above 1, or a constraint repeats others. Differentiate the dependent constraint in time, and keep it as an invariant.`,
      )
    return refuse(
      [...unknowns[this.first - 1].path, 'within'],
      `No values of ${names.join(', ')} were found that meet the constraints at t = 0 within their ranges. Check the initial values, or move the ranges.`,
    )
  }

  /** Says so where the ranges hold a second consistent point. */
  rival(): { path: (string | number)[]; message: string } | undefined {
    const { constraints, unknowns } = this.system
    const names = unknowns.slice(this.first - 1).map(({ name }) => name)
    if (constraints.every((constraint) => constraint.degreeIn(names) <= 1)) return undefined
    const chosen = this.point().subarray(this.first)
    for (const root of this.roots()) {
      const other = root.subarray(this.first)
      const i = this.box.findIndex(
        ([low, high], k) => Math.abs(other[k] - chosen[k]) > 1e-6 * (high - low + Math.abs(chosen[k])),
      )
      if (i < 0) continue
      const [used, unused] = [chosen[i], other[i]].map((value) => formatNumber(value))
      return {
        path: [...unknowns[this.first - 1 + i].path, 'within'],
        message: `Both ${used} and ${unused} meet the constraints at t = 0, and ${used} is taken. Narrow the range to choose.`,
      }
    }
    return undefined
  }

  private *roots(): Generator<Float64Array> {
    const random = seededRandom(1)
    for (let guess = 0; guess < guesses; guess++) {
      const point = this.guess(guess ? random : () => 0.5)
      if (this.converge(point)) yield point
    }
  }

  private guess(share: () => number): Float64Array {
    const point = this.origin.slice()
    this.box.forEach(([low, high], i) => (point[this.first + i] = low + share() * (high - low)))
    return point
  }

  private stepFrom(point: Float64Array): Float64Array {
    const step = new Float64Array(this.constraints.length)
    this.constraints.forEach((constraint, i) => (step[i] = constraint(point)))
    this.factors.solve(step)
    return step
  }

  private factorAt(point: Float64Array): boolean {
    const { values } = this.slopes.evaluate(point)
    const isRegular = this.factors.factor(0)
    this.wasFinite ||= values.every(Number.isFinite)
    this.wasRegular ||= isRegular
    return isRegular
  }

  /** Newton's method inside the ranges. A step is halved until the next would be shorter. */
  private converge(point: Float64Array): boolean {
    const z = point.subarray(this.first)
    const sizeOf = (step: Float64Array): number =>
      this.box.reduce((sum, [low, high], i) => sum + Math.abs(step[i]) / (Math.abs(z[i]) + 1e-5 * (high - low) || 1), 0)
    for (let count = 0, settled = 0; count < iterations; count++) {
      if (!this.factorAt(point)) return false
      const step = this.stepFrom(point)
      const isTiny = sizeOf(step) < 1e-9
      if (isTiny && settled++ > 1) return true
      const before = z.slice()
      for (let share = 1; ; share /= 2) {
        if (share < 1e-6) return false
        this.box.forEach(([low, high], i) => (z[i] = Math.min(Math.max(before[i] + share * step[i], low), high)))
        if (isTiny || sizeOf(this.stepFrom(point)) < sizeOf(step)) break
      }
    }
    return false
  }
}
