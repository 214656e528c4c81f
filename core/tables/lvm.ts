import { refuse } from '../common/problems'
import { impliedColumn, readColumns } from './columns'
import { type Lines, textGrid } from './delimited'
import { type Grid, widthOf } from './grid'
import { type Heading, splitHeaders } from './headings'
import { chooseTable } from './layout'
import { MAX_TABLES } from './limits'
import { toNumber } from './numbers'
import type { ReadingOptions } from './options'
import type { Column, Table } from './table'
import { readTimes } from './times'

/** Readings under one header of LabVIEW's, whose settings each have a cell for every column. */
interface Segment {
  settings: Map<string, string[]>
  names: string[]
  rows: number[]
}

export function isLvm(lines: Lines): boolean {
  return lines.length > 0 && lines.at(0).startsWith('LabVIEW Measurement')
}

export function readLvm(lines: Lines, options: ReadingOptions): Table {
  const separator = options.separator ?? (lines.at(0).startsWith('LabVIEW Measurement,') ? ',' : 'tab')
  const grid = textGrid(lines, separator)
  const groups = new Map<string, Segment[]>()
  for (const segment of segmentsOf(grid)) {
    const key = segment.names.filter((name) => !/^(X_Value|Comment|)$/.test(name)).join(', ')
    if (!groups.get(key)?.push(segment)) groups.set(key, [segment])
    if (groups.size > MAX_TABLES) refuse([], `${grid.name} holds over ${MAX_TABLES} sets of channels. Save fewer.`)
  }
  if (!groups.size) refuse([], `${grid.name} is a LabVIEW file with no readings under a row "X_Value".`)
  const rowsOf = (group: Segment[]): number[] => group.flatMap(({ rows }) => rows)
  const index = chooseTable(
    grid.name,
    [...groups.values()].map((group) => rowsOf(group).length),
    options.table,
  )
  const segments = [...groups.values()][index]
  const [{ settings }] = segments
  const rows = Int32Array.from(rowsOf(segments))
  const usualMark = settings.get('Decimal_Separator')?.[1] === ',' ? ',' : '.'
  const { decimal, ...read } = readColumns({ grid, rows, headings: headingsOf(segments[0]), usualMark }, options)
  if (!read.columns.some(({ name }) => name === 'X_Value')) read.columns.unshift(...impliedAxes(segments))
  if (groups.size > 1 && !options.table)
    read.notes.push(`The file has ${groups.size} sets of channels, and the largest was read. "table" chooses another.`)
  return {
    ...read,
    textColumns: read.textColumns.filter((name) => name !== 'X_Value'),
    name: grid.name,
    rows: rows.length,
    lines: rows.map((row) => row + 1),
    reading: {
      format: 'lvm',
      separator,
      decimal,
      ...(groups.size > 1 && { table: index + 1, tables: [...groups.keys()] }),
    },
  }
}

function segmentsOf(grid: Grid): Segment[] {
  const segments: Segment[] = []
  let settings = new Map<string, string[]>()
  let open: Segment | undefined
  let isSpecial = false
  for (let row = 0; row < grid.length; row++) {
    const cells = grid.cells(row)
    if (/^\*{3}(Start|End)_Special/.test(cells[0])) isSpecial = cells[0].includes('Start')
    else if (isSpecial || !widthOf(cells)) continue
    else if (cells[0] === 'X_Value') segments.push((open = { settings, names: cells, rows: [] }))
    else if (open && !/^(?!NaN|Inf)[A-Z*]/.test(cells[0])) open.rows.push(row)
    else {
      if (open) settings = new Map(settings)
      open = undefined
      if (settings.size < 100) settings.set(cells[0], cells)
    }
  }
  return segments.filter(({ rows }) => rows.length)
}

/** With a column of x before each channel, a channel's settings may stand over either of the two. */
function settingOf({ settings, names }: Segment, key: string, column: number): string {
  const cells = settings.get(key) ?? []
  return cells[column] || (column > 1 && names[column - 1] === 'X_Value' ? cells[column - 1] : '') || ''
}

function axisUnit(segment: Segment, channel: number): string {
  const dimension = settingOf(segment, 'X_Dimension', channel) || 'Time'
  return (
    settingOf(segment, 'X_Unit_Label', channel) || (dimension === 'Time' ? 's' : dimension === 'Frequency' ? 'Hz' : '')
  )
}

function headingsOf(segment: Segment): Heading[] {
  const names = segment.names.includes('Comment') ? segment.names : [...segment.names, 'Comment']
  return splitHeaders(names).map((heading, j) => ({
    ...heading,
    unit: heading.name === 'X_Value' ? axisUnit(segment, j + 1) : heading.unit || settingOf(segment, 'Y_Unit_Label', j),
  }))
}

/** One axis for each different start and step among the channels. */
function impliedAxes(segments: Segment[]): Column[] {
  const [first] = segments
  const channels = new Map<string, number>()
  first.names.forEach((_, j) => {
    const key = String(['X0', 'Delta_X'].map((setting) => settingOf(first, setting, j)))
    if (j && settingOf(first, 'Delta_X', j) && !channels.has(key)) channels.set(key, j)
  })
  return [...channels.values()].map((j) => {
    const stamps = readTimes(
      segments.map((each) => `${settingOf(each, 'Date', j)} ${settingOf(each, 'Time', j)}`.trim()),
    )
    let next = -Infinity
    const values = segments.flatMap((segment, k) => {
      const [written, step] = ['X0', 'Delta_X'].map((key) => toNumber(settingOf(segment, key, j)))
      // A segment whose x starts afresh is placed by its time stamp, or else follows on.
      const stamped = written + ('values' in stamps ? stamps.values[k] : NaN)
      const start = [written, stamped].find((x) => x > next - step) ?? next
      next = start + segment.rows.length * step
      return segment.rows.map((_, i) => start + i * step)
    })
    const name = channels.size > 1 ? `X_Value of ${first.names[j]}` : 'X_Value'
    return impliedColumn(name, axisUnit(first, j), Float64Array.from(values))
  })
}
