import { formatNumber } from '../../../../core/expr/display'
import type { UnitSystem } from '../../../../core/expr/kinds'
import type { Channel, ExperimentFit } from '../../../../core/inverse/details'
import type { Chart, ChartAxis, Points } from '../../../charts/chart'
import { picked } from '../../../charts/thinning'
import { typeset } from '../../../document/formulas'
import { Measure } from '../../measure'
import { channelMeasure, spread } from './measures'
import { mostStretches, Readings } from './readings'

export function titleOf({ name, fitted }: ExperimentFit): string {
  return fitted ? name : `${name} (not fitted)`
}

function axisOf({ along, axis }: ExperimentFit, system: UnitSystem): { axis: ChartAxis; measure: Measure } {
  const measure = Measure.ofResult(along.unit, system)
  return {
    measure,
    axis: { name: along.name, unit: axis === 'index' || along.name === 'Row' ? undefined : measure.unit },
  }
}

const thinningNote = ({ at }: Channel): string | false =>
  at.length > 2 * mostStretches && `the extremes of ${at.length.toLocaleString('en')} readings`

function summaryOf(experiment: ExperimentFit, channel: Channel, measure: Measure): string {
  const rms = `rms residual ${formatNumber(spread(measure, channel.rms), 3)} ${typeset(measure.unit)}`.trimEnd()
  const covered =
    !experiment.fitted &&
    Number.isFinite(channel.covered) &&
    `${Math.round(100 * channel.covered)} % inside the prediction band`
  return [rms, covered, channel.correlated && 'residuals are correlated', thinningNote(channel)]
    .filter(Boolean)
    .join(' · ')
}

export function fitChart(experiment: ExperimentFit, channel: Channel, system: UnitSystem): Chart {
  const [measure, along] = [channelMeasure(channel, system), axisOf(experiment, system)]
  const readings = new Readings(channel, along.measure, channel.measured)
  const [measured, fitted] = [channel.measured, channel.fitted].map((values) => (i: number) => measure.of(values[i]))
  const isCurve = experiment.axis === 'time' || experiment.axis === 'phase' || readings.x.length > 30
  return {
    id: `fit ${experiment.name} ${channel.output}`,
    title: `${channel.output}, ${titleOf(experiment)}`,
    note: summaryOf(experiment, channel, measure),
    x: along.axis,
    y: { name: channel.output, unit: measure.unit },
    curves: [
      { name: 'Measured', style: 'points', hue: 0, faint: readings.isDense, ...readings.points(measured) },
      {
        name: experiment.fitted ? 'Fitted' : 'Predicted',
        style: isCurve ? 'line' : 'marked',
        hue: 1,
        ...readings.points(fitted),
      },
      readings.band('95 % confidence band', fitted, (i) => spread(measure, channel.confidence[i])),
      readings.band('95 % prediction band', fitted, (i) => spread(measure, channel.prediction[i]), true),
      ...readings.outliers(measured),
    ],
  }
}

export function residualChart(experiment: ExperimentFit, channel: Channel, system: UnitSystem): Chart {
  const [measure, along] = [channelMeasure(channel, system), axisOf(experiment, system)]
  const residuals = channel.measured.map((value, i) => spread(measure, value - channel.fitted[i]))
  const readings = new Readings(channel, along.measure, residuals)
  const { x } = readings
  return {
    id: `residuals ${experiment.name} ${channel.output}`,
    title: `Residuals of ${channel.output}, ${titleOf(experiment)}`,
    note: summaryOf(experiment, channel, measure),
    x: along.axis,
    y: { name: 'Measured − model', unit: measure.unit },
    curves: [
      { name: 'Residual', style: 'points', hue: 0, faint: readings.isDense, ...readings.points((i) => residuals[i]) },
      readings.band(
        '95 % prediction band',
        () => 0,
        (i) => spread(measure, channel.prediction[i]),
        true,
      ),
      { name: 'Zero', style: 'guide', x: [x[0], x[x.length - 1]], y: [0, 0] },
      ...readings.outliers((i) => residuals[i]),
    ],
  }
}

/** Two lengths of a periodic motion that are matched one after the other make an orbit. */
export function orbitCharts(experiment: ExperimentFit, system: UnitSystem): Chart[] {
  const lengths = experiment.axis === 'phase' ? experiment.channels.filter(({ unit }) => unit === 'm') : []
  return lengths.flatMap((across, k): Chart[] => {
    const up = lengths.at(k + 1)
    if (k % 2 || !up) return []
    const pairs: [number[], number[]] = [[], []]
    for (let [i, j] = [0, 0]; i < across.at.length && pairs[0].length < 2 * mostStretches; i++) {
      while (up.at[j] < across.at[i]) j++
      if (up.at[j] === across.at[i]) [i, j].forEach((entry, side) => pairs[side].push(entry))
    }
    if (!pairs[0].length) return []
    const measure = channelMeasure(across, system)
    const path = (key: 'measured' | 'fitted'): Points => ({
      x: measure.all(picked(across[key], pairs[0])),
      y: measure.all(picked(up[key], pairs[1])),
    })
    const settings = experiment.settings.map(
      (setting) => `${setting.name} = ${Measure.ofParameter(setting).text(setting.value)}`,
    )
    return [
      {
        id: `orbit ${experiment.name} ${across.output}`,
        title: `Orbit, ${titleOf(experiment)}`,
        note: [...settings, thinningNote(across) && `the first ${pairs[0].length} readings`].filter(Boolean).join(', '),
        square: true,
        x: { name: across.output, unit: measure.unit },
        y: { name: up.output, unit: measure.unit },
        curves: [
          { name: 'Measured', style: 'points', faint: true, ...path('measured') },
          { name: experiment.fitted ? 'Fitted' : 'Predicted', style: 'line', ...path('fitted') },
        ],
      },
    ]
  })
}
