import {
  curveLength,
  meshQuality,
  regionLoops,
  tangentOn,
  type BodyMesh,
  type Point,
  type Region,
} from '../../../core/geometry'

export const nodeAt = ({ coordinates }: BodyMesh, node: number): Point => [
  coordinates[2 * node],
  coordinates[2 * node + 1],
]

export const apart = (a: Point, b: Point) => Math.hypot(a[0] - b[0], a[1] - b[1])

export function triangles(mesh: BodyMesh): number[][] {
  const { type, nodes } = mesh.blocks[0]
  const width = type === 'tri6' ? 6 : 3
  return Array.from({ length: nodes.length / width }, (_, e) => [...nodes.subarray(width * e, width * (e + 1))])
}

/** The smallest Bernstein coefficient of the Jacobian: when positive, it proves a six-node triangle valid. */
function jacobianBound(points: Point[]): number {
  const control = (i: number, j: number): Point => {
    if (i === j) return points[i]
    const middle = points[3 + ((i + 1) % 3 === j ? i : j)]
    return [2 * middle[0] - (points[i][0] + points[j][0]) / 2, 2 * middle[1] - (points[i][1] + points[j][1]) / 2]
  }
  const slope = (i: number, towards: number) => [0, 1].map((axis) => control(i, towards)[axis] - control(i, 0)[axis])
  const term = (i: number, j: number) => slope(i, 1)[0] * slope(j, 2)[1] - slope(i, 1)[1] * slope(j, 2)[0]
  return Math.min(...[0, 1, 2].flatMap((i) => [term(i, i), term(i, (i + 1) % 3) + term((i + 1) % 3, i)]))
}

/** Measures a mesh of triangles against its region, without the mesher's own bookkeeping. */
export function audit(region: Region, mesh: BodyMesh) {
  const loops = regionLoops(region)
  const sharp = loops.flatMap((loop) =>
    loop.flatMap((curve, i) => {
      const [a, b] = [tangentOn(loop.at(i - 1)!, 1), tangentOn(curve, 0)]
      return a[0] * b[0] + a[1] * b[1] < -Math.cos((40 * Math.PI) / 180) ? [curve.from] : []
    }),
  )
  const count = mesh.coordinates.length / 2
  const sides = new Set<number>()
  let [smallestAngle, inverted] = [60, 0]
  for (const nodes of triangles(mesh)) {
    const points = nodes.map((node) => nodeAt(mesh, node))
    const [[ax, ay], [bx, by], [cx, cy]] = points
    if (!((nodes.length === 6 ? jacobianBound(points) : (bx - ax) * (cy - ay) - (by - ay) * (cx - ax)) > 0)) inverted++
    for (let k = 0; k < 3; k++) sides.add(nodes[k] * count + nodes[(k + 1) % 3])
    const [a, b, c] = [0, 1, 2].map((k) => apart(points[k], points[(k + 1) % 3])).sort((p, q) => p - q)
    const angle = (Math.acos((b * b + c * c - a * a) / (2 * b * c)) * 180) / Math.PI
    if (angle < smallestAngle && !points.some((point) => sharp.some((tip) => apart(tip, point) === 0)))
      smallestAngle = angle
  }
  let perimeter = 0
  for (const side of sides) {
    const [from, to] = [Math.floor(side / count), side % count]
    if (!sides.has(to * count + from)) perimeter += apart(nodeAt(mesh, from), nodeAt(mesh, to))
  }
  return {
    inverted,
    /** Leaving out elements at corners sharper than 40°. */
    smallestAngle,
    area: meshQuality(mesh).area,
    /** The free sides' length over the region's perimeter: above 1 where elements do not join. */
    perimeter: perimeter / loops.flat().reduce((sum, curve) => sum + curveLength(curve), 0),
    unusedNodes: count - new Set(mesh.blocks[0].nodes).size,
  }
}
