import { cholesky, combineRows, dot, matrix, multiply, svd, type Matrix } from '../linalg'
import { squaresOf } from './distributions'
import { joined } from './calibration'
import { stacked, type Objective, type Rows } from './objective'

const [leastDecade, mostDecade, stepsADecade] = [-10, 4, 8]

const gramOf = (rows: Matrix): Matrix => multiply(rows, rows, { transposeA: true })

/** For each spline, the factor on its roughness that makes it as stiff as the data. */
export function balancedFactors(objective: Objective, x: Float64Array, data: Rows): number[] {
  const { splines } = objective.priors
  const { data: gram, columns } = gramOf(data.slopes)
  const unit = splines.map(() => 1)
  return objective.smoothingRows(x, unit).map(({ slopes }, k) => {
    const { unknowns } = objective.calibration
    const stiffness = unknowns.reduce((sum, { of }, j) => sum + (of === splines[k].name ? gram[j * columns + j] : 0), 0)
    return stiffness / squaresOf(slopes.data) || 0
  })
}

/**
 * The weight on the roughness under which the readings are likeliest, with the unknowns integrated out and the model
 * linearised. The noise's variance is estimated with it, unless it is known.
 */
export function likeliestWeight(data: Rows, penalties: Rows[], knownVariance?: number): number {
  const rough = {
    residuals: joined(penalties.map((rows) => rows.residuals)),
    slopes: stacked(penalties.map((rows) => rows.slopes)),
  }
  const [[ofData, dataPull], [ofRough, roughPull]] = [data, rough].map(
    ({ slopes, residuals }) => [gramOf(slopes), combineRows(slopes, residuals)] as const,
  )
  const size = ofData.rows
  const rank = svd(rough.slopes).values.filter((value, _, all) => value > 1e-9 * all[0]).length
  const freedom = Math.max(data.residuals.length - size + rank, 1)
  const [misfit, roughness] = [squaresOf(data.residuals), squaresOf(rough.residuals)]
  const deviance = (weight: number): number => {
    const sum = ofData.data.map((value, i) => value + weight * ofRough.data[i])
    // The ridge holds what neither the data nor the penalty fix.
    for (let i = 0; i < sum.length; i += size + 1) sum[i] += 1e-12 * sum[i] || 1
    const factors = cholesky(matrix(size, size, sum))
    if (!factors) return Infinity
    const pull = dataPull.map((value, j) => value + weight * roughPull[j])
    const cost = Math.max(misfit + weight * roughness - dot(pull, factors.solve(pull)), 1e-12 * misfit)
    const volume = pull.reduce((total, _, j) => total + 2 * Math.log(factors.lower.data[j * size + j]), 0)
    return (knownVariance ? cost / knownVariance : freedom * Math.log(cost)) + volume - rank * Math.log(weight)
  }
  const weights = Array.from(
    { length: (mostDecade - leastDecade) * stepsADecade + 1 },
    (_, i) => 10 ** (leastDecade + i / stepsADecade),
  )
  const deviances = weights.map(deviance)
  return weights[Math.max(deviances.indexOf(Math.min(...deviances)), 0)]
}
