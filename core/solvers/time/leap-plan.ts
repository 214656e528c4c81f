import { halvings, Leap, loadTerms, type Gauge } from './leap'
import type { Course } from './modal-stepper'
import type { Structure } from './structure'

const [fewestParts, mostParts] = [16, 256]
/** The steps that show what length the motion needs. */
const fewestSteps = 200
/** The numbers that a leap may keep for its glimpses. */
const mostWords = 4e6

/**
 * Decides when leaps repay their making: where a linear structure rings far above its lowest mode, as an undamped one
 * does for ever after a sudden load. Costs are counted in multiplications.
 */
export class LeapPlan {
  private readonly stepCost: number
  private readonly makingCost: number
  private readonly extended: number
  private readonly longest: number
  private steps = 0

  constructor(
    private readonly structure: Structure,
    private readonly course: Course,
    private readonly gauges: Gauge[],
  ) {
    const { system, loads, law, varyingDamping } = structure
    const n = system.mass.length
    const size = (this.extended = 2 * n + loadTerms * loads.length)
    this.stepCost = 4000 + 100 * n + (system.coupling ? 6 * n * n : 0)
    const products = (halvings + Math.log2(mostParts) + 2) * size + 4 * mostParts * gauges.length
    this.makingCost =
      law.forces || varyingDamping ? Infinity : 2e6 + size * this.stepCost + (products * size * size) / 2
    // The ends of the leaps must still show how far the structure swings.
    const lowest = system.mass.reduce(
      (least, m, i) => Math.min(least, Math.abs(system.stiffness[i]) / m || Infinity),
      Infinity,
    )
    this.longest = 0.3 / Math.sqrt(lowest)
  }

  /** Counts a step of this length, with so much time left, and gives a leap if one is due. */
  afterStep(step: number, left: number): Leap | undefined {
    if (++this.steps < fewestSteps || this.steps * this.stepCost < this.makingCost / 4) return undefined
    this.steps = 0
    if ((left / step) * this.stepCost < 4 * this.makingCost) return undefined
    const { stops } = this.course
    const middle = stops.length >> 1
    const interval = stops[middle] - (stops[middle - 1] ?? 0)
    const room = Math.min(mostParts, mostWords / (this.extended * this.gauges.length))
    const length = interval / Math.ceil(interval / Math.min(this.longest, 2 ** Math.floor(Math.log2(room)) * step))
    const parts = 2 ** Math.ceil(Math.log2(length / step) - 1e-9)
    const leapCost = 2 * this.stepCost + this.extended * (1.5 * this.extended + parts * this.gauges.length)
    const repays = parts >= fewestParts && 2 * leapCost < (length / step) * this.stepCost
    return repays ? new Leap(this.structure, this.course, this.gauges, length, parts) : undefined
  }
}
