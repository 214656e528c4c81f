import { z } from 'zod'
import { largestOf } from '../common/footprint'
import { silent, type Monitor } from '../common/monitor'
import { refuse } from '../common/problems'
import { scalar, type Result } from '../common/result'
import type { Compiled } from '../expr/formula'
import { count, labelled, quantity } from '../expr/schema'
import type { SolveOptions } from '../models/model'
import { Domain } from '../reduction/domain'
import { ModeFollower } from '../reduction/follow'
import { chooseOutputs, isHistory } from '../reduction/outputs'
import { fewestSamples, reduce, type Plan } from '../reduction/reduce'
import { failureOf } from '../reduction/report'
import { bases } from '../reduction/spgd'
import { reduceTable } from '../reduction/table'
import type { Vademecum, VademecumDetails } from '../vademecum'
import { checkParameter, ofSchema, outputsSchema, variedTo } from './over'
import type { Study, StudyContext, StudyKind } from './study'
import { intrusive } from './vademecum-pgd'
import { maxSamples, rangesOf } from './vademecum-ranges'
import { standInFor } from './vademecum-stand-in'
import { runsIn } from './vademecum-table'

const schema = z.strictObject({
  kind: z.literal('vademecum'),
  of: ofSchema.optional(),
  data: labelled(z.string(), 'Or of table', {
    refersTo: 'data',
    description:
      'Runs from another solver or from tests, one to a row. Its columns are the parameters and the outputs.',
  }).optional(),
  over: labelled(z.array(labelled(z.string(), 'Parameter', { refersTo: 'parameter' })), 'Over', {
    description: 'Each is varied across its range.',
    refersTo: 'parameter',
  }),
  outputs: outputsSchema,
  samples: count('Samples', maxSamples, {
    whenEmpty: '60 a parameter',
    description:
      'The most solves to run, for sparse PGD. Unless given, 60 a parameter and at least 120, or 1,000 with a tolerance.',
  }).optional(),
  tolerance: quantity('number', 'Tolerance', {
    sign: 'positive',
    atMost: 1,
    whenEmpty: 'none: all samples',
    description: "It stops once the worst error, relative to each output's largest size, is below this.",
  }).optional(),
  method: labelled(z.enum(['auto', 'spgd', 'pgd']), 'Method', {
    default: 'auto',
    choices: { auto: 'Automatic', spgd: 'Sparse PGD: from solves', pgd: 'Intrusive PGD: no solves' },
    description:
      'Sparse PGD, the automatic choice, fits solves of any study. Intrusive PGD works on the equations themselves, where they separate.',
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

function planOf(description: Compiled<Description>, context: StudyContext, base: Float64Array): Plan {
  const { of = '', over, samples, seed, basis } = description
  const parameters = rangesOf(over, context, base)
  const tolerance = description.tolerance?.value(base)
  const budget = samples?.value(base) ?? (tolerance ? 1000 : 60 * Math.max(over.length, 2))
  const fewest = fewestSamples(over.length)
  if (budget < fewest && description.method !== 'pgd')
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

function resultOf(vademecum: Vademecum): Result {
  const failure = failureOf(vademecum)
  const details: VademecumDetails = { kind: 'vademecum', vademecum }
  const values = { solves: scalar(vademecum.solves), error: scalar(vademecum.error) }
  return { converged: !failure, values, fields: {}, warnings: vademecum.warnings, details, ...(failure && { failure }) }
}

function ofTable(description: Compiled<Description>, data: string, context: StudyContext): Study {
  const { over, seed, basis } = description
  const { path, title, parameters: space } = context
  const { parameters, ...runs } = runsIn(context.table(data, [...path, 'data']), over, description.outputs, path)
  const outputs = runs.outputs.map(({ name }) => name)

  function build(base: Float64Array, { monitor = silent }: SolveOptions = {}): Promise<Vademecum> {
    const tolerance = description.tolerance?.value(base)
    const plan = { title, study: '', parameters, fixed: [], basis, seed: seed?.value(base) ?? 1 }
    return reduceTable(runs, { ...plan, ...(tolerance && { tolerance }) }, monitor)
  }

  return {
    outputs: ['solves', 'error'],
    standInOutputs: outputs,
    standsFor: { over },
    check: () => undefined,
    inputs: () => [parameters, runs],
    solve: async (base, options) => resultOf(await build(base, options)),
    async standIn(base, options) {
      over.forEach((name, i) => checkParameter(space, name, [...path, 'over', i]))
      const built = await build(base, options)
      return standInFor(outputs, over, space, async () => built)
    },
  }
}

function ofStudy(description: Compiled<Description>, of: string, context: StudyContext): Study {
  const { over } = description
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

  const isIntrusive = description.method === 'pgd'

  function separated(base: Float64Array, fields = false): (monitor: Monitor) => Vademecum {
    const at = (point: Float64Array): Float64Array => variedTo(context.parameters, base, over, point)
    const request = { outputs, named: description.outputs ?? [], extras: fields ? forCharts : [], fields, at }
    return intrusive(source, request, planOf(description, context, base), context)
  }

  async function build(base: Float64Array, { fields, monitor = silent }: SolveOptions = {}): Promise<Vademecum> {
    if (isIntrusive) return separated(base, fields)(monitor)
    const plan = planOf(description, context, base)
    const study = (await source.standIn?.(base, { fields, monitor })) ?? source
    const at = (point: Float64Array): Float64Array => variedTo(context.parameters, base, over, point)
    const meshedAt = at(new Domain(plan.parameters).pointAt(new Float64Array(over.length)))
    const solver = (fields?: boolean) => (points: Float64Array[]) =>
      context.map(study, points.map(at), { fields, meshedAt })
    const kept = { outputs, verdicts, extras: fields ? forCharts : [] }
    if (!outputs.includes('frequency')) return reduce({ ...kept, solve: solver(fields) }, plan, monitor)
    const follower = new ModeFollower(solver(true), Boolean(fields))
    return follower.marked(await reduce({ ...kept, solve: (points) => follower.solve(points) }, plan, monitor))
  }

  return {
    outputs: ['solves', 'error'],
    standInOutputs: outputs,
    standsFor: { over, source },
    verdicts,
    varies: over,
    footprint(base) {
      const one = largestOf([source.footprint?.(base)])
      const { budget } = planOf(description, context, base)
      // A snapshot is kept only as far as it differs from those before.
      const kept = 24 * Math.min(budget, 60) * (one.fieldValues + outputs.length * one.length) + 40 * budget ** 2
      return { ...one, bytes: one.bytes + kept, run: isIntrusive ? undefined : (one.run ?? one.bytes) }
    },
    check(parameters, problems) {
      problems.attempt(() => (isIntrusive ? separated(parameters) : planOf(description, context, parameters)))
      source.check(parameters, problems)
    },
    inputs: () => [
      source,
      over
        .map((name) => context.parameters.list[context.parameters.indexOf(name)])
        .map((parameter) => (parameter?.scale ? [parameter.range, parameter.scale] : parameter?.range)),
    ],
    solve: async (base, options) => resultOf(await build(base, options)),
    standIn: async (_base, options) => standInFor(outputs, over, context.parameters, (base) => build(base, options)),
  }
}

function prepare(description: Compiled<Description>, context: StudyContext): Study {
  const { of, data } = description
  if (data === undefined)
    return ofStudy(
      description,
      of ?? refuse([...context.path, 'of'], 'Choose the study to condense, or a table of runs.'),
      context,
    )
  if (of !== undefined)
    refuse([...context.path, 'data'], 'A vademecum is of a study or of a table. Clear one of the two.')
  if (description.method === 'pgd')
    refuse([...context.path, 'method'], 'Intrusive PGD needs a model, and a table has none. Use the method "spgd".')
  return ofTable(description, data, context)
}

export const vademecumStudy: StudyKind<Description> = {
  kind: 'vademecum',
  title: 'Vademecum',
  summary:
    "Condenses another study, across its parameters' ranges, or a table of runs, into a form that answers at once.",
  schema,
  ignoresModel: (keys) => 'data' in keys && keys.data !== undefined,
  prepare,
}
