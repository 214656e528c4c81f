import {
  add,
  areApart,
  divide,
  entire,
  hull,
  interval,
  isKnown,
  mayBeZero,
  meet,
  multiply,
  subtract,
  zero,
  type Interval,
} from './arithmetic'
import { operators } from './literals'
import type { Node, Tape } from './tape'

/** Where it is defined. Undefined if that is nowhere. */
function forward({ operation, a, b, primitive, value }: Node, values: Interval[]): Interval | undefined {
  if (operation === 'constant' || operation === 'input') return value
  const domain = primitive?.domain ?? entire
  if (areApart(values[a], domain)) return undefined
  const range = operation === 'call' ? primitive?.range : operators[operation]
  return meet(range?.(meet(values[a], domain), values[b]) ?? entire, entire)
}

/** Those x of `known` for which x·factor may lie in `result`, leaving out the gap around 0. */
function cofactor(result: Interval, factor: Interval, known: Interval): Interval {
  if (!mayBeZero(factor) || mayBeZero(result)) return divide(result, factor)
  const size = Math.max(-factor.lo, factor.hi, Number.MIN_VALUE)
  const ratio = divide(result, interval(Math.min(size, Number.MAX_VALUE), size))
  const least = Math.max(ratio.lo, -ratio.hi, 0)
  const sides = [interval(least, Infinity), interval(-Infinity, -least)].filter((side) => !areApart(side, known))
  return sides.length ? sides.reduce(hull) : interval(least, Infinity)
}

function backward({ operation, primitive }: Node, w: Interval, a: Interval, b: Interval): [Interval, Interval] {
  switch (operation) {
    case '+':
      return [subtract(w, b), subtract(w, a)]
    case '-':
      return [add(w, b), subtract(a, w)]
    case '*':
      return [cofactor(w, b, a), cofactor(w, a, b)]
    case '/':
      return [multiply(w, b), cofactor(a, w, b)]
    default:
      return [meet(primitive?.preimage?.(w, a) ?? entire, primitive?.domain ?? entire), b]
  }
}

/** The forward–backward contractor (HC4) of some formulas that equal zero. */
export class Contractor {
  private readonly ids: number[]

  constructor(
    private readonly tape: Tape,
    private readonly roots: readonly number[],
    private readonly inputs: readonly number[],
  ) {
    const found = new Set(roots)
    for (const id of found) if (tape.nodes[id].a >= 0) found.add(tape.nodes[id].a).add(tape.nodes[id].b)
    this.ids = [...found].filter((id) => tape.nodes[id].operation !== 'input').sort((a, b) => a - b)
  }

  /** A box of the inputs that loses no solution; undefined if there is none. */
  contract(box: readonly Interval[]): Interval[] | undefined {
    const { nodes } = this.tape
    const values: Interval[] = new Array(nodes.length)
    this.inputs.forEach((id, i) => (values[id] = box[i]))
    const narrow = (id: number, bound: Interval): boolean => isKnown((values[id] = meet(values[id], bound)))
    for (const id of this.ids) {
      const value = forward(nodes[id], values)
      if (!value) return undefined
      values[id] = value
    }
    if (!this.roots.every((id) => narrow(id, zero))) return undefined
    for (let i = this.ids.length - 1; i >= 0; i--) {
      const node = nodes[this.ids[i]]
      if (node.a < 0) continue
      const [a, b] = backward(node, values[this.ids[i]], values[node.a], values[node.b])
      if (!narrow(node.a, a) || !narrow(node.b, b)) return undefined
    }
    return this.inputs.map((id) => values[id])
  }
}
