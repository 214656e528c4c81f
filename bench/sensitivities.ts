import { PreparedCase } from '../core/case/prepare'
import type { Result } from '../core/common/result'
import { race, relativeDifference, type Bench } from './harness'
import { plateCase } from './radiant-plate'

const spline = (coefficients: number[]): object => ({ spline: { span: [300, 1200], coefficients } })
const functions = { c: spline([0.79, 0.99, 1.12, 1.18]), k: spline([0.0147, 0.0174, 0.0218, 0.0319]) }
/** Those of a record, as a fit asks for. */
const samples = 108

async function timed(method: string): Promise<{ plain: number; full: number; difference: number }> {
  const source = plateCase({ capacity: 'c(T)', conductivity: 'k(T)' }, { method, samples }, { functions })
  const prepared = new PreparedCase(source)
  const [{ scope }, study] = [prepared, prepared.study('run')]
  const names = Object.keys(functions).flatMap((name) => scope.coefficientsOf(name))
  const wrt = names.map((name) => scope.direction(name, scope.nominal))
  const solve = async (point = scope.nominal): Promise<Result> => study.solve(point)
  const [plain, full] = await race(solve, () => study.solve(scope.nominal, { wrt }), method === 'auto' ? 600 : 20)
  const differences = names.map(async (name, j) => {
    const value = scope.nominal[scope.indexOf(name)]
    const [above, below] = await Promise.all(
      [1.003, 0.997].map((factor) => solve(scope.vary(scope.nominal, { [name]: factor * value }))),
    )
    const slopes = above.values.back.data.map((high, i) => (high - below.values.back.data[i]) / (0.006 * value))
    return relativeDifference(full.answer.jacobian?.back.filter((_, e) => e % names.length === j) ?? [], slopes)
  })
  return { plain: plain.seconds, full: full.seconds, difference: Math.max(...(await Promise.all(differences))) }
}

const bench: Bench = async () => {
  const runs = [await timed('auto'), await timed('rosenbrock2')]
  const [plain, full] = (['plain', 'full'] as const).map((key) => Math.min(...runs.map((run) => run[key])))
  return {
    figures: [
      {
        what: 'The radiant plate with 8 sensitivities, in plain solves',
        value: full / plain,
        atMost: 2.5,
        detail: `${(1e3 * full).toPrecision(3)} ms against ${(1e3 * plain).toPrecision(3)} ms`,
      },
    ],
    agreement: { difference: runs[0].difference, tolerance: 2e-3 },
  }
}

export default bench
