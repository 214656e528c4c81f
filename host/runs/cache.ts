import { closeSync, mkdirSync, openSync, utimesSync } from 'node:fs'
import { join } from 'node:path'
import { cacheFiles, cacheFolder, cacheLimit, ifPossible, trimCache } from './cache-folder'
import { randomHex } from './hash'
import { appendRecord, HEADER_BYTES, listRecords, readRecord, type RecordPlace } from './records'

/** No file takes more than this share of the cache, so that old runs leave a little at a time. */
const FILE_SHARE = 1 / 16

/** The kept runs of one study with one set of inputs. Each process writes files of its own, so none needs a lock. */
export class RunCache {
  private readonly places = new Map<string, { path: string; place: RecordPlace }[]>()
  private readonly limit = cacheLimit()
  private reading?: { path: string; file: number }
  private writing?: { path: string; file: number; size: number }
  private writable = true

  /** `digest` is the SHA-256 of the inputs, in hexadecimal. */
  constructor(private readonly digest: string) {
    for (const path of cacheFiles(digest))
      ifPossible(() => {
        for (const place of listRecords(this.open(path))) this.note(path, place)
        utimesSync(path, new Date(), new Date())
      })
  }

  has(key: string): boolean {
    return this.places.has(key)
  }

  /** Nothing if the entry has gone or is damaged. */
  read(key: string): Uint8Array | undefined {
    for (const { path, place } of this.places.get(key) ?? []) {
      const bytes = ifPossible(() => readRecord(this.open(path), place))
      if (bytes) return bytes
    }
    this.places.delete(key)
    return undefined
  }

  write(key: string, bytes: Uint8Array): void {
    const [size, room] = [HEADER_BYTES + bytes.length, FILE_SHARE * this.limit]
    if (!this.writable || size > room) return
    const written = ifPossible(() => {
      const target = this.writing && this.writing.size + size <= room ? this.writing : this.startFile(room)
      appendRecord(target.file, key, bytes)
      this.note(target.path, { key, start: target.size, end: (target.size += size) })
      return true
    })
    this.writable = written ?? false
  }

  close(): void {
    this.stopReading()
    this.stopWriting()
  }

  private note(path: string, place: RecordPlace): void {
    this.places.set(place.key, [{ path, place }, ...(this.places.get(place.key) ?? [])])
  }

  private open(path: string): number {
    if (this.reading?.path !== path) this.stopReading()
    return (this.reading ??= { path, file: openSync(path, 'r') }).file
  }

  private startFile(room: number): NonNullable<RunCache['writing']> {
    this.stopWriting()
    mkdirSync(cacheFolder(), { recursive: true, mode: 0o700 })
    trimCache(this.limit - room)
    const path = join(cacheFolder(), `${this.digest}-${randomHex(8)}.runs`)
    return (this.writing = { path, file: openSync(path, 'wx'), size: 0 })
  }

  private stopReading(): void {
    ifPossible(() => this.reading && closeSync(this.reading.file))
    this.reading = undefined
  }

  private stopWriting(): void {
    ifPossible(() => this.writing && closeSync(this.writing.file))
    this.writing = undefined
  }
}
