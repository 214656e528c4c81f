import { z } from 'zod'
import { count, labelled, quantity } from '../../expr/schema'
import { bodySchema } from '../solid/schema'

export const defaultElements = 40
export const maxElements = 100_000

const positive = { sign: 'positive' } as const
const place = { x: 'length', y: 'length' } as const
const ofTemperature = { ...positive, variables: { T: 'temperature' } } as const
const ofTime = { variables: { t: 'time', ...place } } as const
const ofState = { variables: { T: 'temperature', t: 'time', ...place } } as const

const conductivity = quantity('conductivity', 'Conductivity', { ...ofTemperature, description: 'A formula of T.' })
const capacity = quantity('heatCapacity', 'Heat capacity', {
  ...ofTemperature,
  description: 'Per volume. A formula of T.',
})

const asSolid = { ...ofTemperature, whenEmpty: 'as the solid' }
const melting = labelled(
  z.strictObject({
    temperature: quantity('temperature', 'Melting point'),
    latentHeat: quantity('latentHeat', 'Latent heat', { ...positive, description: 'Per volume.' }),
    capacity: quantity('heatCapacity', 'Liquid heat capacity', { ...asSolid, description: 'Per volume.' }).optional(),
    conductivity: quantity('conductivity', 'Liquid conductivity', asSolid).optional(),
  }),
  'Melting',
).optional()

const material = labelled(
  z.union([
    labelled(
      z.strictObject({
        conductivity,
        density: quantity('density', 'Density', ofTemperature),
        specificHeat: quantity('specificHeat', 'Specific heat', { ...ofTemperature, description: 'A formula of T.' }),
        melting,
      }),
      'By specific heat',
    ),
    labelled(z.strictObject({ conductivity, capacity, melting }), 'By capacity per volume'),
  ]),
  'Material',
)

const filling = {
  material,
  source: quantity('heatSource', 'Heat source', {
    ...ofState,
    whenEmpty: 'none',
    description: 'Per volume. A formula of T, t and the position.',
  }).optional(),
  resistance: quantity('thermalResistance', 'Contact resistance', {
    sign: 'nonNegative',
    whenEmpty: 'perfect contact',
    description: 'Per area, where it touches a layer or a body that is listed before it.',
  }).optional(),
  initial: quantity('temperature', 'Initial temperature', { variables: place, whenEmpty: 'as the model' }).optional(),
}

const segment = z.strictObject({
  name: labelled(z.string(), 'Name').optional(),
  length: quantity('length', 'Thickness', positive),
  elements: count('Elements', maxElements, { default: defaultElements }).optional(),
  ...filling,
})

const on = labelled(z.string(), 'On', {
  refersTo: 'edge',
  description: 'The left or right face of a wall, or an edge of a body.',
})
const position = quantity('length', 'Moving position', {
  variables: { t: 'time' },
  whenEmpty: 'fixed',
  advanced: true,
  description: 'Where the face of a wall is, as a formula of t. The elements of its layer stretch to follow it.',
}).optional()
const ambient = (title: string): ReturnType<typeof quantity> =>
  quantity('temperature', title, { ...ofTime, description: 'A formula of t.' })

const boundary = z.union([
  labelled(z.strictObject({ on, temperature: ambient('Temperature'), position }), 'Temperature'),
  labelled(
    z.strictObject({
      on,
      flux: quantity('heatFlux', 'Heat flux', { ...ofState, description: 'Entering. A formula of t and T.' }),
      position,
    }),
    'Heat flux',
  ),
  labelled(
    z.strictObject({
      on,
      convection: quantity('filmCoefficient', 'Film coefficient', {
        ...ofState,
        sign: 'nonNegative',
        description: 'A formula of t and T.',
      }),
      ambient: ambient('Fluid temperature'),
      position,
    }),
    'Convection',
  ),
  labelled(
    z.strictObject({
      on,
      emissivity: quantity('number', 'Emissivity', { ...ofState, sign: 'nonNegative', atMost: 1 }),
      ambient: ambient('Surroundings'),
      position,
    }),
    'Radiation',
    { description: 'With large surroundings. It needs SI units and absolute temperatures, which degC and degF give.' },
  ),
])

export const thermalSchema = z.strictObject({
  kind: z.literal('thermal'),
  initial: quantity('temperature', 'Initial temperature', {
    variables: place,
    description: 'At t = 0. A formula of the position. A steady study starts its search from it.',
  }).optional(),
  innerRadius: quantity('length', 'Inner radius', {
    sign: 'nonNegative',
    whenEmpty: 'a flat wall',
    description: 'Makes the layers those of a cylinder, and positions radii. 0 for a solid rod.',
  }).optional(),
  plane: labelled(z.enum(['plane', 'axisymmetric']), 'Idealisation', {
    default: 'plane',
    description: 'Of bodies. If axisymmetric, x is the radius.',
  }).optional(),
  segments: labelled(z.array(labelled(segment, 'Layer')), 'Layers').optional(),
  bodies: labelled(z.array(labelled(bodySchema(filling), 'Body')), 'Bodies').optional(),
  boundaries: labelled(z.array(labelled(boundary, 'Boundary')), 'Boundaries').optional(),
})

const temperature = labelled(z.literal('T'), 'Quantity', { choices: { T: 'temperature' } })

export const thermalProbeSchema = z.union([
  labelled(z.strictObject({ field: temperature, at: quantity('length', 'Position') }), 'Sensor in a wall'),
  labelled(
    z.strictObject({
      field: temperature,
      at: labelled(z.tuple([quantity('length', 'x'), quantity('length', 'y')]), 'Point'),
      body: labelled(z.string(), 'Body', {
        refersTo: 'body',
        description: 'Needed only where two bodies share the point.',
      }).optional(),
    }),
    'Sensor in a body',
  ),
  labelled(
    z.strictObject({ field: temperature, on: on.optional(), take: labelled(z.enum(['max', 'min', 'mean']), 'Take') }),
    'Extreme or mean',
  ),
  labelled(
    z.strictObject({
      field: labelled(z.enum(['flux', 'heatFlow']), 'Quantity', {
        choices: { flux: 'heat flux', heatFlow: 'heat flow' },
        description: 'Entering. The flux is per area; the flow is per length of a pipe or of a plane section.',
      }),
      on,
    }),
    'Through a boundary',
  ),
  labelled(z.strictObject({ field: labelled(z.literal('front'), 'Quantity') }), 'Melting front'),
])

export type ThermalDescription = z.infer<typeof thermalSchema>
export type ThermalLayer = z.infer<typeof segment>
export type ThermalMaterial = z.infer<typeof material>
export type ThermalBoundary = z.infer<typeof boundary>
export type ThermalProbe = z.infer<typeof thermalProbeSchema>
