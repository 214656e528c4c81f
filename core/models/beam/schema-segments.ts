import { z } from 'zod'
import { count, labelled, quantity, type QuantitySchema } from '../../expr/schema'

export const maxBeamElements = 100_000

const positive = { sign: 'positive' } as const
const nonNegative = { sign: 'nonNegative' } as const

export const foundationVariables = {
  u: 'length',
  v: 'length',
  du: 'velocity',
  dv: 'velocity',
  t: 'time',
  x: 'length',
} as const

export const diameter = quantity('length', 'Diameter', positive)
export const innerDiameter = quantity('length', 'Inner diameter', { ...nonNegative, default: 0 }).optional()

const width = quantity('length', 'Width', positive)
const height = quantity('length', 'Height', { ...positive, description: 'It lies along the deflection u.' })

const atEnd = (title: string, sign: 'positive' | 'nonNegative' = 'positive'): z.ZodOptional<QuantitySchema> =>
  quantity('length', `${title} at its end`, {
    sign,
    advanced: true,
    description: 'For a taper: the size at the right end.',
  }).optional()

const section = labelled(
  z.union([
    labelled(
      z.strictObject({
        diameter,
        innerDiameter,
        endDiameter: atEnd('Diameter'),
        endInnerDiameter: atEnd('Inner diameter', 'nonNegative'),
      }),
      'Round',
    ),
    labelled(z.strictObject({ width, height, endWidth: atEnd('Width'), endHeight: atEnd('Height') }), 'Rectangle'),
    labelled(
      z.strictObject({
        shape: labelled(z.enum(['I', 'channel', 'box']), 'Shape', {
          description: 'Its webs lie along u. A channel is loaded through its shear centre.',
        }),
        width,
        height,
        flange: quantity('length', 'Flange thickness', positive),
        web: quantity('length', 'Web thickness', { ...positive, description: 'Of each of a box’s two webs.' }),
      }),
      'I, channel or box',
    ),
    labelled(
      z.strictObject({
        EI: quantity('bendingStiffness', 'Bending stiffness EI', positive),
        massPerLength: quantity('massPerLength', 'Mass per length', nonNegative),
      }),
      'By stiffness',
    ),
  ]),
  'Section',
)

const material = labelled(
  z.strictObject({
    E: quantity('stress', "Young's modulus", positive),
    nu: quantity('number', "Poisson's ratio", { description: 'Timoshenko theory needs this or G.' }).optional(),
    G: quantity('stress', 'Shear modulus', { ...positive, description: "In place of Poisson's ratio." }).optional(),
    density: quantity('density', 'Density', nonNegative).optional(),
  }),
  'Material',
  { description: 'A section that is given by its stiffness needs none.' },
)

const layer = labelled(z.strictObject({ section, material: material.optional() }), 'Sleeve')

const foundation = z.strictObject({
  stiffness: quantity('foundationStiffness', 'Stiffness per length', { ...nonNegative, default: 0 }).optional(),
  force: labelled(
    z.strictObject({
      u: quantity('lineLoad', 'Along u', { variables: foundationVariables }).optional(),
      v: quantity('lineLoad', 'Along v', { variables: foundationVariables }).optional(),
    }),
    'Nonlinear force per length',
    { description: 'On the beam: a formula of the deflections u, v, their rates du, dv, the position x, and t.' },
  ).optional(),
})

export const segment = z.strictObject({
  length: quantity('length', 'Length', positive),
  elements: count('Elements', maxBeamElements),
  section,
  material: material.optional(),
  layers: labelled(z.array(layer), 'Sleeves', {
    description: "They add to the segment's stiffness and mass.",
  }).optional(),
  foundation: labelled(foundation, 'Foundation', { description: 'It bears on the whole segment.' }).optional(),
})
