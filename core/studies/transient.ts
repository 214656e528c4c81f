import { z } from 'zod'
import { refuse } from '../common/problems'
import type { Compiled } from '../expr/formula'
import { count, labelled, quantity } from '../expr/schema'
import type { TransientSettings } from '../models/model'
import { analysisStudy } from './analysis'
import type { Study, StudyContext, StudyKind } from './study'

const defaultSamples = 1000
const defaultTolerance = 1e-6

const schema = z.strictObject({
  kind: z.literal('transient'),
  until: quantity('time', 'Until', { sign: 'positive' }),
  samples: count('Samples', 1_000_000, {
    default: defaultSamples,
    description: 'Even intervals at which values are kept. The solver takes its own steps.',
  }).optional(),
  inputs: labelled(
    z.record(
      labelled(z.string(), 'Parameter', { refersTo: 'parameter' }),
      quantity('any', 'Value', { variables: { t: 'time' } }),
    ),
    'Varying in time',
    { refersTo: 'parameter', description: 'Parameters as formulas of the time t, such as the speed of a run-up.' },
  ).optional(),
  times: labelled(z.array(quantity('time', 'Time', { sign: 'nonNegative' })), 'Times', {
    advanced: true,
    description: 'Ascending times, in place of the even samples.',
  }).optional(),
  tolerance: quantity('number', 'Tolerance', {
    sign: 'positive',
    atMost: 0.1,
    default: defaultTolerance,
    advanced: true,
    description: 'Each step’s error, relative to the largest size of each quantity.',
  }).optional(),
  method: labelled(z.enum(['auto', 'rosenbrock2']), 'Method', {
    default: 'auto',
    advanced: true,
    choices: { auto: 'Automatic', rosenbrock2: 'Rosenbrock, order 2' },
    description: 'The Rosenbrock scheme serves heat and equations, for which the automatic choice has order 5.',
  }).optional(),
})

type Description = z.infer<typeof schema>

function timesOf({ times, samples }: Compiled<Description>, until: number, parameters: Float64Array): Float64Array {
  const intervals = samples?.value(parameters) ?? defaultSamples
  if (!times?.length) {
    const even = new Float64Array(intervals + 1).fill(until)
    for (let i = 0; i < intervals; i++) even[i] = (until * i) / intervals
    return even
  }
  const values = Float64Array.from(times, (time) => time.value(parameters))
  values.forEach((time, i) => {
    if (time > until * (1 + 1e-12))
      refuse(times[i].path, 'This time lies beyond "until". Remove it, or run for longer.')
    if (i && time <= values[i - 1] + 4e-12 * until) refuse(times[i].path, 'The times must ascend.')
  })
  return values
}

function prepare(description: Compiled<Description>, context: StudyContext): Study {
  if (description.method === 'rosenbrock2' && context.model.kind === 'beam')
    refuse([...context.path, 'method'], 'A beam has its own scheme for its motion. Use the method "auto".')
  const inputs = description.inputs && context.parameters.inputs(description.inputs)
  const settingsAt = (parameters: Float64Array): TransientSettings => {
    const until = description.until.value(parameters)
    const tolerance = description.tolerance?.value(parameters) ?? defaultTolerance
    if (tolerance < 1e-13)
      refuse([...context.path, 'tolerance'], 'Rounding errors are larger than this. Use 1e-13 or more.')
    return { until, times: timesOf(description, until, parameters), tolerance, method: description.method, inputs }
  }
  return {
    ...analysisStudy('transient', context, settingsAt),
    course: { settingsAt, inputs: description.inputs ?? {} },
  }
}

export const transientStudy: StudyKind<Description> = {
  kind: 'transient',
  title: 'Transient',
  summary: 'The history through time, from its initial state.',
  schema,
  prepare,
}
