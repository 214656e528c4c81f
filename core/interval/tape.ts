import { isBounded, isZero, one, point, zero, type Interval } from './arithmetic'
import { operators } from './literals'

/** What a node's value can depend on. A constant has none of these bits. */
export const Uses = { time: 1, state: 2, algebraic: 4, parameter: 8, tangent: 16, algebraicTangent: 32 } as const

/** A function of one or two numbers, for which a finite slope over a box implies a Lipschitz bound there. */
export interface Primitive {
  /** As the analyst knows it. */
  name: string
  /** Tells apart those of one name. */
  key?: string
  range(a: Interval, b: Interval): Interval
  /** The node of its derivative by one operand. `self` is the call. */
  slope(tape: Tape, self: number, a: number, b: number, by: 0 | 1): number
  /** Outside it the first operand gives no value. */
  domain?: Interval
  /** It holds every number of `a` whose image lies in `value`. */
  preimage?(value: Interval, a: Interval): Interval
}

export type Arithmetic = '+' | '-' | '*' | '/'

export interface Node {
  operation: Arithmetic | 'call' | 'constant' | 'input'
  /** Earlier nodes, or −1. */
  a: number
  b: number
  uses: number
  value: Interval
  primitive: Primitive | undefined
  /** A call's derivative by each operand, or −1 for a constant one. They may be later nodes. */
  slopes: number[]
  /** The text of the first formula that needed it. */
  origin: string
}

/** Formulas as one list of operations, in which equal parts are shared and constant ones are already enclosed. */
export class Tape {
  readonly nodes: Node[] = []
  /** Given to the nodes that are made from now on. */
  origin = ''
  private readonly known = new Map<string, number>()
  private readonly tangents = new Map<number, number>()
  readonly zero = this.constant(zero)
  readonly one = this.constant(one)

  constant(value: Interval): number {
    const key = `${value.lo} ${value.hi}`
    // Two numbers that share an enclosure need not be equal, so only exact ones share a node.
    const known = value.lo === value.hi ? this.known.get(key) : undefined
    return known ?? this.push(key, { operation: 'constant', value })
  }

  number(value: number): number {
    return this.constant(point(value))
  }

  valueOf(id: number): Interval | undefined {
    return this.nodes[id].operation === 'constant' ? this.nodes[id].value : undefined
  }

  /** A new input. With `tangentUses` it has a second one as its tangent. */
  input(uses: number, tangentUses?: number): number {
    const id = this.push('', { operation: 'input', uses })
    if (tangentUses) this.tangents.set(id, this.input(tangentUses))
    return id
  }

  apply(operation: Arithmetic, a: number, b: number): number {
    const key = `${a}${operation}${b}`
    return this.known.get(key) ?? this.folded(operators[operation], a, b) ?? this.push(key, { operation, a, b })
  }

  negate(a: number): number {
    return this.apply('-', this.zero, a)
  }

  call(primitive: Primitive, a: number, b = this.zero): number {
    const key = `${primitive.key ?? primitive.name}(${a},${b})`
    const known = this.known.get(key) ?? this.folded(primitive.range, a, b)
    if (known !== undefined) return known
    const id = this.push(key, { operation: 'call', a, b, primitive })
    this.nodes[id].slopes = ([0, 1] as const).map((by) =>
      this.nodes[by ? b : a].uses ? primitive.slope(this, id, a, b, by) : -1,
    )
    return id
  }

  /** The node of its change, to first order, as the inputs change by their tangents. */
  tangent(id: number): number {
    const tangent = this.tangents.get(id) ?? this.differentiate(id)
    this.tangents.set(id, tangent)
    return tangent
  }

  /** These nodes and all that their series need, each after its operands. */
  needs(roots: readonly number[]): number[] {
    const found = new Set(roots)
    for (const id of found) {
      const { a, b, slopes } = this.nodes[id]
      for (const other of [a, b, ...slopes]) if (other >= 0) found.add(other)
    }
    return [...found].sort((a, b) => a - b)
  }

  private differentiate(id: number): number {
    const { operation, a, b, slopes, origin } = this.nodes[id]
    if (operation === 'constant' || operation === 'input') return this.zero
    const [da, db] = [this.tangent(a), this.tangent(b)]
    if (da === this.zero && db === this.zero) return this.zero
    this.origin = origin
    const times = (factor: number, change: number): number =>
      change === this.zero ? change : this.apply('*', factor, change)
    const sum = (x: number, y: number): number => (x === this.zero ? y : y === this.zero ? x : this.apply('+', x, y))
    switch (operation) {
      case '+':
        return sum(da, db)
      case '-':
        return db === this.zero ? da : this.apply('-', da, db)
      case '*':
        return sum(times(b, da), times(a, db))
      case '/':
        return this.apply('/', db === this.zero ? da : this.apply('-', da, times(id, db)), b)
      case 'call':
        return sum(times(slopes[0], da), times(slopes[1], db))
    }
  }

  /** What has no value stays an operation, so that a failure can name it. */
  private folded(range: Primitive['range'], a: number, b: number): number | undefined {
    const [first, second] = [this.valueOf(a), this.valueOf(b)]
    const value = first && second && range(first, second)
    return value && isBounded(value) ? this.constant(isZero(value) ? zero : value) : undefined
  }

  private push(key: string, given: Partial<Node> & Pick<Node, 'operation'>): number {
    const { operation, a = -1, b = -1, value = zero, primitive } = given
    const uses = given.uses ?? (a < 0 ? 0 : this.nodes[a].uses | this.nodes[b].uses)
    this.known.set(key, this.nodes.length)
    return this.nodes.push({ operation, a, b, uses, value, primitive, slopes: [], origin: this.origin }) - 1
  }
}
