import { spawn, spawnSync } from 'node:child_process'
import { once } from 'node:events'
import { appendFileSync, mkdtempSync, renameSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { afterAll, expect, test } from 'vitest'
import { caseOf, csv, logistic, logisticRows } from '../core/inverse/tracking/records'
import { vade, vadeScript } from './vade'

const folder = mkdtempSync(join(tmpdir(), 'vade-track-'))
afterAll(() => rmSync(folder, { recursive: true }))

const rates = [0.4, 0.9, 0.1, 1.3]
const record = csv('t,u', logisticRows(rates))
writeFileSync(join(folder, 'record.csv'), record)
writeFileSync(join(folder, 'case.json'), JSON.stringify(caseOf(logistic({ alarm: { above: 1 } }), record).document))

const linesOf = (text) =>
  text
    .split('\n')
    .filter(Boolean)
    .map((line) => JSON.parse(line))
const valuesOf = (text) => linesOf(text).map(({ value }) => Number(value.toFixed(4)))
const piped = (input) =>
  spawnSync(process.execPath, [vadeScript, 'track', 'case.json'], { cwd: folder, input, encoding: 'utf8' })

test('standard input gives a line of JSON for each estimate, and a replay gives the same', () => {
  const { status, stdout, stderr } = piped(record.replace('\n2,', '\n1.5,oops\n2,').trimEnd())
  expect([status, valuesOf(stdout)]).toEqual([0, rates])
  expect(linesOf(stdout)[3]).toEqual({
    time: 4,
    value: expect.closeTo(1.3, 4),
    stderr: expect.any(Number),
    identifiable: true,
    flags: [],
    alarm: true,
    delay: 0,
    outputs: { u: expect.closeTo(logisticRows(rates)[4][1], 6) },
  })
  expect(stderr).toMatch(/^warning: standard input, line 4: .*\nalarm: k is 1.3, above 1, at 4 s.\n$/)
  expect(vade(folder, 'track', 'case.json', '--replay', '100').stdout).toBe(stdout)
})

test('bad input exits with 2, and a record without an interval with 1', () => {
  expect(piped('a,b\n0,1\n')).toMatchObject({ status: 2, stdout: '', stderr: expect.stringMatching(/no header/) })
  expect(piped('t,u\n0,0.2\n').status).toBe(1)
  for (const flags of [
    ['--follow', 'none.csv'],
    ['--replay', '0'],
    ['--study', 'step'],
  ])
    expect(vade(folder, 'track', 'case.json', ...flags).status, flags.join(' ')).toBe(2)
})

test('a file is followed as it grows, is taken away and is replaced', async () => {
  const [header, ...rows] = record.split('\n').map((line) => `${line}\n`)
  const log = join(folder, 'log.csv')
  writeFileSync(log, header + rows[0] + rows[1] + rows[2].slice(0, 5))
  const child = spawn(process.execPath, [vadeScript, 'track', 'case.json', '--follow', 'log.csv'], { cwd: folder })
  const closed = once(child, 'close')
  let [stdout, stderr] = ['', '']
  child.stdout.on('data', (text) => (stdout += text))
  child.stderr.on('data', (text) => (stderr += text))
  const reaches = (count) => expect.poll(() => valuesOf(stdout), { timeout: 20_000 }).toEqual(rates.slice(0, count))
  try {
    await reaches(1)
    appendFileSync(log, rows[2].slice(5))
    await reaches(2)
    renameSync(log, `${log}.1`)
    await expect.poll(() => stderr, { timeout: 20_000 }).toMatch(/log.csv has gone/)
    writeFileSync(log, header + rows[3])
    await reaches(3)
    writeFileSync(log, record)
    await reaches(4)
  } finally {
    child.kill('SIGINT')
  }
  const [status] = await closed
  if (process.platform !== 'win32') expect(status).toBe(0)
  expect(stderr.match(/log.csv was replaced/g)).toHaveLength(2)
})
