import { refuse, type Path } from '../common/problems'
import { suggest } from '../common/suggest'
import { formatInUnit, quote } from '../expr/display'
import type { ParameterSpace } from '../expr/formula'
import { siUnit } from '../expr/units'
import type { Estimate, Interval } from './details'
import type { Experiment } from './experiment'

/** One number that the search moves. */
export interface Unknown extends Pick<Estimate, 'name' | 'of' | 'coefficient' | 'experiment' | 'unit' | 'start'> {
  /** Its entry of a point; none for a record's phase. */
  slot?: string
  range?: Interval
  isLogarithmic?: boolean
  /** A magnitude, for when it is near 0. */
  typical: number
}

export function sizeOf({ typical }: Unknown, value: number): number {
  return Math.max(Math.abs(value), 0.01 * typical)
}

export function boundsOf(unknowns: readonly Unknown[]): { lower: Float64Array; upper: Float64Array } {
  return {
    lower: Float64Array.from(unknowns, ({ range }) => range?.[0] ?? -Infinity),
    upper: Float64Array.from(unknowns, ({ range }) => range?.[1] ?? Infinity),
  }
}

function startingAt(unknown: Omit<Unknown, 'typical'>, path: Path): Unknown {
  const { name, start, range, unit } = unknown
  if (range && (start < range[0] || start > range[1])) {
    const [value, low, high] = [start, ...range].map((number) => formatInUnit(number, unit))
    refuse(path, `${name} starts at ${value}, outside its range from ${low} to ${high}. Move it, or widen the range.`)
  }
  return { ...unknown, typical: Math.abs(start) || (range ? (range[1] - range[0]) / 10 : 1) }
}

function entriesOf(name: string, space: ParameterSpace, base: Float64Array, path: Path): Unknown[] {
  const parameter = space.list.find((entry) => entry.name === name)
  const at = (slot: string): Pick<Unknown, 'name' | 'of' | 'slot' | 'start'> => ({
    name: slot,
    of: name,
    slot,
    start: base[space.indexOf(slot)],
  })
  if (parameter) {
    const { unit, range, scale } = parameter
    return [startingAt({ ...at(name), unit, range: range && [...range], isLogarithmic: scale === 'log' }, path)]
  }
  const known = space.list.map((entry) => entry.name)
  const { gives, range } =
    space.splineOf(name) ?? refuse(path, `No parameter or spline is named ${quote(name)}.${suggest(name, known)}`)
  const slots = space.coefficientsOf(name)
  if (!slots.length) refuse(path, `All coefficients of ${name} are formulas of parameters. Name those parameters here.`)
  const unit = gives ? siUnit(gives.dimension) : ''
  const entries = slots.map((slot) =>
    startingAt({ ...at(slot), coefficient: parseInt(slot.slice(name.length + 1)), unit, range }, path),
  )
  const typical = Math.max(...entries.map(({ start }) => Math.abs(start)))
  return typical ? entries.map((entry) => ({ ...entry, typical })) : entries
}

export function phaseOf({ name, index }: Experiment): Unknown {
  return { name: `phase@${name}`, of: '', experiment: index, unit: 'deg', start: 0, typical: 100 }
}

/** Parameters and coefficients in the order named, and then the phases of the fitted records. */
export function unknownsOf(
  { unknowns, separate = [] }: { unknowns: readonly string[]; separate?: readonly string[] },
  experiments: readonly Experiment[],
  space: ParameterSpace,
  base: Float64Array,
  path: Path,
): Unknown[] {
  const fitted = experiments.filter((experiment) => experiment.fitted)
  const own = unknowns.flatMap((name, i) => {
    const entries = entriesOf(name, space, base, [...path, 'unknowns', i])
    if (!separate.includes(name)) return entries
    return fitted.map((record) => ({ ...entries[0], name: `${name}@${record.name}`, experiment: record.index }))
  })
  return [...own, ...fitted.filter(({ unknownPhase }) => unknownPhase).map(phaseOf)]
}
