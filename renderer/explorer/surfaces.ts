import { valueAt } from '../../core/vademecum'
import type { Chart, Surface } from '../charts/chart'
import { Measure, pointText } from '../results/measure'
import { chosen, type Subject } from '../results/view'
import { briefOf, excessesOf } from './design'
import { explorationOf } from './exploration'
import { isDoubtful, type Reading } from './readings'
import { alongSelector, upSelector } from './selectors'

const nodes = 49

/** An output over two parameters, with the others at their sliders. `limited` also bars what breaks a design's limits. */
export function surfaceChart(subject: Subject, reading: Reading, limited = false): Chart {
  const exploration = explorationOf(subject)
  const { vademecum } = exploration
  const { parameters } = vademecum
  const point = exploration.point(subject.choices)
  const pair = [alongSelector(subject), upSelector(subject)].map((selector) =>
    Number(chosen(selector, subject.choices)),
  )
  const [across, up] = pair.map((d) => {
    const { name, unit, scale } = parameters[d]
    const measure = Measure.ofParameter(parameters[d])
    const values = Array.from({ length: nodes }, (_, i) => valueAt(parameters[d], i / (nodes - 1)))
    return { axis: { name, unit, log: scale === 'log' }, values, shown: measure.all(values), now: measure.of(point[d]) }
  })
  const placeOf = (from: Float64Array, i: number, j: number): Float64Array =>
    from.with(pair[0], across.values[i]).with(pair[1], up.values[j])
  const isOther = (_: unknown, d: number): boolean => !pair.includes(d)

  const key = [reading.name, pair, point.filter(isOther), subject.system, limited && briefOf(subject).limits]
  const surface = exploration.kept('surface', key, (): Surface => {
    const measure = Measure.ofValue(reading.output.name, reading.output.unit, subject)
    const excesses = limited ? excessesOf(subject) : []
    const places = Array.from({ length: nodes ** 2 }, (_, k) => placeOf(point, k % nodes, Math.floor(k / nodes)))
    return {
      axis: { name: reading.name, unit: measure.unit },
      x: across.shown,
      y: up.shown,
      values: Float64Array.from(places, (place) => measure.of(reading.at(place))),
      barred: Float64Array.from(places, (place) =>
        Number(isDoubtful(vademecum, place) || excesses.some((each) => each(place) > 0)),
      ),
      choose: (i, j) => exploration.moveTo(placeOf(point, i, j), subject.choices),
    }
  })
  const stripes =
    surface.barred.includes(1) && `Striped: ${limited ? 'breaks a limit, or is ' : ''}flagged or extrapolated`
  return {
    id: 'surface',
    title: `${reading.name} over ${across.axis.name} and ${up.axis.name}`,
    note: [stripes, pointText(parameters.filter(isOther), point.filter(isOther))].filter(Boolean).join('. '),
    x: across.axis,
    y: up.axis,
    surface,
    silent: true,
    curves: [
      { name: 'At the sliders', x: [across.now], y: [up.now], style: 'current', suspect: isDoubtful(vademecum, point) },
    ],
  }
}
