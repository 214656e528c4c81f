import { formatCount } from '../../common/numbers'
import type { Monitor } from '../../common/monitor'
import type { Gauge, Leap } from './leap'
import { LeapPlan } from './leap-plan'
import { ModalStepper, type Course, type Instant } from './modal-stepper'
import type { Structure } from './structure'

export interface Passage {
  /** Why it stopped short. */
  failure?: string
  time: number
  /** A bound on the largest deflection. */
  size: number
}

export interface Watcher {
  /** Sees the start, and the end of each step or leap. It ends the run by giving false. */
  observe(instant: Instant): boolean
  gauges: Gauge[]
  /** Sees the gauges within a leap. Their values stand from `first` on. */
  glimpse(time: number, values: Float64Array, first: number): void
}

export const maxTimeSteps = 5_000_000
/** What a leap counts for against that limit. */
const stepsInLeap = 16

/** Takes the leap if it fits before the stop, and its glimpses are about as close as the steps would be. */
function leapt(stepper: ModalStepper, leap: Leap, stop: number, watcher: Watcher): boolean {
  const { now } = stepper
  const spare = (stop - now.time) / leap.length - 1
  if (spare < -1e-9 || !leap.fits(now.time)) return false
  const error = stepper.attempt(now.time + leap.spacing)
  if (!(error < 16 && error > 1e-4)) return false
  leap.take(now, watcher.glimpse)
  stepper.arrive(spare < 1e-9 ? stop : now.time + leap.length)
  return true
}

/** Integrates a structure's motion with error control. */
export function vibrate(
  structure: Structure,
  start: { q: Float64Array; v: Float64Array },
  course: Course,
  watcher: Watcher,
  monitor: Monitor,
): Passage {
  const stepper = new ModalStepper(structure, start, course)
  const plan = new LeapPlan(structure, course, watcher.gauges)
  const { now } = stepper
  const until = course.stops[course.stops.length - 1]
  let [steps, reported, wanted] = [0, 0, 1e-3 * until]
  let leap: Leap | undefined
  const stopped = (failure?: string): Passage => ({ failure, time: now.time, size: stepper.size })

  /** False if its error is too large. */
  function stepped(stop: number): boolean {
    // Even steps up to the next stop share one factorisation.
    const pieces = Math.ceil((stop - now.time) / wanted - 1e-9)
    const end = pieces > 1 ? now.time + (stop - now.time) / pieces : stop
    const h = end - now.time
    const error = stepper.attempt(end)
    const change = Math.min(5, Math.max(0.2, 0.85 / Math.sqrt(Math.sqrt(error))))
    if (error > 1 || change < 0.9) wanted = h * change
    else if (change > 1.25) wanted = Math.max(wanted, h * change)
    if (error > 1) return false
    stepper.accept(end)
    const isServed = leap && wanted > leap.spacing / 2 && wanted < 8 * leap.spacing
    if (!isServed) leap = plan.afterStep(wanted, until - end) ?? leap
    return true
  }

  watcher.observe(now)
  for (const stop of course.stops)
    for (let nextTry = now.time; now.time < stop;) {
      if (++steps > maxTimeSteps)
        return stopped(
          `it needs more than ${formatCount(maxTimeSteps)} steps. Loosen the tolerance, add damping, or shorten the time`,
        )
      if (wanted < 1e-13 * until || stepper.size > 1e100)
        return stopped(
          'the motion grows without bound, or a force has no value or jumps. Check the links’ forces and the damping',
        )
      if (leap && now.time >= nextTry && leapt(stepper, leap, stop, watcher)) steps += stepsInLeap - 1
      else {
        if (leap && now.time >= nextTry) nextTry = laterStart(now.time, stop, leap.length, wanted)
        if (!stepped(nextTry > now.time ? nextTry : stop)) continue
      }
      if (!watcher.observe(now)) return stopped()
      if (steps < reported + 256) continue
      reported = steps
      monitor.report({ stage: 'Stepping through time', fraction: now.time / until })
    }
  return stopped()
}

/** A time from which whole leaps reach the stop, far enough on that a failed try costs little. */
function laterStart(time: number, stop: number, length: number, step: number): number {
  return stop - length * Math.max(0, Math.floor((stop - time - Math.max(length / 2, 32 * step)) / length))
}
