import { incircle, orient2d } from 'robust-predicates'

export const NONE = -1

export const next = (edge: number): number => (edge % 3 === 2 ? edge - 2 : edge + 1)
export const previous = (edge: number): number => (edge % 3 === 0 ? edge + 2 : edge - 1)
export const triangleOf = (edge: number): number => (edge / 3) | 0

function doubled<List extends Float64Array | Int32Array | Uint8Array>(list: List): List {
  const longer = new (list.constructor as new (length: number) => List)(2 * list.length)
  longer.set(list)
  return longer
}

/** Anticlockwise triangles. Triangle t owns the directed edges 3t to 3t + 2. The arrays are replaced as it grows. */
export class Triangulation {
  vertices = 0
  triangles = 0
  x = new Float64Array(256)
  y = new Float64Array(256)
  /** The size wanted at each vertex. */
  size = new Float64Array(256)
  /** An edge that starts at each vertex. */
  leaving = new Int32Array(256)
  /** The vertex at which each edge starts. */
  start = new Int32Array(3 * 512)
  /** The same edge in the neighbouring triangle; NONE on the boundary. */
  twin = new Int32Array(3 * 512)
  /** Triangles that never change: those in sharp corners. */
  frozen = new Uint8Array(512)
  /** After `dig`, the triangles to be replaced; after `fill`, the new ones, each starting with its outer edge. */
  readonly cavity: number[] = []
  /** After `dig`, the edges around the cavity. */
  readonly rim: number[] = []
  private visited = new Int32Array(512)
  private visit = 0
  private readonly saved: number[] = []

  addVertex(x: number, y: number, size: number): number {
    if (this.vertices === this.x.length) {
      this.x = doubled(this.x)
      this.y = doubled(this.y)
      this.size = doubled(this.size)
      this.leaving = doubled(this.leaving)
    }
    this.x[this.vertices] = x
    this.y[this.vertices] = y
    this.size[this.vertices] = size
    return this.vertices++
  }

  addTriangle(): number {
    if (this.triangles === this.frozen.length) {
      this.start = doubled(this.start)
      this.twin = doubled(this.twin)
      this.frozen = doubled(this.frozen)
      this.visited = doubled(this.visited)
    }
    return this.triangles++
  }

  setTriangle(t: number, a: number, b: number, c: number): void {
    const { start, leaving } = this
    start[3 * t] = a
    start[3 * t + 1] = b
    start[3 * t + 2] = c
    leaving[a] = 3 * t
  }

  link(edge: number, twin: number): void {
    this.twin[edge] = twin
    if (twin !== NONE) this.twin[twin] = edge
  }

  end(edge: number): number {
    return this.start[next(edge)]
  }

  /** Exact in sign: positive when (x, y) lies to the left of the line from a to b. */
  leftness(a: number, b: number, x: number, y: number): number {
    return -orient2d(this.x[a], this.y[a], this.x[b], this.y[b], x, y)
  }

  encircles(t: number, px: number, py: number): boolean {
    const { x, y, start } = this
    const a = start[3 * t]
    const b = start[3 * t + 1]
    const c = start[3 * t + 2]
    return incircle(x[a], y[a], x[b], y[b], x[c], y[c], px, py) > 0
  }

  findEdge(from: number, to: number): number {
    const first = this.leaving[from]
    let edge = first
    do {
      if (this.end(edge) === to) return edge
      edge = this.twin[previous(edge)]
    } while (edge !== NONE && edge !== first)
    if (edge === first) return NONE
    for (let back = this.twin[first]; back !== NONE; back = this.twin[next(back)]) {
      if (this.end(next(back)) === to) return next(back)
    }
    return NONE
  }

  /**
   * Gathers the triangles that a new point would replace (Bowyer and Watson), from `seed` on. `opened` is a boundary
   * edge that the point divides. Returns an edge that hides the point, or NONE when `fill` may follow.
   */
  dig(seed: number, x: number, y: number, opened = NONE): number {
    const { cavity, rim, twin, visited, frozen } = this
    const visit = ++this.visit
    cavity.length = rim.length = 0
    cavity.push(seed)
    visited[seed] = visit
    let hiding = NONE
    for (let k = 0; k < cavity.length; k++) {
      for (let edge = 3 * cavity[k]; edge < 3 * cavity[k] + 3; edge++) {
        const beyond = twin[edge] === NONE ? NONE : triangleOf(twin[edge])
        if (edge === opened || (beyond !== NONE && visited[beyond] === visit)) continue
        if (beyond !== NONE && !frozen[beyond] && this.encircles(beyond, x, y)) {
          visited[beyond] = visit
          cavity.push(beyond)
          continue
        }
        rim.push(edge)
        const hides = this.leftness(this.start[edge], this.end(edge), x, y) <= 0
        if (hides && (hiding === NONE || twin[hiding] !== NONE)) hiding = edge
      }
    }
    const isDisc = rim.length === cavity.length + (opened === NONE ? 2 : 1)
    return hiding === NONE && !isDisc ? rim[0] : hiding
  }

  /** Joins a vertex to the rim that `dig` found. */
  fill(vertex: number, opened = NONE): void {
    const { cavity, rim, saved } = this
    const last = opened === NONE ? NONE : this.start[opened]
    saved.length = 0
    for (const edge of rim) saved.push(this.start[edge], this.end(edge), this.twin[edge])
    while (cavity.length < rim.length) cavity.push(this.addTriangle())
    for (let k = 0; k < cavity.length; k++) {
      this.setTriangle(cavity[k], saved[3 * k], saved[3 * k + 1], vertex)
      this.link(3 * cavity[k], saved[3 * k + 2])
      this.twin[3 * cavity[k] + 2] = NONE
    }
    for (const t of cavity) {
      const corner = this.start[3 * t + 1]
      this.link(3 * t + 1, corner === last ? NONE : this.leaving[corner] + 2)
      if (corner === last) this.leaving[last] = 3 * t + 1
    }
    this.leaving[vertex] = 3 * cavity[0] + 2
  }

  /** Turns an inner edge to the other diagonal of its two triangles. */
  flip(edge: number): void {
    const { start, twin, leaving } = this
    const other = twin[edge]
    const edgeBefore = previous(edge)
    const otherBefore = previous(other)
    const outerTwin = twin[edgeBefore]
    leaving[start[edge]] = next(other)
    leaving[start[other]] = next(edge)
    start[edge] = start[otherBefore]
    start[other] = start[edgeBefore]
    leaving[start[edge]] = edge
    leaving[start[other]] = other
    this.link(edge, twin[otherBefore])
    this.link(other, outerTwin)
    this.link(edgeBefore, otherBefore)
  }

  /** Flips edges until the triangulation is constrained Delaunay (Lawson), starting from those given. */
  legalise(pending: number[]): void {
    const { x, y, start, twin, frozen } = this
    for (let edge = pending.pop(); edge !== undefined; edge = pending.pop()) {
      const other = twin[edge]
      if (other === NONE || frozen[triangleOf(edge)] || frozen[triangleOf(other)]) continue
      const apex = start[previous(other)]
      if (!this.encircles(triangleOf(edge), x[apex], y[apex])) continue
      this.flip(edge)
      pending.push(edge, next(edge), other, next(other))
    }
  }
}
