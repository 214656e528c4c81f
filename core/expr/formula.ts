import type { Path } from '../common/problems'
import type { Measure } from './measure'
import type { Quantity } from './schema'
import type { Curve, Expr } from './tree'

/** A checked quantity. Its `parameters` argument holds every parameter of the case, in SI units. */
export interface Formula {
  readonly path: Path
  readonly source: Quantity
  readonly tree: Expr
  /** Its dimension, where its text tells. */
  readonly measure?: Measure
  /** The value, with any variables at 0. It refuses, naming the path, a value that breaks its key's rule. */
  value(parameters: Float64Array): number
  /** A fast function of the variables, which come in the order of the key's rule. Those in `fixed` are worked in at once. */
  bind(parameters: Float64Array, fixed?: readonly (number | undefined)[]): (variables: Float64Array) => number
  /** With respect to a variable or a parameter. */
  derivative(name: string): Formula
  /** Its rate of change as the parameters move this way. */
  along(direction: Direction): Formula
  /** Whether it names this variable or parameter. */
  dependsOn(name: string): boolean
  /** Its degree as a polynomial in these variables; infinite if it is none. */
  degreeIn(names: readonly string[]): number
}

/** A change of one parameter or spline coefficient, with those that follow from it. */
export interface Direction {
  /** The magnitude of the one that leads. */
  size: number
  /** How fast each moves; the one that leads has 1. */
  rates: readonly (readonly [name: string, rate: number])[]
}

/** A part of a case with a `Formula` in the place of each `Quantity`. */
export type Compiled<T> = Quantity extends T ? Formula | CompiledParts<Exclude<T, Quantity>> : CompiledParts<T>
type CompiledParts<T> = T extends object ? { [Key in keyof T]: Compiled<T[Key]> } : T

export function isFormula(value: unknown): value is Formula {
  return typeof value === 'object' && value !== null && 'derivative' in value && typeof value.derivative === 'function'
}

/** Parameters that vary in time. */
export interface Inputs {
  /** Whether a formula names one of them, or a parameter that follows from one. */
  touches(formula: Formula): boolean
  /** The formula with their formulas of `t` in their place. `time` is the index of `t` among its variables. */
  apply(formula: Formula, time?: number): Formula
}

export interface Parameter {
  name: string
  /** The unit that the analyst wrote it in, such as `mm` or `rpm`; else its SI unit, or empty. */
  unit: string
  /** In SI units. */
  range?: readonly [low: number, high: number]
  /** Absent unless the analyst chose one. */
  scale?: 'linear' | 'log'
}

export interface Spline {
  curve: Curve
  takes: Measure
  gives: Measure
  /** Of its coefficients, in SI units. */
  range?: [low: number, high: number]
}

/** A case's parameters. One may be a formula of others, so a point is changed through `vary`. */
export interface ParameterSpace {
  readonly list: readonly Parameter[]
  /** The case's own values, in the order of `list`, and then its splines' coefficients. Never write into it. */
  readonly nominal: Float64Array
  /** −1 for an unknown name. */
  indexOf(name: string): number
  /** The formulas of a parameter or coefficient, and of the ends of its range, which `nominal` and `list` have rounded. */
  definitionOf(name: string): { value?: Expr; range?: Expr[] }
  /** A copy of `base` with these values set, and with the parameters that are formulas of them worked out anew. */
  vary(base: Float64Array, changes: Readonly<Record<string, number>>): Float64Array
  /** For derivatives with respect to this parameter or coefficient, at this point. Those `pinned` follow no other. */
  direction(name: string, point: Float64Array, pinned?: readonly string[]): Direction
  /** Nothing for a name that is no spline's. */
  splineOf(name: string): Spline | undefined
  /** The names, such as `c[0]`, that `vary` and `direction` take for a spline's free coefficients; none for another name. */
  coefficientsOf(name: string): string[]
  /** Lets these parameters follow formulas of `t`. It refuses an unknown name or a wrong unit. */
  inputs(formulas: Readonly<Record<string, Formula>>): Inputs
  /** The value of a quantity that stands for this parameter. It refuses a wrong unit, naming `path`. */
  valueFor(name: string, quantity: Quantity, base: Float64Array, path: Path): number
}
