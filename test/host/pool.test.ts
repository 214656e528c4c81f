import { expect, onTestFinished, test, vi } from 'vitest'
import { SolverPool } from '../../host/solver/pool'
import { throttled } from '../../host/solver/solve'
import { busyCase } from './cantilever'
import { solversOf } from './vade'

const patiently = { timeout: 20_000, interval: 50 }

function poolOf(cores) {
  const pool = new SolverPool(cores)
  onTestFinished(async () => {
    pool.close()
    await vi.waitFor(() => expect(solversOf(process.pid)).toEqual([]), patiently)
  })
  const heard = []
  const run = (id, study) => pool.run({ id, study, document: busyCase(), files: {} }, () => heard.push(id))
  return { pool, heard, run }
}

test('jobs wait for a core, and a cancel ends only its own', async () => {
  const { pool, heard, run } = poolOf(2)
  const [a, b, c, d] = [run('a', 'long'), run('b', 'long'), run('c', 'bend'), run('d', 'bend')]
  await vi.waitFor(() => expect(new Set(heard)).toEqual(new Set(['a', 'b'])), patiently)
  pool.cancel('c')
  pool.cancel('a')
  expect((await Promise.all([a, c, d])).map(({ state }) => state)).toEqual(['cancelled', 'cancelled', 'done'])
  heard.length = 0
  await vi.waitFor(() => expect(heard).toContain('b'), patiently)
  pool.close()
  expect(await b).toEqual({ state: 'cancelled' })
})

test('one warm process serves job after job', async () => {
  const { run } = poolOf(2)
  const spare = await vi.waitUntil(() => solversOf(process.pid)[0], patiently)
  for (const id of ['a', 'b']) expect((await run(id, 'modes')).state).toBe('done')
  expect(solversOf(process.pid)).toEqual([spare])
})

test('progress is throttled, but no stage goes unheard', () => {
  const clock = vi.spyOn(performance, 'now')
  onTestFinished(() => clock.mockRestore())
  const heard = []
  const monitor = throttled(({ stage, fraction }) => heard.push(`${stage} ${fraction}`))
  for (let now = 0; now < 120; now++) {
    clock.mockReturnValue(now)
    monitor.report({ stage: now < 60 ? 'first' : 'second', fraction: now })
  }
  expect(heard).toEqual(['first 0', 'first 50', 'second 60', 'second 110'])
})
