import { addProduct } from './product'
import { axpy, bytes, read, scale, swap, write } from './words'

/** From this many entries in each row on, the packed product beats one row after another. */
const DENSE = 12

/**
 * Takes `count` steps of x ← coast·x + push·f, for each of the `size` columns of `state`. The forces f are each step's
 * `slopes` (forces×felt) times the last `felt` rows of the same sum. `work` has room for size + felt + forces rows of
 * size + forces.
 */
// prettier-ignore
export function stepDisturbances(
  size: i32, forces: i32, felt: i32, count: i32, coast: i32, push: i32, slopes: i32, state: i32, work: i32,
): void {
  const rows = size + felt
  const width = forces + size
  const system = work + rows * size
  let entries = 0
  for (let i = 0; i < rows * size; i++) if (read(coast + i) !== 0) entries++
  for (let step = 0; step < count; step++, slopes += forces * felt) {
    memory.fill(bytes(work), 0, bytes(rows * size + forces * width))
    add(rows, size, size, 1, coast, state, size, work, size, entries >= DENSE * rows)
    add(forces, forces, felt, -1, slopes, push + size * forces, forces, system, width, forces >= DENSE)
    add(forces, size, felt, 1, slopes, work + size * size, size, system + forces, width, forces >= DENSE)
    for (let j = 0; j < forces; j++) write(system + j * width + j, read(system + j * width + j) + 1)
    eliminate(system, forces, width)
    add(size, size, forces, 1, push, system + forces, width, work, size, forces >= DENSE)
    memory.copy(bytes(state), bytes(work), bytes(size * size))
  }
}

/** C += factor·A·B, where A is m×depth and B is depth×n. */
// prettier-ignore
function add(m: i32, n: i32, depth: i32, factor: f64, a: i32, b: i32, bDown: i32, c: i32, cDown: i32, dense: bool): void {
  if (dense) addProduct(m, n, depth, factor, a, depth, 1, b, bDown, 1, c, cDown, false)
  else
    for (let i = 0; i < m; i++)
      for (let k = 0; k < depth; k++) {
        const entry = read(a + i * depth + k)
        if (entry !== 0) inline.always(axpy(factor * entry, b + k * bDown, c + i * cDown, n))
      }
}

/** Gauss and Jordan's method, which leaves the solution beside the square. A singular one leaves no finite numbers. */
function eliminate(a: i32, n: i32, width: i32): void {
  for (let k = 0; k < n; k++) {
    const pivot = a + k * width + k
    let best = pivot
    for (let i = k + 1; i < n; i++) if (abs(read(a + i * width + k)) > abs(read(best))) best = a + i * width + k
    if (best !== pivot) swap(pivot, best, width - k)
    scale(1 / read(pivot), pivot + 1, width - k - 1)
    for (let i = 0; i < n; i++)
      if (i !== k) axpy(-read(a + i * width + k), pivot + 1, a + i * width + k + 1, width - k - 1)
  }
}
