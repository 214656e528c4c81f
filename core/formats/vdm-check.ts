import { z } from 'zod'
import type { Result } from '../common/result'
import { parseUnit } from '../expr/units'
import type { ReducedArray, Vademecum } from '../vademecum'
import { geometryOf } from '../vademecum/geometry'
import { isStoredResult } from './project-results'

const finite = z.instanceof(Float64Array).refine((values) => values.every(Number.isFinite), 'is not finite')
const whole = z.int().nonnegative()
const share = z.number().nonnegative()
const error = share.or(z.literal(Infinity))
const axis = z.enum(['none', 'time', 'phase', 'index', 'run'])
const scale = z.enum(['linear', 'log'])
const name = z.string().min(1)

const ascends = (values: ArrayLike<number>): boolean =>
  values.length > 1 && Array.from(values).every((value, i) => !i || value > values[i - 1])

function named<Item extends z.ZodType<{ name: string }>>(item: Item): z.ZodArray<Item> {
  return z.array(item).refine((items) => new Set(items.map((one) => one.name)).size === items.length, 'repeats a name')
}

const factor = z.object({
  scale,
  breaks: finite.refine(ascends, 'does not ascend'),
  degree: whole.max(1000),
  coefficients: finite,
})

const form = z
  .object({ rank: whole.min(1), factors: z.array(factor), branch: whole.optional() })
  .refine(
    ({ rank, factors }) =>
      factors.every((f) => f.coefficients.length === (f.breaks.length - 1) * rank * (f.degree + 1)),
    'has the wrong number of coefficients',
  )

const reducedArray = z
  .object({ mean: finite, modes: finite, forms: z.array(form) })
  .refine(({ mean, modes, forms }) => mean.length && modes.length === forms.length * mean.length, 'lacks some modes')

const parameterValue = z.object({
  name,
  unit: z.string().refine((unit) => !unit || parseUnit(unit), 'is no unit'),
  value: z.number(),
})

const parameter = parameterValue
  .extend({ range: z.tuple([z.number(), z.number()]).refine(ascends, 'is empty'), scale })
  .refine((one) => one.scale === 'linear' || one.range[0] > 0, 'is logarithmic but not positive')

const common = {
  name,
  unit: z.string(),
  axis,
  at: reducedArray,
  data: reducedArray,
  error,
  followed: z.boolean().optional(),
}

const atlas = z
  .object({
    stretch: finite,
    sites: finite,
    branches: z.array(finite),
    margin: share,
    regions: z.array(
      z.object({
        kind: z.enum(['jump', 'several', 'unstable', 'failed']),
        weights: finite,
        threshold: z.number(),
        share,
      }),
    ),
    sound: share,
  })
  .refine(
    ({ stretch, sites, branches, regions }) =>
      sites.length &&
      sites.length % stretch.length === 0 &&
      [...branches, ...regions.map(({ weights }) => weights)].every(
        ({ length }) => length * stretch.length === sites.length,
      ),
    'does not have one weight for each site',
  )

const schema = z.object({
  title: z.string(),
  study: z.string(),
  method: z.string(),
  parameters: named(parameter).min(1),
  fixed: named(parameterValue),
  outputs: named(
    z.object({
      ...common,
      shape: z.array(whole).optional(),
      parity: z.object({ solved: finite, predicted: finite }),
      size: share.optional(),
      extra: z.boolean().optional(),
      verdicts: finite.optional(),
      readOff: z
        .object({ history: name, sign: z.literal([1, -1]), crests: z.boolean(), fittedError: error })
        .optional(),
      basis: z.string().optional(),
    }),
  ).min(1),
  fields: named(
    z.object({
      ...common,
      mesh: whole,
      components: z.array(z.string()),
      perElement: z.boolean().optional(),
      imaginary: reducedArray.optional(),
    }),
  ),
  meshes: z.array(
    z.object({ reference: z.custom<Vademecum['meshes'][number]['reference']>(), geometry: reducedArray }),
  ),
  atlas: atlas.optional(),
  error,
  units: z.string().optional(),
  tolerance: z.number().positive().optional(),
  convergence: z
    .object({ modes: finite, residuals: finite })
    .refine(({ modes, residuals }) => modes.length && modes.length === residuals.length, 'lacks some residuals')
    .optional(),
  heldOut: finite,
  solves: whole,
  failures: z.array(z.object({ point: finite, reason: z.string() })),
  warnings: z.array(z.string()),
  source: z
    .object({
      document: z.looseObject({}),
      // zod's own records skip the key `__proto__`.
      files: z.custom<Record<string, Uint8Array>>(
        (files) => files instanceof Object && Object.values(files).every((bytes) => bytes instanceof Uint8Array),
      ),
    })
    .optional(),
})

/** A result with the layout of every one that the vademecum will give. */
function meanResult({ outputs, fields, meshes }: Vademecum): Result {
  const means = ({ at, data }: Record<'at' | 'data', ReducedArray>): Record<'at' | 'data', Float64Array> => ({
    at: at.mean,
    data: data.mean,
  })
  return {
    converged: true,
    warnings: [],
    values: Object.fromEntries(outputs.map((output) => [output.name, { ...output, ...means(output) }])),
    fields: Object.fromEntries(
      fields.map((field) => [
        field.name,
        { ...field, ...means(field), imaginary: field.imaginary?.mean, mesh: meshes[field.mesh]?.reference },
      ]),
    ),
  }
}

/** The first way in which its parts do not fit each other. */
function misfitOf(vademecum: Vademecum): string | undefined {
  const { parameters, outputs, fields, meshes, heldOut, failures, atlas } = vademecum
  const arrays = [
    ...[...outputs, ...fields].flatMap(({ at, data }) => [at, data]),
    ...fields.flatMap(({ imaginary }) => imaginary ?? []),
    ...meshes.map(({ geometry }) => geometry),
  ]
  if (arrays.some(({ forms }) => forms.some(({ factors }) => factors.length !== parameters.length)))
    return 'a form does not have one factor for each parameter'
  if (atlas && atlas.stretch.length !== parameters.length) return 'the atlas does not match the parameters'
  if (arrays.some(({ forms }) => forms.some(({ branch = -1 }) => branch >= (atlas?.branches.length ?? 0))))
    return 'a form is on a branch that the atlas lacks'
  const sites = (atlas?.sites.length ?? NaN) / parameters.length
  if (outputs.some(({ verdicts, data }) => verdicts && verdicts.length !== sites * data.mean.length))
    return 'a verdict does not match the atlas'
  const modes = outputs.find(({ name, followed }) => followed && name === 'frequency')?.data.mean.length
  if (
    [...outputs, ...fields].some(({ followed, at }) => followed && at.mean.length !== modes) ||
    outputs.some(({ followed, data }) => followed && data.mean.length !== modes)
  )
    return 'its modes do not match their frequencies'
  const isHistory = (name: string): boolean =>
    outputs.some(
      (output) => output.name === name && !(output.extra || output.readOff || output.verdicts || output.followed),
    )
  if (outputs.some(({ readOff, data }) => readOff && (data.mean.length > 1 || !isHistory(readOff.history))))
    return 'an extreme has no history to be read off'
  if (failures.some(({ point }) => point.length !== parameters.length)) return 'a failed solve has no whole point'
  const parities = outputs.flatMap(({ parity }) => [parity.solved, parity.predicted])
  if (parities.some(({ length }) => length * parameters.length !== heldOut.length))
    return 'the parity data do not match the held-out points'
  if (outputs.some(({ extra, verdicts, error }) => !extra && !verdicts && error > vademecum.error))
    return "an output's error exceeds the whole's"
  if (meshes.some((_, i) => !fields.some(({ mesh }) => mesh === i))) return 'a mesh carries no field'
  if (!isStoredResult({ key: '', seconds: 0, result: meanResult(vademecum) }))
    return 'an output or a field does not fit its axis or its mesh'
  const lengthOf = (all: Float64Array[]): number => all.reduce((sum, { length }) => sum + length, 0)
  if (meshes.some(({ reference, geometry }) => lengthOf(geometryOf(reference)) !== geometry.mean.length))
    return 'a geometry does not fit its mesh'
  return undefined
}

/** The vademecum in this data, without any keys that this version does not know; or what is wrong with it. */
export function checkVademecum(data: unknown): Vademecum | string {
  const parsed = schema.safeParse(data)
  if (parsed.success) return misfitOf(parsed.data) ?? parsed.data
  const [{ path, code, message }] = parsed.error.issues
  const fault = code === 'custom' && message !== 'Invalid input' ? message : 'is missing or wrong'
  return `${z.core.toDotPath(path)} ${fault}`
}
