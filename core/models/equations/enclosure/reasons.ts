import { formatCount } from '../../../common/numbers'
import { formatNumber } from '../../../expr/display'
import { abs, magnitude, width } from '../../../interval/arithmetic'
import type { Box } from '../../../interval/matrix'
import { formatBound, formatInterval } from '../../../interval/print'
import type { Roots } from '../../../solvers/enclosure/consistent'
import { mostSteps, type Piece, type Stop } from '../../../solvers/enclosure/march'
import type { Track } from '../../../solvers/enclosure/track'
import type { System } from '../system'

const listed = (names: readonly string[], box: Box): string =>
  box
    .slice(0, 5)
    .map((entry, i) => `${names[i]} in ${formatInterval(entry)}`)
    .join(', ')

function whyNoStart(names: string[], { proved, undecided }: Roots): string {
  const all = names.slice(0, 5).join(', ')
  if (proved.length > 1)
    return `${undecided ? 'At least ' : ''}${proved.length} sets of initial values meet the constraints: ${proved.map((root) => listed(names, root)).join('; ')}. Narrow the range of ${all} to choose one.`
  if (!undecided)
    return `It is proved that no values of ${all} within their ranges meet the constraints at t = 0. Check the initial values, or move the ranges.`
  return `It could not be decided whether the constraints have a single solution with ${listed(names, undecided)} at t = 0. They may be singular or undefined there. Narrow the ranges, or check the constraints.`
}

/** The unknown whose least size has risen steeply over the last tenth of the way. */
function runaway({ instants, last, highest, lowest }: Track, names: string[]): string | undefined {
  const earlier = instants.slice(0, Math.max(Math.floor(0.9 * instants.length), 1))
  const sizes = names.map((_, i) => Math.max(highest[i].lo, -lowest[i].hi, abs(last.bounds[i]).lo))
  const i = sizes.findIndex((size, j) => earlier.every(({ bounds }) => size > 30 * magnitude(bounds[j])))
  return i < 0
    ? undefined
    : `The size of ${names[i]} has passed ${formatBound(sizes[i], 'down', 2)} and rises ever faster, so the solution seems to blow up.`
}

function why(stop: Stop, { track, p }: Piece, system: System): string {
  const names = system.unknowns.map(({ name }) => name)
  const narrower = p.length ? 'Narrow the ranges, allow more parts, or stop earlier.' : 'Stop earlier.'
  const isLoose = track?.last.bounds.some(
    (entry, i) =>
      i < names.length &&
      width(entry) > 10 * (track.highest[i].lo - track.lowest[i].hi) &&
      width(entry) > magnitude(entry),
  )
  const tooWide = `The bounds have grown too wide to go on. ${narrower}`
  switch (stop.kind) {
    case 'start':
      return whyNoStart(names.slice(system.rates.length), stop.roots)
    case 'inconsistent':
      return `The initial values do not meet the constraint ${stop.fact.text}, or one of its derivatives in time. Write them as exact formulas, such as sin(angle).`
    case 'steps':
      return `It has taken ${formatCount(mostSteps)} steps. The equations may be stiff, which keeps proved steps short. Stop earlier, or loosen the tolerance.`
    case 'singular':
      return isLoose
        ? tooWide
        : 'The constraints may be singular there: they are not proved to determine the algebraic variables.'
    case 'undefined':
      if (!stop.formula)
        return 'An initial value, or an end of an algebraic range, may have no value for some of the parameters.'
      return `In ${stop.formula}, ${stop.operation} may have no value there.${isLoose ? ` ${tooWide}` : ''}`
    case 'rough':
      return `In ${stop.formula}, ${stop.operation} is not smooth there, so a single solution is not proved. Round it off, or stop earlier.`
    case 'growth':
      return (track && runaway(track, names)) ?? tooWide
  }
}

export function failureOf(piece: Piece, stop: Stop, system: System, over: readonly string[]): string {
  const where = piece.track
    ? `The proof stopped at t = ${formatBound(piece.track.last.t.lo, 'down')}`
    : 'The proof could not start'
  return `${where}${over.length ? `, with ${listed(over, piece.p)}` : ''}. ${why(stop, piece, system)}`
}

export function refutationOf({ fact, t }: NonNullable<Piece['refuted']>): string {
  const subject = fact
    ? `The invariant ${fact.text} is proved not to be 0`
    : 'The invariants are proved not all to be 0'
  return `${subject} at t = ${formatNumber(t)}. The bounds do not rest on invariants, but check the equations and initial values.`
}
