import Papa from 'papaparse'
import { decodeText } from '../../common/encoding'
import { InputError, refuse } from '../../common/problems'
import { quote } from '../../expr/display'
import { fromUnit } from '../../expr/units'
import { isNumber, toNumber } from '../../tables/numbers'
import type { TrackSession } from './session'
import type { Reading } from './types'

interface Header {
  delimiter: string
  width: number
  /** Of the time, then of each column. */
  places: number[]
  units: string[]
}

/** In order of precedence: a comma beside any of the first three is a decimal mark. */
const delimiters = ['\t', ';', '|', ',', ' ']
const longestLine = 1 << 16
const mostLinesOfPreamble = 200
const isoTime = /^\d{4}-\d\d-\d\d[T ]\d\d:\d\d(:\d\d(\.\d+)?)?(Z|[-+]\d\d:?\d\d)?$/
const [lineFeed, carriageReturn] = [10, 13]

function cellsOf(line: string, delimiter: string): string[] {
  if (delimiter === ' ') return line.trim().split(/\s+(?!\[)/)
  const cells = line.includes('"') ? (Papa.parse<string[]>(line, { delimiter }).data[0] ?? []) : line.split(delimiter)
  return cells.map((cell) => cell.trim())
}

/** The unit in a heading of this name: `x`, `x [mm]` or `x (mm)`. Nothing for another heading. */
function unitIn(heading: string, name: string): string | undefined {
  if (!heading.startsWith(name)) return undefined
  const [isOwn, square, round] =
    /^\s*(?:\[(.*)\]|\((.*)\))?$/.exec(heading.slice(name.length))?.map((part, i) => (i ? part : 'yes')) ?? []
  return isOwn && (square ?? round ?? '').trim().replace(/^-$/, '')
}

/** Delimited text as a source of readings. It takes bytes as they come, and holds back a line that has no end yet. */
export class LineFeed {
  private header?: Header
  private rest: Uint8Array = new Uint8Array()
  private isOverlong = false
  private endedInReturn = false
  private line = 0
  /** The calendar time of t = 0, in milliseconds. */
  private epoch?: number
  private first?: Reading
  private latest = -Infinity
  private phase: 'reading' | 'reopened' | 'repeating' = 'reading'
  /** Set once a header has been read, after which no fault of a file ends the tracking. */
  private hasBegun = false

  constructor(
    private readonly name: string,
    private readonly session: TrackSession,
  ) {}

  async push(chunk: Uint8Array): Promise<void> {
    const bytes = new Uint8Array(this.rest.length + chunk.length)
    bytes.set(this.rest)
    bytes.set(chunk, this.rest.length)
    let start = 0
    for (let at = this.rest.length; at < bytes.length; at++) {
      const isSecondHalf = this.endedInReturn && bytes[at] === lineFeed
      this.endedInReturn = bytes[at] === carriageReturn
      if (!this.endedInReturn && bytes[at] !== lineFeed) continue
      if (!isSecondHalf) await this.take(bytes.subarray(start, at))
      start = at + 1
    }
    this.isOverlong ||= bytes.length - start > longestLine
    this.rest = this.isOverlong ? new Uint8Array() : bytes.slice(start)
  }

  /** The source has closed, so a last line is whole even without its end. */
  async end(): Promise<void> {
    if (this.rest.length || this.isOverlong) await this.push(Uint8Array.of(lineFeed))
    if (!this.hasBegun) this.refuseHeader('')
  }

  /** What follows is the start of another file. */
  reopen(): void {
    this.rest = new Uint8Array()
    this.isOverlong = this.endedInReturn = false
    this.line = 0
    this.phase = 'reopened'
  }

  private place(): () => string {
    const { name, line } = this
    return () => `${name}, line ${line}`
  }

  private leaveOut(why: string): void {
    if (this.header && this.phase !== 'repeating')
      this.session.listener.notice({ kind: 'row', message: `${this.place()()}: ${why} The row is left out.` })
  }

  private async take(bytes: Uint8Array): Promise<void> {
    this.line++
    const isOverlong = this.isOverlong || bytes.length > longestLine
    this.isOverlong = false
    const text = isOverlong ? undefined : this.decode(bytes)
    if (text === undefined && !this.hasBegun)
      refuse([], `${this.name} is not text in UTF-8 or Windows-1252, with one reading to a line.`)
    if (text === undefined) return this.leaveOut(isOverlong ? 'it is too long.' : 'it is not text.')
    if (!text.trim()) return
    const reading = this.header && !text.startsWith('#') ? this.parse(text, this.header) : undefined
    if (typeof reading === 'object') return this.accept(reading)
    if (this.meetHeader(text.replace(/^#\s*/, '')) || text.startsWith('#')) return
    if (reading) return this.leaveOut(reading)
    const isData = delimiters.some((delimiter) => cellsOf(text, delimiter).filter(isNumber).length > 1)
    if (!this.hasBegun && ((isData && this.lastHeading) || this.line > mostLinesOfPreamble))
      this.refuseHeader(this.lastHeading)
    if (!this.hasBegun && isData && this.line === 1) this.refuseHeader('')
    if (!isData) this.lastHeading = text
  }

  /** The latest line of words before any header, which may be the one that was meant. */
  private lastHeading = ''

  private decode(bytes: Uint8Array): string | undefined {
    if (bytes.length < 512 && bytes.every((byte) => byte > 0 && byte < 128))
      return Reflect.apply(String.fromCharCode, null, bytes)
    try {
      return bytes.includes(0) ? undefined : decodeText(bytes, this.name)
    } catch (error) {
      if (error instanceof InputError) return undefined
      throw error
    }
  }

  private refuseHeader(found: string): never {
    const { time, columns } = this.session.wanted
    const names = [time, ...columns].map(({ name }) => quote(name)).join(', ')
    refuse(
      [],
      `${this.name} has no header that names ${names}.${found ? ` Its last line of words is ${quote(found)}.` : ''} Name the columns in a line above the readings.`,
    )
  }

  /** A logger that is restarted may write its header again, with other columns. */
  private meetHeader(text: string): boolean {
    const { wanted } = this.session
    const names = [wanted.time, ...wanted.columns].map(({ name }) => name)
    for (const delimiter of delimiters) {
      const cells = cellsOf(text, delimiter)
      const places = names.map((name) => cells.findIndex((cell) => unitIn(cell, name) !== undefined))
      if (places.includes(-1)) continue
      const units = places.map((place, i) => unitIn(cells[place], names[i]) ?? '')
      try {
        this.session.meet(units)
        this.header = { delimiter, width: cells.findLastIndex(Boolean) + 1, places, units }
      } catch (error) {
        if (!this.hasBegun || !(error instanceof InputError)) throw error
        this.suspend(error.problems[0].message)
      }
      return (this.hasBegun = true)
    }
    const headings = this.header && cellsOf(text, this.header.delimiter)
    const isOtherHeader = this.phase === 'reopened' && headings?.some((cell) => unitIn(cell, names[0]) !== undefined)
    if (isOtherHeader) this.suspend(`The header does not name all of ${names.map(quote).join(', ')}.`)
    return Boolean(isOtherHeader)
  }

  private suspend(why: string): void {
    this.header = undefined
    this.session.listener.notice({
      kind: 'file',
      message: `${this.place()()}: ${why} No rows are taken until a sound header comes.`,
    })
  }

  /** A reading, or why the line is none. */
  private parse(text: string, { delimiter, width, places, units }: Header): Reading | string {
    const cells = cellsOf(text, delimiter)
    const count = cells.length > width ? Math.max(cells.findLastIndex(Boolean) + 1, width) : cells.length
    if (count !== width) return `it has ${count} ${count === 1 ? 'cell' : 'cells'}, and the header has ${width}.`
    const values = new Float64Array(places.length - 1)
    let time = NaN
    for (let i = 0; i < places.length; i++) {
      const cell = cells[places[i]]
      const value = isNumber(cell) ? fromUnit(toNumber(cell), units[i]) : i ? NaN : this.calendarTime(cell)
      if (!Number.isFinite(value)) {
        const { name } = i ? this.session.wanted.columns[i - 1] : this.session.wanted.time
        return `the column ${quote(name)} ${cell ? `holds ${quote(cell)}, which is no number` : 'is empty'}.`
      }
      if (i) values[i - 1] = value
      else time = value
    }
    return { time, values }
  }

  /** Seconds since the first such time. One without a zone is taken as it is written, with no summer time. */
  private calendarTime(cell: string): number {
    const parts = isoTime.exec(cell)
    const moment = parts ? Date.parse(cell.replace(' ', 'T') + (parts[3] ? '' : 'Z')) : NaN
    if (!Number.isNaN(moment)) this.epoch ??= moment
    return (moment - (this.epoch ?? NaN)) / 1000
  }

  /** A new file goes on from the old, or repeats it, or holds another record. */
  private async accept(reading: Reading): Promise<void> {
    const { first } = this
    const { tracker } = this.session
    if (this.phase === 'reopened' && first && reading.time <= this.latest) {
      const isSame = reading.time === first.time && reading.values.every((value, i) => value === first.values[i])
      // A logger that keeps only its latest rows begins later than before.
      this.phase = isSame || reading.time > first.time ? 'repeating' : 'reading'
      if (this.phase === 'reading') {
        await tracker.restart(`${this.name} holds another record. Tracking starts afresh, from the initial state.`)
        this.first = undefined
      }
    }
    if (this.phase === 'repeating' && reading.time <= this.latest) return
    this.phase = 'reading'
    this.first ??= reading
    this.latest = reading.time
    await tracker.add(reading, this.place())
  }
}
