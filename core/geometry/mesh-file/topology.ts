import { formatCount } from '../../common/numbers'
import { ProblemList } from '../../common/problems'
import { cornerCount, elementArea, elementCentre, isQuadratic, leastJacobian } from '../element'
import { Partition } from '../lists'
import { formatPoint } from '../notes'
import type { RawElement } from './raw'
import { SideTable } from './sides'

const MOST_FAULTS = 10

/** The Jacobian at a crack tip's quarter-point element is zero, give or take the file's rounding. */
const FOLDED = -0.01

/** Up to this share of a surface, elements that run the other way round are exceptions. */
const RARE = 0.1

/** Turns every element anticlockwise, refuses inverted ones, and knows which element has each side. */
export class Topology {
  /** For each element, the first that has the same nodes: Gmsh 2.2 repeats an element for each of its groups. */
  readonly original: Int32Array
  readonly clockwise: number
  private readonly sides: SideTable
  /** For an element that covers part of another, that other. */
  private readonly overlaps = new Map<number, number>()
  /** The side that runs the other way along each, or −1. */
  private readonly opposite: Int32Array

  constructor(
    private readonly elements: RawElement[],
    private readonly coordinates: Float64Array,
  ) {
    for (const element of elements) uncollapse(element)
    const signs = elements.map(({ type, nodes }) => Math.sign(elementArea(type, coordinates, nodes, 0)))
    elements.forEach((element, e) => signs[e] < 0 && turnRound(element))
    const sides = (this.sides = new SideTable(elements))
    const { overlaps } = this
    this.original = new Int32Array(elements.length).map((_, e) => this.register(e))
    this.opposite = sides.from.map((from, side) => (from < 0 ? -1 : sides.find(sides.to[side], from)))
    const distinct = elements.map((_, e) => e).filter((e) => this.original[e] === e)
    this.clockwise = distinct.filter((e) => signs[e] < 0).length

    const reversed = this.againstTheGrain(distinct, signs, new Set([...overlaps].flat()))
    const folded = distinct.filter(
      (e) => !signs[e] || leastJacobian(elements[e].type, coordinates, elements[e].nodes, 0) < FOLDED,
    )
    this.refuseAny(reversed, () => 'is inverted: it runs the other way round from the rest of its surface')
    this.refuseAny(folded, (e) => (signs[e] ? 'is inverted in part: it folds over itself' : 'has no area'))
    this.refuseAny([...overlaps.keys()], (e) => `overlaps element ${elements[overlaps.get(e) ?? e].label}`)
  }

  /** The side that runs from one node to another with its element on the left, as 4 × element + side. */
  sideFrom(from: number, to: number): number | undefined {
    const side = this.sides.find(from, to)
    return side < 0 ? undefined : side
  }

  /** Start, end, then any mid-side node. */
  nodesOf(side: number): number[] {
    const { type, nodes } = this.elements[side >> 2]
    const [k, corners] = [side & 3, cornerCount(type)]
    const ends = [nodes[k], nodes[(k + 1) % corners]]
    return isQuadratic(type) ? [...ends, nodes[corners + k]] : ends
  }

  isFree(side: number): boolean {
    return this.opposite[side] < 0
  }

  freeSides(): number[] {
    const free: number[] = []
    this.sides.from.forEach((from, side) => {
      if (from >= 0 && this.isFree(side) && this.original[side >> 2] === side >> 2) free.push(side)
    })
    return free
  }

  /** The number of pieces that share no side. */
  countPieces(distinct: number[]): number {
    const pieces = this.joined(distinct, () => true)
    return distinct.filter((e) => pieces.find(e) === e).length
  }

  private register(e: number): number {
    const { type, nodes } = this.elements[e]
    for (let side = 4 * e; side < 4 * e + cornerCount(type); side++) {
      const owner = this.sides.enter(side) >> 2
      if (owner === e) continue
      const other = this.elements[owner]
      if (other.type === type && nodes.every((node) => other.nodes.includes(node))) return owner
      this.overlaps.set(e, owner)
    }
    return e
  }

  /**
   * The elements that run against their surface, and either overlap a neighbour or are lone exceptions. A patch
   * that runs the other way is a surface of its own, and some programs keep no orientation at all.
   */
  private againstTheGrain(distinct: number[], signs: number[], overlapping: Set<number>): number[] {
    const { elements } = this
    if (signs.every((sign) => sign === signs[0])) return []
    const surfaces = this.joined(distinct, (a, b) => elements[a].surface === elements[b].surface)
    const patches = this.joined(distinct, (a, b) => signs[a] === signs[b])
    const [members, balance, patchSize] = [0, 1, 2].map(() => new Int32Array(elements.length))
    for (const e of distinct) {
      members[surfaces.find(e)]++
      balance[surfaces.find(e)] += signs[e]
      patchSize[patches.find(e)]++
    }
    return distinct.filter((e) => {
      const surface = surfaces.find(e)
      if (signs[e] * (balance[surface] || 1) >= 0) return false
      const minority = (members[surface] - Math.abs(balance[surface])) / 2
      const isException = patchSize[patches.find(e)] === 1 && minority <= Math.max(1, RARE * members[surface])
      return isException || overlapping.has(e)
    })
  }

  /** Joins elements that share a side, whichever way it runs in each. */
  private joined(distinct: number[], belong: (a: number, b: number) => boolean): Partition {
    const partition = new Partition(this.elements.length)
    const join = (e: number, side: number): void => {
      if (side >= 0 && belong(e, side >> 2)) partition.join(e, side >> 2)
    }
    for (const e of distinct) for (let side = 4 * e; side < 4 * e + 4; side++) join(e, this.opposite[side])
    for (const [e, other] of this.overlaps) join(e, 4 * other)
    return partition
  }

  private refuseAny(faulty: number[], describe: (e: number) => string): void {
    const faults = new ProblemList()
    for (const e of faulty.slice(0, MOST_FAULTS)) {
      const { type, nodes, label } = this.elements[e]
      const at = elementCentre(type, this.coordinates, nodes, 0)
      faults.error([], `Element ${label}, at ${formatPoint(at)}, ${describe(e)}. Mend the mesh there.`, { at })
    }
    if (faulty.length > MOST_FAULTS)
      faults.error([], `${formatCount(faulty.length - MOST_FAULTS)} more elements have such a fault.`)
    faults.throwIfErrors()
  }
}

/** A quadrilateral with one side shrunk to a single node is a triangle. */
function uncollapse(element: RawElement): void {
  const { type, nodes } = element
  if (type !== 'quad4' && type !== 'quad8') return
  const k = [0, 1, 2, 3].findIndex((side) => nodes[side] === nodes[(side + 1) % 4])
  if (k < 0) return
  element.type = type === 'quad4' ? 'tri3' : 'tri6'
  element.nodes = nodes.filter((_, i) => i % 4 !== k)
}

function turnRound(element: RawElement): void {
  const { type, nodes } = element
  const corners = cornerCount(type)
  const [first, ...others] = nodes.slice(0, corners)
  element.nodes = [
    first,
    ...others.reverse(),
    ...nodes.slice(corners, 2 * corners).reverse(),
    ...nodes.slice(2 * corners),
  ]
}
