import { stringify } from 'smol-toml'
import { expect, test } from 'vitest'
import { parseCase, runStudy, validateCase } from '../../../core/case'
import { readRoss } from '../../../core/formats/ross'

const material = { name: 'steel', rho: 7800, E: 2e11, G_s: 8e10 }
const shaft = (n, more = {}) => ({ n, L: 0.25, idl: 0, odl: 0.05, idr: 0, odr: 0.05, material, ...more })
const rotor = (more = {}) => ({
  ross_version: '2.0.0',
  parameters: {},
  ShaftElement_b: shaft(1),
  ShaftElement_a: shaft(0),
  DiskElement_d: { n: 1, m: 10, Id: 0.1, Ip: 0.2 },
  BearingElement_right: { n: 2, kxx: [1e6], kyy: [2e6], kxy: [3e4], cxx: [50] },
  BearingElement_left: { n: 0, kxx: [1e6] },
  ...more,
})
const bytesOf = (text) => new TextEncoder().encode(text)
const read = (tree) => readRoss(bytesOf(JSON.stringify(tree)), 'r.json')

test('TOML and JSON give one case, whose modes are those of the same rotor typed by hand', async () => {
  const { document, facts, notes } = readRoss(bytesOf(stringify(rotor())), 'r.toml')
  expect(read(rotor()).document).toEqual(document)
  expect([notes, validateCase({ document: parseCase(document), files: {} })]).toEqual([[], []])
  expect(facts.mass).toBeCloseTo(10 + 7800 * 0.5 * Math.PI * 0.025 ** 2, 12)
  const model = {
    ...document.model,
    segments: [
      { length: 0.5, elements: 2, section: { diameter: 0.05 }, material: { E: 2e11, G: 8e10, density: 7800 } },
    ],
    discs: [{ at: 0.25, mass: 10, Id: 0.1, Ip: 0.2 }],
    links: [
      { at: 0, stiffness: 1e6 },
      { at: 0.5, stiffness: { uu: 1e6, vv: 2e6, uv: 3e4 }, damping: 50 },
    ],
  }
  const [imported, typed] = await Promise.all(
    [document, { ...document, model }].map((each) => runStudy({ document: each, files: {} }, 'modes')),
  )
  for (const name of ['frequency', 'logDecrement'])
    typed.values[name].data.forEach((value, i) => expect(imported.values[name].data[i] / value).toBeCloseTo(1, 8))
})

test('sleeves, cones, tables over speed and pedestals carry over', () => {
  const { document, facts } = read(
    rotor({
      ShaftElement_a: shaft(0, {
        idl: 0.05,
        idr: 0.05,
        odl: 0.06,
        odr: 0.06,
        material: { ...material, E: 1e4, G_s: 1e4 },
      }),
      ShaftElement_core: shaft(0),
      ShaftElement_b: shaft(1, { odr: 0.03 }),
      SealElement_s: { n: 1, frequency: [20 * Math.PI, 10 * Math.PI], kxx: [0], kxy: [2, 1], mxx: [3, 3] },
      BearingElement_left: { n: 0, n_link: 7, kxx: 1e6 },
      BearingElement_foot: { n: 7, n_link: null, kxx: [5e7], cxx: [9] },
      PointMass_housing: { n: 7, m: 4 },
    }),
  )
  const { segments, links } = document.model
  expect(segments[0]).toMatchObject({ section: { diameter: '50 mm' }, layers: [{ section: { diameter: '60 mm' } }] })
  expect(segments[1].section).toEqual({ diameter: '50 mm', endDiameter: '30 mm' })
  expect(links[0].pedestal).toEqual({ mass: '4 kg', stiffness: '50000000 N/m', damping: '9 N*s/m' })
  expect(links[1]).toEqual({
    at: '250 mm',
    seal: true,
    stiffness: { uv: 'kuv2(Omega)' },
    addedMass: { uu: '3 kg', vv: '3 kg' },
  })
  expect(document.functions.kuv2.points).toEqual([
    ['300 rpm', '1 N/m'],
    ['600 rpm', '2 N/m'],
  ])
  expect(document.parameters.Omega.range).toEqual(['300 rpm', '600 rpm'])
  const volume = (Math.PI / 16) * (0.06 ** 2 + (0.05 ** 2 + 0.05 * 0.03 + 0.03 ** 2) / 3)
  expect(facts).toMatchObject({ bearings: 2, seals: 1, mass: expect.closeTo(10 + 7800 * volume, 10) })
})

test.each([
  [{ ShaftElement_a: shaft(0, { torque: 5 }) }, 'Axial force and torque are left out: "ShaftElement_a"'],
  [{ ShaftElement_a: shaft(0, { beta: 1e-5 }) }, 'proportional damping'],
  [{ ShaftElement_a: shaft(0, { shear_effects: false }) }, 'turns some off'],
  [{ ShaftElement_a: shaft(0, { shear_method_calc: 'hutchinson' }) }, 'Cowper'],
  [{ BearingElement_left: { n: 0, kxx: 1, kzz: [4] } }, 'Axial coefficients'],
  [
    { BearingElement_between: { n: 0, n_link: 2, kxx: 1 } },
    'between the shaft and the ground: "BearingElement_between"',
  ],
  [{ DiskElement_off: { n: 9, m: 1, Id: 0, Ip: 0 } }, '"DiskElement_off"'],
  [{ constructor: { n: 1 } }, 'unknown kind of element: "constructor"'],
])('what it leaves out is named: %#', (more, remark) => {
  const { notes, document } = read(rotor(more))
  expect(notes).toEqual([expect.stringContaining(remark)])
  expect(document.notes).toContain(remark)
})

test.each([
  [{ ShaftElement_b: shaft(3) }, 'joins the nodes 1 and 3'],
  [{ ShaftElement_b: shaft(1, { L: -1 }) }, 'In "ShaftElement_b", "L" must be'],
  [{ ShaftElement_b: shaft(1, { material: undefined }) }, '"material" is missing'],
  [{ ShaftElement_b: shaft(1, { idl: 0.06 }) }, '"idl" must be less'],
  [{ DiskElement_d: { n: 1, m: -1, Id: 0, Ip: 0 } }, '"m" must be'],
  [{ DiskElement_d: { n: 0.5, m: 1, Id: 0, Ip: 0 } }, 'whole number'],
  [{ SealElement_s: { n: 1, kxx: [1, 2], frequency: [1, 2, 3] } }, '2 values for 3 frequencies'],
  [{ SealElement_s: { n: 1, kxx: ['stiff'] } }, 'finite numbers'],
])('a fault is refused by its place: %#', (more, message) => expect(() => read(rotor(more))).toThrow(message))

test('Python’s NaN matters only in a key that is read', () => {
  const withNaN = (key) =>
    bytesOf(JSON.stringify(rotor({ ShaftElement_a: shaft(0, { [key]: 123 }) })).replace('123', 'NaN'))
  expect(readRoss(withNaN('scale_factor'), 'r.json').notes).toEqual([])
  expect(() => readRoss(withNaN('L'), 'r.json')).toThrow('"L" must hold finite numbers')
})

test('other files are refused', () => {
  expect(() => readRoss(bytesOf('[tool]\nname = "x"'), 'a.toml')).toThrow('holds no ShaftElement')
  expect(() => readRoss(bytesOf('a = 1\nb = = 2'), 'a.toml')).toThrow('not valid TOML at line 2')
})
