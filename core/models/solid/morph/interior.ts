import { axpy, fromRows, leastSquares } from '../../../linalg'
import { analyse, SparseCholesky, SparseSymmetric, type Analysis } from '../../../linalg/sparse'

/** Elements stiffen as they shrink, from one step to the next. A fixed count keeps the mesh smooth in the sizes. */
const steps = 4

/** The x and y of the side opposite each corner of the triangle that was last measured. */
const sides = new Float64Array(6)

function twiceAreaOf(coordinates: Float64Array, corners: Int32Array): number {
  for (let k = 0; k < 6; k++) {
    const a = k >> 1
    sides[k] = coordinates[2 * corners[(a + 2) % 3] + (k & 1)] - coordinates[2 * corners[(a + 1) % 3] + (k & 1)]
  }
  return sides[0] * sides[3] - sides[1] * sides[2]
}

/** 1 for an equilateral triangle, 0 for a flat one, and negative for one that is turned over. */
export function shapeQuality(coordinates: Float64Array, corners: Int32Array): number {
  const twiceArea = twiceAreaOf(coordinates, corners)
  return (2 * Math.sqrt(3) * twiceArea) / sides.reduce((sum, part) => sum + part * part, 0)
}

/** Laplace's matrix over the area, so that small elements are stiff, and keep their shapes. False if it is flat. */
function fillStiffness(coordinates: Float64Array, corners: Int32Array, into: Float64Array): boolean {
  const twiceArea = twiceAreaOf(coordinates, corners)
  for (let a = 0; a < 3; a++)
    for (let b = 0; b < 3; b++)
      into[3 * a + b] = (sides[2 * a] * sides[2 * b] + sides[2 * a + 1] * sides[2 * b + 1]) / twiceArea ** 2
  return twiceArea > 1e-4 * (sides[0] ** 2 + sides[1] ** 2)
}

/** Carries the corners of a mesh of triangles along with the nodes that lead. */
export class Interior {
  private readonly unknownOf: Int32Array
  private readonly unknowns: Int32Array[]
  private readonly matrix: SparseSymmetric
  private readonly analysis?: Analysis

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
    this.unknowns = triangles.map((corners) => corners.map((node) => unknownOf[node]))
    const unknowns = Int32Array.from(this.unknowns.flatMap((three) => [...three]))
    this.matrix = SparseSymmetric.fromElements(count, [{ unknowns, perElement: 3 }])
    if (count) this.analysis = analyse(this.matrix)
  }

  /**
   * Sets the other corners in `moved`, which holds the leaders' new places. An even stretch is followed exactly. False
   * if an element collapses on the way.
   */
  follow(moved: Float64Array): boolean {
    if (!this.analysis) return true
    const places = this.coordinates.slice()
    const rest = this.stretch(places, moved)
    for (let step = 0; step < steps; step++) if (!this.step(places, rest)) return false
    this.unknownOf.forEach(
      (unknown, node) => unknown >= 0 && moved.set(places.subarray(2 * node, 2 * node + 2), 2 * node),
    )
    return true
  }

  /** Moves all nodes by the affine map that best fits the leaders, and gives one step of what these still lack. */
  private stretch(places: Float64Array, moved: Float64Array): Float64Array {
    const { coordinates, leaders } = this
    const [x0, y0] = coordinates.subarray(2 * leaders[0])
    const fit = leastSquares(
      fromRows(leaders.map((node) => Float64Array.of(1, coordinates[2 * node] - x0, coordinates[2 * node + 1] - y0))),
    )
    const rest = new Float64Array(places.length)
    for (const axis of [0, 1]) {
      const [shift, byX, byY] = fit.solve(Float64Array.from(leaders, (node) => moved[2 * node + axis]))
      for (let at = 0; at < places.length; at += 2)
        places[at + axis] = shift + byX * (coordinates[at] - x0) + byY * (coordinates[at + 1] - y0)
      for (const node of leaders) rest[2 * node + axis] = (moved[2 * node + axis] - places[2 * node + axis]) / steps
    }
    return rest
  }

  private step(places: Float64Array, leading: Float64Array): boolean {
    const { matrix, triangles, unknownOf } = this
    const loads = [0, 1].map(() => new Float64Array(matrix.size))
    const stiffness = new Float64Array(9)
    matrix.values.fill(0)
    for (let e = 0; e < triangles.length; e++) {
      const [corners, unknowns] = [triangles[e], this.unknowns[e]]
      if (unknowns.every((unknown) => unknown < 0)) continue
      if (!fillStiffness(places, corners, stiffness)) return false
      matrix.addElement(unknowns, stiffness)
      for (let k = 0; k < 9; k++) {
        const unknown = unknowns[Math.floor(k / 3)]
        for (let axis = 0; axis < 2 && unknown >= 0; axis++)
          loads[axis][unknown] -= stiffness[k] * leading[2 * corners[k % 3] + axis]
      }
    }
    const factors = new SparseCholesky(matrix, this.analysis)
    axpy(1, leading, places)
    loads.forEach((load, axis) => {
      const shifts = factors.solve(load)
      for (let node = 0; node < unknownOf.length; node++)
        if (unknownOf[node] >= 0) places[2 * node + axis] += shifts[unknownOf[node]]
    })
    return true
  }
}
