import { branchAt, outside, valueAt, type Vademecum, type VademecumOutput } from '../../core/vademecum'
import type { Chart, Curve } from '../charts/chart'
import { solidAndDashed } from '../charts/pieces'
import { Measure, percent, pointText } from '../results/measure'
import { rangeOf } from '../results/motion'
import { chosen, type Subject } from '../results/view'
import { explorationOf } from './exploration'
import { isDoubtful } from './readings'
import { alongSelector } from './selectors'

const curvePoints = 201

/** An output along one parameter. It breaks at a jump, and is dashed through a flagged region. */
export function curveChart(subject: Subject, output: VademecumOutput): Chart {
  const exploration = explorationOf(subject)
  const { vademecum } = exploration
  const along = Number(chosen(alongSelector(subject), subject.choices))
  const parameter = vademecum.parameters[along]
  const [input, measure] = [Measure.ofParameter(parameter), Measure.ofValue(output.name, output.unit, subject)]
  const point = exploration.point(subject.choices)
  const places = Array.from({ length: curvePoints }, (_, i) =>
    point.with(along, valueAt(parameter, i / (curvePoints - 1))),
  )
  const [branches, doubts] = [
    places.map((place) => branchAt(vademecum, place)),
    places.map((place) => isDoubtful(vademecum, place)),
  ]
  const isOff = outside(vademecum, places[0])
  const readings = exploration.readings.filter((reading) => reading.output === output)
  const curves = readings.flatMap(({ name, at }) => {
    const line: Curve = {
      name,
      x: places.map((place) => input.of(place[along])),
      y: places.map((place) => measure.of(at(place))),
      style: 'line',
      suspect: isOff,
      choose: (i) => exploration.moveTo(places[i], subject.choices),
    }
    return solidAndDashed(line, isOff ? 'extrapolated' : 'flagged', (i) =>
      branches[i] !== branches[i + 1] ? undefined : doubts[i] || doubts[i + 1] ? 'dashed' : 'solid',
    )
  })
  const current: Curve = {
    name: outside(vademecum, point) ? 'Extrapolated' : 'At the sliders',
    x: readings.map(() => input.of(point[along])),
    y: readings.map(({ at }) => measure.of(at(point))),
    style: 'current',
    suspect: isDoubtful(vademecum, point),
  }
  const solved = exploration.checks
    .filter((check) => check.point.every((value, d) => d === along || value === point[d]))
    .flatMap((check) =>
      readings.map(({ entry }) => [
        input.of(check.point[along]),
        measure.of(check.result.values[output.name]?.data[entry]),
      ]),
    )
  const others = pointText(vademecum.parameters.toSpliced(along, 1), [...point].toSpliced(along, 1))
  return {
    id: 'curve',
    title: `${output.name} against ${parameter.name}`,
    note: [others, !isOff && doubts.includes(true) && 'Dashed: flagged, so the error does not hold']
      .filter(Boolean)
      .join('. '),
    x: { name: parameter.name, unit: input.unit, log: parameter.scale === 'log' },
    y: { name: output.name, unit: measure.unit, covers: rangeOf(measure.all(output.parity.solved)) },
    curves: [...curves, current, ...verified(solved)],
  }
}

function verified(points: number[][]): Curve[] {
  const [x, y] = [0, 1].map((k) => points.map((point) => point[k]))
  return points.length ? [{ name: 'True solves', x, y, style: 'landmark' }] : []
}

export function parityChart(subject: Subject, output: VademecumOutput): Chart {
  const { name, unit, parity, error } = output
  const measure = Measure.ofValue(name, unit, subject)
  const [x, y] = [measure.all(parity.solved), measure.all(parity.predicted)]
  const ends = rangeOf(x, rangeOf(y))
  const checked = explorationOf(subject).checks.flatMap(({ comparisons }) =>
    comparisons.filter((each) => each.output === output),
  )
  return {
    id: `parity ${name}`,
    title: `Parity of ${name}`,
    note: `${x.length} solves that it was not fitted to. Largest error ${percent(error)}`,
    x: { name: `${name}, solved`, unit: measure.unit },
    y: { name: `${name}, predicted`, unit: measure.unit },
    curves: [
      { name: 'Exact', x: ends, y: ends, style: 'guide' },
      { name: 'Held-out solves', x, y, style: 'points' },
      ...verified(checked.map(({ solved, predicted }) => [solved, predicted].map(measure.of))),
    ],
  }
}

/** Of intrusive PGD. */
export function convergenceCharts({ convergence, error }: Vademecum): Chart[] {
  if (!convergence) return []
  const y = convergence.residuals.map((residual) => Math.max(residual, Number.EPSILON))
  return [
    {
      id: 'convergence',
      title: 'Residual against modes',
      note: `The largest over the ranges, with no sample solves. The outputs' estimated error is ${percent(error)}`,
      x: { name: 'Modes', unit: '' },
      y: { name: 'Relative residual', unit: '', log: true },
      curves: [{ name: 'Residual', x: convergence.modes, y, style: 'line' }],
    },
  ]
}

/** Lays the curves of the true solve over those of the same chart. */
export function overlaid(chart: Chart, solved: Chart[]): Chart {
  const twins = solved.find(({ id }) => id === chart.id)?.curves ?? []
  const extra = twins
    .filter(({ name, style }) => style !== 'guide' && chart.curves.some((curve) => curve.name === name))
    .map((curve): Curve => ({ ...curve, name: `${curve.name}, true solve`, family: undefined, dashed: true }))
  return { ...chart, curves: [...chart.curves, ...extra] }
}
