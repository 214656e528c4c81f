import { expect, test } from 'vitest'
import { renameSymbol, runStudy, studyKey, studyOutputs } from '../../../core/case'
import { hasSoundDetails } from '../../../core/formats/project-details'
import { caseOf, faults, fitted, parametersOf, table } from './cases'

const decay = (more = {}) => ({
  parameters: parametersOf({ k: ['1 1/s', '0 1/s', '5 1/s'], y0: '3 m', ...more }),
  model: { kind: 'equations', states: { y: { rate: '-k*y', initial: 'y0' } } },
  studies: { run: { kind: 'transient', until: 1 } },
})
const good = table('t [s],y [m]', 6, (t) => [t, 3 * Math.exp(-0.4 * t) + 0.01 * (-1) ** t])
const experiment = { data: 'record', x: 't', match: { y: 'y' } }
const keys = (more = {}, own = {}) => ({ unknowns: ['k'], experiments: [{ ...experiment, ...own }], ...more })

test.each([
  [good, {}, { match: { y: 'height' } }, /experiments\[0\].match.y: .*no column "height"/],
  [good, {}, { match: { z: 'y' } }, /match.z: The study "run" gives no "z"/],
  [good, {}, { x: undefined }, /experiments\[0\].x: y is a history/],
  [good, {}, { x: 'y' }, /\.x: The column "y" is in m, but time is a time/],
  [good, {}, { from: '9 s' }, /No reading .* Widen "from"/],
  [good, {}, { set: { k: 1 } }, /set.k: k is an unknown/],
  [good, {}, { set: { y0: '1 kg' } }, /set.y0: .*same kind of unit/],
  [good, {}, { inputs: { y0: 't' } }, /inputs.y0: The column "t" is in s, but y0 is a length/],
  [good, {}, { unknownPhase: true }, /Only the history of a periodic motion/],
  [good, {}, { fitted: false }, /no record to fit/],
  [good, { unknowns: ['kk'] }, {}, /unknowns\[0\]: No parameter or spline is named "kk"/],
  [good, { smoothing: 'auto' }, {}, /No unknown is a spline/],
  [good, { unknowns: ['y0'], starts: 3 }, {}, /none has one. Give ranges/],
  [good, { uncertain: { y0: '1 s' } }, {}, /uncertain.y0: y0 is a length/],
  [good, { report: { k: '2*k' } }, {}, /report.k: "k" is taken/],
  ['t,y\n0,3\n2,1\n1,2\n', {}, {}, /Time runs backwards in row 4 of record.csv: 1 comes after 2/],
  ['t,y\n-1,3\n2,1\n', {}, {}, /starts at t = -1/],
  ['t,y\n1,2\n', { unknowns: ['k', 'y0'] }, {}, /fewer readings \(1\) than unknowns \(2\)/],
])('bad input %# is named before any solve', (record, more, own, message) => {
  expect(faults(decay(), { record }, keys(more, own))).toMatch(message)
})

test('a column or a noise in the wrong unit is refused as input', async () => {
  const run = (record: string, more = {}) => runStudy(caseOf(decay(), { record }, keys(more)), 'fit')
  await expect(run(good.replace('[m]', '[kg]'))).rejects.toThrow(/match.y: The column "y" is in kg, but y is a length/)
  await expect(run(good, { noise: '1 s' })).rejects.toThrow(/noise: y is a length/)
  await expect(run(good, { noise: '0.1 degC' })).rejects.toThrow(/Give it in K/)
})

test('a start, a range or a reading outdates a fit, and a new name does not break it', async () => {
  const key = (parameters = {}, record = good) => studyKey(caseOf(decay(parameters), { record }, keys()), 'fit')
  const changed = [
    key({ k: ['2 1/s', 0, 5] }),
    key({ k: ['1 1/s', 0, 6] }),
    key({}, `${good}\n7,0.2`),
    key({ y0: '2 m' }),
  ]
  expect(new Set([key(), key({ y0: '3000 mm' }), ...changed]).size).toBe(5)
  const source = caseOf(decay(), { record: good }, keys())
  const renamed = { ...source, document: renameSymbol(source.document, 'parameters', 'k', 'rate') }
  expect((await fitted(renamed)).value('rate')).toBeCloseTo(0.4, 2)
})

test('a result has the values that were promised, and details that a project accepts only whole', async () => {
  const more = { profiles: true, trials: 3, uncertain: { y0: '1 mm' }, report: { speed: 'y0*k' }, starts: 2 }
  const source = caseOf(decay(), { record: good }, keys(more))
  const result = await fitted(source)
  expect(Object.keys(result.values)).toEqual(studyOutputs(source, 'fit'))
  expect(result.values.speed.unit).toBe('m/s')
  expect(hasSoundDetails(result)).toBe(true)
  expect(hasSoundDetails({ ...result, details: { ...result.details, correlation: new Float64Array(2) } })).toBe(false)
})
