import { ProblemList } from '../../../common/problems'
import { createFormula } from '../../../expr/compile'
import type { Compiled, Formula } from '../../../expr/formula'
import { constant } from '../../../expr/tree'
import type { Point } from '../../../geometry'
import { allFinite } from '../../../linalg/vector'
import { appliedForces } from '../equations/forces'
import { resolveLoads } from '../equations/loads'
import { overTime, sidePoints } from '../equations/spatial'
import type { Solid } from '../material'
import { findSides } from '../mesh/places'
import type { SolidLoad } from '../schema'
import { addGauge, gaugeOf, type Gauge } from './gauge'

type Load = Compiled<SolidLoad>

/** Adds one formula's nodal forces. False if it may be at fault. */
type Part = (time: number, forces: Float64Array) => boolean

const fixed = ({ path }: Formula, value: number): Formula =>
  createFormula(constant(value), value, { quantity: 'any' }, path)

/** A load that keeps its shape, which is that of `unit`. */
function scaledPart(solid: Solid, unit: Load, formula: Formula, parameters: Float64Array, power = 1): Part {
  const [amountAt, variables] = [formula.bind(parameters), new Float64Array(1)]
  let shape: Gauge | undefined
  return (time, forces) => {
    variables[0] = time
    const amount = amountAt(variables) ** power
    if (amount === 0) return true
    shape ??= gaugeOf(appliedForces(solid, resolveLoads(solid, [unit], { parameters, time })))
    addGauge(shape, amount, forces)
    return Number.isFinite(amount)
  }
}

/** A traction along an axis, or without one a pressure. */
function edgePart(solid: Solid, on: string, formula: Formula, parameters: Float64Array, axis?: number): Part {
  const [sources, entries, weights]: number[][] = [[], [], []]
  const places: Point[] = []
  for (const side of findSides(solid.mesh, on, formula.path))
    for (const { at, normal, area, shape } of sidePoints(solid, side)) {
      for (let own = 0; own < 2; own++) {
        const share = axis === undefined ? -normal[own] : Number(own === axis)
        for (let a = 0; share && a < shape.length; a++) {
          sources.push(places.length)
          entries.push(2 * side.nodes[a] + own)
          weights.push(share * area * shape[a])
        }
      }
      places.push(at)
    }
  const valuesAt = overTime(formula, places, parameters)
  const spread = {
    sources: new Int32Array(sources),
    entries: new Int32Array(entries),
    weights: new Float64Array(weights),
  }
  return (time, forces) => addSpread(spread, valuesAt(time), forces)
}

/** Each term of the gauge is multiplied by the value of its source. False if one is not finite. */
function addSpread(spread: Gauge & { sources: Int32Array }, values: Float64Array, forces: Float64Array): boolean {
  const { sources, entries, weights } = spread
  for (let k = 0; k < entries.length; k++) forces[entries[k]] += weights[k] * values[sources[k]]
  return allFinite(values)
}

function partsOf(solid: Solid, load: Load, parameters: Float64Array): Part[] {
  const byAxis = (pair: readonly Formula[], unit: (own: [Formula, Formula]) => Load): Part[] =>
    pair.map((formula, axis) =>
      scaledPart(solid, unit([fixed(formula, 1 - axis), fixed(formula, axis)]), formula, parameters),
    )
  if ('pressure' in load) return [edgePart(solid, load.on, load.pressure, parameters)]
  if ('traction' in load) return load.traction.map((own, axis) => edgePart(solid, load.on, own, parameters, axis))
  if ('force' in load) return byAxis(load.force, (force) => ({ ...load, force }))
  if ('gravity' in load) return byAxis(load.gravity, (gravity) => ({ gravity }))
  return 'spin' in load ? [scaledPart(solid, { spin: fixed(load.spin, 1) }, load.spin, parameters, 2)] : []
}

/** `appliedForces` at any time, always in the same array. It gives nothing where the loads may be at fault. */
export function appliedOverTime(
  solid: Solid,
  loads: readonly Load[],
  parameters: Float64Array,
): (time: number) => Float64Array | undefined {
  const parts = loads.flatMap((load) => partsOf(solid, load, parameters))
  const forces = new Float64Array(2 * solid.mesh.nodeCount)
  return (time) => {
    forces.fill(0)
    return new ProblemList().attempt(() => parts.every((part) => part(time, forces))) ? forces : undefined
  }
}
