import { expect, test } from 'vitest'
import type { PlaneMesh } from '../../../core/common/mesh'
import { judge, type ConvergenceDetails } from '../../../core/studies/convergence-verdict'
import {
  at,
  box,
  elementTypes,
  faultsOf,
  gridFile,
  imported,
  quarterRing,
  relative,
  sector,
  solve,
  steel,
  type Sketch,
} from '../models/solid/cases'

async function refine(sketch: Sketch, settings = {}) {
  const result = await solve(
    { ...sketch, studies: { refined: { kind: 'convergence', of: 'static', ...settings } } },
    'refined',
  )
  const details = result.details as unknown as ConvergenceDetails
  return { ...result, details, verdicts: details.tracks.map(({ verdict }) => verdict) }
}

/** A quarter of a stepped bar in tension, with this radius in its inner corner. */
function shoulder(fillet: number, size = 0.5) {
  const corners = [
    [0, 0],
    [6, 0],
    [6, 1],
    [3, 1],
    [3, 2],
    [0, 2],
  ]
  const names = ['middle', 'end', 'thin', 'step', 'thick', 'root']
  const outline = corners.map((from, k) => ({ from, name: names[k], ...(k === 3 && { fillet, filletName: 'fillet' }) }))
  return {
    bodies: [{ name: 'bar', material: steel, outline, mesh: { size } }],
    supports: [
      { on: 'middle', uy: 0 },
      { on: 'root', ux: 0 },
    ],
    loads: [{ on: 'end', pressure: -1e6 }],
    probes: {
      stretch: at('ux', 6, 0),
      force: { field: 'fx', on: 'root' },
      ...(!fillet && { corner: at('sxx', 3, 1), beside: at('sxx', 3.1, 0.9) }),
    },
  }
}

const ring = {
  plane: 'strain',
  bodies: [{ name: 'ring', material: steel, outline: sector(1, 2), mesh: { size: 0.5 } }],
  supports: [
    { on: 'first', uy: 0 },
    { on: 'last', ux: 0 },
  ],
  loads: [{ on: 'bore', pressure: 3e6 }],
  probes: { hoop: at('syy', 1, 0), shear: at('sxy', 1.5, 0) },
}

test('a smooth stress converges, within its stated error', async () => {
  const { value, verdicts, converged, details, fields } = await refine(ring, { tolerance: 0.002 })
  expect(verdicts).toEqual(['converged', 'converged', 'converged'])
  expect(converged).toBe(true)
  expect(Math.abs(value.hoop - 5e6)).toBeLessThan(value['hoop.error'])
  expect(value['hoop.error']).toBeLessThan(0.002 * 5e6)
  const { sizes } = details.tracks[0]
  expect(sizes[2]).toBeLessThan(0.4 * sizes[0])
  expect(details.errors[2]).toBeLessThan(0.35 * details.errors[0])
  expect((fields.stress.mesh as PlaneMesh).coordinates.length).toBeGreaterThan(details.unknowns.at(-1)!)
})

test("a sharp inner corner is singular, at Williams' rate, while the values beside it converge", async () => {
  const { value, verdicts, details, warned, converged } = await refine(shoulder(0))
  expect(verdicts).toEqual(['converged', 'converged', 'singular', 'converged', 'singular'])
  expect(converged).toBe(true)
  expect(value.corner).toBeNaN()
  expect(warned).toMatch(/"corner" is singular.*a sharp inner corner at \(3, 1\)/)
  const { values, sizes } = details.tracks[2]
  expect(Math.abs(Math.log(values.at(-1)! / values[1]) / Math.log(sizes[1] / sizes.at(-1)!) - 0.4555)).toBeLessThan(0.1)
})

test.each([0.3, 0.002])('a fillet of radius %f is not singular', async (radius) => {
  const { verdicts } = await refine(shoulder(radius))
  expect(verdicts).toEqual(['converged', 'converged', 'converged'])
  expect((await solve(shoulder(radius))).warned).not.toMatch(/singular/)
})

test('a plain static result already warns of a corner', async () => {
  const { warned, details } = await solve(shoulder(0))
  expect(warned).toMatch(/"corner" is on a sharp inner corner at \(3, 1\)/)
  expect(warned).toMatch(/"beside" is within an element of/)
  expect(warned).toMatch(/peak stress is on a sharp inner corner/)
  expect(details.peak).toMatchObject({ body: 'bar', singular: true })
})

test('a corner that the load passes by is not singular', async () => {
  const { bodies } = shoulder(0)
  const loads = bodies[0].outline.map(({ name }) => ({ on: name, pressure: 1e6 }))
  expect((await solve({ bodies, loads, probes: { corner: at('sxx', 3, 1) } })).warned).not.toMatch(/singular/)
})

const cantilever = {
  supports: [{ on: 'left', ux: 0, uy: 0 }],
  loads: [{ on: 'right', force: [0, 1e5] }],
  probes: { tip: at('uy', 4, 0.5) },
}

test.each([
  ['an outline', { outline: box(4, 1), mesh: { size: 0.4 } }],
  ['a rectangle', { rectangle: [0, 0, 4, 1], mesh: { divisions: [8, 2], order: 2 } }],
])("a clamp's end is singular, on %s", async (_, shape) => {
  const { verdicts, warned } = await refine({ ...cantilever, bodies: [{ name: 'beam', material: steel, ...shape }] })
  expect(verdicts).toEqual(['converged', 'singular'])
  expect(warned).toMatch(/the end of a clamped edge at \(0, [01]\)/)
})

test.each(elementTypes)('an imported ring of %s is subdivided onto its true arcs', async (type) => {
  const { value, verdicts, details } = await refine(
    {
      ...ring,
      bodies: imported(),
      file: gridFile(type, [3, 6], quarterRing),
      supports: [
        { on: 'bottom', uy: 0 },
        { on: 'top', normal: 0 },
      ],
      loads: [{ on: 'left', pressure: 3e6 }],
      probes: { hoop: at('syy', 1, 0), growth: at('displacement', ...(quarterRing([1, 0.4]) as [number, number])) },
    },
    { tolerance: 0.03 },
  )
  expect(verdicts).toEqual(['converged', 'converged', 'converged'])
  expect(Math.abs(value.hoop - 5e6)).toBeLessThan(value['hoop.error'])
  expect(relative(value.growth, (4e6 * (1 - steel.nu ** 2)) / steel.E)).toBeLessThan(0.003)
  expect(details.unknowns[2] / details.unknowns[1]).toBeGreaterThan(3.3)
})

test('a value that has not converged fails the study, which says why it stopped', async () => {
  const few = await refine(ring, { tolerance: 1e-7, rounds: 3 })
  expect(few).toMatchObject({
    converged: false,
    failure: expect.stringMatching(/"hoop" has not converged yet.*Allow more meshes/),
  })
  const small = await refine(ring, { tolerance: 1e-7, maxUnknowns: 1000 })
  expect(small.failure).toMatch(/within 1,000 unknowns/)
  expect(Math.max(...small.details.unknowns)).toBeLessThan(1000)
})

test('it takes a static study, and three meshes', () => {
  const messageFor = (study: object) =>
    faultsOf({ ...ring, studies: { modes: { kind: 'modal' }, c: { kind: 'convergence', ...study } } })[0].message
  expect(messageFor({ of: 'modes' })).toMatch(/Choose a static study/)
  expect(messageFor({ of: 'static', rounds: 2 })).toMatch(/at least 3/)
})

test('verdicts on known sequences', () => {
  const verdictOn = (of: (size: number) => number, meshes: number, singularity?: string) => {
    const sizes = Array.from({ length: meshes }, (_, k) => 0.5 ** k)
    return judge(
      's',
      sizes.map((size) => ({ value: of(size), size, unit: 'Pa', typical: 1, singularity })),
      0.01,
    ).verdict
  }
  expect(verdictOn((h) => 1 - 0.1 * h * h, 4)).toBe('converged')
  expect(verdictOn(() => 1, 2)).toBe('not yet')
  expect(verdictOn((h) => 1 - 0.05 * h ** 0.3, 5)).toBe('not yet')
  expect(verdictOn((h) => h ** -0.3, 3)).toBe('not yet')
  expect(verdictOn((h) => h ** -0.3, 3, 'a corner')).toBe('singular')
  expect(verdictOn((h) => 1 - Math.log(h), 5)).toBe('singular')
  expect(verdictOn((h) => h ** -0.001, 5, 'a corner')).toBe('not yet')
})

test('a peak that converges names the singular places that are still below it', async () => {
  const bodies = [
    { name: 'strip', material: steel, outline: box(4, 1), holes: [{ circle: [2, 0.5, 0.3] }], mesh: { size: 0.3 } },
  ]
  const { verdicts, warned } = await refine({
    bodies,
    supports: cantilever.supports,
    loads: [{ on: 'right', pressure: 1e6 }],
  })
  expect(verdicts).toEqual(['converged'])
  expect(warned).toMatch(/leaves out the end of a clamped edge/)
})
