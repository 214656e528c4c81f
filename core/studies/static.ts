import { z } from 'zod'
import { analysisStudy } from './analysis'
import type { StudyKind } from './study'

const schema = z.strictObject({ kind: z.literal('static') })

export const staticStudy: StudyKind<z.infer<typeof schema>> = {
  kind: 'static',
  title: 'Static',
  summary: 'The steady state, under the loads and conditions that hold at the start.',
  schema,
  prepare: (_, context) => analysisStudy('static', context, () => ({})),
}
