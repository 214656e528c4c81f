import {
  axpy,
  cholesky,
  dot,
  fromRows,
  Lu,
  matrix,
  maxAbs,
  multiply,
  multiplyVector,
  norm,
  row,
  scale,
} from '../../linalg'
import type { Amplitudes, NodeState, SeparatedProblem } from './greedy'
import { integrals, stages, type TimeMesh } from './time-mesh'

/** A part of one state's rate: a function of the parameters, times one of time, times some of the states. */
export interface Monomial {
  row: number
  factors: number[]
  coefficient(parameters: Float64Array): number
  inTime(time: number): number
}

export interface PolynomialSystem {
  size: number
  monomials: Monomial[]
  initial(parameters: Float64Array): Float64Array
}

export interface Trajectory extends NodeState {
  coefficients: Float64Array
  initial: Float64Array
  /** Of the modes. An update starts from these. */
  amplitudes: Float64Array
  /** How far each state has moved from its initial value, in its own size: by state, then time. */
  change: Float64Array
}

type Data = Pick<Trajectory, 'parameters' | 'coefficients' | 'initial'>

/**
 * u = u₀ + ∫ f(u) dt with polynomial rates, collocated in time. A mode's shape is a history of all states. The
 * amplitudes minimise the residual.
 */
export class PolynomialProblem implements SeparatedProblem<Trajectory> {
  /** The element in which a shape could last not be found. */
  failedIn?: number
  private readonly shapes: Float64Array[] = []
  private readonly inTime: Float64Array[]
  private readonly points: number
  /** The latest at each node that took part in the enrichment, for others to start from. */
  private readonly known = new Map<Float64Array, Trajectory>()

  constructor(
    private readonly system: PolynomialSystem,
    readonly mesh: TimeMesh,
    readonly sizes: Float64Array,
  ) {
    this.points = mesh.times.length
    this.inTime = system.monomials.map(({ inTime }) => mesh.times.map((time) => inTime(time)))
  }

  get modes(): number {
    return this.shapes.length
  }

  update(parameters: Float64Array, previous?: Trajectory): Trajectory {
    let state = previous ? this.descend(previous, previous.amplitudes) : this.settle(parameters)
    // Least squares can stick in a hollow, from which a neighbour's amplitudes lead out.
    if (previous && this.modes > 3 && state.residual > 0.7 * previous.residual && state.residual > 1e-3) {
      const other = this.settle(parameters, 1)
      if (other.residual < state.residual) state = other
    }
    this.known.set(parameters, state)
    return state
  }

  /** At any node, starting from the nearest known ones in turn until it is about as good as they are. */
  settle(parameters: Float64Array, attempts = 4): Trajectory {
    const { monomials, initial } = this.system
    const coefficients = Float64Array.from(monomials, ({ coefficient }) => coefficient(parameters))
    const data = { parameters, coefficients, initial: initial(parameters) }
    const others = [...this.known.values()].filter((other) => other.parameters !== parameters)
    if (!this.modes || !others.length) return this.descend(data, new Float64Array())
    const distances = new Float64Array(others.length)
    parameters.forEach((own, k) => {
      const gaps = Float64Array.from(others, (other) => other.parameters[k] - own)
      const widest = maxAbs(gaps)
      if (widest) gaps.forEach((gap, i) => (distances[i] += (gap / widest) ** 2))
    })
    const usual = others.reduce((worst, { residual }) => Math.max(worst, residual), 1e-12)
    let best: Trajectory | undefined
    do {
      const nearest = distances.indexOf(Math.min(...distances))
      distances[nearest] = Infinity
      const state = this.descend(data, others[nearest].amplitudes)
      if (!best || state.residual < best.residual) best = state
    } while (--attempts > 0 && best.residual > 30 * usual)
    return best
  }

  /** Element after element, Newton's method makes the nodes' residuals vanish in the mean, weighted by the amplitudes. */
  shapeFor(states: Trajectory[], amplitudes: Amplitudes): Float64Array {
    const { size } = this.system
    const { mesh, points } = this
    const total = amplitudes.reduce((sum, [one]) => sum + one * one, 0)
    const shape = new Float64Array(size * points)
    const trials = states.map(({ change }) => change.slice())
    const mean = new Float64Array(shape.length)
    states.forEach(({ change }, i) => axpy(amplitudes[i][0] / total, change, mean))
    const [rates, slopes] = [new Float64Array(shape.length), new Float64Array(size * size * stages)]
    const [tangent, factors] = [matrix(size * stages, size * stages), new Lu(size * stages)]
    const step = new Float64Array(size * stages)

    const improve = (first: number, width: number): number => {
      slopes.fill(0)
      for (let a = 0; a < size; a++) rates.fill(0, a * points + first, a * points + first + stages)
      states.forEach((state, i) => {
        const [weight] = amplitudes[i]
        for (let a = 0; a < size; a++)
          for (let k = a * points + first, end = k + stages; k < end; k++)
            trials[i][k] = state.change[k] + weight * shape[k]
        this.addRates(state, trials[i], weight / total, rates, first, first + stages)
        this.eachSlope(state, trials[i], first, first + stages, (a, b, values) =>
          axpy(
            (weight * weight) / total,
            values,
            slopes.subarray((a * size + b) * stages, (a * size + b + 1) * stages),
          ),
        )
      })
      for (let p = 0; p < step.length; p++) {
        const [a, i] = [Math.floor(p / stages), p % stages]
        const at = a * points + first
        step[p] = (first && mean[at - 1] + shape[at - 1]) - mean[at + i] - shape[at + i]
        for (let j = 0; j < stages; j++) step[p] += width * integrals[i * stages + j] * rates[at + j]
        for (let q = 0; q < step.length; q++)
          tangent.data[p * step.length + q] =
            Number(p === q) - width * integrals[i * stages + (q % stages)] * slopes[a * step.length + q]
      }
      if (!factors.factor(tangent)) return NaN
      factors.solve(step, step)
      step.forEach((value, p) => (shape[Math.floor(p / stages) * points + first + (p % stages)] += value))
      return maxAbs(step)
    }
    const holdFrom = (first: number, count: number): void => {
      for (let at = first; at < shape.length; at += points) shape.fill(first && shape[at - 1], at, at + count)
    }

    this.failedIn = undefined
    for (let e = 0; e < mesh.elements; e++) {
      holdFrom(e * stages, stages)
      let change = Infinity
      for (let pass = 0; pass < 12 && change > 1e-14 + 1e-7 * maxAbs(shape); pass++)
        change = improve(e * stages, mesh.width(e))
      if (change <= 1e-11 + 1e-5 * maxAbs(shape) && change < Infinity) continue
      this.failedIn = e
      holdFrom(e * stages, points - e * stages)
      break
    }
    return shape
  }

  amplitudesFor(states: Trajectory[], shape: Float64Array): Amplitudes {
    return states.map((state) => {
      const image = this.images(state, state.change, [shape]).data
      return Float64Array.of(-dot(image, state.defects[0]) / (dot(image, image) || 1))
    })
  }

  add(shape: Float64Array, states: Trajectory[], amplitudes: Amplitudes): boolean {
    const rest = shape.slice()
    const parts = new Float64Array(this.modes + 1)
    for (let pass = 0; pass < 2; pass++)
      this.shapes.forEach((other, k) => {
        const part = dot(other, rest)
        parts[k] += part
        axpy(-part, other, rest)
      })
    const length = (parts[this.modes] = norm(rest))
    if (!(length > 1e-9 * norm(shape) && length > 1e-14)) return false
    scale(1 / length, rest)
    this.shapes.push(rest)
    states.forEach((state, i) => {
      const moved = parts.map((part, k) => (state.amplitudes[k] ?? 0) + amplitudes[i][0] * part)
      // A mode of one node's own is its exact correction, though the residual may rise on the way there.
      if (this.stateAt(state, moved).residual < state.residual) state.amplitudes = moved
    })
    return true
  }

  /** Gauss and Newton's method, with halved steps. */
  private descend(data: Data, from: Float64Array): Trajectory {
    const start = new Float64Array(this.modes)
    start.set(from)
    let state = this.stateAt(data, start)
    for (let pass = 0; this.modes && pass < 30 && state.residual > 1e-14; pass++) {
      const images = this.images(state, state.change, this.shapes)
      const normal = multiply(images, images, { transposeB: true })
      for (let k = 0; k < normal.data.length; k += this.modes + 1) normal.data[k] *= 1 + 1e-14
      const step = cholesky(normal)?.solve(multiplyVector(images, state.defects[0]))
      const before = state
      for (let share = 1; step && share > 0.01 && state === before; share /= 3) {
        const next = this.stateAt(
          data,
          before.amplitudes.map((value, k) => value - share * step[k]),
        )
        if (next.residual < before.residual) state = next
        else if (next.residual < 1.001 * before.residual) break
      }
      if (state.residual > (state.residual > 1e-3 ? 0.95 : 0.3) * before.residual) break
    }
    return state
  }

  private stateAt({ parameters, coefficients, initial }: Data, amplitudes: Float64Array): Trajectory {
    const change = new Float64Array(this.system.size * this.points)
    this.shapes.forEach((shape, k) => axpy(amplitudes[k], shape, change))
    const [rates, defect] = [new Float64Array(change.length), change.slice()]
    this.addRates({ parameters, coefficients, initial }, change, 1, rates, 0, this.points)
    this.mesh.subtractIntegrals(rates, defect)
    const residual = Math.sqrt(dot(defect, defect) / this.points)
    return {
      parameters,
      coefficients,
      initial,
      amplitudes,
      change,
      defects: [defect],
      residual: residual >= 0 ? residual : Infinity,
    }
  }

  /** The values of monomial `m` from point `first` on, without its factor `skipped`. */
  private monomial(
    data: Data,
    change: Float64Array,
    m: number,
    skipped: number,
    first: number,
    into: Float64Array,
  ): void {
    const { row: a, factors } = this.system.monomials[m]
    const [coefficient, inTime] = [data.coefficients[m] / this.sizes[a], this.inTime[m]]
    for (let k = 0; k < into.length; k++) into[k] = coefficient * inTime[first + k]
    for (let f = 0; f < factors.length; f++) {
      const [start, size, at] = [data.initial[factors[f]], this.sizes[factors[f]], factors[f] * this.points + first]
      for (let k = 0; k < into.length; k++) into[k] *= f === skipped ? size : start + size * change[at + k]
    }
  }

  private addRates(
    data: Data,
    change: Float64Array,
    weight: number,
    rates: Float64Array,
    first: number,
    end: number,
  ): void {
    const values = new Float64Array(end - first)
    this.system.monomials.forEach(({ row: a }, m) => {
      this.monomial(data, change, m, -1, first, values)
      for (let k = 0, at = a * this.points + first; k < values.length; k++) rates[at + k] += weight * values[k]
    })
  }

  private eachSlope(
    data: Data,
    change: Float64Array,
    first: number,
    end: number,
    visit: (rate: number, state: number, values: Float64Array) => void,
  ): void {
    const values = new Float64Array(end - first)
    this.system.monomials.forEach(({ row: a, factors }, m) =>
      factors.forEach((b, f) => {
        this.monomial(data, change, m, f, first, values)
        visit(a, b, values)
      }),
    )
  }

  /** What each shape, one to a row, adds to the defect. */
  private images(data: Data, change: Float64Array, shapes: Float64Array[]): ReturnType<typeof matrix> {
    const { points, system } = this
    const slopes = new Map<number, Float64Array>()
    this.eachSlope(data, change, 0, points, (a, b, values) => {
      const sum = slopes.get(a * system.size + b)
      if (sum) axpy(1, values, sum)
      else slopes.set(a * system.size + b, values.slice())
    })
    const [images, rates] = [fromRows(shapes), new Float64Array(change.length)]
    shapes.forEach((shape, r) => {
      rates.fill(0)
      for (const [entry, values] of slopes) {
        const [to, from] = [Math.floor(entry / system.size) * points, (entry % system.size) * points]
        for (let k = 0; k < points; k++) rates[to + k] += values[k] * shape[from + k]
      }
      this.mesh.subtractIntegrals(rates, row(images, r))
    })
    return images
  }
}
