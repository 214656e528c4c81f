import type { Material, Solid } from '../material'
import { maxElementNodes } from '../reference'
import { ElementCursor } from './cursor'

/** Fills the matrix of the cursor's element, row after row, with x and y for each node in turn. */
export type ElementMatrix = (cursor: ElementCursor, material: Material, into: Float64Array) => void

export const stiffness: ElementMatrix = (cursor, { lambda, mu }, into) => {
  const { byX, byY, hoop } = cursor
  const width = 2 * cursor.reference.size
  into.fill(0, 0, width * width)
  for (const sample of cursor.stiffnessRule) {
    cursor.moveTo(sample)
    const l = lambda * cursor.volume
    const m = mu * cursor.volume
    for (let a = 0; 2 * a < width; a++) {
      const spreadX = l * (byX[a] + hoop[a])
      const spreadY = l * byY[a]
      const mx = m * byX[a]
      const my = m * byY[a]
      const mh = 2 * m * hoop[a]
      for (let b = 0, at = 2 * a * width; b <= a; b++, at += 2) {
        const spread = byX[b] + hoop[b]
        into[at] += spreadX * spread + 2 * mx * byX[b] + my * byY[b] + mh * hoop[b]
        into[at + 1] += spreadX * byY[b] + my * byX[b]
        into[at + width] += spreadY * spread + mx * byY[b]
        into[at + width + 1] += spreadY * byY[b] + 2 * my * byY[b] + mx * byX[b]
      }
    }
  }
  for (let i = 0; i < width; i++) for (let j = 0; j < i; j++) into[j * width + i] = into[i * width + j]
}

function inertia(cursor: ElementCursor, density: number, into: Float64Array): void {
  const width = 2 * cursor.reference.size
  into.fill(0, 0, width * width)
  for (const sample of cursor.reference.fullRule) {
    cursor.moveTo(sample)
    const { values } = sample
    for (let a = 0; 2 * a < width; a++) {
      const share = density * cursor.volume * values[a]
      for (let b = 0, at = 2 * a * width; 2 * b < width; b++, at += 2)
        into[at + width + 1] = into[at] += share * values[b]
    }
  }
}

export const mass: ElementMatrix = (cursor, { density = 0 }, into) => inertia(cursor, density, into)

/** The mass at unit density. */
export const volume: ElementMatrix = (cursor, _, into) => inertia(cursor, 1, into)

/** Calls `visit` with the matrix of each element. */
export function eachMatrix(
  solid: Solid,
  matrix: ElementMatrix,
  visit: (cursor: ElementCursor, entries: Float64Array) => void,
): void {
  const [cursor, entries] = [new ElementCursor(solid), new Float64Array((2 * maxElementNodes) ** 2)]
  for (const { index, firstElement, endElement } of solid.mesh.bodies) {
    for (let element = firstElement; element < endElement; element++) {
      cursor.enter(element)
      matrix(cursor, solid.materials[index], entries)
      visit(cursor, entries)
    }
  }
}

/** The products of the unassembled matrix with nodal vectors. */
export function multiplyByElements(
  solid: Solid,
  matrix: ElementMatrix,
  vectors: readonly Float64Array[],
): Float64Array[] {
  const products = vectors.map(({ length }) => new Float64Array(length))
  const add = ({ nodes, reference }: ElementCursor, entries: Float64Array): void => {
    const width = 2 * reference.size
    for (let k = 0; k < vectors.length; k++) {
      for (let i = 0; i < width; i++) {
        let sum = 0
        for (let j = 0; j < width; j++) sum += entries[i * width + j] * vectors[k][2 * nodes[j >> 1] + (j & 1)]
        products[k][2 * nodes[i >> 1] + (i & 1)] += sum
      }
    }
  }
  eachMatrix(solid, matrix, add)
  return products
}
