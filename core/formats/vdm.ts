import { refuse } from '../common/problems'
import type { Vademecum, VademecumOutput } from '../vademecum'
import { jsonBytes, packData, writeArchive } from './archive'
import { checkVademecum } from './vdm-check'
import { format, manifest, unpackVdm } from './vdm-manifest'

/** The oldest that can hold it. */
function formatOf({ atlas, outputs }: Vademecum): number {
  const needsMore = (output?: VademecumOutput): unknown => output?.verdicts ?? output?.followed ?? output?.readOff
  return atlas?.branches?.length || (Array.isArray(outputs) && outputs.some(needsMore)) ? format : 1
}

/** The file carries the case that the vademecum has as its `source`, if any. */
export function writeVdm(vademecum: Vademecum): Uint8Array {
  const { json, arrays } = packData({ format: formatOf(vademecum), ...vademecum })
  return writeArchive([[manifest, jsonBytes(json)], ...arrays])
}

/** `name` is the file's, for messages. */
export function readVdm(bytes: Uint8Array, name = 'The file'): Vademecum {
  const checked = checkVademecum(unpackVdm(bytes, name))
  return typeof checked === 'string' ? refuse([], `${name} is damaged: ${checked}. Export it again.`) : checked
}

/** Whether it can be evaluated and drawn: every key has its type, every array its length, and every index its target. */
export function isVademecum(value: unknown): value is Vademecum {
  return typeof checkVademecum(value) !== 'string'
}
