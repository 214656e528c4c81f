import { silent, type Monitor } from '../../common/monitor'
import { SolveError } from '../../common/problems'
import { seededRandom } from '../../common/random'
import { dot, row, scale } from '../../linalg'
import { MassBasis } from './basis'
import { LanczosRun, type RitzValue } from './lanczos'
import type { Pencil } from './pencil'

export interface Modes {
  /** λ, ascending. There are fewer than were asked for if M has a lower rank. */
  values: Float64Array
  /** M-orthonormal, with the largest entry positive. */
  vectors: Float64Array[]
  /** If false, the pairs that are returned are sound, but others may be missing, even between them. */
  converged: boolean
  /**
   * An eigenvalue lies below zero by more than a millionth of the shift. One far below −σ can go unseen: only the
   * pivots of K + σ·M show it for certain.
   */
  unstable: boolean
}

const MAX_FRUITLESS_STEPS = 4000
/** The angle between a mode and its image, beyond which the solves are too noisy to trust. */
const MAX_ANGLE = 1e-4
/** Numbers that a run may store beyond what its count of modes calls for. */
const SPARE_STORAGE = 3e7

/**
 * Shift-invert Lanczos. A run finds one copy of each eigenvalue, over a few decades; its modes are then locked, and
 * runs follow in the space that is left until one shows that nothing lower remains.
 */
export function lowestModes(pencil: Pencil, count: number, monitor: Monitor = silent): Modes {
  const search = new ModeSearch(pencil, Math.min(count, pencil.size), monitor)
  return search.modes(count < 1 || search.complete())
}

class ModeSearch {
  private readonly pencil: Pencil
  private readonly count: number
  private readonly monitor: Monitor
  private readonly basis: MassBasis
  private readonly random = seededRandom(1)
  /** λ + σ of the locked modes, in the order of the basis. */
  private readonly shifted: number[] = []

  constructor(pencil: Pencil, count: number, monitor: Monitor) {
    this.pencil = pencil
    this.count = count
    this.monitor = monitor
    this.basis = new MassBasis(pencil, 2 * count + 40)
    for (const vector of pencil.known ?? []) {
      const copy = vector.slice()
      this.basis.push(copy, this.basis.orthogonalise(copy))
    }
  }

  /** False if it gave up. */
  complete(): boolean {
    let resumed: Float64Array | undefined
    for (let fruitless = 0; fruitless < MAX_FRUITLESS_STEPS;) {
      const run = this.startRun(resumed ?? this.randomVector())
      if (!run) return true
      const { values, wanted, nothingLeft } = this.advance(run)
      if (nothingLeft) return true
      const open = wanted.findIndex(({ converged }) => !converged)
      const ready = open < 0 ? wanted : wanted.slice(0, open)
      const vectors = run.finish(ready.length ? ready : [wanted[0] ?? values[0]])
      resumed = ready.length ? undefined : vectors.data
      fruitless = ready.length ? 0 : fruitless + run.steps
      if (!ready.every((_, k) => this.lock(row(vectors, k)))) return false
    }
    return false
  }

  modes(converged: boolean): Modes {
    const { shifted, pencil, basis } = this
    const locked = basis.rows(pencil.known?.length ?? 0)
    const order = shifted.map((_, k) => k).sort((i, j) => shifted[i] - shifted[j])
    const lowest = order.slice(0, this.count)
    const values = Float64Array.from(lowest, (k) => shifted[k] - pencil.shift)
    const vectors = lowest.map((k) => withLargestEntryPositive(row(locked, k).slice()))
    return { values, vectors, converged, unstable: values[0] < -1e-6 * pencil.shift }
  }

  private randomVector(): Float64Array {
    const x = new Float64Array(this.pencil.size)
    for (let i = 0; i < x.length; i++) x[i] = this.random() - 0.5
    return x
  }

  /** Undefined if no motion with mass is left. */
  private startRun(x: Float64Array): LanczosRun | undefined {
    const { basis } = this
    if (basis.count >= x.length) return undefined
    const whole = finite(basis.measure(x))
    const rest = basis.orthogonalise(x)
    if (rest <= 1e-13 * whole) return undefined
    // A mass that is only rounding error does not scale with the vector.
    scale(0.7 / rest, x)
    if (Math.abs(basis.measure(x) - 0.7) > 1e-5) return undefined
    basis.applyOperator(x)
    return new LanczosRun(basis, x, finite(basis.orthogonalise(x)))
  }

  /** Steps until every wanted value has converged, or the run must end. */
  private advance(run: LanczosRun): { values: RitzValue[]; wanted: RitzValue[]; nothingLeft: boolean } {
    const { count, shifted } = this
    const maxSteps = Math.max(3 * count + 100, Math.min(1000, SPARE_STORAGE / this.pencil.size))
    const highest = shifted.toSorted((a, b) => a - b).at(count - 1) ?? Infinity
    for (let nextCheck = 2; ;) {
      const more = run.step() && run.steps < maxSteps
      if (more && run.steps < nextCheck) continue
      nextCheck = run.steps * 1.1 + 1
      const values = run.ritzValues()
      const wanted = this.wantedAmong(values)
      const found = wanted.filter(({ converged }) => converged).length
      this.monitor.report({ stage: 'Finding modes', fraction: Math.min(1, (shifted.length + found) / (count + 1)) })
      const nothingLeft = !wanted.length && (values[0].converged || run.rulesOutAbove(1 / highest))
      if (!more || nothingLeft || (found > 0 && found === wanted.length)) return { values, wanted, nothingLeft }
    }
  }

  /** Those that would rank among the lowest modes. A tie with a locked mode goes to the locked one. */
  private wantedAmong(values: readonly RitzValue[]): RitzValue[] {
    return values.filter(({ theta }, before) => {
      const bound = (1 + 1e-11) / theta
      return theta < 0 || before + this.shifted.filter((value) => value <= bound).length < this.count
    })
  }

  /** One more inverse iteration clears the vector of massless motion, and gives its Rayleigh quotient. */
  private lock(x: Float64Array): boolean {
    const { basis } = this
    const before = basis.orthogonalise(x)
    basis.applyOperator(x)
    const overlap = dot(x, basis.momentum)
    const after = basis.orthogonalise(x)
    if (!(Math.abs(overlap) >= Math.cos(MAX_ANGLE) * before * after)) return false
    this.shifted.push((before * before) / overlap)
    basis.push(x, after)
    return true
  }
}

function finite(value: number): number {
  if (Number.isFinite(value)) return value
  throw new SolveError('The modes cannot be found: the stiffness is singular, or a stiffness or mass is not finite.')
}

function withLargestEntryPositive(x: Float64Array): Float64Array {
  let largest = 0
  // The margin settles the tie in an antisymmetric mode the same way every time.
  for (let i = 0; i < x.length; i++) if (Math.abs(x[i]) > 1.000001 * Math.abs(largest)) largest = x[i]
  if (largest < 0) scale(-1, x)
  return x
}
