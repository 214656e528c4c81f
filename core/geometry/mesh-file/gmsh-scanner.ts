import { decodeText } from '../../common/encoding'
import { refuse } from '../../common/problems'
import { excerpt, parseDecimal } from '../notes'

const [NEWLINE, SPACE, DOLLAR, ZERO] = [10, 32, 36, 48]

const LONGEST_WORD = 100

/** Reads the numbers of a Gmsh file, which are text or binary by turns. */
export class Scanner {
  /** The section being read, for messages. */
  section = ''
  /** Set for a binary file. */
  layout: { littleEndian: boolean; sizeBytes: number } | undefined
  private offset = 0
  private readonly view: DataView

  constructor(private readonly bytes: Uint8Array) {
    this.view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length)
  }

  fail(message: string): never {
    let line = 1
    for (let i = 0; i < this.offset - 1; i++) if (this.bytes[i] === NEWLINE) line++
    const place = this.layout ? `Byte ${this.offset}` : `Line ${line}`
    refuse([], `${place}${this.section && `, in $${this.section}`}: ${message}`)
  }

  atEnd(): boolean {
    while (this.bytes[this.offset] <= SPACE) this.offset++
    return this.offset >= this.bytes.length
  }

  /** Up to the end of the line, which is passed. */
  restOfLine(): string {
    const found = this.bytes.indexOf(NEWLINE, this.offset)
    const end = found < 0 ? this.bytes.length : found
    const line = this.bytes.subarray(this.offset, Math.min(end, this.offset + 1000))
    this.offset = end + 1
    return line.includes(0) ? '' : decodeText(line, 'The file').trim()
  }

  word(): string {
    if (this.atEnd()) this.cutShort()
    let word = ''
    while (this.bytes[this.offset] > SPACE && word.length < LONGEST_WORD) {
      word += String.fromCharCode(this.bytes[this.offset++])
    }
    return word
  }

  /** A whole number that is text even in a binary file. */
  textInteger(): number {
    this.atEnd()
    const first = this.offset
    let value = 0
    for (let digit; (digit = this.bytes[this.offset] - ZERO) >= 0 && digit <= 9; this.offset++)
      value = 10 * value + digit
    if (this.bytes[this.offset] <= SPACE && value <= Number.MAX_SAFE_INTEGER) return value
    this.offset = first
    const other = this.textReal()
    return Number.isSafeInteger(other) ? other : this.fail(`${other} stands where a whole number belongs.`)
  }

  integer(): number {
    return this.layout ? this.view.getInt32(this.take(4), this.layout.littleEndian) : this.textInteger()
  }

  /** What Gmsh 4 stores as a `size_t`. */
  size(): number {
    if (this.layout?.sizeBytes !== 8) return this.integer()
    return Number(this.view.getBigUint64(this.take(8), this.layout.littleEndian))
  }

  real(): number {
    return this.layout ? this.view.getFloat64(this.take(8), this.layout.littleEndian) : this.textReal()
  }

  /** Passes a count that the rest of the file could hold. */
  count(count: number): number {
    if (count >= 0 && count <= this.bytes.length - this.offset) return count
    return this.fail(`the count ${count} does not fit the file, which is cut short or damaged. Export it again.`)
  }

  list(count: number, read: () => number): number[] {
    const items: number[] = []
    for (let left = this.count(count); left > 0; left--) items.push(read())
    return items
  }

  closeSection(): void {
    const word = this.word()
    if (word !== `$End${this.section}`) {
      this.fail(`"${excerpt(word)}" stands where the section should end, so its count is wrong. Export the file again.`)
    }
  }

  skipSection(): void {
    const closing = `$End${this.section}`
    while ((this.offset = this.bytes.indexOf(DOLLAR, this.offset)) >= 0) if (this.word() === closing) return
    this.offset = this.bytes.length
    this.cutShort()
  }

  private textReal(): number {
    const word = this.word()
    const value = parseDecimal(word)
    if (!Number.isNaN(value)) return value
    const cause = word.startsWith('$') ? 'The section holds less than its count says.' : 'The file is damaged.'
    return this.fail(`"${excerpt(word)}" stands where a number belongs. ${cause}`)
  }

  private take(length: number): number {
    if (this.offset + length > this.bytes.length) this.cutShort()
    return (this.offset += length) - length
  }

  private cutShort(): never {
    this.fail('the file is cut short. Export or copy it again.')
  }
}
