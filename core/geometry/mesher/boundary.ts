import { orient2d } from 'robust-predicates'
import { BoxTree } from '../box-tree'
import { turnBetween } from '../fillet'
import { boxOfPoints, curveLength, distance, dot, minus, pointOn, type Segment } from '../segment'
import type { Point } from '../types'
import type { Budget } from './budget'
import type { Contour } from './contour'
import { FINEST, type SizeField } from './size-field'

/** A straight stand-in for a stretch of a curve. Each starts at the boundary vertex of its own index. */
export interface Chord {
  curve: number
  t0: number
  t1: number
  from: Point
  to: Point
  /** The chord that follows. */
  next: number
}

export const TOO_CLOSE = 'Parts of the outline lie too close together here to be meshed. Move them apart.'

const LEAST_LEG_TURN = Math.PI / 90

/** Divides the contour by the size field, into chords that do not cross. */
export function divideContour(contour: Contour, field: SizeField, budget: Budget): Chord[] {
  const { curves, before, after, sharp } = contour
  // Both sides of a sharp corner start with the same length.
  const legs = curves.map((curve, c) => (sharp[c] ? legBetween(curves[before[c]], curve, field, budget) : 0))
  let count = 0
  const stations = curves.map((curve, c) => {
    const [first, last] = [reach(curve, legs[c]), 1 - reach(curve, legs[after[c]])]
    const inner = spread(curve, first, last, field, (added, at) => budget.spend(count + added, ...at))
    count += inner.length - 1
    return [...(first > 0 ? [0] : []), ...inner, ...(last < 1 ? [1] : [])]
  })
  for (;;) {
    const chords = chordsOf(contour, stations)
    const crossing = crossingChords(contour, chords)
    if (!crossing.size) return chords
    for (const { curve, t0, t1, from, to } of crossing) {
      if (distance(from, to) < FINEST) budget.fail(TOO_CLOSE, ...from)
      budget.spend(++count, ...from)
      stations[curve].push((t0 + t1) / 2)
    }
    for (const list of stations) list.sort((a, b) => a - b)
  }
}

/** The length of the two sides of a sharp corner's element. */
function legBetween(before: Segment, after: Segment, field: SizeField, budget: Budget): number {
  const angle = Math.PI - Math.abs(turnBetween(before, after))
  const shorter = Math.min(curveLength(before), curveLength(after))
  // An arc turns little within its leg, so that the element keeps the corner's shape.
  const radius = Math.min(before.arc?.radius ?? Infinity, after.arc?.radius ?? Infinity)
  const leg = Math.min(field.at(...after.from), shorter / 2.5, radius * Math.max(LEAST_LEG_TURN, angle / 4))
  // The rest of a needle takes one row of elements as wide as itself.
  if (radius === Infinity) budget.spend((2 * Math.log(shorter / leg) + 1) / angle, ...after.from)
  return leg
}

/** The share of a curve that a chord of this length spans. */
function reach(curve: Segment, chord: number): number {
  const { arc } = curve
  return (arc ? 2 * arc.radius * Math.asin(chord / (2 * arc.radius)) : chord) / curveLength(curve)
}

/** Parameters from `first` to `last`, at equal steps of length over size. */
function spread(
  curve: Segment,
  first: number,
  last: number,
  field: SizeField,
  spend: (count: number, at: Point) => void,
): number[] {
  const length = curveLength(curve)
  const sizeAt = (t: number): number => field.at(...pointOn(curve, t))
  const [samples, counts] = [[first], [0]]
  let total = 0
  const integrate = (t0: number, size0: number, t1: number, size1: number): void => {
    const span = (t1 - t0) * length
    if (span > Math.min(size0, size1)) {
      const middle = (t0 + t1) / 2
      const size = sizeAt(middle)
      integrate(t0, size0, middle, size)
      integrate(middle, size, t1, size1)
      return
    }
    total += (2 * span) / (size0 + size1)
    samples.push(t1)
    counts.push(total)
    if (samples.length % 1024 === 0) spend(total, pointOn(curve, t1))
  }
  integrate(first, sizeAt(first), last, sizeAt(last))

  const steps = Math.max(1, Math.ceil(total - 0.13))
  const stations = [first]
  for (let step = 1, k = 1; step < steps; step++) {
    const goal = (total * step) / steps
    while (counts[k] < goal) k++
    const share = (goal - counts[k - 1]) / (counts[k] - counts[k - 1])
    stations.push(samples[k - 1] + share * (samples[k] - samples[k - 1]))
  }
  stations.push(last)
  return stations
}

function chordsOf({ curves, after }: Contour, stations: number[][]): Chord[] {
  const firsts = [0]
  for (const list of stations) firsts.push(firsts[firsts.length - 1] + list.length - 1)
  return stations.flatMap((list, curve) => {
    const points = list.map((t) => pointOn(curves[curve], t))
    return list.slice(1).map((t1, i) => {
      const next = t1 === 1 ? firsts[after[curve]] : firsts[curve] + i + 1
      return { curve, t0: list[i], t1, from: points[i], to: points[i + 1], next }
    })
  })
}

/** Across a thin gap an arc's chord can cut its neighbour. Returns the chord to halve, of each such pair. */
function crossingChords({ curves, sharp, after }: Contour, chords: Chord[]): Set<Chord> {
  const crossing = new Set<Chord>()
  if (!curves.some(({ arc }) => arc)) return crossing
  const boxes = chords.map(({ from, to }) => boxOfPoints([from, to]))
  const tree = new BoxTree(boxes)
  const urge = ({ curve, t0, t1, from, to }: Chord): number => {
    const isLeg = (t0 === 0 && sharp[curve]) || (t1 === 1 && sharp[after[curve]])
    return curves[curve].arc ? distance(from, to) * (isLeg ? 1e-9 : 1) : 0
  }
  chords.forEach((chord, i) => {
    if (!curves[chord.curve].arc) return
    tree.search(boxes[i], (j) => {
      const other = chords[j]
      const meet =
        chord.next === j ? foldsBack(chord, other) : other.next === i ? foldsBack(other, chord) : cuts(chord, other)
      if (other.curve !== chord.curve && meet) crossing.add(urge(other) > urge(chord) ? other : chord)
    })
  })
  return crossing
}

const sideOf = ({ from, to }: Chord, point: Point): number => Math.sign(orient2d(...from, ...to, ...point))

const cuts = (a: Chord, b: Chord): boolean =>
  sideOf(a, b.from) * sideOf(a, b.to) <= 0 && sideOf(b, a.from) * sideOf(b, a.to) <= 0

const foldsBack = (a: Chord, b: Chord): boolean =>
  sideOf(a, b.to) === 0 && dot(minus(a.to, a.from), minus(b.to, b.from)) < 0
