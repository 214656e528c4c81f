import { z } from 'zod'
import { parseUnit } from '../expr/units'
import { anyNumber, axis, floats } from './project-results'

const interval = z.tuple([anyNumber, anyNumber])
const unit = z.string().refine(parseUnit)
const index = z.int().nonnegative()
const areAlike = (...lists: ArrayLike<unknown>[]): boolean => lists.every(({ length }) => length === lists[0].length)

const reported = z.object({ name: z.string(), unit, value: anyNumber, stderr: anyNumber, interval })

const estimate = reported.extend({
  of: z.string(),
  coefficient: index.optional(),
  experiment: index.optional(),
  start: anyNumber,
  range: interval.optional(),
  atBound: z.enum(['low', 'high']).optional(),
  identifiable: z.boolean(),
})

const channel = z
  .object({
    output: z.string(),
    column: z.string(),
    unit: z.string(),
    columnUnit: z.string(),
    at: floats,
    measured: floats,
    fitted: floats,
    confidence: floats,
    prediction: floats,
    rms: anyNumber,
    noise: anyNumber,
    autocorrelation: anyNumber,
    covered: anyNumber,
    outliers: z.instanceof(Int32Array),
  })
  .refine(({ at, measured, fitted, confidence, prediction }) => areAlike(at, measured, fitted, confidence, prediction))

const experiment = z.object({
  name: z.string(),
  fitted: z.boolean(),
  axis,
  along: z.object({ name: z.string(), unit }),
  settings: z.array(z.object({ name: z.string(), unit, value: anyNumber })),
  phase: z.object({ value: anyNumber, stderr: anyNumber }).optional(),
  channels: z.array(channel),
  failure: z.string().optional(),
})

const recovered = z
  .object({
    name: z.string(),
    takes: unit,
    unit,
    at: floats,
    start: floats,
    value: floats,
    confidence: floats,
    supported: interval.optional(),
  })
  .refine(({ at, start, value, confidence }) => areAlike(at, start, value, confidence))

const profile = z
  .object({ estimate: index, at: floats, rise: floats, threshold: anyNumber, interval })
  .refine(({ at, rise }) => areAlike(at, rise))

const budget = z
  .object({
    sources: z.array(z.string()),
    rows: z.array(z.object({ name: z.string(), parts: floats, total: anyNumber })),
  })
  .refine(({ sources, rows }) => areAlike(sources, ...rows.map(({ parts }) => parts)))

export const identifyDetails = z
  .object({
    study: z.string(),
    method: z.enum(['levenberg-marquardt', 'quasi-newton']),
    stop: z.enum(['minimum', 'noise', 'limit', 'stuck']),
    derivatives: z.enum(['exact', 'differences']),
    readings: index,
    freedom: anyNumber,
    rss: anyNumber,
    solves: index,
    estimates: z.array(estimate),
    correlation: floats,
    free: z.array(z.object({ weights: floats, text: z.string() })),
    reported: z.array(reported),
    experiments: z.array(experiment),
    functions: z.array(recovered),
    history: z.object({ rss: floats, values: floats }),
    minima: z.array(z.object({ values: floats, rss: anyNumber, cost: anyNumber, starts: index })),
    failedStarts: index,
    profiles: z.array(profile),
    trials: z.object({ values: z.array(floats), failed: index }).optional(),
    budget: budget.optional(),
    smoothing: z.object({ weight: anyNumber, chosenBy: z.string() }).optional(),
    correction: z.object({ rounds: index, trueSolves: index, lastMove: anyNumber }).optional(),
  })
  .refine(
    ({ estimates, correlation, free, experiments, history, minima, profiles, trials }) =>
      areAlike(estimates, trials?.values ?? estimates, ...free.map(({ weights }) => weights)) &&
      areAlike(estimates, ...minima.map(({ values }) => values)) &&
      correlation.length === estimates.length ** 2 &&
      history.values.length === history.rss.length * estimates.length &&
      profiles.every(({ estimate }) => estimate < estimates.length) &&
      estimates.every(({ experiment = 0 }) => experiment < experiments.length),
  )
