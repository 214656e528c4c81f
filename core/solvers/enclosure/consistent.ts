import { areApart, interval, isWithin, magnitude, width } from '../../interval/arithmetic'
import type { Box } from '../../interval/matrix'
import type { Place } from './expansion'
import { hullOfBoxes, type Krawczyk } from './krawczyk'

const mostBoxes = 2000
const mostRoots = 8

export interface Roots {
  /** Each holds exactly one solution of the constraints, and no two the same. */
  proved: Box[]
  /** The hull of what was neither ruled out nor proved. Without it, there are no other solutions. */
  undecided?: Box
}

const liesIn = (a: Box, b: Box): boolean => a.every((entry, i) => isWithin(entry, b[i]))
const liesApart = (a: Box, b: Box): boolean => a.some((entry, i) => areApart(entry, b[i]))

/** Cut at this share of one side. */
export function halves(box: Box, i: number, share = 0.5): Box[] {
  const { lo, hi } = box[i]
  const cut = Math.min(Math.max(lo * (1 - share) + hi * share, lo), hi)
  return [interval(lo, cut), interval(cut, hi)].map((half) => box.map((entry, j) => (j === i ? half : entry)))
}

/** Branch and prune: all algebraic variables in `start.z` that meet the constraints. */
export function consistentValues(krawczyk: Krawczyk, start: Place): Roots {
  const roots: { region: Box; z: Box }[] = []
  const [waiting, left]: Box[][] = [[start.z], []]
  for (let count = 0, box; count < mostBoxes && roots.length < mostRoots && (box = waiting.pop()); count++) {
    const pruned = krawczyk.propagate({ ...start, z: box }, 'constraints')
    const z = pruned && krawczyk.narrow({ ...start, z: pruned.z })
    if (!z || roots.some(({ region }) => liesIn(z, region))) continue
    const root = krawczyk.prove({ ...start, z })
    if (root) {
      if (liesApart(root.z, z)) continue
      const rival = roots.find((other) => !liesApart(other.z, root.z))
      if (!rival) roots.push(root)
      if (!rival || liesIn(root.z, rival.region) || liesIn(rival.z, root.region)) continue
    }
    const shares = z.map((entry, i) => (width(entry) > 1e-13 * magnitude(entry) ? width(entry) / width(start.z[i]) : 0))
    const widest = Math.max(...shares)
    // A little off the middle, where round solutions lie.
    if (widest > 1e-30) waiting.push(...halves(z, shares.indexOf(widest), 0.4921875).reverse())
    else left.push(z)
  }
  const open = [...left, ...waiting]
  return { proved: roots.map(({ z }) => z), undecided: open.length ? open.reduce(hullOfBoxes) : undefined }
}
