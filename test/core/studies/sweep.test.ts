import { expect, test } from 'vitest'
import { runStudy, studyKey } from '../../../core/case'
import { indexed } from '../../../core/common/result'
import { RunTable } from '../../../core/reduction/run-table'
import { WarningTally } from '../../../core/reduction/warnings'
import type { SweepDetails } from '../../../core/vademecum'
import { faultsOf, run, sag, steelCase } from './beams'

const sweep = (over: object, rest = {}) => ({ kind: 'sweep', of: 'sag', over, ...rest })

test('runs all combinations, the last fastest, with the parameters that follow them', async () => {
  const result = await run(sweep({ d: ['10 mm', 0.03], L: { from: '1 m', to: '2*L', count: 3 } }))
  const { runs, parameters } = result.details as SweepDetails
  expect(runs.map(({ point }) => point)).toEqual([0.01, 0.03].flatMap((d) => [1, 1.5, 2].map((L) => [d, L])))
  runs.forEach(({ point: [d, L] }, i) => expect(result.values.tip.data[i] / sag(L, d)).toBeCloseTo(1, 9))
  expect(parameters.map(({ unit }) => unit)).toEqual(['mm', 'm'])
  expect(result).toMatchObject({ converged: true, values: { tip: { axis: 'run', unit: 'm' } } })
})

test('a history keeps its times and summaries, and arrays nest', async () => {
  const { values } = await run(sweep({ f: ['2 Hz', '4 Hz'] }, { of: 'steady', outputs: ['tip'] }))
  expect(Object.keys(values).sort()).toEqual(['times', 'tip', 'tip.final', 'tip.max', 'tip.min'])
  const [runs, entries] = values.times.shape!
  expect([runs, values.times.data[entries - 1], values.times.data.at(-1)]).toEqual([
    2,
    expect.closeTo(0.5),
    expect.closeTo(0.25),
  ])
  const nested = steelCase(sweep({ d: [0.01, 0.02] }, { of: 'inner' }), {
    inner: sweep({ L: [1, 2, 3, 4] }, { of: 'modes' }),
  })
  const { shape, data } = (await runStudy(nested, 'study')).values.frequency
  expect(shape).toEqual([2, 4, 3])
  expect(data[15] / data[0]).toBeCloseTo(2 / 4, 9)
})

test('a failed run gives NaN and its reason, and stops no other', async () => {
  const result = await run(sweep({ d: [0.02, -0.01, 0.03] }))
  expect([...result.values.tip.data]).toEqual([expect.closeTo(sag(1, 0.02), 9), NaN, expect.closeTo(sag(1, 0.03), 9)])
  expect(result).toMatchObject({
    converged: false,
    failure: expect.stringMatching(/1 of 3 runs failed. Run 2: .*diameter/),
  })
  expect((result.details as SweepDetails).runs.map(({ converged }) => converged)).toEqual([true, false, true])
})

test('shorter arrays are padded, in whatever order they come', () => {
  const table = new RunTable(2, ['list'], [])
  for (const [i, list] of [[1], [2, 3]].entries())
    table.add(1 - i, [i], { converged: true, values: { list: indexed(list) }, fields: {}, warnings: [] })
  expect([...table.result().values.list.data]).toEqual([2, 3, 1, NaN])
})

test('warnings are told once', () => {
  const tally = new WarningTally()
  for (const warnings of [
    ['Always.', 'links[0] holds 1.5 %.'],
    ['Always.', 'links[0] holds 2e-3 %.'],
    ['Always.', 'links[1] holds 4 %.'],
  ])
    tally.add(warnings)
  expect(tally.list('runs')).toEqual([
    'Always.',
    'In 2 of 3 runs, such as one: links[0] holds 1.5 %.',
    'In 1 of 3 runs: links[1] holds 4 %.',
  ])
})

const steps = { from: 1, to: 2, count: 1001 }
test.each([
  [sweep({ D: [1] }), /over\.D: No parameter is named "D"/],
  [sweep({ constructor: [1] }), /No parameter is named "constructor"/],
  [sweep({}), /over: Name at least one/],
  [sweep({ d: [] }), /over\.d: The list is empty/],
  [sweep({ d: ['1 mm', '2 kg'] }), /over\.d\[1\]: .*same kind of unit/],
  [sweep({ d: { ...steps, count: 1 } }), /over\.d\.count: /],
  [sweep({ d: steps, L: steps }), /1,002,001 runs/],
  [sweep({ d: [1] }, { outputs: ['tips'] }), /outputs\[0\]: .*Did you mean "tip"/],
  [sweep({ d: [1] }, { outputs: [] }), /outputs: The list is empty/],
])('refuses %j before solving', (study, message) => expect(faultsOf(study)).toMatch(message))

test('is outdated by a swept value only where its list names it', () => {
  const keyOf = (levels: unknown[], value: string) => {
    const source = steelCase(sweep({ d: levels }))
    source.document.parameters!.d.value = value
    return studyKey(source, 'study')
  }
  expect(keyOf([0.01], '20 mm')).toBe(keyOf([0.01], '25 mm'))
  expect(keyOf(['2*d'], '20 mm')).not.toBe(keyOf(['2*d'], '25 mm'))
})
