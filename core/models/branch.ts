import type { BeamMesh } from '../common/mesh'
import { scalar, type Result } from '../common/result'
import { fromRows, matrix, row } from '../linalg'
import { Period, type PeriodicSignal } from '../solvers/harmonic/history'

/** What a response curve keeps, so that the motion at any of its points can be shown. */
export interface ResponseDetails {
  kind: 'response'
  /** The unit is the one to show it in. Its values are the result's `parameter`. */
  parameter: { name: string; unit: string }
  /** The index of each branch's first point. No line joins two branches. */
  starts: number[]
  /** The indices of the turning points. */
  folds: number[]
  /** The fundamental at each point, in rad/s. */
  frequencies: Float64Array
  /** Each component holds the Fourier series of all points, one after another. */
  signals: PeriodicSignal[]
  /** The series of the deflections, by point of the curve, point of the mesh, and component. */
  shape?: { mesh: BeamMesh; components: string[]; terms: number; data: Float32Array }
}

export const isResponseResult = (result: Result): result is Result & { details: ResponseDetails } =>
  result.details?.kind === 'response'

/** One point of a response curve, as a periodic study gives it. */
export function motionOnCurve({ values, details }: Result & { details: ResponseDetails }, point: number): Result {
  const { frequencies, signals, shape } = details
  const count = frequencies.length
  const atPoint = signals.map((signal) => ({
    ...signal,
    components: signal.components.map((all) => row(matrix(count, all.length / count, all), point)),
  }))
  const period = new Period(frequencies[point], Math.max(atPoint[0]?.components[0].length ?? 1, shape?.terms ?? 1) >> 1)
  const stable = values.stable.data[point]
  const result: Result = {
    converged: true,
    values: { ...period.values(atPoint), stable: scalar(stable) },
    fields: {},
    warnings: stable ? [] : ['This motion is unstable: the least disturbance leaves it.'],
  }
  if (!shape) return result
  const { mesh, components, terms } = shape
  const size = shape.data.length / count
  const series = matrix(size / terms, terms, Float64Array.from(shape.data.subarray(point * size, (point + 1) * size)))
  const { data } = fromRows(period.frames(Array.from({ length: series.rows }, (_, i) => row(series, i))))
  return { ...result, fields: { displacement: { mesh, components, unit: 'm', axis: 'phase', at: period.times, data } } }
}

/** The values of a response curve. Only a signal with a sign has a fundamental. */
export function responseNames(signals: Pick<PeriodicSignal, 'name' | 'isMagnitude'>[]): string[] {
  const of = ({ name, isMagnitude }: (typeof signals)[number]): string[] =>
    ['max', 'min', ...(isMagnitude ? [] : ['amplitude', 'phase'])].map((part) => `${name}.${part}`)
  return ['parameter', 'stable', 'folds', ...signals.flatMap(of)]
}
