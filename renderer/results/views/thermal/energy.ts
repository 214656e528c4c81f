import type { Result } from '../../../../core/common/result'
import type { ThermalDetails } from '../../../../core/models/thermal/details'
import type { Chart, Curve } from '../../../charts/chart'
import { Measure, percent } from '../../measure'
import { timeAt } from '../../motion'
import type { Subject, Table } from '../../view'

type Part = ThermalDetails['gains'][number]

export function thermalDetails({ details }: Result): ThermalDetails | undefined {
  return details?.kind === 'thermal' ? (details as ThermalDetails) : undefined
}

const totalOf = (parts: Part[], frame: number): number => parts.reduce((sum, { values }) => sum + values[frame], 0)

function largestOf({ gains, stores }: ThermalDetails): number {
  return Math.max(0, ...[...gains, ...stores].map(({ values }) => Math.max(...values.map(Math.abs))))
}

/** The worst gap between what entered and what is stored, over the largest single part. */
function imbalanceOf(details: ThermalDetails, frames: number): number {
  const gaps = Array.from({ length: frames }, (_, i) =>
    Math.abs(totalOf(details.gains, i) - totalOf(details.stores, i)),
  )
  return Math.max(...gaps) / largestOf(details) || 0
}

/** Heat spans many decades, so it takes the prefix that suits it. */
function measureOf(details: ThermalDetails, { system }: Subject): Measure {
  const { unit } = details
  if (system === 'inch-lbf')
    return Measure.ofParameter({
      unit:
        unit[0] === 'J'
          ? unit.replace('J', 'Btu').replace('m', 'ft')
          : unit.replace(/^W(?:\/m(.*))?$/, (all, power) => (all === 'W' ? 'Btu/h' : `Btu/(h*ft${power})`)),
    })
  const largest = largestOf(details)
  return Measure.ofParameter({ unit: (largest >= 1e7 ? 'M' : largest >= 1e4 ? 'k' : '') + unit })
}

const named = ({ gains, stores }: ThermalDetails): Part[] => [
  ...gains.map(({ name, values }) => ({ name: name === 'sources' ? 'From sources' : `In by ${name}`, values })),
  ...stores.map(({ name, values }) => ({ name: `Stored, ${name}`, values })),
]

export function energyCharts(subject: Subject): Chart[] {
  const details = thermalDetails(subject.result)
  const { at } = subject.result.fields.temperature
  if (!details?.gains.length || at.length < 2) return []
  const measure = measureOf(details, subject)
  const curves = named(details).map(({ name, values }, i): Curve => ({
    name,
    x: at,
    y: measure.all(values),
    style: 'line',
    dashed: i >= details.gains.length,
  }))
  return [
    {
      id: 'energy',
      title: 'Energy balance',
      note: `What entered and what is stored differ by ${percent(imbalanceOf(details, at.length))}`,
      x: { name: 'Time', unit: 's' },
      y: { name: 'Heat since the start', unit: measure.unit },
      curves,
      cursor: (progress) => [{ x: timeAt(at, progress) }],
    },
  ]
}

/** Of the steady state, or of the whole run. */
export function energyTables(subject: Subject): Table[] {
  const details = thermalDetails(subject.result)
  if (!details?.gains.length) return []
  const last = subject.result.fields.temperature.at.length - 1
  const [measure, parts] = [measureOf(details, subject), named(details)]
  const values = [
    ...parts.map((part) => part.values[last]),
    totalOf(details.gains, last) - totalOf(details.stores, last),
  ]
  const columns = [
    { name: 'Part', values: [...parts.map(({ name }) => name), 'Imbalance'] },
    { name: details.stores.length ? 'Heat' : 'Heat flow', unit: measure.unit, values: measure.all(values) },
  ]
  return [{ title: 'Energy balance', columns }]
}
