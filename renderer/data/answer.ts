import { ProblemList, type Problem } from '../../core/common/problems'
import { firstRows, readTable, type ReadingOptions, type Table } from '../../core/tables'

export interface Request {
  bytes: Uint8Array
  name: string
  options: ReadingOptions
  /** How many of the file's own first rows to give too. */
  shown: number
}

export interface Answer {
  table?: Table
  problems: Problem[]
  rows: [number: number, cells: string[]][]
}

export function answerTo({ bytes, name, options, shown }: Request): Answer {
  const faults = new ProblemList()
  const table = faults.attempt(() => readTable(bytes, name, options))
  const rows = shown ? new ProblemList().attempt(() => firstRows(bytes, name, options, shown)) : undefined
  return { table, problems: faults.errors, rows: rows ?? [] }
}
