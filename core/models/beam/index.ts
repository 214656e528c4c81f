import type { ModelKind } from '../model'
import { beamProbeSchema, beamSchema, type BeamDescription, type BeamProbe } from './schema'

export const beamKind: ModelKind<BeamDescription, BeamProbe> = {
  kind: 'beam',
  title: 'Beam',
  schema: beamSchema,
  probeSchema: beamProbeSchema,
  prepare: () => ({ kind: 'beam', check: () => undefined, analyses: {} }),
}
