import { closestOn, regionLoops, type BodyMesh, type Point, type Region, type Segment } from '../../../geometry'
import { distance } from '../../../geometry/segment'
import { pointOf } from '../elements'
import { eachSide, sideOf } from '../mesh/boundary'
import type { Body, SolidMesh } from '../mesh/join'
import { carried, stationOf, type Pin, type Station } from './boundary'
import { Interior, shapeQuality } from './interior'

/** An element is spoilt below both of these: a quality, and a share of the quality that it had. */
const spoilt = { quality: 0.2, share: 0.5 }

/** The mesh of a drawn body, which moves to other sizes of its drawing. */
export class RegionMorph {
  private readonly loops: Segment[][]
  private readonly tolerance: number
  private readonly stations = new Map<number, Station>()
  /** The nodes that carry a point support or force, by the index of that point. */
  private readonly held = new Map<number, number>()
  private readonly elements: Int32Array[]
  private readonly interior: Interior

  constructor(
    whole: SolidMesh,
    private readonly body: Body,
    region: Region,
    points: readonly Point[],
  ) {
    const { coordinates, blocks } = body.mesh
    this.loops = regionLoops(region)
    this.tolerance = 1e-7 * body.size
    const curves = this.loops.flat()
    let likely = 0
    eachSide(whole, whole.elementsAt, (element, side, across) => {
      if (across >= 0 || element < body.firstElement || element >= body.endElement) return
      for (const node of sideOf(whole, element, side).nodes) {
        const station = stationOf(curves, pointOf(whole.coordinates, node), this.tolerance, likely)
        this.stations.set(node - body.firstNode, station)
        likely = station.curve
      }
    })
    this.elements = blocks.flatMap(({ type, nodes }) => {
      const size = type === 'tri6' ? 6 : 3
      return Array.from({ length: nodes.length / size }, (_, e) => nodes.subarray(e * size, (e + 1) * size))
    })
    const triangles = this.elements.map((nodes) => nodes.subarray(0, 3))
    const corners = [...new Set(triangles.flatMap((nodes) => [...nodes]))]
    points.forEach((point, k) => {
      const node = corners.find((corner) => distance(pointOf(coordinates, corner), point) <= 10 * this.tolerance)
      if (node !== undefined) this.held.set(k, node)
    })
    this.interior = new Interior(coordinates, triangles, [...new Set([...this.stations.keys(), ...this.held.values()])])
  }

  /** Nothing where the drawing has other pieces, or an element would be spoilt. */
  to(region: Region, points: readonly Point[]): BodyMesh | undefined {
    const loops = regionLoops(region)
    if (loops.map(({ length }) => length).join() !== this.loops.map(({ length }) => length).join()) return undefined
    const curves = loops.flat()
    const { mesh } = this.body
    const moved = mesh.coordinates.slice()
    const pins: Pin[] = []
    for (const [k, node] of this.held) {
      const before = this.stations.get(node)
      if (before) pins.push({ curve: before.curve, from: before.t, to: closestOn(curves[before.curve], points[k]).t })
      else moved.set(points[k], 2 * node)
    }
    for (const [node, station] of this.stations) moved.set(carried(station, curves, pins), 2 * node)
    if ([...this.held].some(([k, node]) => distance(pointOf(moved, node), points[k]) > 100 * this.tolerance))
      return undefined
    if (!this.interior.follow(moved)) return undefined
    for (const nodes of this.elements) {
      const corners = nodes.subarray(0, 3)
      const least = Math.min(spoilt.quality, spoilt.share * shapeQuality(mesh.coordinates, corners))
      if (!(shapeQuality(moved, corners) >= least)) return undefined
      nodes.subarray(3).forEach((middle, side) => {
        if (this.stations.has(middle)) return
        const [from, to] = [nodes[side], nodes[(side + 1) % 3]]
        for (const axis of [0, 1]) moved[2 * middle + axis] = (moved[2 * from + axis] + moved[2 * to + axis]) / 2
      })
    }
    return { ...mesh, coordinates: moved }
  }
}
