import { spawnSync } from 'node:child_process'
import { writeFile } from 'node:fs/promises'
import { join } from 'node:path'
import type { Case } from '../core/case'
import { PreparedCase, solvePoint, type Spread } from '../core/case/prepare'
import { seededRandom } from '../core/common/random'
import { Domain } from '../core/reduction/domain'
import { variedTo } from '../core/studies/over'
import { flagsAt, isVademecumResult, quickEvaluator } from '../core/vademecum'
import { bestTime, inTemporaryFolder, relativeDifference, runProcess, type Figure, type Outcome } from './harness'
import { cantilever, rig } from './vademecum-cases'

const [testCount, batchCount] = [200, 20_000]

/** SciPy gets the vademecum's solves, held-out ones too but none that is flagged, and picks its kernel on the test. */
async function compare(name: string, source: Case, python: string): Promise<{ figures: Figure[]; error: number }> {
  const solved: { parameters: Float64Array; value: number }[] = []
  const recording: Spread = async function* (study, points) {
    for (const [i, parameters] of points.entries()) {
      const result = await solvePoint(prepared.study(study), parameters)
      if (result.converged) solved.push({ parameters, value: result.values['tip.max'].data[0] })
      yield [i, result]
    }
  }
  const prepared: PreparedCase = new PreparedCase(source, {}, recording)
  const { scope } = prepared
  const built = await prepared.study('chart').solve(scope.nominal)
  if (!isVademecumResult(built)) throw new Error(built.failure)
  const { vademecum } = built.details
  const [domain, over] = [new Domain(vademecum.parameters), vademecum.parameters.map((parameter) => parameter.name)]
  const random = seededRandom(2)
  const batch = Array.from({ length: batchCount }, () =>
    domain.pointAt(Float64Array.from(over, () => 2 * random() - 1)),
  )
  const tests = batch.slice(0, testCount).filter((point) => !flagsAt(vademecum, point).length)
  const truths: number[] = []
  for (const point of tests)
    truths.push(
      (await prepared.study('steady').solve(variedTo(scope, scope.nominal, over, point))).values['tip.max'].data[0],
    )

  const placesOf = (points: ArrayLike<number>[]): number[][] => points.map((point) => [...domain.placeOf(point)])
  const sound = solved
    .map(({ parameters, value }) => ({ point: over.map((one) => parameters[scope.indexOf(one)]), value }))
    .filter(({ point }) => !flagsAt(vademecum, point).length)
  const places = placesOf(sound.map(({ point }) => point))
  const given = {
    places,
    values: sound.map(({ value }) => value),
    tests: placesOf(tests),
    truths,
    batch: placesOf(batch),
  }
  const rival: { kernel: string; error: number; seconds: number } = await inTemporaryFolder(async (folder) => {
    await writeFile(join(folder, 'solves.json'), JSON.stringify(given))
    const env = { OPENBLAS_NUM_THREADS: '1', OMP_NUM_THREADS: '1' }
    return JSON.parse(runProcess(python, [join('bench', 'rbf.py'), join(folder, 'solves.json')], { env }).stdout)
  })
  const { answer, seconds: preparing } = await bestTime(() => quickEvaluator(vademecum, 'tip.max'), 3)
  const error = relativeDifference(tests.map(answer), truths)
  const values = new Float64Array(batchCount)
  const { seconds } = await bestTime(() => {
    for (let i = 0; i < batchCount; i++) values[i] = answer(batch[i])
  }, 20)
  const each = (time: number): string => `${((1e6 * time) / batchCount).toFixed(2)} µs`
  const errors = `${error.toExponential(1)} against ${rival.error.toExponential(1)} (${rival.kernel}), from ${vademecum.solves} solves`
  const times = `${each(seconds)} against ${each(rival.seconds)} a point, after ${(1e3 * preparing).toFixed(0)} ms of tabulating`
  return {
    error,
    figures: [
      { what: `${name}: error over SciPy's RBF`, value: error / rival.error, atMost: 1, detail: errors },
      { what: `${name}: batch speed over SciPy's RBF`, value: rival.seconds / seconds, atLeast: 10, detail: times },
    ],
  }
}

export default async function rbf(): Promise<Outcome> {
  const python = ['/usr/bin/python3', 'python3'].find(
    (one) => spawnSync(one, ['-c', 'import scipy.interpolate']).status === 0,
  )
  if (!python) return { skipped: "SciPy is absent: install Debian's python3-scipy" }
  const both = [await compare('Cantilever', cantilever(1), python), await compare('Rotor rig', rig, python)]
  return {
    figures: both.flatMap(({ figures }) => figures),
    agreement: { difference: Math.max(...both.map(({ error }) => error)), tolerance: 0.02 },
  }
}
