import { SolveError } from '../../common/problems'
import { axpy, dot } from '../../linalg'
import { harmonicSolver } from '../../solvers/modal/system'
import { leastBetween, signChange, type Sample } from '../../solvers/scalar'
import type { Beam } from './beam'
import { ReducedBeam } from './reduced'
import { speedOf } from './spinning'
import { deflectionAt, tapOn } from './taps'
import type { Vibration } from './vibration'

/** Half the major axis of the linear rotor's orbit at each place, under its unbalances alone. */
export function orbitRadii(beam: Beam, vibrations: Vibration[], places: number[], modes: number): number[] {
  const speed = speedOf(beam)
  const patterns = beam.unbalances.map(({ node }) => tapOn(2 * node))
  const reduced = new ReducedBeam(beam, vibrations, { modes, damped: true, patterns, movingNodes: [], whirling: 6 })
  const [real, imaginary] = [0, 1].map(() => new Float64Array(reduced.size))
  beam.unbalances.forEach(({ forces }, i) => {
    for (const { direction, signal } of forces) {
      axpy(signal(0), reduced.tap(direction, patterns[i]), real)
      axpy(-signal(Math.PI / (2 * speed)), reduced.tap(direction, patterns[i]), imaginary)
    }
  })
  const solve = harmonicSolver(reduced.system, speed)
  if (!solve) throw new SolveError('The unbalance response has no bound at a critical speed. Add damping.')
  solve(real, imaginary)
  return places.map((place) => {
    const [u, v] = beam.directions.map((direction) => reduced.tap(direction, deflectionAt(beam, place)))
    const [a, b, c, d] = [dot(u, real), dot(u, imaginary), dot(v, real), dot(v, imaginary)]
    // The radii of the forward and the backward circle.
    return (Math.hypot(a - d, b + c) + Math.hypot(a + d, b - c)) / 2
  })
}

/** The radii along the speed. Every speed that is asked for joins the curves, so they are dense at their peaks. */
export class ResponseCurves {
  private readonly known = new Map<number, number[]>()

  constructor(
    private readonly solve: (speed: number) => number[],
    seeds: number[],
  ) {
    for (const speed of seeds) this.radii(speed)
    for (let round = 0; round < 7; round++) {
      const { speeds } = this
      const floor = 1e-3 * this.largest
      speeds.slice(1).forEach((speed, i) => {
        const before = this.radii(speeds[i])
        const isFar = (radius: number, k: number): boolean =>
          Math.abs(radius - before[k]) > 0.15 * Math.max(radius, before[k], floor)
        if (this.radii(speed).some(isFar)) this.radii((speed + speeds[i]) / 2)
      })
    }
  }

  get speeds(): number[] {
    return [...this.known.keys()].sort((a, b) => a - b)
  }

  private get largest(): number {
    return [...this.known.values()].reduce((most, radii) => Math.max(most, ...radii), 0)
  }

  curve(place: number): Sample[] {
    return this.speeds.map((x) => ({ x, y: this.radii(x)[place] }))
  }

  /** Each maximum, with its speed over the width at which the response has half its power. */
  peaks(place: number): (Sample & { amplification: number })[] {
    const radius = (speed: number): number => this.radii(speed)[place]
    // Another place's search leaves speeds so close that rounding would make maxima of them.
    const samples = this.curve(place).filter(({ x }, i, all) => !i || x - all[i - 1].x > 1e-5 * x)
    const floor = 1e-9 * this.largest
    return samples.slice(1, -1).flatMap(({ x, y }, i) => {
      const [before, after] = [samples[i], samples[i + 2]]
      if (y <= before.y || y < after.y || y < floor) return []
      const least = leastBetween((speed) => -radius(speed), [before.x, after.x], { x, y: -y }, 1e-7 * x)
      const peak = { x: least.x, y: -least.y }
      const sides = [samples.filter((other) => other.x < peak.x).reverse(), samples.filter((other) => other.x > peak.x)]
      const reaches = sides.flatMap((side) => halfPowerReach(radius, peak, side) ?? [])
      // A side that runs into a higher peak, or off the range, is taken to mirror the other.
      return [{ ...peak, amplification: peak.x / (reaches[0] + reaches[reaches.length - 1]) }]
    })
  }

  private radii(speed: number): number[] {
    const radii = this.known.get(speed) ?? this.solve(speed)
    this.known.set(speed, radii)
    return radii
  }
}

/** How far from a peak the response falls to 1/√2 of it, along samples that lead away from it. */
function halfPowerReach(radius: (speed: number) => number, peak: Sample, side: Sample[]): number | undefined {
  const level = peak.y * Math.SQRT1_2
  const end = side.findIndex(({ y }) => y <= level || y > peak.y)
  if (end < 0 || side[end].y > level) return undefined
  const [inner, outer] = [side[end - 1] ?? peak, side[end]].map(({ x, y }) => ({ x, y: y - level }))
  return Math.abs(signChange((speed) => radius(speed) - level, [inner, outer], 1e-9 * peak.x).x - peak.x)
}
