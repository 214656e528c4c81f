import { axpy, matrix, multiplyVector, row, type Matrix } from '../../linalg'
import { PhaseGrid, powerOfTwoFrom, rateOf, termsFor } from './fourier'
import type { ComplexMatrix, PeriodicProblem } from './problem'

/** Enough for a polynomial to have no aliasing at all. For a law with corners the error falls as their square. */
export function samplesFor(
  { harmonics, law }: Pick<PeriodicProblem, 'harmonics' | 'law'>,
  fewestForAnyLaw = 1024,
): number {
  const forAnyLaw = Math.max(fewestForAnyLaw, 16 * harmonics)
  return harmonics ? powerOfTwoFrom(Math.min((Math.max(law.degree, 1) + 1) * harmonics + 1, forAnyLaw)) : 1
}

/**
 * into += factor·blocks·source, harmonic by harmonic. The series run down `width` columns, so that this serves
 * vectors and Jacobians alike.
 */
export function addByHarmonic(
  factor: number,
  blocks: ComplexMatrix[],
  source: Float64Array,
  into: Float64Array,
  width = 1,
): void {
  const terms = termsFor(blocks.length - 1)
  blocks.forEach(({ real, imaginary }, k) => {
    for (let i = 0; i < real.rows; i++)
      for (let j = 0; j < real.columns; j++) {
        const a = factor * real.data[i * real.columns + j]
        const b = factor * imaginary.data[i * real.columns + j]
        const to = (i * terms + 2 * k) * width
        const from = (j * terms + 2 * k) * width
        for (let c = 0; c < width; c++) {
          into[to + c] += a * source[from + c]
          if (k === 0) continue
          into[to + c] += b * source[from - width + c]
          into[to - width + c] += a * source[from - width + c] - b * source[from + c]
        }
      }
  })
}

/**
 * The harmonic balance of a problem at a share of its load, by alternating between time, where the forces are
 * simple, and frequency, where the structure is. At no load it is at rest: a force at rest rises with the load.
 */
export class Balance {
  readonly size: number
  readonly terms: number
  /** The forces' series at the point given last. */
  readonly forces: Float64Array
  private readonly grid: PhaseGrid
  private readonly motions: Matrix
  private readonly rates: Matrix
  private readonly lazy: { atRest?: Float64Array; forceSlopes?: Matrix } = {}

  constructor(
    readonly problem: PeriodicProblem,
    fewestSamples?: number,
  ) {
    const { law, harmonics } = problem
    this.terms = termsFor(harmonics)
    this.size = law.motions * this.terms
    this.grid = PhaseGrid.of(samplesFor(problem, fewestSamples))
    this.motions = matrix(law.motions, this.grid.size)
    this.rates = matrix(law.motions, this.grid.size)
    this.forces = new Float64Array(law.forces * this.terms)
  }

  private get forceSlopes(): Matrix {
    return (this.lazy.forceSlopes ??= matrix(this.forces.length, this.size))
  }

  private get atRest(): Float64Array {
    if (!this.lazy.atRest) this.analyseForces(new Float64Array(this.size))
    return (this.lazy.atRest ??= this.forces.slice())
  }

  /** With `tangent`, also fills its first `size` rows with ∂/∂x, and its next column with ∂/∂load. */
  residual(x: Float64Array, load: number, into: Float64Array, tangent?: Matrix): void {
    const { size, terms, forces, problem, atRest } = this
    const slopes = this.analyseForces(x, !!tangent)
    axpy(load - 1, atRest, forces)
    problem.props.forEach((stiffness, j) => (forces[j * terms] += load * stiffness * x[j * terms]))
    for (let i = 0; i < size; i++) into[i] = x[i] - load * problem.linear[i]
    addByHarmonic(-1, problem.receptance, forces, into)
    if (tangent && slopes) this.linearise(x, load, slopes, tangent)
  }

  /** The forces after this change of the motions, by the tangent that was made last. */
  forcesAfter(change: Float64Array): Float64Array {
    return multiplyVector(this.forceSlopes, change).map((rise, i) => this.forces[i] + rise)
  }

  /** The root mean square of each force's slope along its own motion, with that of its rate at the fundamental. */
  stiffnesses(x: Float64Array): number[] {
    const { law, frequency } = this.problem
    const slopes = this.analyseForces(x, true) as Matrix
    const typical = (i: number): number => Math.hypot(...row(slopes, i)) / Math.sqrt(slopes.columns)
    return Array.from(
      { length: law.forces },
      (_, j) => typical(2 * law.motions * j + j) + frequency * typical((2 * j + 1) * law.motions + j),
    )
  }

  /** Fills `forces` from the law alone. It gives the law's slopes over the period if asked. */
  private analyseForces(x: Float64Array, withSlopes = false): Matrix | undefined {
    const { grid, terms, motions, rates } = this
    const { law, frequency, harmonics } = this.problem
    for (let i = 0; i < law.motions; i++) {
      const series = x.subarray(i * terms, (i + 1) * terms)
      grid.sample(series, row(motions, i))
      if (law.feelsRates) grid.sample(rateOf(series, frequency), row(rates, i))
    }
    const [motion, rate, force] = [law.motions, law.motions, law.forces].map((size) => new Float64Array(size))
    const history = matrix(law.forces, grid.size)
    const now = withSlopes ? new Float64Array(2 * law.motions * law.forces) : undefined
    const slopes = now && matrix(now.length, grid.size)
    const step = harmonics ? (2 * Math.PI) / frequency / grid.size : 0
    for (let n = 0; n < grid.size; n++) {
      for (let i = 0; i < law.motions; i++) {
        motion[i] = motions.data[i * grid.size + n]
        rate[i] = rates.data[i * grid.size + n]
      }
      law.evaluate(n * step, motion, rate, force, now)
      for (let i = 0; slopes && i < now.length; i++) slopes.data[i * grid.size + n] = now[i]
      for (let j = 0; j < law.forces; j++) history.data[j * grid.size + n] = force[j]
    }
    for (let j = 0; j < law.forces; j++) grid.analyse(row(history, j), this.forces.subarray(j * terms, (j + 1) * terms))
    return slopes
  }

  private linearise(x: Float64Array, load: number, slopes: Matrix, tangent: Matrix): void {
    const { size, terms, forceSlopes } = this
    const { law, receptance, props, linear } = this.problem
    const byLoad = this.atRest.slice()
    forceSlopes.data.fill(0)
    for (let j = 0; j < law.forces; j++) {
      for (let i = 0; i < law.motions; i++)
        this.addProduct(j, i, row(slopes, 2 * law.motions * j + i), row(slopes, (2 * j + 1) * law.motions + i))
      forceSlopes.data[j * terms * size + j * terms] += load * props[j]
      byLoad[j * terms] += props[j] * x[j * terms]
    }
    const square = matrix(size, size)
    const column = linear.map((value) => -value)
    addByHarmonic(-1, receptance, forceSlopes.data, square.data, size)
    addByHarmonic(-1, receptance, byLoad, column)
    for (let i = 0; i < size; i++) {
      square.data[i * size + i] += 1
      tangent.data.set(row(square, i), i * tangent.columns)
      tangent.data[i * tangent.columns + size] = column[i]
    }
  }

  /** Multiplying by a(t), and the rate by b(t), carries harmonic l to k through their harmonics k − l and k + l. */
  private addProduct(force: number, motion: number, a: Float64Array, b: Float64Array): void {
    if (!a.some(Boolean) && !b.some(Boolean)) return
    const { terms, size, grid } = this
    const { harmonics, frequency } = this.problem
    const { data } = this.forceSlopes
    const [[aReal, aImaginary], [bReal, bImaginary]] = [a, b].map((samples) => twoSided(grid, samples, 2 * harmonics))
    for (let k = 0; k <= harmonics; k++)
      for (let l = 0; l <= harmonics; l++) {
        const minus = 2 * harmonics + k - l
        const plus = 2 * harmonics + k + l
        const speed = l * frequency
        const weight = k ? 1 : 0.5
        const pReal = weight * (aReal[minus] - speed * bImaginary[minus])
        const pImaginary = weight * (aImaginary[minus] + speed * bReal[minus])
        const qReal = weight * (aReal[plus] + speed * bImaginary[plus])
        const qImaginary = weight * (aImaginary[plus] - speed * bReal[plus])
        const at = (force * terms + Math.max(2 * k - 1, 0)) * size + motion * terms + Math.max(2 * l - 1, 0)
        data[at] += pReal + qReal
        if (l) data[at + 1] += qImaginary - pImaginary
        if (k) data[at + size] += pImaginary + qImaginary
        if (k && l) data[at + size + 1] += pReal - qReal
      }
  }
}

/** The coefficients of e^(ikθ), for k from −highest to highest. */
function twoSided(
  grid: PhaseGrid,
  samples: Float64Array,
  highest: number,
): [real: Float64Array, imaginary: Float64Array] {
  const [series, real, imaginary] = [0, 1, 2].map(() => new Float64Array(termsFor(highest)))
  if (samples.some(Boolean)) grid.analyse(samples, series)
  real[highest] = series[0]
  for (let k = 1; k <= highest; k++) {
    real[highest + k] = real[highest - k] = series[2 * k - 1] / 2
    imaginary[highest + k] = series[2 * k] / 2
    imaginary[highest - k] = -series[2 * k] / 2
  }
  return [real, imaginary]
}
