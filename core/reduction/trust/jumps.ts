import { midway, nearestTo, squaredDistance, type Place } from '../domain'

/** A place where the outputs differ between two solves that all but coincide. */
export interface Jump {
  /** The solves before it and after it along one line, the nearest first. */
  sides: number[][]
  /** The solves that it took to find them. They lie too close together to be fitted. */
  steps: number[]
}

/** The solves that succeeded, and a way to add one. */
export interface Ground {
  places: readonly Place[]
  signatures(): Float64Array[]
  /** False if it failed, or no solve is left. */
  solve(place: Place): Promise<boolean>
}

/** Across a gap this narrow, in a cube of side 2, what has not shrunk is a jump. */
const narrow = 1e-3
/** Halving a gap halves a smooth difference, and leaves 0.71 of that beside a fold. */
const kept = { bySlope: 0.62, byJump: 0.85 }

/** Among the neighbours of a solve, the one towards which its outputs change fastest. */
export function steepestNeighbour(sample: number, among: number[], ground: Ground): number | undefined {
  const { places } = ground
  const signatures = ground.signatures()
  const steepness = (other: number): number =>
    squaredDistance(signatures[sample], signatures[other]) / Math.sqrt(squaredDistance(places[sample], places[other]))
  const neighbours = nearestTo(places[sample], places, among, 2 + 2 * places[0].length)
  return neighbours.sort((a, b) => steepness(b) - steepness(a))[0]
}

/** Halves the way between two solves, keeping the half with the larger change, until that proves smooth or a jump. */
export async function findJump(ends: [number, number], ground: Ground): Promise<Jump | undefined> {
  const { places } = ground
  const steps: number[] = []
  const sides = ends.map((end) => [end])
  for (let [a, b] = ends, left = 1, before = 1; await ground.solve(midway(places[a], places[b]));) {
    const [middle, signatures] = [places.length - 1, ground.signatures()]
    const change = (i: number, j: number): number => Math.sqrt(squaredDistance(signatures[i], signatures[j]))
    const whole = change(a, b)
    if (change(a, middle) > change(middle, b)) b = middle
    else a = middle
    sides[Number(b === middle)].unshift(middle)
    steps.push(middle)
    const share = change(a, b) / whole
    const gap = Math.sqrt(squaredDistance(places[a], places[b]))
    left *= share
    if (gap < narrow && Math.min(share, before) > kept.byJump) return { sides, steps }
    if (!(left > 0.1) || Math.max(share, before) < kept.bySlope || gap < narrow / 16) return undefined
    before = share
  }
  return undefined
}
