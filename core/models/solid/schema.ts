import { z } from 'zod'
import type { QuantityKind } from '../../expr/kinds'
import { count, labelled, quantity, type QuantityRule, type QuantitySchema } from '../../expr/schema'

const maxDivisions = 100_000

/** The units in which a mesh file's coordinates may be written, in metres. */
export const meshUnits = { m: 1, cm: 0.01, mm: 0.001, um: 1e-6, in: 0.0254, ft: 0.3048 } as const

export const stressComponents = ['sxx', 'syy', 'sxy', 'szz', 'vonMises', 's1', 's2', 's3'] as const
const pointFields = ['ux', 'uy', 'displacement', ...stressComponents, 'radial', 'hoop'] as const
export type PointField = (typeof pointFields)[number]

const positive = { sign: 'positive' } as const
const nonNegative = { sign: 'nonNegative' } as const
const ofTime = { variables: { t: 'time' } } as const
const ofPlace = { variables: { x: 'length', y: 'length', t: 'time' } } as const

type Pair = z.ZodTuple<[QuantitySchema, QuantitySchema], null>

function pair(kind: QuantityKind, title: string, description?: string, rule: Partial<QuantityRule> = {}): Pair {
  return labelled(z.tuple([quantity(kind, 'x', rule), quantity(kind, 'y', rule)]), title, { description })
}

function list<Item extends z.ZodType>(item: Item, one: string, many: string): z.ZodArray<Item> {
  return labelled(z.array(labelled(item, one)), many)
}

const name = (title: string, description?: string): z.ZodString => labelled(z.string().min(1), title, { description })
const edge = (description: string): z.ZodString => labelled(z.string(), 'Edge', { refersTo: 'edge', description })

const on = edge('As body.edge, or just the edge where only one body has it.')
const at = pair('length', 'Point')
const bodyName = (description: string): z.ZodString => labelled(z.string(), 'Body', { refersTo: 'body', description })
const body = bodyName('Needed only where two bodies share the point.').optional()
const edgeName = name('Edge name', 'Supports, loads and probes refer to it. Several pieces may share one.').optional()

const material = labelled(
  z.strictObject({
    E: quantity('stress', "Young's modulus", positive),
    nu: quantity('number', "Poisson's ratio", { description: 'Above −1 and below 0.5.' }),
    density: quantity('density', 'Density', { ...nonNegative, description: 'For modes, gravity and spin.' }).optional(),
    expansion: quantity('expansion', 'Thermal expansion', { description: 'For a temperature change.' }).optional(),
  }),
  'Material',
)

const piece = z.strictObject({
  from: pair('length', 'From', "The piece runs to the next one's start."),
  name: edgeName,
  centre: pair(
    'length',
    'Arc centre',
    'Makes an arc, the shorter way round; a half circle runs anticlockwise.',
  ).optional(),
  fillet: quantity('length', 'Fillet radius', {
    ...nonNegative,
    description: 'Rounds the corner at the start of this piece.',
  }).optional(),
  filletName: name('Fillet name', 'By default, the name that both of its neighbours share, if any.').optional(),
})

const outline = list(piece, 'Piece', 'Outline')

const circle = labelled(
  z.tuple([quantity('length', 'Centre x'), quantity('length', 'Centre y'), quantity('length', 'Radius', positive)]),
  'Circle',
)

const hole = z.union([
  labelled(z.strictObject({ circle, name: edgeName }), 'Round'),
  labelled(
    z.strictObject({ outline, name: name('Edge name', 'For the pieces that have none.').optional() }),
    'Outline',
  ),
])

const size = quantity('length', 'Element size', positive)

const refinement = z.union([
  labelled(z.strictObject({ on: edge('An edge of this body.'), size }), 'Along an edge'),
  labelled(z.strictObject({ at, radius: quantity('length', 'Radius', nonNegative), size }), 'Around a point'),
])

function order(byDefault: 1 | 2): z.ZodOptional<z.ZodLiteral<1 | 2>> {
  const description = 'Order 2 follows curves, and gives far better stresses for the same cost.'
  return labelled(z.literal([1, 2]), 'Element order', { default: byDefault, description }).optional()
}

const triangles = labelled(
  z.strictObject({
    size: quantity('length', 'Element size', {
      ...positive,
      whenEmpty: 'automatic',
      description: "By default, to suit the body's size.",
    }).optional(),
    order: order(2),
    refine: list(refinement, 'Refinement', 'Refinements').optional(),
  }),
  'Mesh',
)

const grid = labelled(
  z.strictObject({
    divisions: labelled(z.tuple([count('Along x', maxDivisions), count('Along y', maxDivisions)]), 'Divisions', {
      description: "By default, to suit the body's size.",
    }).optional(),
    order: order(1),
  }),
  'Mesh',
)

const meshFile = labelled(
  z.strictObject({
    file: labelled(z.string(), 'File', { refersTo: 'file', description: 'Gmsh .msh, or Abaqus or CalculiX .inp.' }),
    unit: labelled(z.enum(['m', 'cm', 'mm', 'um', 'in', 'ft']), 'Unit of length', { default: 'm' }).optional(),
    group: name('Group', 'The physical surface or element set that makes this body. By default, all.').optional(),
  }),
  'Mesh',
)

const drawn = { holes: list(hole, 'Hole', 'Holes').optional(), mesh: triangles.optional() }
const coordinate = (title: string): QuantitySchema => quantity('length', title)
const rectangle = z.tuple([coordinate('Left'), coordinate('Bottom'), coordinate('Right'), coordinate('Top')])

/** A body in each of its forms, with these keys for what it is made of. */
// eslint-disable-next-line @typescript-eslint/explicit-function-return-type
export function bodySchema<Keys extends z.ZodRawShape>(keys: Keys) {
  const common = { name: name('Name'), ...keys }
  return z.union([
    labelled(z.strictObject({ ...common, outline, ...drawn }), 'Outline'),
    labelled(z.strictObject({ ...common, circle, ...drawn }), 'Circle', { description: 'Its edge is named rim.' }),
    labelled(
      z.strictObject({ ...common, rectangle: labelled(rectangle, 'Corners'), mesh: grid.optional() }),
      'Rectangle',
      {
        description: 'A grid of quadrilaterals. Its edges are named left, right, bottom and top.',
      },
    ),
    labelled(z.strictObject({ ...common, mesh: meshFile }), 'Mesh file', { description: 'Its groups name the edges.' }),
  ])
}

const solidBody = bodySchema({ material })

const held = {
  ...ofPlace,
  whenEmpty: 'free',
  description: 'A formula of x and y; 0 holds it still. Free if left empty.',
}
const displacements = {
  ux: quantity('length', 'Displacement along x', held).optional(),
  uy: quantity('length', 'Displacement along y', held).optional(),
}

const support = z.union([
  labelled(z.strictObject({ on, ...displacements }), 'On an edge'),
  labelled(
    z.strictObject({
      on,
      normal: quantity('length', 'Normal displacement', { ...ofPlace, description: 'Outwards; 0 for a plain roller.' }),
    }),
    'Roller',
    { description: 'The edge, which may be inclined or curved, slides freely along itself.' },
  ),
  labelled(
    z.strictObject({ at, body, ...displacements, name: name('Name', 'For a probe of its reaction.').optional() }),
    'At a point',
  ),
])

const force = pair('force', 'Force', 'In all: on the whole thickness, or on the whole ring.', ofTime)

const load = z.union([
  labelled(
    z.strictObject({
      on,
      pressure: quantity('stress', 'Pressure', {
        ...ofPlace,
        description: 'It pushes on the body. A formula of x and y.',
      }),
    }),
    'Pressure',
  ),
  labelled(z.strictObject({ on, traction: pair('stress', 'Traction', 'Formulas of x and y.', ofPlace) }), 'Traction'),
  labelled(
    z.strictObject({
      on,
      force,
      tie: labelled(z.enum(['none', 'x', 'y', 'normal', 'both']), 'Moves as one', {
        default: 'none',
        description: 'The directions in which the whole edge has one displacement. Else the force is spread evenly.',
      }).optional(),
    }),
    'Force on an edge',
  ),
  labelled(z.strictObject({ at, body, force }), 'Force at a point'),
  labelled(z.strictObject({ gravity: pair('acceleration', 'Acceleration', undefined, ofTime) }), 'Gravity'),
  labelled(
    z.strictObject({
      spin: quantity('speed', 'Speed', { ...ofTime, description: 'About the axis, or the origin of a plane model.' }),
    }),
    'Spin',
  ),
  labelled(
    z.strictObject({
      temperatureChange: quantity('temperatureDifference', 'Temperature change', {
        ...ofPlace,
        description: 'From the state without stress, in K. A formula of x and y.',
      }),
      body: bodyName('By default, all.').optional(),
    }),
    'Temperature change',
  ),
])

const line = z.tuple([coordinate('From x'), coordinate('From y'), coordinate('To x'), coordinate('To y')])

const counterface = z.union([
  labelled(z.string(), 'Edge', { refersTo: 'edge', description: 'Of another body; best the flatter and coarser one.' }),
  labelled(z.strictObject({ line: labelled(line, 'Line') }), 'Rigid line', {
    description: 'It runs on past both points, and the body lies on its left.',
  }),
  labelled(z.strictObject({ circle }), 'Rigid circle', { description: 'A pin, or a bore if the body lies inside it.' }),
])

const contact = z.strictObject({
  name: name('Name', 'Probes refer to it.'),
  on: edge('Pressure and slip are given along it. Best the sharper and finer of the two edges.'),
  against: labelled(counterface, 'Against'),
  friction: quantity('number', 'Friction coefficient', { ...nonNegative, default: 0 }).optional(),
  bonded: labelled(z.boolean(), 'Bonded', {
    default: false,
    description: 'Where the edges meet, they neither part nor slip. Friction then plays no part.',
  }).optional(),
  interference: quantity('length', 'Interference', {
    default: 0,
    description: 'Taken off the gap: radial, for a fit. Negative for a clearance.',
  }).optional(),
})

export const solidSchema = z.strictObject({
  kind: z.literal('solid'),
  plane: labelled(z.enum(['strain', 'stress', 'axisymmetric']), 'Idealisation', {
    description: 'Plane strain for long bodies, plane stress for thin ones. If axisymmetric, x is the radius.',
  }),
  thickness: quantity('length', 'Thickness', { ...positive, default: 1, description: 'Of a plane model.' }).optional(),
  bodies: list(solidBody, 'Body', 'Bodies'),
  supports: list(support, 'Support', 'Supports').optional(),
  loads: list(load, 'Load', 'Loads').optional(),
  contacts: list(contact, 'Contact', 'Contacts').optional(),
})

const field = labelled(z.enum(pointFields), 'Quantity', {
  description: 's1 ≥ s2 ≥ s3 are the principal stresses. Radial and hoop are about the axis, or the origin.',
})

const contactName = labelled(z.string(), 'Contact', { refersTo: 'contact' })

export const solidProbeSchema = z.union([
  labelled(z.strictObject({ field, at, body }), 'At a point'),
  labelled(
    z.strictObject({
      field,
      on: edge('An edge or a body. By default, the whole model.').optional(),
      take: labelled(z.enum(['max', 'min']), 'Take'),
    }),
    'Extreme value',
  ),
  labelled(
    z.strictObject({
      field: labelled(z.enum(['fx', 'fy']), 'Component'),
      on: edge('A supported edge, a contact, or the name of a support at a point.'),
    }),
    'Reaction',
  ),
  labelled(
    z.strictObject({
      field: labelled(z.enum(['pressure', 'shear', 'slipAmplitude', 'surfaceStress', 'gap']), 'Quantity', {
        choices: { slipAmplitude: 'slip amplitude', surfaceStress: 'surface stress' },
        description: 'Slip amplitude is half the range of the slip so far. Surface stress acts along the edge.',
      }),
      on: contactName,
      take: labelled(z.enum(['max', 'min']), 'Take', { default: 'max' }).optional(),
    }),
    'Along a contact',
  ),
  labelled(
    z.strictObject({
      field: labelled(z.enum(['frictionalWork', 'touching', 'sticking']), 'Quantity', {
        choices: { frictionalWork: 'frictional work', touching: 'nodes touching', sticking: 'nodes sticking' },
      }),
      on: contactName,
    }),
    'Of a whole contact',
  ),
])

export type SolidDescription = z.infer<typeof solidSchema>
export type SolidBody = z.infer<typeof solidBody>
/** What the bodies of all kinds of model have in common. */
export type BodyForm = z.infer<ReturnType<typeof bodySchema<Record<never, never>>>>
export type OutlinePiece = z.infer<typeof piece>
export type SolidSupport = z.infer<typeof support>
export type SolidLoad = z.infer<typeof load>
export type SolidContact = z.infer<typeof contact>
export type SolidProbe = z.infer<typeof solidProbeSchema>
