import { refuse, type Path } from '../../../common/problems'
import { suggest } from '../../../common/suggest'
import { formatNumber, quote } from '../../../expr/display'
import { closestOn, loopContains, type Point } from '../../../geometry'
import { distance } from '../../../geometry/segment'
import { pointOf } from '../elements'
import type { Location } from '../locate'
import type { Side } from './boundary'
import type { Body, SolidMesh } from './join'

/** An edge; or a set of nodes from a file, which has no sides. */
export interface Edge {
  body: Body
  sides: readonly Side[]
  nodes: readonly number[]
}

/** A point this near to a body, as a share of its size, is on its boundary: typed coordinates are rounded. */
const nearness = 2e-4

export const formatCoordinates = ([x, y]: Point): string => `(${formatNumber(x, 4)}, ${formatNumber(y, 4)})`
export const formatPoint = (at: Point): string => `${formatCoordinates(at)} m`

const namesOf = ({ edges, mesh }: Body): string[] => [...new Set([...edges.keys(), ...mesh.nodeSets.keys()])]

/** A loading history asks for them at each step. */
const nodesOfSides = new WeakMap<readonly Side[], number[]>()

function edgeOf(body: Body, name: string): Edge[] {
  const sides = body.edges.get(name)
  if (sides) {
    const nodes = nodesOfSides.get(sides) ?? [...new Set(sides.flatMap((side) => side.nodes))]
    nodesOfSides.set(sides, nodes)
    return [{ body, sides, nodes }]
  }
  const set = body.mesh.nodeSets.get(name)
  return set ? [{ body, sides: [], nodes: Array.from(set, (node) => node + body.firstNode) }] : []
}

/** `on` is `body.edge`, or the edge alone where only one body has it. `others` are further names that would do. */
export function findEdge({ bodies }: SolidMesh, on: string, path: Path, others: readonly string[] = []): Edge {
  const full = bodies.flatMap((body) =>
    on.startsWith(`${body.name}.`) ? edgeOf(body, on.slice(body.name.length + 1)) : [],
  )
  const found = full.length ? full : bodies.flatMap((body) => edgeOf(body, on))
  if (found.length === 1) return found[0]
  if (found.length) {
    refuse(
      path,
      `Several bodies have an edge ${quote(on)}. Name the body too: ${quote(`${found[0].body.name}.${on}`)}.`,
    )
  }
  const qualify = bodies.length > 1 || on.includes('.')
  const known = bodies.flatMap((body) => namesOf(body).map((name) => (qualify ? `${body.name}.${name}` : name)))
  return refuse(path, `No edge is named ${quote(on)}.${suggest(on, [...known, ...others]) || ' Name an edge first.'}`)
}

export function findSides(mesh: SolidMesh, on: string, path: Path): readonly Side[] {
  const { sides } = findEdge(mesh, on, path)
  return sides.length ? sides : refuse(path, `${quote(on)} is a set of nodes, not an edge. Choose an edge.`)
}

export function findBody({ bodies }: SolidMesh, name: string, path: Path): Body {
  const names = bodies.map((body) => body.name)
  return bodies[names.indexOf(name)] ?? refuse(path, `No body is named ${quote(name)}.${suggest(name, names)}`)
}

function distanceToBoundary({ boundary }: Body, point: Point): number {
  return boundary.reduce((least, { curve }) => Math.min(least, closestOn(curve, point).distance), Infinity)
}

function gapTo(body: Body, point: Point): number {
  const inside = body.fan
    ? loopContains(
        body.boundary.map(({ curve }) => curve),
        point,
      )
    : body.locator().nearest(...point).distance === 0
  return inside ? 0 : distanceToBoundary(body, point)
}

export interface Spot {
  at: Point
  body?: string
}

/**
 * The body at the point of the item at `path`; the first, where several touch there. The outlines have the last word
 * on what is outside a drawn body, since a mesh only approximates them.
 */
export function bodyAt(mesh: SolidMesh, { at, body: name }: Spot, path: Path): Body {
  const bodies = name === undefined ? mesh.bodies : [findBody(mesh, name, [...path, 'body'])]
  const gaps = bodies.map((body) => gapTo(body, at))
  const within = bodies.find((body, k) => gaps[k] <= nearness * body.size)
  if (within) return within
  const nearest = bodies[gaps.indexOf(Math.min(...gaps))]
  const [gap, facet] = [Math.min(...gaps), nearest.boundary.find(({ curve }) => isNearArc(curve, at))]
  if (!nearest.fan && (nearest.drawn || facet)) return nearest
  const message = `The point ${formatPoint(at)} lies outside the body ${quote(nearest.name)}, by ${formatNumber(gap, 3)} m.`
  return refuse([...path, 'at'], `${message} Move it onto the body.`, { at })
}

/** A file's curved sides only approximate the true curve. */
function isNearArc(curve: Side['curve'], point: Point): boolean {
  return (
    !!curve.arc && closestOn(curve, point).distance < 0.05 * Math.abs(curve.arc.sweep) * distance(curve.from, curve.to)
  )
}

export function locate(mesh: SolidMesh, spot: Spot, path: Path): Location {
  const body = bodyAt(mesh, spot, path)
  if (!body.fan) return body.locator().nearest(...spot.at)
  const nodes = Int32Array.of(nearestNode(mesh, body, spot.at).node)
  return { element: body.firstElement, nodes, weights: Float64Array.of(1), distance: 0 }
}

export function nearestNode({ coordinates }: SolidMesh, body: Body, at: Point): { node: number; missed: boolean } {
  let [node, least] = [body.firstNode, Infinity]
  for (let other = body.firstNode; other < body.endNode; other++) {
    const gap = distance(pointOf(coordinates, other), at)
    if (gap < least) [node, least] = [other, gap]
  }
  return { node, missed: least > nearness * body.size }
}
