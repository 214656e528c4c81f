import { z } from 'zod'
import { labelled, quantity } from '../expr/schema'
import { mostLookAhead } from '../inverse/tracking/look-ahead'
import { ofSchema } from './over'

const column = (title: string): z.ZodString => labelled(z.string(), title, { refersTo: 'column' })
const feeds = (title: string, description: string): z.ZodOptional<z.ZodRecord<z.ZodString, z.ZodString>> =>
  labelled(z.record(labelled(z.string(), 'Parameter', { refersTo: 'parameter' }), column('Column')), title, {
    refersTo: 'parameter',
    description,
  }).optional()

export const trackSchema = z.strictObject({
  kind: z.literal('track'),
  of: ofSchema,
  unknown: labelled(z.string(), 'Unknown', {
    refersTo: 'parameter',
    description: 'The parameter that drifts. It starts from its value, and stays within its range.',
  }),
  data: labelled(z.string(), 'Record', {
    refersTo: 'data',
    description: 'The table that a run or a replay reads. Following a file needs none.',
  }).optional(),
  x: column('Time column'),
  match: labelled(z.record(labelled(z.string(), 'Output', { refersTo: 'output' }), column('Column')), 'Match', {
    refersTo: 'output',
    description: 'Each output, and the column that measures it.',
  }),
  inputs: feeds('Inputs', 'Parameters that follow a column, in a straight line from each reading to the next.'),
  restart: feeds(
    'Restart',
    'Each interval starts afresh, with these parameters from its first row. Else the state carries on.',
  ),
  hold: labelled(z.enum(['constant', 'linear']), 'Hold', {
    default: 'constant',
    choices: { constant: 'Constant', linear: 'Linear' },
    description: 'The unknown’s shape across an interval.',
  }).optional(),
  noise: quantity('any', 'Noise', {
    sign: 'positive',
    whenEmpty: 'no standard errors',
    description: 'The standard deviation of the matched readings. The look-ahead follows from it too.',
  }).optional(),
  noiseOf: labelled(z.record(column('Column'), quantity('any', 'Noise', { sign: 'positive' })), 'Noise by column', {
    refersTo: 'column',
    advanced: true,
    description: 'For matched columns that differ in their noise, and for inputs, which else count as exact.',
  }).optional(),
  alarm: labelled(
    z.strictObject({ above: quantity('any', 'Above').optional(), below: quantity('any', 'Below').optional() }),
    'Alarm',
    { description: 'Thresholds for the estimate.' },
  ).optional(),
  lookAhead: quantity('number', 'Look-ahead', {
    sign: 'nonNegative',
    whole: true,
    atMost: mostLookAhead,
    advanced: true,
    whenEmpty: 'automatic',
    description: 'How many later readings each estimate waits for. More of them steady it, and blur quick changes.',
  }).optional(),
  method: labelled(z.enum(['auto', 'model', 'pgd']), 'Method', {
    default: 'auto',
    advanced: true,
    choices: { auto: 'Automatic', model: 'Full model', pgd: 'PGD vademecum' },
    description: 'PGD builds a vademecum of one interval. The automatic choice takes it for linear heat conduction.',
  }).optional(),
})

export type TrackDescription = z.infer<typeof trackSchema>
