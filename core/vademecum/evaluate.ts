import { refuse } from '../common/problems'
import type { Field, Result, Series } from '../common/result'
import { branchAt, flagsAt, regionWarnings, siteAt } from './atlas'
import { deferredField, type Deferral } from './deferred'
import { extremeOf } from './extreme'
import { evaluateArray, evaluateEntry } from './form'
import { withGeometry } from './geometry'
import { ascendingOrder, rearrange } from './order'
import type { ReducedArray, Vademecum, VademecumParameter } from './types'

/** Holds the arrays of one result, so that the next writes over them. Start with `new Map()`. */
export type Buffers = Map<ReducedArray, Float64Array>

export interface EvaluateOptions {
  /** Also give the fields. A mesh whose geometry does not vary is the same object in every result. */
  fields?: boolean
  reuse?: Buffers
}

/** A range's end that went through a change of units may be off by a few roundings. */
const rounding = 8 * Number.EPSILON

function beyond({ range }: VademecumParameter, value: number): boolean {
  const slack = rounding * Math.max(Math.abs(range[0]), Math.abs(range[1]))
  return !(value >= range[0] - slack && value <= range[1] + slack)
}

/** Whether the answer at this point is extrapolated. The ends of the ranges are inside. */
export function outside({ parameters }: Vademecum, point: ArrayLike<number>): boolean {
  for (let i = 0; i < parameters.length; i++) if (beyond(parameters[i], point[i])) return true
  return false
}

/** The case's own point, brought within the ranges. */
export function nominalPoint({ parameters }: Vademecum): Float64Array {
  return Float64Array.from(parameters, ({ value, range }) => Math.min(Math.max(value, range[0]), range[1]))
}

/** A function for one output, or for one entry of an array. It allocates nothing, unless it must evaluate a whole array. */
export function scalarEvaluator(vademecum: Vademecum, name: string, entry = 0): (point: ArrayLike<number>) => number {
  const { data, verdicts, followed, readOff } = vademecum.outputs.find((output) => output.name === name) ?? {}
  if (!data) refuse([], `The vademecum has no "${name}". It has ${vademecum.outputs.map((o) => o.name).join(', ')}.`)
  if (!(entry in data.mean)) refuse([], `"${name}" has entries 0 to ${data.mean.length - 1}, and none at ${entry}.`)
  const history = vademecum.outputs.find((output) => output.name === readOff?.history)?.data
  if (readOff && history) {
    const entries = new Float64Array(history.mean.length)
    return (point) => extremeOf(evaluateArray(history, point, entries, branchAt(vademecum, point)), readOff)
  }
  const read = (point: ArrayLike<number>, at: number): number =>
    verdicts
      ? verdicts[siteAt(vademecum, point) * data.mean.length + at]
      : evaluateEntry(data, at, point, branchAt(vademecum, point))
  if (followed) return (point) => read(point, modeOrder(vademecum, point)[entry])
  return (point) => read(point, entry)
}

/** The stored modes from the lowest frequency up; none unless they were followed by their shapes. */
function modeOrder(vademecum: Vademecum, point: ArrayLike<number>): number[] {
  const frequency = vademecum.outputs.find(({ name, followed }) => followed && name === 'frequency')
  return frequency ? ascendingOrder(evaluateArray(frequency.data, point, undefined, branchAt(vademecum, point))) : []
}

/** What the source study would give at this point. Each parameter outside its range, and each region, gets a warning. */
export function evaluate(vademecum: Vademecum, point: ArrayLike<number>, options: EvaluateOptions = {}): Result {
  return answer(vademecum, point, options)
}

/** `evaluate` with fields whose data are worked out when first read. `point` must not change until then. */
export function evaluateDeferred(
  vademecum: Vademecum,
  point: ArrayLike<number>,
  reuse: Buffers,
  bufferFor: Deferral['bufferFor'],
): Result {
  return answer(vademecum, point, { fields: true, reuse }, bufferFor)
}

function answer(
  vademecum: Vademecum,
  point: ArrayLike<number>,
  options: EvaluateOptions,
  bufferFor?: Deferral['bufferFor'],
): Result {
  const { parameters, outputs, error, tolerance = Infinity } = vademecum
  if (point.length !== parameters.length)
    refuse([], `A point needs one value for each of ${parameters.map(({ name }) => name).join(', ')}.`)
  const branch = branchAt(vademecum, point)
  const order = modeOrder(vademecum, point)
  const array = (reduced: ReducedArray, followed?: boolean): Float64Array => {
    const values = evaluateArray(reduced, point, options.reuse?.get(reduced), branch)
    options.reuse?.set(reduced, values)
    return followed ? rearrange(values, order) : values
  }
  const verdict = (all: Float64Array, { length }: Float64Array, followed?: boolean): Float64Array => {
    const site = siteAt(vademecum, point)
    return rearrange(all.slice(site * length, (site + 1) * length), followed ? order : [])
  }
  const values = outputs.map(({ name, axis, unit, shape, at, data, verdicts, followed }): [string, Series] => [
    name,
    {
      axis,
      at: array(at),
      data: verdicts ? verdict(verdicts, data.mean, followed) : array(data, followed),
      unit,
      ...(shape && { shape }),
    },
  ])
  const named = Object.fromEntries(values)
  for (const { name, readOff } of outputs)
    if (readOff) named[name].data[0] = extremeOf(named[readOff.history].data, readOff)
  return {
    converged: error <= tolerance,
    values: named,
    fields: options.fields ? evaluateFields(vademecum, array, bufferFor && { point, branch, bufferFor }) : {},
    warnings: parameters
      .filter((parameter, i) => beyond(parameter, point[i]))
      .map(({ name }) => `${name} is outside the vademecum's range, so the values are extrapolated.`)
      .concat(flagsAt(vademecum, point).map((kind) => regionWarnings[kind])),
    ...(outside(vademecum, point) && { details: { kind: 'extrapolated' } }),
    ...(error > tolerance && { failure: 'The vademecum did not reach its tolerance.' }),
  }
}

function evaluateFields(
  vademecum: Vademecum,
  array: (reduced: ReducedArray, followed?: boolean) => Float64Array,
  deferral?: Omit<Deferral, 'reduced'>,
): Record<string, Field> {
  const meshes = vademecum.meshes.map(({ reference, geometry }) =>
    geometry.forms.length ? withGeometry(reference, array(geometry)) : reference,
  )
  return Object.fromEntries(
    vademecum.fields.map(({ name, mesh, at, data, imaginary, followed, error: _error, ...rest }) => {
      const layout = { ...rest, mesh: meshes[mesh], at: array(at) }
      if (deferral && !followed && !imaginary) return [name, deferredField(layout, { ...deferral, reduced: data })]
      return [
        name,
        { ...layout, data: array(data, followed), ...(imaginary && { imaginary: array(imaginary, followed) }) },
      ]
    }),
  )
}
