import { formatCount } from '../../common/numbers'
import type { ProblemList } from '../../common/problems'
import { BoxTree } from '../box-tree'
import { findCrossings } from '../intersect'
import { excerpt, formatPoint } from '../notes'
import { boxAround, distance } from '../segment'
import { endsOf, type Chains } from './chains'
import type { Trace } from './strokes'

const MOST_FAULTS = 50

/** A lone line this far from other loose ends, as a share of the drawing, is a mark and no broken outline. */
const STRAY = 0.02

export function reportOpen({ open, branches }: Chains, size: number, faults: ProblemList): void {
  const ends = endsOf(open)
  const tree = new BoxTree(ends.map((point) => boxAround(point, 0)))
  const isLine = ({ strokes }: Trace): boolean => strokes.length === 1 && !strokes[0].arc
  /** The nearest other loose end. A lone line's own far end does not count. */
  const partnerOf = (end: number): { partner: number; width: number } => {
    let nearest = { partner: end, width: Infinity }
    tree.minimum(...ends[end], 1, Infinity, (other) => {
      const isOwn = other === end || (other === (end ^ 1) && isLine(open[end >> 1]))
      const width = isOwn ? Infinity : distance(ends[end], ends[other])
      if (width < nearest.width) nearest = { partner: other, width }
      return width
    })
    return nearest
  }
  let [errors, strays] = [0, 0]
  open.forEach((trace, k) => {
    const [first, second] = [2 * k, 2 * k + 1].map((end) => ({ end, ...partnerOf(end) }))
    const layer = `on the layer "${excerpt(trace.layer)}"`
    if (isLine(trace) && Math.min(first.width, second.width) > STRAY * size) {
      const message = `The line from ${formatPoint(ends[2 * k])} to ${formatPoint(ends[2 * k + 1])} ${layer} closes nothing, and is left out.`
      if (++strays <= MOST_FAULTS) faults.warn([], message, { at: ends[2 * k] })
    } else if (++errors <= MOST_FAULTS) {
      const { end, partner, width } = first.width <= second.width ? first : second
      const [a, b] = [ends[end], ends[partner]].sort((p, q) => p[0] - q[0] || p[1] - q[1])
      const gap = `a gap of ${Number(width.toPrecision(3))} between ${formatPoint(a)} and ${formatPoint(b)}`
      faults.error([], `A contour ${layer} is open: there is ${gap}. Close it, or remove the contour.`, { at: a })
    }
  })
  if (errors > MOST_FAULTS) faults.error([], `${formatCount(errors - MOST_FAULTS)} more contours are open.`)
  if (strays > MOST_FAULTS) faults.warn([], `${formatCount(strays - MOST_FAULTS)} more lone lines are left out.`)
  for (const at of branches.slice(0, MOST_FAULTS)) {
    faults.error([], `Three or more contours meet at ${formatPoint(at)}. Remove the lines that bound no body.`, { at })
  }
}

/** Says whether there were any. */
export function reportCrossings(loops: Trace[], tolerance: number, faults: ProblemList): boolean {
  const crossings = findCrossings(
    loops.map(({ strokes }) => strokes),
    tolerance,
    MOST_FAULTS,
  )
  for (const { at, first, second } of crossings) {
    const [own, other] = [first, second].map(([loop]) => `"${excerpt(loops[loop].layer)}"`)
    const what = first[0] === second[0] ? 'itself' : own === other ? 'another' : `one on the layer ${other}`
    const cure = own === other ? 'Trim them apart.' : 'Read only one of these layers, or trim them apart.'
    faults.error([], `A contour on the layer ${own} crosses or touches ${what} at ${formatPoint(at)}. ${cure}`, { at })
  }
  return crossings.length > 0
}
