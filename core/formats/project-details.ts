import { z } from 'zod'
import type { Result } from '../common/result'
import { parseUnit } from '../expr/units'
import { isSweepResult } from '../vademecum'
import { identifyDetails } from './project-identify'
import { enclosureDetails, hasWholeTubes } from './project-enclosures'
import { anyNumber, axis, floats, recordOf } from './project-results'
import { hasWholeCurves, rotorDetails } from './project-rotors'
import { hasWholeTrack, trackDetails } from './project-tracking'
import { isVademecum } from './vdm'

const point = z.tuple([anyNumber, anyNumber])

const sweep = z
  .object({
    study: z.string(),
    parameters: z.array(z.object({ name: z.string(), unit: z.string().refine(parseUnit), values: floats })).min(1),
    runs: z.array(z.object({ point: z.array(z.number()), converged: z.boolean(), failure: z.string().optional() })),
    axes: recordOf(axis),
    design: z.string().optional(),
  })
  .refine(
    ({ parameters, runs, design }) =>
      design || runs.length === parameters.reduce((count, { values }) => count * values.length, 1),
  )
  .refine(({ parameters, runs }) => runs.every(({ point }) => point.length === parameters.length))

const solid = z.object({
  elements: z.number(),
  unknowns: z.number(),
  error: anyNumber,
  peak: z.object({ value: anyNumber, at: point, body: z.string(), singular: z.boolean() }),
  reactions: z.array(z.object({ on: z.string(), fx: anyNumber, fy: anyNumber })),
})

const tables = ['pressure', 'shear', 'slip', 'gap', 'surfaceStress', 'work'] as const
const integers = z.instanceof(Int32Array)

const pair = z.object({
  name: z.string(),
  obstacle: z.object({ shape: z.enum(['line', 'pin', 'bore']), sizes: floats }).optional(),
  state: integers,
  position: floats,
  points: floats,
  normals: floats,
  slipAmplitude: floats,
  force: floats,
  displacement: floats,
  pressure: floats,
  shear: floats,
  slip: floats,
  gap: floats,
  surfaceStress: floats,
  work: floats,
})

const contact = z
  .object({
    method: z.enum(['newton', 'latin', 'latin-fas']),
    times: floats,
    pairs: z.array(pair),
    residuals: floats,
    iterations: integers,
    modes: z.array(
      z.object({
        of: z.enum(['traction', 'displacement']),
        values: floats,
        energy: floats,
        space: floats,
        time: floats,
      }),
    ),
    solid,
    peakStep: z.int().nonnegative(),
  })
  .refine(({ times, pairs }) =>
    pairs.every(
      (pair) =>
        [pair.state, ...tables.map((key) => pair[key])].every(
          ({ length }) => length === times.length * pair.position.length,
        ) &&
        [pair.force, pair.displacement].every(({ length }) => length === 2 * times.length) &&
        [pair.points, pair.normals].every(({ length }) => length === 2 * pair.position.length),
    ),
  )
  .refine(
    ({ times, modes, peakStep }) =>
      peakStep < times.length && modes.every(({ values, time }) => time.length === values.length * times.length),
  )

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

const heats = z.array(z.object({ name: z.string(), values: floats }))
const thermal = z.object({ unit: z.string(), gains: heats, stores: heats, front: floats.optional() })

/** By the `kind` of a result's details. Nothing reads a kind that is not here, so it is kept as it is. */
const schemas = new Map<string, z.ZodType>([
  ...rotorDetails,
  ['sweep', sweep],
  ['enclosure', enclosureDetails],
  ['vademecum', z.object({ vademecum: z.custom(isVademecum) })],
  ['track', trackDetails],
  ['solid', solid],
  ['contact', contact],
  ['thermal', thermal],
  ['convergence', convergence],
  ['identify', identifyDetails],
])

export function hasSoundDetails(result: Result): boolean {
  const { details, values } = result
  if (details && schemas.get(details.kind)?.safeParse(details).success === false) return false
  if (!hasWholeCurves(result) || !hasWholeTrack(result) || !hasWholeTubes(result)) return false
  return !isSweepResult(result) || Object.values(values).every(({ at }) => at.length === result.details.runs.length)
}
