import {
  axpy,
  combineRows,
  fromRows,
  identity,
  lu,
  matrix,
  maxAbs,
  multiply,
  multiplyVector,
  norm,
  row,
  svd,
  type Matrix,
} from '../../linalg'
import type { Sites } from '../modal/sites'
import { PhaseGrid, rateOf, termsFor, valueAt } from './fourier'

function ofUnitLength(vector: Float64Array): Float64Array {
  const length = norm(vector) || 1
  return vector.map((value) => value / length)
}

/** The sites' forces over a period, site after site, from the series of their motions. */
export function sampleForces(
  { list }: Sites,
  motions: Float64Array[],
  frequency: number,
  grid: PhaseGrid,
): Float64Array {
  const forces = new Float64Array(list.length * grid.size)
  list.forEach((site, j) => {
    const histories = site.sources.map(({ motion, isRate }) =>
      grid.sample(isRate ? rateOf(motions[motion], frequency) : motions[motion]),
    )
    const values = new Float64Array(histories.length)
    for (let n = 0; n < grid.size; n++) {
      for (let s = 0; s < values.length; s++) values[s] = histories[s][n]
      forces[j * grid.size + n] = site.evaluate((2 * Math.PI * n) / grid.size / frequency, values)
    }
  })
  return forces
}

/** The series of `sampleForces`, one site to a row. */
export function forceSeries(samples: Float64Array, grid: PhaseGrid, harmonics: number): Matrix {
  const histories = matrix(samples.length / grid.size, grid.size, samples)
  const series = matrix(histories.rows, termsFor(harmonics))
  for (let j = 0; j < series.rows; j++) grid.analyse(row(histories, j), row(series, j))
  return series
}

/**
 * Discrete empirical interpolation of the forces, over the sites and the period at once. Each of its shapes is 1 at
 * one chosen entry and 0 at the others. Their series are transforms of those same shapes, not a basis of their own.
 */
export class Deim {
  /** Indices into `sampleForces`. */
  readonly entries: number[] = []
  readonly shapes: Matrix[]

  constructor(
    snapshots: Float64Array[],
    private readonly grid: PhaseGrid,
    harmonics: number,
  ) {
    const { values, right } = svd(fromRows(snapshots.map(ofUnitLength)))
    const shapes: Float64Array[] = []
    for (let k = 0; k < values.length && values[k] > 1e-8 * values[0]; k++) {
      const rest = row(right, k).slice()
      shapes.forEach((shape, i) => axpy(-rest[this.entries[i]], shape, rest))
      const largest = maxAbs(rest)
      const entry = rest.findIndex((value) => Math.abs(value) === largest)
      const shape = rest.map((value) => value / rest[entry])
      for (const earlier of shapes) axpy(-earlier[entry], shape, earlier)
      shapes.push(shape)
      this.entries.push(entry)
    }
    this.shapes = shapes.map((shape) => forceSeries(shape, grid, harmonics))
  }

  /**
   * The forces at the chosen entries, by Newton's method from `start`; nothing if it does not converge.
   * `motionOf(i, shape)` is the series of the sites' motion i under one shape alone, or without one under the loads alone.
   */
  solve(
    sites: Sites,
    frequency: number,
    motionOf: (motion: number, shape?: number) => Float64Array,
    start: Float64Array,
  ): Float64Array | undefined {
    const size = this.entries.length
    const points = this.entries.map((entry) => {
      const [site, phase] = [
        sites.list[Math.floor(entry / this.grid.size)],
        (2 * Math.PI * (entry % this.grid.size)) / this.grid.size,
      ]
      const under = (shape?: number): number[] =>
        site.sources.map(({ motion, isRate }) =>
          valueAt(isRate ? rateOf(motionOf(motion, shape), frequency) : motionOf(motion, shape), phase),
        )
      return {
        site,
        time: phase / frequency,
        free: Float64Array.from(under()),
        influence: fromRows(this.entries.map((_, shape) => under(shape))),
      }
    })
    const forces = start.slice()
    for (let iteration = 0; iteration < 20; iteration++) {
      const [tangent, imbalance] = [identity(size), new Float64Array(size)]
      points.forEach(({ site, time, free, influence }, i) => {
        const [values, slopes] = [combineRows(influence, forces), new Float64Array(free.length)]
        axpy(1, free, values)
        imbalance[i] = forces[i] - site.evaluate(time, values, slopes)
        axpy(-1, multiplyVector(influence, slopes), row(tangent, i))
      })
      const step = lu(tangent)?.solve(imbalance)
      if (!step) return undefined
      axpy(-1, step, forces)
      if (norm(step) <= 1e-9 * norm(forces)) return forces
    }
    return undefined
  }

  /** The sites' force series that go with these forces at the chosen entries. */
  seriesOf(forces: Float64Array): Matrix {
    const [{ rows, columns }] = this.shapes
    return matrix(
      rows,
      columns,
      multiply(matrix(1, forces.length, forces), fromRows(this.shapes.map(({ data }) => data))).data,
    )
  }
}
