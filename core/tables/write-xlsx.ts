import { strToU8, zipSync } from 'fflate'
import { refuse } from '../common/problems'
import { MAX_COLUMNS } from './limits'
import type { CsvColumn } from './write'

const MAX_SHEET_ROWS = 1_048_576
const SCHEMAS = 'http://schemas.openxmlformats.org'
const MAIN = `xmlns="${SCHEMAS}/spreadsheetml/2006/main"`
const RELATIONS = `${SCHEMAS}/officeDocument/2006/relationships`
const TYPE = 'application/vnd.openxmlformats-officedocument.spreadsheetml'

/** A workbook of one sheet. Text is stored as text, so a spreadsheet never runs it, and numbers keep every digit. */
export function writeXlsx(columns: readonly CsvColumn[], sheet = 'Table'): Uint8Array {
  const length = columns.reduce((longest, { values }) => Math.max(longest, values.length), 0)
  if (length >= MAX_SHEET_ROWS || columns.length > MAX_COLUMNS)
    refuse(
      [],
      `A sheet holds ${MAX_SHEET_ROWS} rows and ${MAX_COLUMNS} columns, and this table is larger. Save it as CSV.`,
    )
  const letters = columns.map((_, j) => lettersOf(j))
  const row = (number: number, values: (number | string | undefined)[]): string =>
    `<row r="${number}">${values.map((value, j) => cell(letters[j] + number, value)).join('')}</row>`
  const header = row(
    1,
    columns.map(({ name, unit }) => (unit ? `${name} [${unit}]` : name)),
  )
  const rows = Array.from({ length }, (_, i) =>
    row(
      i + 2,
      columns.map(({ values }) => values[i]),
    ),
  )
  const title =
    sheet
      .replace(/[\\/?*[\]:]/g, ' ')
      .slice(0, 31)
      .replace(/^['\s]+|['\s]+$/g, '') || 'Table'
  const relation = (type: string, target: string): string =>
    `<Relationships xmlns="${SCHEMAS}/package/2006/relationships"><Relationship Id="rId1" Type="${RELATIONS}/${type}" Target="${target}"/></Relationships>`
  const parts = {
    '[Content_Types].xml':
      `<Types xmlns="${SCHEMAS}/package/2006/content-types">` +
      '<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>' +
      `<Override PartName="/xl/workbook.xml" ContentType="${TYPE}.sheet.main+xml"/>` +
      `<Override PartName="/xl/worksheets/sheet1.xml" ContentType="${TYPE}.worksheet+xml"/></Types>`,
    '_rels/.rels': relation('officeDocument', 'xl/workbook.xml'),
    'xl/_rels/workbook.xml.rels': relation('worksheet', 'worksheets/sheet1.xml'),
    'xl/workbook.xml': `<workbook ${MAIN} xmlns:r="${RELATIONS}"><sheets><sheet name="${escaped(title)}" sheetId="1" r:id="rId1"/></sheets></workbook>`,
    'xl/worksheets/sheet1.xml':
      `<worksheet ${MAIN}><sheetViews><sheetView workbookViewId="0">` +
      '<pane ySplit="1" topLeftCell="A2" activePane="bottomLeft" state="frozen"/></sheetView></sheetViews>' +
      `<sheetFormatPr defaultColWidth="18" defaultRowHeight="15"/><sheetData>${header}${rows.join('')}</sheetData></worksheet>`,
  }
  const declaration = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n'
  const files = Object.entries(parts).map(([path, xml]) => [path, strToU8(declaration + xml)] as const)
  return zipSync(Object.fromEntries(files), { level: 3, mtime: '2000-01-01' })
}

function lettersOf(column: number): string {
  return (column >= 26 ? lettersOf(Math.floor(column / 26) - 1) : '') + String.fromCharCode(65 + (column % 26))
}

function cell(place: string, value: number | string | undefined): string {
  if (typeof value === 'string')
    return `<c r="${place}" t="inlineStr"><is><t xml:space="preserve">${escaped(value.slice(0, 32767))}</t></is></c>`
  return Number.isFinite(value) ? `<c r="${place}"><v>${value}</v></c>` : ''
}

/** XML cannot hold control characters, for which workbooks have `_x001F_`. */
function escaped(text: string): string {
  const coded = (character: string): string =>
    `_x${character.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}_`
  return text
    .replace(/_(?=x[\da-f]{4}_)|[^\t\n -\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/giu, coded)
    .replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`)
}
