import { refuse } from '../../../../core/common/problems'
import { quote } from '../../../../core/expr/display'
import { parseUnit } from '../../../../core/expr/units'
import type { Row } from '../../../../core/tables/rows'
import { columns, type Column } from './columns'

/** What a pasted column holds. */
export interface Heading {
  column: Column
  /** Of its bare numbers, where the table says. */
  unit?: string
}

function columnNamed(name: string): Column | undefined {
  const plain = name.toLowerCase().replace(/[\s_.'’/-]/g, '')
  return columns.find(({ headers }) => headers.test(plain))
}

/** As spreadsheets write them: `kg/m3`, `inch`, `-`. */
export function tidyUnit(text: string): string {
  const unit = text
    .replace(/^[[(]|\]$/g, '')
    .replace(/^([^(]*)\)$/, '$1')
    .replace(/\s+/g, '')
  const capitals = ['mm', 'cm', 'm', 'in', 'MPa', 'GPa', 'psi', 'ksi'].find((usual) => usual.toUpperCase() === unit)
  return (capitals ?? unit)
    .replace(/^inch(es)?$/i, 'in')
    .replace(/^[-–1]$/, '')
    .replace(/(?<=\p{L})([234])$/u, '^$1')
}

/** Reads `Length [mm]`, `L (mm)`, `L / mm`, `length_mm` and the like. */
function readHeader(text: string): (Heading & { name: string }) | undefined {
  const whole = columnNamed(text)
  const splits = [/^(.*?)\s*([[(].*[\])])$/, /^(.*?)(?:\s+in\s+|\s*[,/]\s*)(\S+)$/, /^(.*)[\s_]+(\S+)$/]
  for (const [i, pattern] of splits.entries()) {
    const [, name = '', rest = ''] = pattern.exec(text) ?? []
    const [column, unit] = [columnNamed(name), tidyUnit(rest)]
    if (column && (i === 0 || parseUnit(unit))) return { column, name, unit: unit || undefined }
  }
  return whole && { column: whole, name: text }
}

export function isHeaderRow({ cells }: Row): boolean {
  return cells.some(readHeader) && !cells.some((cell) => /^[-+.]?\d/.test(cell))
}

export function isUnitRow({ cells }: Row): boolean {
  return cells.every((cell) => !/^[-+.]?\d/.test(cell) && parseUnit(tidyUnit(cell)))
}

export function countsRows(body: readonly Row[], index: number): boolean {
  return body.length > 1 && body.every(({ cells }, i) => cells[index] === String(i + 1))
}

/** One entry for each column; nothing for one that is not understood. */
export function readHeadings(header: Row, units: Row | undefined, body: readonly Row[]): (Heading | undefined)[] {
  const read = header.cells.map(readHeader)
  const outer = read.some((heading) => heading?.name === 'D')
  const headings = read.map((heading, i): Heading | undefined => {
    if (!heading) return undefined
    const unit = heading.unit ?? (tidyUnit(units?.cells[i] ?? '') || undefined)
    if (/^id$/i.test(heading.name) && !unit && (i === 0 || countsRows(body, i))) return undefined
    if (unit && !parseUnit(unit))
      refuse([], `In the header ${quote(header.cells[i])}, ${quote(unit)} is no unit. Write it as in "Length [mm]".`)
    // Drawings call the outer diameter D and the bore d.
    return { unit, column: (outer && heading.name === 'd' && columnNamed('bore')) || heading.column }
  })
  headings.forEach((heading, i) => {
    const first = headings.findIndex((other) => other?.column === heading?.column)
    if (heading && first < i)
      refuse(
        [],
        `${quote(header.cells[first])} and ${quote(header.cells[i])} both mean ${heading.column.title}. Rename or remove one.`,
      )
  })
  return headings
}
