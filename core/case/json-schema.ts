import { z } from 'zod'
import { labelled } from '../expr/schema'
import { modelKinds, studyKinds } from './kinds'
import { frameSchema, named } from './schema'

/** Of a case whose every kind this version knows. */
export function caseJsonSchema(): Record<string, unknown> {
  const schema = frameSchema.extend({
    model: labelled(z.union(modelKinds.map(({ schema }) => schema)), 'Model'),
    probes: named(z.union(modelKinds.map(({ probeSchema }) => probeSchema)), 'Probes'),
    studies: named(z.union(studyKinds.map(({ schema }) => schema)), 'Studies'),
  })
  return { ...z.toJSONSchema(schema), title: 'Vademecum case' }
}
