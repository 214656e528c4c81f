import {
  centre,
  hull,
  inflate,
  isBounded,
  isInterior,
  isKnown,
  magnitude,
  meet,
  width,
} from '../../interval/arithmetic'
import { apply, minus, pairwise, plus, preconditioner, product, unitBox, type Box } from '../../interval/matrix'
import { Expansion, singular, type Obstacle, type Place } from './expansion'
import type { ProofSystem } from './system'

export const meetBoxes = pairwise(meet)
export const hullOfBoxes = pairwise(hull)

export const hasShrunk = (after: Box, before: Box, share = 0.8): boolean =>
  after.some((entry, i) => width(entry) < share * width(before[i]))

const isThin = (box: Box): boolean => box.every((entry) => entry.hi - entry.lo <= 4e-15 * magnitude(entry))

/** Solves the constraints for the algebraic variables, for all times, states and parameters of a place at once. */
export class Krawczyk {
  private readonly expansion: Expansion

  constructor(private readonly system: ProofSystem) {
    this.expansion = new Expansion(system, system.plans.constraints)
  }

  /** A `region` around `place.z` in which each point of the place has exactly one solution, which lies in `z`. */
  prove(place: Place): { region: Box; z: Box } | undefined {
    if (!place.z.length) return { region: [], z: [] }
    let guess = place.z
    for (let round = 0; round < 10; round++) {
      const region = guess.map((entry) => inflate(entry, 0.1))
      const z = this.image({ ...place, z: region })
      if (!z) return undefined
      if (z.every((entry, i) => isInterior(entry, region[i]))) return { region, z: this.narrow({ ...place, z }) ?? z }
      guess = hullOfBoxes(z, place.z)
    }
    return undefined
  }

  /** Why `prove` failed. */
  obstacle(place: Place): Obstacle {
    return this.expansion.at(place).obstacle() ?? singular
  }

  /** It loses no solution in `place.z`. Undefined if there is none. */
  narrow(place: Place): Box | undefined {
    for (let { z } = place; ;) {
      const image = z.length ? this.image({ ...place, z }) : undefined
      if (!image) return z
      const next = meetBoxes(z, image)
      if (!next.every(isKnown)) return undefined
      if (!hasShrunk(next, z) || isThin(next)) return next
      z = next
    }
  }

  /** The forward–backward contractor, repeated while it gains. */
  propagate(place: Place, facts: keyof ProofSystem['contractors'], rounds = 30): Place | undefined {
    const { t, y, z, p } = place
    const box = [t, ...y, ...z, ...p]
    const next = this.system.contractors[facts].contract(box)
    if (!next) return undefined
    const narrowed = { t, p, y: next.slice(1, 1 + y.length), z: next.slice(1 + y.length, 1 + y.length + z.length) }
    return rounds && hasShrunk([...narrowed.y, ...narrowed.z], [...y, ...z])
      ? this.propagate(narrowed, facts, rounds - 1)
      : narrowed
  }

  /** The parametric, preconditioned operator. It holds every solution in `place.z`. */
  private image(place: Place): Box | undefined {
    const slopes = this.expansion.at(place).algebraicSlopes()
    const isDefined = this.expansion.get(this.system.equations.constraints).every(isBounded)
    const near = isDefined ? preconditioner(slopes) : undefined
    if (!near) return undefined
    const z = place.z.map(centre)
    const rest = product(near, slopes).map((row, i) => minus(unitBox(z.length, i), row))
    const image = plus(minus(z, apply(near, this.residuals({ ...place, z }))), apply(rest, minus(place.z, z)))
    return image.every(isBounded) ? image : undefined
  }

  /** Both as written and in mean-value form. */
  private residuals(place: Place): Box {
    const { constraints } = this.system.equations
    const direct = this.expansion.at(place).get(constraints)
    if (isThin(place.y) && isThin(place.p)) return direct
    const [y, p] = [place.y.map(centre), place.p.map(centre)]
    const change = this.expansion.constraintChange(minus(place.y, y), undefined, minus(place.p, p))
    return meetBoxes(direct, plus(this.expansion.at({ ...place, y, p }).get(constraints), change))
  }
}
