import { unzipSync, zipSync } from 'fflate'
import { seededRandom } from '../../core/common/random'

const NUMBERS = [
  '0',
  '-1',
  '1',
  '2',
  '3',
  '0.5',
  '-0',
  '1e308',
  '1e-320',
  '1e999',
  '1e-9',
  '1e9',
  '2147483648',
  '99999',
]
const WORDS = [...'"\'()[]{}<>,;:=*^/\\&#$%-+.e\n\r\t \0é', 'NaN', '__proto__', 'constructor', '\u{1F600}', '\uFEFF']
const VALUES = [
  null,
  true,
  [],
  {},
  [[]],
  '',
  ' ',
  'constructor',
  '__proto__',
  '1/0',
  '0/0',
  '-1 mm',
  '1e300 m',
  't',
  'x',
]

const latin = (bytes) => Buffer.from(bytes).toString('latin1')
export const bytesOf = (text) => new TextEncoder().encode(text)

/** Every container of a JSON value, with each of its keys. */
function slotsOf(value) {
  if (typeof value !== 'object' || value === null) return []
  return Object.keys(value).flatMap((key) => [[value, key], ...slotsOf(value[key])])
}

/** Damage of the kinds that pass a reader's first checks, and so reach its later ones. */
export class Mutator {
  constructor(seed) {
    this.random = seededRandom(seed)
  }

  below = (count) => Math.floor(this.random() * count)
  pick = (list) => list[this.below(list.length)]

  repeatedly(value, change) {
    do value = change(value)
    while (this.random() < 0.45)
    return value
  }

  text(source) {
    return this.repeatedly(source, (text) => {
      const pieces = text.split(this.pick([/(\n)/, /([\w.+-]+)/, /([\w.+-]+)/, '']))
      const [at, other] = [this.below(pieces.length), this.pick(pieces) ?? '']
      const numbers = pieces.flatMap((piece, i) => (/^-?\d/.test(piece) ? [i] : []))
      this.pick([
        () => (pieces[this.pick(numbers) ?? at] = this.pick(NUMBERS)),
        () => (pieces[this.pick(numbers) ?? at] = this.pick(NUMBERS)),
        () => (pieces[this.pick(numbers) ?? at] = pieces[this.pick(numbers) ?? at]),
        () => (pieces[at] = other),
        () => pieces.splice(at, 0, this.pick(WORDS)),
        () => pieces.splice(at, 1 + this.below(4)),
        () => pieces.splice(at, 0, ...pieces.slice(this.below(pieces.length)).slice(0, this.below(40))),
        () => pieces.splice(at, 0, this.pick([other.slice(0, 20), this.pick(WORDS)]).repeat(3000)),
        () => pieces.splice(at),
      ])()
      return pieces.join('')
    })
  }

  bytes(source) {
    if (this.random() < 0.8) return new Uint8Array(Buffer.from(this.text(latin(source)), 'latin1'))
    return this.repeatedly(source, (bytes) =>
      bytes.length ? bytes.with(this.below(bytes.length), this.below(256)) : bytes,
    )
  }

  json(source) {
    return this.repeatedly(structuredClone(source), (root) => {
      const slots = slotsOf(root)
      if (!slots.length) return root
      const [[parent, key], [from, other]] = [this.pick(slots), this.pick(slots)]
      const value = parent[key]
      this.pick([
        () => (parent[key] = structuredClone(this.pick(VALUES))),
        () => (parent[key] = Number(this.pick(NUMBERS))),
        () => (parent[key] = typeof value === 'string' ? this.text(value) : Number(this.pick(NUMBERS))),
        () => (parent[key] = structuredClone(from[other])),
        () => (Array.isArray(parent) ? parent.splice(key, 1) : delete parent[key]),
        () => (Array.isArray(parent) ? parent.push(structuredClone(value)) : (parent[other] = structuredClone(value))),
      ])()
      return root
    })
  }

  /** Mostly inside one entry, with the checksums made good. */
  zip(source) {
    if (this.random() < 0.15) return this.bytes(source)
    const entries = unzipSync(source)
    const names = Object.keys(entries)
    const name = this.pick(this.random() < 0.8 ? names.filter((each) => !each.endsWith('.bin')) : names)
    const content = entries[name]
    entries[name] = name.endsWith('.json')
      ? bytesOf(JSON.stringify(this.json(JSON.parse(Buffer.from(content).toString()))))
      : this.bytes(content)
    return zipSync(entries, { level: 0 })
  }
}
