import { parseFormula, type Syntax } from '../../core/expr/parse'
import type { Quantity } from '../../core/expr/schema'
import { FormulaFault, tokenise } from '../../core/expr/tokens'

export type Literal = Extract<Syntax, { type: 'number' }>

export function isQuantity(value: unknown): value is Quantity {
  return typeof value === 'number' || typeof value === 'string'
}

/** Nothing where it cannot be read. */
export function syntaxOf(quantity: Quantity | undefined): Syntax | undefined {
  try {
    return quantity === undefined ? undefined : parseFormula(String(quantity))
  } catch (error) {
    if (error instanceof FormulaFault) return undefined
    throw error
  }
}

function operandsOf(node: Syntax): Syntax[] {
  if (node.type === 'binary') return [node.left, node.right]
  return node.type === 'call' ? node.operands : node.type === 'negate' ? [node.operand] : []
}

function nodesOf(node: Syntax | undefined): Syntax[] {
  return node ? [node, ...operandsOf(node).flatMap(nodesOf)] : []
}

/** The parameters and variables that it names. */
export function namesOf(quantity: Quantity | undefined): string[] {
  return nodesOf(syntaxOf(quantity)).flatMap((node) => (node.type === 'name' ? [node.name] : []))
}

export function callsOf(quantity: Quantity): string[] {
  return nodesOf(syntaxOf(quantity)).flatMap((node) => (node.type === 'call' ? [node.name] : []))
}

/** The number, where the quantity is no more than that, with its sign and unit. */
export function plainLiteral(quantity: Quantity | undefined): Literal | undefined {
  const syntax = syntaxOf(quantity)
  return syntax?.type === 'number' ? syntax : undefined
}

/** The numbers in a formula that could be parameters: those with units, or else all but exponents and zeros. */
export function coefficientsOf(formula: string): Literal[] {
  const nodes = nodesOf(syntaxOf(formula))
  const exponents = nodes.flatMap((node) =>
    node.type === 'binary' && node.operator === '^' ? nodesOf(node.right) : [],
  )
  const numbers = nodes
    .filter((node) => node.type === 'number')
    .filter((node) => !exponents.includes(node) && Number(node.text) !== 0)
  return numbers.some(({ unit }) => unit) ? numbers.filter(({ unit }) => unit) : numbers
}

/** What multiplies the time in each sine and cosine of a formula: `Omega` in `3*cos(Omega*t + 1)`. */
export function ratesOf(quantity: Quantity | undefined): string[] {
  const source = String(quantity)
  const isTime = (node: Syntax): boolean => node.type === 'name' && node.name === 't'
  const hasTime = (node: Syntax): boolean => nodesOf(node).some(isTime)
  const text = (node: Syntax): string => {
    const written = source.slice(...node.span)
    return /^\(.*\)$|^[^\s+-]+$/.test(written) ? written : `(${written})`
  }

  function slope(node: Syntax): string | undefined {
    if (isTime(node)) return '1'
    if (node.type === 'negate') return slope(node.operand)
    if (node.type !== 'binary' || node.operator === '^' || hasTime(node.left) === hasTime(node.right)) return undefined
    const timeIsLeft = hasTime(node.left)
    const inner = slope(timeIsLeft ? node.left : node.right)
    if (!inner || node.operator === '+' || node.operator === '-') return inner
    if (node.operator === '/') return timeIsLeft ? `${inner}/${text(node.right)}` : undefined
    const factor = text(timeIsLeft ? node.right : node.left)
    return inner === '1' ? factor : `${inner}*${factor}`
  }

  return nodesOf(syntaxOf(quantity))
    .flatMap((node) => (node.type === 'call' && /^(sin|cos)$/.test(node.name) ? node.operands : []))
    .flatMap((phase) => slope(phase)?.replace(/^\(([^()]*)\)$/, '$1') ?? [])
}

/** The formula with a value in the place of a name. */
export function substitute(formula: Quantity, name: string, value: Quantity): Quantity {
  if (String(formula).trim() === name) return value
  const written = /^[\p{L}\d_.]+$/u.test(String(value)) ? value : `(${value})`
  const source = String(formula)
  const uses = namesOf(formula).includes(name)
    ? tokenise(source).filter(({ type, text }) => type === 'name' && text === name)
    : []
  return uses.length
    ? uses.reduceRight((text, { span }) => text.slice(0, span[0]) + written + text.slice(span[1]), source)
    : formula
}

/** Units as they are printed, `N·s/mm²`, which formulas read too. */
export function typeset(text: string): string {
  return text.replaceAll('*', '·').replace(/\^([23])(?![\d.])/g, (_, power) => (power === '2' ? '²' : '³'))
}
