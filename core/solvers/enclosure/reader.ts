import {
  add,
  centre,
  isBounded,
  isWithin,
  magnitude,
  meet,
  middle,
  multiply,
  subtract,
  unknown,
  interval,
  type Interval,
} from '../../interval/arithmetic'
import { apply, minus, plus, transposed, unitBox, type Box } from '../../interval/matrix'
import { Expansion, growth, type Obstacle, type Place } from './expansion'
import { hullOfBoxes, meetBoxes, type Krawczyk } from './krawczyk'
import type { Affine } from './lohner'
import type { Fact, ProofSystem } from './system'

/** The states, algebraic variables and outputs at one time. */
export interface Reading {
  t: Interval
  bounds: Box
  /** An unproved guess at what the solutions really fill. It only steers the bisection. */
  filled: Box
}

/** Turns sets of states into bounds on all readings, at instants and between them. */
export class Reader {
  private readonly expansion: Expansion

  constructor(
    private readonly system: ProofSystem,
    private readonly krawczyk: Krawczyk,
  ) {
    this.expansion = new Expansion(system, system.plans.readings, 3)
  }

  /** For a place whose `z` holds the solution of the constraints. */
  over(place: Place): Box {
    return this.expansion.at({ ...place, z: this.krawczyk.narrow(place) ?? place.z }).get(this.system.readings)
  }

  /** The first of these that is proved not to be 0 anywhere in the place. */
  broken(facts: readonly Fact[], place: Place): Fact | undefined {
    if (!facts.length) return undefined
    this.expansion.at(place)
    return facts.find(({ node }) => this.expansion.get([node]).some(({ lo, hi }) => lo > 0 || hi < 0))
  }

  /** Where there are ranges, the mean-value form keeps what the readings owe to the same parameter together. */
  at(t: Interval, { core, lean }: Affine, tube: Place): Reading {
    const { readings } = this.system
    const middles = tube.p.map(centre)
    const offsets = minus(tube.p, middles)
    const y = plus(core, apply(lean, offsets))
    const needsMore =
      middles.length > 0 && readings.length > y.length && core.every((entry, i) => isWithin(entry, tube.y[i]))
    let bounds = this.over({ ...tube, t, y: meetBoxes(y, tube.y) })
    let affine: Affine = { core, lean }
    if (needsMore && this.expansion.isRegular()) {
      const columns = transposed(lean).map((dy, j) =>
        this.expansion.vary(dy, unitBox(middles.length, j)).tangentsOf(readings),
      )
      affine = { lean: transposed(columns), core: this.over({ t, y: core, z: tube.z, p: middles }) }
      bounds = meetBoxes(bounds, plus(affine.core, apply(affine.lean, offsets)))
    }
    const filled = bounds.map((bound, i) => {
      const slopes = affine.lean[i]?.map(({ lo, hi }) => Math.max(lo, -hi, 0)) ?? []
      const reach = slopes.reduce((sum, slope, j) => sum + slope * magnitude(offsets[j]), 0) || 0
      const at = middle(affine.core[i] ?? bound)
      return interval(at - reach, at + reach)
    })
    return { t, bounds, filled }
  }

  /** Half of each reading's second derivative over a tube. Hidden constraints were differentiated, so must have one. */
  curvatures(tube: Place): Box | Obstacle {
    const { readings, equations } = this.system
    const depth = this.expansion.at(tube).isRegular() ? this.expansion.series(3).length : 0
    const second = (ids: number[]): Box => (depth > 2 ? this.expansion.get(ids, 2) : ids.map(() => unknown))
    if (second(equations.hidden.map(({ node }) => node)).every(isBounded)) return second(readings)
    return this.expansion.obstacle(Math.min(depth - 1, 2)) ?? growth
  }

  /** A function leaves its chord by (t − a)(t − b) times half its second derivative. */
  between(a: Reading, b: Reading, curvatures: Box, tube: Place): Box {
    const length = subtract(b.t, a.t)
    const sag = multiply(interval(-0.25, 0), multiply(length, length))
    const bounds = hullOfBoxes(a.bounds, b.bounds).map((ends, i) => add(ends, multiply(sag, curvatures[i])))
    if (bounds.every(isBounded)) return bounds
    const y = tube.y.map((entry, i) => meet(entry, bounds[i]))
    return meetBoxes(bounds, this.over({ ...tube, t: interval(a.t.lo, b.t.hi), y }))
  }
}
