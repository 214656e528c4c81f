import { Flame } from '@lucide/vue'
import type { QuantityKind } from '../../core/expr/kinds'
import type { ThermalBoundary, ThermalDescription } from '../../core/models/thermal/schema'
import type { EditContext, ItemGroup, Quantities } from './kind'

/** One number of a boundary condition. */
interface Term {
  key: string
  name: string
  /** What stands before its value in a drawing. */
  sign: string
  stem: string
  kind: QuantityKind
  /** The SI value that it starts from. */
  typical: number
}

export interface BoundaryType {
  /** Also that of its first term, which tells it from the other types. */
  key: 'temperature' | 'flux' | 'convection' | 'emissivity'
  label: string
  terms: Term[]
}

export const roomTemperature = 293.15

const ambient = (name: string, sign: string): Term => ({
  key: 'ambient',
  name,
  sign,
  stem: 'Ta',
  kind: 'temperature',
  typical: roomTemperature,
})

function type(key: BoundaryType['key'], label: string, first: Omit<Term, 'key'>, ...others: Term[]): BoundaryType {
  return { key, label, terms: [{ key, ...first }, ...others] }
}

export const boundaryTypes = [
  type('temperature', 'Temperature', {
    name: 'Temperature',
    sign: 'T',
    stem: 'Ts',
    kind: 'temperature',
    typical: 373.15,
  }),
  type('flux', 'Heat flux', { name: 'Heat flux', sign: 'q', stem: 'q', kind: 'heatFlux', typical: 1000 }),
  type(
    'convection',
    'Convection',
    { name: 'Film coefficient', sign: 'h', stem: 'hc', kind: 'filmCoefficient', typical: 10 },
    ambient('Fluid temperature', 'fluid'),
  ),
  type(
    'emissivity',
    'Radiation',
    { name: 'Emissivity', sign: 'ε', stem: 'eps', kind: 'number', typical: 0.8 },
    ambient('Surroundings', 'surroundings'),
  ),
]

export function typeOf(boundary: object): BoundaryType {
  return boundaryTypes.find(({ key }) => key in boundary) ?? boundaryTypes[1]
}

/** All of a new boundary but its place. */
export function typicalTerms({ terms }: BoundaryType, { write }: Quantities): object {
  return Object.fromEntries(terms.map(({ key, kind, typical }) => [key, write(typical, kind, 5)]))
}

/** A held face can have no other condition, and no face needs two of one type. */
export function displaces(added: BoundaryType, boundary: object): boolean {
  return added === typeOf(boundary) || added.key === 'temperature' || 'temperature' in boundary
}

export function boundaryGroup(
  facesOf: (model: ThermalDescription, context: EditContext) => string[],
): ItemGroup<ThermalDescription, ThermalBoundary> {
  /** The first that is bare, or else the first that can take this one too. */
  function freeFace(added: BoundaryType, model: ThermalDescription, context: EditContext): string {
    const faces = facesOf(model, context)
    const on = (face: string): ThermalBoundary[] => (model.boundaries ?? []).filter((other) => other.on === face)
    const shared = faces.find((face) => !on(face).some((other) => displaces(added, other)))
    return faces.find((face) => !on(face).length) ?? shared ?? faces.at(0) ?? ''
  }

  return {
    key: 'boundaries',
    icon: Flame,
    additions: boundaryTypes.map((added) => ({
      label: added.label,
      make: (model, context) =>
        ({ on: freeFace(added, model, context), ...typicalTerms(added, context) }) as ThermalBoundary,
    })),
    summarise: (boundary) => ({ title: typeOf(boundary).label, detail: `on ${boundary.on}` }),
  }
}
