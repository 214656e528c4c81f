import { SolveError } from '../common/problems'
import type { Curve, Expr } from '../expr/tree'
import { point, type Interval } from './arithmetic'
import { encloseLiteral } from './literals'
import { unitBox, type Box } from './matrix'
import { polyline, spline } from './piecewise'
import { binary, piecewise, raise, squared, step, unary } from './primitives'
import type { Primitive, Tape } from './tape'

type Leaf = Extract<Expr, { name: string }>

/** Writes formula trees on a tape, with each literal at its exact value. */
export class Recorder {
  private readonly known = new Map<Expr, number>()
  private readonly curves = new Map<Curve, (order: number, x: number) => number>()
  private shapes = 0

  constructor(
    private readonly tape: Tape,
    private readonly leaf: (leaf: Leaf) => number,
  ) {}

  record(tree: Expr): number {
    const id = this.known.get(tree) ?? this.write(tree)
    this.known.set(tree, id)
    return id
  }

  private write(tree: Expr): number {
    const { tape } = this
    // Only derivatives make constants that were not written, and those are exact.
    if (tree.type === 'constant') return tape.constant(tree.written ? encloseLiteral(tree.written) : point(tree.value))
    if (!('operands' in tree)) return this.leaf(tree)
    const [a, b, c] = tree.operands.map((operand) => this.record(operand))
    if (tree.type === 'unary') return tree.operation === 'negate' ? tape.negate(a) : tape.call(unary[tree.operation], a)
    if (tree.type === 'select') {
      const share = tape.call(step('a switch'), a)
      return tape.apply('+', tape.apply('*', share, b), tape.apply('*', tape.apply('-', tape.one, share), c))
    }
    if (tree.type === 'curve') {
      const curve = this.curves.get(tree.curve) ?? this.curveOf(tree.curve)
      this.curves.set(tree.curve, curve)
      return curve(tree.order, a)
    }
    const { operation } = tree
    if (operation === '^') return raise(tape, a, b)
    if (operation === 'atan2' || operation === 'min' || operation === 'max') return tape.call(binary[operation], a, b)
    return operation === '*' && a === b ? squared(tape, a) : tape.apply(operation, a, b)
  }

  private axis(curve: Curve, which: 'abscissae' | 'ordinates'): number[] {
    const list = curve[which]
    if (Array.isArray(list)) return list.map((entry) => this.record(entry))
    const { values = list, unit = '' } = curve.columns?.[which] ?? {}
    return Array.from(values, (value) => this.tape.constant(encloseLiteral(`${value} ${unit}`)))
  }

  /** A curve is linear in its ordinates, so each that varies multiplies a fixed shape of its own. */
  private curveOf(curve: Curve): (order: number, x: number) => number {
    const { tape } = this
    const xs = this.axis(curve, 'abscissae').map((id) => tape.valueOf(id))
    if (!xs.every((x): x is Interval => x !== undefined))
      throw new SolveError(
        `${tape.origin} calls a function whose x values depend on a ranged parameter. Shift its argument instead.`,
      )
    const shapeOf = (ys: Box): ((order: number) => Primitive) => {
      const [shape, key] = [(curve.shape === 'linear' ? polyline : spline)(xs, ys), `curve ${this.shapes++}`]
      return (order) => piecewise('a function', key, shape, order)
    }
    const ys = this.axis(curve, 'ordinates')
    const fixed = shapeOf(ys.map((id) => tape.valueOf(id) ?? point(0)))
    const moving = ys.flatMap((id, i) => (tape.valueOf(id) ? [] : [{ id, shape: shapeOf(unitBox(ys.length, i)) }]))
    return (order, x) =>
      moving.reduce(
        (sum, { id, shape }) => tape.apply('+', sum, tape.apply('*', id, tape.call(shape(order), x))),
        tape.call(fixed(order), x),
      )
  }
}
