import { toBytes } from 'pdfkit/output'
import drawSvg from 'svg-to-pdfkit'
import type { WrittenReport } from '../../../host/api/report'
import { figureWidth, signatureHeads, type Block, type FigureBlock, type Report, type TableBlock } from '../blocks'
import { inks, tints } from '../paper'
import { Row, tableRows, type Cell } from './grid'
import { lineHeight, Sheet, type Style } from './sheet'

const prose: Style = { size: 9.2 }
const small: Style = { size: 8.2 }
const margin: Style = { size: 7.2, colour: inks.muted }
const heading: Style = { size: 12.5, bold: true }
const gap = 10

/** A block that is ready to be drawn, and the room that it needs to start on a page. */
interface Piece {
  need: number
  draw(): void
}

const heightOf = (rows: Row[]): number => rows.reduce((sum, { need }) => sum + need, 0)

/** The first `kept` rows stay together. */
const pieceOf = (rows: Row[], kept = 1): Piece => ({
  need: heightOf(rows.slice(0, kept)),
  draw: () => rows.forEach((row) => row.draw()),
})

function captionRows(sheet: Sheet, { caption, stamp, note }: TableBlock | FigureBlock, continued = false): Row[] {
  const stampStyle = { ...small, bold: true, colour: inks[stamp?.severity ?? 'text'] }
  const stampText = stamp?.text.toUpperCase() ?? ''
  const width = Math.min(sheet.measure(stampText, stampStyle) + 8, sheet.width / 2)
  const title: Cell[] = [
    {
      text: continued ? `${caption}, continued` : caption,
      style: { ...small, bold: true },
      width: sheet.width - width,
    },
    { text: stampText, style: stampStyle, width, numeric: true },
  ]
  const remark =
    note && !continued ? [[{ text: note, style: { ...small, colour: inks.muted }, width: sheet.width }]] : []
  return [title, ...remark].map((cells) => new Row(sheet, cells, { padding: [1.5, 0] }))
}

function figurePiece(sheet: Sheet, figure: FigureBlock): Piece {
  const height = Math.min((figure.height * sheet.width) / figureWidth, 600)
  const caption = pieceOf(captionRows(sheet, figure), 2)
  // The converter knows no `paint-order`, so the halo of a label would cover its letters.
  const svg = figure.svg.replace(
    /<text\b([^>]*)>/g,
    (_, rest: string) => `<text stroke="none"${rest.replace(/ stroke="[^"]*"/, '')}>`,
  )
  return {
    need: height + caption.need,
    draw() {
      drawSvg(sheet.pdf, svg.replace(/font-weight(="|: ?)[6-9]00/g, 'font-weight$1bold'), sheet.left, sheet.y, {
        width: sheet.width,
        height,
        preserveAspectRatio: 'xMidYMid meet',
        fontCallback: (_, bold) => (bold ? 'bold' : 'regular'),
        warningCallback: () => {},
      })
      sheet.y += height
      caption.draw()
    },
  }
}

function pieceFor(sheet: Sheet, block: Block): Piece {
  const pair = (label: Cell, text: string): Cell[] => [label, { text, style: small, width: sheet.width - label.width }]
  switch (block.type) {
    case 'text':
      return { need: 2 * lineHeight(prose), draw: () => sheet.paragraph(block.text, prose) }
    case 'facts': {
      const style = { ...small, colour: inks.muted }
      const width = Math.min(Math.max(90, ...block.facts.map(([label]) => sheet.measure(label, style) + 14)), 200)
      return pieceOf(
        block.facts.map(
          ([label, text]) => new Row(sheet, pair({ text: label, style, width }, text), { padding: [1, 0] }),
        ),
        4,
      )
    }
    case 'caveat': {
      const label = { text: block.label, style: { ...small, bold: true, colour: inks[block.severity] }, width: 90 }
      return pieceOf([new Row(sheet, pair(label, block.text), { fill: tints[block.severity], padding: [4, 6] })])
    }
    case 'signatures': {
      const cells = (texts: string[], bold = false): Cell[] =>
        [0.15, 0.33, 0.2, 0.32].map((share, j) => ({
          text: texts[j] ?? '',
          style: { ...small, bold },
          width: share * sheet.width,
        }))
      const rows = block.roles.map((role) => new Row(sheet, cells(role), { rule: inks.rule, padding: [10, 4] }))
      return pieceOf([new Row(sheet, cells(signatureHeads, true), { fill: inks.shade, rule: inks.rule }), ...rows], 9)
    }
    case 'table': {
      const rows = tableRows(sheet, block, (continued) => captionRows(sheet, block, continued))
      return pieceOf(rows, heightOf(rows) < 160 ? rows.length : 5)
    }
    case 'figure':
      return figurePiece(sheet, block)
  }
}

function place(sheet: Sheet, blocks: Block[], before?: Piece): void {
  blocks.forEach((block, i) => {
    const piece = pieceFor(sheet, block)
    const lead = i ? undefined : before
    sheet.need(piece.need + (lead?.need ?? 0))
    lead?.draw()
    piece.draw()
    sheet.y += block.type === 'caveat' && blocks[i + 1]?.type === 'caveat' ? 3 : gap
  })
}

function titleBlock(sheet: Sheet, { title, facts, alerts }: Report): void {
  sheet.paragraph('ANALYSIS REPORT', { ...small, colour: inks.muted })
  sheet.y += 3
  sheet.paragraph(title, { size: 20, bold: true })
  sheet.y += 3
  sheet.rule(inks.text, 1.5)
  sheet.y += 8
  place(sheet, [{ type: 'facts', facts }, ...alerts])
}

const firstLine = (sheet: Sheet, text: string, style: Style, width: number): string => {
  const [first, second] = sheet.wrap(text, style, width)
  return second === undefined ? first : `${first}…`
}

/** Lists the sections, and gives what writes their pages in once those are known. */
function contents(sheet: Sheet, { sections }: Report): (pages: number[]) => void {
  sheet.rule(inks.rule)
  sheet.y += 8
  const places = sections.map(({ title }, i) => {
    sheet.need(lineHeight(small))
    const { page, y } = sheet
    sheet.write(firstLine(sheet, title, small, sheet.width - 40), sheet.left, y, small)
    sheet.pdf.goTo(sheet.left, y, sheet.width, lineHeight(small), `section-${i + 1}`)
    sheet.y += lineHeight(small) + 2
    sheet.rule(inks.shade, 0.5, sheet.y - 2)
    return { page, y }
  })
  return (pages) =>
    places.forEach(({ page, y }, i) => {
      sheet.pdf.switchToPage(page - 1)
      sheet.write(String(pages[i]), sheet.left + sheet.width, y, small, 1)
    })
}

function margins(sheet: Sheet, { title, footer, stamp }: Report): void {
  const [right, below] = [sheet.left + sheet.width, sheet.bottom + 18]
  const alarm = { ...margin, bold: true, colour: inks.error }
  for (let page = 1; page <= sheet.page; page++) {
    sheet.pdf.switchToPage(page - 1)
    if (page > 1) sheet.write(firstLine(sheet, title, margin, 0.4 * sheet.width), sheet.left, 34, margin)
    sheet.write(firstLine(sheet, stamp.toUpperCase(), alarm, 0.55 * sheet.width), right, 34, alarm, 1)
    sheet.rule(inks.faintRule, 0.5, below - 5)
    sheet.write(footer, sheet.left, below, margin)
    sheet.write(`Page ${page} of ${sheet.page}`, right, below, margin, 1)
  }
}

export async function pdfOf(report: Report): Promise<WrittenReport> {
  const sheet = new Sheet(report)
  const bytes = toBytes(sheet.pdf)
  titleBlock(sheet, report)
  const numberContents = contents(sheet, report)
  const pages: number[] = []
  for (const { title, blocks } of report.sections) {
    sheet.y += gap
    place(sheet, blocks, {
      need: sheet.wrap(title, heading, sheet.width).length * lineHeight(heading) + gap,
      draw() {
        pages.push(sheet.page)
        sheet.pdf.outline.addItem(title)
        sheet.pdf.addNamedDestination(`section-${pages.length}`, 'XYZ', 0, sheet.y - gap, 0)
        sheet.paragraph(title, heading)
        sheet.rule(inks.rule)
        sheet.y += 8
      },
    })
  }
  numberContents(pages)
  margins(sheet, report)
  const missing = sheet.missingCharacters().slice(0, 20).join(' ')
  sheet.pdf.end()
  const warnings = missing ? [`The PDF's font lacks these characters, which an HTML report shows: ${missing}`] : []
  return { bytes: await bytes, warnings }
}
