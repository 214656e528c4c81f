import { z } from 'zod'
import { analysisStudy } from './analysis'
import type { StudyKind } from './study'

const schema = z.strictObject({ kind: z.literal('static') })

export const staticStudy: StudyKind<z.infer<typeof schema>> = {
  kind: 'static',
  title: 'Static',
  summary: 'The deflection under the loads as they stand at t = 0.',
  schema,
  prepare: (_, context) => analysisStudy('static', context, () => ({})),
}
