import { axpyAt, combineRows, matrix, multiply, multiplyVector, row, type Matrix } from '../../linalg'
import type { ForceLaw, Instants, LawSamples } from '../harmonic/problem'
import { arrays } from '../harmonic/samples'

/** One nonlinear force, which depends on a few motions near it. */
export interface Site {
  sources: { motion: number; isRate: boolean }[]
  /** From its sources' values. It also fills `slopes`, one for each source, if given. */
  evaluate(time: number, values: Float64Array, slopes?: Float64Array): number
  /** The same for whole histories: each call of the result fills `force`, and if asked `slopes`, from the others. */
  over(
    times: Float64Array,
    values: Float64Array[],
    force: Float64Array,
    slopes: Float64Array[],
  ): (withSlopes: boolean) => void
}

/** Site j acts along motion j. Further motions are only felt. */
export interface Sites {
  list: Site[]
  motions: number
  /** The highest degree of their forces as polynomials; infinite if one is none, or depends on time. */
  degree: number
}

const anyRate = ({ list }: Sites): boolean => list.some(({ sources }) => sources.some(({ isRate }) => isRate))

/** One site's force from all the motions and rates. It leaves its slopes in `slopes`, if asked. */
class Sweep {
  readonly slopes: Float64Array
  private readonly values: Float64Array

  constructor({ list }: Sites) {
    const widest = Math.max(0, ...list.map(({ sources }) => sources.length))
    this.values = new Float64Array(widest)
    this.slopes = new Float64Array(widest)
  }

  force(site: Site, time: number, motion: Float64Array, rate: Float64Array, withSlopes: boolean): number {
    const { values } = this
    const { sources } = site
    for (let s = 0; s < sources.length; s++) values[s] = (sources[s].isRate ? rate : motion)[sources[s].motion]
    return site.evaluate(time, values, withSlopes ? this.slopes : undefined)
  }
}

function siteSamples({ list, motions: felt }: Sites, { times, motions, rates }: Instants): LawSamples {
  const forces = arrays(list.length, times.length)
  const slopes = new Array<Float64Array | undefined>(2 * felt * list.length).fill(undefined)
  const fills = list.map((site, j) => {
    const own = arrays(site.sources.length, times.length)
    site.sources.forEach(({ motion, isRate }, s) => (slopes[(2 * j + Number(isRate)) * felt + motion] = own[s]))
    const values = site.sources.map(({ motion, isRate }) => (isRate ? rates : motions)[motion])
    return site.over(times, values, forces[j], own)
  })
  return { forces, slopes, evaluate: (withSlopes) => fills.forEach((fill) => fill(withSlopes)) }
}

/** The sites as a law of their own motions. */
export function directLaw(sites: Sites): ForceLaw {
  const { list, motions, degree } = sites
  const sweep = new Sweep(sites)
  return {
    forces: list.length,
    motions,
    degree,
    feelsRates: anyRate(sites),
    over: (instants) => siteSamples(sites, instants),
    evaluate(time, motion, rate, force, slopes) {
      if (slopes) for (let i = 0; i < slopes.length; i++) slopes[i] = 0
      for (let j = 0; j < list.length; j++) {
        const { sources } = list[j]
        force[j] = sweep.force(list[j], time, motion, rate, slopes !== undefined)
        for (let s = 0; slopes && s < sources.length; s++)
          slopes[(2 * j + (sources[s].isRate ? 1 : 0)) * motions + sources[s].motion] += sweep.slopes[s]
      }
    },
  }
}

/**
 * The sites as a law of fewer coordinates, for a force that is spread out. `map` gives the sites' motions from the
 * coordinates, of which the first `forces` take the work-equivalent forces.
 */
export function projectedLaw(sites: Sites, map: Matrix, forces: number): ForceLaw {
  const count = sites.list.length
  const sweep = new Sweep(sites)
  const acting = matrix(count, forces)
  for (let j = 0; j < count; j++) row(acting, j).set(row(map, j).subarray(0, forces))
  const feelsRates = anyRate(sites)
  const [local, localRate, localForce] = [sites.motions, sites.motions, count].map((size) => new Float64Array(size))
  const localSlopes = matrix(2 * count, map.columns)
  return {
    forces,
    motions: map.columns,
    degree: sites.degree,
    feelsRates,
    evaluate(time, motion, rate, force, slopes) {
      multiplyVector(map, motion, local)
      if (feelsRates) multiplyVector(map, rate, localRate)
      if (slopes) localSlopes.data.fill(0)
      for (let j = 0; j < count; j++) {
        const { sources } = sites.list[j]
        localForce[j] = sweep.force(sites.list[j], time, local, localRate, slopes !== undefined)
        for (let s = 0; slopes && s < sources.length; s++) {
          const to = (2 * j + Number(sources[s].isRate)) * map.columns
          axpyAt(sweep.slopes[s], map.data, sources[s].motion * map.columns, localSlopes.data, to, map.columns)
        }
      }
      combineRows(acting, localForce, force)
      if (slopes)
        multiply(acting, matrix(count, 2 * map.columns, localSlopes.data), {
          transposeA: true,
          into: matrix(forces, 2 * map.columns, slopes),
        })
    },
  }
}
