// A file of records that only grows, and has one writer. Each record is the length of its bytes (4), its key (32),
// the SHA-256 of key and bytes (32), and then the bytes. A record counts only once it is whole.
import { fstatSync, readSync, writeFileSync } from 'node:fs'
import { sha256 } from './hash'

const KEY = 4
const SUM = KEY + 32
export const HEADER_BYTES = SUM + 32

export interface RecordPlace {
  /** 32 bytes, as Latin-1 text. */
  key: string
  start: number
  end: number
}

export function keyOf(point: Float64Array): string {
  return sha256().update(point).digest('binary')
}

function checksum(key: string, bytes: Uint8Array): Buffer {
  return sha256().update(key, 'latin1').update(bytes).digest()
}

export function appendRecord(file: number, key: string, bytes: Uint8Array): void {
  const record = Buffer.allocUnsafe(HEADER_BYTES + bytes.length)
  record.writeUInt32LE(bytes.length)
  record.write(key, KEY, 'latin1')
  record.set(checksum(key, bytes), SUM)
  record.set(bytes, HEADER_BYTES)
  writeFileSync(file, record)
}

/** The records from `start` on, up to the first that is cut short. Their sums are not checked. */
export function* listRecords(file: number, start = 0): Iterable<RecordPlace> {
  const { size } = fstatSync(file)
  const header = Buffer.alloc(HEADER_BYTES)
  while (readSync(file, header, 0, HEADER_BYTES, start) === HEADER_BYTES) {
    const end = start + HEADER_BYTES + header.readUInt32LE()
    if (end > size || end === start + HEADER_BYTES) return
    yield { key: header.toString('latin1', KEY, SUM), start, end }
    start = end
  }
}

/** Nothing if it is damaged. */
export function readRecord(file: number, { key, start, end }: RecordPlace): Uint8Array | undefined {
  const record = Buffer.alloc(end - start)
  readSync(file, record, 0, record.length, start)
  const bytes = record.subarray(HEADER_BYTES)
  return checksum(key, bytes).equals(record.subarray(SUM, HEADER_BYTES)) ? bytes : undefined
}
