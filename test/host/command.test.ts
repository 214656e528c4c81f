import { existsSync, readdirSync, readFileSync, symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, test } from 'vitest'
import { readProject } from '../../core/formats/project'
import { readVdm } from '../../core/formats/vdm'
import { readTable } from '../../core/tables'
import { cantilever, firstFrequency, tipDeflection } from './cantilever'
import { folderWith } from './folder'
import { vade } from './vade'

const caseFolder = (changes = {}, files = {}) => folderWith({ 'case.json': cantilever(changes), ...files })
const near = (value, tolerance = 1e-5) => expect.toSatisfy((got) => Math.abs(got / value - 1) < tolerance)
const withStudies = (studies) => ({ studies: { ...cantilever().studies, ...studies } })
/** So few samples cannot reach this tolerance. */
const hopeless = withStudies({
  rough: { kind: 'vademecum', of: 'modes', over: ['L'], outputs: ['frequency'], samples: 12, tolerance: 1e-9 },
})

describe('vade run', () => {
  test('prints numbers, arrays and nested arrays as JSON, and writes nothing', () => {
    const folder = caseFolder()
    const { status, json } = vade(folder, 'run', 'case.json', '--set', 'F=0.02 kN', '--json')
    expect(status).toBe(0)
    expect(json.studies.bend).toEqual({
      converged: true,
      seconds: expect.any(Number),
      values: { tip: near(tipDeflection(1, 20)) },
      warnings: [],
    })
    expect(json.studies.modes.values.frequency).toEqual([near(firstFrequency()), expect.any(Number)])
    expect(json.studies.lengths.values.frequency.map(([first]) => first)).toEqual(
      [0.5, 1, 2].map((L) => near(firstFrequency(L))),
    )
    expect(readdirSync(folder)).toEqual(['case.json'])
  })

  test("prints tables in the case's units", () => {
    const { stdout } = vade(caseFolder({ units: 'mm-N-MPa' }), 'run', 'case.json')
    expect(stdout).toMatch(/bend: converged.*\n +tip +1.19048 mm\n/)
    expect(stdout).toMatch(/L \[mm\] .*frequency.1 \[Hz\].*\n +500 .* 66.8413 /)
  })

  test('goes on past a study that cannot run', () => {
    const folder = caseFolder({ studies: { later: { kind: 'future' }, bend: { kind: 'static' } } })
    const { status, json, stderr } = vade(folder, 'run', 'case.json', '--json')
    expect([status, json.studies.later.converged, json.studies.bend.converged]).toEqual([2, false, true])
    expect(stderr).toMatch(/^error: studies.later.kind: /)
    expect(vade(folder, 'run', 'case.json', '--study', 'bend').status).toBe(0)
  })

  test('gives null for a failed run, and never calls an unconverged result good', () => {
    const sweep = { kind: 'sweep', of: 'bend', over: { L: [1, -1] }, outputs: ['tip'] }
    const { json } = vade(caseFolder(withStudies({ sweep })), 'run', 'case.json', '--study', 'sweep', '--json')
    expect(json.studies.sweep.values.tip).toEqual([near(tipDeflection()), null])
    const { status, stdout, stderr } = vade(caseFolder(hopeless), 'run', 'case.json', '--study', 'rough')
    expect(status).toBe(1)
    expect(stdout).toMatch(/^rough: FAILED.*\n +Not converged/)
    expect(stderr).toMatch(/error: studies.rough: /)
  })

  test.each([
    ['run absent.json', /absent.json: there is no such file/],
    ['run broken.json', /not valid JSON at line 1/],
    ['run case.json --study bned', /No study is named "bned". Did you mean "bend"/],
    ['run case.json --set L', /NAME=VALUE/],
    ['run case.json --set Q=1', /"Q"/],
    ['run case.json --set L=-1', /model.segments\[0\].length/],
    ['run case.json --stdy bend', /unknown option/],
    ['export case.json --study bend --out a.doc', /\.csv, .*\.vdm/],
    ['export case.json --study bend --out a.vdm', /holds a vademecum study/],
    ['export case.json --study bend --out no/a.csv', /Cannot write no\/a.csv/],
    ['export case.json --study bend --out case.json', /would overwrite/],
    ['inspect a.doc', /of no type/],
    ['open absent.vade', /no such file/],
  ])('refuses "%s" in plain words', (line, message) => {
    const { status, stdout, stderr } = vade(caseFolder({}, { 'broken.json': '{"format": 1,,}' }), ...line.split(' '))
    expect([status, stdout]).toEqual([2, ''])
    expect(stderr).toMatch(message)
    expect(stderr).not.toMatch(/^\s+at /m)
  })

  test.each(['../load.csv', 'link.csv'])('reads %s only with consent', (file) => {
    const document = cantilever({ data: { record: { file } }, functions: { load: { data: 'record', x: 'x', y: 'y' } } })
    document.model.loads[0].u = 'load(0.5)'
    const folder = folderWith({ 'in/case.json': document, 'load.csv': 'x,y [kN]\n0,0\n1,0.1\n' })
    symlinkSync('../load.csv', join(folder, 'in/link.csv'))
    const line = ['run', 'in/case.json', '--study', 'bend', '--json']
    expect(vade(folder, ...line)).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/data.record.file: .*--allow-outside/),
    })
    expect(vade(folder, ...line, '--allow-outside').json.studies.bend.values.tip).toEqual(near(tipDeflection(1, 50)))
  })
})

describe('vade export', () => {
  test('writes a sweep as a table in SI units', () => {
    const folder = caseFolder()
    vade(folder, 'export', 'case.json', '--study', 'lengths', '--out', 'a.csv')
    const { columns } = readTable(readFileSync(join(folder, 'a.csv')), 'a.csv')
    expect(columns.map(({ name, unit, values }) => [name, unit, values[2]])).toEqual([
      ['L', 'm', 2],
      ['converged', '', 1],
      ['frequency.1', 'Hz', near(firstFrequency(2))],
      ['frequency.2', 'Hz', expect.any(Number)],
    ])
  })

  test('writes a project that holds its settings, and reuses only a current result', () => {
    const folder = caseFolder()
    const exported = (...flags) => {
      vade(folder, 'export', 'a.vade', '--study', 'bend', '--out', 'a.json', ...flags)
      return JSON.parse(readFileSync(join(folder, 'a.json'), 'utf8')).studies.bend
    }
    vade(folder, 'export', 'case.json', '--study', 'bend', '--set', 'L=2 m', '--out', 'a.vade')
    const { document, results } = readProject(readFileSync(join(folder, 'a.vade')), 'a.vade').project
    expect(document.parameters.L.value).toBe('2 m')
    expect(results.bend.result.fields).toHaveProperty('displacement')
    expect(vade(folder, 'inspect', 'a.vade', '--json').json.studies[0]).toEqual({
      name: 'bend',
      kind: 'static',
      result: 'current',
    })
    expect(exported()).toMatchObject({ seconds: results.bend.seconds, values: { tip: near(tipDeflection(2)) } })
    expect(exported('--set', 'L=3').values.tip).toEqual(near(tipDeflection(3)))
  })

  test('leaves the case out of a vademecum when asked', () => {
    const folder = caseFolder()
    const sourceWith = (...flags) => {
      vade(folder, 'export', 'case.json', '--study', 'chart', '--out', 'a.vdm', ...flags)
      return readVdm(readFileSync(join(folder, 'a.vdm'))).source
    }
    expect(sourceWith()).toEqual({ document: cantilever(), files: {} })
    expect(sourceWith('--no-source')).toBeUndefined()
  })

  test('writes an unconverged result only where the file says so', () => {
    const folder = caseFolder(hopeless, { 'points.csv': 'L\n1\n' })
    for (const out of ['a.csv', 'a.vdm'])
      expect(vade(folder, 'export', 'case.json', '--study', 'rough', '--out', out).status).toBe(1)
    expect(existsSync(join(folder, 'a.csv'))).toBe(false)
    expect(vade(folder, 'eval', 'a.vdm', '--points', 'points.csv')).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/above its tolerance/),
    })
  })
})

test('vade eval honours units, flags what is outside, and names what is wrong with a table', () => {
  const tables = {
    'good.csv': 'note;F [kN];L [mm]\na;0,01;1500\nb;0,02;1600\n',
    'missing.csv': 'L\n1\n',
    'unit.csv': 'L [kg],F\n1,10\n',
    'fixed.csv': 'L,F,E [GPa]\n1,10,70\n',
  }
  const folder = caseFolder({}, tables)
  expect(vade(folder, 'export', 'case.json', '--study', 'chart', '--out', 'a.vdm').status).toBe(0)
  const evaluate = (table, ...flags) => vade(folder, 'eval', 'a.vdm', '--points', table, ...flags)
  const { status, json, stderr } = evaluate('good.csv', '--json')
  expect([status, json.outside, json.values.tip[0]]).toEqual([0, [false, true], near(tipDeflection(1.5), 1e-3)])
  expect(stderr).toMatch(/1 of 2 rows are outside/)
  expect(evaluate('good.csv').stdout).toMatch(/L \[m\] +F \[N\] +tip \[m\] +outside/)
  expect(evaluate('missing.csv')).toMatchObject({ status: 2, stderr: expect.stringMatching(/no column "F"/) })
  expect(evaluate('unit.csv').stderr).toMatch(/"L" of unit.csv is in kg/)
  expect(evaluate('fixed.csv').stderr).toMatch(/changes "E", which the vademecum holds at 210 GPa/)
  expect(vade(folder, 'inspect', 'a.vdm', '--json').json.parameters[0]).toEqual({
    name: 'L',
    range: [0.5, 1.5],
    unit: 'm',
  })
})

test('vade eval flags the rows that lie in a region', () => {
  const runs = Array.from({ length: 21 }, (_, x) => [x, x * x, Number(x < 15)])
  const studies = { chart: { kind: 'vademecum', data: 'runs', over: ['x'] } }
  const tables = { 'runs.csv': ['x,y,stable', ...runs].join('\n'), 'points.csv': 'x\n3.5\n17.5\n' }
  const folder = caseFolder({ data: { runs: { file: 'runs.csv' } }, studies }, tables)
  expect(vade(folder, 'export', 'case.json', '--study', 'chart', '--out', 'a.vdm').status).toBe(0)
  const { json, stderr } = vade(folder, 'eval', 'a.vdm', '--points', 'points.csv', '--json')
  expect(json).toEqual({
    values: { y: [near(12.25), near(306.25)], stable: [1, 0] },
    outside: [false, false],
    flags: [[], ['unstable']],
  })
  expect(stderr).toMatch(/1 of 2 rows are flagged "unstable"/)
})

test("vade inspect sums a table in the file's own units", () => {
  const folder = folderWith({ 'a.CSV': 'x [mm],y\n1,2\n3,4.5\n' })
  expect(vade(folder, 'inspect', 'a.CSV', '--json').json).toMatchObject({ rows: 2, sums: [4, 6.5], units: ['mm', ''] })
  expect(vade(folder, 'inspect', 'a.CSV').stdout).toContain('sums: 4, 6.5')
})
