import type { Chart, Curve } from '../../../charts/chart'
import { Measure } from '../../measure'
import { rangeOf, type Range } from '../../motion'
import { stepAt, stepText, type Zone } from './pair'

/** Each curve's values by step. The axis spans all steps, so that it holds still under the slider. */
function profile(zone: Zone, title: string, name: string, unit: string, curves: [string, Float64Array][]): Chart {
  const { details, x } = zone
  const measure = Measure.ofResult(unit, zone.subject.system)
  const frames = Array.from(details.times, (_, step) => ({
    note: stepText(details, step),
    curves: curves.map(([name, values]): Curve => ({ name, x, y: measure.all(zone.at(values, step)), style: 'line' })),
  }))
  const covers = frames.flatMap((frame) => frame.curves).reduce<Range>((range, { y }) => rangeOf(y, range), [0, 0])
  return {
    id: title,
    title,
    x: zone.axis,
    y: { name, unit: measure.unit, covers },
    ...frames[frames.length - 1],
    during: (progress) => frames[stepAt(details, progress)],
  }
}

/** By step: half the range of each node's slip so far, which starts from none. */
export function slipAmplitudes({ slip, position }: Zone['pair']): Float64Array {
  const [low, high] = [0, 1].map(() => new Float64Array(position.length))
  return slip.map((value, i) => {
    const node = i % position.length
    low[node] = Math.min(low[node], value)
    high[node] = Math.max(high[node], value)
    return (high[node] - low[node]) / 2
  })
}

export function alongCharts(zone: Zone): Chart[] {
  const { pair } = zone
  return [
    profile(zone, 'Pressure and shear', 'Traction', 'Pa', [
      ['Pressure', pair.pressure],
      ['Shear', pair.shear],
    ]),
    profile(zone, 'Surface stress, along the edge', 'Stress', 'Pa', [['Surface stress', pair.surfaceStress]]),
    profile(zone, 'Slip', 'Slip', 'm', [
      ['Slip', pair.slip],
      ['Amplitude so far', slipAmplitudes(pair)],
    ]),
    profile(zone, 'Frictional work', 'Work so far', 'J/m^2', [['Frictional work', pair.work]]),
    profile(zone, 'Gap', 'Gap', 'm', [['Gap', pair.gap]]),
  ]
}
