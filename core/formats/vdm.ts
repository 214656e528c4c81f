import { z } from 'zod'
import { refuse } from '../common/problems'
import type { Vademecum, VademecumOutput } from '../vademecum'
import { jsonBytes, packData, readArchive, unpackData, writeArchive } from './archive'
import { checkVademecum } from './vdm-check'

const manifest = 'vademecum.json'
/** It rises only for what an older reader would evaluate wrongly. Readers ignore keys that they do not know. */
const format = 2
const header = z.object({ format: z.int().positive() })

/** The oldest that can hold it. */
function formatOf({ atlas, outputs }: Vademecum): number {
  const needsMore = (output?: VademecumOutput): unknown => output?.verdicts ?? output?.followed
  return atlas?.branches?.length || (Array.isArray(outputs) && outputs.some(needsMore)) ? format : 1
}

/** The file carries the case that the vademecum has as its `source`, if any. */
export function writeVdm(vademecum: Vademecum): Uint8Array {
  const { json, arrays } = packData({ format: formatOf(vademecum), ...vademecum })
  return writeArchive([[manifest, jsonBytes(json)], ...arrays])
}

/** `name` is the file's, for messages. */
export function readVdm(bytes: Uint8Array, name = 'The file'): Vademecum {
  const archive = readArchive(bytes, name)
  const json = archive.readJson(manifest)
  const found = header.safeParse(json).data?.format ?? refuse([], `${name} is damaged: ${manifest} states no format.`)
  if (found > format)
    refuse([], `${name} was made by a newer Vademecum, in format ${found}. This one reads up to ${format}: update it.`)
  const checked = checkVademecum(unpackData(json, archive.read))
  return typeof checked === 'string' ? refuse([], `${name} is damaged: ${checked}. Export it again.`) : checked
}

/** Whether it can be evaluated and drawn: every key has its type, every array its length, and every index its target. */
export function isVademecum(value: unknown): value is Vademecum {
  return typeof checkVademecum(value) !== 'string'
}
