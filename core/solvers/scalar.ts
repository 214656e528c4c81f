/** A function's value at one place. */
export interface Sample {
  x: number
  y: number
}

/**
 * Where a function changes sign between two samples, to within `tolerance` in x, by Chandrupatla's mix of bisection and
 * inverse quadratic interpolation. That place may be a jump: `isJump` ends the search early, given the bracket.
 */
export function signChange(
  f: (x: number) => number,
  [a, b]: [Sample, Sample],
  tolerance: number,
  isJump?: (width: number, least: number) => boolean,
): Sample {
  for (let share = a.y / (a.y - b.y); ;) {
    const [width, best] = [Math.abs(b.x - a.x), Math.abs(a.y) < Math.abs(b.y) ? a : b]
    if (!best.y || !(width > tolerance) || isJump?.(width, Math.abs(best.y))) return best
    const margin = tolerance / (2 * width)
    const x = a.x + (Number.isFinite(share) ? Math.min(Math.max(share, margin), 1 - margin) : 0.5) * (b.x - a.x)
    const next = { x, y: f(x) }
    const isLikeA = next.y > 0 === a.y > 0
    const c = isLikeA ? a : b
    ;[a, b] = [next, isLikeA ? b : a]
    const [along, up] = [(a.x - b.x) / (c.x - b.x), (a.y - b.y) / (c.y - b.y)]
    share =
      up ** 2 < along && (1 - up) ** 2 < 1 - along
        ? ((a.y / (b.y - a.y)) * c.y) / (b.y - c.y) +
          (((c.x - a.x) / (b.x - a.x)) * (a.y / (c.y - a.y)) * b.y) / (c.y - b.y)
        : 0.5
  }
}

const golden = (3 - Math.sqrt(5)) / 2

/** The least value between `low` and `high`, by golden sections from the best sample so far. It stops below `enough`. */
export function leastBetween(
  f: (x: number) => number,
  [low, high]: [number, number],
  best: Sample,
  tolerance: number,
  enough = -Infinity,
): Sample {
  while (high - low > tolerance && best.y >= enough) {
    const isRight = high - best.x > best.x - low
    const x = best.x + golden * ((isRight ? high : low) - best.x)
    const y = f(x)
    const edge = y < best.y ? best.x : x
    if (isRight === y < best.y) low = edge
    else high = edge
    if (y < best.y) best = { x, y }
  }
  return best
}

/** `steps` even intervals, with both ends exact. */
export function evenly([low, high]: readonly [number, number], steps: number): number[] {
  return Array.from({ length: steps + 1 }, (_, i) => low * (1 - i / steps) + high * (i / steps))
}
