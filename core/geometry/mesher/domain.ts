import { pointOn } from '../segment'
import type { Point } from '../types'
import { TOO_CLOSE, type Chord } from './boundary'
import type { Budget } from './budget'
import { triangulateChords } from './constrain'
import type { Contour } from './contour'
import { cotangentAt, squaredLength } from './shape'
import { FINEST, type SizeField } from './size-field'
import { NONE, previous, triangleOf, type Triangulation } from './triangulation'

/** A point that sees a boundary edge under more than 110° is too close to it. */
const ENCROACHING = 1 / Math.tan((110 * Math.PI) / 180)

export interface Stretch {
  curve: number
  t0: number
  t1: number
}

/** A triangulation whose boundary follows a contour. */
export class Domain {
  readonly mesh: Triangulation
  /** For each boundary vertex, the stretch of a curve that starts there. */
  readonly stretches = new Map<number, Stretch>()
  /** The inner vertices that must not move, with their exact places in the model. */
  readonly pinned = new Map<number, Point>()

  constructor(
    private readonly contour: Contour,
    chords: Chord[],
    private readonly field: SizeField,
    private readonly budget: Budget,
  ) {
    const mesh = (this.mesh = triangulateChords(chords, contour.holes, field, budget))
    chords.forEach(({ curve, t0, t1, next }, vertex) => {
      this.stretches.set(vertex, { curve, t0, t1 })
      if (t0 > 0 || !contour.sharp[curve]) return
      const leg = mesh.findEdge(vertex, next)
      if (mesh.twin[previous(leg)] === NONE) mesh.frozen[triangleOf(leg)] = 1
    })
  }

  /** Inserts a point within the circumcircle of `seed`. Returns NONE, or the edge that is in its way. */
  insert(seed: number, x: number, y: number): number {
    const { mesh } = this
    const hiding = mesh.dig(seed, x, y)
    if (hiding !== NONE) return hiding
    for (const edge of mesh.rim) {
      if (mesh.twin[edge] === NONE && cotangentAt(mesh, edge, x, y) < ENCROACHING) return edge
    }
    mesh.fill(this.addVertex(x, y))
    return NONE
  }

  /** Gives an inner point a vertex that stays. */
  pin([x, y]: Point, exact: Point): void {
    const { mesh } = this
    const faces = (edge: number): boolean => mesh.leftness(mesh.start[edge], mesh.end(edge), x, y) >= 0
    let t = 0
    while (t < mesh.triangles && !(faces(3 * t) && faces(3 * t + 1) && faces(3 * t + 2))) t++
    if (t === mesh.triangles || mesh.dig(t, x, y) !== NONE) this.budget.fail(TOO_CLOSE, x, y)
    const vertex = this.addVertex(x, y)
    mesh.fill(vertex)
    this.pinned.set(vertex, exact)
  }

  /** Halves a boundary edge on its curve, or else the edge that is in the way. Says whether anything changed. */
  divide(edge: number, attempts = 3): boolean {
    const { mesh } = this
    const stretch = this.stretches.get(mesh.start[edge])
    if (!stretch || mesh.twin[edge] !== NONE || !attempts) return false
    if (squaredLength(mesh, mesh.start[edge], mesh.end(edge)) < (FINEST / 4) ** 2) return false
    const { curve, t0, t1 } = stretch
    const middle = (t0 + t1) / 2
    const [x, y] = pointOn(this.contour.curves[curve], middle)
    const hiding = mesh.dig(triangleOf(edge), x, y, edge)
    if (hiding !== NONE) return this.divide(hiding, attempts - 1)
    const vertex = this.addVertex(x, y)
    mesh.fill(vertex, edge)
    stretch.t1 = middle
    this.stretches.set(vertex, { curve, t0: middle, t1 })
    return true
  }

  private addVertex(x: number, y: number): number {
    this.budget.spend(this.mesh.triangles + 2, x, y)
    return this.mesh.addVertex(x, y, this.field.at(x, y))
  }
}
