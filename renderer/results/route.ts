import type { NamedEdge, PlaneMesh } from '../../core/common/mesh'
import type { Field } from '../../core/common/result'
import { flatten } from '../../core/models/solid/elements'
import { interpolate, Locator, type Location } from '../../core/models/solid/locate'
import { entryReader } from '../../core/vademecum/deferred'
import { chosen, type Choices, type Selector } from './view'

/** From (x₁, y₁) to (x₂, y₂). */
export type Line = [x1: number, y1: number, x2: number, y2: number]

/** A path through a plane mesh. A station has no place where the path is off the body. */
export interface Route {
  name: string
  distances: number[]
  places: (Location | undefined)[]
}

const stations = 301
/** The last route through each mesh, which a slider asks for at every move. */
const routes = new WeakMap<PlaneMesh, { key: string; route?: Route }>()
const locators = new WeakMap<PlaneMesh, Locator>()

export function chosenLine(choices: Choices): Line | undefined {
  const saved = choices.get('line')
  return Array.isArray(saved) && saved.length === 4 && saved.every(Number.isFinite) ? (saved as Line) : undefined
}

export function chooseLine(choices: Choices, line: Line): void {
  choices.set('line', line)
  choices.set('route', 'line')
}

function alongLine(mesh: PlaneMesh, [x1, y1, x2, y2]: Line): Route {
  const blocks = mesh.bodies.flatMap((body) => body.blocks)
  const locator = locators.get(mesh) ?? new Locator(flatten(mesh.coordinates, blocks))
  locators.set(mesh, locator)
  const length = Math.hypot(x2 - x1, y2 - y1)
  const shares = Array.from({ length: stations }, (_, i) => i / (stations - 1))
  const places = shares.map((share) => locator.nearest(x1 + share * (x2 - x1), y1 + share * (y2 - y1)))
  return {
    name: 'the line',
    distances: shares.map((share) => share * length),
    places: places.map((place) => (place.distance <= 1e-4 * length ? place : undefined)),
  }
}

/** The edge's nodes in order, as one chain or several. */
function chainsOf({ sides }: NamedEdge): number[][] {
  const leaving = new Map<number, number>()
  for (let at = 0; at < sides.length; at += 3) leaving.set(sides[at], at)
  const reached = new Set(sides.filter((_, i) => i % 3 === 1))
  const starts = [...leaving.keys()].sort((a, b) => Number(reached.has(a)) - Number(reached.has(b)))
  return starts.flatMap((start) => {
    const chain = [start]
    for (let at = leaving.get(start); at !== undefined; at = leaving.get(sides[at + 1])) {
      leaving.delete(sides[at])
      chain.push(...(sides[at + 2] < 0 ? [] : [sides[at + 2]]), sides[at + 1])
    }
    return chain.length > 1 ? [chain] : []
  })
}

function alongEdge({ coordinates }: PlaneMesh, edge: NamedEdge): Route {
  const route: Route = { name: edge.name, distances: [], places: [] }
  const gap = (a: number, b: number): number =>
    Math.hypot(coordinates[2 * a] - coordinates[2 * b], coordinates[2 * a + 1] - coordinates[2 * b + 1])
  let distance = 0
  for (const chain of chainsOf(edge)) {
    if (route.places.length) {
      route.places.push(undefined)
      route.distances.push(distance)
    }
    chain.forEach((node, i) => {
      route.distances.push((distance += i && gap(chain[i - 1], node)))
      route.places.push({ element: -1, nodes: Int32Array.of(node), weights: Float64Array.of(1), distance: 0 })
    })
  }
  return route
}

function edgeKey({ body, name }: NamedEdge): string {
  return `${body}.${name}`
}

export function routeSelector(mesh: PlaneMesh, choices: Choices): Selector {
  const edges = (mesh.edges ?? []).map((edge) => ({
    value: edgeKey(edge),
    label: `Edge ${mesh.bodies.length > 1 ? edgeKey(edge) : edge.name}`,
  }))
  const line = chosenLine(choices) ? [{ value: 'line', label: 'The line' }] : []
  return { key: 'route', label: 'Path', options: [...line, ...edges] }
}

export function chosenRoute(mesh: PlaneMesh, choices: Choices): Route | undefined {
  const name = chosen(routeSelector(mesh, choices), choices)
  const edge = mesh.edges?.find((each) => edgeKey(each) === name)
  const line = chosenLine(choices)
  const key = `${name} ${line}`
  if (routes.get(mesh)?.key !== key)
    routes.set(mesh, { key, route: edge ? alongEdge(mesh, edge) : line && alongLine(mesh, line) })
  return routes.get(mesh)?.route
}

/** As `alongRoute`, but it reads no more of a vademecum's field than the route needs. */
export function fieldAlong({ places }: Route, field: Field, component: string): number[] {
  const [read, count, k] = [entryReader(field), field.components.length, field.components.indexOf(component)]
  return places.map((place) => {
    if (!place) return NaN
    let sum = 0
    for (let a = 0; a < place.nodes.length; a++) sum += place.weights[a] * read(count * place.nodes[a] + k)
    return sum
  })
}

/** One component of a nodal array at each station; NaN off the body. */
export function alongRoute({ places }: Route, nodal: Float64Array, components: number, component: number): number[] {
  return places.map((place) => (place ? interpolate(place, nodal, components, component) : NaN))
}
