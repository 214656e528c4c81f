import type { Point } from '../../../geometry'
import { dot, fromRows, leastSquares } from '../../../linalg'
import { SparseCholesky, SparseSymmetric } from '../../../linalg/sparse'
import { pointOf } from '../elements'

/** The sides opposite a triangle's corners, and twice its area. */
function measure(coordinates: Float64Array, corners: Int32Array): { sides: Point[]; twiceArea: number } {
  const points = Array.from(corners, (node) => pointOf(coordinates, node))
  const sides = points.map((_, a): Point => {
    const [from, to] = [points[(a + 1) % 3], points[(a + 2) % 3]]
    return [to[0] - from[0], to[1] - from[1]]
  })
  return { sides, twiceArea: sides[0][0] * sides[1][1] - sides[0][1] * sides[1][0] }
}

/** 1 for an equilateral triangle, 0 for a flat one, and negative for one that is turned over. */
export function shapeQuality(coordinates: Float64Array, corners: Int32Array): number {
  const { sides, twiceArea } = measure(coordinates, corners)
  return (2 * Math.sqrt(3) * twiceArea) / sides.reduce((sum, [x, y]) => sum + x * x + y * y, 0)
}

/** Laplace's matrix over the area, so that small elements are stiff, and keep their shapes. */
function stiffnessOf(coordinates: Float64Array, corners: Int32Array): Float64Array {
  const { sides, twiceArea } = measure(coordinates, corners)
  return Float64Array.from(sides.flatMap(([x, y]) => sides.map(([u, v]) => (x * u + y * v) / twiceArea ** 2)))
}

/** Carries the corners of a mesh of triangles along with the nodes that lead. */
export class Interior {
  private readonly unknownOf: Int32Array
  private readonly count: number
  private readonly stiffnesses: Float64Array[]
  private readonly factors?: SparseCholesky

  constructor(
    private readonly coordinates: Float64Array,
    private readonly triangles: Int32Array[],
    private readonly leaders: readonly number[],
  ) {
    const [leads, unknownOf] = [new Set(leaders), new Int32Array(coordinates.length / 2).fill(-1)]
    let count = 0
    for (const corners of triangles)
      for (const node of corners) if (unknownOf[node] < 0 && !leads.has(node)) unknownOf[node] = count++
    this.unknownOf = unknownOf
    this.count = count
    this.stiffnesses = triangles.map((corners) => stiffnessOf(coordinates, corners))
    if (!count) return
    const unknowns = Int32Array.from(triangles.flatMap((corners) => [...corners.map((node) => unknownOf[node])]))
    const matrix = SparseSymmetric.fromElements(count, [{ unknowns, perElement: 3 }])
    this.stiffnesses.forEach((stiffness, e) => matrix.addElement(unknowns.subarray(3 * e, 3 * e + 3), stiffness))
    this.factors = new SparseCholesky(matrix)
  }

  /** Sets the other corners in `moved`, which holds the leaders' new places. An even stretch is followed exactly. */
  follow(moved: Float64Array): void {
    const { coordinates, leaders, unknownOf } = this
    const [x0, y0] = pointOf(coordinates, leaders[0])
    const termsAt = (node: number): Float64Array =>
      Float64Array.of(1, coordinates[2 * node] - x0, coordinates[2 * node + 1] - y0)
    const fit = leastSquares(fromRows(leaders.map(termsAt)))
    for (const axis of [0, 1]) {
      const plane = fit.solve(Float64Array.from(leaders, (node) => moved[2 * node + axis]))
      const load = new Float64Array(this.count)
      this.triangles.forEach((corners, e) =>
        corners.forEach((leader, b) => {
          if (unknownOf[leader] >= 0) return
          const rest = moved[2 * leader + axis] - dot(plane, termsAt(leader))
          for (const [a, node] of corners.entries())
            if (unknownOf[node] >= 0) load[unknownOf[node]] -= this.stiffnesses[e][3 * a + b] * rest
        }),
      )
      const rest = this.factors?.solve(load) ?? load
      for (const [node, unknown] of unknownOf.entries())
        if (unknown >= 0) moved[2 * node + axis] = dot(plane, termsAt(node)) + rest[unknown]
    }
  }
}
