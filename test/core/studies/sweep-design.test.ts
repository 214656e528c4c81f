import { expect, test } from 'vitest'
import { runStudy, studyKey, validateCase } from '../../../core/case'
import { sobolPoints } from '../../../core/common/sobol'
import type { SweepDetails } from '../../../core/vademecum'
import { faultsOf, run, sag, steelCase } from './beams'

const sweep = (over: object, design?: object) => ({ kind: 'sweep', of: 'sag', over, design })
const pointsOf = ({ details }) => (details as SweepDetails).runs.map(({ point }) => point)
const ranges = { L: { from: 1, to: 2 }, F: { from: '1 N', to: '1 kN', scale: 'log' } }

test("Sobol's points are those of SciPy", () => {
  expect([...sobolPoints(778, 40)[777]].map((u) => 1024 * u)).toEqual([
    709, 959, 167, 281, 651, 365, 195, 781, 357, 331, 763, 713, 393, 485, 583, 527, 413, 885, 379, 771, 243, 279, 969,
    493, 353, 149, 61, 799, 65, 113, 555, 921, 115, 3, 825, 969, 473, 359, 351, 367,
  ])
})

test.each(['sobol', 'latin'])('a %s design has one run in each slice of each range, on its scale', async (method) => {
  const result = await run(sweep({ ...ranges, d: [0.02, 0.03] }, { method, runs: 16 }))
  const points = pointsOf(result)
  const slices = (share) => points.map((point) => Math.floor(16 * share(point))).sort((a, b) => a - b)
  expect(slices(([L]) => L - 1)).toEqual([...points.keys()])
  expect(slices(([, F]) => Math.log10(F) / 3)).toEqual([...points.keys()])
  expect(points.filter(([, , d]) => d === 0.02)).toHaveLength(8)
  points.forEach(([L, F, d], i) => expect(result.values.tip.data[i] / sag(L, d, F)).toBeCloseTo(1, 9))
})

test('a longer Sobol design begins with the shorter, and another seed gives other points', async () => {
  const [short, long, other] = await Promise.all(
    [{ runs: 5 }, { runs: 9 }, { runs: 5, seed: 2 }].map((keys) => run(sweep(ranges, { method: 'sobol', ...keys }))),
  )
  expect(pointsOf(long).slice(0, 5)).toEqual(pointsOf(short))
  expect(pointsOf(other)[0]).not.toEqual(pointsOf(short)[0])
})

test('a longer grid meets the very same numbers', async () => {
  const [short, long] = await Promise.all(
    [
      { to: 0.8, count: 8 },
      { to: 2.9, count: 29 },
    ].map((keys) => run(sweep({ L: { from: 0.1, ...keys } }))),
  )
  expect(pointsOf(long).slice(0, 8)).toEqual(pointsOf(short))
})

test("a range takes its parameter's scale, which outdates it", async () => {
  const [linear, logarithmic] = [0, 1].map(() => steelCase(sweep({ F: { from: 1, to: 1000, count: 4 } })))
  logarithmic.document.parameters!.F.scale = 'log'
  expect(pointsOf(await runStudy(logarithmic, 'study')).flat()).toEqual([1, 10, 100, 1000])
  expect(studyKey(logarithmic, 'study')).not.toBe(studyKey(linear, 'study'))
  logarithmic.document.parameters!.F.range = [0, 1]
  expect(validateCase(logarithmic)[0]).toMatchObject({
    path: ['parameters', 'F', 'range'],
    message: expect.stringMatching(/above zero/),
  })
})

test.each([
  [sweep({ F: { from: 0, to: 1, scale: 'log' } }), /over\.F: A logarithmic range must lie above zero/],
  [sweep({ L: { from: '1 m', to: '1000 mm' } }), /over\.L: The range is empty/],
  [sweep(ranges, { method: 'latin', runs: 1_000_001 }), /design\.runs/],
  [sweep(ranges, { method: 'halton' }), /design\.method/],
])('a faulty design is refused at its place: %#', (study, message) => {
  expect(String(faultsOf(study))).toMatch(message)
})

test("a vademecum takes its parameter's scale too", async () => {
  const [linear, logarithmic] = [0, 1].map(() => steelCase({ kind: 'vademecum', of: 'sag', over: ['d'], samples: 20 }))
  logarithmic.document.parameters!.d.scale = 'log'
  const { details } = await runStudy(logarithmic, 'study')
  expect(details).toMatchObject({ vademecum: { parameters: [{ scale: 'log' }] } })
  expect(studyKey(logarithmic, 'study')).not.toBe(studyKey(linear, 'study'))
})
