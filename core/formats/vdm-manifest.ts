import { refuse } from '../common/problems'
import { readArchive, unpackData } from './archive'

export const manifest = 'vademecum.json'
/** It rises only for what an older reader would evaluate wrongly. Readers ignore keys that they do not know. */
export const format = 2

/** The content of a `.vdm` whose checksums and format are right. Its shape is the caller's to check. */
export function unpackVdm(bytes: Uint8Array, name: string): unknown {
  const archive = readArchive(bytes, name)
  const json = archive.readJson(manifest)
  const found: unknown = Object(json).format
  if (typeof found !== 'number' || !Number.isInteger(found) || found < 1)
    refuse([], `${name} is damaged: ${manifest} states no format.`)
  if (found > format)
    refuse([], `${name} was made by a newer Vademecum, in format ${found}. This one reads up to ${format}: update it.`)
  return unpackData(json, archive.read)
}
