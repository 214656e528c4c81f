import { formatNumber } from './display'
import { evaluate } from './evaluate'
import { binary, constant, isConstant, namesIn, type Expr } from './tree'

/** One term of a separated formula. Each factor is a formula of its own coordinates, and of fixed parameters. */
export interface Product {
  parameters: Expr
  time: Expr
  space: Expr
  /** The names of the unknowns that multiply it, sorted, each as often as its power. */
  unknowns: string[]
}

type Group = Exclude<keyof Product, 'unknowns'>

export interface Coordinates {
  /** The parameters that vary, with those that follow from them. */
  varied: ReadonlySet<string>
  unknowns: readonly string[]
  /** The values of the parameters that do not vary. */
  base: Float64Array
}

/** A part of a formula that is no sum of products. */
export class Entangled extends Error {
  constructor(
    readonly term: string,
    reason: string,
  ) {
    super(reason)
  }
}

const groups: Group[] = ['parameters', 'time', 'space']
const one: Product = { parameters: constant(1), time: constant(1), space: constant(1), unknowns: [] }
const [mostProducts, highestPower] = [500, 12]
const precedence: Record<string, number | undefined> = { '+': 1, '-': 1, '*': 2, '/': 2, '^': 3 }

/** A tree as a formula, for messages. A user's function has lost its name, and shows as f. */
export function textOf(tree: Expr, within = 0): string {
  if (tree.type === 'constant') return tree.written ?? formatNumber(tree.value)
  if (!('operands' in tree)) return tree.name
  const name = 'operation' in tree ? tree.operation : 'f'
  const level = name === 'negate' ? 1 : precedence[name]
  if (!level) return `${name}(${tree.operands.map((operand) => textOf(operand)).join(', ')})`
  const [a, b] = tree.operands
  const text = b
    ? textOf(a, level + Number(name === '^')) + (level === 1 ? ` ${name} ` : name) + textOf(b, level + 1)
    : `-${textOf(a, 2)}`
  return level < within ? `(${text})` : text
}

const times = (a: Expr, b: Expr): Expr => (isConstant(a, 1) ? b : isConstant(b, 1) ? a : binary('*', a, b))

/** Adds up the products that differ in their parameters' factor alone. */
function gathered(products: Product[]): Product[] {
  const kept: Product[] = []
  for (const product of products) {
    const twin = kept.find(
      ({ time, space, unknowns }) =>
        time === product.time && space === product.space && unknowns.join() === product.unknowns.join(),
    )
    if (twin) twin.parameters = binary('+', twin.parameters, product.parameters)
    else kept.push({ ...product })
  }
  return kept
}

export function multiplied(left: Product[], right: Product[]): Product[] {
  return gathered(
    left.flatMap((a) =>
      right.map((b) => ({
        parameters: times(a.parameters, b.parameters),
        time: times(a.time, b.time),
        space: times(a.space, b.space),
        unknowns: [...a.unknowns, ...b.unknowns].sort(),
      })),
    ),
  )
}

/** The formula as a sum of products that is a polynomial in the unknowns. It throws `Entangled` where it is none. */
export function separate(tree: Expr, coordinates: Coordinates): Product[] {
  const { varied, unknowns, base } = coordinates
  const groupOf = (name: string, part: Expr): Group | 'unknowns' | undefined => {
    if (varied.has(name)) return 'parameters'
    if (!hasVariable(part, name)) return undefined
    return unknowns.includes(name) ? 'unknowns' : name === 't' ? 'time' : 'space'
  }
  const moving = (part: Expr): string[] => [...namesIn(part)].filter((name) => groupOf(name, part))

  function entangled(part: Expr): never {
    const names = moving(part)
    const unknown = names.filter((name) => groupOf(name, part) === 'unknowns')
    const reason = unknown.length ? `is no polynomial in ${unknown.join(' and ')}` : `mixes ${names.join(' and ')}`
    throw new Entangled(textOf(part), reason)
  }

  function expand(part: Expr): Product[] {
    const found = [...new Set(moving(part).map((name) => groupOf(name, part)))]
    if (!found.includes('unknowns') && found.length < 2) return [{ ...one, [found[0] ?? 'parameters']: part }]
    if (part.type === 'variable') return [{ ...one, unknowns: [part.name] }]
    const products = joined(part)
    if (products.length > mostProducts) throw new Entangled(textOf(part), `has over ${mostProducts} products`)
    return products
  }

  function joined(part: Expr): Product[] {
    const negated = (operand: Expr): Product[] => multiplied([{ ...one, parameters: constant(-1) }], expand(operand))
    if (part.type === 'unary' && part.operation === 'negate') return negated(part.operands[0])
    if (part.type !== 'binary') return entangled(part)
    const [a, b] = part.operands
    switch (part.operation) {
      case '+':
        return gathered([...expand(a), ...expand(b)])
      case '-':
        return gathered([...expand(a), ...negated(b)])
      case '*':
        return multiplied(expand(a), expand(b))
      case '/': {
        const [divisor, ...more] = expand(b)
        if (more.length || divisor.unknowns.length) return entangled(part)
        const inverse = { ...one }
        for (const group of groups)
          if (!isConstant(divisor[group], 1)) inverse[group] = binary('/', constant(1), divisor[group])
        return multiplied(expand(a), [inverse])
      }
      case '^': {
        const power = moving(b).length ? NaN : evaluate(b, base)
        if (!Number.isInteger(power) || power < 0 || power > highestPower) return entangled(part)
        let products = [one]
        for (let i = 0, factor = expand(a); i < power && products.length <= mostProducts; i++)
          products = multiplied(products, factor)
        return products
      }
      default:
        return entangled(part)
    }
  }

  return expand(tree)
}

function hasVariable(tree: Expr, name: string): boolean {
  if (tree.type === 'variable') return tree.name === name
  return 'operands' in tree && tree.operands.some((operand) => hasVariable(operand, name))
}
