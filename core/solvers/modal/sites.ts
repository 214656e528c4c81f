import { axpy, combineRows, matrix, multiply, multiplyVector, row, type Matrix } from '../../linalg'
import type { ForceLaw } from '../harmonic/problem'

/** One nonlinear force, which depends on a few motions near it. */
export interface Site {
  sources: { motion: number; isRate: boolean }[]
  /** From its sources' values. It also fills `slopes`, one for each source, if given. */
  evaluate(time: number, values: Float64Array, slopes?: Float64Array): number
}

/** Site j acts along motion j. Further motions are only felt. */
export interface Sites {
  list: Site[]
  motions: number
  /** The highest degree of their forces as polynomials; infinite if one is none, or depends on time. */
  degree: number
}

const anyRate = ({ list }: Sites): boolean => list.some(({ sources }) => sources.some(({ isRate }) => isRate))

type Sweep = (
  time: number,
  motion: Float64Array,
  rate: Float64Array,
  force: Float64Array,
  record?: (site: number, source: Site['sources'][number], slope: number) => void,
) => void

/** Each site's force, and each of its slopes through `record`. */
function sweeper({ list }: Sites): Sweep {
  const widest = Math.max(0, ...list.map(({ sources }) => sources.length))
  const [values, slopes] = [new Float64Array(widest), new Float64Array(widest)]
  return (time, motion, rate, force, record) => {
    for (let j = 0; j < list.length; j++) {
      const { sources } = list[j]
      for (let s = 0; s < sources.length; s++) values[s] = (sources[s].isRate ? rate : motion)[sources[s].motion]
      force[j] = list[j].evaluate(time, values, record && slopes)
      for (let s = 0; record && s < sources.length; s++) record(j, sources[s], slopes[s])
    }
  }
}

/** The sites as a law of their own motions. */
export function directLaw(sites: Sites): ForceLaw {
  const { list, motions, degree } = sites
  const sweep = sweeper(sites)
  return {
    forces: list.length,
    motions,
    degree,
    feelsRates: anyRate(sites),
    evaluate(time, motion, rate, force, slopes) {
      slopes?.fill(0)
      sweep(
        time,
        motion,
        rate,
        force,
        slopes && ((j, source, slope) => (slopes[(2 * j + Number(source.isRate)) * motions + source.motion] += slope)),
      )
    },
  }
}

/**
 * The sites as a law of fewer coordinates, for a force that is spread out. `map` gives the sites' motions from the
 * coordinates, of which the first `forces` take the work-equivalent forces.
 */
export function projectedLaw(sites: Sites, map: Matrix, forces: number): ForceLaw {
  const count = sites.list.length
  const sweep = sweeper(sites)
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
      sweep(
        time,
        local,
        localRate,
        localForce,
        slopes &&
          ((j, source, slope) => axpy(slope, row(map, source.motion), row(localSlopes, 2 * j + Number(source.isRate)))),
      )
      combineRows(acting, localForce, force)
      if (slopes)
        multiply(acting, matrix(count, 2 * map.columns, localSlopes.data), {
          transposeA: true,
          into: matrix(forces, 2 * map.columns, slopes),
        })
    },
  }
}
