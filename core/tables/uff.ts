import { decodeText } from '../common/encoding'
import { refuse } from '../common/problems'
import { tidyUnit } from './headings'
import { chooseTable } from './layout'
import { checkSize, MAX_COLUMNS } from './limits'
import { toNumber } from './numbers'
import type { ReadingOptions } from './options'
import type { Column, Table } from './table'

/** A dataset 58: one function, real or complex. */
interface Trace {
  title: string
  abscissa: Column
  ordinates: Column[]
}

const HEADER_LINES = 11
/** Fortran's fields may touch, so numbers are found by their form. */
const FIELD = /[-+]?(?:\d+\.?\d*|\.\d+)(?:[ED][-+]?\d+)?|nan/gi

export function isUff(bytes: Uint8Array): boolean {
  const start = String.fromCharCode(...bytes.subarray(0, 400))
  return /^(?:\xef\xbb\xbf)?\s* {4}-1 *[\r\n]+ {2,5}\d{2,4}(?:b .*| *)[\r\n]/.test(start) && /[a-z]/i.test(start)
}

class Cursor {
  at = 0
  readonly bytes: Uint8Array
  readonly name: string
  private readonly lineEnd: number

  constructor(bytes: Uint8Array, name: string) {
    this.bytes = bytes
    this.name = name
    this.lineEnd = bytes.subarray(0, 200).includes(10) ? 10 : 13
  }

  get ended(): boolean {
    return this.at >= this.bytes.length
  }

  line(): string {
    const found = this.bytes.indexOf(this.lineEnd, this.at)
    const line = this.bytes.subarray(this.at, found < 0 ? undefined : found)
    this.at += line.length + 1
    return line.length > 400 || line.includes(0)
      ? ''
      : line.some((byte) => byte > 127)
        ? decodeText(line, this.name)
        : String.fromCharCode(...line)
  }
}

const isDelimiter = (line: string): boolean => line.trim() === '-1' && line.trimEnd().length <= 6

/** Functions on the same abscissa make one table. */
export function readUff(bytes: Uint8Array, name: string, options: ReadingOptions): Table {
  const cursor = new Cursor(bytes, name)
  const groups = new Map<string, Trace[]>()
  const notes: string[] = []
  let [count, cells] = [0, 0]
  while (!cursor.ended) {
    const opening = cursor.line()
    if (!opening.trim() || isDelimiter(opening)) continue
    const [type, ...binary] = opening.trim().split(/\s+/)
    if (type === '58' || type === '58b') {
      const trace = readTrace(cursor, ++count, type === '58b' ? binary.map(Number) : undefined)
      const { values, unit } = trace.abscissa
      checkSize(name, 0, (cells += values.length * (1 + trace.ordinates.length)))
      if (count > MAX_COLUMNS) refuse([], `${name} holds over ${MAX_COLUMNS} functions. Export fewer.`)
      const key = String([unit, values.length, values[0], values.reduce((sum, x, i) => sum + x * (i + 1), 0)])
      if (!groups.get(key)?.push(trace)) groups.set(key, [trace])
    } else if (type === '164' && !/^\s*1(?!\d)/.test(cursor.line()))
      notes.push(
        'The file declares units other than SI. Its numbers are read as they stand, in the units of their labels.',
      )
    while (!cursor.ended && !isDelimiter(cursor.line()));
  }
  if (!count) refuse([], `${name} is a universal file without a dataset 58, which holds measured functions.`)
  const tables = [...groups.values()]
  const index = chooseTable(
    name,
    tables.map((traces) => traces.length * traces[0].abscissa.values.length),
    options.table,
  )
  const traces = tables[index]
  if (tables.length > 1 && !options.table)
    notes.push(
      `The file has functions on ${tables.length} abscissae, and the largest set was read. "table" chooses another.`,
    )
  const { length } = traces[0].abscissa.values
  const labels = tables.map((each) =>
    each
      .map(({ title }) => title)
      .join(', ')
      .slice(0, 80),
  )
  return {
    name,
    rows: length,
    lines: new Int32Array(length).map((_, i) => i + 1),
    columns: [traces[0].abscissa, ...traces.flatMap(({ ordinates }) => ordinates)],
    textColumns: [],
    doubts: [],
    notes,
    reading: { format: 'uff', ...(tables.length > 1 && { table: index + 1, tables: labels }) },
  }
}

function readTrace(cursor: Cursor, number: number, binary?: number[]): Trace {
  const fail = (fault: string): never => refuse([], `${cursor.name}, function ${number}: ${fault}`)
  const header = Array.from({ length: HEADER_LINES }, () => cursor.line())
  const [type, count, spacing, start, step] = (header[6].match(FIELD) ?? []).map(toNumber)
  if (
    ![2, 4, 5, 6].includes(type) ||
    !Number.isInteger(count) ||
    count < 1 ||
    (spacing && !Number.isFinite(start + step))
  )
    fail('its seventh record does not give a type of data, a count and a spacing.')
  checkSize(cursor.name, count, 0)
  const parts = type > 4 ? 2 : 1
  const stride = parts + (spacing ? 0 : 1)
  const numbers = binary
    ? binaryNumbers(cursor, binary, count, stride, type === 4 || type === 6 ? 8 : 4, fail)
    : textNumbers(cursor, count * stride, fail)
  const taken = (offset: number): Float64Array =>
    new Float64Array(count).map((_, i) =>
      Number.isFinite(numbers[i * stride + offset]) ? numbers[i * stride + offset] : NaN,
    )
  const label = (text: string): string => text.trim().replace(/^NONE$/i, '')
  const [x, y, per] = [7, 8, 9].map((record) => ({
    name: label(header[record].slice(26, 46)),
    unit: label(header[record].slice(47, 67)),
  }))
  const column = (name: string, unit: string, values: Float64Array): Column => ({
    name,
    unit: tidyUnit(unit),
    written: { header: name, unit },
    values,
  })
  const title = label(header[0])
  const name = y.name || title || `function ${number}`
  const unit =
    y.unit && per.unit && !y.unit.endsWith(`/${per.unit}`)
      ? `${y.unit}/${/[*/]/.test(per.unit) ? `(${per.unit})` : per.unit}`
      : y.unit
  const abscissa = spacing ? new Float64Array(count).map((_, i) => start + i * step) : taken(0)
  return {
    title: title || name,
    abscissa: { ...column(x.name || 'x', x.unit, abscissa), ...(spacing ? { implied: true } : {}) },
    ordinates: (parts > 1 ? [`${name} real`, `${name} imaginary`] : [name]).map((each, k) =>
      column(each, unit, taken(stride - parts + k)),
    ),
  }
}

type Fail = (fault: string) => never

function textNumbers(cursor: Cursor, count: number, fail: Fail): Float64Array {
  const numbers = new Float64Array(count)
  let filled = 0
  while (filled < count) {
    const line = cursor.ended ? '-1' : cursor.line()
    if (isDelimiter(line)) fail(`it ends after ${filled} of its ${count} numbers.`)
    if (line.replace(FIELD, '').trim()) fail(`"${line.trim().slice(0, 40)}" is not a row of numbers.`)
    // The last line may be padded with zeros.
    for (const field of line.match(FIELD) ?? []) if (filled < count) numbers[filled++] = toNumber(field)
  }
  return numbers
}

function binaryNumbers(
  cursor: Cursor,
  [order, format, , length]: number[],
  count: number,
  stride: number,
  size: number,
  fail: Fail,
): Float64Array {
  if (format !== 2) fail('its numbers are not in IEEE format. Export it as text.')
  // Beside ordinates of double precision, a listed abscissa may be of either.
  const firstSize = length / count - (stride - 1) * size
  if (firstSize !== size && !(firstSize === 4 && stride > 1)) fail(`its ${length} bytes do not hold ${count} readings.`)
  if (cursor.at + length > cursor.bytes.length) fail('the file ends within its readings.')
  const view = new DataView(cursor.bytes.buffer, cursor.bytes.byteOffset + cursor.at, length)
  cursor.at += length
  let at = 0
  return new Float64Array(count * stride).map((_, i) => {
    const width = i % stride ? size : firstSize
    at += width
    return width === 4 ? view.getFloat32(at - 4, order === 1) : view.getFloat64(at - 8, order === 1)
  })
}
