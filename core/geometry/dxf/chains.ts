import { BoxTree } from '../box-tree'
import { append, Partition } from '../lists'
import { boxAround, distance, reversed, segmentOf, sweepOf } from '../segment'
import type { Point } from '../types'
import type { Stroke, Trace } from './strokes'

export interface Chains {
  closed: Trace[]
  /** Each has a loose end. */
  open: Trace[]
  /** Where three or more contours meet, and it is not clear how they carry on. */
  branches: Point[]
  /** The widths of the gaps that were closed. */
  gaps: number[]
}

/** Trace k has the ends 2k and 2k + 1. */
export const endsOf = (traces: Trace[]): Point[] =>
  traces.flatMap(({ strokes }) => [strokes[0].from, strokes[strokes.length - 1].to])

/** Joins traces end to end: those within `exact` of each other first, and then loose ends within `gap`. */
export function chainTraces(all: Trace[], exact: number, gap: number): Chains {
  const isClosed = (trace: Trace): boolean => distance(trace.strokes[0].from, endsOf([trace])[1]) <= exact
  const traces = all.filter((trace) => !isClosed(trace))
  const ends = endsOf(traces)
  const { joints, gaps } = joinEnds(ends, exact, gap)
  const chains: Chains = { closed: all.filter(isClosed).map(welded), open: [], branches: [], gaps }

  const loose = looseTraces(traces.length, joints)
  const walked = new Set<number>()
  /** Follows traces of one kind, loose or not, for as long as there is only one way on. */
  const walk = (first: number): { trace: Trace; last: number } => {
    const strokes: Stroke[] = []
    for (let end = first; ;) {
      const own = traces[end >> 1].strokes
      for (const stroke of end & 1 ? own.toReversed() : own)
        strokes.push(end & 1 ? { ...reversed(stroke), side: stroke.side } : stroke)
      walked.add(end >> 1)
      const onward = waysOn(end ^ 1)
      if (onward.length !== 1 || walked.has(onward[0] >> 1))
        return { trace: { strokes, layer: traces[first >> 1].layer }, last: end ^ 1 }
      end = onward[0]
    }
  }
  const waysOn = (end: number): number[] =>
    joints[end].slice(0, MOST_WAYS).filter((other) => other !== end && loose.has(other >> 1) === loose.has(end >> 1))

  const starts = [...ends.keys()]
  for (const first of [...starts.filter((end) => waysOn(end).length !== 1), ...starts]) {
    if (walked.has(first >> 1)) continue
    const { trace, last } = walk(first)
    if (loose.has(first >> 1)) chains.open.push(trace)
    else if (joints[first] === joints[last]) chains.closed.push(welded(trace))
    else chains.branches.push(ends[joints[first][0]], ends[joints[last][0]])
  }
  return { ...chains, branches: [...new Set(chains.branches)] }
}

/** More ends than this at one point are not looked through. */
const MOST_WAYS = 64

/** For each end, all the ends at its joint. */
function joinEnds(ends: Point[], exact: number, gap: number): { joints: number[][]; gaps: number[] } {
  const tree = new BoxTree(ends.map((point) => boxAround(point, 0)))
  const partition = new Partition(ends.length)
  const isJoined = new Uint8Array(ends.length)
  ends.forEach((point, end) => {
    if (isJoined[end]) return
    tree.search(boxAround(point, exact), (other) => {
      if (other === end) return
      partition.join(end, other)
      isJoined[end] = isJoined[other] = 1
    })
  })

  const pairs: { a: number; b: number; width: number }[] = []
  ends.forEach((point, a) => {
    if (isJoined[a]) return
    const near: typeof pairs = []
    tree.search(boxAround(point, gap), (b) => {
      if (b > a && !isJoined[b] && near.length < MOST_WAYS) near.push({ a, b, width: distance(point, ends[b]) })
    })
    pairs.push(...near.filter(({ width }) => width <= gap))
  })
  const gaps: number[] = []
  for (const { a, b, width } of pairs.sort((p, q) => p.width - q.width)) {
    if (isJoined[a] || isJoined[b]) continue
    partition.join(a, b)
    isJoined[a] = isJoined[b] = 1
    gaps.push(width)
  }

  const members = new Map<number, number[]>()
  for (const end of ends.keys()) append(members, partition.find(end), end)
  return { joints: ends.map((_, end) => members.get(partition.find(end)) ?? []), gaps }
}

/** The traces that lie on no loop, found by pruning from the loose ends inwards. */
function looseTraces(count: number, joints: number[][]): Set<number> {
  const loose = new Set<number>()
  const left = new Map(joints.map((joint) => [joint, joint.length]))
  const pending = Array.from({ length: 2 * count }, (_, end) => end).filter((end) => joints[end].length === 1)
  for (const end of pending) {
    if (loose.has(end >> 1)) continue
    loose.add(end >> 1)
    const far = joints[end ^ 1]
    left.set(far, (left.get(far) ?? 0) - 1)
    if (left.get(far) === 1) pending.push(...far.filter((other) => !loose.has(other >> 1)))
  }
  return loose
}

/** Makes each stroke start where the one before ends. A line gives way to an arc, which keeps its centre. */
function welded({ strokes, layer }: Trace): Trace {
  const corners = strokes.map((stroke, k) => {
    const before = strokes[(k + strokes.length - 1) % strokes.length]
    return before.arc && !stroke.arc ? before.to : stroke.from
  })
  const moved = strokes.map((stroke, k) => ({
    ...segmentOf(corners[k], corners[(k + 1) % strokes.length], sweepOf(stroke)),
    side: stroke.side,
  }))
  return { strokes: moved, layer }
}
