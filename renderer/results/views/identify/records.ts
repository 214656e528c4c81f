import { formatNumber } from '../../../../core/expr/display'
import type { UnitSystem } from '../../../../core/expr/kinds'
import type { Channel, ExperimentFit } from '../../../../core/inverse/details'
import { bandOutline } from '../../../charts/band'
import type { Chart, ChartAxis, Curve } from '../../../charts/chart'
import { outlineEntries, picked } from '../../../charts/thinning'
import { typeset } from '../../../document/formulas'
import { Measure } from '../../measure'
import { channelMeasure, spread } from './measures'

const mostStretches = 1000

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

/** The entries to draw, in the order of x. A long record keeps the extremes of `values`. */
function entriesOf({ at }: Channel, values: Float64Array): number[] {
  return outlineEntries(values, mostStretches).sort((a, b) => at[a] - at[b])
}

const thinned = ({ at }: Channel): string | false =>
  at.length > 2 * mostStretches && `the extremes of ${at.length.toLocaleString('en')} readings`

function summaryOf(experiment: ExperimentFit, channel: Channel, measure: Measure): string {
  const rms = `rms residual ${formatNumber(spread(measure, channel.rms), 3)} ${typeset(measure.unit)}`.trimEnd()
  const covered =
    !experiment.fitted &&
    Number.isFinite(channel.covered) &&
    `${Math.round(100 * channel.covered)} % inside the prediction band`
  return [rms, covered, channel.correlated && 'residuals are correlated', thinned(channel)].filter(Boolean).join(' · ')
}

function bandOf(name: string, x: Float64Array, middle: Float64Array, half: Float64Array, faint = false): Curve {
  const [low, high] = [-1, 1].map((sign) => middle.map((value, i) => value + sign * half[i]))
  return { name, style: 'band', hue: 1, faint, ...bandOutline(x, low, high) }
}

function outliersOf({ at, outliers }: Channel, along: Measure, values: Float64Array): Curve[] {
  const entries = outliers.subarray(0, mostStretches)
  return entries.length
    ? [
        {
          name: 'Given little weight',
          style: 'points',
          suspect: true,
          x: along.all(picked(at, entries)),
          y: picked(values, entries),
        },
      ]
    : []
}

export function fitChart(experiment: ExperimentFit, channel: Channel, system: UnitSystem): Chart {
  const [measure, along] = [channelMeasure(channel, system), axisOf(experiment, system)]
  const entries = entriesOf(channel, channel.measured)
  const x = along.measure.all(picked(channel.at, entries))
  const fitted = measure.all(picked(channel.fitted, entries))
  const half = (widths: Float64Array): Float64Array => picked(widths, entries).map((width) => spread(measure, width))
  const isCurve = experiment.axis === 'time' || experiment.axis === 'phase' || entries.length > 30
  return {
    id: `fit ${experiment.name} ${channel.output}`,
    title: `${channel.output}, ${titleOf(experiment)}`,
    note: summaryOf(experiment, channel, measure),
    x: along.axis,
    y: { name: channel.output, unit: measure.unit },
    curves: [
      {
        name: 'Measured',
        style: 'points',
        hue: 0,
        faint: entries.length > 100,
        x,
        y: measure.all(picked(channel.measured, entries)),
      },
      { name: experiment.fitted ? 'Fitted' : 'Predicted', style: isCurve ? 'line' : 'marked', hue: 1, x, y: fitted },
      bandOf('95 % confidence band', x, fitted, half(channel.confidence)),
      bandOf('95 % prediction band', x, fitted, half(channel.prediction), true),
      ...outliersOf(channel, along.measure, measure.all(channel.outliers.length ? channel.measured : [])),
    ],
  }
}

export function residualChart(experiment: ExperimentFit, channel: Channel, system: UnitSystem): Chart {
  const [measure, along] = [channelMeasure(channel, system), axisOf(experiment, system)]
  const residuals = channel.measured.map((value, i) => spread(measure, value - channel.fitted[i]))
  const entries = entriesOf(channel, residuals)
  const x = along.measure.all(picked(channel.at, entries))
  const half = picked(channel.prediction, entries).map((width) => spread(measure, width))
  return {
    id: `residuals ${experiment.name} ${channel.output}`,
    title: `Residuals of ${channel.output}, ${titleOf(experiment)}`,
    note: summaryOf(experiment, channel, measure),
    x: along.axis,
    y: { name: 'Measured − model', unit: measure.unit },
    curves: [
      { name: 'Residual', style: 'points', hue: 0, faint: entries.length > 100, x, y: picked(residuals, entries) },
      bandOf('95 % prediction band', x, new Float64Array(x.length), half, true),
      { name: 'Zero', style: 'guide', x: [x[0], x[x.length - 1]], y: [0, 0] },
      ...outliersOf(channel, along.measure, residuals),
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
    const path = (key: 'measured' | 'fitted'): Pick<Curve, 'x' | 'y'> => ({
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
        note: [...settings, thinned(across) && `the first ${pairs[0].length} readings`].filter(Boolean).join(', '),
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
