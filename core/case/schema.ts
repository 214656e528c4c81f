import { z } from 'zod'
import { unitSystems } from '../expr/kinds'
import { labelled, quantity, scaleSchema } from '../expr/schema'
import { readingKeys } from '../tables/options'

export const caseFormat = 1

const range = labelled(z.tuple([quantity('any', 'From'), quantity('any', 'To')]), 'Range')

export const parameterSchema = labelled(
  z.strictObject({
    value: quantity('any', 'Value'),
    range: labelled(range, 'Range', { description: 'The values that a vademecum covers.' }).optional(),
    scale: scaleSchema('How sweeps and vademecums space their values across a range.'),
  }),
  'Parameter',
)

export const dataSchema = labelled(
  z.strictObject({ file: labelled(z.string(), 'File', { refersTo: 'file' }), ...readingKeys }),
  'Table',
)

export const functionSchema = labelled(
  z.union([
    labelled(
      z.strictObject({ points: labelled(z.array(z.tuple([quantity('any', 'x'), quantity('any', 'y')])), 'Points') }),
      'Through points',
      { description: 'Straight between its points, and constant past its ends.' },
    ),
    labelled(
      z.strictObject({
        data: labelled(z.string(), 'Table', { refersTo: 'data' }),
        x: labelled(z.string(), 'Column for x'),
        y: labelled(z.string(), 'Column for y'),
      }),
      'From a table',
    ),
    labelled(
      z.strictObject({
        spline: labelled(
          z.strictObject({
            span: labelled(range, 'Span'),
            coefficients: labelled(z.array(quantity('any', 'Coefficient')), 'Coefficients'),
            range: labelled(range, 'Bounds', {
              advanced: true,
              description: 'They bound the coefficients.',
            }).optional(),
          }),
          'Spline',
        ),
      }),
      'Spline',
      { description: 'A cubic B-spline on evenly spaced knots, constant past its span.' },
    ),
  ]),
  'Function',
)

export function named<Item extends z.ZodType>(
  item: Item,
  title: string,
): z.ZodOptional<z.ZodRecord<z.ZodString, Item>> {
  return labelled(z.record(z.string(), item), title).optional()
}

/** Everything but the contents of the model, its probes and the studies, whose schemas depend on their kind. */
export const frameSchema = z.strictObject({
  $schema: z.string().optional(),
  format: z.literal(caseFormat),
  title: labelled(z.string(), 'Title').optional(),
  notes: labelled(z.string(), 'Notes').optional(),
  units: labelled(z.enum(unitSystems), 'Unit system', {
    default: 'SI',
    description: 'How the window shows values, and the unit that it gives to a number typed without one.',
  }).optional(),
  parameters: named(parameterSchema, 'Parameters'),
  data: named(dataSchema, 'Data'),
  functions: named(functionSchema, 'Functions'),
  model: z.looseObject({ kind: z.string() }),
  probes: named(z.unknown(), 'Probes'),
  studies: named(z.looseObject({ kind: z.string() }), 'Studies'),
})
