import { decodeText } from '../../common/encoding'
import { refuse } from '../../common/problems'
import { MAX_COORDINATE } from '../limits'
import { excerpt, parseDecimal } from '../notes'
import type { Point } from '../types'

/** A tag with the code 0, and the tags that follow it up to the next such. */
export class Entity {
  readonly codes: number[] = []
  readonly values: string[] = []
  /** The vertices of a POLYLINE. */
  readonly children: Entity[] = []

  /** `place` is a line or a byte of the file. */
  constructor(
    readonly type: string,
    private readonly place: string,
  ) {}

  fail(message: string): never {
    refuse([], `${this.place}, in the ${excerpt(this.type)}: ${message}`)
  }

  text(code: number): string | undefined {
    return this.values[this.codes.indexOf(code)]
  }

  numberAt(index: number): number {
    // Some exporters write a decimal comma; a value stands alone on its line, so it can mean nothing else.
    const value = parseDecimal(this.values[index].replace(',', '.'))
    if (Math.abs(value) < MAX_COORDINATE) return value
    return this.fail(`"${excerpt(this.values[index])}" is not a usable number (group code ${this.codes[index]}).`)
  }

  /** Without a fallback, the value must be there. */
  number(code: number, fallback?: number): number {
    const index = this.codes.indexOf(code)
    return index >= 0 ? this.numberAt(index) : (fallback ?? this.fail(`the group code ${code} is missing.`))
  }

  numbers(code: number): number[] {
    return this.codes.flatMap((other, index) => (other === code ? [this.numberAt(index)] : []))
  }

  point(code: number, fallback?: number): Point {
    return [this.number(code, fallback), this.number(code + 10, fallback)]
  }

  points(code: number): Point[] {
    const [xs, ys] = [this.numbers(code), this.numbers(code + 10)]
    if (xs.length !== ys.length) this.fail('a point lacks one of its coordinates.')
    return xs.map((x, k) => [x, ys[k]])
  }

  hasFlag(bits: number): boolean {
    return (this.number(70, 0) & bits) !== 0
  }
}

type Tag = [code: number, value: string, place: number]

const BINARY_MARK = 'AutoCAD Binary DXF\r\n\x1a\0'

export function* readEntities(bytes: Uint8Array): Generator<Entity> {
  const opening = String.fromCharCode(...bytes.subarray(0, BINARY_MARK.length))
  if (/^AC\d{4}/.test(opening)) refuse([], 'The file is a DWG drawing. Save it as DXF.')
  const isBinary = opening === BINARY_MARK
  let entity: Entity | undefined
  for (const [code, value, place] of isBinary ? binaryTags(bytes) : textTags(decodeText(bytes, 'The drawing'))) {
    if (code === 0) {
      if (entity) yield entity
      entity = new Entity(value.toUpperCase(), `${isBinary ? 'Byte' : 'Line'} ${place}`)
      if (entity.type === 'EOF') return
    } else {
      entity?.codes.push(code)
      entity?.values.push(value)
    }
  }
  if (entity) yield entity
}

function* textTags(text: string): Generator<Tag> {
  const lines = text.trimEnd().split(/\r*\n|\r/)
  for (let i = 0; i + 1 < lines.length;) {
    const code = lines[i++].trim()
    if (!code) continue
    if (!/^-?\d{1,4}$/.test(code)) {
      refuse([], `Line ${i}: "${excerpt(code)}" stands where a group code belongs. The file is damaged, or is not DXF.`)
    }
    yield [Number(code), unescaped(lines[i++].trim()), i]
  }
}

/** Older files write other alphabets as \U+00E9. */
const unescaped = (value: string): string =>
  value.replace(/\\U\+([0-9a-f]{4})/gi, (_, hex: string) => String.fromCharCode(parseInt(hex, 16)))

/** The ranges of group codes whose binary values have a fixed form. All others are text. */
const BINARY_FORMS = {
  real: [
    [10, 59],
    [110, 149],
    [210, 239],
    [460, 469],
    [1010, 1059],
  ],
  short: [
    [60, 79],
    [170, 179],
    [270, 289],
    [370, 389],
    [400, 409],
    [1060, 1070],
  ],
  long: [
    [90, 99],
    [420, 429],
    [440, 459],
    [1071, 1071],
  ],
  huge: [[160, 169]],
  flag: [[290, 299]],
  chunk: [
    [310, 319],
    [1004, 1004],
  ],
}

function* binaryTags(bytes: Uint8Array): Generator<Tag> {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length)
  let offset = BINARY_MARK.length
  const take = (length: number): number => {
    if (length < 0 || offset + length > bytes.length) refuse([], 'The drawing is cut short. Export or copy it again.')
    return (offset += length) - length
  }
  const readValue = (code: number): string | number => {
    const is = (ranges: number[][]): boolean => ranges.some(([first, last]) => code >= first && code <= last)
    if (is(BINARY_FORMS.real)) return view.getFloat64(take(8), true)
    if (is(BINARY_FORMS.short)) return view.getInt16(take(2), true)
    if (is(BINARY_FORMS.long)) return view.getInt32(take(4), true)
    if (is(BINARY_FORMS.huge)) return Number(view.getBigInt64(take(8), true))
    if (is(BINARY_FORMS.flag)) return bytes[take(1)]
    if (is(BINARY_FORMS.chunk)) return take(bytes[take(1)])
    const first = take(bytes.indexOf(0, offset) - offset)
    return unescaped(decodeText(bytes.subarray(first, take(1)), 'The drawing'))
  }
  // Up to release 12 a code takes one byte, and 255 announces a longer one.
  const isOld = bytes[offset + 1] !== 0
  while (offset < bytes.length) {
    const place = offset
    const small = isOld ? bytes[take(1)] : 255
    const code = small === 255 ? view.getInt16(take(2), true) : small
    yield [code, String(readValue(code)), place]
  }
}
