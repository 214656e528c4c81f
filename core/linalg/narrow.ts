/** A numbering of a sparse matrix's rows and columns, under which its entries lie within `reach` of the diagonal. */
export interface Narrowing {
  places: Int32Array
  reach: number
}

function breadthFirst(neighbours: Set<number>[], root: number): Set<number> {
  const reached = new Set([root])
  for (const node of reached)
    for (const next of [...neighbours[node]].sort((a, b) => neighbours[a].size - neighbours[b].size)) reached.add(next)
  return reached
}

/** Cuthill and McKee's numbering, from a far end of each connected part; or the given one, if that is narrower. */
export function narrow(size: number, rows: Int32Array, columns: Int32Array): Narrowing {
  const neighbours = Array.from({ length: size }, () => new Set<number>())
  rows.forEach((row, k) => {
    neighbours[row].add(columns[k])
    neighbours[columns[k]].add(row)
  })
  const found = new Int32Array(size).fill(-1)
  for (let root = 0, count = 0; root < size; root++) {
    if (found[root] >= 0) continue
    const farthest = [...breadthFirst(neighbours, root)].at(-1) ?? root
    for (const node of breadthFirst(neighbours, farthest)) found[node] = count++
  }
  const [given, other] = [found.map((_, i) => i), found].map((places) => ({
    places,
    reach: rows.reduce((most, row, k) => Math.max(most, Math.abs(places[row] - places[columns[k]])), 1),
  }))
  return other.reach < given.reach ? other : given
}
