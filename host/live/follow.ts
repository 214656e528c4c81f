import { open, stat, type FileHandle } from 'node:fs/promises'
import { basename } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import { refuse } from '../../core/common/problems'
import { LineFeed } from '../../core/inverse/tracking/lines'
import type { TrackSession } from '../../core/inverse/tracking/session'
import { messageOf } from '../errors'
import { onDisk } from '../files/disk'

const POLL_MILLISECONDS = 50
const CHUNK_BYTES = 1 << 16
/** So many of the bytes that were read last must still be in their place, or the file is another. */
const MARK_BYTES = 256

export interface Following {
  signal?: AbortSignal
  /** Called after each look at the source, whether or not it had more. */
  breathe?(): Promise<void>
}

/**
 * Reads a file as it grows. It is polled, since network shares send no events, and is open only during a read, so that a
 * logger on Windows can rename it.
 */
class Tail {
  private offset = 0
  private mark = Buffer.alloc(0)
  private readonly buffer = Buffer.alloc(MARK_BYTES + CHUNK_BYTES)

  constructor(private readonly path: string) {}

  /** The next bytes, valid until the next call, or word that the file is no longer the one that was read. */
  async next(): Promise<Uint8Array | 'replaced'> {
    const file: FileHandle = await open(this.path, 'r')
    const { buffer, mark } = this
    const { bytesRead } = await file
      .read(buffer, 0, buffer.length, this.offset - mark.length)
      .finally(() => file.close())
    if (bytesRead < mark.length || !mark.equals(buffer.subarray(0, mark.length))) {
      this.offset = 0
      this.mark = Buffer.alloc(0)
      return 'replaced'
    }
    this.offset += bytesRead - mark.length
    this.mark = Buffer.from(buffer.subarray(Math.max(bytesRead - MARK_BYTES, 0), bytesRead))
    return buffer.subarray(mark.length, bytesRead)
  }
}

/** Tracks what the file holds, and then what is added to it, until the signal. */
export async function followFile(
  path: string,
  session: TrackSession,
  { signal, breathe }: Following = {},
): Promise<void> {
  const name = basename(path)
  if (!(await onDisk('read', path, () => stat(path))).isFile())
    refuse([], `${path} is not a plain file. A pipe or a device can be the standard input of "vade track".`)
  const [tail, lines] = [new Tail(path), new LineFeed(name, session)]
  const tell = (message: string): void => session.listener.notice({ kind: 'file', message: `${name} ${message}` })
  let isAway = false
  while (!signal?.aborted) {
    const next = await tail.next().catch((error: NodeJS.ErrnoException) => {
      const why = error.code === 'ENOENT' ? 'has gone' : `cannot be read (${error.code ?? messageOf(error)})`
      if (!isAway) tell(`${why}. Tracking goes on when it is back.`)
    })
    if (isAway && next) tell('is back.')
    isAway = !next
    if (next === 'replaced') {
      tell('was replaced, and is read from its start.')
      lines.reopen()
    } else if (next?.length) await lines.push(next)
    else await sleep(POLL_MILLISECONDS)
    await breathe?.()
  }
}
