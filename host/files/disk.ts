import { access, constants, readdir, readFile, rm, stat } from 'node:fs/promises'
import { basename, dirname, join } from 'node:path'
import { Readable } from 'node:stream'
import { refuse } from '../../core/common/problems'
import { messageOf } from '../errors'

export const MAX_FILE_MEGABYTES = 1024
const LEFTOVER_MILLISECONDS = 10 * 60_000

const CAUSES: Record<string, string> = {
  ENOENT: 'there is no such file or folder',
  ENOTDIR: 'a part of its path is not a folder',
  EISDIR: 'it is a folder',
  EACCES: 'permission is denied',
  EPERM: 'permission is denied, or another program has it open',
  EBUSY: 'another program has it open',
  EROFS: 'the disk is read-only',
  ENOSPC: 'the disk is full',
  EDQUOT: 'your quota on the disk is used up',
  EFBIG: 'the disk takes no file so large',
  ENAMETOOLONG: 'its name is too long',
  ELOOP: 'its links form a circle',
}

/** Turns the system's error into a refusal: `Cannot read a.csv: permission is denied.` */
export async function onDisk<Value>(verb: string, path: string, work: () => Promise<Value>): Promise<Value> {
  try {
    return await work()
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException
    if (!code) throw error
    return refuse([], `Cannot ${verb} ${path}: ${CAUSES[code] ?? messageOf(error)}.`)
  }
}

export function readBytes(path: string): Promise<Uint8Array> {
  return onDisk('read', path, async () => {
    const status = await stat(path)
    if (!status.isFile()) refuse([], `Cannot read ${path}: it is ${status.isDirectory() ? 'a folder' : 'not a file'}.`)
    if (status.size > MAX_FILE_MEGABYTES * 2 ** 20)
      refuse([], `${path} is larger than ${MAX_FILE_MEGABYTES} MB, the limit for a file.`)
    const buffer = await readFile(path)
    // A Buffer's `slice` is a view, unlike that of the arrays that the core expects.
    return new Uint8Array(buffer.buffer, buffer.byteOffset, buffer.length)
  })
}

/** Refuses early what `writeBytes` would refuse after a long solve. */
export function checkWritable(path: string): Promise<void> {
  return onDisk('write', path, async () => {
    await access(dirname(path), constants.W_OK)
    const existing = await stat(path).catch(() => undefined)
    if (!existing) return
    if (!existing.isFile())
      refuse([], `Cannot write ${path}: it is ${existing.isDirectory() ? 'a folder' : 'not a file'}.`)
    await access(path, constants.W_OK)
  })
}

/** A failure leaves any earlier file as it was. */
export async function writeBytes(path: string, bytes: Uint8Array): Promise<void> {
  await checkWritable(path)
  const { writeFile } = await import('atomically')
  // Given plain bytes, the library takes a write that a full disk cut short for a whole one.
  await onDisk('write', path, () => writeFile(path, Readable.from([bytes]), { timeout: 2000 }))
  await removeLeftovers(path).catch(() => undefined)
}

/** The temporary files of earlier saves to this path that were killed. A recent one may belong to a save in progress. */
async function removeLeftovers(path: string): Promise<void> {
  const prefix = `${basename(path)}.tmp-`
  for (const name of await readdir(dirname(path))) {
    if (!name.startsWith(prefix) || !/^\d{10}[\da-f]{6}$/.test(name.slice(prefix.length))) continue
    const leftover = join(dirname(path), name)
    if (Date.now() - (await stat(leftover)).mtimeMs > LEFTOVER_MILLISECONDS) await rm(leftover)
  }
}
