import type { StoredResult } from '../../core/case'
import type { Result, Series } from '../../core/common/result'
import { inSI } from '../../core/expr/units'
import { isSweepResult } from '../../core/vademecum'

type Nested = number | Nested[]

export interface ValueColumn {
  name: string
  unit: string
  values: Float64Array
}

export function nested({ axis, data, shape }: Series): Nested {
  return axis === 'none' && !shape ? data[0] : nest(data, shape ?? [data.length])
}

function nest(data: Float64Array, [count, ...inner]: number[]): Nested {
  if (!inner.length) return Array.from(data)
  const size = data.length / count
  return Array.from({ length: count }, (_, i) => nest(data.subarray(i * size, (i + 1) * size), inner))
}

/** A design chooses its own points, so its values mean nothing without them. */
function designPoints(result: Result): Record<string, number[]> | undefined {
  if (!isSweepResult(result) || !result.details.design) return undefined
  const { parameters, runs } = result.details
  return Object.fromEntries(parameters.map(({ name }, j) => [name, runs.map(({ point }) => point[j])]))
}

/** What `run --json` prints, and `export` writes as `.json`. */
export function studiesJson(studies: [name: string, stored: StoredResult][]): unknown {
  const entries = studies.map(([name, { seconds, result }]) => {
    const { converged, warnings, failure } = result
    const values = Object.fromEntries(Object.entries(result.values).map(([key, series]) => [key, nested(series)]))
    return [name, { converged, seconds, values, points: designPoints(result), warnings, failure }]
  })
  return { studies: Object.fromEntries(entries) }
}

/** One column, or one for each entry where each row holds an array: `frequency.1`, `frequency.2`. */
export function columnsOf(name: string, { data, unit, shape }: Pick<Series, 'data' | 'unit' | 'shape'>): ValueColumn[] {
  if (!shape || shape.length < 2) return [{ name, unit, values: data }]
  const entries = data.length / shape[0]
  return Array.from({ length: entries }, (_, j) => ({
    name: `${name}.${j + 1}`,
    unit,
    values: Float64Array.from({ length: shape[0] }, (_, i) => data[i * entries + j]),
  }))
}

/** The columns that say what each row is: a sweep's parameters, or the number of a mode. */
export function keyColumns(result: Result): ValueColumn[] {
  if (isSweepResult(result)) {
    const { parameters, runs } = result.details
    return [
      ...parameters.map(({ name, unit }, j) => ({
        name,
        unit: inSI(unit),
        values: Float64Array.from(runs, ({ point }) => point[j]),
      })),
      { name: 'converged', unit: '', values: Float64Array.from(runs, ({ converged }) => Number(converged)) },
      ...(runs.some(({ extrapolated }) => extrapolated)
        ? [{ name: 'outside', unit: '', values: Float64Array.from(runs, (run) => Number(run.extrapolated ?? false)) }]
        : []),
    ]
  }
  const counted = Object.values(result.values).find(({ axis }) => axis === 'index')
  return counted ? [{ name: 'index', unit: '', values: counted.at }] : []
}
