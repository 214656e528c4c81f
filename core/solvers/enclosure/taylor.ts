import {
  add,
  inflate,
  interval,
  isInterior,
  multiply,
  polynomial,
  unknown,
  wholePower,
  width,
  type Interval,
} from '../../interval/arithmetic'
import { transposed, type Box, type BoxMatrix } from '../../interval/matrix'
import { Expansion, growth, singular, type Place } from './expansion'
import type { Krawczyk } from './krawczyk'
import {
  isObstacle,
  slopesFrom,
  Surveyor,
  timesOver,
  type Attempt,
  type Departure,
  type Method,
  type Trial,
} from './method'
import type { ProofSystem } from './system'

/** By state, then order. */
const byState = (series: BoxMatrix): BoxMatrix => transposed(series)

/** The interval Taylor method, which proves existence at its own order (Corliss and Rihm) and so takes long steps. */
export class TaylorMethod implements Method {
  private readonly overSet: Expansion
  private readonly atCentre: Expansion
  private readonly surveyor: Surveyor

  constructor(
    system: ProofSystem,
    krawczyk: Krawczyk,
    private readonly order: number,
  ) {
    this.overSet = new Expansion(system, system.plans.rates, order)
    this.atCentre = new Expansion(system, system.plans.rates, order)
    this.surveyor = new Surveyor(system, krawczyk, order)
  }

  depart(from: Departure): Attempt {
    const { overSet } = this
    if (!overSet.at(from.all).isRegular()) return () => singular
    const series = overSet.series(this.order)
    if (series.length < 2) return () => overSet.obstacle() ?? growth
    const polynomials = byState(series)
    return (length) => {
      const span = interval(0, length)
      let order = series.length - 1
      let remainder = series[order]
      const reach = (widen: (a: Interval) => Interval): Box =>
        polynomials.map((own, i) =>
          add(polynomial(own, span, order), widen(multiply(wholePower(span, order), remainder[i]))),
        )
      for (let round = 0; round < (order > 4 ? 3 : 8); round++) {
        const y = reach((term) => inflate(term, 0.25)).map((entry) => inflate(entry, 0.002))
        const survey = this.surveyor.survey({ ...from.all, t: timesOver(from.all, length), y }, order)
        if (isObstacle(survey)) return survey
        order = survey.series.length - 1
        remainder = survey.series[order]
        if (reach((term) => term).every((entry, i) => isInterior(entry, y[i])))
          return this.trial(from, survey.tube, remainder, order, length)
      }
      return growth
    }
  }

  private trial(from: Departure, tube: Place, remainder: Box, order: number, length: number): Trial {
    const states = tube.y.length
    let polynomials: { centre: BoxMatrix; slopes: BoxMatrix[] } | undefined
    const expand = (): NonNullable<typeof polynomials> => {
      const series = this.atCentre.at(from.centre).isRegular() ? this.atCentre.series(order - 1) : []
      const whole = series.length === order ? [...series, remainder] : [remainder.map(() => unknown)]
      const slopes = [...tube.y, ...tube.p].map((_, j) => byState(this.overSet.varyOne(j).tangentSeries(order - 1)))
      return { centre: byState(whole), slopes }
    }
    return {
      tube,
      errors: remainder.map((entry) => width(entry) * length ** order),
      order,
      isRough: order < this.order,
      image(elapsed) {
        const { centre, slopes } = (polynomials ??= expand())
        const at = (rows: BoxMatrix): Box => rows.map((row) => polynomial(row, elapsed))
        return { centre: at(centre), ...slopesFrom(slopes.map(at), states) }
      },
    }
  }
}
