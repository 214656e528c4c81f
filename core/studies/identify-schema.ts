import { z } from 'zod'
import { count, labelled, quantity } from '../expr/schema'
import { ofSchema } from './over'

export const defaultIterations = 2000

const parameterName = labelled(z.string(), 'Parameter', { refersTo: 'parameter' })
const outputName = labelled(z.string(), 'Output', { refersTo: 'output' })
const column = labelled(z.string(), 'Column', { refersTo: 'column' })

const experiment = z.strictObject({
  name: labelled(z.string(), 'Name', { whenEmpty: 'the table’s' }).optional(),
  data: labelled(z.string(), 'Table', { refersTo: 'data' }),
  x: labelled(z.string(), 'Time column', {
    refersTo: 'column',
    description: 'Needed where the study gives a history.',
  }).optional(),
  match: labelled(z.record(outputName, column), 'Match', { description: 'The column that measures each output.' }),
  set: labelled(z.record(parameterName, quantity('any', 'Value')), 'Settings', {
    description: 'Parameters that had these values in this experiment, such as its speed.',
  }).optional(),
  inputs: labelled(z.record(parameterName, column), 'Inputs', {
    description: 'Parameters that a column gives: row by row in a static study, linear in time in a transient.',
  }).optional(),
  from: quantity('any', 'From', {
    whenEmpty: 'the first row',
    description: 'Earlier readings are left out.',
  }).optional(),
  until: quantity('any', 'Until', {
    whenEmpty: 'the last row',
    description: 'Later readings are left out.',
  }).optional(),
  unknownPhase: labelled(z.boolean(), 'Unknown phase', {
    default: false,
    description: 'For a periodic motion that was recorded without a trigger.',
  }).optional(),
  fitted: labelled(z.boolean(), 'Fitted', {
    default: true,
    description: 'A record that is not fitted checks the calibrated model.',
  }).optional(),
})

const arrival = z.strictObject({
  of: labelled(z.string(), 'Function', { whenEmpty: 'the only spline' }).optional(),
  time: quantity('any', 'Time'),
  at: quantity('any', 'Position'),
  within: quantity('any', 'Within', { sign: 'positive', description: 'The standard deviation of the position.' }),
})

export const identifySchema = z.strictObject({
  kind: z.literal('identify'),
  of: ofSchema,
  unknowns: labelled(z.array(parameterName), 'Unknowns', {
    refersTo: 'parameter',
    description: 'Parameters and spline functions. Each starts from its value, and stays within its range.',
  }),
  separate: labelled(z.array(parameterName), 'Separate', {
    refersTo: 'parameter',
    description: 'Those of the unknowns that have a value of their own in each experiment.',
  }).optional(),
  experiments: labelled(z.array(labelled(experiment, 'Experiment')), 'Experiments'),
  starts: count('Starts', 1000, {
    default: 1,
    description: 'The first is from the unknowns’ values, and the others from across their ranges.',
  }).optional(),
  noise: quantity('any', 'Noise', {
    sign: 'positive',
    whenEmpty: 'from the residuals',
    description: 'The standard deviation of a reading. It stops quasi-Newton, and sets automatic smoothing.',
  }).optional(),
  channelNoise: labelled(z.record(outputName, quantity('any', 'Noise', { sign: 'positive' })), 'Noise by output', {
    description: 'Readings are weighted by one over their noise.',
  }).optional(),
  weights: labelled(z.enum(['given', 'estimated']), 'Weights', {
    default: 'given',
    choices: { given: 'By the noise given, else equal', estimated: 'By each column’s own scatter' },
  }).optional(),
  loss: labelled(z.enum(['squares', 'huber', 'cauchy']), 'Loss', {
    default: 'squares',
    choices: { squares: 'Least squares', huber: 'Huber', cauchy: 'Cauchy' },
    description: 'Huber’s limits the pull of stray readings. Cauchy’s all but ignores them.',
  }).optional(),
  smoothing: labelled(
    z.union([labelled(z.literal('auto'), 'Automatic'), quantity('number', 'Weight', { sign: 'nonNegative' })]),
    'Smoothing',
    {
      whenEmpty: 'none',
      description: 'Of spline unknowns: auto, or a weight, where 1 makes the penalty about as stiff as the data.',
    },
  ).optional(),
  penalty: labelled(z.enum(['curvature', 'velocity']), 'Smoothing acts on', {
    default: 'curvature',
    advanced: true,
    choices: { curvature: 'Curvature', velocity: 'Slope (a front’s velocity)' },
  }).optional(),
  arrivals: labelled(z.array(labelled(arrival, 'Arrival')), 'Arrivals', {
    advanced: true,
    description: 'Times at which a front, or any spline unknown, is known to have reached a position.',
  }).optional(),
  select: labelled(
    z.strictObject({
      among: labelled(z.array(parameterName), 'Among', { refersTo: 'parameter' }),
      weight: quantity('number', 'Weight', {
        sign: 'positive',
        atMost: 1,
        whenEmpty: 'automatic',
        description: 'At 1 every term is dropped.',
      }).optional(),
    }),
    'Choose terms',
    { advanced: true, description: 'An L1 penalty sets to zero those of these unknowns that the data do not need.' },
  ).optional(),
  uncertain: labelled(
    z.record(parameterName, quantity('any', 'Standard deviation', { sign: 'positive' })),
    'Uncertain inputs',
    { description: 'Fixed parameters that are not known exactly. A budget shows each one’s share.' },
  ).optional(),
  profiles: labelled(z.boolean(), 'Profile likelihoods', {
    default: false,
    description: 'Intervals that hold where the model is far from linear in its unknowns.',
  }).optional(),
  trials: count('Monte Carlo trials', 100_000, {
    whenEmpty: 'none',
    description: 'Fits to simulated records: the fitted model, with fresh noise and fresh uncertain inputs.',
  }).optional(),
  report: labelled(z.record(labelled(z.string(), 'Name'), quantity('any', 'Formula')), 'Report', {
    description: 'Formulas of the unknowns, each given with its standard error.',
  }).optional(),
  method: labelled(z.enum(['auto', 'levenberg-marquardt', 'quasi-newton']), 'Method', {
    default: 'auto',
    advanced: true,
    choices: { auto: 'Automatic', 'levenberg-marquardt': 'Levenberg–Marquardt', 'quasi-newton': 'Quasi-Newton' },
    description: 'The automatic choice is Levenberg–Marquardt. Quasi-Newton stops at the noise level, if one is given.',
  }).optional(),
  iterations: count('Most steps', 100_000, { default: defaultIterations, advanced: true }).optional(),
  seed: quantity('number', 'Seed', {
    sign: 'nonNegative',
    whole: true,
    atMost: 2 ** 32 - 1,
    default: 1,
    advanced: true,
    description: 'Another seed gives other starts and trials.',
  }).optional(),
})

export type IdentifyDescription = z.infer<typeof identifySchema>
export type ExperimentDescription = z.infer<typeof experiment>
