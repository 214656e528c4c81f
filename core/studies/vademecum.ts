import { z } from 'zod'
import { silent } from '../common/monitor'
import { ProblemList, refuse } from '../common/problems'
import { scalar, type Result } from '../common/result'
import type { Compiled } from '../expr/formula'
import { count, labelled, quantity } from '../expr/schema'
import type { SolveOptions } from '../models/model'
import { chooseOutputs, isHistory } from '../reduction/outputs'
import { fewestSamples, reduce, type Plan } from '../reduction/reduce'
import { failureOf } from '../reduction/report'
import { bases } from '../reduction/spgd'
import type { Vademecum, VademecumDetails, VademecumParameter } from '../vademecum'
import { checkParameter, ofSchema, outputsSchema, variedTo } from './over'
import type { Study, StudyContext, StudyKind } from './study'
import { standInFor } from './vademecum-stand-in'

const maxSamples = 3000
const maxParameters = 20
/** A positive range whose ends lie this many times apart is sampled and fitted along its logarithm. */
const logarithmicFrom = 100

const schema = z.strictObject({
  kind: z.literal('vademecum'),
  of: ofSchema,
  over: labelled(z.array(labelled(z.string(), 'Parameter', { refersTo: 'parameter' })), 'Over', {
    description: 'Each is varied across its range.',
    refersTo: 'parameter',
  }),
  outputs: outputsSchema,
  samples: count('Samples', maxSamples, {
    whenEmpty: '60 a parameter',
    description: 'The most solves to run. Unless given, 60 a parameter and at least 120, or 1,000 with a tolerance.',
  }).optional(),
  tolerance: quantity('number', 'Tolerance', {
    sign: 'positive',
    atMost: 1,
    whenEmpty: 'none: all samples',
    description: "It stops once the worst error, relative to each output's largest size, is below this.",
  }).optional(),
  method: labelled(z.enum(['auto', 'spgd']), 'Method', {
    default: 'auto',
    advanced: true,
    description: 'spgd fits a separated form to solves, by sparse PGD. auto does the same.',
  }).optional(),
  basis: labelled(z.enum(['auto', ...bases]), 'Basis', {
    default: 'auto',
    advanced: true,
    description: 'The functions of each parameter. auto takes those that cross-validate best, for each output.',
  }).optional(),
  seed: quantity('number', 'Seed', {
    sign: 'nonNegative',
    whole: true,
    atMost: 2 ** 32 - 1,
    default: 1,
    advanced: true,
    description: 'Another seed gives other samples.',
  }).optional(),
})

type Description = z.infer<typeof schema>

function rangesOf(over: string[], { parameters, path }: StudyContext, base: Float64Array): VademecumParameter[] {
  if (!over.length) refuse([...path, 'over'], 'Name at least one parameter, and give it a range.')
  if (over.length > maxParameters) refuse([...path, 'over'], `A vademecum takes at most ${maxParameters} parameters.`)
  const problems = new ProblemList()
  const ranged = (name: string, i: number): VademecumParameter => {
    const place = [...path, 'over', i]
    const { unit, range, scale: chosen } = checkParameter(parameters, name, place)
    if (over.indexOf(name) < i) refuse(place, `${name} is named twice. Name it once.`)
    const [low, high] = range ?? refuse(place, `${name} has no range. Give the parameter one.`)
    if (!(high - low > 1e-9 * Math.max(Math.abs(low), Math.abs(high))))
      refuse(place, `The range of ${name} is empty. Make its upper end larger than its lower.`)
    const scale = chosen ?? (low > 0 && high >= logarithmicFrom * low ? 'log' : 'linear')
    return { name, unit, value: base[parameters.indexOf(name)], range: [low, high], scale }
  }
  const ranges = over.flatMap((name, i) => problems.attempt(() => ranged(name, i)) ?? [])
  problems.throwIfErrors()
  return ranges
}

function planOf(description: Compiled<Description>, context: StudyContext, base: Float64Array): Plan {
  const { of, over, samples, seed, basis } = description
  const parameters = rangesOf(over, context, base)
  const tolerance = description.tolerance?.value(base)
  const budget = samples?.value(base) ?? (tolerance ? 1000 : 60 * Math.max(over.length, 2))
  const fewest = fewestSamples(over.length)
  if (budget < fewest)
    refuse([...context.path, 'samples'], `${budget} solves are too few to fit and to test. Allow at least ${fewest}.`)
  // A parameter that is a formula of those varied is not fixed.
  const moved = [0.382, 0.707].map((share) =>
    variedTo(
      context.parameters,
      base,
      over,
      parameters.map(({ range: [low, high] }) => low + share * (high - low)),
    ),
  )
  const fixed = context.parameters.list
    .map(({ name, unit }, i) => ({ name, unit, value: base[i] }))
    .filter(({ name, value }, i) => !over.includes(name) && moved.every((point) => Object.is(point[i], value)))
  const { title } = context
  return {
    title,
    study: of,
    parameters,
    fixed,
    budget,
    basis,
    seed: seed?.value(base) ?? 1,
    ...(tolerance && { tolerance }),
  }
}

function prepare(description: Compiled<Description>, context: StudyContext): Study {
  const { of, over } = description
  const source = context.prepare(of)
  const offered = source.standInOutputs ?? source.outputs
  const { verdicts = [] } = source
  const isSmooth = (name: string): boolean => !verdicts.includes(name)
  const outputs = chooseOutputs(description.outputs, description.outputs ? offered : offered.filter(isSmooth), of, [
    ...context.path,
    'outputs',
  ])
  const histories = offered.filter((name) => isHistory(name, offered))
  const forCharts = (histories.length ? ['times', ...histories] : []).filter((name) => !outputs.includes(name))

  async function build(base: Float64Array, { fields, monitor = silent }: SolveOptions = {}): Promise<Vademecum> {
    const plan = planOf(description, context, base)
    const study = (await source.standIn?.(base, { fields, monitor })) ?? source
    const solve = (points: Float64Array[]): AsyncIterable<[number, Result]> =>
      context.map(
        study,
        points.map((point) => variedTo(context.parameters, base, over, point)),
        { fields },
      )
    return reduce({ outputs, verdicts, extras: fields ? forCharts : [], solve }, plan, monitor)
  }

  async function solve(base: Float64Array, options?: SolveOptions): Promise<Result> {
    const vademecum = await build(base, options)
    const failure = failureOf(vademecum)
    const details: VademecumDetails = { kind: 'vademecum', vademecum }
    const values = { solves: scalar(vademecum.solves), error: scalar(vademecum.error) }
    return {
      converged: !failure,
      values,
      fields: {},
      warnings: vademecum.warnings,
      details,
      ...(failure && { failure }),
    }
  }

  return {
    outputs: ['solves', 'error'],
    standInOutputs: outputs,
    verdicts,
    varies: over,
    check(parameters, problems) {
      problems.attempt(() => planOf(description, context, parameters))
      source.check(parameters, problems)
    },
    inputs: () => [
      source,
      over
        .map((name) => context.parameters.list[context.parameters.indexOf(name)])
        .map((parameter) => (parameter?.scale ? [parameter.range, parameter.scale] : parameter?.range)),
    ],
    solve,
    standIn: async (_base, options) => standInFor(outputs, over, context.parameters, (base) => build(base, options)),
  }
}

export const vademecumStudy: StudyKind<Description> = {
  kind: 'vademecum',
  title: 'Vademecum',
  summary: "Condenses another study, across its parameters' ranges, into a form that answers at once.",
  schema,
  prepare,
}
