import fc from 'fast-check'
import { expect, test, vi } from 'vitest'
import { prepareCase } from '../../../../core/case/prepare'
import { modelOutline, runStudy, studyKey } from '../../../../core/case'
import type { PlaneMesh } from '../../../../core/common/mesh'
import * as geometry from '../../../../core/geometry'
import * as sparse from '../../../../core/linalg/sparse'
import {
  at,
  box,
  caseOf,
  faultsOf,
  frequencies,
  gridFile,
  imported,
  relative,
  sector,
  solve,
  steel,
  turned,
  type Point,
} from './cases'

const { E, nu } = steel
const plate = (outline = box(2, 1), more = {}) => [
  { name: 'plate', material: steel, outline, mesh: { size: 0.25 }, ...more },
]
const clamp = (on: string) => ({ on, ux: 0, uy: 0 })

test('a tied edge moves as one under its force, along an inclined normal', async () => {
  const place = turned(0.4)
  const [low, high, hole] = [
    [2, 0],
    [2, 1],
    [1.5, 0.3],
  ].map(place)
  const { value, details } = await solve({
    bodies: plate(box(2, 1, place), { holes: [{ circle: [...hole, 0.2] }] }),
    supports: [clamp('left')],
    loads: [{ on: 'right', force: place([1e6, 0]), tie: 'normal' }],
    probes: {
      ax: at('ux', low[0], low[1]),
      ay: at('uy', low[0], low[1]),
      bx: at('ux', high[0], high[1]),
      by: at('uy', high[0], high[1]),
    },
  })
  const [a, b] = [
    [value.ax, value.ay],
    [value.bx, value.by],
  ].map(turned(-0.4))
  expect(relative(a[0], b[0])).toBeLessThan(1e-12)
  expect(relative(a[1], b[1])).toBeGreaterThan(0.1)
  expect(turned(-0.4)([details.reactions[0].fx, details.reactions[0].fy])[0]).toBeCloseTo(-1e6, 3)
})

test('a force on a tied edge gives the stiffness that a prescribed displacement does', async () => {
  const probes = { force: { field: 'fx', on: 'left' }, ux: at('ux', 2, 0.3), uy: at('uy', 2, 0.3) }
  const pulled = await solve({
    bodies: plate(),
    supports: [clamp('left')],
    loads: [{ on: 'right', force: [1e6, 2e5], tie: 'both' }],
    probes,
  })
  const moved = await solve({
    bodies: plate(),
    supports: [clamp('left'), { on: 'right', ux: pulled.value.ux, uy: pulled.value.uy }],
    probes,
  })
  expect(moved.details.reactions[1].fx).toBeCloseTo(1e6, 3)
  expect(moved.details.reactions[1].fy).toBeCloseTo(2e5, 3)
})

test('a roller on a round bore opens it, and lets the ring turn', async () => {
  const { value, warned } = await solve({
    bodies: [
      {
        name: 'ring',
        material: steel,
        circle: [3, 1, 2],
        holes: [{ circle: [3, 1, 1], name: 'bore' }],
        mesh: { size: 0.4, refine: [{ on: 'bore', size: 0.08 }] },
      },
    ],
    supports: [{ on: 'bore', normal: -1e-4 }],
    probes: { pressure: at('sxx', 4, 1), turn: at('uy', 5, 1) },
  })
  expect(relative(value.pressure, (-E * 1e-4) / (5 / 3 + nu))).toBeLessThan(0.01)
  expect(Math.abs(value.turn)).toBeLessThan(1e-8)
  expect(warned).toMatch(/not fully held/)
})

test('supports at points take a beam in three-point bending', async () => {
  const { value, warned } = await solve({
    bodies: plate(box(10, 1)),
    supports: [
      { at: [0.37, 0], ux: 0, uy: 0, name: 'pin' },
      { at: [9.37, 0.5], uy: 0, name: 'roller' },
    ],
    loads: [{ at: [3.37, 1], force: [0, -900] }],
    probes: {
      pin: { field: 'fy', on: 'pin' },
      roller: { field: 'fy', on: 'roller' },
      bending: at('sxx', 6.37, 0),
      under: at('uy', 3.37, 1),
    },
  })
  expect(value.pin).toBeCloseTo(600, 6)
  expect(value.roller).toBeCloseTo(300, 6)
  expect(relative(value.bending, 6 * 900)).toBeLessThan(2e-3)
  expect(warned).toMatch(/rests on a point support at \(0.37, 0\)/)
  expect(warned).toMatch(/"under" is on a point force at \(3.37, 1\) m, where it is singular/)
})

test('a support between the nodes of a grid says which one it holds', async () => {
  const bodies = [{ name: 'grid', material: steel, rectangle: [0, 0, 2, 1], mesh: { divisions: [2, 2] } }]
  expect((await solve({ bodies, supports: [{ at: [0.9, 0], uy: 0 }] })).warned).toMatch(/0.1 m away, at \(1, 0\)/)
})

test('two supports that share a corner each get their own reaction', async () => {
  const { value } = await solve({
    bodies: plate(),
    supports: [
      { on: 'bottom', uy: 0 },
      { on: 'left', ux: 0, uy: '-1e-5*y' },
      { on: 'top', uy: -1e-5 },
    ],
    probes: { bottom: { field: 'fy', on: 'bottom' }, left: { field: 'fy', on: 'plate.left' } },
  })
  expect(relative(value.bottom, 2e-5 * E)).toBeLessThan(1e-10)
  expect(value.left).toBeCloseTo(0, 5)
})

test('groups of one file are joined where they share nodes, and each keeps its own stress', async () => {
  const half = (name: string, modulus: number) => ({
    name,
    material: { E: modulus, nu: 0 },
    mesh: { file: 'part.msh', group: name, unit: 'mm' },
  })
  const { value, warnings } = await solve({
    file: gridFile('quad8', [4, 2], ([x, y]) => [1000 * x, 1000 * y]),
    bodies: [half('west', 1e9), half('east', 3e9)],
    supports: [
      { on: 'left', ux: 0 },
      { on: 'west.bottom', uy: 0 },
      { on: 'east.bottom', uy: 0 },
      { on: 'west.top', uy: 1e-3 },
      { on: 'east.top', uy: 1e-3 },
    ],
    loads: [{ on: 'right', pressure: -6e6 }],
    probes: {
      end: at('ux', 1, 0.5),
      west: { ...at('syy', 0.5, 0.5), body: 'west' },
      east: { ...at('syy', 0.5, 0.5), body: 'east' },
    },
  })
  expect(value.end).toBeCloseTo(4e-3, 12)
  expect(value.west).toBeCloseTo(1e6, 2)
  expect(value.east).toBeCloseTo(3e6, 2)
  expect(warnings).toEqual([])
})

test('drawn bodies that touch are said not to be joined', async () => {
  const bodies = [...plate(), { ...plate(box(2, 1, ([x, y]) => [x + 0.3, y + 1]))[0], name: 'lid' }]
  const { warned } = await solve({ bodies, supports: [clamp('plate.bottom'), clamp('lid.top')] })
  expect(warned).toMatch(/"plate" and "lid" meet at .* but pass no force/)
})

/** A bracket with a fillet, a hole and a slot, under every load that has a direction. */
function bracket(angle: number, length = 1, stress = 1) {
  const place = (point: Point) => turned(angle)(point).map((part) => part * length)
  const corners = [
    [0, 0],
    [3, 0],
    [3, 1],
    [1, 1],
    [1, 2.2],
    [0, 2.2],
  ]
  const names = ['foot', 'toe', 'ledge', 'wall', 'head', 'back']
  const outline = corners.map((corner, k) => ({
    from: place(corner),
    name: names[k],
    fillet: k === 3 ? 0.3 * length : 0,
  }))
  const slot = [
    [0.3, 1.3],
    [0.7, 1.3],
    [0.5, 1.8],
  ].map((corner) => ({ from: place(corner), fillet: 0.1 * length }))
  const material = { E: 2e11 * stress, nu: 0.3, density: (7800 * stress) / length ** 2, expansion: 1e-5 }
  return {
    thickness: 0.1 * length,
    bodies: [
      {
        name: 'bracket',
        material,
        outline,
        holes: [{ circle: [...place([2, 0.5]), 0.25 * length], name: 'bolt' }, { outline: slot }],
        mesh: { size: 0.3 * length },
      },
    ],
    supports: [clamp('head'), { on: 'toe', normal: 1e-5 * length }],
    loads: [
      { on: 'bolt', pressure: 3e6 * stress },
      { on: 'ledge', traction: turned(angle)([2e5 * stress, -1e6 * stress]) },
      { gravity: place([3, -9]) },
      { spin: 10 },
      { temperatureChange: 1 },
    ],
    probes: {
      moved: { field: 'displacement', at: place([1.5, 0.4]) },
      inside: { field: 'vonMises', at: place([1.1, 0.9]) },
      peak: { field: 's1', on: 'bolt', take: 'max' },
    },
  }
}

test('results depend neither on how a case is turned nor on its units', async () => {
  const [plain, plainModes] = [await solve(bracket(0)), await frequencies(bracket(0), 2)]
  const scales = fc.constantFrom([1, 1], [1e3, 1e-6], [1e-4, 1], [39.37, 1.45e-4])
  await fc.assert(
    fc.asyncProperty(fc.double({ min: -3, max: 3, noNaN: true }), scales, async (angle, [length, stress]) => {
      const { value, details } = await solve(bracket(angle, length, stress))
      expect(relative(value.moved / length, plain.value.moved)).toBeLessThan(1e-7)
      expect(relative(value.inside / stress, plain.value.inside)).toBeLessThan(1e-6)
      expect(relative(value.peak / stress, plain.value.peak)).toBeLessThan(1e-6)
      expect(relative(details.error, plain.details.error)).toBeLessThan(1e-5)
      expect(
        relative((await frequencies(bracket(angle, length, stress), 2)).hertz[1], plainModes.hertz[1]),
      ).toBeLessThan(1e-7)
    }),
    { seed: 5, numRuns: 5 },
  )
})

test('reactions balance the loads', async () => {
  const force = fc.integer({ min: -1e6, max: 1e6 })
  await fc.assert(
    fc.asyncProperty(force, force, force, fc.constantFrom(1, 2), async (fx, fy, p, order) => {
      const { details } = await solve({
        plane: 'strain',
        thickness: 0.5,
        bodies: plate(sector(1, 2), { mesh: { size: 0.4, order } }),
        supports: [clamp('first'), { on: 'last', normal: 1e-6 }],
        loads: [
          { on: 'bore', pressure: p },
          { on: 'outside', force: [fx, fy] },
          { at: [1, 1], force: [fy, 0] },
          { temperatureChange: 'x*y' },
        ],
      })
      const [first, last] = details.reactions
      expect(first.fx + last.fx + p / 2 + fx + fy).toBeCloseTo(0, 4)
      expect(first.fy + last.fy + p / 2 + fy).toBeCloseTo(0, 4)
    }),
    { seed: 1, numRuns: 8 },
  )
})

const parametric = {
  parameters: { p: { value: 1e6 }, E: { value: 2e11 }, L: { value: 2 } },
  bodies: [
    { ...plate()[0], material: { ...steel, E: 'E' }, outline: box(2, 1, ([x, y]) => [x ? 'L' : 0, y] as Point) },
  ],
  supports: [
    { on: 'left', ux: 0 },
    { on: 'bottom', uy: 0 },
  ],
  loads: [{ on: 'right', pressure: 'p' }],
  probes: { end: { field: 'ux', at: ['L', 1] } },
  studies: { modes: { kind: 'modal', count: 1 } },
}

test('checks never mesh, and a solve keeps whatever its parameters leave unchanged', async () => {
  const [meshes, orders] = [vi.spyOn(geometry, 'meshRegion'), vi.spyOn(sparse, 'analyse')]
  const assembled = vi.spyOn(sparse.SparseSymmetric.prototype, 'addElement')
  expect(faultsOf(parametric)).toEqual([])
  expect(meshes).not.toHaveBeenCalled()
  const study = prepareCase(caseOf(parametric)).study('static')
  const work = async (p: number, modulus: number, length: number) => {
    vi.clearAllMocks()
    const { values } = await study.solve(Float64Array.of(p, modulus, length))
    expect(relative(values.end.data[0], (-p * length) / modulus)).toBeLessThan(1e-10)
    return [meshes, orders, assembled].map(({ mock }) => mock.calls.length > 0)
  }
  expect(await work(1e6, 2e11, 2)).toEqual([true, true, true])
  expect(await work(3e6, 2e11, 2)).toEqual([false, false, false])
  expect(await work(3e6, 1e11, 2)).toEqual([false, false, true])
  expect(await work(3e6, 1e11, 3)).toEqual([true, true, true])
  vi.restoreAllMocks()
})

test('a change of pressure outdates the statics, and not the modes', async () => {
  const [before, after] = [parametric, { ...parametric, loads: [{ on: 'right', pressure: '2*p' }] }].map(caseOf)
  expect(studyKey(after, 'static')).not.toBe(studyKey(before, 'static'))
  expect(studyKey(after, 'modes')).toBe(studyKey(before, 'modes'))
  expect((await runStudy(after, 'static')).fields).toEqual({})
})

test('the picture at rest stays small, however fine the mesh', () => {
  const grid = { name: 'grid', material: steel, rectangle: [3, 0, 4, 1], mesh: { divisions: [1000, 1000] } }
  const mesh = modelOutline(caseOf({ bodies: [...plate(undefined, { mesh: { size: 0.002 } }), grid] })) as PlaneMesh
  expect(mesh.coordinates.length).toBeLessThan(100_000)
  expect(mesh.edges).toHaveLength(8)
})

test('two pieces that share one node turn about it, and a set of nodes can be held', async () => {
  const nodes = ['0,0', '1,0', '1,1', '0,1', '2,1', '2,2', '1,2'].map((xy, k) => `${k + 1},${xy}`)
  const sets = '*NSET,NSET=foot\n1,2\n*NSET,NSET=prop\n6'
  const file = `*NODE\n${nodes.join('\n')}\n*ELEMENT,TYPE=CPS4\n1,1,2,3,4\n2,3,5,6,7\n${sets}\n`
  const hinged = { file, bodies: imported(), supports: [clamp('foot')], loads: [{ at: [2, 1], force: [0, -5] }] }
  await expect(solve(hinged)).rejects.toThrow(/turning/)
  const { value } = await solve({
    ...hinged,
    supports: [clamp('foot'), { on: 'prop', ux: 0 }],
    probes: { prop: { field: 'fx', on: 'prop' } },
  })
  expect(value.prop).toBeCloseTo(-5, 9)
})

test('a coarse mesh says by about how much a frequency is too high', async () => {
  const on = (order: number) =>
    frequencies({ bodies: plate(box(8, 1), { mesh: { size: 0.25, order } }), supports: [clamp('left')] }, 1)
  const [coarse, fine] = [await on(1), await on(2)]
  const stated = Number(/roughly ([\d.]+) %/.exec(coarse.warned)![1]) / 100
  expect(relative(stated, coarse.hertz[0] / fine.hertz[0] - 1)).toBeLessThan(0.3)
  expect(fine.warnings).toEqual([])
})
