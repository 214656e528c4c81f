import { describe, expect, test } from 'vitest'
import { caseJsonSchema, openScope, parseCase, renameSymbol, runStudy, studyKey, validateCase } from '../../../core/case'
import { formatProblem, InputError } from '../../../core/common/problems'

const sound = {
  format: 1,
  parameters: {
    L: { value: '0.8 m', range: ['0.5 m', '1 m'] },
    F: { value: '2 kN' },
    twice: { value: '2*F' },
    f: { value: '10 Hz' },
  },
  model: {
    kind: 'beam',
    segments: [{ length: 'L', elements: 4, section: { width: '40 mm', height: '60 mm' }, material: { E: '210 GPa', density: 7850 } }],
    supports: [{ at: 0, type: 'clamped' }],
    loads: [{ at: 'L', u: 'twice*cos(f*t)' }],
    damping: { modal: 0.02 },
  },
  probes: { tip: { field: 'u', at: 'L' } },
  studies: {
    bend: { kind: 'static' },
    modes: { kind: 'modal', count: 2 },
    steady: { kind: 'periodic', frequency: 'f' },
    scan: { kind: 'sweep', of: 'bend', over: { F: ['1 kN', '3 kN'] }, outputs: ['tip'] },
    later: { kind: 'from-the-future', of: 'bend', anything: [1] },
  },
}

function edited(edits = {}) {
  const document = structuredClone(sound)
  for (const [place, value] of Object.entries(edits)) {
    const keys = place.split('.')
    keys.slice(0, -1).reduce((node, key) => node[key], document)[keys.at(-1)] = value
  }
  return { document, files: {} }
}

const errorsOf = (edits, study = 'bend') =>
  validateCase(edited(edits), { study }).filter(({ severity }) => severity === 'error').map(formatProblem)

describe('each fault is named, with its place', () => {
  test.each([
    [{ 'model.loads.0.u': 'Fx' }, /^model\.loads\[0\]\.u: Unknown name "Fx"/],
    [{ 'model.segments.0.section.width': '40 kg' }, /section\.width: It must be a length/],
    [{ 'parameters.F.value': 'twice/2' }, /circular: F → twice → F/],
    [{ 'model.supports.0.at': '2 m' }, /^model\.supports\[0\]\.at: .*off the beam.* 0\.8 m/],
    [{ 'model.supports': [] }, /^model\.supports: Nothing holds the beam/],
    [{ 'model.supports.0.type': 'pinned' }, /rigid body/],
    [{ 'model.supports.0.type': 'fixed' }, /type: It must be one of clamped, pinned/],
    [{ 'model.suports': [] }, /^model\.suports: .*Did you mean "supports"/],
    [{ 'model.segments.0.section': { diamter: 1 } }, /section\.diamter: .*"diameter"/],
    [{ 'model.segments.0.section': { width: 1 } }, /section\.height: It is missing/],
    [{ 'model.segments.0.section': { diameter: 1, innerDiameter: 1 } }, /innerDiameter: .*less than/],
    [{ 'model.segments.0.elements': 1e12 }, /elements: It must be at most 100,000/],
    [{ 'model.segments.0.elements': 2.5 }, /whole number/],
    [{ 'model.segments.0.length': null }, /length: It must be a number or a formula, not null/],
    [{ 'model.segments': [] }, /no segments/],
    [{ 'model.theory': 'timoshenko' }, /material: .*nu or G/],
    [{ 'model.loads.0.v': 1 }, /loads\[0\]\.v: Only a rotor/],
    [{ 'model.kind': 'baem' }, /^model\.kind: .*"beam"/],
    [{ 'parameters.L.range': ['1 m', '0.5 m'] }, /range is empty/],
    [{ 'parameters.L.range': ['1 s', '2 s'] }, /range\[0\]: L is set to a length/],
    [{ 'parameters.a b': { value: 1 } }, /cannot use the name/],
    [{ functions: { g: { points: [[1, 0], [0, 0]] } } }, /^functions\.g: x must ascend/],
    [{ functions: { g: { data: 'd', x: 'x', y: 'y' } }, data: { d: { file: 'gone.csv' } } }, /^data\.d\.file: .*missing/],
    [{ 'probes.times': { field: 'u', at: 0 } }, /^probes\.times/],
    [{ 'studies.bend.cont': 1 }, /^studies\.bend\.cont/],
    [{ format: 2 }, /Update Vademecum/],
  ])('%j', (edits, message) => expect(errorsOf(edits)).toEqual([expect.stringMatching(message)]))

  test('several are given at once', () => expect(errorsOf({ 'model.loads.0.u': 'Fx', 'probes.tip.at': '1 kg' })).toHaveLength(2))

  test('a load that does not repeat is refused before a periodic solve', () =>
    expect(errorsOf({ 'model.loads.0.u': 'F*cos(1.5*f*t)' }, 'steady')).toEqual([expect.stringMatching(/loads\[0\]\.u: It does not repeat/)]))

  test('studies may not go in a circle', () => expect(errorsOf({ 'studies.scan.of': 'scan' }, 'scan')).toEqual([expect.stringMatching(/circle/)]))

  test.each([
    ['{"format": 1,\n "title": "a" "notes": ""}', /line 2, column 15/],
    ['{"format": 1, "a": [1, ]}', /line 1, column 24/],
    ['{"format": 1', /ends too soon/],
    ['{"format": 1,\n"format": 1}', /"format" at line 2.*twice/],
    ['{"parameters": {"__proto__": {}}}', /reserved/],
    ['['.repeat(99) + ']'.repeat(99), /nests more than/],
    ['[]', /must be/],
    ['', /empty/],
  ])('text %#', (text, message) => expect(() => parseCase(text)).toThrow(message))
})

test('a study of an unknown kind is kept, and fails only when it is run', async () => {
  const document = parseCase(`\uFEFF${JSON.stringify(sound)}`)
  expect(document).toEqual(sound)
  expect(validateCase({ document, files: {} }).map(({ severity }) => severity)).toEqual(['warning'])
  await expect(runStudy({ document, files: {} }, 'later')).rejects.toThrow(InputError)
  await expect(runStudy({ document, files: {} }, 'constructor')).rejects.toThrow(/No study is named/)
})

test('a parameter that is set carries those that follow from it', async () => {
  const tip = async (set?) => (await runStudy(edited(), 'bend', { set })).values.tip.data[0]
  expect((await tip({ F: '6 kN' })) / (await tip())).toBeCloseTo(3, 12)
  await expect(tip({ G: 1 })).rejects.toThrow(/No parameter is named "G"/)
  await expect(tip({ F: '1 kg' })).rejects.toThrow(/parameters\.F/)
  const scope = openScope(edited())
  expect([...scope.vary(scope.nominal, { F: 5 })].slice(0, 3)).toEqual([0.8, 5, 10])
  expect(scope.list[0]).toEqual({ name: 'L', unit: 'm', range: [0.5, 1] })
})

describe('an edit outdates only the results that it can change', () => {
  const studies = ['bend', 'modes', 'steady', 'scan']
  test.each([
    [{ title: 'New', units: 'inch-lbf', 'parameters.L.range': [0.1, 2] }, []],
    [{ 'parameters.L.value': '800 mm' }, []],
    [{ 'parameters.E': { value: '210 GPa' }, 'model.segments.0.material.E': 'E', 'model.links': [] }, []],
    [{ 'parameters.F.value': '3 kN' }, ['bend', 'steady']],
    [{ 'parameters.twice.value': '3*F' }, ['bend', 'steady', 'scan']],
    [{ 'model.damping.modal': 0.1 }, ['steady']],
    [{ 'probes.tip.at': 0.3 }, ['bend', 'steady', 'scan']],
    [{ 'studies.modes.count': 3 }, ['modes']],
    [{ 'model.loads.0.at': 0.33 }, studies],
    [{ 'model.segments.0.elements': 5 }, studies],
  ])('%j', (edits, outdated) => expect(studies.filter((name) => studyKey(edited(edits), name) !== studyKey(edited(), name))).toEqual(outdated))
})

describe('renaming', () => {
  test('references follow', () => {
    const renamed = [['parameters', 'F', 'P'], ['probes', 'tip', 'end'], ['studies', 'bend', 'sag']].reduce(
      (document, [group, from, to]) => renameSymbol(document, group, from, to),
      edited().document,
    )
    expect(renamed.parameters.twice.value).toBe('2*P')
    expect(renamed.studies.scan).toEqual({ kind: 'sweep', of: 'sag', over: { P: ['1 kN', '3 kN'] }, outputs: ['end'] })
    expect(renamed.studies.later).toEqual({ ...sound.studies.later, of: 'sag' })
  })

  test('a unit of the same name stays', () => {
    const { document } = edited({ 'parameters.m': { value: 2 }, 'parameters.L.value': 'm*(0.4 m)' })
    expect(renameSymbol(document, 'parameters', 'm', 'n').parameters.L.value).toBe('n*(0.4 m)')
  })

  test.each(['t', 'L', 'pi', '2x'])('%s is refused', (name) => expect(() => renameSymbol(edited().document, 'parameters', 'f', name)).toThrow(InputError))
})

test('the JSON Schema carries the labels', () => expect(JSON.stringify(caseJsonSchema())).toContain("Young's modulus"))
