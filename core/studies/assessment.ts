import { z } from 'zod'
import { refuse } from '../common/problems'
import type { Compiled } from '../expr/formula'
import { count, labelled, quantity, type QuantitySchema } from '../expr/schema'
import type { AssessmentSettings } from '../models/assessment'
import { analysisStudy } from './analysis'
import { checkParameter } from './over'
import type { Study, StudyContext, StudyKind } from './study'

const defaultCount = 8
const defaultLimits: AssessmentSettings['limits'] = {
  speedRatio: 3,
  amplification: 8,
  wellDamped: 2.5,
  separationMargin: 0.15,
  clearanceShare: 0.75,
  logDecrement: 0.1,
}

const nonNegative = { sign: 'nonNegative' } as const
const limit = (
  key: keyof typeof defaultLimits,
  title: string,
  description: string,
  atMost?: number,
): z.ZodOptional<QuantitySchema> =>
  quantity('number', title, { ...nonNegative, default: defaultLimits[key], description, atMost }).optional()

const schema = z.strictObject({
  kind: z.literal('assessment'),
  parameter: labelled(z.string(), 'Speed', {
    refersTo: 'parameter',
    description: 'The parameter that is the rotor’s speed.',
  }),
  operating: labelled(
    z.tuple([quantity('speed', 'Lowest speed', nonNegative), quantity('speed', 'Top speed', { sign: 'positive' })]),
    'Operating range',
  ),
  clearances: labelled(
    z.array(
      labelled(
        z.strictObject({
          at: quantity('length', 'Position'),
          radial: quantity('length', 'Radial clearance', { sign: 'positive' }),
        }),
        'Clearance',
      ),
    ),
    'Clearances',
  ).optional(),
  crossCoupling: labelled(
    z.strictObject({
      stiffness: quantity('stiffness', 'Expected', { ...nonNegative, default: 0 }).optional(),
      at: quantity('length', 'Position', {
        whenEmpty: 'Automatic',
        description: 'By default, where the lowest forward mode moves most.',
      }).optional(),
    }),
    'Cross-coupling',
    { description: 'A stiffness uv = −vu that the fluid adds, beyond those of the links.' },
  ).optional(),
  limits: labelled(
    z.strictObject({
      speedRatio: limit(
        'speedRatio',
        'Speed ratio',
        'The most for the top speed over the first critical speed on rigid bearings.',
      ),
      amplification: limit(
        'amplification',
        'Amplification',
        'The most for a peak’s speed over its width at half power.',
      ),
      wellDamped: limit('wellDamped', 'Well damped below', 'A peak with a lower amplification factor needs no margin.'),
      separationMargin: limit(
        'separationMargin',
        'Separation margin',
        'The least, as a share of the nearer operating speed: 0.15 is 15 %.',
        1,
      ),
      clearanceShare: limit(
        'clearanceShare',
        'Share of clearance',
        'The most for half the major axis over the radial clearance.',
        1,
      ),
      logDecrement: limit(
        'logDecrement',
        'Log decrement',
        'The least, in operation and with the expected cross-coupling.',
      ),
    }),
    'Limits',
    { description: 'Set them to those of your own specification.' },
  ).optional(),
  count: count('Modes', 40, {
    default: defaultCount,
    advanced: true,
    description: 'The lowest, whose stability is judged.',
  }).optional(),
})

type Description = z.infer<typeof schema>

function prepare(description: Compiled<Description>, context: StudyContext): Study {
  const { parameter: name, operating, clearances = [], crossCoupling, count } = description
  const { parameters: space, path } = context
  const { unit } = checkParameter(space, name, [...path, 'parameter'])
  return analysisStudy('assessment', context, (base) => {
    const [low, high] = operating.map((end) => end.value(base))
    if (low > high) refuse([...path, 'operating'], 'Put the lower speed first.')
    const limits = { ...defaultLimits }
    for (const key of Object.keys(limits) as (keyof typeof limits)[])
      limits[key] = description.limits?.[key]?.value(base) ?? limits[key]
    const reach = high * Math.max(1.5, 1.25 + limits.separationMargin)
    return {
      along: { name, unit, range: [reach / 200, reach], at: (value) => space.vary(base, { [name]: value }) },
      operating: [low, high],
      count: count?.value(base) ?? defaultCount,
      limits,
      clearances: clearances.map(({ at, radial }, i) => ({
        path: [...path, 'clearances', i],
        at: at.value(base),
        radial: radial.value(base),
      })),
      crossCoupling: { at: crossCoupling?.at, stiffness: crossCoupling?.stiffness?.value(base) ?? 0 },
    }
  })
}

export const assessmentStudy: StudyKind<Description> = {
  kind: 'assessment',
  title: 'Lateral assessment',
  summary: 'Judges a rotor’s critical speeds, unbalance response and stability against your limits.',
  schema,
  prepare,
}
