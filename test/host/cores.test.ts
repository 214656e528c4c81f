import { readdirSync, statSync } from 'node:fs'
import { join } from 'node:path'
import { deserialize } from 'node:v8'
import { expect, onTestFinished, test, vi } from 'vitest'
import { Cores } from '../../host/runs/cores'
import { Pace } from '../../host/runs/pace'
import { SolverPool } from '../../host/solver/pool'
import { solveStudy } from '../../host/solver/solve'
import { busyCase, cantilever, tipDeflection } from './cantilever'
import { folderWith } from './folder'
import { patiently, scanCase, startScan } from './sweeping'
import { isSolverAlive, solversOf } from './vade'

function alwaysShare() {
  const spy = vi.spyOn(Pace.prototype, 'repaysSharing').mockReturnValue(true)
  onTestFinished(() => spy.mockRestore())
}

const twoWorkersOf = (pid: number) => vi.waitUntil(() => solversOf(pid).length === 2 && solversOf(pid), patiently)
const allEnd = (pids: number[]) => vi.waitFor(() => expect(pids.filter(isSolverAlive)).toEqual([]), patiently)

test('workers give the very results of one process: sweeps with failed runs, nested ones, and vademecums', async () => {
  alwaysShare()
  const { studies } = cantilever()
  const outer = { kind: 'sweep', of: 'lengths', over: { E: ['70 GPa', -1, '110 GPa', '210 GPa'] } }
  const source = { document: cantilever({ studies: { ...studies, outer } }), files: {} }
  for (const study of ['outer', 'chart']) {
    const solve = (jobs) => solveStudy(source, study, { fields: true, placement: { jobs, cache: false } })
    const alone = await solve(1)
    const shared = solve(2)
    const workers = await twoWorkersOf(process.pid)
    expect((await shared).result).toEqual(alone.result)
    await allEnd(workers)
  }
})

test('a worker that dies loses no run, and a run that kills two fails alone', async () => {
  alwaysShare()
  const cores = new Cores({ source: { document: cantilever(), files: {} } }, () => 2)
  onTestFinished(() => cores.close())
  const lengths = [0.6, 0.8, 1.2]
  async function solveDespite(deaths: number, points: number[]) {
    const results = []
    const order = { study: 'bend', options: {}, points: points.map((L) => Float64Array.of(L, 10, 210e9)) }
    const done = cores.solve(order, (i, { bytes }) => (results[i] = deserialize(bytes)), new AbortController().signal)
    for (const killed = new Set(); killed.size < deaths;) {
      const [pid] = await vi.waitUntil(() => solversOf(process.pid).length && solversOf(process.pid), { interval: 1 })
      if (!killed.has(pid)) process.kill(pid, 'SIGKILL')
      killed.add(pid)
    }
    await done
    return results
  }
  expect(await solveDespite(2, [1])).toMatchObject([
    { converged: false, failure: expect.stringMatching(/system stopped the solver/) },
  ])
  const results = await solveDespite(1, lengths)
  lengths.forEach((L, i) => expect(results[i].values.tip.data[0] / tipDeflection(L)).toBeCloseTo(1, 9))
})

test('only long work is shared out', async () => {
  let now = 0
  const clock = vi.spyOn(performance, 'now').mockImplementation(() => now)
  onTestFinished(() => clock.mockRestore())
  const pace = new Pace()
  expect(pace.repaysSharing(1e6)).toBe(false)
  for (const milliseconds of [200, 50, ...Array(300).fill(1)]) await pace.time(async () => (now += milliseconds))
  expect([pace.repaysSharing(1000), pace.repaysSharing(5000)]).toEqual([false, true])
})

test('a cancel ends busy workers', async () => {
  const pool = new SolverPool(2)
  onTestFinished(() => pool.close())
  const [solver] = await vi.waitUntil(() => solversOf(process.pid).length === 1 && solversOf(process.pid), patiently)
  const end = pool.run({ id: 'a', study: 'long', document: busyCase(), files: {} }, () => {})
  const workers = await twoWorkersOf(solver)
  pool.cancel('a')
  expect(await end).toEqual({ state: 'cancelled' })
  await allEnd([solver, ...workers])
})

test("the command's death ends its workers, and what it had solved is not solved again", async () => {
  const env = { VADE_CACHE: folderWith() }
  const lengths = Array.from({ length: 5000 }, (_, i) => 1 + i / 5000)
  const { child } = startScan(scanCase(lengths, 300), ['--jobs', '2'], env)
  const workers = await twoWorkersOf(child.pid!)
  child.kill('SIGKILL')
  await allEnd(workers)
  expect(statSync(join(env.VADE_CACHE, readdirSync(env.VADE_CACHE)[0])).size).toBeGreaterThan(0)
  const again = scanCase([1, 3], 300)
  const [resumed, fresh] = await Promise.all([[], ['--no-cache']].map((args) => startScan(again, args, env).ended))
  expect([resumed.reused, fresh.reused]).toEqual([1, 0])
  expect(resumed.scan).toEqual(fresh.scan)
})

test.each([
  ['--jobs 0', /whole number from 1 to 1000/],
  ['--shared x', /only with --on slurm/],
  ['--on slurm --sbatch=--arr=1-9', /--array of sbatch cannot be changed/],
])('%s is refused', async (args, message) => {
  const { status, stderr } = await startScan(scanCase([1]), args.split(' '), {}).ended
  expect([status, stderr]).toEqual([2, expect.stringMatching(message)])
})
