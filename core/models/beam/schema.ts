import { z } from 'zod'
import { count, labelled, quantity, type Label, type Quantity, type QuantitySchema } from '../../expr/schema'
import { diameter, innerDiameter, segment } from './schema-segments'

export { maxBeamElements } from './schema-segments'

const positive = { sign: 'positive' } as const
const nonNegative = { sign: 'nonNegative' } as const
const ofTime = { variables: { t: 'time' } } as const
const ofPlace = { variables: { x: 'length' } } as const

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

const accelerations = z.strictObject({
  u: quantity('acceleration', 'Along u', ofTime).optional(),
  v: quantity('acceleration', 'Along v', ofTime).optional(),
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
  acceleration: labelled(accelerations, 'Acceleration', {
    description: 'In place of its motion, as a formula of the time t.',
  }).optional(),
})

type Coefficients = Quantity | { uu?: Quantity; uv?: Quantity; vu?: Quantity; vv?: Quantity }

function coefficients(
  kind: 'stiffness' | 'damping' | 'mass',
  title: string,
  label: Partial<Label> = {},
): z.ZodOptional<z.ZodType<Coefficients>> {
  const entry = (name: string): z.ZodOptional<QuantitySchema> => quantity(kind, name, { default: 0 }).optional()
  const matrix = z.strictObject({ uu: entry('uu'), uv: entry('uv'), vu: entry('vu'), vv: entry('vv') })
  const byDirection = labelled(matrix, 'By direction', { description: 'The force along u is −uu·u − uv·v.' })
  return labelled(z.union([quantity(kind, 'One value'), byDirection]), title, label).optional()
}

const link = z.strictObject({
  at,
  stiffness: coefficients('stiffness', 'Stiffness'),
  damping: coefficients('damping', 'Damping'),
  mass: quantity('mass', 'Mass', nonNegative).optional(),
  addedMass: coefficients('mass', 'Added mass', {
    advanced: true,
    description: 'Of the fluid in a seal or a bearing. It has no weight.',
  }),
  seal: labelled(z.boolean(), 'Seal', {
    default: false,
    description: 'It is no bearing, so a critical-speed map leaves it out.',
  }).optional(),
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

const phase = quantity('angle', 'Phase', { default: 0 }).optional()

const unbalance = z.union([
  labelled(
    z.strictObject({
      at,
      mass: quantity('mass', 'Mass', nonNegative),
      radius: quantity('length', 'Radius', nonNegative),
      phase,
    }),
    'A mass at a radius',
  ),
  labelled(z.strictObject({ at, amount: quantity('unbalance', 'Amount', nonNegative), phase }), 'By its amount', {
    description: 'Mass times radius. It adds no mass.',
  }),
])

const forces = {
  u: quantity('force', 'Force along u', { ...ofTime, description: 'A formula of the time t.' }).optional(),
  v: quantity('force', 'Force along v', { ...ofTime, description: 'For a rotor.' }).optional(),
}

const load = z.union([
  labelled(z.strictObject({ at, ...forces }), 'At a point'),
  labelled(z.strictObject({ mode: count('Mode', 200), ...forces }), 'In the shape of a mode', {
    description: 'A force at each node, in proportion to its deflection in that mode, the largest being 1.',
  }),
  labelled(
    z.strictObject({
      from: quantity('length', 'From'),
      to: quantity('length', 'To'),
      u: quantity('lineLoad', 'Force per length along u', {
        ...ofTime,
        description: 'A formula of the time t.',
      }).optional(),
      v: quantity('lineLoad', 'Force per length along v', { ...ofTime, description: 'For a rotor.' }).optional(),
      shape: quantity('number', 'Shape', {
        ...ofPlace,
        default: 1,
        description: 'A factor on it, as a formula of the position x.',
      }).optional(),
    }),
    'Distributed',
  ),
  labelled(
    z.strictObject({ gravity: labelled(accelerations, 'Gravity', { description: 'Such as −9.81 m/s^2 along u.' }) }),
    'Gravity',
  ),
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

const initial = z.union([
  labelled(z.strictObject({ state: labelled(z.enum(['equilibrium']), 'State') }), 'In equilibrium', {
    description: 'At rest under the loads of t = 0.',
  }),
  labelled(
    z.strictObject({
      u: quantity('length', 'Deflection u', ofPlace).optional(),
      v: quantity('length', 'Deflection v', ofPlace).optional(),
      du: quantity('velocity', 'Velocity along u', ofPlace).optional(),
      dv: quantity('velocity', 'Velocity along v', ofPlace).optional(),
    }),
    'By formulas',
    { description: 'Of the position x.' },
  ),
])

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
  initial: labelled(initial, 'Initial state', {
    advanced: true,
    description: 'Where a transient starts, if not straight and at rest.',
  }).optional(),
})

/** What each field of a probe reads. */
export const probeFields = {
  u: 'Deflection u',
  v: 'Deflection v',
  radius: 'Orbit radius',
  du: 'Velocity along u',
  dv: 'Velocity along v',
  ddu: 'Acceleration along u',
  ddv: 'Acceleration along v',
  fu: 'Link force along u',
  fv: 'Link force along v',
  force: 'Size of the link force',
  mu: 'Bending moment in u',
  mv: 'Bending moment in v',
  stress: 'Largest bending stress',
} as const

export type ProbeField = keyof typeof probeFields

export const beamProbeSchema = z.strictObject({
  field: labelled(z.enum(Object.keys(probeFields) as ProbeField[]), 'Reads', { choices: probeFields }),
  at,
})

export type BeamDescription = z.infer<typeof beamSchema>
export type BeamProbe = z.infer<typeof beamProbeSchema>
