import { silent, type Monitor } from '../../common/monitor'
import { refuse, type ProblemList } from '../../common/problems'
import { failed, indexed, scalar, type Result } from '../../common/result'
import { formatInUnit, formatNumber } from '../../expr/display'
import { crossingsOf, type Survey } from '../../solvers/modal/crossings'
import { evenly } from '../../solvers/scalar'
import {
  criteria,
  type AssessmentDetails,
  type AssessmentSettings,
  type Check,
  type Criterion,
  type Peak,
} from '../assessment'
import type { SolveOptions } from '../model'
import type { Beam } from './beam'
import { leastDecrement, liveliestNode, stabilityCurve } from './cross-coupling'
import { evaluateBeam } from './evaluate'
import { samePlace } from './mesh'
import { rigidCritical, speedMap } from './speed-map'
import { beyondTables, checkSpinning, speedOf, surveyOf, type RotorStation, type Spinning } from './spinning'
import { orbitRadii, ResponseCurves } from './synchronous'

export const assessmentOutputs = ['passed', 'peakSpeeds', ...Object.keys(criteria), 'thresholdCrossCoupling']

/** The rotor at its top speed, with a node where the cross-coupling is to act. */
function coupledBeam({ description }: Spinning, { along, operating, crossCoupling: { at } }: AssessmentSettings): Beam {
  const links = [...(description.links ?? []), ...(at ? [{ at }] : [])]
  return evaluateBeam({ ...description, links }, {}, along.at(operating[1]))
}

export function checkAssessment(rotor: Spinning, settings: AssessmentSettings, problems: ProblemList): void {
  const { along, operating, clearances } = settings
  checkSpinning(rotor, along, problems)
  const top = rotor.beamAt(along.at(operating[1]))
  if (operating.some((speed) => Math.abs(speedOf(rotor.beamAt(along.at(speed))) - speed) > 1e-12 * speed))
    refuse(['model', 'rotor', 'speed'], `An assessment needs ${along.name} itself as the speed.`)
  if (!top.unbalances.some(({ forces }) => forces.length))
    problems.error(['model', 'unbalances'], 'An assessment judges the response to an unbalance. Add one.')
  for (const { path, at } of clearances)
    if (at < 0 || at > top.length * (1 + samePlace)) problems.error([...path, 'at'], 'This lies off the shaft.')
  coupledBeam(rotor, settings)
}

function responseOf(
  rotor: Spinning,
  { along, operating, clearances, count }: AssessmentSettings,
  survey: Survey<RotorStation>,
  monitor: Monitor,
): AssessmentDetails['response'] {
  const { probes, unbalances, length } = rotor.beamAt(along.at(operating[1]))
  const places = [...clearances, ...probes, ...unbalances]
    .map(({ at }) => at)
    .filter((at, i, all) => all.findIndex((other) => Math.abs(other - at) <= samePlace * length) === i)
    .sort((a, b) => a - b)
  // A lightly damped peak can be narrower than any grid, but it stands at a damped critical speed.
  const criticals = crossingsOf(survey, 1).map(({ station }) => station.value)
  const curves = new ResponseCurves(
    (speed) => {
      monitor.report({ stage: 'Following the unbalance response' })
      const beam = rotor.beamAt(along.at(speed))
      return orbitRadii(beam, rotor.planesOf(beam), places, Math.max(20, count + 10))
    },
    [...evenly(along.range, 100), ...criticals, ...operating.filter((speed) => speed > 0)],
  )
  const peaks = places.flatMap((at, i) =>
    curves.peaks(i).map(({ x, y, amplification }) => ({ at, speed: x, radius: y, amplification })),
  )
  return {
    speeds: Float64Array.from(curves.speeds),
    places: places.map((at, i) => ({ at, radius: Float64Array.from(curves.curve(i), ({ y }) => y) })),
    peaks: peaks.sort((a, b) => a.speed - b.speed),
  }
}

function judged(criterion: Criterion, value: number, { limits }: AssessmentSettings, more: Partial<Check> = {}): Check {
  const limit = limits[criterion]
  const meets = criteria[criterion].atMost ? value <= limit : value >= limit
  return { criterion, value, limit, verdict: Number.isNaN(value) ? 'not judged' : meets ? 'met' : 'missed', ...more }
}

/** The margin is a share of the nearer end of the operating range, and negative inside it. */
function peakChecks({ at, speed, amplification }: Peak, settings: AssessmentSettings): Check[] {
  const [low, high] = settings.operating
  const margin = Math.max(1 - speed / low, speed / high - 1)
  const waived = amplification < settings.limits.wellDamped && { verdict: 'not needed' as const }
  return [
    judged('amplification', amplification, settings, { at, speed }),
    judged('separationMargin', margin, settings, { at, speed, ...waived }),
  ]
}

/** From rest to the top speed, since the rotor must pass its critical speeds to get there. */
function clearanceChecks({ speeds, places }: AssessmentDetails['response'], settings: AssessmentSettings): Check[] {
  if (!settings.clearances.length) return [judged('clearanceShare', NaN, settings)]
  return settings.clearances.map(({ at, radial }) => {
    const { radius } = places.reduce((a, b) => (Math.abs(b.at - at) < Math.abs(a.at - at) ? b : a))
    const worst = speeds.reduce(
      (best, speed, i) => (speed <= settings.operating[1] && radius[i] > radius[best] ? i : best),
      0,
    )
    return judged('clearanceShare', radius[worst] / radial, settings, { at, speed: speeds[worst] })
  })
}

function complaint({ criterion, value, limit, verdict, speed }: Check): string[] {
  const { title, atMost, isShare } = criteria[criterion]
  if (verdict === 'not judged')
    return [
      `${title} is not judged: ${criterion === 'clearanceShare' ? 'no clearance is given' : 'there is no such critical speed'}.`,
    ]
  const text = (number: number): string => (isShare ? `${formatNumber(100 * number, 3)} %` : formatNumber(number, 3))
  const when = speed === undefined ? '' : ` at ${formatInUnit(speed, 'rpm', 5)}`
  return verdict === 'missed'
    ? [`${title}${when} is ${text(value)}, and its limit is at ${atMost ? 'most' : 'least'} ${text(limit)}.`]
    : []
}

function resultOf(details: AssessmentDetails, warnings: string[]): Result {
  const { checks, stability } = details
  const of = (criterion: string): Check[] =>
    checks.filter((check) => check.criterion === criterion && !Number.isNaN(check.value))
  return {
    converged: true,
    values: {
      passed: scalar(Number(checks.every(({ verdict }) => verdict !== 'missed'))),
      peakSpeeds: indexed(
        of('amplification').map(({ speed = NaN }) => speed),
        'rad/s',
      ),
      ...Object.fromEntries(Object.keys(criteria).map((name) => [name, indexed(of(name).map(({ value }) => value))])),
      thresholdCrossCoupling: indexed([stability.threshold].filter(Number.isFinite), 'N/m'),
    },
    fields: {},
    warnings: [...new Set(checks.flatMap(complaint)), ...warnings],
    details,
  }
}

/** Judges the linear rotor over its operating range. */
export function solveAssessment(
  rotor: Spinning,
  settings: AssessmentSettings,
  { monitor = silent }: SolveOptions,
): Result {
  const { along, operating, count, crossCoupling } = settings
  const survey = surveyOf(rotor, along, { count, damped: true, steps: 24 }, monitor)
  const ends = operating.map(survey.at)
  const running = [...survey.stations.filter(({ value }) => value > operating[0] && value < operating[1]), ...ends]
  if (running.some(({ modes }) => !modes.length))
    return failed('The rotor has no mode that swings. Give it mass, or less damping.')
  const diverging = running.find(({ diverges }) => diverges)
  if (diverging)
    return failed(
      `The rotor drifts away without swinging at ${formatInUnit(diverging.speed, 'rpm', 5)}. Look for a negative stiffness.`,
    )
  const weakest = running.reduce((a, b) => (leastDecrement(b, count) < leastDecrement(a, count) ? b : a))
  const response = responseOf(rotor, settings, survey, monitor)
  const unbounded = response.peaks.find(({ amplification }) => amplification > 1e6)
  if (unbounded)
    return failed(
      `Nothing damps the peak at ${formatInUnit(unbounded.speed, 'rpm', 5)}, so it has no height. Give the bearings their damping.`,
    )

  monitor.report({ stage: 'Adding cross-coupling' })
  const top = coupledBeam(rotor, settings)
  const node = crossCoupling.at ? top.links[top.links.length - 1].node : liveliestNode(top, ends[1])
  const applied = crossCoupling.stiffness
  const stability = stabilityCurve(top, rotor.planesOf(top), { node, applied, count })
  const coupled = { at: stability.at, speed: operating[1], crossCoupling: applied }

  monitor.report({ stage: 'Mapping the critical speeds' })
  const beamAt = (speed: number): Beam => rotor.beamAt(along.at(speed))
  const map = speedMap(
    beamAt(operating[1]),
    beamAt,
    survey.stations.slice(1).map(({ value }) => value),
  )
  const checks = [
    judged('speedRatio', operating[1] / rigidCritical(top), settings),
    ...response.peaks.filter(({ amplification }) => amplification > 0).flatMap((peak) => peakChecks(peak, settings)),
    ...clearanceChecks(response, settings),
    judged('logDecrement', leastDecrement(weakest, count), settings, { speed: weakest.speed }),
    ...(applied
      ? [judged('logDecrement', stability.logDecrement[stability.stiffness.indexOf(applied)], settings, coupled)]
      : []),
  ]
  const isNonlinear = [...top.links, ...top.segments.map(({ foundation }) => foundation)].some(
    (part) => part?.forces.length,
  )
  const hasMore = survey.stations.some(({ modes, speed }) => modes[count]?.frequency < speed)
  return resultOf({ kind: 'assessment', operating, checks, map, response, stability }, [
    ...beyondTables(rotor, {
      ...along,
      range: [Math.min(operating[0], response.peaks.at(0)?.speed ?? Infinity), operating[1]],
    }),
    ...(isNonlinear ? ['The assessment is linear, so it leaves out the nonlinear forces.'] : []),
    ...(hasMore
      ? [
          `Modes above the lowest ${count} lie within these speeds, and their stability is not judged. Ask for more modes.`,
        ]
      : []),
  ])
}
