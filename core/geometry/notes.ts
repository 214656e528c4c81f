import { formatCount } from '../common/numbers'
import { refuse } from '../common/problems'
import { MAX_FILE_BYTES } from './limits'
import type { Point } from './types'

const MOST_KINDS = 30

/** Counts what a reader leaves out of a file, by the reason and the kind of thing. */
export class Omissions {
  private readonly reasons = new Map<string, Map<string, number>>()

  add(reason: string, kind: string, count = 1): void {
    const kinds = this.reasons.get(reason) ?? new Map<string, number>()
    this.reasons.set(reason, kinds.set(kind, (kinds.get(kind) ?? 0) + count))
  }

  /** One sentence for each reason: "Left out, being annotation: TEXT (3), HATCH." */
  notes(): string[] {
    return Array.from(this.reasons, ([reason, kinds]) => {
      const listed = [...kinds].slice(0, MOST_KINDS)
      const items = listed.map(([kind, count]) => excerpt(kind) + (count > 1 ? ` (${formatCount(count)})` : ''))
      const more = kinds.size > MOST_KINDS ? `, and ${kinds.size - MOST_KINDS} more` : ''
      return `${reason}: ${items.join(', ')}${more}.`
    })
  }
}

/** Text from a file, made short and printable for a message. */
export const excerpt = (text: string): string =>
  (text.length > 60 ? `${text.slice(0, 60)}…` : text).replace(/\p{Cc}/gu, '?')

export const formatLength = (length: number): string => String(Number(length.toPrecision(7)))

export const formatPoint = ([x, y]: Point): string => `(${formatLength(x)}, ${formatLength(y)})`

export function checkFileSize(bytes: Uint8Array): void {
  if (!bytes.length) refuse([], 'The file is empty.')
  if (bytes.length > MAX_FILE_BYTES) refuse([], `The file is larger than the limit of ${MAX_FILE_BYTES / 2 ** 20} MB.`)
}

/** A decimal number as programs write it, Fortran's `1.5D3` included; NaN for anything else. */
export function parseDecimal(text: string): number {
  // Number() also takes blanks and other bases.
  if (!text || (text[0] === '0' && /^0[box]/i.test(text))) return NaN
  const value = Number(text) || Number(text.replace(/d/i, 'e'))
  return Number.isFinite(value) ? value : NaN
}
