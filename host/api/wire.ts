import { packData, unpackData } from '../../core/formats/archive-data'
import type { Host, HostEvents } from '.'

export type ToHost = { id: number; method: keyof Host; args: unknown[] }

export type ToWindow =
  { id: number; value: unknown } | { id: number; error: string } | { event: keyof HostEvents; args: unknown[] }

/** What a transport offers the page: whole messages, in order. */
export interface Channel {
  send(bytes: Uint8Array<ArrayBuffer>): void
  listen(receive: (bytes: Uint8Array) => void): void
}

/** Names both Electron's IPC channel and the global under which the preload script offers it. */
export const CHANNEL_NAME = 'vademecum'

const PREFIX = 4

/** A JSON header and then each typed array's bytes, every part after its length. */
export function encode(message: ToHost | ToWindow): Uint8Array<ArrayBuffer> {
  const { json, arrays } = packData(message)
  const parts = [new TextEncoder().encode(JSON.stringify({ json, names: [...arrays.keys()] })), ...arrays.values()]
  const bytes = new Uint8Array(parts.reduce((size, part) => size + PREFIX + part.length, 0))
  const view = new DataView(bytes.buffer)
  let at = 0
  for (const part of parts) {
    view.setUint32(at, part.length, true)
    bytes.set(part, at + PREFIX)
    at += PREFIX + part.length
  }
  return bytes
}

export function decode(bytes: Uint8Array): unknown {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length)
  let at = 0
  const next = (): Uint8Array => {
    const start = at + PREFIX
    at = start + view.getUint32(at, true)
    return bytes.subarray(start, at)
  }
  const { json, names } = JSON.parse(new TextDecoder().decode(next())) as { json: unknown; names: string[] }
  const arrays = new Map(names.map((name) => [name, next()]))
  return unpackData(json, (name) => arrays.get(name) ?? new Uint8Array(0))
}
