import type { ModelKind } from '../model'
import { SolidModel } from './model'
import { solidProbeSchema, solidSchema, type SolidDescription, type SolidProbe } from './schema'

export const solidKind: ModelKind<SolidDescription, SolidProbe> = {
  kind: 'solid',
  title: '2D solid',
  schema: solidSchema,
  probeSchema: solidProbeSchema,
  prepare: (description, probes, files) => new SolidModel(description, probes, files),
}
