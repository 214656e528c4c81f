import { z } from 'zod'
import { count, labelled, quantity } from '../expr/schema'
import { analysisStudy } from './analysis'
import type { StudyKind } from './study'

const defaultHarmonics = 9

const schema = z.strictObject({
  kind: z.literal('periodic'),
  frequency: quantity('frequency', 'Frequency', {
    sign: 'positive',
    description: 'The loads must repeat at this frequency.',
  }),
  harmonics: count('Harmonics', 256, {
    default: defaultHarmonics,
    description: 'Multiples of the frequency that the motion may hold. A warning says when more are needed.',
  }).optional(),
  method: labelled(z.enum(['auto', 'hmh']), 'Method', {
    default: 'auto',
    advanced: true,
    description: "auto follows the rising load by Newton's method; hmh is the harmonic-modal hybrid iteration.",
  }).optional(),
})

export const periodicStudy: StudyKind<z.infer<typeof schema>> = {
  kind: 'periodic',
  title: 'Periodic response',
  summary: 'The steady motion under periodic loads, with nonlinear links.',
  schema,
  prepare: ({ frequency, harmonics, method = 'auto' }, context) =>
    analysisStudy('periodic', context, (parameters) => ({
      frequency: frequency.value(parameters),
      harmonics: harmonics?.value(parameters) ?? defaultHarmonics,
      method,
    })),
}
