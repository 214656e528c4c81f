import { softening, type Beam } from './beam'
import { Flexibility } from './flexibility'
import { Banded, type Plane } from './plane'
import { pedestalUnknown, read, stretchOf, tapOn, type Tap } from './taps'

/** A force along one plane's tap, from the motion of the same tap in some plane. */
interface Joint {
  tap: Tap
  along: number
  from: number
}

/**
 * Writes each of a beam's matrices as one list of numbers, on which it depends linearly: each element's two stiffnesses,
 * a band that both planes share, the gyroscopic band, and the joints' coefficients. Unknowns run plane after plane.
 */
export class BeamMatrices {
  readonly length: number
  readonly size: number
  private readonly joints: Joint[]
  /** Where the two bands and the joints start. */
  private readonly starts: number[]

  constructor(
    private readonly beam: Beam,
    private readonly plane: Plane,
  ) {
    const { directions, links } = beam
    this.size = directions.length * plane.size
    this.joints = links.flatMap((link) =>
      directions.flatMap((along) => [
        ...directions.map((from) => ({ tap: stretchOf(beam, link), along, from })),
        { tap: tapOn(2 * link.node + 1), along, from: along },
        { tap: link.pedestal ? tapOn(pedestalUnknown(beam, link)) : tapOn(0, 0), along, from: along },
      ]),
    )
    const first = 2 * (plane.x.length - 1)
    this.starts = [first, first + 4 * plane.size, first + 8 * plane.size]
    this.length = this.starts[2] + this.joints.length
  }

  /** `stiffness` and `mass` are those of the planes at rest, and symmetric. The others add to them. */
  of(beam: Beam, plane: Plane): Record<'stiffness' | 'mass' | 'moreStiffness' | 'moreMass' | 'damping', Float64Array> {
    const { directions, links, rotor } = beam
    const [band, turning, joints] = this.starts
    type Coefficients = (link: Beam['links'][number], along: number, from: number) => number
    const list = (link: Coefficients, turn?: Coefficients, pedestal?: Coefficients): Float64Array => {
      const entries = new Float64Array(this.length)
      const each = links.flatMap((one) =>
        directions.flatMap((along) => [
          ...directions.map((from) => link(one, along, from)),
          turn?.(one, along, along) ?? 0,
          pedestal?.(one, along, along) ?? 0,
        ]),
      )
      entries.set(each, joints)
      return entries
    }
    const times = (factor: number, { band: values }: Banded): Float64Array => values.map((value) => factor * value)
    const stiffness = list(
      (link, a, b) => (a === b ? link.stiffness[a][b] : 0),
      (link) => link.rotationalStiffness,
      (link) => link.pedestal?.stiffness ?? 0,
    )
    for (let e = 0; 2 * e < band; e++) stiffness.set(plane.elements.subarray(3 * e, 3 * e + 2), 2 * e)
    stiffness.set(plane.bedding.band, band)
    const mass = new Float64Array(this.length)
    mass.set(plane.mass.band, band)
    const moreStiffness = list((link, a, b) => (a === b ? 0 : link.stiffness[a][b]))
    if (softening(beam)) moreStiffness.set(times(-softening(beam), plane.mass), band)
    const damping = list(
      (link, a, b) => link.damping[a][b],
      undefined,
      (link) => link.pedestal?.damping ?? 0,
    )
    if (rotor?.gyroscopic) damping.set(times(rotor.speed, plane.polar), turning)
    // A beam without a density has no mass to speak of.
    for (const entries of [mass, damping]) entries.forEach((value, i) => (entries[i] = value || 0))
    return { stiffness, mass, moreStiffness, moreMass: list((link, a, b) => link.addedMass[a][b]), damping }
  }

  planesOf(x: Float64Array): Float64Array[] {
    const { size } = this.plane
    return this.beam.directions.map((direction) => x.subarray(direction * size, (direction + 1) * size))
  }

  /** Without the share that the supports take. */
  held(forces: Float64Array): Float64Array {
    for (const part of this.planesOf(forces)) for (const unknown of this.plane.fixed) part[unknown] = 0
    return forces
  }

  /** From the elements' deformations, which keeps the digits that an assembled stiffness would round away. */
  times(entries: Float64Array, x: Float64Array): Float64Array {
    const { x: places, elements } = this.plane
    const forces = new Float64Array(this.size)
    const [motions, parts] = [this.planesOf(x), this.planesOf(forces)]
    const [shared, turning] = [0, 1].map((k) => this.bandOf(entries, k))
    motions.forEach((u, direction) => {
      const into = shared.times(u, parts[direction])
      for (let e = 0, i = 0; e + 1 < places.length; e++, i += 2) {
        const [h, centre] = [places[e + 1] - places[e], elements[3 * e + 2]]
        const shear = entries[i] * (u[i + 2] - u[i] - h * (centre * u[i + 1] + (1 - centre) * u[i + 3]))
        const moment = entries[i + 1] * (u[i + 3] - u[i + 1])
        into[i] -= shear
        into[i + 1] -= moment + h * centre * shear
        into[i + 2] += shear
        into[i + 3] += moment - h * (1 - centre) * shear
      }
      if (motions.length > 1)
        turning.times(motions[1 - direction]).forEach((value, i) => (into[i] += direction ? -value : value))
    })
    this.joints.forEach(({ tap, along, from }, j) => {
      const force = entries[this.starts[2] + j] * read(tap, motions[from])
      tap.unknowns.forEach((unknown, i) => (parts[along][unknown] += tap.weights[i] * force))
    })
    return this.held(forces)
  }

  /** A solver for a sum of `stiffness` and `mass`. */
  factor(entries: Float64Array): (load: Float64Array) => Float64Array {
    const { beam, plane } = this
    const { directions, links } = beam
    const elements = plane.elements.map((centre, k) =>
      k % 3 === 2 ? centre : entries[2 * Math.floor(k / 3) + (k % 3)],
    )
    const solvers = directions.map((along) => {
      const springs = links.flatMap((link, k) => {
        const at = this.starts[2] + (k * directions.length + along) * (directions.length + 2)
        const [turn, below] = entries.subarray(at + directions.length)
        const pedestal = link.pedestal && { unknown: pedestalUnknown(beam, link), stiffness: below }
        return [
          { unknown: 2 * link.node, stiffness: entries[at + along], pedestal },
          { unknown: 2 * link.node + 1, stiffness: turn },
        ]
      })
      return new Flexibility(
        { ...plane, elements, springs, mass: this.bandOf(entries, 0), bedding: new Banded(plane.size) },
        1,
      )
    })
    return (load) => {
      const x = new Float64Array(this.size)
      this.planesOf(x).forEach((part, direction) => solvers[direction].solve(this.planesOf(load)[direction], part))
      return x
    }
  }

  private bandOf(entries: Float64Array, index: number): Banded {
    const banded = new Banded(this.plane.size)
    banded.band.set(entries.subarray(this.starts[index], this.starts[index + 1]))
    return banded
  }
}
