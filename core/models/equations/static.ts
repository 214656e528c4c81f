import { scalar, type Result } from '../../common/result'
import type { Direction } from '../../expr/formula'
import { solveEachColumn } from '../../solvers/time/problem'
import { Tangent } from './bound'
import { Start } from './start'
import type { System } from './system'

/** By reading, then direction. */
function slopesOf(
  system: System,
  parameters: Float64Array,
  start: Start,
  point: Float64Array,
  wrt: readonly Direction[],
): Float64Array {
  const { constraints, outputs, readings } = system
  const [ofConstraints, ofOutputs] = [constraints, outputs].map((list) =>
    new Tangent(list, system.slopesOf(list), parameters, wrt).moveTo(point),
  )
  const slopes = new Float64Array(readings.length * wrt.length)
  const size = constraints.length * wrt.length
  if (size) {
    const block = ofConstraints.apply(slopes, new Float64Array(size))
    solveEachColumn(block, wrt.length, start.factors.solve)
    slopes.set(block)
  }
  ofOutputs.apply(slopes, slopes.subarray(size))
  return slopes
}

/** A model without states: its algebraic variables and outputs at t = 0. */
export function solveStatic(system: System, parameters: Float64Array, wrt: readonly Direction[] = []): Result {
  const start = new Start(system, parameters)
  const point = start.point()
  const numbers = [...point.subarray(1), ...system.outputs.map((output) => output.bind(parameters)(point))]
  const values = Object.fromEntries(system.readings.map(({ name, unit }, r) => [name, scalar(numbers[r], unit)]))
  const result: Result = { converged: true, values, fields: {}, warnings: [] }
  if (!wrt.length) return result
  const slopes = slopesOf(system, parameters, start, point, wrt)
  const rows = system.readings.map(({ name }, r) => [name, slopes.slice(r * wrt.length, (r + 1) * wrt.length)])
  return { ...result, jacobian: Object.fromEntries(rows) }
}
