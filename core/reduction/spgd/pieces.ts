import { matrix, maxAbs, multiply, row, type Matrix } from '../../linalg'
import type { Factor } from '../../vademecum'
import type { Spectrum } from './spectrum'

const nodeCount = 32
const angles = Array.from({ length: nodeCount }, (_, i) => (Math.PI * (i + 0.5)) / nodeCount)
/** From values at the nodes to Chebyshev coefficients. */
const transform = matrix(
  nodeCount,
  nodeCount,
  Float64Array.from(angles.flatMap((angle) => angles.map((_, k) => ((k ? 2 : 1) * Math.cos(k * angle)) / nodeCount))),
)
/** A series that still needs its last few orders has not converged. */
const highestDegree = nodeCount - 6

interface Piece {
  high: number
  degree: number
  series: Matrix
}

/** The last order that matters in any term. */
function degreeOf(series: Matrix, allowances: Float64Array): number {
  let degree = 0
  for (let r = 0; r < series.rows; r++)
    degree = Math.max(
      degree,
      row(series, r).findLastIndex((value) => Math.abs(value) > allowances[r]),
    )
  return degree
}

/**
 * Functions on [−1, 1], one to a row of `valuesAt`, as Chebyshev series on pieces. A piece is halved where `mustSplit`
 * says so, which is told whether some function misses its allowance there.
 */
export function chebyshevPieces(
  valuesAt: (nodes: Float64Array) => Matrix,
  allowances: Float64Array,
  mustSplit: (isRough: boolean, middle: number, half: number) => boolean,
): Omit<Factor, 'scale'> {
  function split(low: number, high: number): Piece[] {
    const [middle, half] = [(low + high) / 2, (high - low) / 2]
    const series = multiply(valuesAt(Float64Array.from(angles, (angle) => middle + half * Math.cos(angle))), transform)
    const degree = degreeOf(series, allowances)
    return mustSplit(degree > highestDegree, middle, half)
      ? [...split(low, middle), ...split(middle, high)]
      : [{ high, degree, series }]
  }

  const pieces = split(-1, 1)
  const degree = Math.max(...pieces.map((piece) => piece.degree))
  return {
    breaks: Float64Array.of(-1, ...pieces.map(({ high }) => high)),
    degree,
    coefficients: Float64Array.from(
      pieces.flatMap(({ series }) => [...series.data.filter((_, at) => at % nodeCount <= degree)]),
    ),
  }
}

/** The terms' functions of one parameter, each within its allowance. */
export function toPieces(spectrum: Spectrum, curves: Matrix, wanted: Float64Array): Omit<Factor, 'scale'> {
  const poles = spectrum.atoms.filter((atom) => 'width' in atom)
  const allowances = wanted.map((allowance, r) => Math.max(allowance, 1e-13 * maxAbs(row(curves, r))))
  return chebyshevPieces(
    (nodes) => multiply(curves, spectrum.functionsAt(nodes)),
    allowances,
    (isRough, middle, half) => {
      const near = poles.filter(({ centre, width }) => Math.abs(centre - middle) < 2 * half && width < 2 * half)
      // The nodes could miss a narrow pole altogether.
      return isRough ? near.length > 0 : near.some(({ width }) => width < half / 16)
    },
  )
}
