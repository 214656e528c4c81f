import { SolveError } from '../../common/problems'
import { cholesky, identity, matrix, type Cholesky } from '../../linalg'
import { squaredDistance, type Place } from '../domain'

/** Weak enough that a level runs almost straight from one site to the next. */
const usualStretch = 0.5
const mostToLearnFrom = 200

function factorised(places: readonly Place[], stretch: Float64Array): Cholesky {
  const sites = places.map((place) => place.map((t, d) => t * stretch[d]))
  const kernel = matrix(sites.length, sites.length)
  sites.forEach((site, i) => {
    for (let j = 0; j < i; j++)
      kernel.data[i * sites.length + j] = Math.exp(-Math.sqrt(squaredDistance(site, sites[j])))
    kernel.data[i * (sites.length + 1)] = 1 + 1e-8
  })
  const factors = cholesky(kernel)
  if (!factors) throw new SolveError('The regions of the ranges could not be mapped.')
  return factors
}

/** Gives the weights whose level takes the given values at the places. */
export function leveller(places: readonly Place[], stretch: Float64Array): (values: number[]) => Float64Array {
  const factors = factorised(places, stretch)
  return (values) => factors.solve(Float64Array.from(values))
}

/** The squared errors in telling each place's class from all other places. */
function confusion(places: readonly Place[], classes: string[], stretch: Float64Array): number {
  const factors = factorised(places, stretch)
  const inverse = factors.solveMatrix(identity(places.length))
  let sum = 0
  for (const name of new Set(classes))
    factors.solve(Float64Array.from(classes, (own) => Number(own === name))).forEach((weight, i) => {
      sum += (weight / inverse.data[i * (places.length + 1)]) ** 2
    })
  return sum
}

/** How much each parameter counts in telling these classes apart, by cross-validation. */
export function stretchFor(places: readonly Place[], classes: string[]): Float64Array {
  let stretch = places[0].map(() => usualStretch)
  const groups = [...new Set(classes)].map((name) => [...classes.keys()].filter((i) => classes[i] === name))
  if (stretch.length === 1 || groups.length === 1) return stretch
  const each = Math.ceil(mostToLearnFrom / groups.length)
  const some = groups.flatMap((group) => group.filter((_, k) => k % Math.ceil(group.length / each) === 0))
  const [chosen, theirs] = [some.map((i) => places[i]), some.map((i) => classes[i])]
  let least = confusion(chosen, theirs, stretch)
  for (let pass = 0; pass < 3; pass++)
    for (const d of stretch.keys())
      for (const factor of [0.5, 2]) {
        const tried = stretch.with(d, stretch[d] * factor)
        const error = confusion(chosen, theirs, tried)
        if (error < 0.97 * least) [stretch, least] = [tried, error]
      }
  return stretch
}
