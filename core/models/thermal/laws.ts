import { refuse, type Path } from '../../common/problems'
import { createFormula } from '../../expr/compile'
import type { Compiled, Formula, Inputs } from '../../expr/formula'
import { binary, constant, type Expr } from '../../expr/tree'
import type { ThermalBoundary, ThermalDescription, ThermalLayer } from './schema'

export type Description = Compiled<ThermalDescription>

/** Every law takes its variables in this order, whichever of them its key offers. */
const variables = ['T', 't', 'x', 'y']
const stefanBoltzmann = 5.670374419e-8

export interface Phase {
  capacity: Formula
  conductivity: Formula
}

/** What fills one layer or body. */
export interface Matter extends Phase {
  melting?: Phase & { temperature: Formula; latentHeat: Formula }
  source?: Formula
  initial?: Formula
}

/** A face is held at a temperature, or takes a flux. */
export interface Condition {
  on: string
  path: Path
  held: boolean
  law: Formula
  ambient?: Formula
  radiates?: boolean
  position?: Formula
}

export interface Laws {
  matters: Matter[]
  conditions: Condition[]
}

function reindexed(tree: Expr): Expr {
  if ('operands' in tree) return { ...tree, operands: tree.operands.map(reindexed) } as Expr
  return tree.type === 'variable' ? { ...tree, index: variables.indexOf(tree.name) } : tree
}

const formulaOf = (tree: Expr, { source, path }: Formula): Formula =>
  createFormula(tree, source, { quantity: 'any' }, path)

type Lift = (formula: Formula) => Formula
type Filling = Omit<Compiled<ThermalLayer>, 'length'>

function matterOf({ material, source, initial }: Filling, shared: Formula | undefined, lift: Lift): Matter {
  const conductivity = lift(material.conductivity)
  const capacity =
    'capacity' in material
      ? lift(material.capacity)
      : formulaOf(binary('*', lift(material.density).tree, lift(material.specificHeat).tree), material.specificHeat)
  const melting = material.melting && {
    ...material.melting,
    capacity: material.melting.capacity ? lift(material.melting.capacity) : capacity,
    conductivity: material.melting.conductivity ? lift(material.melting.conductivity) : conductivity,
  }
  const start = initial ?? shared
  return { capacity, conductivity, melting, source: source && lift(source), initial: start && lift(start) }
}

function conditionOf(boundary: Compiled<ThermalBoundary>, path: Path, lift: Lift): Condition {
  const common = { on: boundary.on, path, held: false, position: boundary.position && lift(boundary.position) }
  if ('temperature' in boundary) return { ...common, held: true, law: lift(boundary.temperature) }
  if ('flux' in boundary) return { ...common, law: lift(boundary.flux) }
  const ambient = lift(boundary.ambient)
  const own: Expr = { type: 'variable', name: 'T', index: 0 }
  const product = (factor: Formula, drive: Expr): Formula => formulaOf(binary('*', lift(factor).tree, drive), factor)
  if ('convection' in boundary)
    return { ...common, ambient, law: product(boundary.convection, binary('-', ambient.tree, own)) }
  const emitted = (tree: Expr): Expr =>
    binary('*', constant(stefanBoltzmann), binary('^', binary('^', tree, constant(2)), constant(2)))
  const law = product(boundary.emissivity, binary('-', emitted(ambient.tree), emitted(own)))
  return { ...common, ambient, radiates: true, law }
}

export const fillingsOf = ({ segments, bodies }: Description): Filling[] => (bodies?.length ? bodies : (segments ?? []))

/** Every formula within a part of a description. */
export function formulasIn(part: unknown, found: Formula[] = []): Formula[] {
  if (typeof part !== 'object' || part === null) return found
  if ('tree' in part) found.push(part as Formula)
  else for (const each of Array.isArray(part) ? part : Object.values(part)) formulasIn(each, found)
  return found
}

/** The formulas that fix the geometry and the latent heat, and so hold for a whole run. */
export function fixedFormulas(description: Description): Formula[] {
  const fixed = fillingsOf(description).map(
    ({ material: { melting }, source: _source, initial: _initial, ...rest }) => [
      rest,
      melting?.temperature,
      melting?.latentHeat,
    ],
  )
  return formulasIn([description.innerRadius, fixed])
}

export function lawsOf(description: Description, inputs?: Inputs): Laws {
  const varying = inputs && fixedFormulas(description).find((formula) => inputs.touches(formula))
  if (varying) refuse(varying.path, 'This cannot vary in time. Give it a parameter of its own, which stays fixed.')
  const lift: Lift = (formula) => formulaOf(reindexed((inputs?.apply(formula) ?? formula).tree), formula)
  return {
    matters: fillingsOf(description).map((filling) => matterOf(filling, description.initial, lift)),
    conditions: (description.boundaries ?? []).map((each, i) => conditionOf(each, ['model', 'boundaries', i], lift)),
  }
}

/** One value of a law, where speed does not matter. */
export function valueAt(law: Formula, parameters: Float64Array, T: number, t = 0, x = 0, y = 0): number {
  return law.bind(parameters)(Float64Array.of(T, t, x, y))
}
