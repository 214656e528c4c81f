import { z } from 'zod'
import type { Result } from '../common/result'
import { parseUnit } from '../expr/units'
import { criteria } from '../models/assessment'
import { isResponseResult, responseNames } from '../models/branch'
import { anyNumber, beamMesh, floats } from './project-results'

const singles = z.instanceof(Float32Array)
const index = z.int().nonnegative()
const allOf = (length: number, ...lists: ArrayLike<number>[]): boolean => lists.every((list) => list.length === length)

const modeList = { frequency: floats, whirl: floats, logDecrement: floats }

const campbell = z
  .object({
    damped: z.boolean(),
    orders: z.array(z.number()),
    speeds: floats.refine(({ length }) => length > 1),
    lines: z.array(z.object(modeList)).min(1),
    crossings: z.object({ ...modeList, speed: floats, order: floats, line: floats }),
    shapes: z.object({ mesh: beamMesh, data: singles }).optional(),
  })
  .refine(({ speeds, lines, crossings, shapes }) => {
    const points = lines.length * speeds.length + crossings.speed.length
    return (
      lines.every((line) => allOf(speeds.length, ...Object.values(line))) &&
      allOf(crossings.speed.length, ...Object.values(crossings)) &&
      crossings.line.every((line) => line === -1 || line in lines) &&
      (!shapes || shapes.data.length === 4 * points * shapes.mesh.x.length)
    )
  })

const response = z
  .object({
    parameter: z.object({ name: z.string(), unit: z.string().refine(parseUnit) }),
    starts: z.array(index),
    folds: z.array(index),
    frequencies: floats,
    signals: z.array(
      z.object({ name: z.string(), unit: z.string(), components: z.array(floats).min(1), isMagnitude: z.boolean() }),
    ),
    shape: z.object({ mesh: beamMesh, components: z.array(z.string()).min(1), terms: index, data: singles }).optional(),
  })
  .refine(({ frequencies: { length }, starts, folds, signals, shape }) => {
    const series = signals.flatMap(({ components }) => components)
    return (
      [0, ...starts, ...folds].every((point) => point < length) &&
      series.every((all) => all.length === series[0].length && (all.length / length) % 2 === 1) &&
      (!shape ||
        (shape.terms % 2 === 1 &&
          shape.data.length === length * shape.mesh.x.length * shape.components.length * shape.terms))
    )
  })

const check = z.object({
  criterion: z.enum(Object.keys(criteria)),
  value: anyNumber,
  limit: anyNumber,
  verdict: z.enum(['met', 'missed', 'not needed', 'not judged']),
  at: anyNumber.optional(),
  speed: anyNumber.optional(),
  crossCoupling: anyNumber.optional(),
})

const assessment = z.object({
  operating: z.tuple([z.number(), z.number()]),
  checks: z.array(check),
  map: z.object({
    stiffness: floats,
    criticals: z.array(floats),
    speeds: floats,
    bearings: z.array(z.object({ at: anyNumber, u: floats, v: floats })),
  }),
  response: z.object({
    speeds: floats,
    places: z.array(z.object({ at: anyNumber, radius: floats })),
    peaks: z.array(z.object({ at: anyNumber, speed: anyNumber, radius: anyNumber, amplification: anyNumber })),
  }),
  stability: z.object({
    at: anyNumber,
    stiffness: floats,
    logDecrement: floats,
    forward: floats,
    threshold: anyNumber,
  }),
})

/** The details of the studies of beams and rotors, by their `kind`. */
export const rotorDetails: [string, z.ZodType][] = [
  ['campbell', campbell],
  ['response', response],
  ['assessment', assessment],
  ['runUp', z.object({ speeds: floats })],
]

/** A response curve's view reads its values by the points of its details. */
export function hasWholeCurves(result: Result): boolean {
  if (!isResponseResult(result)) return true
  const { signals, frequencies } = result.details
  return responseNames(signals).every(
    (name) => name === 'folds' || result.values[name]?.data.length === frequencies.length,
  )
}
