import { refuse } from '../../../common/problems'
import { formatNumber, quote } from '../../../expr/display'
import { curveLength, type Point } from '../../../geometry'
import { distance, dot } from '../../../geometry/segment'
import { pointOf } from '../elements'
import type { Solid } from '../material'
import type { Side } from '../mesh/boundary'
import { formatPoint } from '../mesh/places'
import { inOrder } from '../stress/stretch'
import { outwardOn, type Facing } from './facing'
import { addTerm, bondReach, leastAt, mortarShares, nodalShares, type Share, type Terms } from './mortar'
import type { Pair } from './pairs'

/** A node of a pair's own edge that faces the counterface. Its gap leaves out the interference. */
export interface ContactNode extends Facing {
  node: number
  at: Point
  /** The length along the edge. */
  position: number
  /** The integral of its shape function over the contact. */
  area: number
  /** Give its displacement relative to the counterface. */
  terms: Terms
  /** Two or three nodes in a row, itself among them, that give the stretch of the edge there. */
  chain: number[]
  side: Side
  /** Of the node among the side's. */
  place: number
}

/** An overlap deeper than this share of the body's size is no fit, but a mistake. */
const deepestOverlap = 0.1

/** The sides from end to end. A closed edge is cut where its gap is widest. */
function chained(sides: readonly Side[], gapAt: (side: Side) => number): Side[] {
  const left = new Set(sides)
  const ends = sides.filter(({ before }) => !before || !left.has(before))
  return [...ends, ...[...sides].sort((a, b) => gapAt(b) - gapAt(a))].flatMap((first) => {
    const run: Side[] = []
    for (let side: Side | undefined = first; side && left.delete(side); side = side.after) run.push(side)
    return run
  })
}

/** Each solve checks a contact's nodes before it takes them. They are kept for its outlines, and for its mesh. */
const known = new WeakMap<Pair['source'], { mesh: Solid['mesh']; key: string; nodes: ContactNode[] }[]>()

/** In their order along the edge. */
export function contactNodes(solid: Solid, pair: Pair): readonly ContactNode[] {
  const [{ mesh }, key] = [solid, `${solid.thickness} ${pair.obstacle?.sizes.join()}`]
  const earlier = known.get(pair.source) ?? []
  const own = earlier.find((entry) => entry.mesh === mesh && entry.key === key) ?? {
    mesh,
    key,
    nodes: findNodes(solid, pair),
  }
  known.set(pair.source, [own, ...earlier.filter((entry) => entry !== own).slice(0, 1)])
  return own.nodes
}

function findNodes(solid: Solid, pair: Pair): ContactNode[] {
  const { other, body } = pair
  const shares = new Map<number, Share[]>()
  for (const side of pair.sides) {
    for (const share of other ? mortarShares(solid, pair, other, side) : nodalShares(solid, pair, side))
      if (!shares.get(share.node)?.push(share)) shares.set(share.node, [share])
  }
  const rounded = ({ nodes }: Side): number =>
    Math.round((1e9 * (shares.get(nodes[0])?.[0].facing.gap ?? 1e9)) / body.size)
  const nodes: ContactNode[] = []
  let [start, end] = [0, undefined as Point | undefined]
  for (const side of chained(pair.sides, rounded)) {
    start += distance(end ?? side.curve.from, side.curve.from)
    inOrder(side).forEach((node, k, own) => {
      const found = shares.get(node)
      if (!found) return
      shares.delete(node)
      const position = start + (curveLength(side.curve) * k) / (own.length - 1)
      const place = side.nodes.indexOf(node)
      const at = pointOf(solid.mesh.coordinates, node)
      const { normal, gap, on, area, terms } = merge(found, body.size)
      nodes.push({ normal, gap, on, area, terms, node, at, position, chain: chainAt(side, place), side, place })
    })
    ;[start, end] = [start + curveLength(side.curve), side.curve.to]
  }
  checkFacing(pair, nodes)
  const origin = originOf(nodes, body.size)
  for (const node of nodes) node.position -= origin
  return nodes
}

function merge(shares: readonly Share[], size: number): Facing & Pick<ContactNode, 'area' | 'terms'> {
  const total = (key: 'area' | 'weight'): number => shares.reduce((sum, share) => sum + share[key], 0)
  const terms: Terms = new Map()
  for (const share of shares) for (const [node, weight] of share.terms) addTerm(terms, node, weight / total('weight'))
  for (const [node, weight] of terms) if (Math.abs(weight) < 1e-13) terms.delete(node)
  const { normal, gap, on } = (shares.find(({ isOwn }) => isOwn) ?? shares[0]).facing
  return { normal, gap: Math.abs(gap) < 1e-12 * size ? 0 : gap, on, area: total('area'), terms }
}

function chainAt(side: Side, place: number): number[] {
  const [own, { before, after }] = [inOrder(side), side]
  if (place === 0 && before && !side.corner) return [...inOrder(before).slice(-2), own[1]]
  return place === 1 && after && !after.corner ? [...own.slice(-2), inOrder(after)[1]] : own
}

/** The lowest point of the parabola through the least gap, if that is not shared by a stretch of the edge. */
function originOf(nodes: readonly ContactNode[], size: number): number {
  const least = leastAt(nodes.map(({ gap }) => gap))
  const [a, b, c] = [nodes[least - 1], nodes[least], nodes[least + 1]]
  if (nodes.filter(({ gap }) => gap <= b.gap + 1e-11 * size).length > 2) return 0
  if (!a || !c) return b.position
  const [down, up] = [(b.gap - a.gap) / (b.position - a.position), (c.gap - b.gap) / (c.position - b.position)]
  return (a.position + b.position) / 2 - ((down / (up - down) || 0) * (c.position - a.position)) / 2
}

function checkFacing({ name, path, body, sides, friction, obstacle }: Pair, nodes: readonly ContactNode[]): void {
  if (!nodes.length) {
    const fault =
      friction < Infinity
        ? 'nowhere face each other. Choose edges that lie across from each other.'
        : `nowhere lie within ${formatNumber(bondReach * body.size, 2)} m of each other. A bond needs edges that meet.`
    refuse([...path, 'against'], `The two sides of ${quote(name)} ${fault}`, {
      at: sides[sides.length >> 1].curve.from,
    })
  }
  const { gap, at } = nodes[leastAt(nodes.map((node) => node.gap))]
  const looksAway = nodes.every(({ side, normal }) => dot(outwardOn(side.curve, 0.5), normal) > 0)
  if (gap >= -deepestOverlap * body.size && !looksAway) return
  const cure =
    obstacle?.shape === 'line'
      ? 'The body must lie on the left of the line: move it, or swap its two points.'
      : 'Move it, or choose another edge.'
  const how = looksAway ? 'looks away from' : `lies ${formatNumber(-gap, 3)} m deep in`
  const fault = `At ${formatPoint(at)}, the edge of the body ${quote(body.name)} ${how} what it should touch.`
  refuse([...path, 'against'], `${fault} ${cure}`, { at })
}
