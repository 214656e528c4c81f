import { InputError } from '../common/problems'
import type { ReadingOptions } from './options'
import { readTable } from './read'
import type { Table } from './table'

const READINGS_KEPT = 4

/** Refusals are kept too, since a case is checked after every edit. */
const readings = new WeakMap<Uint8Array, Map<string, Table | InputError>>()

const keyOf = (name: string, options: ReadingOptions): string =>
  JSON.stringify([
    name,
    Object.entries(options)
      .filter(([, value]) => value !== undefined)
      .sort(),
  ])

export function knownTable(bytes: Uint8Array, name: string, options: ReadingOptions): Table | InputError | undefined {
  return readings.get(bytes)?.get(keyOf(name, options))
}

/** For a reading that was made on another thread. */
export function keepTable(bytes: Uint8Array, name: string, options: ReadingOptions, read: Table | InputError): void {
  const known = readings.get(bytes) ?? new Map<string, Table | InputError>()
  readings.set(bytes, known.set(keyOf(name, options), read))
  if (known.size > READINGS_KEPT) known.delete([...known.keys()][0])
}

/** `readTable`, once for the same bytes and options. */
export function cachedTable(bytes: Uint8Array, name: string, options: ReadingOptions): Table {
  let read = knownTable(bytes, name, options)
  try {
    read ??= readTable(bytes, name, options)
  } catch (error) {
    if (!(error instanceof InputError)) throw error
    read = error
  }
  keepTable(bytes, name, options, read)
  if (read instanceof InputError) throw read
  return read
}
