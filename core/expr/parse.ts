import { quote } from './display'
import type { Operator } from './tree'
import { FormulaFault, tokenise, type Span, type Token } from './tokens'
import type { Unit } from './unit-table'

/** A formula as it was written, before its names mean anything. */
export type Syntax = { span: Span } & (
  | { type: 'number'; text: string; unit?: Unit; unitText?: string }
  | { type: 'name'; name: string }
  | { type: 'negate'; operand: Syntax }
  | { type: 'binary'; operator: Operator; left: Syntax; right: Syntax }
  | { type: 'call'; name: string; operands: Syntax[] }
)

export const maxFormulaNesting = 100

function binary(operator: string, left: Syntax, right: Syntax): Syntax {
  return { type: 'binary', operator: operator as Operator, left, right, span: [left.span[0], right.span[1]] }
}

class Parser {
  private readonly tokens: Token[]
  private next = 0
  private depth = 0

  constructor(source: string) {
    this.tokens = tokenise(source)
  }

  formula(): Syntax {
    if (this.tokens[0].type === 'end') throw new FormulaFault('It is empty. Give a number or a formula.', [0, 0])
    const tree = this.sum()
    const { type, text, span } = this.tokens[this.next]
    if (type === 'end') return tree
    if (text === ')') throw new FormulaFault('This ")" closes no bracket.', span)
    if (text === ',') throw new FormulaFault('A "," only separates arguments. Write decimals with a point.', span)
    throw new FormulaFault(`An operator such as * is missing before ${quote(text)}.`, span)
  }

  private take(symbols: string): Token | undefined {
    const token = this.tokens[this.next]
    if (token.type !== 'symbol' || !symbols.includes(token.text)) return undefined
    this.next++
    return token
  }

  private chain(operators: string, operand: () => Syntax): Syntax {
    let tree = operand()
    for (let token; (token = this.take(operators));) tree = binary(token.text, tree, operand())
    return tree
  }

  private sum(): Syntax {
    return this.chain('+-', () => this.chain('*/', () => this.signed()))
  }

  private signed(): Syntax {
    if (++this.depth > maxFormulaNesting) {
      const message = `A formula may nest ${maxFormulaNesting} deep. Move parts into parameters.`
      throw new FormulaFault(message, this.tokens[this.next].span)
    }
    const sign = this.take('+-')
    const operand = sign ? this.signed() : this.power()
    this.depth--
    if (sign?.text !== '-') return operand
    const span: Span = [sign.span[0], operand.span[1]]
    // The sign belongs to the number, so that -5 degC is 268.15 K.
    if (operand.type === 'number' && !operand.text.startsWith('-'))
      return { ...operand, text: `-${operand.text}`, span }
    return { type: 'negate', operand, span }
  }

  private power(): Syntax {
    const base = this.atom()
    return this.take('^') ? binary('^', base, this.signed()) : base
  }

  private atom(): Syntax {
    const token = this.tokens[this.next++]
    if (token.type === 'number') return token
    if (token.type === 'name')
      return this.take('(') ? this.call(token) : { type: 'name', name: token.text, span: token.span }
    if (token.text === '(') return { ...this.sum(), span: this.close(token) }
    const where = token.type === 'end' ? 'at the end of the formula' : `before ${quote(token.text)}`
    throw new FormulaFault(`A number or a name is missing ${where}.`, token.span)
  }

  private call(name: Token): Syntax {
    const operands = [this.sum()]
    while (this.take(',')) operands.push(this.sum())
    return { type: 'call', name: name.text, operands, span: this.close(name) }
  }

  private close(opening: Token): Span {
    const closing = this.take(')')
    if (closing) return [opening.span[0], closing.span[1]]
    const { type, text, span } = this.tokens[this.next]
    if (type === 'end') throw new FormulaFault('A ")" is missing at the end of the formula.', span)
    throw new FormulaFault(`An operator or a ")" is missing before ${quote(text)}.`, span)
  }
}

/** Throws `FormulaFault`. */
export function parseFormula(source: string): Syntax {
  return new Parser(source).formula()
}
