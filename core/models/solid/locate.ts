import { listAt, referenceOf, type Elements } from './elements'
import { maxElementNodes } from './reference'

export interface Location {
  element: number
  nodes: Int32Array
  /** The shape functions there, which interpolate values at `nodes`. */
  weights: Float64Array
  /** From the point asked for to the mesh: 0 inside. */
  distance: number
}

interface Branch {
  box: number[]
  from: number
  to: number
  children?: [Branch, Branch]
}

const leafSize = 8
const [values, alongXi, alongEta] = [0, 1, 2].map(() => new Float64Array(maxElementNodes))

/** Finds points in a mesh of curved elements, through a tree of boxes that grows where it is searched. */
export class Locator {
  private readonly elements: Elements
  private readonly order: Int32Array
  private readonly boxes: Float64Array
  private readonly root: Branch

  /** Searches the elements from `first` to before `end`. */
  constructor(elements: Elements, first = 0, end = elements.count) {
    this.elements = elements
    this.order = new Int32Array(end - first).map((_, k) => first + k)
    this.boxes = new Float64Array(4 * end)
    for (let element = first; element < end; element++) enclose(elements, element, this.boxes)
    this.root = this.branch(0, end - first)
  }

  /** The point itself where it lies in the mesh, else the mesh's nearest. */
  nearest(x: number, y: number): Location {
    let best = { element: this.order[0], xi: 0, eta: 0, distance: Infinity }
    const pending = [this.root]
    for (let branch = pending.pop(); branch && best.distance > 0; branch = pending.pop()) {
      if (gap(branch.box, 0, x, y) >= best.distance) continue
      if (branch.to - branch.from > leafSize) {
        const [a, b] = (branch.children ??= this.split(branch))
        if (gap(a.box, 0, x, y) < gap(b.box, 0, x, y)) pending.push(b, a)
        else pending.push(a, b)
        continue
      }
      for (let k = branch.from; k < branch.to; k++) {
        const element = this.order[k]
        if (gap(this.boxes, 4 * element, x, y) >= best.distance) continue
        const found = project(this.elements, element, x, y)
        if (found.distance < best.distance) best = { element, ...found }
      }
    }
    const reference = referenceOf(this.elements, best.element)
    const weights = new Float64Array(reference.size)
    reference.shape(best.xi, best.eta, weights)
    return { element: best.element, nodes: listAt(this.elements, best.element), weights, distance: best.distance }
  }

  private branch(from: number, to: number): Branch {
    const box = [Infinity, Infinity, -Infinity, -Infinity]
    for (let k = from; k < to; k++) {
      const at = 4 * this.order[k]
      for (let axis = 0; axis < 2; axis++) {
        box[axis] = Math.min(box[axis], this.boxes[at + axis])
        box[axis + 2] = Math.max(box[axis + 2], this.boxes[at + axis + 2])
      }
    }
    return { box, from, to }
  }

  private split({ box, from, to }: Branch): [Branch, Branch] {
    const { order, boxes } = this
    const axis = box[2] - box[0] > box[3] - box[1] ? 0 : 1
    let middle = from
    for (let k = from; k < to; k++) {
      const element = order[k]
      if (boxes[4 * element + axis] + boxes[4 * element + axis + 2] >= box[axis] + box[axis + 2]) continue
      order[k] = order[middle]
      order[middle++] = element
    }
    if (middle === from || middle === to) middle = (from + to) >> 1
    return [this.branch(from, middle), this.branch(middle, to)]
  }
}

/** A nodal field's component at a location. */
export function interpolate({ nodes, weights }: Location, field: Float64Array, stride = 1, component = 0): number {
  let sum = 0
  for (let a = 0; a < nodes.length; a++) sum += weights[a] * field[stride * nodes[a] + component]
  return sum
}

/** A curved side lies within the triangle of its ends and its Bézier control point. */
function enclose(elements: Elements, element: number, boxes: Float64Array): void {
  const { coordinates, items } = elements
  const { corners, order } = referenceOf(elements, element)
  const at = elements.starts[element]
  for (let axis = 0; axis < 2; axis++) {
    let [low, high] = [Infinity, -Infinity]
    for (let a = 0; a < corners; a++) {
      const start = coordinates[2 * items[at + a] + axis]
      const end = coordinates[2 * items[at + ((a + 1) % corners)] + axis]
      const control = order === 2 ? 2 * coordinates[2 * items[at + corners + a] + axis] - (start + end) / 2 : start
      low = Math.min(low, start, control)
      high = Math.max(high, start, control)
    }
    boxes[4 * element + axis] = low
    boxes[4 * element + axis + 2] = high
  }
}

function gap(boxes: ArrayLike<number>, at: number, x: number, y: number): number {
  const dx = Math.max(boxes[at] - x, 0, x - boxes[at + 2])
  const dy = Math.max(boxes[at + 1] - y, 0, y - boxes[at + 3])
  return Math.sqrt(dx * dx + dy * dy)
}

interface Projection {
  xi: number
  eta: number
  distance: number
}

/** From the image of (ξ, η) to (x, y), and the image's slopes. */
const map = { dx: 0, dy: 0, xXi: 0, yXi: 0, xEta: 0, yEta: 0 }

function evaluateMap(elements: Elements, element: number, xi: number, eta: number, x: number, y: number): void {
  const reference = referenceOf(elements, element)
  reference.shape(xi, eta, values)
  reference.slopes(xi, eta, alongXi, alongEta)
  map.dx = map.dy = map.xXi = map.yXi = map.xEta = map.yEta = 0
  for (let a = 0; a < reference.size; a++) {
    const node = elements.items[elements.starts[element] + a]
    const px = elements.coordinates[2 * node] - x
    const py = elements.coordinates[2 * node + 1] - y
    map.dx -= values[a] * px
    map.dy -= values[a] * py
    map.xXi += alongXi[a] * px
    map.yXi += alongXi[a] * py
    map.xEta += alongEta[a] * px
    map.yEta += alongEta[a] * py
  }
}

function project(elements: Elements, element: number, x: number, y: number): Projection {
  const triangle = referenceOf(elements, element).corners === 3
  let xi = triangle ? 1 / 3 : 0
  let eta = xi
  for (let iteration = 0; iteration < 20; iteration++) {
    evaluateMap(elements, element, xi, eta, x, y)
    const jacobian = map.xXi * map.yEta - map.xEta * map.yXi
    const stepXi = (map.yEta * map.dx - map.xEta * map.dy) / jacobian
    const stepEta = (map.xXi * map.dy - map.yXi * map.dx) / jacobian
    xi += stepXi
    eta += stepEta
    if (Math.abs(stepXi) + Math.abs(stepEta) > 1e-9) continue
    const outside = triangle ? Math.max(-xi, -eta, xi + eta - 1) : Math.max(Math.abs(xi), Math.abs(eta)) - 1
    if (outside < 1e-10) return { xi, eta, distance: 0 }
    break
  }
  return projectOnSides(elements, element, x, y)
}

function projectOnSides(elements: Elements, element: number, x: number, y: number): Projection {
  const { corners, order, positions } = referenceOf(elements, element)
  let best = { xi: 0, eta: 0, distance: Infinity }
  for (let side = 0; side < corners; side++) {
    const [xi, eta] = positions[side]
    const runXi = positions[(side + 1) % corners][0] - xi
    const runEta = positions[(side + 1) % corners][1] - eta
    let t = 0.5
    evaluateMap(elements, element, xi + t * runXi, eta + t * runEta, x, y)
    for (let iteration = 0; iteration < 2 * order - 1; iteration++) {
      const tx = map.xXi * runXi + map.xEta * runEta
      const ty = map.yXi * runXi + map.yEta * runEta
      t = Math.min(1, Math.max(0, t + (map.dx * tx + map.dy * ty) / (tx * tx + ty * ty)))
      evaluateMap(elements, element, xi + t * runXi, eta + t * runEta, x, y)
    }
    const distance = Math.hypot(map.dx, map.dy)
    if (distance < best.distance) best = { xi: xi + t * runXi, eta: eta + t * runEta, distance }
  }
  return best
}
