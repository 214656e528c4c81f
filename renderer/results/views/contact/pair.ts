import type { Result } from '../../../../core/common/result'
import type { ContactDetails, PairHistory } from '../../../../core/models/solid/contact/details'
import { formatNumber } from '../../../../core/expr/display'
import type { ChartAxis } from '../../../charts/chart'
import { bracket } from '../../bracket'
import { Measure } from '../../measure'
import { timeAt } from '../../motion'
import { chosen, type Selector, type Subject } from '../../view'

export function contactDetails({ details }: Result): ContactDetails | undefined {
  return details?.kind === 'contact' ? (details as ContactDetails) : undefined
}

/** The step that is nearest to the slider. */
export function stepAt({ times }: ContactDetails, progress: number): number {
  const [step, share] = bracket(times, timeAt(times, progress))
  return step + Math.round(share)
}

export function stepText({ times }: ContactDetails, step: number): string | undefined {
  return times.length > 1 ? `t = ${formatNumber(times[step], 4)} s, step ${step + 1} of ${times.length}` : undefined
}

export const pairSelector = ({ pairs }: ContactDetails): Selector => ({
  key: 'pair',
  label: 'Contact',
  options: pairs.map(({ name }) => ({ value: name, label: name })),
})

export const extentSelector: Selector = {
  key: 'extent',
  label: 'Along',
  options: [
    { value: 'touching', label: 'Where it touches' },
    { value: 'whole', label: 'The whole edge' },
  ],
}

/** The stretch of one contact that the charts show. */
export interface Zone {
  subject: Subject
  details: ContactDetails
  pair: PairHistory
  /** Its nodes are those from `first` up to `end`. */
  first: number
  end: number
  axis: ChartAxis
  x: Float64Array
  /** Its part of an array by step. */
  at<Values extends Float64Array | Int32Array>(values: Values, step: number): Values
}

/** The nodes that ever touch, with a margin in which the surface stress dies away. */
function touched({ position, state }: PairHistory): [first: number, end: number] {
  const count = position.length
  let [low, high] = [count, -1]
  state.forEach((value, i) => {
    if (value) [low, high] = [Math.min(low, i % count), Math.max(high, i % count)]
  })
  if (high < 0) return [0, count]
  const margin = 0.3 * (position[high] - position[low])
  const first = position.findIndex((place) => place >= position[low] - margin)
  const last = position.findLastIndex((place) => place <= position[high] + margin)
  return [Math.max(Math.min(first, low - 2), 0), Math.min(Math.max(last, high + 2) + 1, count)]
}

export function chosenZone(subject: Subject, details: ContactDetails): Zone | undefined {
  const name = chosen(pairSelector(details), subject.choices)
  const pair = details.pairs.find((each) => each.name === name)
  if (!pair?.position.length) return undefined
  const count = pair.position.length
  const [first, end] = chosen(extentSelector, subject.choices) === 'whole' ? [0, count] : touched(pair)
  const length = Measure.ofResult('m', subject.system)
  return {
    subject,
    details,
    pair,
    first,
    end,
    axis: { name: 'Position along the edge', unit: length.unit },
    x: length.all(pair.position.subarray(first, end)),
    at: (values, step) => values.subarray(step * count + first, step * count + end) as typeof values,
  }
}
