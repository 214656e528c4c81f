import { Inflate } from 'fflate'

/** A record of a zip's central directory. fflate neither exposes nor verifies the checksums. */
export interface ZipEntry {
  name: string
  method: number
  checksum: number
  size: number
  packed: Uint8Array
}

const END_SIGNATURE = 0x06054b50
const END_SIZE = 22
const ENTRY_SIGNATURE = 0x02014b50
const LOCAL_SIGNATURE = 0x04034b50
const LOCAL_SIZE = 30
const STORED = 0
const DEFLATED = 8
const INFLATE_CHUNK = 2 ** 16

/** Nothing where the bytes are no zip, or only the start of one. */
export function listZip(bytes: Uint8Array): ZipEntry[] | undefined {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length)
  const short = (at: number): number => view.getUint16(at, true)
  const long = (at: number): number => view.getUint32(at, true)
  try {
    let end = bytes.length - END_SIZE
    for (; long(end) !== END_SIGNATURE; end--) if (bytes.length - end > END_SIZE + 0xffff) return undefined
    const entries: ZipEntry[] = []
    for (let at = long(end + 16); entries.length < short(end + 10);) {
      if (long(at) !== ENTRY_SIGNATURE) return undefined
      const header = long(at + 42)
      const start = header + 30 + short(header + 26) + short(header + 28)
      entries.push({
        name: new TextDecoder().decode(bytes.subarray(at + 46, at + 46 + short(at + 28))),
        method: short(at + 10),
        checksum: long(at + 16),
        size: long(at + 24),
        packed: bytes.subarray(start, start + long(at + 20)),
      })
      at += 46 + short(at + 28) + short(at + 30) + short(at + 32)
    }
    return entries
  } catch (error) {
    if (error instanceof RangeError) return undefined
    throw error
  }
}

/** The entries of a zip that has lost its directory, from the headers before each, as far as they lead. */
export function salvageZip(bytes: Uint8Array): ZipEntry[] {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length)
  const entries: ZipEntry[] = []
  for (let at = 0; at + LOCAL_SIZE <= bytes.length && view.getUint32(at, true) === LOCAL_SIGNATURE;) {
    const nameEnd = at + LOCAL_SIZE + view.getUint16(at + 26, true)
    const start = nameEnd + view.getUint16(at + 28, true)
    const end = start + view.getUint32(at + 18, true)
    // A directory could list no more.
    if (end > bytes.length || entries.length === 0xffff) break
    entries.push({
      name: new TextDecoder().decode(bytes.subarray(at + LOCAL_SIZE, nameEnd)),
      method: view.getUint16(at + 8, true),
      checksum: view.getUint32(at + 14, true),
      size: view.getUint32(at + 22, true),
      packed: bytes.subarray(start, end),
    })
    at = end
  }
  return entries
}

/** Nothing where the content has another size or checksum than its record says. */
export function extract(entry: ZipEntry): Uint8Array | undefined {
  const content = entry.method === STORED ? entry.packed : entry.method === DEFLATED ? inflate(entry) : undefined
  return content?.length === entry.size && crc32(content) === entry.checksum ? content : undefined
}

/** In chunks, so that an entry that understates its size is stopped at once. */
function inflate({ packed, size }: ZipEntry): Uint8Array | undefined {
  const content = new Uint8Array(size)
  let filled = 0
  const stream = new Inflate((chunk) => {
    content.set(chunk, filled)
    filled += chunk.length
  })
  try {
    for (let at = 0; at < packed.length; at += INFLATE_CHUNK)
      stream.push(packed.subarray(at, at + INFLATE_CHUNK), at + INFLATE_CHUNK >= packed.length)
  } catch {
    return undefined
  }
  return content.subarray(0, filled)
}

const CRC_TABLE = Int32Array.from({ length: 256 }, (_, byte) => {
  let crc = byte
  for (let bit = 0; bit < 8; bit++) crc = crc & 1 ? 0xedb88320 ^ (crc >>> 1) : crc >>> 1
  return crc
})

function crc32(bytes: Uint8Array): number {
  let crc = -1
  for (let i = 0; i < bytes.length; i++) crc = CRC_TABLE[(crc ^ bytes[i]) & 0xff] ^ (crc >>> 8)
  return ~crc >>> 0
}
