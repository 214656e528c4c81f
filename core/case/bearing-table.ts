import type { Quantity } from '../expr/schema'
import type { BeamDescription } from '../models/beam/schema'
import type { CaseDocument } from './document'

type Link = NonNullable<BeamDescription['links']>[number]

/** Each key of a link, by the letter that starts its coefficients' names. */
export const coefficientKeys = { k: 'stiffness', c: 'damping', m: 'addedMass' } as const
export const couplings = ['uu', 'uv', 'vu', 'vv'] as const

/** A bearing's or a seal's coefficients over speed. A column, such as `kuv`, holds one value or one for each speed. */
export interface BearingTable {
  speeds: Quantity[]
  columns: Map<string, Quantity[]>
}

/** The keys of a link that follows the table. Each column that varies becomes a function, which `nameFor` names. */
export function tabulatedLink(
  document: CaseDocument,
  { speeds, columns }: BearingTable,
  speed: Quantity,
  nameFor: (column: string) => string,
): Pick<Link, 'stiffness' | 'damping' | 'addedMass'> {
  function coefficient(column: string): Quantity | undefined {
    const values = columns.get(column) ?? [0]
    if (values.every((value) => value === values[0]))
      return /^-?0(\s\S+)?$/.test(String(values[0])) ? undefined : values[0]
    const name = nameFor(column)
    document.functions = { ...document.functions, [name]: { points: speeds.map((at, i) => [at, values[i]]) } }
    return `${name}(${speed})`
  }
  const keys = Object.entries(coefficientKeys).flatMap(([letter, key]) => {
    const entries = couplings
      .map((pair) => [pair, coefficient(letter + pair)])
      .filter(([, value]) => value !== undefined)
    return entries.length ? [[key, Object.fromEntries(entries)]] : []
  })
  return Object.fromEntries(keys)
}
