import { hull, interval, point, width, type Interval } from '../../../../core/interval/arithmetic'
import { boundsUnit, formatBound, formatInterval } from '../../../../core/interval/print'
import { requirementText, type EnclosureResult, type Tube } from '../../../../core/models/equations/enclosure/details'
import type { UnitSystem } from '../../../../core/expr/kinds'
import type { Chart, Curve } from '../../../charts/chart'
import { Measure, withUnitName } from '../../measure'
import { timeAt } from '../../motion'

/** A tube in the unit that it is shown in. */
export interface Shown {
  name: string
  unit: string
  measure: Measure
  instants: Interval[]
  slices: Interval[]
  estimate?: Float64Array
}

export function shownTube({ values }: EnclosureResult, tube: Tube, system: UnitSystem): Shown {
  const { name } = tube
  const { unit, convert } = boundsUnit(tube.unit, system)
  const measure = Measure.ofResult(tube.unit, system)
  const paired = (low: Float64Array, high: Float64Array): Interval[] =>
    Array.from(low, (lo, i) => convert(interval(lo, high[i])))
  return {
    name,
    unit,
    measure,
    instants: paired(values[`${name}.low`].data, values[`${name}.high`].data),
    slices: paired(tube.low, tube.high),
    estimate: tube.estimate && measure.all(tube.estimate),
  }
}

function boxes(across: Interval[], up: Interval[]): Curve {
  const kept = [...across.keys()].filter((i) => Number.isFinite(width(across[i]) + width(up[i])))
  const corners = (sides: Interval[]): number[] => kept.flatMap((i) => [sides[i].lo, sides[i].hi])
  return { name: 'Proved bounds', x: corners(across), y: corners(up), style: 'boxes' }
}

const estimateName = 'Floating-point solution'

const stopNote = ({ converged, values }: EnclosureResult): string | undefined =>
  converged ? undefined : `Proved up to t = ${formatBound(values.reached.data[0], 'down')} s`

export function tubeChart(result: EnclosureResult, { name, unit, measure, instants, slices, estimate }: Shown): Chart {
  const { edges, verdicts } = result.details
  const spans = slices.map((_, i) => interval(edges[i], edges[i + 1]))
  const whole = slices.reduce(hull)
  // A far limit would flatten the tube.
  const isNear = (limit: number): boolean => !(width(hull(whole, point(limit))) > 10 * width(whole))
  const limits = verdicts
    .filter(({ output, value }) => output === name && isNear(measure.of(value)))
    .map((verdict): Curve => {
      const [label, y] = [`${requirementText(verdict)}: ${verdict.verdict}`, measure.of(verdict.value)]
      return { name: label, label, x: [0, edges[edges.length - 1]], y: [y, y], style: 'guide' }
    })
  const remark = (i: number): string => `Proved: ${formatInterval(instants[i])} ${unit}`
  const x = result.values.times.data.subarray(0, estimate?.length)
  return {
    id: `tube ${name}`,
    title: `${name} over time`,
    note: stopNote(result),
    x: { name: 'Time', unit: 's' },
    y: { name, unit },
    curves: [
      boxes(spans, slices),
      ...(estimate ? [{ name: estimateName, x, y: estimate, style: 'line', remark } as const] : []),
      ...limits,
    ],
    cursor: (progress) => [{ x: timeAt(result.values.times.data, progress) }],
  }
}

export function phaseChart(result: EnclosureResult, across: Shown, up: Shown): Chart {
  const [x, y] = [across.estimate, up.estimate]
  return {
    id: 'phase plane',
    title: 'Phase plane',
    note: stopNote(result),
    x: { name: across.name, unit: across.unit },
    y: { name: up.name, unit: up.unit },
    curves: [
      boxes(across.slices, up.slices),
      ...(x && y ? [{ name: estimateName, x, y, style: 'line' } as const] : []),
    ],
    silent: true,
  }
}

export function widthChart({ values }: EnclosureResult, tubes: Shown[]): Chart {
  const only = tubes.length === 1 ? tubes[0] : undefined
  return {
    id: 'width',
    title: 'Width of the bounds',
    x: { name: 'Time', unit: 's' },
    y: { name: 'Width', unit: only?.unit, log: true },
    curves: tubes.map((tube) => ({
      name: tube.unit && !only ? withUnitName(tube) : tube.name,
      // The first is often 0, or a rounding, which would take up the whole scale.
      x: values.times.data.slice(1),
      y: tube.instants.slice(1).map((bound) => (Number.isFinite(width(bound)) ? width(bound) : NaN)),
      style: 'line',
    })),
  }
}
