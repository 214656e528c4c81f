import type { Result } from '../../../core/common/result'
import { formatNumber } from '../../../core/expr/display'
import type { RunUpDetails } from '../../../core/models/beam/transient'
import type { Chart, Curve } from '../../charts/chart'
import { guide } from '../../charts/pieces'
import { thinned } from '../../charts/thinning'
import { Measure, rpm } from '../measure'
import { rangeOf } from '../motion'
import { evenStep, linesWorthShowing, spectrumOf } from '../spectrum'
import { beamShape, valuesAlong, type Named } from '../values'
import { chosen, type Caveat, type Selector, type StudyView, type Subject } from '../view'
import { historyView, orbitChart } from './history'

const fewestSamples = 32
const slices = 24
const mostOrbitFrames = 10_001

const stretchSelector: Selector = {
  key: 'stretch',
  label: 'Orbits and spectrum of',
  options: [
    { value: 1, label: 'The whole run' },
    { value: 0.5, label: 'The last half' },
    { value: 0.1, label: 'The last tenth' },
  ],
}

function probeSelector(subject: Subject): Selector {
  return {
    key: 'probe',
    label: 'Probe',
    options: valuesAlong(subject, 'time').map(([name]) => ({ value: name, label: name })),
  }
}

const firstOfStretch = ({ choices }: Subject, length: number): number =>
  Math.floor((1 - Number(chosen(stretchSelector, choices))) * (length - 1))

const speedsOf = ({ details }: Result): Float64Array | undefined =>
  details?.kind === 'runUp' ? (details as RunUpDetails).speeds : undefined

function orbitCharts(subject: Subject): Chart[] {
  const beam = beamShape(subject)
  if (beam?.field.components.length !== 2) return []
  const chart = orbitChart(beam)
  const { length } = beam.field.at
  const first = firstOfStretch(subject, length)
  const stride = Math.ceil((length - first) / mostOrbitFrames)
  // Lines between frames that are far apart would cut across the orbit.
  const style = stride > 1 || length < (subject.result.values.times?.data.length ?? 0) ? 'points' : 'line'
  const kept = (values: ArrayLike<number>): Float64Array =>
    Float64Array.from(values)
      .subarray(first)
      .filter((_, i) => i % stride === 0)
  const curves = chart.curves.map((curve): Curve => ({
    ...curve,
    x: kept(curve.x),
    y: kept(curve.y),
    style,
    faint: true,
  }))
  return [{ ...chart, curves, cursor: (progress) => (progress >= first / length && chart.cursor?.(progress)) || [] }]
}

function spectrumChart(subject: Subject, [name, { at, data, unit }]: Named, step: number): Chart {
  const measure = Measure.ofResult(unit, subject.system)
  const first = Math.min(firstOfStretch(subject, data.length), data.length - fewestSamples)
  const spectrum = spectrumOf(data.subarray(first), step)
  const [x, y] = [spectrum.frequencies, spectrum.amplitudes].map((values) =>
    values.subarray(0, linesWorthShowing([spectrum])),
  )
  return {
    id: 'spectrum',
    title: `Spectrum of ${name}`,
    note: `From t = ${formatNumber(at[first], 3)} s, under a Hann window. The samples resolve up to ${formatNumber(0.5 / step, 3)} Hz`,
    x: { name: 'Frequency', unit: 'Hz' },
    y: { name: 'Amplitude, zero-to-peak', unit: measure.unit, covers: [0, 0] },
    curves: [{ name, ...thinned(x, measure.all(y)), style: 'line' }],
  }
}

/** Short spectra, each standing on its own speed, or on its time where the speed does not keep rising or falling. */
function waterfallChart(subject: Subject, [name, { at, data, unit }]: Named, step: number): Chart {
  const measure = Measure.ofResult(unit, subject.system)
  const width = Math.floor(data.length / 10)
  const starts = Array.from({ length: slices }, (_, i) => Math.floor((i * (data.length - width)) / (slices - 1)))
  const spectra = starts.map((start) => spectrumOf(data.subarray(start, start + width), step))
  const middles = (values: Float64Array): number[] => starts.map((start) => values[start + (width >> 1)])
  const speeds = middles(speedsOf(subject.result) ?? new Float64Array())
  const bySpeed = [1, -1].some((sign) => speeds.slice(1).every((speed, i) => sign * (speed - speeds[i]) > 0))
  const levels = bySpeed ? rpm.all(speeds) : middles(at)
  const [low, high] = rangeOf(levels)
  const tallest = Math.max(...spectra.map(({ amplitudes }) => rangeOf(amplitudes)[1]))
  const scale = (high - low) / (4 * tallest || 1)
  const count = linesWorthShowing(spectra)
  const curves = spectra.map(({ frequencies, amplitudes }, i): Curve => {
    const { x, y } = thinned(frequencies.subarray(0, count), amplitudes.subarray(0, count))
    const level = `${formatNumber(levels[i], 4)} ${bySpeed ? rpm.unit : 's'}`
    return {
      name: `At ${level}`,
      family: name,
      x,
      y: Float64Array.from(y, (size) => levels[i] + scale * size),
      style: 'line',
      faint: true,
    }
  })
  const synchronous = (speed: number): [number, number] => [Math.abs(speed) / 60, speed]
  return {
    id: 'waterfall',
    title: `Waterfall of ${name}`,
    note: `Each spectrum stands on its ${bySpeed ? 'speed' : 'time'}. The tallest peak is ${measure.text(tallest, 3)}`,
    x: { name: 'Frequency', unit: 'Hz' },
    y: bySpeed ? { name: 'Speed', unit: rpm.unit } : { name: 'Time', unit: 's' },
    curves: [...curves, ...(bySpeed && low * high >= 0 ? [guide('1×', synchronous(low), synchronous(high))] : [])],
    silent: true,
  }
}

function speedCharts(subject: Subject, [name, { data, unit }]: Named): Chart[] {
  const speeds = speedsOf(subject.result)?.subarray(0, data.length)
  if (!speeds) return []
  const measure = Measure.ofResult(unit, subject.system)
  const curves: Curve[] = [{ name, ...thinned(rpm.all(speeds), measure.all(data)), style: 'line' }]
  return [
    {
      id: 'run-up',
      title: `${name} against speed`,
      x: { name: 'Speed', unit: rpm.unit },
      y: { name, unit: measure.unit },
      curves,
    },
  ]
}

/** The extremes come from the solver's own steps, so they show what the samples step over. */
function samplingCaveats({ result }: Subject): Caveat[] {
  const step = result.values.times && evenStep(result.values.times.data)
  if (!step || !result.converged) return []
  const skipsPeaks = valuesAlong({ result }, 'time').some(([name, { data }]) => {
    const [low, high] = rangeOf(data)
    return high - low < 0.9 * (result.values[`${name}.max`]?.data[0] - result.values[`${name}.min`]?.data[0])
  })
  const skipsTurns = speedsOf(result)?.some((speed) => Math.abs(speed) * step > Math.PI / 2)
  const text =
    'The samples are too few to follow this motion, so its curves and spectra mislead. Ask for more. Its .max and .min hold.'
  return skipsPeaks || skipsTurns ? [{ severity: 'warning', label: 'Few samples', text }] : []
}

/** A beam's motion in time: the histories of any transient, with orbits and spectra. */
export const vibrationView: StudyView = {
  suits: ({ fields }) => fields.displacement?.mesh.kind === 'beam' && fields.displacement.axis === 'time',
  selectors: (subject) => [probeSelector(subject), stretchSelector].filter(({ options }) => options.length > 1),
  tables: historyView.tables,
  caveats: (subject, usual) => [...usual, ...samplingCaveats(subject)],

  charts(subject) {
    const name = chosen(probeSelector(subject), subject.choices)
    const probe = valuesAlong(subject, 'time').find(([other]) => other === name)
    const common = [...historyView.charts(subject), ...orbitCharts(subject)]
    if (!probe) return common
    const { at } = probe[1]
    const step = evenStep(at)
    return [
      ...common,
      ...speedCharts(subject, probe),
      ...(step && at.length >= 10 * fewestSamples ? [waterfallChart(subject, probe, step)] : []),
      ...(step && at.length >= fewestSamples ? [spectrumChart(subject, probe, step)] : []),
    ]
  },
}
