import type { Monitor } from '../../common/monitor'
import { refuse, SolveError } from '../../common/problems'
import { axpy, cholesky, dot, identity, scale } from '../../linalg'
import { lowestModes } from '../../solvers/eigen'
import type { Beam, Direction } from './beam'
import { Flexibility } from './flexibility'
import {
  assemblePlane,
  beddedUnknowns,
  heldUnknowns,
  planeSignature,
  rigidMotions,
  type Plane,
  type Spring,
} from './plane'
import { Recent } from './recent'
import { asLoad, read, tapOn, type Tap } from './taps'

/** Of unit modal mass, by ascending frequency. */
export interface NaturalModes {
  /** ω². */
  squares: Float64Array
  shapes: Float64Array[]
  /** The plane has no others. */
  complete: boolean
}

const collapses =
  'The beam is unstable at rest: a negative link stiffness overcomes what holds it. Stiffen the beam or its supports.'

/** One plane with its factorisation and its modes, each made when first needed. */
export class Vibration {
  readonly plane: Plane
  /** As they come: not yet of unit mass. */
  readonly rigid: Float64Array[]
  /** Near the lowest elastic ω² for a free plane, whose stiffness alone is singular; else 0. */
  readonly shift: number
  private factors?: Flexibility
  private readonly found = new Recent<NaturalModes>(6)

  constructor(beam: Beam, direction: Direction) {
    const plane = (this.plane = assemblePlane(beam, direction))
    this.rigid = rigidMotions(plane.x, plane.size, heldUnknowns(beam, direction))
    const [translation] = rigidMotions(plane.x, plane.size, [])
    const mass = dot(translation, plane.mass.times(translation))
    this.shift = this.rigid.length && mass ? (10 * plane.bending) / (mass * beam.length ** 3) : 0
    if (!this.outweighsNegativeSprings(beddedUnknowns(beam))) throw new SolveError(collapses)
  }

  get flexibility(): Flexibility {
    return (this.factors ??= new Flexibility(this.plane, this.shift))
  }

  /** M·x, without the share that the supports take. */
  momentum(x: Float64Array, into?: Float64Array): Float64Array {
    const momentum = this.plane.mass.times(x, into)
    for (const unknown of this.plane.fixed) momentum[unknown] = 0
    return momentum
  }

  rigidModes(): Float64Array[] {
    const modes: Float64Array[] = []
    for (const motion of this.rigid.map((vector) => vector.slice())) {
      const whole = dot(motion, this.momentum(motion))
      for (const mode of modes) axpy(-dot(mode, this.momentum(motion)), mode, motion)
      const mass = dot(motion, this.momentum(motion))
      if (!(mass > 1e-14 * whole))
        refuse(
          ['model', 'supports'],
          'The beam can move freely in a way that moves no mass. Give it a density, or hold it.',
        )
      scale(1 / Math.sqrt(mass), motion)
      modes.push(motion)
    }
    return modes
  }

  /** The lowest elastic modes; fewer than `count` if the plane has no more. */
  modes(count: number, monitor?: Monitor): NaturalModes {
    return this.found.get(String(count), () => {
      const { plane, shift } = this
      const known = this.rigidModes()
      const available = plane.size - plane.fixed.length - known.length
      const free = new Float64Array(plane.size)
      const multiplyMass = (x: Float64Array, into: Float64Array): void => {
        free.set(x)
        for (const unknown of plane.fixed) free[unknown] = 0
        this.momentum(free, into)
      }
      const solve = (b: Float64Array, into: Float64Array): void => void this.flexibility.solve(b, into)
      const modes = lowestModes(
        { size: plane.size, shift, known, multiplyMass, solve },
        Math.min(count, available),
        monitor,
      )
      if (modes.unstable) throw new SolveError(collapses)
      if (!modes.converged)
        throw new SolveError(
          'The search for modes did not converge. Ask for fewer, or look for sizes far out of scale.',
        )
      return {
        squares: modes.values,
        shapes: modes.vectors,
        complete: modes.values.length < count || count >= available,
      }
    })
  }

  /** The deflection when this fixed unknown moves by 1, and nothing else acts. */
  followerOf(unknown: number): Float64Array {
    const { plane } = this
    // A beam that can turn about its one pin follows it without turning.
    const factors = this.rigid.length
      ? new Flexibility({ ...plane, fixed: [...plane.fixed, unknown + 1] })
      : this.flexibility
    return factors.solve(new Float64Array(plane.size), undefined, unknown)
  }

  /** K is positive where I − Bᵀ·K₊⁻¹·B is, B being the negative springs and K₊ all else. */
  private outweighsNegativeSprings(bedded: number[]): boolean {
    const { plane } = this
    const negative = plane.springs.filter(({ stiffness }) => stiffness < 0)
    if (!negative.length) return true
    const springs = plane.springs.map((spring) => ({ ...spring, stiffness: Math.max(spring.stiffness, 0) }))
    const held = [
      ...plane.fixed,
      ...bedded,
      ...springs.flatMap(({ unknown, stiffness }) => (stiffness ? [unknown] : [])),
    ]
    if (rigidMotions(plane.x, plane.size, held).length > this.rigid.length) return false
    const rest = new Flexibility({ ...plane, springs }, 1e-6 * this.shift)
    const tapOf = ({ unknown, stiffness, pedestal }: Spring): Tap => {
      const root = Math.sqrt(-stiffness)
      return pedestal ? { unknowns: [unknown, pedestal.unknown], weights: [root, -root] } : tapOn(unknown, root)
    }
    const taps = negative.map(tapOf)
    const margin = identity(taps.length)
    taps.forEach((tap, j) => {
      const x = rest.solve(asLoad(tap, plane.size))
      taps.forEach((other, i) => (margin.data[i * taps.length + j] -= read(other, x)))
    })
    return !!cholesky(margin)
  }
}

/** Keeps planes between solves, so that a sweep of a load or a damping finds no mode twice. */
export class Vibrations {
  private readonly recent = new Recent<Vibration>(2)

  of(beam: Beam): Vibration[] {
    return beam.directions.map((direction) =>
      this.recent.get(planeSignature(beam, direction), () => new Vibration(beam, direction)),
    )
  }
}
