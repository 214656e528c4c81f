import { parse, TomlError } from 'smol-toml'
import { decodeText } from '../common/encoding'
import { refuse } from '../common/problems'
import { maxCaseMegabytes, parseJson } from '../case/json'
import { quote } from '../expr/display'

const isTable = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value)

/** One table of a ROSS file. Its readers refuse by the table's name and the key. */
export class RossElement {
  /** Its class, such as `ShaftElement`. */
  readonly type: string

  constructor(
    readonly name: string,
    private readonly table: Record<string, unknown>,
  ) {
    this.type = name.split('_')[0]
  }

  /** Python's None is null in JSON, and may be spelt out in TOML. */
  get(key: string): unknown {
    const value = Object.hasOwn(this.table, key) ? this.table[key] : undefined
    return value === null || value === 'None' ? undefined : value
  }

  has(key: string): boolean {
    return this.get(key) !== undefined
  }

  fault(key: string, message: string): never {
    refuse([], `In ${quote(this.name)}, "${key}" ${message}.`)
  }

  /** One number counts as a list of one. Old files quote their numbers. */
  numbers(key: string, otherwise?: number[]): number[] {
    if (!this.has(key)) return otherwise ?? this.fault(key, 'is missing')
    const values = [this.get(key)]
      .flat()
      .map((value) => (typeof value === 'string' && value.trim() ? Number(value) : value))
    const numbers = values.filter((value): value is number => Number.isFinite(value))
    return numbers.length && numbers.length === values.length ? numbers : this.fault(key, 'must hold finite numbers')
  }

  /** One number that is not negative. */
  size(key: string, otherwise?: number): number {
    const [value, ...more] = this.numbers(key, otherwise === undefined ? undefined : [otherwise])
    return value >= 0 && !more.length ? value : this.fault(key, 'must be one number, and not negative')
  }

  positive(key: string, otherwise?: number): number {
    return this.size(key, otherwise) || this.fault(key, 'must be above zero')
  }

  node(key = 'n'): number {
    const node = this.size(key)
    return Number.isInteger(node) ? node : this.fault(key, 'must be the whole number of a node')
  }

  part(key: string): RossElement {
    const table = this.get(key)
    return isTable(table) ? new RossElement(`${this.name}.${key}`, table) : this.fault(key, 'is missing')
  }
}

function parseToml(text: string, name: string): unknown {
  try {
    return parse(text)
  } catch (error) {
    if (!(error instanceof TomlError)) throw error
    refuse([], `${name} is not valid TOML at line ${error.line}, column ${error.column}. Save it from ROSS again.`)
  }
}

/** Python writes NaN and Infinity bare, which JSON forbids. As text they fail only where they are read. */
const withoutNaN = (text: string): string => text.replace(/(?<=[:,[]\s{0,99})(?:NaN|-?Infinity)(?=\s*[,\]}])/g, '"NaN"')

/** The top-level tables of a file in TOML or in JSON. */
export function elementsOf(bytes: Uint8Array, name: string): RossElement[] {
  if (bytes.length > maxCaseMegabytes * 2 ** 20)
    refuse([], `A rotor’s file may be ${maxCaseMegabytes} MB, and ${name} is larger.`)
  const text = decodeText(bytes, name)
  const tree = /\.json$/i.test(name) || /^\s*\{/.test(text) ? parseJson(withoutNaN(text)) : parseToml(text, name)
  return Object.entries(isTable(tree) ? tree : {}).flatMap(([key, table]) => {
    if (isTable(table)) return key === 'parameters' ? [] : [new RossElement(key, table)]
    return /^[A-Z]\w*_/.test(key) ? refuse([], `${quote(key)} in ${name} must be a table of keys.`) : []
  })
}

/** Gathers what an import leaves out or changes, with the elements that each remark concerns. */
export class Omissions {
  private readonly remarks = new Map<string, Set<string>>()

  add(remark: string, { name }: RossElement): void {
    this.remarks.set(remark, (this.remarks.get(remark) ?? new Set<string>()).add(name))
  }

  get notes(): string[] {
    return [...this.remarks].map(([remark, names]) => {
      const more = names.size > 5 ? ` and ${names.size - 5} more` : ''
      return `${remark}: ${[...names].slice(0, 5).map(quote).join(', ')}${more}.`
    })
  }
}

/** An SI value in a unit of this size. Fourteen digits hide the rounding of the conversion. */
export const written = (value: number, unit: string, size = 1): string =>
  `${Number((value / size).toPrecision(14))} ${unit}`

export const millimetres = (value: number): string => written(value, 'mm', 1e-3)
