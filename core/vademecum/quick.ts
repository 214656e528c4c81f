import { branchAt } from './atlas'
import { scalarEvaluator } from './evaluate'
import { termsAt } from './form'
import type { SeparatedForm, Vademecum, VademecumParameter } from './types'

/** One parameter's functions as cubics on equal cells: by cell, then term, then power. */
interface Cubics {
  isLog: boolean
  low: number
  cellsPerUnit: number
  cells: number
  coefficients: Float64Array
}

type Terms = (value: number) => number[]

/** The tables may add this share to the output's error, and take this many numbers each. */
const addedShare = 0.01
const mostNumbers = 1 << 19
/** A cubic's Chebyshev extrema, and the middle, where it errs most. The ends stay clear of the next piece. */
const nodes = [1e-9, 0.25, 0.5, 0.75, 1 - 1e-9]

function cubicsOf(terms: Terms, { range, scale }: VademecumParameter, allowances: number[]): Cubics | undefined {
  const isLog = scale === 'log'
  const [low, high] = isLog ? range.map(Math.log) : range
  const rank = allowances.length
  for (let cells = 8; 4 * cells * rank <= mostNumbers; cells *= 2) {
    const at = (t: number): number[] => terms((isLog ? Math.exp : Number)(low + (t * (high - low)) / cells))
    const coefficients = new Float64Array(4 * cells * rank)
    let isClose = true
    for (let cell = 0; cell < cells && isClose; cell++) {
      const [p, q, middle, r, s] = nodes.map((u) => at(cell + u))
      isClose = allowances.every((allowance, k) => {
        const [b, c, d] = [q[k] - p[k], r[k] - p[k], s[k] - p[k]]
        const cubic = [p[k], 8 * b - (8 * c) / 3 + d, (40 * c - 56 * b - 16 * d) / 3, (32 * (b - c) + 16 * d) / 3]
        coefficients.set(cubic, 4 * (cell * rank + k))
        return Math.abs(cubic[0] + cubic[1] / 2 + cubic[2] / 4 + cubic[3] / 8 - middle[k]) <= allowance
      })
    }
    if (isClose) return { isLog, low, cells, cellsPerUnit: cells / (high - low), coefficients }
  }
  return undefined
}

/** The weighted sum of these forms, within `allowance`; NaN outside the ranges. Nothing where no table is fine enough. */
function tabulated(
  parts: { form: SeparatedForm; weight: number }[],
  parameters: VademecumParameter[],
  allowance: number,
): ((point: ArrayLike<number>) => number) | undefined {
  const rank = parts.reduce((sum, { form }) => sum + form.rank, 0)
  const termsOf =
    (d: number): Terms =>
    (value) =>
      parts.flatMap(({ form, weight }) =>
        Array.from(termsAt(form.factors[d], form.rank, value), (f) => (d ? f : weight * f)),
      )
  const heights = parameters.map((_, d) => {
    const samples = parts.flatMap(({ form }) => sampledValues(form, d)).map(termsOf(d))
    return Array.from({ length: rank }, (_, k) =>
      samples.reduce((most, values) => Math.max(most, Math.abs(values[k])), 0),
    )
  })
  const each = allowance / Math.sqrt(rank * parameters.length)
  const tables = parameters.map((parameter, d) => {
    const allowances = heights[d].map((_, k) =>
      heights.reduce((share, others, e) => (e === d ? share : share / others[k]), each),
    )
    return cubicsOf(termsOf(d), parameter, allowances)
  })
  if (!tables.every((table) => table !== undefined)) return undefined
  const products = new Float64Array(rank)
  return (point) => {
    let sum = 0
    for (let d = 0; d < tables.length; d++) {
      const { isLog, low, cells, cellsPerUnit, coefficients } = tables[d]
      const t = ((isLog ? Math.log(point[d]) : point[d]) - low) * cellsPerUnit
      if (!(t >= 0 && t < cells)) return NaN
      const cell = t | 0
      const u = t - cell
      sum = 0
      for (let k = 0, at = 4 * cell * rank; k < rank; k++, at += 4) {
        const value =
          coefficients[at] + u * (coefficients[at + 1] + u * (coefficients[at + 2] + u * coefficients[at + 3]))
        sum += products[k] = d ? products[k] * value : value
      }
    }
    return sum
  }
}

/** Values of parameter `d` that see each piece of its functions. */
function sampledValues({ factors }: SeparatedForm, d: number): number[] {
  const { breaks, scale } = factors[d]
  const places = [...breaks.subarray(1)].flatMap((high, i) =>
    [0, 0.15, 0.5, 0.85, 1].map((u) => breaks[i] + u * (high - breaks[i])),
  )
  return scale === 'log' ? places.map(Math.exp) : places
}

/**
 * `scalarEvaluator` for many thousands of points. It first tabulates the functions as short cubics, which takes some
 * milliseconds, and then agrees with it to about a hundredth of the output's error.
 */
export function quickEvaluator(vademecum: Vademecum, name: string, entry = 0): (point: ArrayLike<number>) => number {
  const exact = scalarEvaluator(vademecum, name, entry)
  const [{ data, error, parity, verdicts, followed, readOff }] = vademecum.outputs.filter(
    (output) => output.name === name,
  )
  if (verdicts || followed || readOff) return exact
  const mean = data.mean[entry]
  const size = parity.solved.reduce((most, value) => Math.max(most, Math.abs(value)), Math.abs(mean))
  const all = data.forms.map((form, k) => ({ form, weight: data.modes[k * data.mean.length + entry] }))
  const branches = Array.from({ length: vademecum.atlas?.branches.length || 1 }, (_, branch) => {
    const parts = all.filter(({ form }) => (form.branch ?? branch) === branch)
    return parts.length ? tabulated(parts, vademecum.parameters, addedShare * Math.min(error, 1e-2) * size) : undefined
  })
  return (point) => {
    const sum = branches[branchAt(vademecum, point)]?.(point) ?? NaN
    return Number.isNaN(sum) ? exact(point) : mean + sum
  }
}
