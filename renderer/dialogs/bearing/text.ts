import { coefficientKeys, couplings, type BearingTable } from '../../../core/case/bearing-table'
import { refuse } from '../../../core/common/problems'
import { formatNumber, quote } from '../../../core/expr/display'
import type { QuantityKind } from '../../../core/expr/kinds'
import { parseUnit } from '../../../core/expr/units'
import { readTable, type Column } from '../../../core/tables'

/** The unit of each sort of column whose header names none. */
export type ColumnUnits = Record<'speed' | keyof typeof coefficientKeys, string>

export const columnKinds = { speed: 'speed', k: 'stiffness', c: 'damping', m: 'mass' } as const satisfies Record<
  keyof ColumnUnits,
  QuantityKind
>

export const columnNames = Object.keys(coefficientKeys).flatMap((letter) => couplings.map((pair) => letter + pair))

const mostSpeeds = 500

/** `Kxy` and `k_xy` are `kuv`. */
function nameOf(header: string): string | undefined {
  const name = header.toLowerCase().replace(/[\s_]/g, '')
  if (/^(speed|rpm|n|omega|ω|frequency)$/.test(name)) return 'speed'
  return columnNames.find((known) => known === name.replaceAll('x', 'u').replaceAll('y', 'v'))
}

/** Makers' tables put units in round brackets as often as in square ones. */
function tidied(column: Column): Column {
  const [, name = column.name, unit = column.unit] = /^([^(]*?)\s*\((.*)\)$/.exec(column.name) ?? []
  return { ...column, name, unit: unit.replace(/^rpm$/i, 'rpm').replace(/^(N|lbf)[-.· ]?s(?=\/)/, '$1*s') }
}

function unitOf({ name, unit }: Column, sort: keyof ColumnUnits, units: ColumnUnits): string {
  const chosen = unit || (/^rpm$/i.test(name) ? 'rpm' : units[sort])
  if (String(parseUnit(chosen)?.dimension) !== String(parseUnit(units[sort])?.dimension))
    refuse(
      [],
      `The column ${quote(name)} is in ${quote(chosen)}, which is no unit of ${columnKinds[sort]}, such as ${units[sort]}.`,
    )
  return chosen
}

/** A table with a header, as a spreadsheet copies it, and the columns that mean nothing here. */
export function readBearingText(text: string, units: ColumnUnits): BearingTable & { leftOut: string[] } {
  const table = readTable(new TextEncoder().encode(text), 'The table')
  if (table.rows > mostSpeeds) refuse([], `A table may have ${mostSpeeds} speeds, and this has ${table.rows}.`)
  const known = new Map<string, Column>()
  const leftOut = [...table.textColumns]
  for (const column of table.columns.map(tidied)) {
    const name = nameOf(column.name)
    if (name && known.has(name)) refuse([], `Two columns give ${name}. Keep one.`)
    if (name) known.set(name, { ...column, unit: unitOf(column, name === 'speed' ? name : (name[0] as 'k'), units) })
    else leftOut.push(column.name)
  }
  const speed = known.get('speed')
  known.delete('speed')
  if (!known.size) refuse([], 'No column is a coefficient. Head them kuu, kuv, … cvv, muu, … or kxx, kxy, ….')
  if (!speed && table.rows > 1) refuse([], 'No column is the speed. Head one "speed".')
  const speeds = speed?.values ?? Float64Array.of(0)
  const order = [...speeds.keys()].sort((a, b) => speeds[a] - speeds[b])
  const twice = order.find((row, i) => i && speeds[row] === speeds[order[i - 1]])
  if (twice !== undefined) refuse([], `The speed ${speeds[twice]} is given twice. Keep one row.`)
  const written = ({ values, unit }: Column): string[] => order.map((row) => `${formatNumber(values[row], 15)} ${unit}`)
  return {
    speeds: speed ? written(speed) : [],
    columns: new Map([...known].map(([name, column]) => [name, written(column)])),
    leftOut,
  }
}
