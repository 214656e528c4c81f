import type { Monitor } from '../common/monitor'
import { seededRandom } from '../common/random'
import { scalar, type Result } from '../common/result'
import { fromRows } from '../linalg'
import type { Vademecum, VademecumOutput } from '../vademecum'
import { joined } from './channel'
import { Domain, nearestTo } from './domain'
import type { Plan } from './reduce'
import { warningsOf, worstError } from './report'
import { Samples } from './samples'
import { Terrain } from './trust/terrain'

/** Runs that were made elsewhere, in SI units. */
export interface Runs {
  points: Float64Array[]
  outputs: { name: string; unit: string; values: Float64Array }[]
}

const folds = 5
/** With more runs than this, one fold is test enough, and each would cost much. */
const mostToFold = 300

function resultOf({ outputs }: Runs, run: number): Result {
  const values = Object.fromEntries(outputs.map(({ name, unit, values }) => [name, scalar(values[run], unit)]))
  return { converged: true, values, fields: {}, warnings: [] }
}

function heldOutSets(count: number, seed: number): number[][] {
  const random = seededRandom(seed)
  const draws = Array.from({ length: count }, () => random())
  const shuffled = [...draws.keys()].sort((a, b) => draws[a] - draws[b])
  return Array.from({ length: count > mostToFold ? 1 : folds }, (_, fold) =>
    shuffled.filter((_, i) => i % folds === fold),
  )
}

/** Fits all the runs. The error is that of fits which each lack some of them, at those that they lack. */
export async function reduceTable(runs: Runs, plan: Omit<Plan, 'budget'>, monitor: Monitor): Promise<Vademecum> {
  const { seed, basis = 'auto', ...identity } = plan
  const domain = new Domain(plan.parameters)
  const names = runs.outputs.map(({ name }) => name)
  const verdicts = runs.outputs
    .filter(({ unit, values }) => !unit && values.every((value) => value === 0 || value === 1))
    .map(({ name }) => name)
  async function* solve(): AsyncIterable<[number, Result]> {
    for (const run of runs.points.keys()) yield [run, resultOf(runs, run)]
  }
  const samples = new Samples({ outputs: names, verdicts, extras: [], solve }, domain, runs.points.length, monitor)
  await samples.solve(
    runs.points.map((point) => domain.placeOf(point)),
    'Reading the runs',
  )
  const { places, solves } = samples
  const terrain = new Terrain(samples, domain, basis)
  const layout = { ...terrain.map(), typical: [] }
  const sets = heldOutSets(places.length, seed)
  const answers: [number, number][] = []
  const trials = [...sets, []].map((held: number[], fold): VademecumOutput[] => {
    monitor.report({ stage: 'Fitting', fraction: fold / (sets.length + 1) })
    const kept = [...places.keys()].filter((sample) => !held.includes(sample))
    const trial = samples.outputs.fit({ ...layout, branches: [kept] }).trial()
    for (const sample of held) {
      trial.test(runs.points[sample], 0, resultOf(runs, sample))
      answers.push([sample, nearestTo(places[sample], places, kept, 1)[0]])
    }
    return trial.verdict()
  })
  const fitted = trials[sets.length].map((output, k) => {
    const tests = trials.map((outputs) => outputs[k])
    const [solved, predicted] = (['solved', 'predicted'] as const).map((side) =>
      joined(tests.map(({ parity }) => parity[side])),
    )
    return { ...output, error: Math.max(...tests.map(({ error }) => error)), parity: { solved, predicted } }
  })
  const outputs = [...fitted, ...samples.verdicts.outputs([...places.keys()], answers)]
  outputs.sort((a, b) => names.indexOf(a.name) - names.indexOf(b.name))
  const atlas = terrain.survey.finish()
  const heldOut = fromRows(sets.flat().map((sample) => runs.points[sample])).data
  const tested = { outputs, fields: [], meshes: [], error: worstError(outputs), heldOut, ...(atlas && { atlas }) }
  const vademecum: Vademecum = { ...identity, method: 'spgd', ...tested, solves, failures: [], warnings: [] }
  return { ...vademecum, warnings: warningsOf(vademecum) }
}
