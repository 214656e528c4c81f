import { SolveError } from '../../../common/problems'
import { axpy, dot, maxAbs } from '../../../linalg'
import type { Solid } from '../material'
import type { FreeMode } from './balance'
import { internalForces } from './forces'
import { expand, reduce, type Freedoms } from './freedoms'
import { tooSlender, type Factorised } from './system'

/** The share of the displacement that rounding may leave in doubt. */
const tolerance = 1e-7
const mostCorrections = 60

/**
 * The displacement under nodal forces that are in balance in the `free` modes, with none of those modes in it. In a
 * slender body the rounding of the stiffness costs digits, which corrections win back.
 */
export function equilibrate(
  solid: Solid,
  freedoms: Freedoms,
  { factor, matrix }: Factorised,
  free: readonly FreeMode[],
  forces: Float64Array,
): Float64Array {
  const displacement = freedoms.prescribed.slice()
  let last = Infinity
  for (let pass = 0; pass <= mostCorrections; pass++) {
    const residual = internalForces(solid, displacement, pass ? undefined : freedoms.nearHeld)
    for (let k = 0; k < residual.length; k++) residual[k] = forces[k] - residual[k]
    for (const { motion, momentum } of free) axpy(-dot(motion, residual), momentum, residual)
    const load = reduce(freedoms, residual)
    const values = factor.solve(load)
    const step = expand(freedoms, values)
    axpy(1, step, displacement)
    for (const { motion, momentum } of free) axpy(-dot(momentum, displacement), motion, displacement)
    if (!pass && roundingEnergy(matrix.diagonal(), values) <= tolerance * dot(load, values)) return displacement
    const size = maxAbs(step)
    if (!(size > tolerance * maxAbs(displacement))) return displacement
    if (size >= last) break
    last = size
  }
  throw new SolveError(tooSlender)
}

/** About the most that rounding the stiffness can add to uᵀ·K·u. */
function roundingEnergy(diagonal: Float64Array, values: Float64Array): number {
  let sum = 0
  for (let i = 0; i < values.length; i++) sum += diagonal[i] * values[i] ** 2
  return 10 * Number.EPSILON * sum
}
