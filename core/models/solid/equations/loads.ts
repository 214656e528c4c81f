import { ProblemList, refuse, type Path } from '../../../common/problems'
import { quote } from '../../../expr/display'
import type { Compiled, Formula } from '../../../expr/formula'
import type { Point } from '../../../geometry'
import { along } from '../../../geometry/segment'
import type { Location } from '../locate'
import type { Solid } from '../material'
import type { Side } from '../mesh/boundary'
import type { Body } from '../mesh/join'
import { findBody, findSides, locate } from '../mesh/places'
import type { SolidLoad } from '../schema'
import { sidePoints, spatial, temporal, type Instant, type Spatial } from './spatial'

export type Traction = (at: Point, normal: Point) => Point

export interface Loading {
  tractions: Map<Side, Traction[]>
  pointForces: { at: Point; location: Location; force: Point }[]
  gravity: Point
  /** The square of the speed. */
  spinSquared: number
  /** The temperature change in each body that has one. */
  warming: Map<Body, Spatial>
}

export const unloaded = (): Loading => ({
  tractions: new Map(),
  pointForces: [],
  gravity: [0, 0],
  spinSquared: 0,
  warming: new Map(),
})

/** Finds the places of the loads and binds their formulas. Nothing is integrated yet. */
export function resolveLoads(solid: Solid, loads: readonly Compiled<SolidLoad>[], instant: Instant): Loading {
  const [loading, faults] = [unloaded(), new ProblemList()]
  loads.forEach((load, k) => faults.attempt(() => addLoad(loading, solid, load, ['model', 'loads', k], instant)))
  faults.throwIfErrors()
  return loading
}

function addLoad(loading: Loading, solid: Solid, load: Compiled<SolidLoad>, path: Path, instant: Instant): void {
  const vector = ([x, y]: readonly Formula[]): Point => [temporal(x, instant), temporal(y, instant)]
  if ('on' in load) {
    const sides = findSides(solid.mesh, load.on, [...path, 'on'])
    let traction: Traction
    if ('pressure' in load) {
      const pressure = spatial(load.pressure, instant)
      traction = (at, normal) => {
        const pull = -pressure(at[0], at[1])
        return [pull * normal[0], pull * normal[1]]
      }
    } else if ('traction' in load) {
      const [tx, ty] = load.traction.map((formula) => spatial(formula, instant))
      traction = (at) => [tx(at[0], at[1]), ty(at[0], at[1])]
    } else traction = spread(solid, sides, vector(load.force), path)
    for (const side of sides) loading.tractions.set(side, [...(loading.tractions.get(side) ?? []), traction])
  } else if ('at' in load) {
    const at = vector(load.at)
    loading.pointForces.push({
      at,
      location: locate(solid.mesh, { at, body: load.body }, path),
      force: vector(load.force),
    })
  } else if ('gravity' in load) {
    const [gx, gy] = vector(load.gravity)
    if (gx && solid.plane === 'axisymmetric') {
      refuse([...path, 'gravity', 0], 'Gravity must act along the axis, y, in an axisymmetric model. Set this to 0.')
    }
    need(solid, solid.mesh.bodies, 'density', 'Gravity needs the density')
    loading.gravity = [loading.gravity[0] + gx, loading.gravity[1] + gy]
  } else if ('spin' in load) {
    need(solid, solid.mesh.bodies, 'density', 'Spin needs the density')
    loading.spinSquared += temporal(load.spin, instant) ** 2
  } else {
    const bodies = load.body === undefined ? solid.mesh.bodies : [findBody(solid.mesh, load.body, [...path, 'body'])]
    need(solid, bodies, 'beta', 'A temperature change needs the thermal expansion')
    const change = spatial(load.temperatureChange, instant)
    for (const body of bodies) {
      const earlier = loading.warming.get(body)
      loading.warming.set(body, earlier ? (x, y) => earlier(x, y) + change(x, y) : change)
    }
  }
}

function need({ materials }: Solid, bodies: readonly Body[], property: 'density' | 'beta', reason: string): void {
  const lacking = bodies.find(({ index }) => materials[index][property] === undefined)
  if (!lacking) return
  const path = [...materials[lacking.index].path, property === 'beta' ? 'expansion' : property]
  refuse(path, `${reason} of the body ${quote(lacking.name)}. Give it in the material.`)
}

function spread(solid: Solid, sides: readonly Side[], [fx, fy]: Point, path: Path): Traction {
  const points = sides.flatMap((side) => sidePoints(solid, side))
  const total = (key: 'area' | 'length'): number => points.reduce((sum, point) => sum + point[key], 0)
  const area = total('area')
  if (solid.plane === 'axisymmetric' && area < 1e-6 * total('length') ** 2) {
    refuse([...path, 'on'], 'An edge on the axis has no area to carry a force. Choose another edge.', {
      at: points[0].at,
    })
  }
  return () => [fx / area, fy / area]
}

export function tractionOn({ tractions }: Loading, side: Side, at: Point, normal: Point): Point {
  let sum: Point = [0, 0]
  for (const traction of tractions.get(side) ?? []) sum = along(sum, traction(at, normal), 1)
  return sum
}
