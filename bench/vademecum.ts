import { prepareCase } from '../core/case/prepare'
import { seededRandom } from '../core/common/random'
import { isVademecumResult, scalarEvaluator } from '../core/vademecum'
import { race, relativeDifference, type Outcome } from './harness'
import { cantilever } from './vademecum-cases'

/** The vademecum goes through the points this many times, to last long enough for the clock. */
const repeats = 1000

export default async function vademecum(): Promise<Outcome> {
  const prepared = prepareCase(cantilever(0.5))
  const { scope } = prepared
  const built = await prepared.study('chart').solve(scope.nominal)
  if (!isVademecumResult(built)) throw new Error(built.failure)
  const answer = scalarEvaluator(built.details.vademecum, 'tip.max')
  const random = seededRandom(2)
  const points = Array.from({ length: 50 }, () => Float64Array.of(0.01 + 0.08 * random(), 0.01 + 0.14 * random()))

  function evaluateAll(): Float64Array {
    const values = new Float64Array(points.length)
    for (let pass = 0; pass < repeats; pass++) for (let i = 0; i < points.length; i++) values[i] = answer(points[i])
    return values
  }

  async function solveAll(): Promise<number[]> {
    const values: number[] = []
    for (const [alpha, zeta] of points) {
      const result = await prepared.study('steady').solve(scope.vary(scope.nominal, { alpha, zeta }))
      values.push(result.values['tip.max'].data[0])
    }
    return values
  }

  const [quick, slow] = await race(evaluateAll, solveAll)
  const [answering, solving] = [quick.seconds / repeats / points.length, slow.seconds / points.length]
  const detail = `${(1e6 * answering).toFixed(2)} µs against ${(1e3 * solving).toFixed(2)} ms`
  return {
    figures: [
      { what: 'A scalar vademecum, speed over the periodic solve', value: solving / answering, atLeast: 100, detail },
    ],
    agreement: { difference: relativeDifference(quick.answer, await slow.answer), tolerance: 1e-5 },
  }
}
