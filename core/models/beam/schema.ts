import { z } from 'zod'
import { count, labelled, quantity, type Quantity, type QuantitySchema } from '../../expr/schema'

export const maxBeamElements = 100_000

const positive = { sign: 'positive' } as const
const nonNegative = { sign: 'nonNegative' } as const
const ofTime = { variables: { t: 'time' } } as const

export const linkVariables = {
  u: 'length',
  v: 'length',
  du: 'velocity',
  dv: 'velocity',
  su: 'number',
  sv: 'number',
  t: 'time',
} as const

const at = quantity('length', 'Position', { description: 'From the left end of the beam.' })
const diameter = quantity('length', 'Diameter', positive)
const innerDiameter = quantity('length', 'Inner diameter', { ...nonNegative, default: 0 }).optional()

const section = labelled(
  z.union([
    labelled(z.strictObject({ diameter, innerDiameter }), 'Round'),
    labelled(
      z.strictObject({
        width: quantity('length', 'Width', positive),
        height: quantity('length', 'Height', { ...positive, description: 'It lies along the deflection u.' }),
      }),
      'Rectangle',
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

const segment = z.strictObject({
  length: quantity('length', 'Length', positive),
  elements: count('Elements', maxBeamElements),
  section,
  material: material.optional(),
  layers: labelled(z.array(layer), 'Sleeves', {
    description: "They add to the segment's stiffness and mass.",
  }).optional(),
})

const support = z.strictObject({
  at,
  type: labelled(z.enum(['clamped', 'pinned']), 'Type'),
  motion: labelled(
    z.strictObject({
      u: quantity('length', 'Along u', ofTime).optional(),
      v: quantity('length', 'Along v', ofTime).optional(),
    }),
    'Motion',
    { description: 'How the support itself moves, as a formula of the time t.' },
  ).optional(),
})

type Coefficients = Quantity | { uu?: Quantity; uv?: Quantity; vu?: Quantity; vv?: Quantity }

function coefficients(kind: 'stiffness' | 'damping', title: string): z.ZodOptional<z.ZodType<Coefficients>> {
  const entry = (name: string): z.ZodOptional<QuantitySchema> => quantity(kind, name, { default: 0 }).optional()
  const matrix = z.strictObject({ uu: entry('uu'), uv: entry('uv'), vu: entry('vu'), vv: entry('vv') })
  const byDirection = labelled(matrix, 'By direction', { description: 'The force along u is −uu·u − uv·v.' })
  return labelled(z.union([quantity(kind, 'One value'), byDirection]), title).optional()
}

const link = z.strictObject({
  at,
  stiffness: coefficients('stiffness', 'Stiffness'),
  damping: coefficients('damping', 'Damping'),
  mass: quantity('mass', 'Mass', nonNegative).optional(),
  rotationalStiffness: quantity('rotationalStiffness', 'Rotational stiffness', nonNegative).optional(),
  force: labelled(
    z.strictObject({
      u: quantity('force', 'Along u', { variables: linkVariables }).optional(),
      v: quantity('force', 'Along v', { variables: linkVariables }).optional(),
    }),
    'Nonlinear force',
    { description: 'On the beam: a formula of the deflections u, v, their rates du, dv, the slopes su, sv, and t.' },
  ).optional(),
  pedestal: labelled(
    z.strictObject({
      mass: quantity('mass', 'Mass', nonNegative),
      stiffness: quantity('stiffness', 'Stiffness', positive),
      damping: quantity('damping', 'Damping', { ...nonNegative, default: 0 }).optional(),
    }),
    'Pedestal',
    { description: 'It stands between the link and the ground.' },
  ).optional(),
})

const disc = z.union([
  labelled(
    z.strictObject({
      at,
      width: quantity('length', 'Width', positive),
      diameter,
      innerDiameter,
      density: quantity('density', 'Density', nonNegative),
    }),
    'By size',
  ),
  labelled(
    z.strictObject({
      at,
      mass: quantity('mass', 'Mass', nonNegative),
      Id: quantity('inertia', 'Diametral inertia', { ...nonNegative, default: 0 }).optional(),
      Ip: quantity('inertia', 'Polar inertia', { ...nonNegative, default: 0 }).optional(),
    }),
    'By inertia',
  ),
])

const unbalance = z.strictObject({
  at,
  mass: quantity('mass', 'Mass', nonNegative),
  radius: quantity('length', 'Radius', nonNegative),
  phase: quantity('angle', 'Phase', { default: 0 }).optional(),
})

const forces = {
  u: quantity('force', 'Force along u', { ...ofTime, description: 'A formula of the time t.' }).optional(),
  v: quantity('force', 'Force along v', { ...ofTime, description: 'For a rotor.' }).optional(),
}

const load = z.union([
  labelled(z.strictObject({ at, ...forces }), 'At a point'),
  labelled(z.strictObject({ mode: count('Mode', 200), ...forces }), 'In the shape of a mode', {
    description: 'A force at each node, in proportion to its deflection in that mode, the largest being 1.',
  }),
])

const damping = z.union([
  labelled(z.strictObject({ modal: quantity('number', 'Damping ratio', nonNegative) }), 'The same on every mode'),
  labelled(z.strictObject({ firstMode: quantity('number', 'Damping ratio', nonNegative) }), 'In proportion to mass', {
    description: 'C = 2ζω₁M, which gives the first mode this ratio.',
  }),
])

const rotor = z.strictObject({
  speed: quantity('speed', 'Speed', { description: 'The shaft turns from u towards v.' }),
  gyroscopic: labelled(z.boolean(), 'Gyroscopic', { default: true }).optional(),
  spinSoftening: labelled(z.boolean(), 'Spin softening', {
    default: false,
    advanced: true,
    description: 'Adds −Ω²M. In a fixed frame this counts the rotation twice.',
  }).optional(),
})

function list<Item extends z.ZodType>(item: Item, one: string, many: string): z.ZodArray<Item> {
  return labelled(z.array(labelled(item, one)), many)
}

export const beamSchema = z.strictObject({
  kind: z.literal('beam'),
  theory: labelled(z.enum(['euler', 'timoshenko']), 'Theory', {
    default: 'euler',
    description: 'Timoshenko adds shear, rotary inertia and the gyroscopic moments of the shaft.',
  }).optional(),
  segments: list(segment, 'Segment', 'Segments'),
  rotor: labelled(rotor, 'Rotor', { description: 'The beam spins, and bends in two planes.' }).optional(),
  supports: list(support, 'Support', 'Supports').optional(),
  links: list(link, 'Link', 'Links').optional(),
  discs: list(disc, 'Disc', 'Discs').optional(),
  unbalances: list(unbalance, 'Unbalance', 'Unbalances').optional(),
  loads: list(load, 'Load', 'Loads').optional(),
  damping: labelled(damping, 'Damping').optional(),
})

export const beamProbeSchema = z.strictObject({ field: labelled(z.enum(['u', 'v']), 'Deflection'), at })

export type BeamDescription = z.infer<typeof beamSchema>
export type BeamProbe = z.infer<typeof beamProbeSchema>
