import { expect, test } from 'vitest'
import { runStudy, studyKey, validateCase, type Case } from '../../../core/case'
import { formatProblem } from '../../../core/common/problems'
import { seededRandom } from '../../../core/common/random'
import { readVdm, writeVdm } from '../../../core/formats/vdm'
import { evaluate, type VademecumDetails } from '../../../core/vademecum'

const sag = (L: number, F: number) => (F * L ** 3) / 1e9

function caseOf(keys = {}, edit = (rows: unknown[][]) => rows, model: object = { kind: 'beam', segments: [] }): Case {
  const random = seededRandom(3)
  const rows = Array.from({ length: 40 }, () => {
    const [L, F] = [800 + 400 * random(), 10 + 10 * random()]
    return [L, F, sag(L, F), Number(L < 1100)]
  })
  const text = [['L [mm]', 'F [kN]', 'sag [mm]', 'passed'], ...edit(rows)].join('\n')
  const studies = { chart: { kind: 'vademecum', data: 'runs', over: ['L', 'F'], ...keys } }
  const document = { format: 1, data: { runs: { file: 'runs.csv' } }, model, studies } as Case['document']
  return { document, files: { 'runs.csv': new TextEncoder().encode(text) } }
}

const build = async (source: Case) =>
  readVdm(writeVdm(((await runStudy(source, 'chart')).details as VademecumDetails).vademecum))

test.each([
  { kind: 'beam', segments: [] },
  { kind: 'solid', plane: 'stress', bodies: [] },
])('a table becomes a vademecum in SI units, beside an empty $kind', { timeout: 60_000 }, async (model) => {
  const source = caseOf({}, undefined, model)
  expect(validateCase(source)).toEqual([])
  const vademecum = await build(source)
  const { values } = evaluate(vademecum, [1, 15e3])
  expect(values.sag).toMatchObject({ unit: 'm', data: { 0: expect.closeTo(sag(1000, 15) / 1e3, 6) } })
  expect(values.passed.data[0]).toBe(1)
  expect(vademecum.parameters.map(({ unit }) => unit)).toEqual(['mm', 'kN'])
  expect(vademecum.heldOut).toHaveLength(80)
  expect(vademecum.error).toBeLessThan(1e-3)
})

test('scatter shows in the error and is smoothed away', { timeout: 60_000 }, async () => {
  const random = seededRandom(9)
  const noisy = (rows: unknown[][]) => rows.map(([L, F, s, ok]) => [L, F, Number(s) + 0.6 * (random() - 0.5), ok])
  const vademecum = await build(caseOf({ outputs: ['sag'] }, noisy))
  expect(vademecum.error).toBeGreaterThan(0.005)
  expect(Math.abs(1e3 * evaluate(vademecum, [1, 15e3]).values.sag.data[0] - 15)).toBeLessThan(0.2)
})

test('is outdated by a change in the table', () => {
  expect(studyKey(caseOf(), 'chart')).not.toBe(
    studyKey(
      caseOf({}, (rows) => rows.slice(1)),
      'chart',
    ),
  )
})

test.each<[RegExp, object, ((rows: unknown[][]) => unknown[][])?]>([
  [/over\[1\]: runs.csv has no column "G"/, { over: ['L', 'G'] }],
  [/outputs\[0\]: L is named twice/, { outputs: ['L'] }],
  [/of a study or of a table/, { of: 'other' }],
  [/Choose the study to condense/, { data: undefined }],
  [/has 5 runs, and it takes from 12/, {}, (rows) => rows.slice(0, 5)],
  [/F is the same in every run/, {}, (rows) => rows.map((row) => row.with(1, 3))],
  [/^studies.chart.over.0.: runs.csv, row 3, column "L/, {}, (rows) => rows.with(1, rows[1].with(0, ''))],
])('refuses: %s', (message, keys, edit) => {
  expect(validateCase(caseOf(keys, edit), { study: 'chart' }).map(formatProblem).join()).toMatch(message)
})
