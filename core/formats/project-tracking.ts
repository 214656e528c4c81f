import { z } from 'zod'
import type { Result } from '../common/result'
import { parseUnit } from '../expr/units'
import { isTrackResult } from '../inverse/tracking/details'
import { anyNumber, floats } from './project-results'

const named = z.object({ name: z.string(), unit: z.string().refine(parseUnit) })

export const trackDetails = z.object({
  subject: z.object({
    unknown: named,
    hold: z.enum(['constant', 'linear']),
    columns: z.array(named),
    matches: z.array(z.object({ output: z.string(), column: z.int().nonnegative() })),
    outputs: z.array(z.object({ name: z.string(), unit: z.string() })),
    alarm: z.object({ above: z.number().optional(), below: z.number().optional() }).optional(),
    method: z.string().optional(),
    lookAhead: z.number().optional(),
    amplification: anyNumber.optional(),
  }),
  readings: z.object({ times: floats, columns: z.array(floats) }),
  marks: z.instanceof(Int32Array),
  notices: z.array(z.object({ kind: z.string(), message: z.string(), time: z.number().optional() })),
})

/** Whether a track result has each array that its details speak of. */
export function hasWholeTrack(result: Result): boolean {
  if (!isTrackResult(result)) return true
  const { subject, readings, marks } = result.details
  const { name } = subject.unknown
  const histories = ['times', name, `${name}.stderr`, ...subject.outputs.map((output) => output.name)]
  return (
    histories.every((each) => result.values[each]?.data.length === marks.length) &&
    readings.columns.length === subject.columns.length &&
    subject.matches.every(({ column }) => column < subject.columns.length)
  )
}
