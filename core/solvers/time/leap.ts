import { fromRows, lu, matrix, multiply, row, type Lu, type Matrix } from '../../linalg'
import { ModalMemory } from './modal-memory'
import { ModalStepper, type Course, type Instant } from './modal-stepper'
import type { Structure } from './structure'

/** Weights on the coordinates, on their rates and on their accelerations. */
export type Gauge = (Float64Array | undefined)[]

/** Over a leap, each load is a polynomial with so many terms. */
export const loadTerms = 8
/** Each glimpse is this many halvings longer than the steps that it is made of, which leaves them no error to speak of. */
export const halvings = 4

const fitted = Array.from({ length: loadTerms }, (_, i) => (1 - Math.cos((Math.PI * (i + 0.5)) / loadTerms)) / 2)

/**
 * One step of a linear structure, from each unit of its extended state: the sizes, the rates, and the coefficients of
 * the loads in the share of a leap. A row of `motion` holds the sizes, rates and accelerations that follow.
 */
function unitSteps(
  structure: Structure,
  course: Course,
  step: number,
  length: number,
): { map: Matrix; motion: Matrix } {
  const n = structure.system.mass.length
  const size = 2 * n + loadTerms * structure.loads.length
  let unit = 0
  const loads = structure.loads.map(({ pattern }, i) => ({
    pattern,
    size(time: number): number {
      const power = unit - 2 * n - i * loadTerms
      return power >= 0 && power < loadTerms ? (time / length) ** power : 0
    },
  }))
  const stepper = new ModalStepper({ ...structure, loads }, { q: new Float64Array(n), v: new Float64Array(n) }, course)
  const { now } = stepper
  const [map, motion] = [matrix(size, size), matrix(size, 3 * n)]
  for (; unit < size; unit++) {
    now.time = 0
    now.q.fill(0)
    now.v.fill(0)
    if (unit < 2 * n) (unit < n ? now.q : now.v)[unit % n] = 1
    stepper.attempt(step)
    stepper.accept(step)
    ;[now.q, now.v, now.a].forEach((part, order) => row(motion, unit).set(part, order * n))
    row(map, unit).set(row(motion, unit).subarray(0, 2 * n))
    // The binomial theorem moves a power to the step's end.
    const power = unit < 2 * n ? -1 : (unit - 2 * n) % loadTerms
    for (let k = 0, term = 1; k <= power; term *= ((power - k) / ++k) * (step / length)) row(map, unit)[unit - k] = term
  }
  return { map, motion }
}

/**
 * Thousands of short steps of a linear structure at once, as a power of one step's matrix. On the way it gives
 * glimpses of some gauges, at evenly spaced times.
 */
export class Leap {
  /** The time between two glimpses. */
  readonly spacing: number
  private readonly step: number
  private readonly memory: ModalMemory
  /** Addresses: the list of what each unit of the extended state leads to, that state, and their sum. */
  private readonly columns: number
  private readonly start: Float64Array
  private readonly startAt: number
  private readonly end: number
  private readonly fit: Lu
  private readonly terms = new Float64Array(loadTerms)

  /** `parts` is a power of two, and one more than the glimpses. */
  constructor(
    private readonly structure: Structure,
    private readonly course: Course,
    private readonly gauges: Gauge[],
    readonly length: number,
    private readonly parts: number,
  ) {
    const n = structure.system.mass.length
    // The last step is one more than the power holds, since only a step gives accelerations.
    this.step = length / (parts * 2 ** halvings + 1)
    this.spacing = this.step * 2 ** halvings
    const { map, motion } = unitSteps(structure, course, this.step, length)
    const memory = (this.memory = new ModalMemory(
      3 * n + gauges.length * (parts - 1),
      map.rows + 3 + Math.ceil(map.rows / n),
    ))
    const columns = Array.from({ length: map.rows }, () => memory.vectors(1))
    const keep = (part: Matrix, offset: number): void =>
      columns.forEach((column, j) => memory.words.set(row(part, j), column + offset))

    const weights = matrix(gauges.length, 3 * n)
    gauges.forEach((gauge, i) => gauge.forEach((part, order) => part && row(weights, i).set(part, order * n)))
    let power = map
    for (let i = 0; i < halvings; i++) power = multiply(power, power)
    let seen = multiply(motion, weights, { transposeB: true })
    for (let part = 1; part < parts && gauges.length; part++)
      keep((seen = multiply(power, seen)), 3 * n + (part - 1) * gauges.length)
    for (let covered = 1; covered < parts; covered *= 2) power = multiply(power, power)
    keep(multiply(power, motion), 0)

    this.columns = memory.list(columns)
    this.startAt = memory.take(map.rows)
    this.start = memory.view(this.startAt, map.rows)
    this.end = memory.vectors(1)
    this.fit = lu(fromRows(fitted.map((share) => fitted.map((_, k) => share ** k)))) as Lu
  }

  /** Whether polynomials follow the loads from this time on. It must come before each `take`. */
  fits(time: number): boolean {
    const { terms, length, parts } = this
    const { system, loads } = this.structure
    return loads.every(({ size }, i) => {
      let largest = 0
      for (let k = 0; k < loadTerms; k++)
        largest = Math.max(largest, Math.abs((terms[k] = size(time + fitted[k] * length))))
      this.start.set(this.fit.solve(terms, terms), 2 * system.mass.length + i * loadTerms)
      for (let part = 0.5; part < parts; part++) {
        let value = 0
        for (let k = loadTerms - 1; k >= 0; k--) value = (value * part) / parts + terms[k]
        const gap = Math.abs(value - size(time + (part / parts) * length))
        if (!(gap <= 1e-2 * this.course.tolerance * largest)) return false
      }
      return true
    })
  }

  /** Moves the instant's motion on, but not its time. `glimpse` gets the gauges' values from `first` on. */
  take({ time, q, v, a }: Instant, glimpse: (time: number, values: Float64Array, first: number) => void): void {
    const { memory, start, end } = this
    const n = q.length
    start.set(q)
    start.set(v, n)
    memory.words.fill(0, end, end + memory.stride)
    memory.kernels.addRows(this.columns, this.startAt, start.length, end, memory.stride)
    for (let part = 1; part < this.parts; part++)
      glimpse(time + this.step + part * this.spacing, memory.words, end + 3 * n + (part - 1) * this.gauges.length)
    ;[q, v, a].forEach((part, order) => part.set(memory.view(end + order * n, n)))
  }
}
