import type { VademecumParameter } from './types'

type Span = Pick<VademecumParameter, 'range' | 'scale'>

/** The value at a share of the range. The ends are exact, so that they never count as outside. */
export function valueAt({ range: [low, high], scale }: Span, share: number): number {
  if (share <= 0 || share >= 1) return share <= 0 ? low : high
  return scale === 'log' ? low * (high / low) ** share : low + share * (high - low)
}

export function shareOf({ range: [low, high], scale }: Span, value: number): number {
  const within = Math.min(Math.max(value, low), high)
  return scale === 'log' ? Math.log(within / low) / Math.log(high / low) : (within - low) / (high - low)
}
