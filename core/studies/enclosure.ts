import { z } from 'zod'
import { refuse } from '../common/problems'
import type { Compiled } from '../expr/formula'
import { count, labelled, quantity } from '../expr/schema'
import type { EnclosureSettings } from '../models/model'
import { analysisStudy } from './analysis'
import { checkParameter } from './over'
import type { Study, StudyContext, StudyKind } from './study'

const defaultSamples = 200
const defaultParts = 256
const defaultTolerances = { auto: 1e-16, radau3: 1e-10, radau5: 1e-13 }

const requirement = z.strictObject({
  output: labelled(z.string(), 'Of', {
    refersTo: 'output',
    description: 'A state, an algebraic variable or an output.',
  }),
  below: quantity('any', 'Stays below', { whenEmpty: 'no limit' }).optional(),
  above: quantity('any', 'Stays above', { whenEmpty: 'no limit' }).optional(),
})

const schema = z.strictObject({
  kind: z.literal('enclosure'),
  until: quantity('time', 'Until', { sign: 'positive' }),
  over: labelled(z.array(labelled(z.string(), 'Parameter', { refersTo: 'parameter' })), 'Over', {
    refersTo: 'parameter',
    description: 'The bounds hold for every value in these parameters’ ranges.',
  }).optional(),
  requirements: labelled(z.array(labelled(requirement, 'Requirement')).max(100), 'Requirements', {
    description: 'Limits that must hold at all times. Each comes out proved, violated or undecided.',
  }).optional(),
  method: labelled(z.enum(['auto', 'radau3', 'radau5']), 'Method', {
    default: 'auto',
    advanced: true,
    choices: { auto: 'Automatic (Taylor)', radau3: 'Radau IIA, order 3', radau5: 'Radau IIA, order 5' },
    description: 'The Radau methods are slower, and take the invariants on trust.',
  }).optional(),
  parts: count('Most parts', 10_000, {
    default: defaultParts,
    advanced: true,
    description: 'Wide ranges are halved into this many parts at most. More parts give sharper bounds.',
  }).optional(),
  samples: count('Samples', 10_000, {
    default: defaultSamples,
    advanced: true,
    description: 'Even intervals at which the tube is kept. The proof covers all times.',
  }).optional(),
  tolerance: quantity('number', 'Tolerance', {
    sign: 'positive',
    atMost: 0.01,
    whenEmpty: 'by method',
    advanced: true,
    description: 'The relative width that a step may add. The bounds hold whatever it is.',
  }).optional(),
})

type Description = z.infer<typeof schema>

function requirementsOf(
  { requirements = [] }: Compiled<Description>,
  context: StudyContext,
): EnclosureSettings['requirements'] {
  return requirements.flatMap(({ output, ...limits }, i) => {
    const path = [...context.path, 'requirements', i]
    if (!limits.below && !limits.above) refuse([...path, 'below'], 'Give a limit: "below", "above", or both.')
    return (['above', 'below'] as const).flatMap((side) =>
      limits[side] ? [{ path, output, side, limit: limits[side] }] : [],
    )
  })
}

function prepare(description: Compiled<Description>, context: StudyContext): Study {
  const { until, over = [], method = 'auto' } = description
  const { parameters: space, path } = context
  over.forEach((name, i) => {
    const place = [...path, 'over', i]
    if (!checkParameter(space, name, place).range)
      refuse(place, `${name} has no range. Give it one, or leave it out here.`)
    if (over.indexOf(name) < i) refuse(place, `${name} is named twice. Keep one.`)
  })
  const requirements = requirementsOf(description, context)
  return analysisStudy('enclosure', context, (parameters): EnclosureSettings => {
    const tolerance = description.tolerance?.value(parameters) ?? defaultTolerances[method]
    if (tolerance < 1e-18) refuse([...path, 'tolerance'], 'Rounding errors are larger than this. Use 1e-18 or more.')
    if (until.value(parameters) < 1e-100) refuse(until.path, 'This is too short a time. Use 1e-100 or more.')
    const samples = description.samples?.value(parameters) ?? defaultSamples
    const parts = description.parts?.value(parameters) ?? defaultParts
    return { until, samples, method, tolerance, over, parts, requirements, space }
  })
}

export const enclosureStudy: StudyKind<Description> = {
  kind: 'enclosure',
  title: 'Enclosure',
  summary: 'Bounds that are proved to hold the true solution, for whole ranges of parameters.',
  schema,
  prepare,
}
