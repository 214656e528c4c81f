import { formatCount } from '../../common/numbers'
import { silent } from '../../common/monitor'
import { failed, indexed, type Field, type Result } from '../../common/result'
import { axpy, dot } from '../../linalg'
import { lowestModes } from '../../solvers/eigen'
import type { ModalSettings, SolveOptions } from '../model'
import { bond } from './contact/bonds'
import { arePaired, type Pair } from './contact/pairs'
import { freeModes } from './equations/balance'
import { internalForces } from './equations/forces'
import { expand, numberFreedoms, reduce, restrict } from './equations/freedoms'
import { unloaded } from './equations/loads'
import { mass } from './equations/matrices'
import { assemble, tooSlender, type StiffnessCache } from './equations/system'
import type { Description } from './layout'
import { toPlaneMesh } from './mesh/join'
import { stressesOf, type LoadedSolid } from './solution'
import { percent, touchWarnings } from './warnings'

/** A frequency that the mesh puts too high by more than this share gets a warning. */
const frequencyTolerance = 0.01

/** A mode whose eigenvalue rounding has moved by more than this share has a doubtful shape too. */
const mostRounding = 0.02

export const modalOutputs = ({ damped }: ModalSettings): string[] => ['frequency', ...(damped ? ['logDecrement'] : [])]

/** Of the loads, only these bear on the modes or their warnings: a point gets a node, and a tie restrains. */
export function modalInputs({ loads = [], ...rest }: Description): unknown {
  const bearing = loads.flatMap((load): unknown[] => {
    if ('at' in load) return [load.at]
    if ('spin' in load) return [load.spin]
    return 'tie' in load ? [load.on, load.tie] : []
  })
  return [rest, bearing]
}

export function solveModal(
  { solid, restraints, loading }: LoadedSolid,
  pairs: readonly Pair[],
  cache: StiffnessCache,
  { count, damped }: ModalSettings,
  { fields, monitor = silent }: SolveOptions,
): Result {
  const freedoms = numberFreedoms(solid.mesh, restraints)
  const apart = freeModes(solid, restraints, mass).flat()
  monitor.report({ stage: `Solving for ${formatCount(freedoms.size)} unknowns` })
  const { factor, matrix } = cache.factorise(solid, freedoms, apart)
  const inertia = assemble(solid, freedoms, mass, matrix.zeros())
  const motions = apart.map(({ motion }) => restrict(freedoms, motion))
  const momenta = apart.map(({ momentum }) => reduce(freedoms, momentum))
  const separate = (b: Float64Array, into: Float64Array): void => {
    motions.forEach((motion, k) => axpy(-dot(motion, b), momenta[k], b))
    factor.solve(b, into)
    motions.forEach((motion, k) => axpy(-dot(momenta[k], into), motion, into))
  }
  const { free, solve } = pairs.length
    ? bond(solid, pairs, { factor, matrix, freedoms, free: apart }, separate, monitor)
    : { free: apart, solve: separate }
  const known = free.map(({ motion }) => restrict(freedoms, motion))
  const multiplyMass = (x: Float64Array, into: Float64Array): void => void inertia.multiply(x, into)
  const modes = lowestModes({ size: freedoms.size, shift: 0, solve, multiplyMass, known }, count, monitor)
  if (!modes.converged) return failed('The search for modes did not converge. Look for a body that is barely held.')
  if (!modes.values.length) return failed('The supports leave no node free to vibrate. Refine the mesh.')

  // The Rayleigh quotient from the strains wins back the digits that the rounded stiffness costs a slender body.
  const squares = modes.vectors.map((vector) => {
    const shape = expand(freedoms, vector)
    return dot(shape, internalForces(solid, shape))
  })
  if (squares.some((square, mode) => Math.abs(square / modes.values[mode] - 1) > mostRounding))
    return failed(tooSlender)
  const found = modes.values.length
  const warnings = [
    ...restraints.warnings,
    ...touchWarnings({ solid, restraints, loading, arePaired: (a, b) => arePaired(pairs, a, b) }),
  ]
  if (found < count) warnings.push(`The mesh has only ${found} of the ${count} modes. Refine it.`)
  if (loading.spinSquared) warnings.push('These are the modes at rest: the stiffening by the spin is left out.')
  const shapeOf = (mode: number): Float64Array => normalised(expand(freedoms, modes.vectors[mode]))
  const errorOf = (mode: number): number =>
    stressesOf({ solid, restraints, loading: unloaded() }, shapeOf(mode)).estimate.overall ** 2 / 2
  // Bending suffers most from locking, and short waves from the size of the elements.
  for (const mode of new Set([0, found - 1])) {
    const error = errorOf(mode)
    if (error <= frequencyTolerance) continue
    warnings.push(`The mesh is coarse: frequency ${mode + 1} is too high by roughly ${percent(error)}. Refine it.`)
  }

  const frequency = indexed(
    squares.map((square) => Math.sqrt(square) / (2 * Math.PI)).sort((a, b) => a - b),
    'Hz',
  )
  const values = { frequency, ...(damped && { logDecrement: indexed(new Float64Array(found)) }) }
  if (!fields) return { converged: true, values, fields: {}, warnings }
  const data = new Float64Array(2 * solid.mesh.nodeCount * found)
  for (let mode = 0; mode < found; mode++) data.set(shapeOf(mode), 2 * solid.mesh.nodeCount * mode)
  const mesh = toPlaneMesh(solid.mesh, solid.plane, solid.thickness)
  const displacement: Field = { mesh, components: ['ux', 'uy'], unit: '', axis: 'index', at: frequency.at, data }
  return { converged: true, values, fields: { displacement }, warnings }
}

function normalised(shape: Float64Array): Float64Array {
  let largest = 0
  for (let k = 0; k < shape.length; k += 2) largest = Math.max(largest, shape[k] ** 2 + shape[k + 1] ** 2)
  return shape.map((value) => value / Math.sqrt(largest))
}
