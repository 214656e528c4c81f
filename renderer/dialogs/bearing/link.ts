import { entryOf, type Case, type CaseDocument } from '../../../core/case'
import { coefficientKeys, tabulatedLink, type BearingTable } from '../../../core/case/bearing-table'
import type { Path } from '../../../core/common/problems'
import { formatNumber } from '../../../core/expr/display'
import type { Quantity } from '../../../core/expr/schema'
import { toUnit } from '../../../core/expr/units'
import { isQuantity, substitute } from '../../document/formulas'
import { columnsOf } from '../../document/functions'
import { addParameter, freeSymbol } from '../../document/parameters'
import { readAt, writeAt } from '../../document/paths'
import { quantitiesOf } from '../../document/quantities'
import { columnNames, type ColumnUnits } from './text'

const speedPath = ['model', 'rotor', 'speed']

function coefficientAt(document: CaseDocument, link: Path, column: string): Quantity {
  const given = readAt(document, [...link, coefficientKeys[column[0] as 'k']])
  const entry = isQuantity(given) ? (column[1] === column[2] ? given : 0) : readAt(given, [column.slice(1)])
  return isQuantity(entry) ? entry : 0
}

const wordsOf = (value: unknown): Set<string> => new Set(JSON.stringify(value).match(/[\p{L}\d_]+/gu))

function functionsOf(document: CaseDocument, link: Path): string[] {
  const words = wordsOf(columnNames.map((column) => coefficientAt(document, link, column)))
  return Object.keys(document.functions ?? {}).filter((name) => words.has(name))
}

/** The link's coefficients at the speeds of its tables, or else at the rotor's own. */
export function bearingText(source: Case, link: Path, units: ColumnUnits): string {
  const { document } = source
  const { value } = quantitiesOf(source)
  const speed = String(readAt(document, speedPath) ?? 0)
  const tabled = functionsOf(document, link).flatMap(
    (name) => columnsOf(entryOf(document.functions, name) ?? { points: [] })[0],
  )
  const speeds = [...new Set((tabled.length ? tabled : [speed]).map(value))].sort((a, b) => a - b)
  const hasMass = readAt(document, [...link, 'addedMass']) !== undefined
  const columns = columnNames.filter((column) => hasMass || column[0] !== 'm')
  const cell = (size: number, sort: string): string => formatNumber(toUnit(size, units[sort as 'k']), 10)
  const rows = speeds.map((at) => [
    cell(at, 'speed'),
    ...columns.map((column) =>
      cell(value(substitute(coefficientAt(document, link, column), speed.trim(), at)), column[0]),
    ),
  ])
  return [['speed', ...columns], ...rows].map((cells) => cells.join('\t')).join('\n')
}

/** Replaces the link's coefficients, and the functions that served nothing else. */
export function applyBearingTable(draft: CaseDocument, link: Path, table: BearingTable): void {
  const earlier = functionsOf(draft, link)
  for (const key of Object.values(coefficientKeys)) writeAt(draft, [...link, key], undefined)
  const used = wordsOf({ ...draft, notes: '', functions: Object.values(draft.functions ?? {}) })
  for (const name of earlier) if (!used.has(name)) writeAt(draft, ['functions', name], undefined)
  let speed = String(readAt(draft, speedPath)).trim()
  if (table.speeds.length > 1 && !entryOf(draft.parameters, speed)) {
    speed = addParameter(draft, speed, { kind: 'speed', key: 'speed' })
    writeAt(draft, ['parameters', speed, 'range'], [table.speeds[0], table.speeds.at(-1)])
    writeAt(draft, speedPath, speed)
  }
  const keys = tabulatedLink(draft, table, speed, (column) => freeSymbol(draft, `${column}${Number(link.at(-1)) + 1}`))
  for (const [key, value] of Object.entries(keys)) writeAt(draft, [...link, key], value)
}
