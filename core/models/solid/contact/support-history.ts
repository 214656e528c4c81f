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
  const sources: number[] = []
  for (let node = 0; node < carrier.length; node++) {
    const kept = held.get(carrier[node])?.independent
    if (kept) sources.push(node, indices.get(kept[0]) ?? 0, indices.get(kept[1]) ?? list.length)
  }
  const nodes = new Int32Array(list.map(({ node }) => node))
  const along = new Float64Array(list.flatMap(({ direction }) => direction))
  const prescribed = new Float64Array(2 * carrier.length)
  return (time) => {
    for (const { first, valuesAt } of moving) values.set(valuesAt(time), first)
    prescribe(sources, values, directions, prescribed)
    return areMet(nodes, along, values, prescribed) ? prescribed : undefined
  }
}

/** `sources` lists each held node, and the indices of its two slots' values. */
function prescribe(
  sources: readonly number[],
  values: Float64Array,
  directions: Float64Array,
  into: Float64Array,
): void {
  for (let k = 0; k < sources.length; k += 3) {
    const at = 2 * sources[k]
    const first = values[sources[k + 1]]
    const second = values[sources[k + 2]]
    into[at] = first * directions[2 * at] + second * directions[2 * at + 2]
    into[at + 1] = first * directions[2 * at + 1] + second * directions[2 * at + 3]
  }
}

function areMet(nodes: Int32Array, along: Float64Array, values: Float64Array, displacement: Float64Array): boolean {
  const tolerance = agreement * maxAbs(values)
  for (let k = 0; k < nodes.length; k++) {
    const moved = along[2 * k] * displacement[2 * nodes[k]] + along[2 * k + 1] * displacement[2 * nodes[k] + 1]
    if (!(Math.abs(moved - values[k]) <= tolerance)) return false
  }
  return tolerance < Infinity
}
