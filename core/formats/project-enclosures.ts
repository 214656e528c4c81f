import { z } from 'zod'
import type { Result } from '../common/result'
import { isEnclosureResult } from '../models/equations/enclosure/details'
import { floats } from './project-results'

const verdict = z.object({
  output: z.string(),
  side: z.enum(['below', 'above']),
  limit: z.string(),
  value: z.number(),
  verdict: z.enum(['proved', 'violated', 'undecided']),
  at: z.number().optional(),
})

export const enclosureDetails = z.object({
  edges: floats,
  tubes: z.array(
    z.object({ name: z.string(), unit: z.string(), low: floats, high: floats, estimate: floats.optional() }),
  ),
  verdicts: z.array(verdict),
  assumptions: z.array(z.string()),
})

/** Each tube has its bounds at all times and between them. */
export function hasWholeTubes(result: Result): boolean {
  if (!isEnclosureResult(result)) return true
  const { edges, tubes } = result.details
  const lengthOf = (name: string): number => result.values[name]?.data.length ?? NaN
  return (
    lengthOf('reached') === 1 &&
    tubes.every(
      ({ name, low, high, estimate }) =>
        [low, high].every(({ length }) => length === edges.length - 1) &&
        [`${name}.low`, `${name}.high`].every((key) => lengthOf(key) === lengthOf('times')) &&
        (estimate?.length ?? 0) <= lengthOf('times'),
    )
  )
}
