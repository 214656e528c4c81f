import type { Path } from '../../../../core/common/problems'
import type { QuantityRule } from '../../../../core/expr/schema'
import type { Quantity } from '../../../../core/expr/schema'
import { maxBeamElements } from '../../../../core/models/beam/schema'
import { isQuantity } from '../../../document/formulas'
import { readAt } from '../../../document/paths'
import type { Segment } from '../layout'

export interface Column extends QuantityRule {
  /** Within a segment. */
  path: Path
  /** The headers that mean it, in lower case and without spaces or punctuation. */
  headers: RegExp
  /** The key that marks the kind of section to which it belongs. */
  shape?: 'diameter' | 'height' | 'EI'
  optional?: boolean
  /** The values, in SI units, that are believed of a number without a unit. */
  plausible?: [low: number, high: number]
}

const length = { quantity: 'length', sign: 'positive' } as const
const modulus = { quantity: 'stress', sign: 'positive', plausible: [5e8, 1.5e12] } satisfies Partial<Column>

export const columns: readonly Column[] = [
  {
    ...length,
    title: 'Length',
    path: ['length'],
    headers: /^((segment|section|element)?length|len|l|länge|longueur)$/,
  },
  {
    ...length,
    title: 'Diameter',
    path: ['section', 'diameter'],
    shape: 'diameter',
    headers: /^((outer|outside|external|shaft)?dia(m|meter)?|od|d|do|da|dout|douter|outer|ø|⌀|durchmesser|diamètre)$/,
  },
  {
    title: 'Bore',
    quantity: 'length',
    sign: 'nonNegative',
    path: ['section', 'innerDiameter'],
    shape: 'diameter',
    optional: true,
    headers: /^((inner|inside|internal|bore)dia(m|meter)?|bore|id|di|din|dinner|inner)$/,
  },
  {
    ...length,
    title: 'End diameter',
    path: ['section', 'endDiameter'],
    shape: 'diameter',
    optional: true,
    headers: /^(enddia(meter)?|odr)$/,
  },
  {
    ...length,
    sign: 'nonNegative',
    title: 'End bore',
    path: ['section', 'endInnerDiameter'],
    shape: 'diameter',
    optional: true,
    headers: /^(endbore|idr)$/,
  },
  { ...length, title: 'Width', path: ['section', 'width'], shape: 'height', headers: /^(width|breadth|b|w)$/ },
  { ...length, title: 'Height', path: ['section', 'height'], shape: 'height', headers: /^(height|depth|h)$/ },
  {
    title: 'EI',
    quantity: 'bendingStiffness',
    sign: 'positive',
    path: ['section', 'EI'],
    shape: 'EI',
    headers: /^(ei|bendingstiffness)$/,
  },
  {
    title: 'Mass per length',
    quantity: 'massPerLength',
    sign: 'nonNegative',
    path: ['section', 'massPerLength'],
    shape: 'EI',
    headers: /^(massper(unit)?length|ml|mu)$/,
  },
  {
    title: 'Elements',
    quantity: 'number',
    sign: 'positive',
    whole: true,
    atMost: maxBeamElements,
    path: ['elements'],
    headers: /^((numberof)?elements|divisions|nel|nelem)$/,
  },
  { ...modulus, title: 'E', path: ['material', 'E'], headers: /^(e|youngs?modulus|(elastic|e)?modulus)$/ },
  { title: 'ν', quantity: 'number', path: ['material', 'nu'], optional: true, headers: /^(nu|ν|poissons?(ratio)?)$/ },
  { ...modulus, title: 'G', path: ['material', 'G'], optional: true, headers: /^(g|shearmodulus)$/ },
  {
    title: 'Density',
    quantity: 'density',
    sign: 'nonNegative',
    path: ['material', 'density'],
    optional: true,
    plausible: [50, 25_000],
    headers: /^(density|rho|ρ|dichte)$/,
  },
]

export function cellOf(segment: Segment, { path }: Column): Quantity | undefined {
  const value = readAt(segment, path)
  return isQuantity(value) ? value : undefined
}

export function appliesTo(segment: Segment, { shape, path }: Column): boolean {
  return shape ? shape in segment.section : path[0] !== 'material' || Boolean(segment.material)
}

/** Those that some segment uses; for an empty beam, those of a round bar. */
export function columnsFor(segments: readonly Segment[]): Column[] {
  if (!segments.length)
    return columns.filter(({ shape = 'diameter', title }) => shape === 'diameter' && !/^(G|End .*)$/.test(title))
  const isUsed = (column: Column, segment: Segment): boolean =>
    /^(G|ν|End .*)$/.test(column.title) ? cellOf(segment, column) !== undefined : appliesTo(segment, column)
  return columns.filter((column) => segments.some((segment) => isUsed(column, segment)))
}
