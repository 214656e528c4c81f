import {
  add,
  inflate,
  interval,
  isBounded,
  isInterior,
  middle,
  multiply,
  point,
  subtract,
  unknown,
  wholePower,
  width,
  zero,
  type Interval,
} from '../../interval/arithmetic'
import { encloseLiteral } from '../../interval/literals'
import {
  apply,
  inverse,
  minus,
  plus,
  product,
  transposed,
  unitBox,
  type Box,
  type BoxMatrix,
} from '../../interval/matrix'
import { Expansion, growth, singular, type Obstacle, type Place } from './expansion'
import { hasShrunk, hullOfBoxes, meetBoxes, type Krawczyk } from './krawczyk'
import type { Image } from './lohner'
import { isObstacle, slopesFrom, Surveyor, timesOver, type Attempt, type Departure, type Method } from './method'
import type { ProofSystem } from './system'
import { TaylorMethod } from './taylor'

/** Radau IIA, with r for √6. The last row holds the weights, so the last stage is the step's end. */
const tableaux = {
  3: [
    ['5/12', '-1/12'],
    ['3/4', '1/4'],
  ],
  5: [
    ['(88 - 7*r)/360', '(296 - 169*r)/1800', '(-2 + 3*r)/225'],
    ['(296 + 169*r)/1800', '(88 + 7*r)/360', '(-2 - 3*r)/225'],
    ['(16 - r)/36', '(16 + r)/36', '1/9'],
  ],
}

const times = (factor: Interval, box: Box): Box => box.map((entry) => multiply(factor, entry))

/** A row of states for each stage. */
type Stages = BoxMatrix

/**
 * The method of Alexandre dit Sandretto and Chapoutot. The scheme's result and the true solution, as functions of the
 * step, share their Taylor series up to the scheme's order. So the truncation error is the difference of two remainders.
 */
export class RadauMethod implements Method {
  private readonly tableau: BoxMatrix
  private readonly nodes: Box
  private readonly stages: Expansion[]
  private readonly surveyor: Surveyor
  private readonly overCorners: Method

  constructor(
    private readonly system: ProofSystem,
    private readonly krawczyk: Krawczyk,
    private readonly order: 3 | 5,
  ) {
    this.tableau = tableaux[order].map((row) => row.map((entry) => encloseLiteral(entry.replace('r', '6^0.5'))))
    this.nodes = this.tableau.map((row) => row.reduce(add))
    this.stages = this.tableau.map(() => new Expansion(system, system.plans.rates, order + 1))
    this.surveyor = new Surveyor(system, krawczyk, order + 1)
    this.overCorners = new TaylorMethod(system, krawczyk, order + 1)
  }

  depart(from: Departure): Attempt {
    return (length) => {
      const tube = this.picardKrawczyk(from.all, length)
      if (isObstacle(tube)) return tube
      const truth = this.surveyor.expansion.series(this.order + 1)[this.order + 1]
      if (!truth) return this.overCorners.depart(from)(length)
      const slopes = this.slopesOf(this.surveyor.expansion)
      const scheme = this.schemeRemainder(tube, slopes, length)
      if (isObstacle(scheme)) return scheme
      const remainder = minus(truth, scheme)
      return {
        tube,
        errors: remainder.map((entry) => width(entry) * length ** (this.order + 1)),
        order: this.order + 2,
        isRough: false,
        image: (elapsed) => {
          const image = this.schemeImage(from, tube, slopes, elapsed)
          return { ...image, centre: plus(image.centre, times(wholePower(elapsed, this.order + 1), remainder)) }
        },
      }
    }
  }

  /** A box that both Picard's operator and the stage equations, for every shorter step, map into its own interior. */
  private picardKrawczyk(start: Place, length: number): Place | Obstacle {
    let { y } = start
    for (let round = 0; round < 10; round++) {
      y = y.map((entry) => inflate(entry, 0.002))
      const survey = this.surveyor.survey({ ...start, t: timesOver(start, length), y }, 1)
      if (isObstacle(survey)) return survey
      const rates = product(
        this.tableau,
        this.tableau.map(() => survey.series[1]),
      ).reduce(hullOfBoxes)
      const moves = times(interval(0, length), rates)
      if (plus(start.y, moves).every((entry, i) => isInterior(entry, y[i]))) return survey.tube
      y = plus(
        start.y,
        moves.map((move) => inflate(move, 0.05)),
      )
    }
    return growth
  }

  /** The rates' slopes by the states, and then the parameters. */
  private slopesOf(expansion: Expansion): BoxMatrix {
    const { states, parameters, rates } = this.system.equations
    return transposed([...states, ...parameters].map((_, j) => expansion.varyOne(j).tangentsOf(rates)))
  }

  /** Solves the linearised stage equations, (I − h·A⊗J)·x = b, for each stage's slopes J. */
  private stageSolver(step: Interval, slopes: BoxMatrix[]): ((b: Stages) => Stages) | undefined {
    const states = slopes[0].length
    const matrix = this.tableau.flatMap((weights, i) =>
      slopes[0].map((_, row) => {
        const entries = weights.flatMap((weight, j) => times(multiply(step, weight), slopes[j][row].slice(0, states)))
        return minus(unitBox(entries.length, i * states + row), entries)
      }),
    )
    const back = inverse(matrix)
    if (!back) return undefined
    return (b) => {
      const x = apply(back, b.flat())
      return b.map((_, i) => x.slice(i * states, (i + 1) * states))
    }
  }

  /** The first Taylor coefficient beyond the order, of the last stage as a function of the step, over all shorter steps. */
  private schemeRemainder(tube: Place, slopes: BoxMatrix, length: number): Box | Obstacle {
    const { stages, tableau } = this
    const { rates } = this.system.equations
    const span = interval(0, length)
    const solve = this.stageSolver(
      span,
      stages.map(() => slopes),
    )
    if (!solve) return growth
    if (!stages.every((stage, i) => stage.at(tube, this.nodes[i]).isRegular())) return singular
    const still = tube.y.map(() => zero)
    for (let k = 1; ; k++) {
      for (const stage of stages) stage.extend(k, still)
      const known = stages.map((stage) => plus(times(span, stage.get(rates, k)), stage.get(rates, k - 1)))
      const coefficients = solve(product(tableau, known))
      const end = coefficients[stages.length - 1]
      if (!end.every(isBounded)) return stages[0].obstacle(k) ?? growth
      if (k > this.order) return end
      stages.forEach((stage, i) => stage.extend(k, coefficients[i]))
    }
  }

  private stageAt(i: number, start: Place, y: Box, tube: Place, step: Interval): Expansion {
    const [t] = meetBoxes([add(start.t, multiply(this.nodes[i], step))], [tube.t])
    const place = { t, y, z: tube.z, p: start.p }
    return this.stages[i].at({ ...place, z: this.krawczyk.narrow(place) ?? tube.z })
  }

  /** Interval Newton for the centre's stages; then their derivatives over the set, first roughly and then at the stages. */
  private schemeImage({ centre, all }: Departure, tube: Place, overTube: BoxMatrix, step: Interval): Image {
    const { tableau } = this
    const states = tube.y.length
    const rough = tableau.map(() => overTube)
    const solve = this.stageSolver(step, rough) ?? ((b: Stages) => b.map((row) => row.map(() => unknown)))
    const increments = (rates: Stages): Stages => product(tableau, rates).map((row) => times(step, row))
    let stages: Stages = tableau.map(() => tube.y)
    for (let isGaining = true; isGaining;) {
      const guesses = stages.map((row) => row.map((entry) => point(middle(entry))))
      const rates = guesses.map((y, i) => this.stageAt(i, centre, y, tube, step).get(this.system.equations.rates))
      const corrections = solve(increments(rates).map((row, i) => minus(plus(centre.y, row), guesses[i])))
      const next = stages.map((row, i) => meetBoxes(row, plus(guesses[i], corrections[i])))
      isGaining = hasShrunk(next.flat(), stages.flat(), 0.5)
      stages = next
    }
    const derivatives = (slopes: BoxMatrix[], solver: typeof solve): Stages[] =>
      overTube[0].map((_, j) =>
        solver(
          j < states
            ? tableau.map(() => unitBox(states, j))
            : increments(slopes.map((own) => own.map((row) => row[j]))),
        ),
      )
    const first = derivatives(rough, solve)
    const offsets = [...all.y, ...all.p].map((entry, j) =>
      subtract(entry, j < states ? centre.y[j] : centre.p[j - states]),
    )
    const sharp = stages.map((row, i) => {
      const y = meetBoxes(tube.y, plus(row, apply(transposed(first.map((column) => column[i])), offsets)))
      const stage = this.stageAt(i, all, y, tube, step)
      return stage.isRegular() ? this.slopesOf(stage) : overTube
    })
    const last = tableau.length - 1
    const columns = derivatives(sharp, this.stageSolver(step, sharp) ?? solve).map((column) => column[last])
    return { centre: stages[last], ...slopesFrom(columns, states) }
  }
}
