import { add, interval, isBounded, one, type Interval } from '../../interval/arithmetic'
import { transposed, type Box, type BoxMatrix } from '../../interval/matrix'
import { Expansion, growth, singular, type Obstacle, type Place } from './expansion'
import type { Krawczyk } from './krawczyk'
import type { Image } from './lohner'
import type { ProofSystem } from './system'

/** Where a step begins. `all` holds `centre`, and the constraints have one solution in its `z` at each of its points. */
export interface Departure {
  centre: Place
  all: Place
}

/** A step over which each solution is proved to exist, to be unique, and to stay in `tube`. */
export interface Trial {
  /** The constraints have one solution in its `z` at each of its points. */
  tube: Place
  /** The width that the truncation error adds to each state. It goes with this power of the step. */
  errors: number[]
  order: number
  /** A corner lowers the order. */
  isRough: boolean
  /** After any time up to the step's length. */
  image(elapsed: Interval): Image
}

export type Attempt = (length: number) => Trial | Obstacle

export interface Method {
  depart(from: Departure): Attempt
}

export const isObstacle = (outcome: object): outcome is Obstacle => 'kind' in outcome

export const timesOver = ({ t }: Place, length: number): Interval => add(t, interval(0, length))

/** Columns for the states and then the parameters, as the two matrices of an image. */
export function slopesFrom(columns: BoxMatrix, states: number): Omit<Image, 'centre'> {
  const rows = transposed(columns, states)
  return { byStates: rows.map((row) => row.slice(0, states)), byParameters: rows.map((row) => row.slice(states)) }
}

/** Examines a guess at a step's tube. */
export class Surveyor {
  readonly expansion: Expansion

  constructor(
    private readonly system: ProofSystem,
    private readonly krawczyk: Krawczyk,
    highest: number,
  ) {
    this.expansion = new Expansion(system, system.plans.rates, highest)
  }

  /**
   * Proves that the constraints give the algebraic variables over the guess, on the branch through `guess.z`, and that
   * the rates are then Lipschitz in the states. The series has at least the rates.
   */
  survey(guess: Place, order: number): { tube: Place; series: Box[] } | Obstacle {
    if (!guess.y.every(isBounded)) return growth
    const root = this.krawczyk.prove(guess)
    if (!root) return this.krawczyk.obstacle(guess)
    const tube = { ...guess, z: root.z }
    const expansion = this.expansion.at(tube)
    if (!expansion.isRegular()) return singular
    const slopes = expansion.vary(guess.y.map(() => one)).tangentsOf(this.system.equations.rates)
    const series = slopes.every(isBounded) ? expansion.series(order) : []
    return series.length > 1 ? { tube, series } : (expansion.obstacle() ?? growth)
  }
}
