import type { TableBlock } from '../blocks'
import { inks, tints } from '../paper'
import { lineHeight, type Sheet, type Style } from './sheet'

export interface Cell {
  text: string
  width: number
  style: Style
  numeric?: boolean
}

interface RowLook {
  fill?: string
  rule?: string
  /** Above and below the text, and to each side of it. */
  padding?: [number, number]
  /** Draws what a new page needs first. */
  continued?(): void
}

const cellPadding: [number, number] = [2.5, 4]
const body: Style = { size: 7.8 }
const head: Style = { ...body, bold: true }

/** A row of cells, broken into lines. */
export class Row {
  private readonly lines: string[][]
  private readonly count: number
  private readonly step: number
  private readonly padding: [number, number]

  constructor(
    private readonly sheet: Sheet,
    private readonly cells: Cell[],
    private readonly look: RowLook = {},
  ) {
    this.padding = look.padding ?? cellPadding
    this.lines = cells.map(({ text, style, width }) => sheet.wrap(text, style, width - 2 * this.padding[1]))
    this.count = Math.max(...this.lines.map(({ length }) => length))
    this.step = lineHeight(cells[0].style)
  }

  /** What must fit for it to start on this page. Only a very tall row is split between pages. */
  get need(): number {
    return (this.count > 20 ? 4 : this.count) * this.step + 2 * this.padding[0]
  }

  draw(): void {
    const { sheet, step, padding, look } = this
    const whole = this.cells.reduce((sum, { width }) => sum + width, 0)
    for (let first = 0; first < this.count;) {
      if (sheet.need(first ? Infinity : this.need)) look.continued?.()
      const room = Math.floor((sheet.bottom - sheet.y - 2 * padding[0]) / step + 1e-6)
      const count = Math.min(this.count - first, Math.max(room, 1))
      const height = count * step + 2 * padding[0]
      if (look.fill) sheet.pdf.rect(sheet.left, sheet.y, whole, height).fill(look.fill)
      let x = sheet.left
      this.cells.forEach(({ width, style, numeric }, j) => {
        const at = numeric ? x + width - padding[1] : x + padding[1]
        for (const [i, line] of this.lines[j].slice(first, first + count).entries())
          sheet.write(line, at, sheet.y + padding[0] + 0.8 + i * step, style, numeric ? 1 : 0)
        x += width
      })
      sheet.y += height
      if (look.rule) sheet.rule(look.rule, 0.5, sheet.y, whole)
      first += count
    }
  }
}

/** Short columns keep their lines whole, and long ones share what is left. */
function columnWidths(sheet: Sheet, { columns, rows }: TableBlock): number[] {
  const widest = (j: number, parts: RegExp): number => {
    const of = (text: string, style: Style): number =>
      text.split(parts).reduce((most, part) => Math.max(most, sheet.measure(part, style)), 0)
    return (
      2 * cellPadding[1] +
      rows.reduce((most, { cells }) => Math.max(most, of(cells[j], body)), of(columns[j].title, head))
    )
  }
  const sum = (values: number[]): number => values.reduce((a, b) => a + b, 0)
  const wanted = columns.map((_, j) => widest(j, /\n/))
  // A narrow table is not stretched so far that the eye loses the row.
  const slack = Math.min((sheet.width - sum(wanted)) / wanted.length, 70)
  if (slack >= 0) return wanted.map((width) => width + slack)
  const least = columns.map((_, j) => Math.min(widest(j, /\s/), 120))
  const cappedAt = (cap: number): number[] => wanted.map((width, j) => Math.max(Math.min(width, cap), least[j]))
  let cap = sheet.width
  while (cap > 0 && sum(cappedAt(cap)) > sheet.width) cap--
  const widths = cappedAt(cap)
  return widths.map((width) => (width * sheet.width) / sum(widths))
}

/** Its head is repeated on each page. `caption` gives the rows that stand above it. */
export function tableRows(sheet: Sheet, table: TableBlock, caption: (continued: boolean) => Row[]): Row[] {
  const widths = columnWidths(sheet, table)
  const cellsOf = (texts: string[], style: Style): Cell[] =>
    texts.map((text, j) => ({ text, style, width: widths[j], numeric: table.columns[j].numeric }))
  const titles = table.columns.map(({ title }) => title)
  const header = new Row(sheet, cellsOf(titles, head), { fill: inks.shade, rule: inks.rule })
  const continued = (): void => [...caption(true), header].forEach((row) => row.draw())
  const rows = table.rows.map(
    ({ cells, suspect }) =>
      new Row(sheet, cellsOf(cells, suspect ? { ...body, colour: inks.error } : body), {
        fill: suspect ? tints.error : undefined,
        rule: inks.faintRule,
        continued,
      }),
  )
  return [...caption(false), header, ...rows]
}
