import { createHash } from 'node:crypto'
import { createReadStream } from 'node:fs'
import { stat } from 'node:fs/promises'
import { NO_FILE } from '../api'
import { MAX_FILE_MEGABYTES } from './disk'

let last: { signature: string; stamp: string } | undefined

export const stampOfBytes = (bytes: Uint8Array): string => createHash('sha256').update(bytes).digest('hex')

/** By content, since backup and synchronising tools change a file's dates. It is read again only when they change. */
export async function stampOf(path: string): Promise<string> {
  try {
    const status = await stat(path, { bigint: true })
    if (!status.isFile()) return NO_FILE
    const signature = [path, status.ino, status.size, status.mtimeNs, status.ctimeNs].join()
    if (status.size > MAX_FILE_MEGABYTES * 2 ** 20) return signature
    if (last?.signature === signature) return last.stamp
    const hash = createHash('sha256')
    for await (const chunk of createReadStream(path, { highWaterMark: 2 ** 20 })) hash.update(chunk)
    last = { signature, stamp: hash.digest('hex') }
    return last.stamp
  } catch {
    return NO_FILE
  }
}
