import { refuse } from '../common/problems'

export const MAX_MEGABYTES = 100
export const MAX_ROWS = 2_000_000
export const MAX_CELLS = 20_000_000
export const MAX_COLUMNS = 16_384
export const MAX_TABLES = 1000

export function checkSize(name: string, rows: number, cells: number): void {
  if (rows > MAX_ROWS || cells > MAX_CELLS)
    refuse(
      [],
      `${name} passes the limit of ${MAX_ROWS / 1e6} million rows or ${MAX_CELLS / 1e6} million cells. Thin it out.`,
    )
}

export function checkWidth(name: string, row: number, columns: number): void {
  if (columns > MAX_COLUMNS) refuse([], `${name}, row ${row}: a table may have at most ${MAX_COLUMNS} columns.`)
}
