import type { Mesh } from './mesh'

/**
 * What an array runs along. `phase` covers one period, with both of its ends, and its `at` holds times.
 * `index` counts modes from 1, and `run` counts a sweep's runs from 1. `none` has a single entry.
 */
export type Axis = 'none' | 'time' | 'phase' | 'index' | 'run'

export interface Series {
  axis: Axis
  at: Float64Array
  data: Float64Array
  /** The SI unit, such as `m`, `Pa` or `Hz`; empty for a plain number. */
  unit: string
  /** Present where each entry is itself an array, as in a sweep of frequencies: all extents, outermost first. */
  shape?: number[]
}

export interface Field {
  mesh: Mesh
  /** Such as `['u', 'v']`. */
  components: string[]
  /** Empty for mode shapes, whose largest deflection is 1. */
  unit: string
  axis: Axis
  at: Float64Array
  /** By frame, then point, then component. */
  data: Float64Array
  /** Of complex modes, which move as data·cos ωt − imaginary·sin ωt. */
  imaginary?: Float64Array
  /** Set where there is one value for each element, not for each node. */
  perElement?: boolean
}

/** Plain data throughout, so that it crosses processes and is stored as it is. */
export interface Result {
  converged: boolean
  /** A history `tip` stands beside `times`, `tip.max`, `tip.min` and `tip.final`. */
  values: Record<string, Series>
  /** Empty unless asked for. The shape is named `displacement`. */
  fields: Record<string, Field>
  warnings: string[]
  /** The values' derivatives along the directions that were asked for: by entry, then direction. */
  jacobian?: Record<string, Float64Array>
  /** The unknowns at the end of a transient that was asked to `carry`. */
  state?: Float64Array
  /** Why it did not converge. */
  failure?: string
  /** What only this kind of study gives, such as a sweep's table of runs. */
  details?: { kind: string }
}

export function scalar(value: number, unit = ''): Series {
  return { axis: 'none', at: new Float64Array(1), data: Float64Array.of(value), unit }
}

export function indexed(data: ArrayLike<number>, unit = ''): Series {
  return { axis: 'index', at: Float64Array.from(data, (_, i) => i + 1), data: Float64Array.from(data), unit }
}

/** The values that a study with a history gives for these probes. */
export function historyNames(probes: readonly string[]): string[] {
  return ['times', ...probes.flatMap((name) => [name, `${name}.max`, `${name}.min`, `${name}.final`])]
}

export function failed(failure: string, warnings: string[] = []): Result {
  return { converged: false, values: {}, fields: {}, warnings, failure }
}

/** A view of one frame's values, by point and then component. */
export function frameOf(field: Field, frame: number, data: Float64Array = field.data): Float64Array {
  const size = data.length / field.at.length
  return data.subarray(frame * size, (frame + 1) * size)
}
