import type { Monitor } from '../../common/monitor'
import { hull, magnitude, width } from '../../interval/arithmetic'
import type { Box } from '../../interval/matrix'
import { halves } from './consistent'
import { march, mostSteps, type MarchSettings, type Piece } from './march'
import type { ProofSystem } from './system'
import type { Track } from './track'

/** A bound may stand out from what the solutions seem to fill by this share of the tube's width. */
const allowedExcess = 0.02

export const reachOf = ({ track }: Piece): number => track?.last.t.lo ?? -1

/** For each track, how far it stands out at worst, in allowances. The end counts by its own width. */
function excessesOf(tracks: Track[]): number[] {
  const excesses = tracks.map(() => 0)
  const count = Math.min(...tracks.map(({ instants }) => instants.length))
  tracks[0].last.bounds.forEach((_, j) => {
    const across = (key: 'bounds' | 'filled'): Box =>
      Array.from({ length: count }, (_, i) => tracks.map(({ instants }) => instants[i][key][j]).reduce(hull))
    const [outer, inner] = [across('bounds'), across('filled')]
    const widest = outer.reduce((most, entry) => Math.max(most, width(entry)), 0)
    const noise = 1e-7 * magnitude(outer.reduce(hull))
    tracks.forEach(({ instants }, k) =>
      inner.forEach(({ lo, hi }, i) => {
        const own = instants[i].bounds[j]
        const allowed = allowedExcess * (i === count - 1 ? width(outer[i]) : widest) + noise
        excesses[k] = Math.max(excesses[k], Math.max(own.hi - hi, lo - own.lo) / allowed || 0)
      }),
    )
  })
  return excesses
}

/** The pieces to halve next: the first to fail, else those that leave a requirement open, else the loosest. */
function neediest(pieces: Piece[]): Piece[] {
  const tracks = pieces.flatMap(({ track, stop }) => (track && !stop ? [track] : []))
  if (tracks.length < pieces.length) return [pieces.reduce((a, b) => (reachOf(b) < reachOf(a) ? b : a))]
  const isOpen = tracks[0].standings.map((_, i) =>
    tracks.every(({ standings }) => standings[i].violatedAt === undefined),
  )
  const doubters = pieces.filter((_, k) =>
    tracks[k].standings.some(({ doubtedAt }, i) => isOpen[i] && doubtedAt !== undefined),
  )
  if (doubters.length) return doubters
  const excesses = excessesOf(tracks)
  const least = Math.max(1, Math.max(...excesses) / 2)
  return pieces.filter((_, k) => excesses[k] > least || excesses[k] === Infinity)
}

/** Proves the ranges piece by piece, halving where that gains. `isSharp` is false if the budget ended that. */
export function bisect(
  system: ProofSystem,
  settings: MarchSettings,
  ranges: Box,
  mostPieces: number,
  monitor: Monitor,
): { pieces: Piece[]; steps: number; isSharp: boolean } {
  const until = settings.grid[settings.grid.length - 1].lo
  const pieces: Piece[] = []
  /** How many halvings in a row brought a failing piece no further. */
  const stalls = new Map<Piece, number>()
  let steps = 0
  const prove = (p: Box, parent?: Piece): void => {
    const stage = parent ? `Proving part ${pieces.length + 1} of the ranges` : 'Proving'
    const piece = march(system, settings, p, (t) => monitor.report({ stage, fraction: t / until }))
    if (parent && piece.stop && reachOf(piece) < reachOf(parent) + 1e-3 * until)
      stalls.set(piece, (stalls.get(parent) ?? 0) + 1)
    steps += piece.steps
    pieces.push(piece)
  }
  prove(ranges)
  const isVoid = (): boolean => settings.trustsInvariants && pieces.some(({ refuted }) => refuted)
  for (let needy; ranges.length && !isVoid() && (needy = neediest(pieces)).length;)
    for (const piece of needy) {
      // A far narrower piece could lie in the rounding of a range's end, outside the range.
      const shares = piece.p.map((entry, i) =>
        width(entry) > 1e-9 * magnitude(entry) ? width(entry) / width(ranges[i]) : 0,
      )
      const widest = Math.max(...shares)
      const isHopeless = (stalls.get(piece) ?? 0) > 3 * ranges.length + 2 || !widest
      if (isHopeless || pieces.length >= mostPieces || steps > mostSteps + 200 * mostPieces)
        return { pieces, steps, isSharp: !widest }
      pieces.splice(pieces.indexOf(piece), 1)
      const side = shares.findIndex((share) => share > 0.9 * widest)
      for (const half of halves(piece.p, side)) prove(half, piece)
    }
  return { pieces, steps, isSharp: true }
}
