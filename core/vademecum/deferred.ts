// Fields that are evaluated only as far as they are read. A picture shows one stress of eight, and a path a few nodes.
import type { Field } from '../common/result'
import { evaluateArray, weightsAt } from './form'
import type { ReducedArray } from './types'

/** A reduced array at one point. */
export interface Deferral {
  reduced: ReducedArray
  point: ArrayLike<number>
  branch: number
  /** The array to write these values over, if there is one. */
  bufferFor(reduced: ReducedArray): Float64Array | undefined
}

const deferrals = new WeakMap<Field, Deferral>()
/** The component that was last read of each array. Its entries lie together, so a pass reads no others. */
const gathered = new WeakMap<ReducedArray, { component: number; part: ReducedArray }>()

function gather(reduced: ReducedArray, component: number, count: number): ReducedArray {
  const known = gathered.get(reduced)
  if (known?.component === component) return known.part
  const pick = (values: Float64Array): Float64Array => {
    const part = new Float64Array(values.length / count)
    for (let i = 0; i < part.length; i++) part[i] = values[i * count + component]
    return part
  }
  const part = { ...reduced, mean: pick(reduced.mean), modes: pick(reduced.modes) }
  gathered.set(reduced, { component, part })
  return part
}

function withData(layout: Omit<Field, 'data'>, deferral: Deferral, source: () => ReducedArray): Field {
  let data: Float64Array | undefined
  return {
    ...layout,
    get data() {
      return (data ??= evaluateArray(source(), deferral.point, deferral.bufferFor(source()), deferral.branch))
    },
  }
}

export function deferredField(layout: Omit<Field, 'data'>, deferral: Deferral): Field {
  const field = withData(layout, deferral, () => deferral.reduced)
  deferrals.set(field, deferral)
  return field
}

/** One component of a deferred field, as a field that leaves the others unevaluated. Nothing for any other field. */
export function deferredComponent(field: Field, component: number): Field | undefined {
  const deferral = deferrals.get(field)
  if (!deferral) return undefined
  const { mesh, components, unit, axis, at, perElement } = field
  const layout = { mesh, components: [components[component]], unit, axis, at, perElement }
  return withData(layout, deferral, () => gather(deferral.reduced, component, components.length))
}

/** Reads single entries of any field's `data`. */
export function entryReader(field: Field): (entry: number) => number {
  const deferral = deferrals.get(field)
  if (!deferral) return (entry) => field.data[entry]
  const { mean, modes } = deferral.reduced
  const { starts, weights } = weightsAt(deferral.reduced, deferral.point, deferral.branch)
  return (entry) => {
    let sum = mean[entry]
    for (let k = 0; k < starts.length; k++) sum += weights[k] * modes[starts[k] + entry]
    return sum
  }
}
