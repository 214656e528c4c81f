import type { z } from 'zod'
import type { Files } from '../models/model'
import type { ModelDescription, ProbeDescription } from './kinds'
import type { frameSchema } from './schema'

/** A study is checked when it is used, so that one of an unknown kind can be kept. */
export interface CaseDocument extends Omit<z.infer<typeof frameSchema>, 'model' | 'probes'> {
  model: ModelDescription
  probes?: Record<string, ProbeDescription>
}

/** A case with the files that it refers to. */
export interface Case {
  document: CaseDocument
  files: Files
}

/** The entry of this name, where a name such as `constructor` finds nothing. */
export function entryOf<Entry>(record: Readonly<Record<string, Entry>> | undefined, name: string): Entry | undefined {
  return record && Object.hasOwn(record, name) ? record[name] : undefined
}
