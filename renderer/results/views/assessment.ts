import { formatNumber } from '../../../core/expr/display'
import {
  criteria,
  isAssessmentResult,
  type AssessmentDetails,
  type Check,
  type Criterion,
} from '../../../core/models/assessment'
import { extentOf, type Chart, type Curve } from '../../charts/chart'
import { guide } from '../../charts/pieces'
import { counted } from '../../document/names'
import { Measure, rpm } from '../measure'
import { column } from '../values'
import type { StudyView, Subject, Table } from '../view'

const verdicts = { met: 'Met', missed: 'Missed', 'not needed': 'Well damped: not needed', 'not judged': 'Not judged' }

const detailsOf = ({ result }: Subject): AssessmentDetails => result.details as AssessmentDetails
const lengthIn = ({ system }: Subject): Measure => Measure.ofResult('m', system)
const stiffnessIn = ({ system }: Subject): Measure => Measure.ofResult('N/m', system)

function checksOf(subject: Subject, ...wanted: Criterion[]): Check[] {
  return detailsOf(subject).checks.filter(({ criterion }) => wanted.includes(criterion))
}

function summary(checks: Check[]): string {
  const count = (verdict: Check['verdict']): number => checks.filter((check) => check.verdict === verdict).length
  const open = count('not judged') ? `, ${count('not judged')} not judged` : ''
  return `${counted(count('met'), 'limit')} met, ${count('missed')} missed${open}`
}

function mapCharts(subject: Subject): Chart[] {
  const { map, operating } = detailsOf(subject)
  if (!map.criticals.length) return []
  const stiffness = stiffnessIn(subject)
  const x = stiffness.all(map.stiffness)
  const criticals = map.criticals.map((line, i): Curve => ({
    name: `Critical ${i + 1}`,
    x,
    y: rpm.all(line),
    style: 'line',
  }))
  const bearings = map.bearings.flatMap((bearing) =>
    (['u', 'v'] as const).map((along): Curve => ({
      name: `Bearing at ${lengthIn(subject).text(bearing.at)}, along ${along}`,
      family: `Bearings along ${along}`,
      x: stiffness.all(bearing[along]),
      y: rpm.all(map.speeds),
      style: 'line',
      dashed: true,
    })),
  )
  const level = (speed: number, end: number): Curve =>
    guide(end ? 'Operating' : '', [x[0], rpm.of(speed)], [x[x.length - 1], rpm.of(speed)])
  return [
    {
      id: 'map',
      title: 'Undamped critical-speed map',
      note: `Forward whirl. Speed ratio: ${summary(checksOf(subject, 'speedRatio'))}`,
      x: { name: 'Bearing stiffness', unit: stiffness.unit, log: true },
      y: { name: 'Speed', unit: rpm.unit, log: true },
      curves: [...criticals, ...bearings, ...operating.map(level)],
    },
  ]
}

function responseChart(subject: Subject): Chart {
  const { response, operating } = detailsOf(subject)
  const length = lengthIn(subject)
  const x = rpm.all(response.speeds)
  const curves = response.places.map(({ at, radius }): Curve => ({
    name: `At ${length.text(at)}`,
    x,
    y: length.all(radius),
    style: 'line',
  }))
  const peaks: Curve = {
    name: 'Peak',
    x: response.peaks.map(({ speed }) => rpm.of(speed)),
    y: response.peaks.map(({ radius }) => length.of(radius)),
    style: 'landmark',
    remark: (i) =>
      response.peaks[i].amplification > 0
        ? `Amplification factor ${formatNumber(response.peaks[i].amplification, 3)}`
        : undefined,
  }
  const [, top] = extentOf(curves, 'y')
  const upright = (speed: number, label: string): Curve => guide(label, [rpm.of(speed), 0], [rpm.of(speed), top])
  return {
    id: 'unbalance',
    title: 'Unbalance response',
    note: `Amplification and separation: ${summary(checksOf(subject, 'amplification', 'separationMargin'))}`,
    x: { name: 'Speed', unit: rpm.unit },
    y: { name: 'Major-axis amplitude, zero-to-peak', unit: length.unit },
    curves: [
      ...curves,
      ...(peaks.x.length ? [peaks] : []),
      upright(operating[0], ''),
      upright(operating[1], 'Operating'),
    ],
  }
}

function clearanceCharts(subject: Subject): Chart[] {
  const checks = checksOf(subject, 'clearanceShare').filter(({ verdict }) => verdict !== 'not judged')
  if (!checks.length) return []
  const { response, operating } = detailsOf(subject)
  const x = rpm.all(response.speeds.filter((speed) => speed <= operating[1]))
  const curves = checks.flatMap(({ at = 0, speed = 0, value }): Curve[] => {
    const place = response.places.toSorted((a, b) => Math.abs(a.at - at) - Math.abs(b.at - at)).at(0)
    const scale = (100 * value) / (place?.radius[response.speeds.indexOf(speed)] || 1)
    return place
      ? [{ name: `At ${lengthIn(subject).text(at)}`, x, y: x.map((_, i) => scale * place.radius[i]), style: 'line' }]
      : []
  })
  const limit = 100 * checks[0].limit
  return [
    {
      id: 'clearance',
      title: 'Amplitude against clearance',
      note: `From rest to the top speed. ${summary(checks)}`,
      x: { name: 'Speed', unit: rpm.unit },
      y: { name: 'Share of the radial clearance', unit: '%', covers: [0, 100] },
      curves: [...curves, guide('Limit', [0, limit], [rpm.of(operating[1]), limit])],
    },
  ]
}

function stabilityChart(subject: Subject): Chart {
  const { stability, operating } = detailsOf(subject)
  const stiffness = stiffnessIn(subject)
  const x = stiffness.all(stability.stiffness)
  const checks = checksOf(subject, 'logDecrement')
  const level = (label: string, y: number): Curve => guide(label, [0, y], [x[x.length - 1], y])
  const expected = checks.flatMap(({ crossCoupling, value }): Curve[] =>
    crossCoupling ? [{ name: 'Expected', x: [stiffness.of(crossCoupling)], y: [value], style: 'landmark' }] : [],
  )
  const onset = Number.isFinite(stability.threshold)
    ? `Unstable from ${stiffness.text(stability.threshold)}`
    : 'It stays stable'
  return {
    id: 'cross-coupling',
    title: 'Log decrement against cross-coupling',
    note: `${onset}, at ${rpm.text(operating[1])}. ${summary(checks)}`,
    x: { name: `Cross-coupled stiffness added at ${lengthIn(subject).text(stability.at)}`, unit: stiffness.unit },
    y: { name: 'Log decrement', unit: '' },
    curves: [
      { name: 'Least of all modes', x, y: stability.logDecrement, style: 'line' },
      { name: 'Lowest forward mode', x, y: stability.forward, style: 'line', dashed: true },
      ...expected,
      level('', 0),
      level('Limit', checks[0]?.limit ?? 0),
    ],
  }
}

function verdictTable(subject: Subject): Table {
  const { checks } = detailsOf(subject)
  const scaled = ({ criterion }: Check, value: number): number =>
    Number(((criteria[criterion].isShare ? 100 : 1) * value).toPrecision(4))
  const where = ({ at, speed, crossCoupling }: Check): string =>
    [
      speed === undefined ? '' : rpm.text(speed, 5),
      at === undefined ? '' : lengthIn(subject).text(at),
      crossCoupling ? `with ${stiffnessIn(subject).text(crossCoupling)}` : '',
    ]
      .filter(Boolean)
      .join(', ')
  const columns = [
    {
      name: 'Check',
      values: checks.map(({ criterion }) => criteria[criterion].title + (criteria[criterion].isShare ? ' [%]' : '')),
    },
    { name: 'Value', values: checks.map((check) => scaled(check, check.value)) },
    {
      name: 'Limit',
      values: checks.map((check) => `${criteria[check.criterion].atMost ? '≤' : '≥'} ${scaled(check, check.limit)}`),
    },
    { name: 'Verdict', values: checks.map(({ verdict }) => verdicts[verdict]) },
    { name: 'At', values: checks.map(where) },
  ]
  return { title: 'Verdicts', columns, suspect: (row) => checks[row].verdict === 'missed' }
}

function peakTable(subject: Subject): Table {
  const { peaks } = detailsOf(subject).response
  const columns = [
    { name: 'Speed', unit: rpm.unit, values: peaks.map(({ speed }) => rpm.of(speed)) },
    column(
      subject,
      'Position',
      'm',
      peaks.map(({ at }) => at),
    ),
    column(
      subject,
      'Major-axis amplitude',
      'm',
      peaks.map(({ radius }) => radius),
    ),
    { name: 'Amplification factor', values: peaks.map(({ amplification }) => amplification) },
  ]
  return { title: 'Peaks', columns }
}

export const assessmentView: StudyView = {
  suits: isAssessmentResult,
  charts: (subject) => [
    ...mapCharts(subject),
    responseChart(subject),
    ...clearanceCharts(subject),
    stabilityChart(subject),
  ],
  tables: (subject) => [verdictTable(subject), peakTable(subject)],
  caveats: (_, usual) =>
    usual.map((caveat) =>
      caveat.text.includes(', and its limit is') ? { ...caveat, severity: 'error', label: 'Limit missed' } : caveat,
    ),
}
