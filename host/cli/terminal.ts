import { formatProblem, type Problem } from '../../core/common/problems'
import type { Progress } from '../../core/common/monitor'

/** Names come from files, and must not steer the terminal. */
function plain(text: string): string {
  return text.replace(/(?!\n)\p{Cc}/gu, '?')
}

export function print(text: string): void {
  process.stdout.write(`${plain(text)}\n`)
}

/** What is not finite prints as `null`. */
export function printJson(value: unknown): void {
  process.stdout.write(`${JSON.stringify(value)}\n`)
}

export function tell(text: string): void {
  clearProgress()
  process.stderr.write(`${plain(text)}\n`)
}

export function tellProblems(problems: readonly Problem[]): void {
  for (const line of new Set(problems.map((problem) => `${problem.severity}: ${formatProblem(problem)}`))) tell(line)
}

export function showProgress(study: string, { stage, fraction, residual }: Progress): void {
  if (!process.stderr.isTTY) return
  const percent = fraction === undefined ? '' : ` ${Math.floor(100 * fraction)} %`
  const error = residual === undefined ? '' : `, residual ${residual.toExponential(1)}`
  clearProgress()
  process.stderr.write(plain(`${study}: ${stage}${percent}${error}`).slice(0, (process.stderr.columns || 80) - 1))
}

export function clearProgress(): void {
  if (process.stderr.isTTY) process.stderr.write('\r\x1b[K')
}

/** Indented lines of columns. All but the first `leftAligned` are set to the right, as numbers are. */
export function alignRows(rows: string[][], leftAligned = 0): string {
  const widths = rows[0].map((_, j) => rows.reduce((widest, row) => Math.max(widest, row[j].length), 0))
  const pad = (cell: string, j: number): string => (j < leftAligned ? cell.padEnd(widths[j]) : cell.padStart(widths[j]))
  return rows.map((row) => `  ${row.map(pad).join('  ')}`.trimEnd()).join('\n')
}
