import { combine, inBaseUnits, sameDimension, type Dimension } from './dimension'
import { quantityKinds, unitSystems, type QuantityKind, type UnitSystem } from './kinds'
import { namedUnits, plainNumber, type Unit } from './unit-table'

const unitToken = /[\p{L}°%]+|\^(?:-?\d+(?:\.\d+)?|\(-?\d+(?:\.\d+)?\))|[²³]|./gu
const longestUnit = 80

function times(a: Unit, b: Unit, exponent: string): Unit {
  const power = Number(exponent)
  return {
    factor: a.factor * b.factor ** power,
    decade: a.decade + b.decade * power,
    offset: 0,
    dimension: combine(a.dimension, b.dimension, power),
    cyclic: a.cyclic || b.cyclic,
    exact: { size: `${a.exact.size}*(${b.exact.size})^${exponent}`, offset: '0' },
  }
}

/** Reads such as `J/(kg*K)`; nothing if the text is no unit. */
export function parseUnit(text: string): Unit | undefined {
  if (!text) return plainNumber
  if (text.length > longestUnit) return undefined
  const tokens = text.match(unitToken) ?? []
  let next = 0

  function factor(): Unit | undefined {
    const token = tokens[next++]
    const one = token === '1' && tokens[next] === '/' ? plainNumber : undefined
    const base = token === '(' ? product() : (one ?? namedUnits.get(token))
    if (!base || (token === '(' && tokens[next++] !== ')')) return undefined
    if (!/^(\^.|[²³])/.test(tokens[next] ?? '')) return base
    const power = tokens[next++]
    return times(plainNumber, base, power === '²' ? '2' : power === '³' ? '3' : power.replace(/[\^()]/g, ''))
  }

  function product(): Unit | undefined {
    let result = factor()
    while (result && /^[*·/]$/.test(tokens[next] ?? '')) {
      const power = tokens[next++] === '/' ? '-1' : '1'
      const other = factor()
      result = other && times(result, other, power)
    }
    return result
  }

  const unit = product()
  return next === tokens.length ? unit : undefined
}

/** The SI value of a decimal in this unit. Powers of ten move the decimal's point, and so round once. */
export function decimalInSI(decimal: string, { factor, decade, offset }: Unit): number {
  if (!Number.isInteger(decade)) return Number(decimal) * 10 ** decade * factor
  const [digits, exponent = '0'] = decimal.split(/e/i)
  return Number(`${digits}e${Number(exponent) + decade}`) * factor + offset
}

const known = new Map<string, Unit>()

function knownUnit(text: string): Unit {
  const unit = known.get(text) ?? parseUnit(text)
  if (!unit) throw new RangeError(`"${text}" is no unit.`)
  known.set(text, unit)
  return unit
}

/** From SI. A rate in `Hz` or `rpm` comes from rad/s. */
export function toUnit(value: number, unit: string): number {
  const { factor, decade, offset } = knownUnit(unit)
  return ((value - offset) / factor) * 10 ** -decade
}

/** `toUnit` for many values. */
export function converterTo(unit: string): (value: number) => number {
  const { factor, decade, offset } = knownUnit(unit)
  const power = 10 ** -decade
  return (value) => ((value - offset) / factor) * power
}

/** To SI. */
export function fromUnit(value: number, unit: string): number {
  const { factor, decade, offset } = knownUnit(unit)
  return (decade < 0 ? value / 10 ** -decade : value * 10 ** decade) * factor + offset
}

export function displayUnit(kind: QuantityKind, system: UnitSystem = 'SI'): string {
  return quantityKinds[kind][unitSystems.indexOf(system)]
}

export function dimensionOf(kind: QuantityKind): Dimension | undefined {
  return kind === 'any' ? undefined : knownUnit(displayUnit(kind)).dimension
}

const kinds = Object.keys(quantityKinds) as QuantityKind[]

/** The first kind of quantity that has this dimension. */
export function kindOf(dimension: Dimension): QuantityKind | undefined {
  return kinds.find((kind) => kind !== 'any' && sameDimension(knownUnit(displayUnit(kind)).dimension, dimension))
}

/** The usual SI unit: `N/m` rather than `kg/s^2`. */
export function siUnit(dimension: Dimension): string {
  const kind = kindOf(dimension)
  return kind === 'frequency' ? 'rad/s' : kind ? displayUnit(kind) : inBaseUnits(dimension)
}

/** How a system shows the values of a result, which come in `unit`: its own unit, and the factor to it. */
export function resultUnit(unit: string, system: UnitSystem = 'SI'): { unit: string; factor: number } {
  const kind = kinds.find((candidate) => displayUnit(candidate) === unit)
  const shown = kind ? displayUnit(kind, system) : unit
  return { unit: shown, factor: shown === unit ? 1 : toUnit(fromUnit(1, unit), shown) }
}

/** The SI unit of the same kind as this one. */
export function inSI(unit: string): string {
  const dimension = unit && parseUnit(unit)?.dimension
  return dimension ? siUnit(dimension) : ''
}
