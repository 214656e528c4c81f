import { readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { modelOutline, parseCase, runStudy, type Case } from '../core/case'
import type { Result } from '../core/common/result'
import { projectRoot } from '../host/build'
import { bestTime, inTemporaryFolder, relativeDifference, runProcess, type Figure, type Outcome } from './harness'

const folder = join(projectRoot, 'bench/contact-cases')

/** Debian's package serves the system's Python only. */
const python = '/usr/bin/python3'

const frictions = [0, 0.01, 0.5, 0.7, 1]

function load(name: string): Case {
  const files = ['pad.msh', 'arm.msh'].map((file) => [file, new Uint8Array(readFileSync(join(folder, file)))])
  return { document: parseCase(readFileSync(join(folder, `${name}.json`), 'utf8')), files: Object.fromEntries(files) }
}

const sum = (values: Iterable<number>): number => [...values].reduce((a, b) => a + b)

const forcesOf = ({ values }: Result): number[] => [...values.forceX.data, ...values.forceY.data]

/** Seconds in all, the relaxations in all, and each case's result. */
async function solveAll(
  cases: Case[],
  study: string,
  runs: number,
): Promise<{ seconds: number; relaxations: number; results: Result[] }> {
  const { seconds, answer: results } = await bestTime(() => Promise.all(cases.map((own) => runStudy(own, study))), runs)
  return { seconds, results, relaxations: sum(results.flatMap(({ values }) => [...values.relaxations.data])) }
}

function frictionSweep(method: string, reuse: string): Case {
  const { document, files } = load('a')
  const sweep = { kind: 'sweep', of: 'run', over: { mu: frictions }, outputs: ['forceX', 'forceY', 'relaxations'] }
  return {
    document: {
      ...document,
      studies: { run: { ...document.studies?.latin, kind: 'quasistatic', method, reuse }, sweep },
    },
    files,
  }
}

function hasGetfem(): boolean {
  try {
    runProcess(python, ['-c', 'import getfem'])
    return true
  } catch {
    return false
  }
}

function solveByGetfem(source: Case, { values }: Result): Promise<{ seconds: number; forces: number[] }> {
  const mesh = modelOutline(source)
  if (mesh?.kind !== 'plane') throw new Error('The case has no plane mesh.')
  const { model, functions, parameters } = source.document
  const job = {
    model,
    functions,
    friction: parameters?.mu.value,
    times: [...values.times.data],
    coordinates: [...mesh.coordinates],
    quads: [...mesh.bodies[0].blocks[0].nodes],
    edges: Object.fromEntries(mesh.edges?.map(({ name, sides }) => [name, [...sides]]) ?? []),
  }
  return inTemporaryFolder((scratch) => {
    writeFileSync(join(scratch, 'job.json'), JSON.stringify(job))
    const env = { OMP_NUM_THREADS: '1', OPENBLAS_NUM_THREADS: '1' }
    const { stdout } = runProcess(python, [join(folder, 'rival.py'), join(scratch, 'job.json')], { env })
    const answer: { seconds: number; converged: boolean; forces: number[][] } = JSON.parse(
      stdout.slice(stdout.lastIndexOf('{')),
    )
    if (!answer.converged) throw new Error('GetFEM did not converge.')
    return { seconds: answer.seconds, forces: [0, 1].flatMap((axis) => answer.forces.map((force) => force[axis])) }
  })
}

export default async function contact(): Promise<Outcome> {
  if (!hasGetfem()) return { skipped: "GetFEM is not installed: it is Debian's python3-getfem." }
  const cases = ['a', 'b', 'c'].map(load)
  // The sides take turns, and each counts at its best. Our first runs are start-up: the engine is still compiling.
  const auto = await solveAll(cases, 'auto', 1)
  const first = auto.seconds
  const rivals: { seconds: number; forces: number[] }[] = []
  for (let round = 0; round < 2; round++) {
    auto.seconds = Math.min(auto.seconds, (await solveAll(cases, 'auto', 12)).seconds)
    for (const [k, own] of cases.entries()) {
      const rival = await solveByGetfem(own, auto.results[k])
      if (!round || rival.seconds < rivals[k].seconds) rivals[k] = rival
    }
  }
  const [latin, fas] = [await solveAll(cases, 'latin', 1), await solveAll(cases, 'fas', 1)]
  const cold = await solveAll([frictionSweep('latin', 'none')], 'sweep', 1)
  const middle = await solveAll([frictionSweep('latin-fas', 'middle')], 'sweep', 1)
  const extremes = await solveAll([frictionSweep('latin-fas', 'extremes')], 'sweep', 1)

  const rivalSeconds = sum(rivals.map(({ seconds }) => seconds))
  const share = (what: string, own: typeof fas, other: typeof fas): Figure => ({
    what,
    value: own.relaxations / other.relaxations,
    atMost: 0.333,
    detail: `${own.relaxations} in ${own.seconds.toFixed(1)} s against ${other.relaxations} in ${other.seconds.toFixed(1)} s`,
  })
  const differences = [
    ...auto.results.flatMap((result, k) =>
      [rivals[k].forces, forcesOf(latin.results[k]), forcesOf(fas.results[k])].map((forces) =>
        relativeDifference(forces, forcesOf(result)),
      ),
    ),
    ...[middle, extremes].map(({ results }) => relativeDifference(forcesOf(results[0]), forcesOf(cold.results[0]))),
  ]
  return {
    figures: [
      {
        what: 'Three contact histories, speed over GetFEM',
        value: rivalSeconds / auto.seconds,
        atLeast: 50,
        detail: `${auto.seconds.toFixed(2)} s against ${rivalSeconds.toFixed(1)} s`,
      },
      {
        what: 'The same at the first run, which compiles',
        value: rivalSeconds / first,
        detail: `${first.toFixed(2)} s`,
      },
      share('Relaxations of LATIN/FAS over LATIN', fas, latin),
      share('Friction sweep on the middle basis, over cold LATIN', middle, cold),
      share('Friction sweep on the extreme bases, over cold LATIN', extremes, cold),
    ],
    agreement: { difference: Math.max(...differences), tolerance: 5e-4 },
  }
}
