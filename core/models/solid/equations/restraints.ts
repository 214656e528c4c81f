import { ProblemList, refuse, type Path } from '../../../common/problems'
import { formatNumber, quote } from '../../../expr/display'
import type { Compiled, Formula } from '../../../expr/formula'
import type { Point } from '../../../geometry'
import { cross, distance } from '../../../geometry/segment'
import { pointOf } from '../elements'
import type { Solid } from '../material'
import { normalAt, smoothNormalAt, type Side } from '../mesh/boundary'
import type { SolidMesh } from '../mesh/join'
import { bodyAt, findEdge, findSides, formatCoordinates, formatPoint, nearestNode, type Edge } from '../mesh/places'
import type { SolidDescription, SolidSupport } from '../schema'
import { spatial, type Instant } from './spatial'

/** What restrains: a support, the tie of a load, or the axis. */
export interface Holder {
  role: 'support' | 'tie' | 'axis'
  path: Path
  /** The edge or the point, as the analyst names it. */
  label: string
  /** Absent for a support at a point, and for the axis. */
  edge?: Edge
}

/** direction·u = value at a node; or, where there is a `tie`, the unknown that all nodes of that tie share. */
export interface Restraint {
  node: number
  direction: Point
  value: number
  /** That of the value, unless it is always 0. */
  formula?: Formula
  holder: Holder
  tie?: number
  /** The side that it comes from, and its place among that side's nodes. */
  on?: { side: Side; place: number }
}

export interface Restraints {
  list: Restraint[]
  /** One for each support of the case. */
  supports: Holder[]
  tieCount: number
  warnings: string[]
}

/** Directions closer than this angle are one. */
export const parallel = 1e-3

/** A radius below this share of the body's size is on the axis. */
export const axisTolerance = 1e-7

const axes = { x: [1, 0], y: [0, 1] } as const

type Place = Pick<Restraint, 'node' | 'on'>

function placesOn({ sides, nodes }: Pick<Edge, 'sides' | 'nodes'>): Place[] {
  if (!sides.length) return nodes.map((node) => ({ node }))
  const places: Place[] = []
  for (const side of sides) side.nodes.forEach((node, place) => places.push({ node, on: { side, place } }))
  return places
}

export function gatherRestraints(
  solid: Solid,
  { supports = [], loads = [] }: Pick<Compiled<SolidDescription>, 'supports' | 'loads'>,
  instant: Instant,
): Restraints {
  const { mesh } = solid
  const all: Restraints = { list: [], supports: [], tieCount: 0, warnings: [] }
  const faults = new ProblemList()
  const sidesAt = (on: string, path: Path): readonly Side[] =>
    faults.attempt(() => findSides(mesh, on, [...path, 'on'])) ?? []
  const rolling = new Set(
    supports.flatMap((item, k) => ('normal' in item ? sidesAt(item.on, ['model', 'supports', k]) : [])),
  )
  supports.forEach((support, k) =>
    faults.attempt(() => addSupport(all, mesh, support, ['model', 'supports', k], instant, rolling)),
  )
  if (solid.plane === 'axisymmetric') holdAxis(all, mesh)
  loads.forEach((load, k) => {
    if (!('tie' in load) || !load.tie || load.tie === 'none') return
    const holder: Holder = { role: 'tie', path: ['model', 'loads', k], label: load.on }
    const [sides, tie] = [sidesAt(load.on, holder.path), load.tie]
    if (sides.length) faults.attempt(() => addTie(all, sides, tie, holder))
  })
  faults.throwIfErrors()
  return all
}

function addSupport(
  all: Restraints,
  mesh: SolidMesh,
  support: Compiled<SolidSupport>,
  path: Path,
  instant: Instant,
  rolling: ReadonlySet<Side>,
): void {
  const holder: Holder = { role: 'support', path, label: '' }
  let places: Place[]
  if ('on' in support) {
    holder.label = support.on
    holder.edge = findEdge(mesh, support.on, [...path, 'on'])
    places = placesOn(holder.edge)
  } else {
    const at: Point = [support.at[0].value(instant.parameters), support.at[1].value(instant.parameters)]
    holder.label = support.name ?? formatCoordinates(at)
    const { node, missed } = nearestNode(mesh, bodyAt(mesh, { at, body: support.body }, path), at)
    if (missed) all.warnings.push(describeMiss(at, pointOf(mesh.coordinates, node)))
    places = [{ node }]
  }
  all.supports.push(holder)
  const hold = (formula: Formula | undefined, directionAt: (place: Place) => Point): void => {
    if (!formula) return
    const value = spatial(formula, instant)
    for (const place of places) {
      all.list.push({
        node: place.node,
        on: place.on,
        holder,
        formula,
        direction: directionAt(place),
        value: value(...pointOf(mesh.coordinates, place.node)),
      })
    }
  }
  if ('normal' in support) {
    hold(support.normal, ({ on }) => (on ? smoothNormalAt(on.side, on.place, (next) => rolling.has(next)) : axes.x))
  } else if (support.ux || support.uy) {
    hold(support.ux, () => axes.x)
    hold(support.uy, () => axes.y)
  } else refuse(path, 'This support holds nothing. Give ux or uy: 0 holds it still.')
}

function describeMiss(wanted: Point, found: Point): string {
  const gap = formatNumber(distance(wanted, found), 3)
  return `The support at ${formatPoint(wanted)} holds the nearest node, which is ${gap} m away, at ${formatPoint(found)}.`
}

function holdAxis(all: Restraints, { bodies, coordinates }: SolidMesh): void {
  const holder: Holder = { role: 'axis', path: ['model', 'plane'], label: 'axis' }
  for (const { boundary, size } of bodies) {
    const isOnAxis = (node: number): boolean => coordinates[2 * node] <= axisTolerance * size
    for (const side of boundary) {
      const whole = side.nodes.every(isOnAxis)
      side.nodes.forEach((node, place) => {
        if (isOnAxis(node))
          all.list.push({ node, holder, direction: axes.x, value: 0, on: whole ? { side, place } : undefined })
      })
    }
  }
}

function addTie(all: Restraints, sides: readonly Side[], kind: 'x' | 'y' | 'normal' | 'both', holder: Holder): void {
  const normal = normalAt(sides[0], 2)
  const bent = sides.find((side) => Math.abs(cross(normal, normalAt(side, 0))) > parallel)
  if (kind === 'normal' && bent) {
    const message = `The edge ${quote(holder.label)} is not straight, so it has no one normal. Tie x, y or both.`
    refuse([...holder.path, 'tie'], message, { at: bent.curve.from })
  }
  for (const direction of kind === 'both' ? [axes.x, axes.y] : [kind === 'normal' ? normal : axes[kind]]) {
    const tie = all.tieCount++
    for (const place of placesOn({ sides, nodes: [] })) all.list.push({ ...place, holder, direction, value: 0, tie })
  }
}
