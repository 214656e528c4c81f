import { ProblemList } from '../../core/common/problems'
import { writeCsv, writeXlsx, type CsvColumn } from '../../core/tables'
import { saveBytes } from '../stores/files'
import { notify } from '../stores/notices'

export async function saveAs(name: string, extension: string, content: string | Uint8Array): Promise<void> {
  const bytes = typeof content === 'string' ? new TextEncoder().encode(content) : content
  await saveBytes(`${name}.${extension}`, [{ name: extension.toUpperCase(), extensions: [extension] }], bytes)
}

/** A file has no banner, so every row carries the result's caveats. */
export function withCaveats(columns: readonly CsvColumn[], stamp: string): readonly CsvColumn[] {
  const rows = Math.max(0, ...columns.map(({ values }) => values.length))
  return stamp ? [...columns, { name: 'Caveats', values: new Array<string>(rows).fill(stamp) }] : columns
}

export function csvOf(columns: readonly CsvColumn[], stamp: string): string {
  return writeCsv(withCaveats(columns, stamp))
}

export async function saveWorkbook(name: string, columns: readonly CsvColumn[], stamp: string): Promise<void> {
  const faults = new ProblemList()
  const bytes = faults.attempt(() => writeXlsx(withCaveats(columns, stamp), name))
  if (bytes) await saveAs(name, 'xlsx', bytes)
  else notify(faults.errors[0].message, 'error')
}
