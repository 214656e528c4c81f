import {
  centre,
  entire,
  hull,
  interval,
  isBounded,
  magnitude,
  point,
  subtract,
  width,
  zero,
  type Interval,
} from '../../interval/arithmetic'
import { minus, transposed, unitBox, type Box } from '../../interval/matrix'
import { consistentValues, halves, type Roots } from './consistent'
import { Expansion, growth, type Obstacle, type Place } from './expansion'
import { hullOfBoxes, Krawczyk, meetBoxes } from './krawczyk'
import { LohnerSet } from './lohner'
import { isObstacle, type Attempt, type Departure, type Method, type Trial } from './method'
import { RadauMethod } from './radau'
import { Reader, type Reading } from './reader'
import type { Fact, ProofSystem } from './system'
import { TaylorMethod } from './taylor'
import { Track, type Requirement } from './track'

export interface MarchSettings {
  method: 'auto' | 'radau3' | 'radau5'
  /** What a step may add to a state's width, relative to its size. */
  tolerance: number
  /** From 0 to the end, which alone need not be a double. */
  grid: Box
  requirements: readonly Requirement[]
  /** Whether to contract with the invariants, and so take them on trust. */
  trustsInvariants: boolean
}

export type Stop = Obstacle | { kind: 'start'; roots: Roots } | { kind: 'inconsistent'; fact: Fact } | { kind: 'steps' }

/** The proof for one box of parameters. */
export interface Piece {
  p: Box
  /** Absent if there was no start. */
  track?: Track
  stop?: Stop
  steps: number
  /** The first invariant that was proved not to hold. Without `fact`, they cannot all hold. */
  refuted?: { fact?: Fact; t: number }
}

export const mostSteps = 50_000
/** A step may also add this share of the width that the set has anyway. */
const shareOfWidth = 1e-5

/** Steps one box of parameters through time. */
class March {
  private readonly piece: Piece
  private readonly krawczyk: Krawczyk
  private readonly reader: Reader
  private readonly method: Method
  private readonly end: Interval
  private readonly tolerance: number
  private length: number
  private roughSteps = 0
  private sizes: number[] = []

  constructor(
    private readonly system: ProofSystem,
    private readonly settings: MarchSettings,
    p: Box,
  ) {
    this.piece = { p, steps: 0 }
    this.krawczyk = new Krawczyk(system)
    this.reader = new Reader(system, this.krawczyk)
    // Over a wide set the slopes of high orders are grossly overestimated, so short steps of a low order are sharper.
    const spread = Math.max(0, ...p.map((entry) => width(entry) / magnitude(entry)))
    this.tolerance = Math.max(settings.tolerance, 1e-7 * spread)
    this.method =
      settings.method === 'auto'
        ? new TaylorMethod(system, this.krawczyk, spread > 1e-4 ? 6 : spread > 1e-8 ? 12 : 20)
        : new RadauMethod(system, this.krawczyk, settings.method === 'radau3' ? 3 : 5)
    this.end = settings.grid[settings.grid.length - 1]
    this.length = this.end.lo / 100
  }

  run(onStep: (t: number) => void): Piece {
    const { piece, settings } = this
    const start = this.start()
    if ('kind' in start) return { ...piece, stop: start }
    let { set, place } = start
    const track = (piece.track = new Track(settings.grid, settings.requirements, this.reader.at(zero, set, place)))
    for (; place.t !== this.end; piece.steps++) {
      if (piece.steps === mostSteps) return { ...piece, stop: { kind: 'steps' } }
      const next = this.step(set, place, track)
      if (isObstacle(next)) return { ...piece, stop: next === growth ? this.edgeNear(place) : next }
      ;({ set, place } = next)
      if (piece.refuted && settings.trustsInvariants) break
      onStep(place.t.lo)
    }
    return piece
  }

  /** Just short of where a formula ends, a step sees only that its bounds grow. */
  private edgeNear(place: Place): Obstacle {
    const y = place.y.map(({ lo, hi }, i) =>
      interval(lo - 1e-6 * (this.sizes[i] ?? 0), hi + 1e-6 * (this.sizes[i] ?? 0)),
    )
    return new Expansion(this.system, this.system.plans.rates).at({ ...place, y }).obstacle() ?? growth
  }

  private start(): { set: LohnerSet; place: Place } | Stop {
    const { system, krawczyk } = this
    const { initials, within, algebraic, hidden } = system.equations
    const { p } = this.piece
    const expansion = new Expansion(system, system.plans.initials)
    const blank = { t: zero, y: initials.map(() => entire), z: algebraic.map(() => entire) }
    const core = expansion.at({ ...blank, p: p.map(centre) }).get(initials)
    const direct = expansion.at({ ...blank, p }).get(initials)
    const ranges = within.map((ends) => expansion.get(ends).reduce(hull))
    if (![...direct, ...ranges].every(isBounded))
      return { kind: 'undefined', operation: 'an initial value', formula: '' }
    const columns = p.map((_, j) => expansion.vary(undefined, unitBox(p.length, j)).tangentsOf(initials))
    const lean = transposed(columns, initials.length)
    const affine = columns.flat().every(isBounded)
      ? { core, lean }
      : { core: direct, lean: lean.map(() => p.map(() => zero)) }
    const set = LohnerSet.from(affine, minus(p, p.map(centre)))
    const sought = { t: zero, y: meetBoxes(direct, set.boxOf()), z: ranges, p }
    const roots = ranges.length ? consistentValues(krawczyk, sought) : { proved: [[]] }
    if (roots.proved.length !== 1 || roots.undecided) return { kind: 'start', roots }
    const place = { ...sought, z: roots.proved[0] }
    // Over a whole range a constraint may pass through 0 by chance, so one arbitrary point is tried too.
    const some = p.map((entry, j) => point(halves([entry], 0, (0.618 * (j + 1)) % 1)[0][0].hi))
    const y = expansion.at({ ...blank, p: some }).get(initials)
    const fact = this.reader.broken(hidden, place) ?? this.reader.broken(hidden, { ...place, y, p: some })
    return fact ? { kind: 'inconsistent', fact } : { set, place }
  }

  private depart(set: LohnerSet, place: Place): Departure | Obstacle {
    const around = { ...place, y: hullOfBoxes(place.y, set.centre) }
    const z = this.krawczyk.prove(around)?.z
    if (!z) return this.krawczyk.obstacle(around)
    const middle = { t: place.t, y: set.centre, z, p: place.p.map(centre) }
    return { all: { ...around, z }, centre: { ...middle, z: this.krawczyk.narrow(middle) ?? z } }
  }

  private step(set: LohnerSet, place: Place, track: Track): { set: LohnerSet; place: Place } | Obstacle {
    const { reader } = this
    const from = this.depart(set, place)
    const chosen = isObstacle(from) ? from : this.choose(this.method.depart(from), place)
    if (isObstacle(chosen)) return chosen
    const { trial, t, curvatures } = chosen
    const { tube } = trial
    const largest = Math.max(...tube.y.map(magnitude))
    this.sizes = tube.y.map((entry, i) => Math.max(magnitude(entry), this.sizes[i] ?? 0, 1e-30 * largest, 1e-100))
    const image = trial.image(subtract(t, place.t))
    const next = set.after(image, this.sizes)
    if (!next) return growth
    const end = this.contracted(reader.at(t, set.seenThrough(image), tube))
    track.follow(
      {
        at: (time) => reader.at(time, set.seenThrough(trial.image(subtract(time, place.t))), tube),
        between: (a, b) => reader.between(a, b, curvatures, tube),
      },
      end,
    )
    return { set: next, place: this.placeOf(end) }
  }

  /** The longest step that can be proved and meets the tolerance. The shortest need only be proved. */
  private choose(attempt: Attempt, { t, y }: Place): { trial: Trial; t: Interval; curvatures: Box } | Obstacle {
    const shortest = 8 * Number.EPSILON * Math.max(t.lo, 1e-3 * this.end.lo)
    const after = (length: number): Interval => (t.lo + length < this.end.lo ? point(t.lo + length) : this.end)
    for (let length = this.length, stretch = 4; ; stretch = 1) {
      const proved = subtract(after((length = Math.max(length, shortest))), t).hi
      const trial = attempt(proved)
      const curvatures = isObstacle(trial) ? trial : this.reader.curvatures(trial.tube)
      if (isObstacle(trial) || isObstacle(curvatures)) {
        if (length === shortest) return curvatures as Obstacle
        length = Math.min(length, proved) / 2
        continue
      }
      const share = this.affordableShare(trial, y)
      if (share < 0.5 && length > shortest) {
        length = Math.min(length, proved) * (trial.isRough ? 0.5 : Math.max(Math.sqrt(share), 0.1))
        continue
      }
      this.length = proved * Math.min(share < 1 ? Math.sqrt(share) : share ** 0.7, stretch)
      this.roughSteps = trial.isRough ? this.roughSteps + 1 : 0
      const taken = share < 1 ? Math.min(Math.max(share * proved, shortest), length) : length
      return { trial, t: after(taken), curvatures }
    }
  }

  /** A solution that stays on a corner would crawl, so each further step there is allowed more. */
  private affordableShare({ tube, errors, order, isRough }: Trial, y: Box): number {
    const { tolerance } = this
    const allowed = isRough ? Math.max(tolerance, Math.min(tolerance * 1.5 ** this.roughSteps, 1e-7)) : tolerance
    const floor = 1e-9 * Math.max(...tube.y.map(magnitude)) + 1e-250
    const shares = errors.map(
      (error, i) =>
        ((allowed * Math.max(magnitude(tube.y[i]), floor) + shareOfWidth * width(y[i])) / error) ** (1 / order),
    )
    return Math.min(...shares) || 0
  }

  private placeOf({ t, bounds }: Reading): Place {
    const { states, algebraic } = this.system.equations
    const z = bounds.slice(states.length, states.length + algebraic.length)
    return { t, y: bounds.slice(0, states.length), z, p: this.piece.p }
  }

  private contracted(reading: Reading): Reading {
    const { piece, settings, krawczyk } = this
    const place = this.placeOf(reading)
    const fact = this.reader.broken(this.system.equations.invariants, place)
    if (fact) piece.refuted ??= { fact, t: reading.t.lo }
    if (settings.method === 'auto') return reading
    const narrowed = krawczyk.propagate(place, settings.trustsInvariants ? 'withInvariants' : 'constraints')
    if (narrowed) return { ...reading, bounds: meetBoxes(reading.bounds, this.reader.over(narrowed)) }
    piece.refuted ??= { t: reading.t.lo }
    return reading
  }
}

export function march(system: ProofSystem, settings: MarchSettings, p: Box, onStep: (t: number) => void): Piece {
  return new March(system, settings, p).run(onStep)
}
