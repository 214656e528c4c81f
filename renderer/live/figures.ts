import { formatNumber } from '../../core/expr/display'
import { bitOf, doubtful } from '../../core/inverse/tracking/details'
import { counted } from '../document/names'
import type { TrackUpdate } from '../../host/api/live'
import { typeset } from '../document/formulas'
import { Measure } from '../results/measure'
import { remarkOn, spreadOf } from '../results/views/track/charts'

export interface Figure {
  label: string
  value: string
  detail: string
  tone?: 'warning' | 'alarm'
}

const methods = { model: 'the full model', vademecum: 'the vademecum', pgd: 'a PGD vademecum' }

export function duration(seconds: number): string {
  const [size, unit] =
    seconds < 1e-3 ? [1e-6, 'µs'] : seconds < 1 ? [1e-3, 'ms'] : seconds < 600 ? [1, 's'] : [60, 'min']
  return seconds ? `${formatNumber(seconds / size, seconds < 1 ? 2 : 3)} ${unit}` : '0 s'
}

/** With no more digits than two of its standard error's. */
function amount(value: number, stderr: number, unit: string): string {
  const decimals = Math.max(1 - Math.floor(Math.log10(stderr)), 0)
  const isPlain = decimals <= 6 && Math.abs(value) < 1e6
  const [shown, error] = isPlain
    ? [value, stderr].map((each) => each.toFixed(decimals))
    : [formatNumber(value, 5), formatNumber(stderr, 2)]
  return `${shown}${Number.isFinite(stderr) ? ` ± ${error}` : ''} ${typeset(unit)}`.trimEnd()
}

function estimateFigure({ subject, estimates }: TrackUpdate): Figure {
  const last = estimates.times.length - 1
  const label = subject.unknown.name
  if (last < 0) return { label, value: '—', detail: 'waiting for readings' }
  const { unit, of } = Measure.ofParameter(subject.unknown)
  const faults = estimates.marks[last] & doubtful
  const hasValue = !(faults & (bitOf('unidentifiable') | bitOf('unsolved')))
  return {
    label,
    value: hasValue ? amount(of(estimates.values[last]), spreadOf(subject, estimates.stderrs[last]), unit) : '—',
    detail: `at ${formatNumber(estimates.times[last], 10)} s${faults ? `: ${remarkOn(faults)}` : ''}`,
    tone: faults ? 'warning' : undefined,
  }
}

function alarmFigure({ subject, estimates, outlook, counts }: TrackUpdate): Figure {
  const { alarm, unknown } = subject
  if (!alarm) return { label: 'Alarm', value: 'None', detail: 'set one in the study' }
  const { above = Infinity, below = -Infinity } = alarm
  const thresholds = Object.entries(alarm).map(([side, level]) => `${side} ${Measure.ofParameter(unknown).text(level)}`)
  const detail = [
    ...thresholds,
    ...(counts.alarms ? [`raised ${counts.alarms === 1 ? 'once' : counted(counts.alarms, 'time')}`] : []),
  ].join(', ')
  if ((estimates.marks.at(-1) ?? 0) & bitOf('alarm')) return { label: 'Alarm', value: 'Raised', detail, tone: 'alarm' }
  const coming = outlook.values.findIndex(
    (value, i) => !(outlook.marks[i] & bitOf('unidentifiable')) && (value > above || value < below),
  )
  return coming < 0
    ? { label: 'Alarm', value: 'Clear', detail }
    : { label: 'Alarm', value: `Forecast at ${formatNumber(outlook.times[coming], 6)} s`, detail, tone: 'warning' }
}

/** `silence` is the time since the latest reading came, while more are awaited. */
export function figuresOf(state: TrackUpdate, silence?: number): Figure[] {
  const { subject, readings, estimates, counts, secondsPerReading } = state
  const { lookAhead, method } = subject
  const delay = (readings.times.at(-1) ?? NaN) - (estimates.times.at(-1) ?? NaN)
  const heard = silence !== undefined && silence >= 2 ? [`none for ${duration(Math.floor(silence))}`] : []
  return [
    estimateFigure(state),
    alarmFigure(state),
    {
      label: 'Delay',
      value: delay >= 0 ? duration(delay) : '—',
      detail: lookAhead === undefined ? '' : `look-ahead of ${counted(lookAhead, 'reading')}`,
    },
    {
      label: 'Readings',
      value: counts.readings.toLocaleString('en'),
      detail: [`${counts.doubtful.toLocaleString('en')} flagged`, ...heard].join(', '),
    },
    {
      label: 'Update',
      value: secondsPerReading >= 0 ? duration(secondsPerReading) : '—',
      detail: method ? `on ${methods[method]}` : '',
    },
  ]
}
