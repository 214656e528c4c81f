import { expect, test } from 'vitest'
import { at, box, frequencies, relative, sector, solve, steel } from './cases'

const { E, nu, density, expansion } = steel
const body = (shape: object, size?: number, more = {}) => [
  { name: 'part', material: steel, ...shape, mesh: { size, ...more } },
]

test("Lamé's cylinder, as a sector on inclined rollers", async () => {
  const [a, b, p] = [0.05, 0.1, 5e7]
  const [start, middle] = [0.3, 0.6]
  const point = (r: number) => [r * Math.cos(middle), r * Math.sin(middle)] as const
  const { value, details, warnings } = await solve({
    plane: 'strain',
    thickness: 0.2,
    bodies: body({ outline: sector(a, b, 0.7, start) }, 0.004),
    supports: [
      { on: 'first', normal: 0 },
      { on: 'last', normal: 0 },
    ],
    loads: [{ on: 'bore', pressure: p }],
    probes: {
      hoop: at('hoop', ...point(a)),
      radial: at('radial', ...point(a)),
      inner: at('s1', ...point(0.07)),
      axial: at('s2', ...point(0.07)),
      growth: at('displacement', ...point(b)),
      least: { field: 's3', on: 'part', take: 'min' },
    },
  })
  const mean = (p * a * a) / (b * b - a * a)
  expect(relative(value.hoop, mean * 5)).toBeLessThan(1e-3)
  expect(relative(value.radial, -p)).toBeLessThan(1e-5)
  expect(relative(value.least, -p)).toBeLessThan(1e-5)
  expect(relative(value.inner, mean * (1 + (b / 0.07) ** 2))).toBeLessThan(3e-4)
  expect(relative(value.axial, 2 * nu * mean)).toBeLessThan(1e-3)
  expect(relative(value.growth, (2 * mean * b * (1 - nu * nu)) / E)).toBeLessThan(1e-5)
  for (const { fx, fy } of details.reactions) expect(relative(Math.hypot(fx, fy), p * a * 0.2)).toBeLessThan(1e-8)
  expect(warnings).toEqual([])
})

test("Lamé's sphere, held by nothing", async () => {
  const outline = sector(1, 2, Math.PI, -Math.PI / 2).toSpliced(4, 0, { from: [1, 0], name: 'bore', centre: [0, 0] })
  const { value, warned } = await solve({
    plane: 'axisymmetric',
    bodies: body({ outline }, 0.08),
    loads: [{ on: 'bore', pressure: 7e6 }],
    probes: { pole: at('hoop', 0, 1), equator: at('syy', 1, 0), onAxis: at('syy', 0, 1.5), top: at('uy', 0, 2) },
  })
  expect(relative(value.pole, 5e6)).toBeLessThan(3e-3)
  expect(relative(value.equator, 5e6)).toBeLessThan(3e-3)
  expect(relative(value.onAxis, 1e6 * (1 - 8 / 1.5 ** 3))).toBeLessThan(3e-3)
  expect(relative(value.top, (2 * 1.5e6 * (1 - nu)) / E)).toBeLessThan(1e-4)
  expect(warned).toMatch(/^The body "part" is not fully held, but its loads are in balance[^\n]*$/)
})

test("Kirsch's hole, with the exact tractions of the infinite plate on a round rim", async () => {
  const [cos, sin] = ['(x/4)', '(y/4)']
  const radial = `1e6*(${(1 - 1 / 16) / 2} + ${(1 - 4 / 16 + 3 / 256) / 2}*(${cos}^2 - ${sin}^2))`
  const shear = `-1e6*${1 + 2 / 16 - 3 / 256}*${sin}*${cos}`
  const { value, details } = await solve({
    bodies: body({ circle: [0, 0, 4], holes: [{ circle: [0, 0, 1], name: 'hole' }] }, 0.5, {
      refine: [{ on: 'hole', size: 0.08 }],
    }),
    loads: [{ on: 'rim', traction: [`${radial}*${cos} - ${shear}*${sin}`, `${radial}*${sin} + ${shear}*${cos}`] }],
    probes: {
      peak: at('sxx', 0, 1),
      flank: at('syy', 1, 0),
      near: at('sxx', 0, 1.3),
      rounded: at('hoop', 0.7071, 0.7071),
      most: { field: 's1', on: 'hole', take: 'max' },
    },
  })
  expect(relative(value.peak, 3e6)).toBeLessThan(2e-3)
  expect(relative(value.most, 3e6)).toBeLessThan(2e-3)
  expect(relative(value.flank, -1e6)).toBeLessThan(5e-3)
  expect(relative(value.rounded, 1e6)).toBeLessThan(3e-3)
  expect(relative(value.near, 1e6 * (1 + 0.5 / 1.3 ** 2 + 1.5 / 1.3 ** 4))).toBeLessThan(2e-3)
  expect(details.peak.singular).toBe(false)
})

test.each([1, 2])('a free spinning ring, at order %i', async (order) => {
  const [a, b, speed] = [0.1, 0.3, 1000]
  const { value } = await solve({
    bodies: body({ circle: [0, 0, b], holes: [{ circle: [0, 0, a] }] }, order === 1 ? 0.008 : 0.016, { order }),
    loads: [{ spin: speed }],
    probes: { hoop: at('hoop', 0, a), growth: at('ux', a, 0) },
  })
  const hoop = ((density * speed ** 2) / 4) * ((3 + nu) * b * b + (1 - nu) * a * a)
  expect(relative(value.hoop, hoop)).toBeLessThan(order === 1 ? 0.02 : 2e-3)
  expect(relative(value.growth, (hoop * a) / E)).toBeLessThan(order === 1 ? 0.005 : 2e-4)
})

test('a long spinning shaft', async () => {
  const { value } = await solve({
    plane: 'axisymmetric',
    bodies: [{ name: 'shaft', material: steel, rectangle: [0, 0, 0.2, 0.05], mesh: { divisions: [12, 3], order: 2 } }],
    supports: [
      { on: 'top', uy: 0 },
      { on: 'bottom', uy: 0 },
    ],
    loads: [{ spin: 500 }],
    probes: { centre: at('sxx', 0, 0.02), hoop: at('szz', 0, 0.02) },
  })
  const exact = ((3 - 2 * nu) / (8 * (1 - nu))) * density * 500 ** 2 * 0.04
  expect(relative(value.centre, exact)).toBeLessThan(1e-3)
  expect(relative(value.hoop, exact)).toBeLessThan(1e-3)
})

test('free thermal expansion has no stress, but for the one that plane strain asks for', async () => {
  for (const plane of ['stress', 'strain', 'axisymmetric']) {
    const { value, details, warnings } = await solve({
      plane,
      bodies: body({ outline: box(2, 1) }, 0.4),
      loads: [{ temperatureChange: '60 K' }, { temperatureChange: 40, body: 'part' }],
      probes: { top: at('uy', 1, 1), sxx: at('sxx', 0.7, 0.3), szz: at('szz', 2, 0.3) },
    })
    expect(relative(value.top, 50 * expansion * (plane === 'strain' ? 1 + nu : 1))).toBeLessThan(1e-10)
    expect(value.sxx / E).toBeCloseTo(0, 13)
    expect(value.szz / E).toBeCloseTo(plane === 'strain' ? -100 * expansion : 0, 13)
    expect(details.peak.value === 0).toBe(plane !== 'strain')
    expect(details.error).toBeLessThan(1e-5)
    expect(warnings).toHaveLength(1)
  }
})

test('a pipe with a steady flow of heat through its wall', async () => {
  const { value } = await solve({
    plane: 'axisymmetric',
    bodies: body({ outline: box(1, 0.2, ([x, y]) => [1 + x, y]) }, 0.07),
    supports: [{ on: 'bottom', uy: 0 }],
    loads: [{ temperatureChange: '100*log(2/x)/log(2)' }, { on: 'top', force: [0, 0], tie: 'y' }],
    probes: { hoop: at('hoop', 1, 0.1), axial: at('syy', 2, 0.1) },
  })
  const unit = (expansion * E * 100) / (2 * (1 - nu) * Math.LN2)
  expect(relative(value.hoop, unit * (1 - (8 / 3) * Math.LN2))).toBeLessThan(1e-3)
  expect(relative(value.axial, unit * (1 - (2 / 3) * Math.LN2))).toBeLessThan(1e-3)
})

test('a column under its own weight', async () => {
  const { value } = await solve({
    thickness: 0.1,
    bodies: body({ outline: box(1, 5) }),
    supports: [{ on: 'bottom', uy: `${(nu * density * 10) / (2 * E)}*(x - 0.5)^2` }],
    loads: [{ gravity: [0, -10] }],
    probes: { weight: { field: 'fy', on: 'bottom' }, stress: at('syy', 0.3, 2), sag: at('uy', 0.5, 5) },
  })
  expect(relative(value.weight, density * 10 * 0.5)).toBeLessThan(1e-10)
  expect(relative(value.stress, -density * 10 * 3)).toBeLessThan(1e-8)
  expect(relative(value.sag, (-density * 10 * 25) / (2 * E))).toBeLessThan(1e-8)
})

test('a free strip bends and stretches as a beam and a bar, with no rigid modes', async () => {
  const speed = Math.sqrt(E / density)
  const { hertz, warnings, fields } = await frequencies({ bodies: body({ outline: box(1, 0.01) }, 0.005) }, 12)
  const bending = (root: number) => (root ** 2 * speed * 0.01) / Math.sqrt(12) / (2 * Math.PI)
  expect(relative(hertz[0], bending(4.730041))).toBeLessThan(1e-3)
  expect(relative(hertz[1], bending(7.853205))).toBeLessThan(2e-3)
  expect(Math.min(...hertz.map((value) => relative(value, speed / 2)))).toBeLessThan(1e-4)
  expect(fields.displacement.at).toHaveLength(12)
  expect(warnings).toEqual([])
})

test('separate bodies keep their own modes, and a thin ring breathes', async () => {
  const ring = (name: string, radius: number) => ({
    name,
    material: steel,
    rectangle: [radius - 0.005, 0, radius + 0.005, 0.01],
    mesh: { divisions: [2, 2], order: 2 },
  })
  const { hertz } = await frequencies({ plane: 'axisymmetric', bodies: [ring('small', 1), ring('large', 2)] }, 4)
  const breathing = Math.sqrt(E / density) / (2 * Math.PI)
  // A square section also turns inside out, at 1/√2 of that frequency.
  const exact = [Math.SQRT1_2 / 2, 1 / 2, Math.SQRT1_2, 1].map((share) => share * breathing)
  exact.forEach((value, k) => expect(relative(hertz[k], value)).toBeLessThan(1e-3))
})

test('a very slender cantilever keeps its digits, and a hair says that it cannot', async () => {
  const cantilever = (depth: number) => ({
    bodies: [
      {
        name: 'strip',
        material: { ...steel, nu: 0 },
        rectangle: [0, 0, 1, depth],
        mesh: { divisions: [1000, 2], order: 2 },
      },
    ],
    supports: [{ on: 'left', ux: 0, uy: 0 }],
    loads: [{ on: 'right', force: [0, 1e-3] }],
    probes: { tip: at('uy', 1, 0), force: { field: 'fy', on: 'left' } },
  })
  const { value } = await solve(cantilever(5e-4))
  expect(relative(value.tip, 4e-3 / (E * 5e-4 ** 3))).toBeLessThan(1e-6)
  expect(relative(value.force, -1e-3)).toBeLessThan(1e-5)
  const { hertz } = await frequencies(cantilever(1e-3), 1)
  expect(relative(hertz[0], (1.8751041 ** 2 * 1e-3 * Math.sqrt(E / density / 12)) / (2 * Math.PI))).toBeLessThan(1e-5)
  expect(await solve(cantilever(2e-5))).toMatchObject({ converged: false, failure: expect.stringMatching(/Rounding/) })
})

test('a nearly incompressible shaft keeps a smooth mean stress', async () => {
  const material = { ...steel, nu: 0.4999 }
  const radii = [0, 0.013, 0.07, 0.111, 0.16]
  const { value, warned } = await solve({
    plane: 'strain',
    bodies: [{ name: 'shaft', material, circle: [0, 0, 0.2], mesh: { size: 0.03 } }],
    loads: [{ spin: 500 }],
    probes: Object.fromEntries(radii.map((r, k) => [`s${k}`, at('radial', 0.6 * r, 0.8 * r)])),
  })
  const centre = ((3 - 2 * material.nu) / (8 * (1 - material.nu))) * density * 500 ** 2 * 0.04
  radii.forEach((r, k) => expect(Math.abs(value[`s${k}`] / centre - 1 + (r / 0.2) ** 2)).toBeLessThan(0.01))
  expect(warned).toMatch(/begin to lock/)
})
