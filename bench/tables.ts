import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { readTable } from '../core/tables'
import { projectRoot } from '../host/build'
import { bestTime, inTemporaryFolder, runNode, type Outcome } from './harness'

const ROWS = 1_000_000

/** A logger's file, with a title, a row of units and decimal commas. Its second column sums to a known number. */
function record(rows: number): Uint8Array {
  const lines = Array.from({ length: rows }, (_, i) =>
    [i / 1000, (i % 1000) / 8, Math.sin(i), 1e-5 * Math.cos(i)]
      .map((value) => value.toPrecision(7).replace('.', ','))
      .join(';'),
  )
  return new TextEncoder().encode(`A run\nt;x;y;z\ns;mm;V;m\n${lines.join('\n')}\n`)
}

/** The peak memory of reading a file, in a process of its own. */
function peakBytes(file: string): number {
  const script = `import { readFileSync } from 'node:fs'
    import { readTable } from ${JSON.stringify(pathToFileURL(join(projectRoot, 'core/tables/index.ts')))}
    readTable(readFileSync(process.argv[1]), 'a.csv')`
  return 1e6 * runNode(['--import', 'tsx', '--input-type=module', '-e', script, file]).megabytes
}

export default async function tables(): Promise<Outcome> {
  const [tiny, short, long] = [10, ROWS / 10, ROWS].map(record)
  const small = await bestTime(() => readTable(short, 'a.csv'))
  const large = await bestTime(() => readTable(long, 'a.csv'), 2)
  const [idle, peak] = await inTemporaryFolder(async (folder) =>
    [tiny, long].map((bytes) => {
      writeFileSync(join(folder, 'a.csv'), bytes)
      return peakBytes(join(folder, 'a.csv'))
    }),
  )
  const megabytes = (bytes: number): string => `${(bytes / 1e6).toFixed(0)} MB`
  const sum = large.answer.columns[1].values.reduce((total, value) => total + value, 0)
  return {
    figures: [
      {
        what: 'A table of a million rows, time per row over that of 100,000',
        value: large.seconds / small.seconds / 10,
        atMost: 1.5,
        detail: `${large.seconds.toFixed(2)} s against ${small.seconds.toFixed(2)} s`,
      },
      {
        what: 'Peak memory that it adds, over the file’s size',
        value: (peak - idle) / long.length,
        atMost: 8,
        detail: `${megabytes(peak - idle)} for ${megabytes(long.length)}`,
      },
    ],
    agreement: { difference: Math.abs(sum / ((ROWS * 999) / 16) - 1), tolerance: 1e-12 },
  }
}
