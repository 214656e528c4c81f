import type { Field, Result } from '../common/result'
import type { Vademecum } from '../vademecum'
import { rearrange } from '../vademecum/order'
import { overlapOf } from './align'
import type { Source } from './samples'

/** The first solves show which modes keep their shapes across the ranges. */
const pilots = 24
/** A mode is the reference's above this likeness, and mixed with another past this much more than at the reference. */
const likeness = { same: 0.6, mixed: 0.15 }

/** The modal assurance criterion of each of the reference's modes with each of these. */
function assurances(reference: Field, shapes: Field): number[][] {
  const size = (a: Field, i: number, b: Field, j: number): number => Math.hypot(...overlapOf(a, i, b, j))
  const [theirs, own] = [reference, shapes].map((field) => Array.from(field.at, (_, k) => size(field, k, field, k)))
  return theirs.map((one, i) => own.map((other, j) => size(reference, i, shapes, j) ** 2 / (one * other)))
}

const shapesOf = ({ converged, fields }: Result): Field | undefined =>
  converged && fields.displacement?.axis === 'index' ? fields.displacement : undefined

/**
 * Puts the modes of each solve in the order of the first solve's, so that those which cross stay smooth. Modes that
 * veer, and so trade their shapes by degrees, are smooth in the order of their frequencies, and stay in it.
 */
export class ModeFollower {
  private reference?: Field
  private distinct: number[] = []
  private hasCrossed = false

  /** `solveWithShapes` must give the fields, which are passed on only if `keepsFields`. */
  constructor(
    private readonly solveWithShapes: Source['solve'],
    private readonly keepsFields: boolean,
  ) {}

  async *solve(points: Float64Array[]): AsyncIterable<[number, Result]> {
    const first: Result[] = []
    if (!this.reference) {
      for await (const [i, result] of this.solveWithShapes(points.slice(0, pilots))) first[i] = result
      this.learn(first.flatMap((result) => shapesOf(result) ?? []))
    }
    for (const [i, result] of first.entries()) yield [i, this.followed(result)]
    for await (const [i, result] of this.solveWithShapes(points.slice(first.length)))
      yield [first.length + i, this.followed(result)]
  }

  /** Marks what the evaluator must put back in the order of the frequencies. */
  marked(vademecum: Vademecum): Vademecum {
    const mark = <Item extends { axis: string }>(item: Item): Item =>
      item.axis === 'index' ? { ...item, followed: true } : item
    if (!this.hasCrossed) return vademecum
    return { ...vademecum, outputs: vademecum.outputs.map(mark), fields: vademecum.fields.map(mark) }
  }

  private compare(shapes?: Field): number[][] | undefined {
    const { reference } = this
    if (!reference || shapes?.data.length !== reference.data.length) return undefined
    return shapes.at.length === reference.at.length ? assurances(reference, shapes) : undefined
  }

  private learn(all: Field[]): void {
    this.reference = all.at(0)
    const tables = all.map((shapes) => this.compare(shapes))
    if (!tables.length || !tables.every((table) => table !== undefined)) return
    const second = (values: number[]): number => values.toSorted((a, b) => b - a)[1] ?? 0
    this.distinct = [...tables[0].keys()].filter((mode) =>
      tables.every(
        ({ [mode]: values }) =>
          Math.max(...values) > likeness.same && second(values) < second(tables[0][mode]) + likeness.mixed,
      ),
    )
  }

  private orderOf(result: Result): number[] {
    const table = this.compare(shapesOf(result)) ?? []
    const order = table.map(() => -1)
    for (const mode of table.length ? this.distinct : []) {
      const best = table[mode].indexOf(Math.max(...table[mode]))
      if (!order.includes(best)) order[mode] = best
    }
    const rest = [...order.keys()].filter((mode) => !order.includes(mode))
    return order.map((mode) => (mode < 0 ? (rest.shift() ?? mode) : mode))
  }

  private followed(result: Result): Result {
    const order = this.orderOf(result)
    const fields = this.keepsFields ? result.fields : {}
    if (order.every((mode, k) => mode === k)) return { ...result, fields }
    this.hasCrossed = true
    const moved = (values: Float64Array): Float64Array => rearrange(values.slice(), order)
    const all = <Item extends Pick<Field, 'axis' | 'data' | 'imaginary'>>(
      items: Record<string, Item>,
    ): Record<string, Item> =>
      Object.fromEntries(
        Object.entries(items).map(([name, item]) => [
          name,
          item.axis === 'index'
            ? { ...item, data: moved(item.data), ...(item.imaginary && { imaginary: moved(item.imaginary) }) }
            : item,
        ]),
      )
    return { ...result, values: all(result.values), fields: all(fields) }
  }
}
