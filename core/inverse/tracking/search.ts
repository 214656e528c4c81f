import { dot } from '../../linalg'
import { reasonOf, type Course, type TrackProblem } from './problem'

export interface Found {
  course: Course
  /** Of the misfits, by the unknown. */
  slope: Float64Array
  /** How far beyond its range the best value lies. */
  beyond: number
}

const relativeStep = 1e-3
const mostIterations = 30
const scanPoints = 9
/** A search stops within this share of the error that the noise of its readings causes. */
const settled = 0.01

/** Whether the readings say so little that a step would be noise alone. */
export const isFlat = (problem: TrackProblem, squaredSlope: number, level: number, value: number): boolean =>
  !(
    level <
    10 * Math.sqrt(squaredSlope) * Math.max(problem.span, Math.abs(value)) * (problem.settings.unknown.range ? 1 : 1e6)
  )

/** Gauss–Newton in one unknown, within its range. */
export class Search {
  constructor(
    private readonly problem: TrackProblem,
    private readonly courseAt: (value: number) => Promise<Course>,
    private readonly level: number,
  ) {}

  /** It throws where the plant has no answer at any value that it tries. */
  async from(guess: number): Promise<Found> {
    const start = (await this.attempt(guess)) ?? (await this.scan()) ?? (await this.courseAt(guess))
    const found = await this.descend(start)
    const { cost, misfits, value } = found.course
    const missed = 25 * misfits.length * this.level ** 2
    const mayBeStuck =
      misfits.length === 1 || found.beyond > 0 || isFlat(this.problem, dot(found.slope, found.slope), this.level, value)
    const rival = cost > missed && mayBeStuck ? await this.scan() : undefined
    return rival && rival.cost < cost - missed ? this.descend(rival) : found
  }

  private async attempt(value: number): Promise<Course | undefined> {
    try {
      return await this.courseAt(value)
    } catch (error) {
      reasonOf(error)
      return undefined
    }
  }

  /** The best of some values across the range. */
  private async scan(): Promise<Course | undefined> {
    const { range } = this.problem.settings.unknown
    let best: Course | undefined
    for (let i = 0; range && i < scanPoints; i++) {
      const course = await this.attempt(range[0] + ((range[1] - range[0]) * i) / (scanPoints - 1))
      if (course && !(best && best.cost <= course.cost)) best = course
    }
    return best
  }

  private async slopeAt({ value, misfits }: Course): Promise<Float64Array> {
    const size = relativeStep * this.problem.sizeNear(value)
    const inward = this.problem.clamp(value + size) < value + size ? -size : size
    const other = (await this.attempt(value + inward)) ?? (await this.courseAt(value - inward))
    return other.misfits.map((misfit, i) => (misfit - misfits[i]) / (other.value - value))
  }

  private async descend(start: Course): Promise<Found> {
    const { problem, level } = this
    let course = start
    let slope = await this.slopeAt(course)
    for (let count = 0, isFresh = true; ; count++) {
      const squared = dot(slope, slope)
      const { value } = course
      if (isFlat(problem, squared, level, value)) return { course, slope, beyond: 0 }
      const wanted = value - dot(slope, course.misfits) / squared
      const least = Math.max((settled * level) / Math.sqrt(squared), 1e-12 * problem.sizeNear(value))
      const step = problem.clamp(wanted) - value
      const beyond = Math.abs(wanted - problem.clamp(wanted))
      const found = { course, slope, beyond: beyond > least && Math.abs(step) <= least ? beyond : 0 }
      if (Math.abs(step) <= least || count > 2 * mostIterations) return found
      if (isFresh) {
        const better = await this.shorten(course, step, least)
        if (!better) return found
        course = better
      } else slope = await this.slopeAt(course)
      // The old slope is tried first, since it shows at no cost that a step has landed.
      isFresh = !isFresh
    }
  }

  private async shorten({ value, cost }: Course, step: number, least: number): Promise<Course | undefined> {
    for (let count = 0; count < 12 && Math.abs(step) > least; count++, step /= 3) {
      const course = await this.attempt(this.problem.clamp(value + step))
      if (course && course.cost < cost) return course
    }
    return undefined
  }
}
