import type { Monitor } from '../../common/monitor'
import { axpy, dot, fromRows, matrix, multiply, row, symmetricEigen, type Matrix } from '../../linalg'
import type { Vibration } from './vibration'

/** Shapes in which one plane's mass and stiffness are both diagonal: rigid-body modes, natural modes, then corrections. */
export interface Basis {
  /** One to a row. */
  shapes: Matrix
  mass: Float64Array
  stiffness: Float64Array
  /** The largest deflection in each shape. */
  weights: Float64Array
  /** How many are rigid-body modes, and how many are modes of any kind. */
  rigid: number
  modes: number
  /** The plane has no other modes. */
  complete: boolean
}

const gram = (a: Matrix, b: Matrix): Matrix => multiply(a, b, { transposeB: true })

/**
 * What the modes left out would add to the deflection under these loads. Their stiffness comes from the work of
 * the loads, never from K·x, which has no digits left on a fine mesh.
 */
function corrections(
  vibration: Vibration,
  modes: Float64Array[],
  loads: Float64Array[],
): { shapes: Float64Array[]; masses: number[] } {
  const momenta = modes.map((mode) => vibration.momentum(mode))
  const pairs = loads.flatMap((whole) => {
    const load = whole.slice()
    for (const unknown of vibration.plane.fixed) load[unknown] = 0
    const wholeWork = dot(load, vibration.flexibility.solve(load))
    for (let pass = 0; pass < 2; pass++) modes.forEach((mode, k) => axpy(-dot(mode, load), momenta[k], load))
    const shape = vibration.flexibility.solve(load)
    modes.forEach((mode, k) => axpy(-dot(momenta[k], shape), mode, shape))
    const work = dot(load, shape)
    return work > 1e-15 * wholeWork
      ? [[shape, load].map((vector) => vector.map((value) => value / Math.sqrt(work)))]
      : []
  })
  if (!pairs.length) return { shapes: [], masses: [] }
  const deflections = fromRows(pairs.map(([shape]) => shape))
  const energy = symmetricEigen(gram(deflections, fromRows(pairs.map(([, load]) => load))))
  const independent = [...energy.values].flatMap((value, k) =>
    value > 1e-7 ? [row(energy.vectors, k).map((weight) => weight / Math.sqrt(value))] : [],
  )
  const stiff = multiply(fromRows(independent), deflections)
  const inertia = symmetricEigen(gram(stiff, fromRows(independent.map((_, k) => vibration.momentum(row(stiff, k))))))
  const shapes = multiply(inertia.vectors, stiff)
  return {
    shapes: independent.map((_, k) => row(shapes, k)),
    masses: [...inertia.values].map((mass) => Math.max(mass, 0)),
  }
}

/** A rotation counts by how far it bows the elements beside it. */
function largestDeflection(shape: Float64Array, x: Float64Array): number {
  const bow = x[x.length - 1] / (4 * x.length)
  let largest = 0
  for (let i = 0; i < shape.length; i++) {
    const size = Math.abs(shape[i]) * (i & 1 && i < 2 * x.length ? bow : 1)
    if (size > largest) largest = size
  }
  return largest
}

/** The lowest modes, with the static flexibility of all others under `loads`. */
export function basisOf(vibration: Vibration, count: number, loads: () => Float64Array[], monitor?: Monitor): Basis {
  const { plane, shift } = vibration
  const rigid = vibration.rigidModes()
  const natural = vibration.modes(count, monitor)
  const modes = [...rigid, ...natural.shapes]
  const extra =
    modes.length < plane.size - plane.fixed.length ? corrections(vibration, modes, loads()) : { shapes: [], masses: [] }
  // Where the modes are complete, what is left has no mass but rounding.
  const masses = extra.masses.map((mass) => (natural.complete ? 0 : mass))
  const shapes = [...modes, ...extra.shapes]
  return {
    shapes: shapes.length ? fromRows(shapes) : matrix(0, plane.size),
    mass: Float64Array.of(...modes.map(() => 1), ...masses),
    stiffness: Float64Array.of(...rigid.map(() => 0), ...natural.squares, ...masses.map((mass) => 1 - shift * mass)),
    weights: Float64Array.from(shapes, (shape) => largestDeflection(shape, plane.x)),
    rigid: rigid.length,
    modes: modes.length,
    complete: natural.complete,
  }
}
