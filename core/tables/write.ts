export interface CsvColumn {
  name: string
  unit?: string
  values: ArrayLike<number | string>
}

/** Numbers keep every digit. What is not finite, or lies past a short column's end, is left empty. */
export function writeCsv(columns: readonly CsvColumn[]): string {
  const length = columns.reduce((longest, { values }) => Math.max(longest, values.length), 0)
  const header = columns.map(({ name, unit }) => textCell(unit ? `${name} [${unit}]` : name))
  const rows = Array.from({ length }, (_, row) => columns.map(({ values }) => cell(values[row])))
  return [header, ...rows].map((cells) => `${cells.join(',')}\n`).join('')
}

function cell(value: number | string | undefined): string {
  if (typeof value === 'string') return textCell(value)
  return Number.isFinite(value) ? String(value) : ''
}

/** A spreadsheet would run text that starts like a formula, also after a semicolon that it takes for a delimiter. */
function textCell(text: string): string {
  const inert = text.replace(/(^|[;\t\r\n])(?=[ "]*[-=+@])/g, "$1'")
  return /[",;\t\r\n]/.test(inert) ? `"${inert.replaceAll('"', '""')}"` : inert
}
