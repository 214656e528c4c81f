// `npm run verify` rewrites the table that ends docs/verification.md, and exits with 1 if a limit is missed.
import { readFileSync, writeFileSync } from 'node:fs'
import { benchmarks } from './benchmarks'
import { compare } from './comparison'

const PAGE = 'docs/verification.md'
const HEADER = '| Case | Quantity | Exact | Computed | Error | Limit | Verdict |'

const rows = [HEADER, '|---|---|---|---|---|---|---|']
for (const benchmark of benchmarks)
  for (const [i, { quantity, exact, computed, error, tolerance, isMet }] of (await compare(benchmark)).entries()) {
    const figures = [exact.toPrecision(7), computed.toPrecision(7), error.toExponential(1), tolerance.toExponential(0)]
    rows.push(`| ${[i ? '' : benchmark.title, quantity, ...figures, isMet ? 'met' : 'MISSED'].join(' | ')} |`)
    if (!isMet) process.exitCode = 1
  }

const table = `${rows.join('\n')}\n`
writeFileSync(PAGE, readFileSync(PAGE, 'utf8').replace(/^\| Case [^]*|$(?![^])/m, table))
console.log(table)
