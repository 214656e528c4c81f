import { SolveError } from '../../common/problems'
import { BandLu } from '../../linalg/band'
import { BandSteps } from '../../linalg/band-steps'
import type { Plane } from './plane'

/** Where a node's unknown stands in the band: each node's two are followed by the next element's two forces. */
const place = (unknown: number): number => 2 * unknown - (unknown % 2)

/**
 * Solves (K + shift·M)·x = b without forming K. Each element's two forces are unknowns, tied to its deformation
 * through its flexibility. A sliver, or one of thousands of elements, is then nearly a rigid link, where in K its
 * huge stiffness would round away all else.
 */
export class Flexibility {
  private readonly steps: BandSteps
  private readonly work: Float64Array
  /** Deflections are measured in the beam's length, and energies in EI over it. */
  private readonly length: number
  private readonly energy: number
  private readonly nodal: number
  private readonly pedestals: { unknown: number; above: number; link: number; total: number }[] = []

  constructor(
    private readonly plane: Plane,
    shift = 0,
  ) {
    const { x, elements, springs, mass, bedding, fixed } = plane
    this.nodal = 2 * x.length
    this.length = x[x.length - 1]
    this.energy = plane.bending / this.length
    const band = new BandLu(2 * this.nodal - 2, 5)
    this.work = new Float64Array(band.size)
    const isFixed = new Uint8Array(band.size)
    for (const unknown of fixed) band.add(place(unknown), place(unknown), (isFixed[place(unknown)] = 1))
    const add = (i: number, j: number, value: number): void => {
      if (!isFixed[i]) band.add(i, j, value)
      if (!isFixed[j] && i !== j) band.add(j, i, value)
    }
    const addStiffness = (i: number, j: number, value: number): void =>
      add(place(i), place(j), (value * this.scale(i) * this.scale(j)) / this.energy)

    for (let e = 0; e < x.length - 1; e++) {
      const [first, span, centre] = [4 * e, (x[e + 1] - x[e]) / this.length, elements[3 * e + 2]]
      const [shear, moment] = [first + 2, first + 3]
      add(shear, first, -1)
      add(shear, first + 1, -span * centre)
      add(shear, first + 4, 1)
      add(shear, first + 5, -span * (1 - centre))
      add(shear, shear, -this.energy / (elements[3 * e] * this.length ** 2))
      add(moment, first + 1, -1)
      add(moment, first + 5, 1)
      add(moment, moment, -this.energy / elements[3 * e + 1])
    }
    for (let i = 0; i < this.nodal; i++)
      for (let d = 0; d < 4; d++) {
        const spread = shift * mass.band[4 * i + d] + bedding.band[4 * i + d]
        if (spread) addStiffness(i, i + d, spread)
      }
    for (const { unknown, stiffness, pedestal } of springs) {
      const below = pedestal ? pedestal.stiffness + shift * mass.band[4 * pedestal.unknown] : 0
      if (pedestal)
        this.pedestals.push({ unknown: pedestal.unknown, above: unknown, link: stiffness, total: stiffness + below })
      addStiffness(unknown, unknown, pedestal ? (stiffness * below) / (stiffness + below) : stiffness)
    }
    if (!band.factor())
      throw new SolveError(
        'The beam’s stiffness is singular. Look for a negative stiffness, or sizes far out of scale.',
      )
    this.steps = new BandSteps(band)
  }

  /** `moved` is a fixed unknown that is given the value 1, with no shift; the others stay at 0. */
  solve(b: Float64Array, into: Float64Array = new Float64Array(b.length), moved?: number): Float64Array {
    const { work, nodal, length, energy } = this
    const { places, scales } = this.steps
    const [perForce, perMoment] = [length / energy, 1 / energy]
    work.fill(0)
    for (let i = 0; i < nodal; i += 2) {
      work[places[2 * i]] = b[i] * perForce
      work[places[2 * i + 1]] = b[i + 1] * perMoment
    }
    for (const { unknown, above, link, total } of this.pedestals)
      work[places[place(above)]] += (b[unknown] * link * perForce) / total
    for (const unknown of this.plane.fixed)
      work[places[place(unknown)]] = unknown === moved ? 1 / this.scale(unknown) : 0
    this.steps.run(work)
    for (let i = 0; i < nodal; i += 2) {
      into[i] = work[2 * i] * scales[2 * i] * length
      into[i + 1] = work[2 * i + 1] * scales[2 * i + 1]
    }
    for (const unknown of this.plane.fixed) into[unknown] = unknown === moved ? 1 : 0
    for (const { unknown, above, link, total } of this.pedestals)
      into[unknown] = (b[unknown] + link * into[above]) / total
    return into
  }

  private scale(unknown: number): number {
    return unknown % 2 ? 1 : this.length
  }
}
