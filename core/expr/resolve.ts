import { nearestWord } from '../common/suggest'
import { dimensionless, sameDimension } from './dimension'
import { quote } from './display'
import { evaluate } from './evaluate'
import type { QuantityKind } from './kinds'
import { clash, common, describe, product, pureNumber, type Measure } from './measure'
import type { Syntax } from './parse'
import { FormulaFault, type Span } from './tokens'
import { binary, binaryFunctions, builtInNames, namesIn, unary, unaryFunctions, type Curve, type Expr } from './tree'
import { namedUnits, plainNumber } from './unit-table'
import { decimalInSI, dimensionOf } from './units'

export interface Resolved {
  tree: Expr
  measure: Measure
  /** A product with a factor in Hz or rpm, which is already in rad/s. */
  cyclic?: boolean
  /** A product with the factor π. */
  holdsPi?: boolean
}

export interface UserFunction {
  curve: Curve
  takes: Measure
  gives: Measure
}

/** The names that a case defines. */
export interface Symbols {
  readonly names: readonly string[]
  parameter(name: string): Resolved | undefined
  userFunction(name: string): UserFunction | undefined
  /** Of a variable that the model declares. */
  variableMeasure(name: string): Measure
}

type Node<Type> = Extract<Syntax, { type: Type }>

const has = <Table extends object>(table: Table, key: string): key is keyof Table & string => Object.hasOwn(table, key)

const indices = new WeakMap<object, Map<string, number>>()

function indexIn(variables: object, name: string): number {
  const known = indices.get(variables) ?? new Map(Object.keys(variables).map((key, index) => [key, index]))
  indices.set(variables, known)
  return known.get(name) ?? -1
}

/** Gives a formula's names their meaning, and checks its dimensions. It throws `FormulaFault`. */
export class Resolver {
  readonly warnings: FormulaFault[] = []

  constructor(
    private readonly source: string,
    private readonly symbols: Symbols,
    private readonly variables: Readonly<Record<string, QuantityKind>>,
  ) {}

  resolve(node: Syntax): Resolved {
    switch (node.type) {
      case 'number':
        return this.number(node)
      case 'name':
        return this.name(node)
      case 'call':
        return this.call(node)
      case 'binary':
        return this.operation(node)
      case 'negate': {
        const operand = this.resolve(node.operand)
        return { ...operand, tree: unary('negate', operand.tree) }
      }
    }
  }

  private text(span: Span): string {
    return quote(this.source.slice(...span))
  }

  private number({ text, unit, unitText, span }: Node<'number'>): Resolved {
    const value = decimalInSI(text, unit ?? plainNumber)
    if (!Number.isFinite(value)) throw new FormulaFault(`${this.text(span)} is too large a number.`, span)
    const tree: Expr = { type: 'constant', value, written: unit ? `${text} ${unitText}` : text }
    return { tree, measure: unit && { dimension: unit.dimension, written: true }, cyclic: unit?.cyclic }
  }

  private name({ name, span }: Node<'name'>): Resolved {
    if (has(this.variables, name)) {
      const dimension = dimensionOf(this.variables[name])
      const tree: Expr = { type: 'variable', name, index: indexIn(this.variables, name) }
      return { tree, measure: dimension ? { dimension, written: false } : this.symbols.variableMeasure(name) }
    }
    const parameter = this.symbols.parameter(name)
    if (parameter) return parameter
    if (name === 'pi')
      return { tree: { type: 'constant', value: Math.PI, written: name }, measure: undefined, holdsPi: true }
    const isFunction = builtInNames.includes(name) || this.symbols.userFunction(name)
    throw new FormulaFault(isFunction ? `"${name}" is a function. Call it: ${name}(…).` : this.unknown(name), span)
  }

  private unknown(name: string): string {
    if (name === 't') return 'Unknown name "t": this value cannot depend on time.'
    const nearest = nearestWord(name, [...Object.keys(this.variables), ...this.symbols.names, ...builtInNames])
    const asUnit = namedUnits.has(name) ? ` A unit follows a number and a space: (1 ${name}).` : ''
    const cure = nearest ? `Did you mean "${nearest}"? Else add` : 'Add'
    return `Unknown name ${quote(name)}. ${cure} a parameter of that name.${asUnit}`
  }

  private alike(a: Measure, b: Measure, spans: Span[]): Measure {
    if (!clash(a, b)) return common(a, b)
    const [first, second] = spans.map((span) => this.text(span))
    const message = `${first} is ${describe(a)} but ${second} is ${describe(b)}. Give both the same kind of unit.`
    throw new FormulaFault(message, [spans[0][0], spans[1][1]])
  }

  private expect(node: Syntax, wanted: Measure, role: string): Expr {
    const { tree, measure } = this.resolve(node)
    if (!clash(measure, wanted)) return tree
    const message = `${role} must be ${describe(wanted)}, but ${this.text(node.span)} is ${describe(measure)}.`
    throw new FormulaFault(message, node.span)
  }

  private operation({ operator, left, right, span }: Node<'binary'>): Resolved {
    const a = this.resolve(left)
    if (operator === '^') return power(a, this.expect(right, pureNumber, 'An exponent'))
    const b = this.resolve(right)
    const tree = binary(operator, a.tree, b.tree)
    if (operator === '+' || operator === '-')
      return { tree, measure: this.alike(a.measure, b.measure, [left.span, right.span]) }
    if (operator === '/') return { ...a, tree, measure: product(a.measure, b.measure, -1) }
    if ((a.holdsPi && b.cyclic) || (a.cyclic && b.holdsPi)) {
      const message = `Hz and rpm already become rad/s, so ${this.text(span)} counts 2π twice. Leave out the 2*pi.`
      this.warnings.push(new FormulaFault(message, span))
    }
    return {
      tree,
      measure: product(a.measure, b.measure, 1),
      cyclic: a.cyclic || b.cyclic,
      holdsPi: a.holdsPi || b.holdsPi,
    }
  }

  private call({ name, operands, span }: Node<'call'>): Resolved {
    const takes = (count: number): void => {
      if (operands.length === count) return
      throw new FormulaFault(
        `${name} takes ${count === 1 ? 'one argument' : 'two arguments'}, not ${operands.length}.`,
        span,
      )
    }
    const own = this.symbols.userFunction(name)
    if (own) {
      takes(1)
      const argument = this.expect(operands[0], own.takes, `The argument of ${name}`)
      return { tree: { type: 'curve', curve: own.curve, order: 0, operands: [argument] }, measure: own.gives }
    }
    if (has(unaryFunctions, name)) {
      takes(1)
      return this.builtIn(name, operands[0])
    }
    if (has(binaryFunctions, name)) {
      if (name === 'atan2' || operands.length < 2) takes(2)
      const parts = operands.map((operand) => this.resolve(operand))
      const whole = parts.reduce((a, b, i) => ({
        tree: binary(name, a.tree, b.tree),
        measure: this.alike(a.measure, b.measure, [[operands[0].span[0], operands[i - 1].span[1]], operands[i].span]),
      }))
      return name === 'atan2' ? { tree: whole.tree, measure: pureNumber } : whole
    }
    if (has(this.variables, name) || this.symbols.names.includes(name) || name === 'pi')
      throw new FormulaFault(`"${name}" is no function. To multiply, write ${name}*(…).`, span)
    const nearest = name === 'ln' ? 'log' : nearestWord(name, [...this.symbols.names, ...builtInNames])
    const cure = nearest ? `Did you mean "${nearest}"?` : 'Add a function of that name.'
    throw new FormulaFault(`Unknown function ${quote(name)}. ${cure}`, span)
  }

  private builtIn(name: keyof typeof unaryFunctions, operand: Syntax): Resolved {
    if (name !== 'sqrt' && name !== 'abs' && name !== 'sign')
      return { tree: unary(name, this.expect(operand, pureNumber, `The argument of ${name}`)), measure: pureNumber }
    const { tree, measure } = this.resolve(operand)
    return {
      tree: unary(name, tree),
      measure: name === 'sign' ? pureNumber : product(pureNumber, measure, name === 'sqrt' ? 0.5 : 1),
    }
  }
}

function power(base: Resolved, exponent: Expr): Resolved {
  const tree = binary('^', base.tree, exponent)
  if (!base.measure || sameDimension(base.measure.dimension, dimensionless)) return { tree, measure: base.measure }
  if (namesIn(exponent).size) return { tree, measure: undefined }
  return { tree, measure: product(pureNumber, base.measure, evaluate(exponent, new Float64Array())) }
}
