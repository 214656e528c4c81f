import type { Direction, Formula } from '../../expr/formula'
import { isConstant, type Expr } from '../../expr/tree'
import { formulasIn, valueAt } from './laws'
import type { Setup } from './setup'

const relativeStep = 1e-5

export interface Variation {
  directions: readonly Direction[]
  /** Those of the geometry, the latent heat and the probes. */
  fixed: Formula[]
  until: number
  swing: number
  /** Of a wall's solver. */
  factors?: Float64Array
  /** The same model, with the same datum, this far along a direction. */
  shifted(direction: Direction, step: number): Setup
}

export const touches = ({ rates }: Direction, formula: Formula): boolean =>
  rates.some(([name]) => formula.dependsOn(name))

/** Where each parameter and coefficient that these trees name stands in a point. */
export function slotsIn(trees: readonly Expr[], slots = new Map<string, number>()): Map<string, number> {
  for (const tree of trees) {
    if (tree.type === 'parameter') slots.set(tree.name, tree.index)
    if ('operands' in tree) slotsIn(tree.operands, slots)
    if (tree.type !== 'curve') continue
    for (const list of [tree.curve.abscissae, tree.curve.ordinates]) if (Array.isArray(list)) slotsIn(list, slots)
  }
  return slots
}

/** A step that changes the formulas by a small share of their sizes, even where the parameter stands at 0. */
function stepFor({ balance }: Setup, direction: Direction, { fixed, until, swing }: Variation): number {
  const { laws, parameters, footing, network, conductivity } = balance
  const extent = network.x.reduce((most, x) => Math.max(most, Math.abs(x - network.x[0])), 0)
  const flux = (conductivity.values[0] * swing) / extent
  const floors = new Map<Formula | undefined, number>([
    ...laws.conditions.map(({ law, held }) => [law, held ? swing : flux] as const),
    ...laws.conditions.map(({ position }) => [position, extent / 10] as const),
    ...laws.matters.map(({ source }) => [source, flux / extent] as const),
    ...laws.matters.flatMap(({ initial, melting }) =>
      [initial, melting?.temperature].map((law) => [law, swing] as const),
    ),
  ])
  const largest = (law: Formula): number => {
    const samples = Array.from({ length: 33 }, (_, i) =>
      Math.abs(
        valueAt(law, parameters, footing.datum + swing * Math.sin(i), (until * i) / 32, network.x[0] + extent / 2),
      ),
    )
    return Math.max(0, ...samples.filter(Number.isFinite))
  }
  const touched = [
    ...formulasIn([laws.matters, laws.conditions.map(({ law, position }) => [law, position])]),
    ...fixed,
  ].filter((law) => touches(direction, law))
  const isAffine = touched.every((law) => isConstant(law.along(direction).along(direction).tree, 0))
  if (!isAffine && direction.size) return relativeStep * direction.size
  const reaches = touched.map((law) => Math.max(largest(law), floors.get(law) ?? 0) / largest(law.along(direction)))
  const reach = Math.min(...reaches.filter((each) => each > 0))
  return relativeStep * (reach < Infinity ? reach : direction.size || 1)
}

/** The model a little to either side of a parameter's value. Each method writes its central difference into a column. */
export class Twins {
  /** That of the parameter, or else one that suits the formulas. */
  readonly size: number
  private readonly step: number
  private readonly sides: Setup[]
  private readonly vectors: Float64Array[]
  private readonly readings: Float64Array[]
  private readonly columns: number

  constructor(
    setup: Setup,
    variation: Variation,
    private readonly column: number,
  ) {
    const direction = variation.directions[column]
    this.columns = variation.directions.length
    this.step = stepFor(setup, direction, variation)
    this.size = Math.max(direction.size, this.step / relativeStep / 100)
    this.sides = [this.step, -this.step].map((step) => variation.shifted(direction, step))
    this.vectors = this.sides.map(({ initial }) => new Float64Array(initial.length))
    this.readings = this.sides.map(({ gauges }) => new Float64Array(gauges.list.length))
  }

  start(into: Float64Array): void {
    this.difference(
      this.sides.map(({ initial }) => initial),
      into,
    )
  }

  force(time: number, y: Float64Array, into: Float64Array): void {
    for (let side = 0; side < 2; side++) this.sides[side].balance.rate(time, y, this.vectors[side])
    this.difference(this.vectors, into)
  }

  read(time: number, y: Float64Array, s: Float64Array, into: Float64Array): void {
    const { column, columns } = this
    const [moved] = this.vectors
    for (let side = 0; side < 2; side++) {
      const step = side ? -this.step : this.step
      for (let i = 0; i < y.length; i++) moved[i] = y[i] + step * s[i * columns + column]
      this.sides[side].gauges.read(time, moved, this.readings[side])
    }
    this.difference(this.readings, into)
  }

  private difference([above, below]: Float64Array[], into: Float64Array): void {
    const { column, columns, step } = this
    for (let i = 0; i < above.length; i++) into[i * columns + column] = (above[i] - below[i]) / (2 * step)
  }
}
