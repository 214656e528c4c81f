import { formatCount } from '../common/numbers'

/** In one body. */
export const MAX_ELEMENTS = 2_000_000

/** Lines and arcs in one region or drawing. */
export const MAX_CURVES = 100_000

export function tooManyElements(count: number, limit: number): string {
  return `The mesh would have about ${formatCount(Number(count.toPrecision(2)))} elements, and the limit is ${formatCount(limit)}.`
}

export const MAX_FILE_BYTES = 400 * 2 ** 20

/** Coordinates must leave room for their squares and products. */
export const MAX_COORDINATE = 1e30
