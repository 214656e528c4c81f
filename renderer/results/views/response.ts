import type { Result } from '../../../core/common/result'
import { isResponseResult, motionOnCurve, type ResponseDetails } from '../../../core/models/branch'
import type { Chart, Curve } from '../../charts/chart'
import { solidAndDashed } from '../../charts/pieces'
import { Measure } from '../measure'
import { column, valuesAlong } from '../values'
import { chosen, chosenIndex, type Selector, type StudyView, type Subject, type Table } from '../view'
import { historyView } from './history'

type Signal = ResponseDetails['signals'][number]

const curveOf = ({ result }: Subject): ResponseDetails => result.details as ResponseDetails
const valuesOf = ({ result }: Subject, name: string): Float64Array => result.values[name].data

function probeSelector(subject: Subject): Selector {
  return {
    key: 'probe',
    label: 'Probe',
    options: curveOf(subject).signals.map(({ name }) => ({ value: name, label: name })),
  }
}

function chosenSignal(subject: Subject): Signal | undefined {
  const name = chosen(probeSelector(subject), subject.choices)
  return curveOf(subject).signals.find((signal) => signal.name === name)
}

/** Zero-to-peak with all harmonics; of a size, such as an orbit's radius, its largest. */
function amplitudes(subject: Subject, { name, isMagnitude }: Signal): Float64Array {
  const least = valuesOf(subject, `${name}.min`)
  return valuesOf(subject, `${name}.max`).map((most, i) => (isMagnitude ? most : (most - least[i]) / 2))
}

/** The highest stable point of the probe's curve. */
function peakPoint(subject: Subject): number {
  const signal = chosenSignal(subject)
  const stable = valuesOf(subject, 'stable')
  const heights = signal ? amplitudes(subject, signal).map((size, i) => (stable[i] ? size : -1 / size)) : stable
  return heights.reduce((best, height, i) => (height > heights[best] ? i : best), 0)
}

const chosenPoint = (subject: Subject): number =>
  chosenIndex('point', curveOf(subject).frequencies.length, subject.choices) ?? peakPoint(subject)

const motionAt = ({ result }: Subject, point: number): Result =>
  isResponseResult(result) ? motionOnCurve(result, point) : result

function placeText(subject: Subject, point: number): string {
  const { parameter, folds } = curveOf(subject)
  const state = folds.includes(point) ? 'a fold' : valuesOf(subject, 'stable')[point] ? 'stable' : 'unstable'
  return `${parameter.name} = ${Measure.ofParameter(parameter).text(valuesOf(subject, 'parameter')[point], 5)}, ${state}`
}

function branchCurves(subject: Subject, name: string, x: Float64Array, y: Float64Array): Curve[] {
  const { starts, folds } = curveOf(subject)
  const stable = valuesOf(subject, 'stable')
  const choose = (point: number): void => {
    subject.choices.set('point', point)
    subject.reveal()
  }
  const remark = (point: number): string | undefined => (point >= 0 ? placeText(subject, point) : undefined)
  const marks = (title: string, points: number[], style: Curve['style']): Curve[] =>
    points.length
      ? [
          {
            name: title,
            x: points.map((i) => x[i]),
            y: points.map((i) => y[i]),
            style,
            choose: (i) => choose(points[i]),
          },
        ]
      : []
  // A fold is neither stable nor unstable, so its neighbour decides.
  const isUnstable = (point: number): boolean => !stable[point] && !folds.includes(point)
  return [
    ...solidAndDashed({ name, x, y, style: 'line', choose, remark }, 'unstable', (i) =>
      starts.includes(i + 1) ? undefined : isUnstable(i) || isUnstable(i + 1) ? 'dashed' : 'solid',
    ),
    ...marks('Fold', folds, 'landmark'),
    ...marks('Shown in 3D', [chosenPoint(subject)], 'current'),
  ]
}

function probeCharts(subject: Subject, signal: Signal): Chart[] {
  const { name, unit, isMagnitude } = signal
  const { parameter } = curveOf(subject)
  const measure = Measure.ofResult(unit, subject.system)
  const along = Measure.ofParameter(parameter).all(valuesOf(subject, 'parameter'))
  const amplitude: Chart = {
    id: 'response amplitude',
    title: `Amplitude of ${name}`,
    note: `${valuesOf(subject, 'stable').includes(0) ? 'Unstable motions are dashed' : 'All are stable'}. Click a point to see its motion`,
    x: parameter,
    y: { name: isMagnitude ? 'Largest value' : 'Amplitude, zero-to-peak', unit: measure.unit, covers: [0, 0] },
    curves: branchCurves(subject, name, along, measure.all(amplitudes(subject, signal))),
  }
  if (isMagnitude) return [amplitude]
  const lags = valuesOf(subject, `${name}.phase`)
  const sizes = measure.all(valuesOf(subject, `${name}.amplitude`))
  const [real, imaginary] = [Math.cos, Math.sin].map((part) =>
    sizes.map((size, i) => size * part((-Math.PI * lags[i]) / 180)),
  )
  return [
    amplitude,
    {
      id: 'response phase',
      title: `Phase of ${name}`,
      note: 'The lag of the fundamental behind cos Ωt',
      x: parameter,
      y: { name: 'Phase lag', unit: 'deg' },
      curves: branchCurves(subject, name, along, lags),
    },
    {
      id: 'response polar',
      title: `Polar plot of ${name}`,
      note: 'The fundamental. A lag runs clockwise from the right',
      x: { name: 'In phase', unit: measure.unit },
      y: { name: 'In quadrature', unit: measure.unit },
      curves: branchCurves(subject, name, real, imaginary),
      square: true,
    },
  ]
}

function tableOf(subject: Subject, title: string, points: number[]): Table {
  const { parameter } = curveOf(subject)
  const at = (values: Float64Array): number[] => points.map((point) => values[point])
  const probes = valuesAlong(subject, 'index').filter(([name]) => name.includes('.'))
  const row = points.indexOf(chosenPoint(subject))
  return {
    title,
    columns: [
      { ...parameter, values: Measure.ofParameter(parameter).all(at(valuesOf(subject, 'parameter'))) },
      ...(title === 'Folds'
        ? []
        : [
            {
              name: 'Stability',
              values: at(valuesOf(subject, 'stable')).map((stable) => (stable ? 'stable' : 'unstable')),
            },
          ]),
      ...probes.map(([name, { unit, data }]) => column(subject, name, unit, at(data))),
    ],
    chosen: row < 0 ? undefined : row,
    choose: (entry) => subject.choices.set('point', points[entry]),
  }
}

/** A periodic motion along a parameter: Bode and polar plots, and the motion at one point. */
export const responseView: StudyView = {
  suits: isResponseResult,
  chartsBeside: true,
  controls: async () => (await import('../../explorer/PointStepper.vue')).default,
  selectors: (subject) => [probeSelector(subject)].filter(({ options }) => options.length > 1),

  charts(subject) {
    const [signal, point] = [chosenSignal(subject), chosenPoint(subject)]
    const motion = historyView.charts({ ...subject, result: motionAt(subject, point) })
    return [
      ...(signal ? probeCharts(subject, signal) : []),
      ...motion.map((chart) => ({ ...chart, note: `At ${placeText(subject, point)}` })),
    ]
  },

  tables(subject) {
    const { frequencies, folds } = curveOf(subject)
    return [
      tableOf(subject, 'Curve', [...frequencies.keys()]),
      ...(folds.length ? [tableOf(subject, 'Folds', folds)] : []),
    ]
  },

  focus(subject) {
    const point = chosenPoint(subject)
    return { caption: placeText(subject, point), source: motionAt(subject, point), opensAtPeak: true }
  },

  stepper: (subject) => ({
    label: 'Point of the curve',
    count: curveOf(subject).frequencies.length,
    current: chosenPoint(subject),
    text: placeText(subject, chosenPoint(subject)),
    choose: (point) => subject.choices.set('point', point),
  }),
}
