import { z } from 'zod'
import { count, labelled } from '../expr/schema'
import { analysisStudy } from './analysis'
import type { StudyKind } from './study'

const defaultCount = 6

const schema = z.strictObject({
  kind: z.literal('modal'),
  count: count('Modes', 200, { default: defaultCount, description: 'Rigid-body modes are left out.' }).optional(),
  damped: labelled(z.boolean(), 'Damped', {
    default: false,
    description: 'Gives damped frequencies and log decrements, leaving out damping ratios above 0.9.',
  }).optional(),
})

export const modalStudy: StudyKind<z.infer<typeof schema>> = {
  kind: 'modal',
  title: 'Modes',
  summary: 'Natural frequencies and mode shapes.',
  schema,
  prepare: ({ count, damped = false }, context) =>
    analysisStudy('modal', context, (parameters) => ({ count: count?.value(parameters) ?? defaultCount, damped })),
}
