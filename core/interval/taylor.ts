import { add, convolve, divide, isZero, multiply, point, subtract, zero, type Interval } from './arithmetic'
import type { Node, Tape } from './tape'

function standsStill(series: readonly Interval[], k: number): boolean {
  for (let j = 1; j <= k; j++) if (!isZero(series[j])) return false
  return true
}

/**
 * The Taylor coefficients of a tape's nodes, order by order, from those of its inputs. A bounded coefficient k over a box
 * also proves that the derivative k − 1 is Lipschitz there, which is all that Taylor's theorem asks.
 */
export class Coefficients {
  /** By node, then order. */
  readonly of: Interval[][]
  private readonly nodes: readonly Node[]

  constructor(tape: Tape, highest: number) {
    this.nodes = tape.nodes
    this.of = tape.nodes.map(({ value }) => [value, ...new Array<Interval>(highest).fill(zero)])
  }

  /** The operands of these operations have their order k, and all nodes have the lower ones. */
  compute(ids: readonly number[], k: number): void {
    for (const id of ids) this.of[id][k] = this.coefficient(id, k)
  }

  private coefficient(id: number, k: number): Interval {
    const { of, nodes } = this
    const node = nodes[id]
    if (k && !node.uses) return zero
    const a = of[node.a]
    const b = of[node.b]
    switch (node.operation) {
      case '+':
        return add(a[k], b[k])
      case '-':
        return subtract(a[k], b[k])
      case '*':
        if (!k || !nodes[node.a].uses) return multiply(a[0], b[k])
        return nodes[node.b].uses ? convolve(a, b, k, 0, k) : multiply(a[k], b[0])
      case '/':
        return divide(k ? subtract(a[k], convolve(b, of[id], k, 1, k)) : a[0], b[0])
    }
    if (!k) return node.primitive?.range(a[0], b[0]) ?? node.value
    // From w′ = slope·u′. A function of what stands still does too, even where it has no slope.
    let sum = zero
    if (!standsStill(a, k)) sum = convolve(a, of[node.slopes[0]], k, 1, k, true)
    if (!standsStill(b, k)) sum = add(sum, convolve(b, of[node.slopes[1]], k, 1, k, true))
    return divide(sum, point(k))
  }
}
