import { parseFormula, type Syntax } from '../expr/parse'
import { add, divide, multiply, negate, subtract, type Interval } from './arithmetic'
import { power } from './elementary'
import { encloseDecimal, pi } from './exact'

export const operators = { '+': add, '-': subtract, '*': multiply, '/': divide, '^': power }

function enclose(syntax: Syntax): Interval {
  if (syntax.type === 'negate') return negate(enclose(syntax.operand))
  if (syntax.type === 'binary') return operators[syntax.operator](enclose(syntax.left), enclose(syntax.right))
  if (syntax.type === 'name' && syntax.name === 'pi') return pi
  if (syntax.type !== 'number') throw new RangeError(`"${syntax.name}" is no literal.`)
  const number = encloseDecimal(syntax.text)
  if (!syntax.unit) return number
  const { size, offset } = syntax.unit.exact
  return add(multiply(number, encloseLiteral(size)), encloseLiteral(offset))
}

/** The exact SI value of such as `0.1`, `pi` or `30 deg`. */
export const encloseLiteral = (text: string): Interval => enclose(parseFormula(text))
