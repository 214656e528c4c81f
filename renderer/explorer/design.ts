import { acrossRange, bestDesign, type Response } from '../../core/exploration'
import { fromUnit, toUnit } from '../../core/expr/units'
import { readAt } from '../document/paths'
import { Measure, percent } from '../results/measure'
import type { Subject } from '../results/view'
import { explorationOf } from './exploration'
import { isDoubtful, sizeOf } from './readings'

/** An output or a parameter, which a search can aim at or limit. */
interface Target {
  /** The unit that it is typed in. */
  unit: string
  /** What an excess over its limit is measured against. */
  size: number
  error: number
  /** As a typed amount is read, so that a frequency is in rad/s. */
  at: Response
}

export interface Limit {
  target: string
  atMost: boolean
  value: number
}

export interface Brief {
  goal: string
  least: boolean
  limits: Limit[]
  /** The parameters that stay at their sliders. */
  held: string[]
}

export const briefKey = 'design'

export function targetsOf(subject: Subject): Map<string, Target> {
  const { vademecum, readings } = explorationOf(subject)
  const outputs = readings.map(({ name, output, at }): [string, Target] => {
    const { unit, of } = Measure.ofValue(output.name, output.unit, subject)
    const typed = (value: number): number => fromUnit(of(value), unit)
    return [
      name,
      { unit, at: (point) => typed(at(point)), size: typed(sizeOf(vademecum, output)) || 1, error: output.error },
    ]
  })
  const inputs = vademecum.parameters.map(({ name, unit, range }, d): [string, Target] => [
    `${name} (parameter)`,
    { unit, at: (point) => point[d], size: range[1] - range[0], error: 0 },
  ])
  return new Map([...outputs, ...inputs])
}

/** What was saved, as far as it still applies. */
export function briefOf(subject: Subject): Brief {
  const names = [...targetsOf(subject).keys()]
  const saved = (key: string): unknown => readAt(subject.choices.get(briefKey), [key])
  const isLimit = (each: unknown): each is Limit =>
    names.some((name) => name === readAt(each, ['target'])) && Number.isFinite(readAt(each, ['value']))
  return {
    goal: names.find((name) => name === saved('goal')) ?? names[0],
    least: saved('least') !== false,
    limits: [saved('limits')].flat().filter(isLimit),
    held: [saved('held')].flat().filter((name) => typeof name === 'string'),
  }
}

/** A limit that the design at the sliders just about meets. */
export function limitOn(subject: Subject, target: string): Limit {
  const { at, unit = '' } = targetsOf(subject).get(target) ?? {}
  const now = at?.(explorationOf(subject).point(subject.choices)) ?? 0
  return { target, atMost: true, value: fromUnit(Number(toUnit(now, unit).toPrecision(3)), unit) || 0 }
}

/** How far each limit is exceeded, relative to the size of what it limits. */
export function excessesOf(subject: Subject): Response[] {
  const targets = targetsOf(subject)
  return briefOf(subject).limits.map(({ target, atMost, value }) => {
    const { at = () => NaN, size = 1 } = targets.get(target) ?? {}
    return (point) => ((atMost ? 1 : -1) * (at(point) - value)) / size
  })
}

/** Moves the sliders to the best design, and says what was found. */
export function search(subject: Subject): { feasible: boolean; text: string } {
  const [exploration, targets, excesses] = [explorationOf(subject), targetsOf(subject), excessesOf(subject)]
  const { goal, least, limits, held } = briefOf(subject)
  const { vademecum } = exploration
  const start = exploration.point(subject.choices)
  const { at = () => NaN } = targets.get(goal) ?? {}
  const { point, feasible } = bestDesign({
    cost: (each) => (least ? at(each) : -at(each)),
    excesses: [...excesses, (each) => Number(isDoubtful(vademecum, each))],
    ranges: vademecum.parameters.map((each, d) => (held.includes(each.name) ? start[d] : acrossRange(each))),
  })
  exploration.moveTo(point, subject.choices)
  if (!feasible)
    return {
      feasible,
      text: 'No design was found that meets the limits, within the ranges and clear of flagged regions. The sliders are at the closest.',
    }
  const close = limits.flatMap(({ target }, i) => {
    const error = targets.get(target)?.error ?? 0
    return error && -excesses[i](point) < error
      ? [`${target} is within its error (${percent(error)}) of its limit.`]
      : []
  })
  const advice = close.length ? [...close, 'The true value may exceed it: verify, or leave a margin.'] : []
  return { feasible, text: ['The sliders are at the best design found.', ...advice].join(' ') }
}
