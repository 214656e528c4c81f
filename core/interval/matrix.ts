import { fromRows, lu } from '../linalg'
import { add, divide, isBounded, middle, multiply, one, point, subtract, zero, type Interval } from './arithmetic'

export type Box = readonly Interval[]
/** By rows. */
export type BoxMatrix = readonly Box[]

export const pairwise =
  (operation: (a: Interval, b: Interval) => Interval) =>
  (a: Box, b: Box): Interval[] =>
    a.map((entry, i) => operation(entry, b[i]))

export const plus = pairwise(add)
export const minus = pairwise(subtract)

export function dot(a: Box, b: Box): Interval {
  let sum = zero
  for (let i = 0; i < a.length; i++) sum = add(sum, multiply(a[i], b[i]))
  return sum
}

export const unitBox = (size: number, i: number): Interval[] =>
  Array.from({ length: size }, (_, j) => (i === j ? one : zero))

export const identity = (size: number): BoxMatrix => Array.from({ length: size }, (_, i) => unitBox(size, i))

/** A matrix without rows does not tell how many columns it has. */
export function transposed(a: BoxMatrix, columns = a[0]?.length ?? 0): BoxMatrix {
  return Array.from({ length: columns }, (_, j) => a.map((row) => row[j]))
}

export const apply = (a: BoxMatrix, x: Box): Interval[] => a.map((row) => dot(row, x))

export function product(a: BoxMatrix, b: BoxMatrix): BoxMatrix {
  const columns = transposed(b)
  return a.map((row) => apply(columns, row))
}

/** Doubles near the inverse of its middle. No proof rests on how near. */
export function preconditioner(a: BoxMatrix): BoxMatrix | undefined {
  if (!a.every((row) => row.every(isBounded))) return undefined
  if (a.length < 2) return a.length && !middle(a[0][0]) ? undefined : a.map(([entry]) => [point(1 / middle(entry))])
  const factors = lu(fromRows(a.map((row) => row.map(middle))))
  if (!factors) return undefined
  const columns = a.map((_, j) => factors.solve(Float64Array.from(a, (_, i) => Number(i === j))))
  return a.map((_, i) => columns.map((column) => point(column[i])))
}

/** It holds the inverse of each matrix in `a`, and so proves them regular: Gauss–Jordan, preconditioned. */
export function inverse(a: BoxMatrix): BoxMatrix | undefined {
  const near = preconditioner(a)
  if (!near) return undefined
  const size = a.length
  const rows = product(near, a).map((row, i) => [...row, ...near[i]])
  rows.forEach((pivotRow, k) => {
    for (let j = k + 1; j < 2 * size; j++) pivotRow[j] = divide(pivotRow[j], pivotRow[k])
    for (const row of rows)
      if (row !== pivotRow)
        for (let j = k + 1; j < 2 * size; j++) row[j] = subtract(row[j], multiply(row[k], pivotRow[j]))
  })
  const result = rows.map((row) => row.slice(size))
  return result.every((row) => row.every(isBounded)) ? result : undefined
}
