import { z } from 'zod'
import type { Result } from '../common/result'
import { parseUnit } from '../expr/units'
import { isSweepResult } from '../vademecum'
import { anyNumber, axis, floats, recordOf } from './project-results'
import { hasWholeCurves, rotorDetails } from './project-rotors'
import { isVademecum } from './vdm'

const point = z.tuple([anyNumber, anyNumber])

const sweep = z
  .object({
    study: z.string(),
    parameters: z.array(z.object({ name: z.string(), unit: z.string().refine(parseUnit), values: floats })).min(1),
    runs: z.array(z.object({ point: z.array(z.number()), converged: z.boolean(), failure: z.string().optional() })),
    axes: recordOf(axis),
  })
  .refine(({ parameters, runs }) => runs.length === parameters.reduce((count, { values }) => count * values.length, 1))
  .refine(({ parameters, runs }) => runs.every(({ point }) => point.length === parameters.length))

const solid = z.object({
  elements: z.number(),
  unknowns: z.number(),
  error: anyNumber,
  peak: z.object({ value: anyNumber, at: point, body: z.string(), singular: z.boolean() }),
  reactions: z.array(z.object({ on: z.string(), fx: anyNumber, fy: anyNumber })),
})

const track = z.object({
  name: z.string(),
  unit: z.string(),
  values: z.array(anyNumber),
  sizes: z.array(anyNumber),
  verdict: z.enum(['converged', 'not yet', 'singular']),
  error: anyNumber,
  at: point.optional(),
})

const convergence = z
  .object({
    unknowns: z.array(z.number()),
    errors: z.array(anyNumber),
    tracks: z.array(track),
    finest: solid.optional(),
  })
  .refine(({ unknowns, tracks }) => tracks.every(({ values }) => values.length === unknowns.length))

/** By the `kind` of a result's details. Nothing reads a kind that is not here, so it is kept as it is. */
const schemas = new Map<string, z.ZodType>([
  ...rotorDetails,
  ['sweep', sweep],
  ['vademecum', z.object({ vademecum: z.custom(isVademecum) })],
  ['solid', solid],
  ['convergence', convergence],
])

export function hasSoundDetails(result: Result): boolean {
  const { details, values } = result
  if (details && schemas.get(details.kind)?.safeParse(details).success === false) return false
  if (!hasWholeCurves(result)) return false
  return !isSweepResult(result) || Object.values(values).every(({ at }) => at.length === result.details.runs.length)
}
