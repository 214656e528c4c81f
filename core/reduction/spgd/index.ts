import { maxAbs, multiply, row } from '../../linalg'
import type { SeparatedForm } from '../../vademecum'
import type { Domain } from '../domain'
import type { Kriging } from './kriging'
import { toPieces } from './pieces'
import { directionsOf, separate } from './separate'

export { bases, type Basis } from './spectrum'
export { bestKriging, covariance, krige, type Coordinates, type Kriging } from './kriging'

/** A form for each target, within that target's allowance of the fit. One that is smaller still has no terms. */
export function separatedForms(kriging: Kriging, domain: Domain, allowances: ArrayLike<number>): SeparatedForm[] {
  const directions = directionsOf(kriging)
  return Array.from(allowances, (allowance, k) => {
    const curves = separate(directions, row(kriging.weights, k), row(kriging.fitted, k), allowance)
    const rank = curves[0].rows
    const heights = curves.map((coefficients, d) => {
      const values = multiply(coefficients, directions[d].functions)
      return Float64Array.from({ length: rank }, (_, r) => maxAbs(row(values, r)))
    })
    const factors = curves.map((coefficients, d) => {
      const shares = heights[d].map((_, r) =>
        heights.reduce((share, others, e) => (e === d ? share : share / others[r]), allowance / 30),
      )
      return domain.factor(d, toPieces(kriging.spectra[d], coefficients, shares))
    })
    return { rank, factors }
  })
}
