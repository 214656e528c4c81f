import { axpy, multiply, row } from '../linalg'
import { coordinatesOf, squaredDistance, type Place } from './domain'
import { covariance, type Kriging } from './spgd'

type Random = () => number

/** Points of [0, 1)ᴰ, with one in each of `count` equal slices of every parameter. */
export function latinHypercube(count: number, dimensions: number, random: Random): Float64Array[] {
  const points = Array.from({ length: count }, () => new Float64Array(dimensions))
  for (let d = 0; d < dimensions; d++) {
    for (let i = 0; i < count; i++) {
      const j = Math.floor(random() * (i + 1))
      points[i][d] = points[j][d]
      points[j][d] = (i + random()) / count
    }
  }
  return points
}

/** A Latin hypercube that crowds towards the ends of the ranges, where a fit has samples on one side only. */
export function spread(count: number, dimensions: number, random: Random): Place[] {
  return latinHypercube(count, dimensions, random).map((point) =>
    point.map((u) => 0.25 * (2 * u - 1) - 0.75 * Math.cos(Math.PI * u)),
  )
}

/** The centre first, the corners where they are few, and a Latin hypercube. */
export function firstDesign(count: number, dimensions: number, random: Random): Place[] {
  const corners = Array.from({ length: 2 ** dimensions <= count / 3 ? 2 ** dimensions : 0 }, (_, corner) =>
    Float64Array.from({ length: dimensions }, (_, d) => 2 * ((corner >> d) & 1) - 1),
  )
  return [new Float64Array(dimensions), ...corners, ...spread(count - 1 - corners.length, dimensions, random)]
}

/** The index of the place nearest to `place`, other than itself. */
function nearest(place: Place, places: readonly Place[]): number {
  let [best, least] = [0, Infinity]
  places.forEach((other, i) => {
    const distance = other === place ? Infinity : squaredDistance(place, other)
    if (distance < least) [best, least] = [i, distance]
  })
  return best
}

/** A random place among the neighbours of a sample. */
function near(place: Place, places: readonly Place[], random: Random): Place {
  const reach = Math.min(2 * Math.sqrt(squaredDistance(place, places[nearest(place, places)]) / place.length), 1)
  const free = Math.floor(random() * place.length)
  return place.map((t, d) => {
    const moved = t + reach * (2 * random() - 1)
    if (Math.abs(moved) <= 1) return moved
    // It stops on the boundary, but along one parameter it bounces back, so as never to repeat a corner.
    return d === free ? 2 * Math.sign(moved) - moved : Math.sign(moved)
  })
}

/** A fit, and the size of its cross-validation error at each of its samples. */
export interface Doubt {
  kriging: Kriging
  samples: Place[]
  errors: Float64Array
}

/** Places among the samples, and mostly among those that the fit finds hard. */
function amid(count: number, samples: readonly Place[], random: Random, errors?: Float64Array): Place[] {
  const worstFirst = [...samples.keys()].sort((a, b) => (errors ? errors[b] - errors[a] : 0))
  return Array.from({ length: count }, () =>
    near(samples[worstFirst[Math.floor(random() ** 3 * samples.length)]], samples, random),
  )
}

/** Places on the faces and edges of the cube, where the largest errors are apt to be. None is a corner. */
function outer(count: number, dimensions: number, random: Random): Place[] {
  return spread(count, dimensions, random).map((place, i) =>
    place.map((t, d) => (d !== i % dimensions && random() < 0.5 ? Math.sign(t) : t)),
  )
}

/** Fresh places, in three equal parts: all over the ranges, on their boundary, and beside the hardest samples. */
export function searchDesign(count: number, samples: readonly Place[], random: Random, errors?: Float64Array): Place[] {
  const third = Math.floor(count / 3)
  const dimensions = samples[0].length
  return [
    ...spread(count - 2 * third, dimensions, random),
    ...outer(third, dimensions, random),
    ...amid(third, samples, random, errors),
  ]
}

/**
 * Where to solve next: one after another, the place where the fit is least sure given those before it. Its doubt
 * is raised beside samples where it erred by more than it expected to. Places beside those to `avoid` are left alone, and so
 * are those that are not `wanted`.
 */
export function refinement(
  count: number,
  { kriging, samples, errors }: Doubt,
  avoid: readonly Place[],
  random: Random,
  wanted: (place: Place) => boolean = () => true,
): Place[] {
  const tried = [...samples, ...avoid]
  const surprises = errors.map((error, i) => error * error * kriging.precision[i])
  const usual = surprises.reduce((a, b) => a + b) / samples.length || 1
  const candidates = searchDesign(900 + 2 * count, samples, random, errors)
  const stress = candidates.map((place) => {
    const i = nearest(place, tried)
    return i < samples.length && wanted(place) ? 1 + surprises[i] / usual : 1e-30
  })
  const at = coordinatesOf(candidates)
  const known = multiply(covariance(kriging.spectra, at, kriging.coordinates), kriging.whitening, { transposeB: true })
  const doubt = covariance(kriging.spectra, at, at)
  const noise = candidates.map((_, i) => kriging.noise * row(doubt, i)[i])
  axpy(-1, multiply(known, known, { transposeB: true }).data, doubt.data)
  const variances = candidates.map((_, i) => row(doubt, i)[i])
  const pivots: Float64Array[] = []
  return Array.from({ length: count }, () => {
    const scores = variances.map((variance, i) => Math.max(variance, 1e-3 * noise[i]) * stress[i])
    const pick = scores.indexOf(Math.max(...scores))
    const pivot = row(doubt, pick).slice()
    for (const earlier of pivots) axpy(-earlier[pick], earlier, pivot)
    const length = Math.sqrt(Math.max(pivot[pick], 0) + noise[pick])
    pivot.forEach((value, i) => {
      pivot[i] = value / length
      variances[i] -= pivot[i] ** 2
    })
    pivots.push(pivot)
    stress[pick] = 0
    return candidates[pick]
  })
}
