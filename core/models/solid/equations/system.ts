import { SolveError } from '../../../common/problems'
import { axpy } from '../../../linalg'
import { analyse, NotPositiveDefinite, SparseCholesky, SparseSymmetric, type Analysis } from '../../../linalg/sparse'
import type { Solid } from '../material'
import { maxElementNodes, referenceElements } from '../reference'
import type { FreeMode } from './balance'
import type { ElementCursor } from './cursor'
import { restrict, type Freedoms } from './freedoms'
import { eachMatrix, stiffness, type ElementMatrix } from './matrices'

export const tooSlender =
  'Rounding swamps the stiffness. Look for a body that is barely held or extremely slender, or for moduli far apart.'

export function emptyMatrix({ mesh }: Solid, { size, unknowns }: Freedoms): SparseSymmetric {
  const blocks = mesh.bodies.flatMap((body) => body.blocks)
  return SparseSymmetric.fromElements(
    size,
    blocks.map(({ type, nodes }) => {
      const list = new Int32Array(2 * nodes.length)
      for (let k = 0; k < list.length; k++) list[k] = unknowns[2 * nodes[k >> 1] + (k & 1)]
      return { unknowns: list, perElement: 2 * referenceElements[type].size }
    }),
  )
}

/** Turns an element's matrix from x and y to the directions of one node's slots. */
function turn(entries: Float64Array, width: number, a: number, directions: Float64Array, at: number): void {
  const mix = (first: number, second: number): void => {
    const [x, y] = [entries[first], entries[second]]
    entries[first] = directions[at] * x + directions[at + 1] * y
    entries[second] = directions[at + 2] * x + directions[at + 3] * y
  }
  for (let j = 0; j < width; j++) mix(2 * a * width + j, (2 * a + 1) * width + j)
  for (let i = 0; i < width; i++) mix(i * width + 2 * a, i * width + 2 * a + 1)
}

/** Adds every element's matrix to `into`, in terms of the unknowns. */
export function assemble(
  solid: Solid,
  freedoms: Freedoms,
  matrix: ElementMatrix,
  into: SparseSymmetric,
): SparseSymmetric {
  const { unknowns, directions } = freedoms
  const lists = Array.from({ length: maxElementNodes + 1 }, (_, size) => new Int32Array(2 * size))
  eachMatrix(solid, matrix, ({ nodes, reference: { size } }: ElementCursor, entries) => {
    for (let a = 0; a < size; a++) {
      const at = 4 * nodes[a]
      lists[size][2 * a] = unknowns[2 * nodes[a]]
      lists[size][2 * a + 1] = unknowns[2 * nodes[a] + 1]
      const isPlain = directions[at] === 1 && !directions[at + 1] && !directions[at + 2] && directions[at + 3] === 1
      if (!isPlain) turn(entries, 2 * size, a, directions, at)
    }
    into.addElement(lists[size], entries)
  })
  return into
}

/** One unknown for each free motion, such that holding them all holds the body well. */
function pinsFor(freedoms: Freedoms, modes: readonly FreeMode[]): number[] {
  const motions = modes.map(({ motion }) => restrict(freedoms, motion))
  return motions.map((motion, k) => {
    let pin = 0
    for (let i = 0; i < motion.length; i++) if (Math.abs(motion[i]) > Math.abs(motion[pin])) pin = i
    for (const later of motions.slice(k + 1)) axpy(-later[pin] / motion[pin], motion, later)
    return pin
  })
}

export interface Factorised {
  factor: SparseCholesky
  matrix: SparseSymmetric
}

/** Factorises the stiffness, and keeps what the next solve can use again. */
export class StiffnessCache {
  private ordered?: { mesh: Solid['mesh']; matrix: SparseSymmetric; analysis: Analysis }
  private last?: { key: string; factor: SparseCholesky }

  /**
   * The unknowns must depend on the mesh alone. Each free motion is tied down by a spring, which loads in balance
   * leave slack.
   */
  factorise(solid: Solid, freedoms: Freedoms, free: readonly FreeMode[]): Factorised {
    const key = String([solid.thickness, ...solid.materials.flatMap(({ lambda, mu }) => [lambda, mu])])
    if (this.ordered?.mesh !== solid.mesh) {
      this.ordered = this.last = undefined
      const matrix = emptyMatrix(solid, freedoms)
      this.ordered = { mesh: solid.mesh, matrix, analysis: analyse(matrix) }
    }
    const { matrix, analysis } = this.ordered
    if (this.last?.key !== key) {
      this.last = undefined
      matrix.values.fill(0)
      assemble(solid, freedoms, stiffness, matrix)
      const diagonal = free.length ? matrix.diagonal() : []
      for (const pin of pinsFor(freedoms, free)) matrix.add(pin, pin, diagonal[pin])
      this.last = { key, factor: factorOf(matrix, analysis) }
    }
    return { factor: this.last.factor, matrix }
  }
}

function factorOf(matrix: SparseSymmetric, analysis: Analysis): SparseCholesky {
  try {
    return new SparseCholesky(matrix, analysis)
  } catch (error) {
    if (!(error instanceof NotPositiveDefinite)) throw error
    throw new SolveError(tooSlender)
  }
}
