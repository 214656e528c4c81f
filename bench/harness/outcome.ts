export type Bench = () => Outcome | Promise<Outcome>

export type Outcome = Measured | { skipped: string }

interface Measured {
  figures: Figure[]
  /** How far apart the answers of the two sides lie. A quick wrong answer is a miss. */
  agreement: { difference: number; tolerance: number }
}

export type Figure = {
  what: string
  value: number
  /** A ratio unless given. */
  unit?: 'MB'
  /** What the ratio was made from, such as "11 ms against 290 ms". */
  detail?: string
} & ({ atLeast: number } | { atMost: number } | Record<never, never>)

export interface Line {
  what: string
  measured: string
  target: string
  verdict: 'met' | 'MISSED' | 'skipped' | ''
  detail: string
}

export function judge(outcome: Outcome): Line[] {
  if ('skipped' in outcome) return [{ what: outcome.skipped, measured: '', target: '', verdict: 'skipped', detail: '' }]
  const { difference, tolerance } = outcome.agreement
  const agreement: Line = {
    what: 'difference between the answers',
    measured: difference.toExponential(1),
    target: `≤ ${tolerance.toExponential(1)}`,
    verdict: difference <= tolerance ? 'met' : 'MISSED',
    detail: '',
  }
  return [...outcome.figures.map(judgeFigure), agreement]
}

function judgeFigure(figure: Figure): Line {
  const { what, value, detail = '' } = figure
  const unit = figure.unit ? ` ${figure.unit}` : '×'
  const measured = Number(value.toPrecision(3)) + unit
  if (!('atLeast' in figure || 'atMost' in figure)) return { what, measured, target: '', verdict: '', detail }
  const [target, met] =
    'atLeast' in figure
      ? [`≥ ${figure.atLeast}`, value >= figure.atLeast]
      : [`≤ ${figure.atMost}`, value <= figure.atMost]
  // A time too short for the clock gives zero or infinity, and proves nothing.
  const verdict = met && value > 0 && value < Infinity ? 'met' : 'MISSED'
  return { what, measured, target: target + unit, verdict, detail }
}

export function formatTable(rows: readonly (readonly string[])[]): string {
  const widths = rows[0].map((_, j) => Math.max(...rows.map((cells) => cells[j].length)))
  return rows
    .map((cells) =>
      cells
        .map((cell, j) => cell.padEnd(widths[j]))
        .join('  ')
        .trimEnd(),
    )
    .join('\n')
}
