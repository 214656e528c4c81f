import { refuse } from '../common/problems'
import { type Grid, isComment, kindOf, widthOf } from './grid'
import { checkSize, MAX_TABLES } from './limits'

/** A stretch of a grid that holds one table's readings. */
export interface Block {
  first: number
  last: number
  /** The columns in which its typical row has values. */
  valued: number[]
  /** Where the search for its header ends. */
  ceiling: number
  /** Its count of values, marked down where it looks like a list of settings. */
  weight: number
}

/** The shape of a row without values. Rows with values have a positive hash of where they stand. */
export const BLANK = 0
export const COMMENT = -1
export const WORDS = -2

const SUMMARY = /^(?:total|sum|mean|average|avg|median|min|max|std|summe|mittel|gesamt)/i
const SETTINGS_WEIGHT = 0.01

export function shapesOf(grid: Grid): Int32Array {
  const shapes = new Int32Array(grid.length)
  let count = 0
  for (let row = 0; row < grid.length; row++) {
    const cells = grid.cells(row)
    checkSize(grid.name, 0, (count += cells.length))
    let hash = 0
    for (let j = 0; j < cells.length; j++) if (kindOf(cells[j]) === 'value') hash = ((hash * 31 + j) & 0xffffff) + 1
    const mayBeComment = !hash || /^[#%!/]/.test(cells[0])
    shapes[row] = mayBeComment && isComment(cells) ? COMMENT : hash || (cells.some(Boolean) ? WORDS : BLANK)
  }
  return shapes
}

/** A line of prose among the readings, such as "paused". */
export function isRemark(cells: string[], { valued }: Pick<Block, 'valued'>): boolean {
  return valued.length > 1 && widthOf(cells) === 1 && /^[\p{L}*[<(]/u.test(cells[0]) && kindOf(cells[0]) === 'text'
}

/** The tables between two rows, in order. Each grows from a run of rows of one shape, the weightiest first. */
export function findBlocks(grid: Grid, shapes: Int32Array, from: number, to: number): Block[] {
  const blocks: Block[] = []
  const taken = new Uint8Array(grid.length).fill(1).fill(0, from, to)
  for (const run of runsOf(grid, shapes, from, to)) {
    if (taken[run.first]) continue
    if (blocks.length === MAX_TABLES)
      refuse([], `${grid.name} holds over ${MAX_TABLES} tables, or parts of one. Save it with a single header.`)
    const block = { ...run, first: grow(grid, shapes, taken, run, -1), last: grow(grid, shapes, taken, run, 1) }
    taken.fill(1, block.first, block.last + 1)
    blocks.push({ ...block, weight: (run.weight * (block.last - block.first + 1)) / (run.last - run.first + 1) })
  }
  return blocks.sort((a, b) => a.first - b.first)
}

function runsOf(grid: Grid, shapes: Int32Array, from: number, to: number): Block[] {
  const runs: Block[] = []
  let above = -1
  for (let first = from; first < to; first++) {
    if (shapes[first] === WORDS) above = first
    if (shapes[first] <= 0) continue
    let [last, rows] = [first, 1]
    for (let row = first + 1; row < to && (shapes[row] === shapes[first] || shapes[row] === COMMENT); row++)
      if (shapes[row] > 0) [last, rows] = [row, rows + 1]
    const kinds = grid.cells(first).map(kindOf)
    const valued = [...kinds.keys()].filter((j) => kinds[j] === 'value')
    const isNamed = above === first - 1 && above >= 0 && valued.every((j) => grid.cells(above)[j])
    const weight = rows * valued.length * (kinds[0] !== 'text' ? 1 : isNamed ? 0.3 : SETTINGS_WEIGHT)
    runs.push({ first, last, valued, weight, ceiling: from })
    // Rows with scattered gaps make many short runs, of which only the best can start a table.
    if (runs.length > 20 * MAX_TABLES) runs.sort(byWeight).length = 10 * MAX_TABLES
    first = last
  }
  return runs.sort(byWeight)
}

const byWeight = (a: Block, b: Block): number => b.weight - a.weight || b.first - a.first

/**
 * The farthest row of the table, up or down. Damaged rows stay in it, to be refused by name: only a header that is
 * set apart starts another table.
 */
function grow(grid: Grid, shapes: Int32Array, taken: Uint8Array, run: Block, step: 1 | -1): number {
  const { valued } = run
  const shape = shapes[run.first]
  const width = widthOf(grid.cells(run.first))
  let end = step > 0 ? run.last : run.first
  /** What has been met since the last row of readings. */
  let met = { blank: false, headers: new Set<string>(), remark: false, damaged: -1 }
  for (let row = end + step; taken[row] === 0; row += step) {
    if (shapes[row] === COMMENT) continue
    if (shapes[row] === BLANK) {
      met.blank = true
      continue
    }
    const cells = shapes[row] === shape ? undefined : grid.cells(row)
    const kinds = cells ? valued.map((j) => kindOf(cells[j])) : []
    if (cells && kinds.includes('text')) {
      if (isRemark(cells, run)) met.remark = true
      else if (
        !kinds.includes('value') &&
        !kinds.some((kind, k) => kind === 'gap' && /^(?:nan|#n)/i.test(cells[valued[k]] ?? ''))
      ) {
        met.headers.add(cells.join())
        if (step < 0 && !met.blank && met.headers.size === 1 && met.damaged >= 0 && widthOf(cells) >= width)
          end = met.damaged
      } else if (!met.blank && !met.remark && !met.headers.size && !SUMMARY.test(cells[0])) {
        if (step > 0) end = row
        else met.damaged = row
      } else if (met.headers.size) break
      if (met.headers.size > 1) break
      continue
    }
    if (cells && !kinds.includes('value') && shapes[row] === WORDS) continue
    if (met.headers.size && (met.blank || met.remark || cells)) break
    if (cells && met.blank && (widthOf(cells) > width ? kindOf(cells.at(-1)) === 'value' : !kinds.includes('value')))
      break
    end = row
    if (met.blank || met.remark || met.headers.size || met.damaged >= 0)
      met = { blank: false, headers: new Set(), remark: false, damaged: -1 }
  }
  return end
}
