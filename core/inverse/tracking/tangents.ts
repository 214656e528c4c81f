import { axpy, dot, fromRows, matrix, maxAbs, norm, scale, type Matrix } from '../../linalg'
import { lengthOf, type TrackProblem } from './problem'
import type { Arrival, Leg, Reading } from './types'

/**
 * How errors cross one interval. Its rows are the state's at the end, then the misfits. Its columns are the state's at
 * the start, the unknown's at both ends, and the noise of both readings, each in its own standard deviations.
 */
export type Tangent = Matrix

/** What a unit change at the start does. */
interface Response {
  state: Float64Array
  misfits: Float64Array
}

const relativeStep = 1e-3
const mostDirections = 20
const mostKept = 128

/** Linearises a plant by differences. A large state's errors are held in a Krylov basis of those that can arise. */
export class Tangents {
  /** Set where the state has too many entries to vary each. */
  readonly isReduced: boolean
  /** Orthonormal once divided by `sizes`. */
  private basis?: Float64Array[]
  private sizes: Float64Array
  private isStale = true
  private kept: { length: number; tangent: Tangent }[] = []

  /** `rebase` gets the matrix that takes coordinates in the old basis to the new. */
  constructor(
    private readonly problem: TrackProblem,
    private readonly rebase: (change: Matrix) => void,
  ) {
    const { start, isLinear } = problem.plant
    this.isReduced = !isLinear && start.length > mostDirections
    this.sizes = new Float64Array(start.length)
  }

  /** The next tangent is worked out anew, in a new basis. */
  forget(): void {
    this.kept = []
    this.isStale = true
  }

  /** One that was worked out for an interval of this length, where that serves. */
  known(leg: Leg): Tangent | undefined {
    const length = lengthOf(leg)
    const slack = (this.isReduced ? 0.02 : 1e-7) * length
    for (let i = this.kept.length - 1; i >= 0; i--)
      if (Math.abs(this.kept[i].length - length) <= slack) return this.kept[i].tangent
    return undefined
  }

  async at(state: Float64Array, leg: Leg): Promise<Tangent> {
    const { plant, noisy, settings } = this.problem
    const base = await plant.advance(state, leg)
    const drives = await this.drives(state, leg, base)
    const isRenewed = !this.isReduced || this.isStale
    if (isRenewed && !this.isReduced) this.sizes = this.sizesAt(state, base, drives)
    const own = this.isReduced && isRenewed ? await this.span(state, leg, base, drives) : []
    for (let i = own.length; i < (this.basis ?? state).length; i++) own.push(await this.along(i, state, leg, base))

    const responses = [...own, ...drives]
    const tangent = matrix(own.length + settings.matches.length, responses.length)
    responses.forEach(({ state: change, misfits }, j) =>
      [...this.coordinatesOf(change), ...misfits].forEach(
        (value, i) => (tangent.data[i * tangent.columns + j] = value),
      ),
    )
    settings.matches.forEach(({ column }, i) => {
      tangent.data[(own.length + i + 1) * tangent.columns - noisy.length + noisy.indexOf(column)] -= 1
    })
    if (plant.isLinear || this.isReduced)
      this.kept = [...this.kept.slice(-mostKept), { length: lengthOf(leg), tangent }]
    return tangent
  }

  private get step(): number {
    return this.problem.plant.isLinear ? 1 : relativeStep
  }

  private async respond(state: Float64Array, leg: Leg, base: Arrival, step: number): Promise<Response> {
    const { plant, matched, noise, settings } = this.problem
    const moved = await plant.advance(state, leg)
    return {
      state: moved.state.map((value, i) => (value - base.state[i]) / step),
      misfits: Float64Array.from(
        matched,
        (output, i) => (moved.outputs[output] - base.outputs[output]) / noise[settings.matches[i].column] / step,
      ),
    }
  }

  private async drives(state: Float64Array, leg: Leg, base: Arrival): Promise<Response[]> {
    const { problem } = this
    const { plant, noisy, noise, settings } = problem
    const none = { state: new Float64Array(state.length), misfits: new Float64Array(settings.matches.length) }
    const size = this.step * problem.sizeNear(leg.to)
    const step = problem.clamp(leg.to + size) < leg.to + size ? -size : size
    const [from, to] = [leg.from + step, leg.to + step]
    const responses =
      settings.hold === 'linear'
        ? [
            await this.respond(state, { ...leg, from }, base, step),
            await this.respond(state, { ...leg, to }, base, step),
          ]
        : [none, await this.respond(state, { ...leg, from, to }, base, step)]
    for (const end of ['before', 'after'] as const)
      for (const column of noisy) {
        const moved: Reading = { time: leg[end].time, values: leg[end].values.slice() }
        const shift = Math.max(this.step * Math.abs(moved.values[column]), settings.noise ? noise[column] : 1e-6)
        moved.values[column] += shift
        const isRead = plant.reads.includes(column)
        responses.push(isRead ? await this.respond(state, { ...leg, [end]: moved }, base, shift / noise[column]) : none)
      }
    return responses
  }

  private sizesAt(state: Float64Array, base: Arrival, drives: Response[]): Float64Array {
    const { plant, span } = this.problem
    const sizes = state.map((value, i) =>
      Math.max(Math.abs(value), Math.abs(base.state[i]), span * Math.abs(drives[1].state[i])),
    )
    return plant.isField || plant.isLinear ? sizes.fill(maxAbs(sizes) || 1) : sizes.map((size) => size || 1)
  }

  private along(index: number, state: Float64Array, leg: Leg, base: Arrival): Promise<Response> {
    const direction = this.basis?.[index].map((share, i) => share * this.sizes[i])
    const step = this.step * (this.basis ? 1 / maxAbs(this.basis[index]) : this.sizes[index])
    const moved = state.slice()
    if (direction) axpy(step, direction, moved)
    else moved[index] += step
    return this.respond(moved, leg, base, step)
  }

  private coordinatesOf(change: Float64Array): ArrayLike<number> & Iterable<number> {
    const scaled = this.basis && change.map((value, i) => value / this.sizes[i])
    return this.basis?.map((direction) => dot(direction, scaled ?? change)) ?? change
  }

  /** Arnoldi's process, from what the unknown and the noise do to the state. It gives the new directions' responses. */
  private async span(state: Float64Array, leg: Leg, base: Arrival, drives: Response[]): Promise<Response[]> {
    const old = (this.basis ?? []).map((direction) => direction.map((share, i) => share * this.sizes[i]))
    this.sizes = this.sizesAt(state, base, drives)
    const basis: Float64Array[] = (this.basis = [])
    const responses: Response[] = []
    const waiting = drives.map((response) => response.state)
    for (let next = 0; next < waiting.length && basis.length < mostDirections; next++) {
      const direction = waiting[next].map((value, i) => value / this.sizes[i])
      const whole = norm(direction)
      for (const other of [...basis, ...basis]) axpy(-dot(other, direction), other, direction)
      if (!(norm(direction) > 1e-4 * whole)) continue
      scale(1 / norm(direction), direction)
      responses.push(await this.along(basis.push(direction) - 1, state, leg, base))
      waiting.push(responses[responses.length - 1].state)
    }
    const columns = old.map((direction) => this.coordinatesOf(direction))
    const rows = basis.map((_, i) => columns.map((column) => column[i]))
    this.rebase(rows.length && old.length ? fromRows(rows) : matrix(basis.length, old.length))
    this.isStale = false
    return responses
  }
}
