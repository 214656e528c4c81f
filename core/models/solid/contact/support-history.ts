import type { Formula } from '../../../expr/formula'
import { maxAbs } from '../../../linalg'
import type { Freedoms } from '../equations/freedoms'
import type { Restraint } from '../equations/restraints'
import { overTime } from '../equations/spatial'
import { pointOf } from '../elements'
import type { SolidMesh } from '../mesh/join'

/** Restraints that differ by more than this share of the largest may be in conflict. */
const agreement = 1e-7

/**
 * The prescribed displacements at any time, always in the same array. The restraints and their `freedoms` are those
 * of any one time. It gives nothing where the supports may be at fault.
 */
export function prescribedOverTime(
  { coordinates, carrier }: SolidMesh,
  restraints: readonly Restraint[],
  { held, directions }: Freedoms,
  parameters: Float64Array,
): (time: number) => Float64Array | undefined {
  const groups = new Map<Formula | undefined, Restraint[]>()
  for (const restraint of restraints)
    if (!groups.get(restraint.formula)?.push(restraint)) groups.set(restraint.formula, [restraint])
  const list = [...groups.values()].flat()
  const indices = new Map(list.map((restraint, k) => [restraint, k]))
  const moving = [...groups].flatMap(([formula, own]) => {
    if (!formula?.dependsOn('t')) return []
    const places = own.map(({ node }) => pointOf(coordinates, node))
    return [{ first: indices.get(own[0]), valuesAt: overTime(formula, places, parameters) }]
  })
  // A slot that nothing holds reads the zero at the end.
  const values = new Float64Array([...list.map(({ value }) => value), 0])
  const sources: { node: number; first: number; second: number }[] = []
  carrier.forEach((from, node) => {
    const kept = held.get(from)?.independent
    if (kept) sources.push({ node, first: indices.get(kept[0]) ?? 0, second: indices.get(kept[1]) ?? list.length })
  })
  const prescribed = new Float64Array(2 * carrier.length)
  return (time) => {
    for (const { first, valuesAt } of moving) values.set(valuesAt(time), first)
    for (const { node, first, second } of sources) {
      prescribed[2 * node] = values[first] * directions[4 * node] + values[second] * directions[4 * node + 2]
      prescribed[2 * node + 1] = values[first] * directions[4 * node + 1] + values[second] * directions[4 * node + 3]
    }
    const tolerance = agreement * maxAbs(values)
    for (let k = 0; k < list.length; k++) {
      const { node, direction } = list[k]
      const miss = direction[0] * prescribed[2 * node] + direction[1] * prescribed[2 * node + 1] - values[k]
      if (!(Math.abs(miss) <= tolerance && tolerance < Infinity)) return undefined
    }
    return prescribed
  }
}
