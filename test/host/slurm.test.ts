import { existsSync, readdirSync } from 'node:fs'
import { join } from 'node:path'
import { afterAll, beforeAll, describe, expect, test, vi } from 'vitest'
import { Share } from '../../host/slurm/share'
import { folderWith } from './folder'
import { startSlurm, whyNoSlurm } from './one-node-slurm'
import { patiently, scanCase, startScan } from './sweeping'

const reason = await whyNoSlurm()
if (reason) console.warn(`The tests against a real Slurm were skipped: ${reason}.`)

describe.skipIf(reason)('against a real Slurm', () => {
  let slurm: Awaited<ReturnType<typeof startSlurm>>
  beforeAll(async () => void (slurm = await startSlurm()))
  afterAll(() => slurm?.stop())

  function onSlurm(document: object, shared: string, ...args: string[]) {
    const env = { ...slurm.env, VADE_CACHE: shared }
    return startScan(document, ['--on', 'slurm', '--shared', shared, ...args], env)
  }
  const jobFolders = (shared: string) => readdirSync(shared).filter((name) => name.startsWith('vade-'))
  const isTidy = (shared: string) =>
    vi.waitFor(() => expect([...slurm.tasks(), ...jobFolders(shared)]).toEqual([]), patiently)

  test('an array gives the local results, fills the cache, and takes any text as text', async () => {
    const root = folderWith()
    const shared = join(root, `a b'"$(touch x)%j\`touch x\`;\\`)
    const document = scanCase([0.5, -1, 1, 1.5, 2])
    const options = ['--jobs', '3', '--sbatch=--partition=short', `--sbatch=--comment=$(touch ${root}/x)`]
    const [there, here] = await Promise.all([
      onSlurm(document, shared, ...options).ended,
      startScan(document, ['--no-cache'], {}).ended,
    ])
    expect(there.scan).toEqual(here.scan)
    expect(there.scan.failure).toMatch(/^1 of 5 runs failed/)
    await isTidy(shared)
    expect((await onSlurm(document, shared).ended).reused).toBe(5)
    expect(slurm.tasks('all')).toHaveLength(3)
    expect(existsSync(join(root, 'x'))).toBe(false)
  })

  test('a lost task is submitted again', async () => {
    const before = slurm.tasks('all').length
    const document = scanCase([1, 2, 3, 4])
    const { ended } = onSlurm(document, folderWith(), '--jobs', '2', '--sbatch=--hold')
    const held = (count) => vi.waitUntil(() => slurm.tasks().length === count && slurm.tasks(), patiently)
    const [first, second] = await held(2)
    slurm.call('scancel', first)
    await vi.waitUntil(() => slurm.tasks().some((id) => ![first, second].includes(id)), patiently)
    for (const id of await held(2)) slurm.call('scontrol', 'release', id)
    expect((await ended).scan).toEqual((await startScan(document, ['--no-cache'], {}).ended).scan)
    expect(slurm.tasks('all').length).toBeGreaterThanOrEqual(before + 2)
  })

  test('a task that is killed midway keeps its answers, and killing the command cancels the rest', async () => {
    const shared = folderWith()
    const { child } = onSlurm(scanCase({ from: 1, to: 2, count: 20_000 }, 500), shared, '--jobs', '1')
    await vi.waitUntil(() => readdirSync(shared).some((name) => name.endsWith('.runs')), patiently)
    const [lost] = slurm.tasks('running')
    slurm.call('scancel', '--batch', '--signal=KILL', lost)
    await vi.waitUntil(() => slurm.tasks('running').some((id) => id !== lost), patiently)
    child.kill('SIGKILL')
    await isTidy(shared)
    expect((await onSlurm(scanCase([1], 500), shared).ended).reused).toBe(1)
  })

  test("Slurm's refusal is passed on", async () => {
    const shared = folderWith()
    const { status, stderr } = await onSlurm(scanCase([1]), shared, '--sbatch=--partition=none').ended
    expect([status, stderr]).toEqual([1, expect.stringMatching(/sbatch failed: .*invalid partition/i)])
    await isTidy(shared)
  })
})

test('without Slurm, the command says what it needs', async () => {
  const { status, stderr } = await startScan(scanCase([7]), ['--on', 'slurm'], { PATH: folderWith() }).ended
  expect([status, stderr]).toEqual([2, expect.stringMatching(/sbatch was not found/)])
})

test('tasks that keep dying fail their first run, and then their whole share, with what they said', () => {
  const assignment = join(folderWith({ 'array.0.log': 'Out of luck' }), 'array')
  const failed = []
  const share = new Share([5, 6, 7, 8], (index, { bytes }) => failed.push([index, String(bytes)]))
  const counts = [1, 2, 3, 4].map((attempt) => {
    share.task = { id: `${attempt}_0`, assignment, number: 0, readTo: 0 }
    share.lose('TIMEOUT')
    return failed.length
  })
  expect(counts).toEqual([0, 1, 2, 4])
  expect(failed[0]).toEqual([5, expect.stringMatching(/task 2_0, in the state TIMEOUT. Out of luck/)])
})
