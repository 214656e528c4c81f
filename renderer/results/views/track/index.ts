import { isTrackResult, doubtful, type TrackDetails } from '../../../../core/inverse/tracking/details'
import { Measure } from '../../measure'
import { column } from '../../values'
import type { StudyView, Subject, Table } from '../../view'
import { temperatureOf, thermalView } from '../thermal'
import { profileCharts } from '../thermal/profiles'
import { measureOfOutput, remarkOn, spreadOf, trackCharts, unmeasuredCharts, type Tracked } from './charts'

function trackedIn({ result, system }: Subject): Tracked {
  const { subject, readings, marks } = result.details as TrackDetails
  const { name } = subject.unknown
  const [times, values, stderrs, ...outputs] = [
    'times',
    name,
    `${name}.stderr`,
    ...subject.outputs.map((each) => each.name),
  ].map((each) => result.values[each].data)
  return { subject, readings, system, estimates: { times, values, stderrs, marks, outputs } }
}

function tables(shown: Subject): Table[] {
  const tracked = trackedIn(shown)
  const { subject, estimates } = tracked
  const { name } = subject.unknown
  const measure = Measure.ofParameter(subject.unknown)
  const differenceUnit = measure.unit.replace('°C', 'K')
  const outputs = subject.outputs.map((output, i) => {
    const own = measureOfOutput(tracked, output.unit)
    return { name: output.name, unit: own.unit, values: own.all(estimates.outputs[i]) }
  })
  const { notices } = shown.result.details as TrackDetails
  return [
    {
      title: 'Estimates',
      columns: [
        column(shown, 'Time', 's', estimates.times),
        { name, unit: measure.unit, values: measure.all(estimates.values) },
        {
          name: 'Standard error',
          unit: differenceUnit,
          values: estimates.stderrs.map((each) => spreadOf(subject, each)),
        },
        ...outputs,
        { name: 'Remarks', values: Array.from(estimates.marks, remarkOn) },
      ],
      suspect: (row) => Boolean(estimates.marks[row] & doubtful),
    },
    ...(notices.length
      ? [{ title: 'Events', columns: [{ name: 'Event', values: notices.map(({ message }) => message) }] }]
      : []),
  ]
}

export const trackView: StudyView = {
  suits: isTrackResult,
  charts(subject) {
    const tracked = trackedIn(subject)
    return [
      ...trackCharts(tracked),
      ...unmeasuredCharts(tracked),
      ...(temperatureOf(subject.result) ? profileCharts(subject) : []),
    ]
  },
  tables,
  selectors: (subject) => (temperatureOf(subject.result) && thermalView.selectors?.(subject)) || [],
}
