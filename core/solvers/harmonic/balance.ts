import { axpy, dot, matrix, multiplyVector, type Matrix } from '../../linalg'
import { PhaseGrid, powerOfTwoFrom, termsFor } from './fourier'
import type { ComplexMatrix, Instants, LawSamples, PeriodicProblem } from './problem'
import { instantsFor, samplesOf } from './samples'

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
  const { rows, columns } = blocks[0].real
  for (let k = 0; k < blocks.length; k++) {
    const real = blocks[k].real.data
    const imaginary = blocks[k].imaginary.data
    for (let i = 0; i < rows; i++)
      for (let j = 0; j < columns; j++) {
        const a = factor * real[i * columns + j]
        const b = factor * imaginary[i * columns + j]
        const to = (i * terms + 2 * k) * width
        const from = (j * terms + 2 * k) * width
        if (k === 0) for (let c = 0; c < width; c++) into[to + c] += a * source[from + c]
        else
          for (let c = 0; c < width; c++) {
            const along = source[from - width + c]
            const across = source[from + c]
            into[to - width + c] += a * along - b * across
            into[to + c] += a * across + b * along
          }
      }
  }
}

/** The series of a slope along a motion, and along its rate, with twice the harmonics; and where they go. */
interface Slopes {
  spectra: Float64Array
  /** Of the forces' series, by the motions' and then by the load. */
  ofForces: Matrix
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
  private readonly instants: Instants
  private readonly lazy: { samples?: LawSamples; atRest?: Float64Array; slopes?: Slopes } = {
    samples: undefined,
    atRest: undefined,
    slopes: undefined,
  }

  constructor(
    readonly problem: PeriodicProblem,
    fewestSamples?: number,
  ) {
    const { law, harmonics, frequency } = problem
    this.terms = termsFor(harmonics)
    this.size = law.motions * this.terms
    this.forces = new Float64Array(law.forces * this.terms)
    const { size } = (this.grid = PhaseGrid.of(samplesFor(problem, fewestSamples)))
    const { times } = (this.instants = instantsFor(law, size))
    for (let n = 1; n < size; n++) times[n] = n * ((2 * Math.PI) / frequency / size)
  }

  private get samples(): LawSamples {
    return (this.lazy.samples ??= samplesOf(this.problem.law, this.instants))
  }

  private get slopes(): Slopes {
    return (this.lazy.slopes ??= {
      spectra: new Float64Array(2 * termsFor(2 * this.problem.harmonics)),
      ofForces: matrix(this.forces.length, this.size + 1),
    })
  }

  private get atRest(): Float64Array {
    if (!this.lazy.atRest) this.analyseForces(new Float64Array(this.size), false)
    return (this.lazy.atRest ??= this.forces.slice())
  }

  /** x begins with the motions. With `tangent`, it also fills its first `size` rows with ∂/∂x and ∂/∂load. */
  residual(x: Float64Array, load: number, into: Float64Array, tangent?: Matrix): void {
    const { size, terms, forces } = this
    const { props, linear, receptance } = this.problem
    const atRest = tangent || load !== 1 ? this.atRest : undefined
    this.analyseForces(x, tangent !== undefined)
    if (atRest) axpy(load - 1, atRest, forces)
    for (let j = 0; j < props.length; j++) forces[j * terms] += load * props[j] * x[j * terms]
    for (let i = 0; i < size; i++) into[i] = x[i] - load * linear[i]
    addByHarmonic(-1, receptance, forces, into)
    if (tangent) this.linearise(x, load, tangent)
  }

  /** The forces after this change of the point, by the tangent that was made last. */
  forcesAfter(change: Float64Array): Float64Array {
    const forces = multiplyVector(this.slopes.ofForces, change)
    axpy(1, this.forces, forces)
    return forces
  }

  /** The root mean square of each force's slope along its own motion, with that of its rate at the fundamental. */
  stiffnesses(x: Float64Array): number[] {
    const { law, frequency } = this.problem
    this.analyseForces(x, true)
    const typical = (i: number): number => {
      const history = this.samples.slopes[i]
      return history ? Math.sqrt(dot(history, history) / history.length) : 0
    }
    const all: number[] = []
    for (let j = 0; j < law.forces; j++)
      all.push(typical(2 * law.motions * j + j) + frequency * typical((2 * j + 1) * law.motions + j))
    return all
  }

  /** Fills `forces` from the law alone. */
  private analyseForces(x: Float64Array, withSlopes: boolean): void {
    const { grid, terms, samples } = this
    const { motions, rates } = this.instants
    const { harmonics, frequency } = this.problem
    for (let i = 0; i < motions.length; i++) grid.sampleAt(x, i * terms, harmonics, motions[i])
    for (let i = 0; i < rates.length; i++) grid.sampleAt(x, i * terms, harmonics, rates[i], frequency)
    samples.evaluate(withSlopes)
    for (let j = 0; j < samples.forces.length; j++) grid.analyseAt(samples.forces[j], harmonics, this.forces, j * terms)
  }

  private linearise(x: Float64Array, load: number, { data }: Matrix): void {
    const { size, terms, atRest } = this
    const { law, receptance, props, linear } = this.problem
    const slopes = this.slopes.ofForces.data.fill(0)
    const width = size + 1
    for (let i = 0; i < atRest.length; i++) slopes[i * width + size] = atRest[i]
    for (let j = 0; j < law.forces; j++) {
      for (let i = 0; i < law.motions; i++) this.addProduct(j, i)
      slopes[j * terms * width + j * terms] += load * props[j]
      slopes[j * terms * width + size] += props[j] * x[j * terms]
    }
    data.fill(0)
    for (let i = 0; i < size; i++) {
      data[i * width + i] = 1
      data[i * width + size] = -linear[i]
    }
    addByHarmonic(-1, receptance, slopes, data, width)
  }

  /** Puts the series of one of the law's slopes into `spectra`; false if it is 0 throughout. */
  private analyseSlope(index: number, to: number): boolean {
    const { spectra } = this.slopes
    const history = this.samples.slopes[index]
    const highest = 2 * this.problem.harmonics
    for (let n = 0; history && n < history.length; n++) {
      if (!history[n]) continue
      this.grid.analyseAt(history, highest, spectra, to)
      return true
    }
    for (let i = 0; i < termsFor(highest); i++) spectra[to + i] = 0
    return false
  }

  /** Multiplying by a(t), and the rate by b(t), carries harmonic l to k through their harmonics k − l and k + l. */
  private addProduct(force: number, motion: number): void {
    const { terms } = this
    const { harmonics, frequency, law } = this.problem
    const { spectra } = this.slopes
    const b = spectra.length >> 1
    const hasSlope = this.analyseSlope(2 * force * law.motions + motion, 0)
    if (!this.analyseSlope((2 * force + 1) * law.motions + motion, b) && !hasSlope) return
    const { data, columns } = this.slopes.ofForces
    for (let k = 0; k <= harmonics; k++)
      for (let l = 0; l <= harmonics; l++) {
        const speed = l * frequency
        const weight = k ? 1 : 0.5
        const pReal = weight * (realAt(spectra, 0, k - l) - speed * imaginaryAt(spectra, b, k - l))
        const pImaginary = weight * (imaginaryAt(spectra, 0, k - l) + speed * realAt(spectra, b, k - l))
        const qReal = weight * (realAt(spectra, 0, k + l) + speed * imaginaryAt(spectra, b, k + l))
        const qImaginary = weight * (imaginaryAt(spectra, 0, k + l) - speed * realAt(spectra, b, k + l))
        const at = (force * terms + Math.max(2 * k - 1, 0)) * columns + motion * terms + Math.max(2 * l - 1, 0)
        data[at] += pReal + qReal
        if (l) data[at + 1] += qImaginary - pImaginary
        if (k) data[at + columns] += pImaginary + qImaginary
        if (k && l) data[at + columns + 1] += pReal - qReal
      }
  }
}

/** The two parts of the coefficient of e^(ikθ), for k of either sign, in the series that starts at `from`. */
function realAt(series: Float64Array, from: number, k: number): number {
  return k ? 0.5 * series[from + 2 * Math.abs(k) - 1] : series[from]
}

function imaginaryAt(series: Float64Array, from: number, k: number): number {
  return k ? (k > 0 ? 0.5 : -0.5) * series[from + 2 * Math.abs(k)] : 0
}
