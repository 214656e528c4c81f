import { referenceOf } from '../elements'
import { depthAt, type Solid } from '../material'
import { maxElementNodes, referenceElements, type Sample } from '../reference'

/** One element at a time, and one point of it at a time, in buffers that are allocated once. */
export class ElementCursor {
  reference = referenceElements.tri3
  readonly nodes = new Int32Array(maxElementNodes)
  x = 0
  y = 0
  jacobian = 0
  /** The volume that the point stands for. */
  volume = 0
  /** The shape functions' derivatives by x and y, and in an axisymmetric model their values over the radius. */
  readonly byX = new Float64Array(maxElementNodes)
  readonly byY = new Float64Array(maxElementNodes)
  readonly hoop = new Float64Array(maxElementNodes)
  private readonly solid: Solid
  private readonly xs = new Float64Array(maxElementNodes)
  private readonly ys = new Float64Array(maxElementNodes)

  constructor(solid: Solid) {
    this.solid = solid
  }

  get stiffnessRule(): readonly Sample[] {
    return this.solid.plane === 'axisymmetric' ? this.reference.fullRule : this.reference.stiffnessRule
  }

  enter(element: number): void {
    const { coordinates, starts, items } = this.solid.mesh
    this.reference = referenceOf(this.solid.mesh, element)
    for (let a = 0; a < this.reference.size; a++) {
      const node = (this.nodes[a] = items[starts[element] + a])
      this.xs[a] = coordinates[2 * node]
      this.ys[a] = coordinates[2 * node + 1]
    }
  }

  moveTo({ values, alongXi, alongEta, weight }: Sample): void {
    const { xs, ys, byX, byY } = this
    const size = values.length
    let x = 0
    let y = 0
    let xXi = 0
    let yXi = 0
    let xEta = 0
    let yEta = 0
    // Measured from the first node, a part far from the origin keeps its digits.
    for (let a = 1; a < size; a++) {
      const dx = xs[a] - xs[0]
      const dy = ys[a] - ys[0]
      x += values[a] * dx
      y += values[a] * dy
      xXi += alongXi[a] * dx
      yXi += alongXi[a] * dy
      xEta += alongEta[a] * dx
      yEta += alongEta[a] * dy
    }
    this.x = xs[0] + x
    this.y = ys[0] + y
    this.jacobian = xXi * yEta - xEta * yXi
    this.volume = weight * this.jacobian * depthAt(this.solid, this.x)
    const inverse = 1 / this.jacobian
    for (let a = 0; a < size; a++) {
      byX[a] = (yEta * alongXi[a] - yXi * alongEta[a]) * inverse
      byY[a] = (xXi * alongEta[a] - xEta * alongXi[a]) * inverse
    }
    if (this.solid.plane === 'axisymmetric') for (let a = 0; a < size; a++) this.hoop[a] = values[a] / this.x
  }

  /** Writes εxx, εyy, γxy and the hoop strain at the point, and returns the rotation there. */
  strain(displacement: Float64Array, strain: Float64Array): number {
    const { nodes, byX, byY, hoop } = this
    let xx = 0
    let yy = 0
    let xy = 0
    let yx = 0
    let zz = 0
    for (let a = 0; a < this.reference.size; a++) {
      const u = displacement[2 * nodes[a]] - displacement[2 * nodes[0]]
      const v = displacement[2 * nodes[a] + 1] - displacement[2 * nodes[0] + 1]
      xx += byX[a] * u
      yy += byY[a] * v
      xy += byY[a] * u
      yx += byX[a] * v
      zz += hoop[a] * displacement[2 * nodes[a]]
    }
    strain[0] = xx
    strain[1] = yy
    strain[2] = xy + yx
    strain[3] = zz
    return (yx - xy) / 2
  }

  /** Adds the nodal forces that hold this stress at the point. */
  addForces(stress: Float64Array, forces: Float64Array): void {
    const { nodes, byX, byY, hoop, volume } = this
    for (let a = 0; a < this.reference.size; a++) {
      forces[2 * nodes[a]] += volume * (byX[a] * stress[0] + byY[a] * stress[2] + hoop[a] * stress[3])
      forces[2 * nodes[a] + 1] += volume * (byY[a] * stress[1] + byX[a] * stress[2])
    }
  }
}
