import { formatNumber, quote } from '../../../expr/display'
import { along, angleBetween } from '../../../geometry/segment'
import { formatPoint } from '../mesh/places'
import { contactStates } from './details'
import { tangentOf } from './interface'
import { leastAt } from './mortar'
import type { PairRecord } from './record'

/** The slip as a share of the contact's width, and the turn of the normal over it, from which both are doubtful. */
const limits = { travel: 0.1, turn: 0.05 }

/** Fewer nodes than this in touch do not resolve a pressure. */
const fewestNodes = 5

const isClosed = ({ history }: PairRecord, at: number): boolean => contactStates[history.state[at]] !== 'open'

/** The most nodes that touch at once, and the greatest length that they span. */
function widest(record: PairRecord): { count: number; width: number } {
  const { position, state } = record.history
  const most = { count: 0, width: 0 }
  for (let start = 0; start < state.length; start += position.length) {
    let count = 0
    let width = 0
    for (let i = 0; i < position.length; i++) {
      if (!isClosed(record, start + i)) continue
      count++
      width += (position[Math.min(i + 1, position.length - 1)] - position[Math.max(i - 1, 0)]) / 2
    }
    ;[most.count, most.width] = [Math.max(most.count, count), Math.max(most.width, width)]
  }
  return most
}

/** What is doubtful in a contact, on any mesh. */
export function pairWarnings(record: PairRecord): string[] {
  const { pair, nodes, history, travel } = record
  const name = quote(pair.name)
  const { count, width } = widest(record)
  if (!count) {
    const least = formatNumber(history.gap[leastAt(history.gap)], 3)
    return [
      `The contact ${name} never closes: it carries no force, and its least gap is ${least} m. Check its edges and the loads.`,
    ]
  }
  // The gap to a rigid line is exact however far a node slides.
  if (pair.obstacle?.shape === 'line') return []
  const farthest = leastAt(travel.map((moved, at) => (isClosed(record, at) ? -Math.abs(moved) : 0)))
  const [{ at, normal }, moved] = [nodes[farthest % nodes.length], travel[farthest]]
  const there = pair.counterface.facing(along(at, tangentOf(normal), moved), [-normal[0], -normal[1]])
  const turn = there ? Math.abs(angleBetween(normal, there.normal)) : 0
  if (Math.abs(moved) <= limits.travel * width && turn <= limits.turn) return []
  const [slip, over] = [Math.abs(moved), width].map((length) => formatNumber(length, 3))
  return [
    `The contact ${name} slips by ${slip} m at ${formatPoint(at)}, and is ${over} m wide. That is too far for normals and gaps that are taken at rest: draw the bodies nearer to where they end up.`,
  ]
}

export function coarseWarnings(record: PairRecord): string[] {
  const { count } = widest(record)
  if (!count || count >= Math.min(fewestNodes, record.nodes.length)) return []
  const touching = count === 1 ? 'one node touches' : `${count} nodes touch`
  return [
    `At most ${touching} in the contact ${quote(record.pair.name)}, too few to give its pressure. Refine the mesh there.`,
  ]
}

/** Names the place if the node lies at a corner that bears, with a pressure that climbs towards it. */
export function sharpEndNear({ nodes, history }: PairRecord, step: number, i: number): string | undefined {
  const pressure = (k: number): number => Math.abs(history.pressure[step * nodes.length + k])
  const isCorner = (k: number): boolean => {
    const { side, place } = nodes[k]
    return !k || k === nodes.length - 1 || (place === 0 ? side.corner : place === 1 && !!side.after?.corner)
  }
  const corner = [i, i - 1, i + 1].find((k) => nodes[k] && isCorner(k))
  if (corner === undefined || Math.abs(nodes[corner].area) < 1e-9 * (nodes[corner + 1] ?? nodes[i]).area)
    return undefined
  const inner = [corner - 2, corner + 2].filter((k) => nodes[k] && pressure(k))
  const climbs = inner.length && inner.every((k) => pressure(corner) > 1.2 * pressure(k))
  return climbs ? `a sharp end of the contact at ${formatPoint(nodes[corner].at)}` : undefined
}
