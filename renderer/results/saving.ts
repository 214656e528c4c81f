import { writeCsv, type CsvColumn } from '../../core/tables'
import { saveBytes } from '../stores/files'

export async function saveAs(name: string, extension: string, content: string | Uint8Array): Promise<void> {
  const bytes = typeof content === 'string' ? new TextEncoder().encode(content) : content
  await saveBytes(`${name}.${extension}`, [{ name: extension.toUpperCase(), extensions: [extension] }], bytes)
}

/** A file has no banner, so every row carries the result's caveats. */
export function csvOf(columns: readonly CsvColumn[], stamp: string): string {
  const rows = Math.max(0, ...columns.map(({ values }) => values.length))
  return writeCsv(stamp ? [...columns, { name: 'Caveats', values: new Array<string>(rows).fill(stamp) }] : columns)
}
