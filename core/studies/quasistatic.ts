import { z } from 'zod'
import { refuse } from '../common/problems'
import type { Compiled } from '../expr/formula'
import { count, labelled, quantity } from '../expr/schema'
import type { QuasistaticSettings } from '../models/model'
import { orderFor } from '../solvers/contact'
import { analysisStudy } from './analysis'
import type { Study, StudyContext, StudyKind } from './study'

const defaults = { steps: 20, tolerance: 1e-6, method: 'auto', reuse: 'middle' } as const

const schema = z.strictObject({
  kind: z.literal('quasistatic'),
  until: quantity('time', 'Until', { sign: 'positive' }),
  steps: count('Steps', 100_000, {
    default: defaults.steps,
    description: 'Even steps. Friction follows the path, so let one land on each reversal of the loading.',
  }).optional(),
  method: labelled(z.enum(['auto', 'latin', 'latin-fas']), 'Method', {
    default: defaults.method,
    advanced: true,
    choices: { auto: 'auto (semi-smooth Newton)', latin: 'LATIN', 'latin-fas': 'LATIN/FAS' },
  }).optional(),
  tolerance: quantity('number', 'Tolerance', {
    sign: 'positive',
    atMost: 0.01,
    default: defaults.tolerance,
    advanced: true,
    description: 'On LATIN’s indicator. Newton ends on the exact states of the nodes, and needs none.',
  }).optional(),
  reuse: labelled(z.enum(['none', 'middle', 'extremes']), 'Reuse in sweeps', {
    default: defaults.reuse,
    advanced: true,
    choices: { none: 'nothing', middle: 'the basis of the middle run', extremes: 'the bases of the extreme runs' },
    description: 'With a basis, each run of LATIN also starts from the nearest solution so far.',
  }).optional(),
})

type Description = z.infer<typeof schema>

function prepare(description: Compiled<Description>, context: StudyContext): Study {
  const { method = defaults.method, reuse = defaults.reuse } = description
  const study = analysisStudy('quasistatic', context, (parameters): QuasistaticSettings => {
    const until = description.until.value(parameters)
    const steps = description.steps?.value(parameters) ?? defaults.steps
    const tolerance = description.tolerance?.value(parameters) ?? defaults.tolerance
    if (tolerance < 1e-12)
      refuse([...context.path, 'tolerance'], 'Rounding errors are larger than this. Use 1e-12 or more.')
    const times = Float64Array.from({ length: steps }, (_, k) => (k + 1 < steps ? (until * (k + 1)) / steps : until))
    return { times, tolerance, method, reuse }
  })
  return method === 'auto' || reuse === 'none' ? study : { ...study, order: (points) => orderFor(reuse, points) }
}

export const quasistaticStudy: StudyKind<Description> = {
  kind: 'quasistatic',
  title: 'Quasistatic',
  summary: 'A loading history without inertia, step by step: where contacts open, stick and slip.',
  schema,
  prepare,
}
