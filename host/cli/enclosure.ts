import type { UnitSystem } from '../../core/expr/kinds'
import { boundsUnit, formatBound, formatInterval } from '../../core/interval/print'
import {
  boundKeys,
  boundOf,
  requirementText,
  verdictReason,
  type EnclosureResult,
} from '../../core/models/equations/enclosure/details'
import { alignRows } from './terminal'

/** Every bound is rounded outward. A proof that stopped gives the last bounds that it kept. */
export function enclosureReport(result: EnclosureResult, system?: UnitSystem): string[] {
  const { converged, values, details } = result
  const last = (values.times?.data.length ?? 0) - 1
  const rows = details.tubes.flatMap(({ name, unit: si }) => {
    const { unit, convert } = boundsUnit(si, system)
    const bounds = boundKeys.flatMap((key) => {
      const bound = boundOf(result, name, key)
      return bound ? [{ label: `${name}.${key}`, bound }] : []
    })
    if (bounds.length === 1 && last > 0) {
      const [lo, hi] = ['low', 'high'].map((key) => values[`${name}.${key}`].data[last])
      bounds.push({ label: `${name} at t = ${values.times.data[last]}`, bound: { lo, hi } })
    }
    return bounds.map(({ label, bound }) => [label, `${formatInterval(convert(bound))} ${unit}`])
  })
  return [
    ...(converged || !rows.length
      ? []
      : [`  These bounds are proved, up to t = ${formatBound(values.reached.data[0], 'down')}.`]),
    ...(rows.length ? [alignRows(rows, 2)] : []),
    ...details.verdicts.map((each) => `  ${requirementText(each)}: ${each.verdict}. ${verdictReason(each, result)}`),
    ...details.assumptions.map((text) => `  Assumed: ${text}`),
  ]
}
