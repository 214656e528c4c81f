import { matrix, multiply, multiplyVector, norm, type Matrix } from '../linalg'
import type { Evaluation, LeastSquaresProblem } from '../solvers/least-squares'
import { joined, type Calibration, type Prediction } from './calibration'
import { formulasAt, type UnknownSpline } from './derived'
import { losses, type Loss } from './loss'
import { boundsOf } from './unknowns'

/** A spline's value at a place, known to within a standard deviation. */
export interface Arrival {
  spline: UnknownSpline
  time: number
  at: number
  within: number
}

/** What is known beside the readings. */
export interface Priors {
  splines: UnknownSpline[]
  /** Of the derivative that smoothing acts on. */
  order: number
  arrivals: Arrival[]
}

/** What is settled between searches. It is plain, so that other processes can search the same cost. */
export interface Tuning {
  /** By column: what its residuals are divided by. */
  noise: number[]
  /** The standard deviation of the residuals that are so divided, for a robust loss and for arrivals. */
  scale: number
  loss: Loss
  /** By spline: the factor on its roughness. */
  smoothing: number[]
  /** The unknowns that are held at 0. */
  dropped: number[]
}

export interface Fitted extends Evaluation {
  prediction: Prediction
  /** Model less readings, over their noise, before any robust loss. */
  weighted: Float64Array
}

export interface Rows {
  residuals: Float64Array
  slopes: Matrix
}

export function stacked(blocks: readonly Matrix[]): Matrix {
  const data = joined(blocks.map((block) => block.data))
  return matrix(data.length / blocks[0].columns, blocks[0].columns, data)
}

function timesRows({ rows, columns, data }: Matrix, factors: Float64Array): Matrix {
  const scaled = matrix(rows, columns)
  for (let i = 0; i < rows; i++)
    for (let j = i * columns, factor = factors[i]; j < (i + 1) * columns; j++) scaled.data[j] = data[j] * factor
  return scaled
}

/** The cost of a calibration as a sum of squares: the readings, then the arrivals, then the splines' roughness. */
export class Objective implements LeastSquaresProblem<Fitted> {
  readonly lower: Float64Array
  readonly upper: Float64Array
  readonly weights: Float64Array

  constructor(
    readonly calibration: Calibration,
    readonly priors: Priors,
    readonly tuning: Tuning,
    private readonly measured = calibration.measured,
  ) {
    ;({ lower: this.lower, upper: this.upper } = boundsOf(calibration.unknowns))
    for (const j of tuning.dropped) this.lower[j] = this.upper[j] = 0
    this.weights = joined(calibration.gauges.map(({ at }, c) => new Float64Array(at.length).fill(1 / tuning.noise[c])))
  }

  /** The length of the weighted readings. */
  get signal(): number {
    return norm(this.weigh(new Float64Array(this.measured.length)))
  }

  with(changes: Partial<Tuning>): Objective {
    return new Objective(this.calibration, this.priors, { ...this.tuning, ...changes }, this.measured)
  }

  on(calibration: Calibration, measured = this.measured): Objective {
    return new Objective(calibration, this.priors, this.tuning, measured)
  }

  async evaluate(x: Float64Array): Promise<Fitted | undefined> {
    const prediction = await this.calibration.predict(x)
    if (!prediction) return undefined
    const { loss, scale } = this.tuning
    const weighted = this.weigh(prediction.values)
    const shape = loss === 'squares' ? undefined : losses[loss]
    const residuals = shape ? weighted.map((r) => Math.sign(r) * scale * Math.sqrt(shape.cost(r / scale))) : weighted
    const factors = shape
      ? this.weights.map((weight, i) =>
          residuals[i] ? (weight * scale * shape.pull(weighted[i] / scale)) / residuals[i] : weight,
        )
      : this.weights
    const more = [...this.arrivalRows(x), ...this.smoothingRows(x)]
    return {
      prediction,
      weighted,
      residuals: joined([residuals, ...more.map((rows) => rows.residuals)]),
      async jacobian() {
        const slopes = await prediction.slopes()
        return slopes && stacked([timesRows(slopes, factors), ...more.map((rows) => rows.slopes)])
      },
    }
  }

  /** The readings' and the arrivals' rows, with no robust loss. */
  async dataRows(x: Float64Array, { prediction, weighted }: Fitted): Promise<Rows> {
    const readings = { residuals: weighted, slopes: timesRows((await prediction.slopes()) as Matrix, this.weights) }
    const all = [readings, ...this.arrivalRows(x)]
    return { residuals: joined(all.map((rows) => rows.residuals)), slopes: stacked(all.map((rows) => rows.slopes)) }
  }

  smoothingRows(x: Float64Array, factors = this.tuning.smoothing): Rows[] {
    const { splines, order } = this.priors
    return factors.map((factor, k) => this.rowsOf(splines[k], splines[k].roughness(order), x, Math.sqrt(factor)))
  }

  private weigh(values: Float64Array): Float64Array {
    const { measured, weights } = this
    const weighted = new Float64Array(values.length)
    for (let i = 0; i < values.length; i++) weighted[i] = (values[i] - measured[i]) * weights[i]
    return weighted
  }

  private arrivalRows(x: Float64Array): Rows[] {
    return this.priors.arrivals.map(({ spline, time, at, within }) =>
      this.rowsOf(spline, spline.basis([time]), x, this.tuning.scale / within, at),
    )
  }

  private rowsOf(spline: UnknownSpline, basis: Matrix, x: Float64Array, factor: number, target = 0): Rows {
    const { values, slopes } = formulasAt(this.calibration, spline.coefficients, x)
    const residuals = multiplyVector(basis, values).map((value) => factor * (value - target))
    return {
      residuals,
      slopes: timesRows(
        multiply(basis, slopes),
        residuals.map(() => factor),
      ),
    }
  }
}
