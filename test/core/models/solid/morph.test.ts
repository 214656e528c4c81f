import { expect, test } from 'vitest'
import { openScope, runStudy, type Case } from '../../../../core/case'
import type { PlaneMesh } from '../../../../core/common/mesh'
import { evaluate, type VademecumDetails } from '../../../../core/vademecum'

/** A quarter of a thick cylinder, of bore a and rim 1, under a pressure of 1. */
const ring = (more = {}): Case => ({
  files: {},
  document: {
    format: 1,
    parameters: { a: { value: 0.5, range: [0.3, 0.7] } },
    model: {
      kind: 'solid',
      plane: 'stress',
      bodies: [
        {
          name: 'ring',
          material: { E: 1000, nu: 0.3 },
          outline: [
            { from: ['a', 0], name: 'bottom' },
            { from: [1, 0], centre: [0, 0] },
            { from: [0, 1], name: 'left' },
            { from: [0, 'a'], centre: [0, 0], name: 'bore' },
          ],
          mesh: { size: 0.1 },
        },
      ],
      supports: [
        { on: 'bottom', uy: 0 },
        { on: 'left', ux: 0 },
      ],
      loads: [{ on: 'bore', pressure: 1 }],
      ...more,
    },
    probes: { growth: { field: 'ux', at: ['a', 0] } },
    studies: { static: { kind: 'static' }, chart: { kind: 'vademecum', of: 'static', over: ['a'], samples: 24 } },
  },
})

const growth = (a: number) => (a / 1000) * ((1 + a * a) / (1 - a * a) + 0.3)
const morphed = (source: Case, a: number) =>
  runStudy(source, 'static', { set: { a }, fields: true, meshedAt: openScope(source).nominal })

test('a vademecum over a size keeps its fields, and carries no noise from the mesh', { timeout: 60_000 }, async () => {
  const { vademecum } = (await runStudy(ring(), 'chart', { fields: true })).details as VademecumDetails
  expect(vademecum.error).toBeLessThan(1e-6)
  const { values, fields } = evaluate(vademecum, [0.34], { fields: true })
  expect(values.growth.data[0] / growth(0.34)).toBeCloseTo(1, 2)
  const { coordinates, edges } = fields.stress.mesh as PlaneMesh
  for (const node of edges!.find(({ name }) => name === 'bore')!.sides)
    expect(Math.hypot(coordinates[2 * node], coordinates[2 * node + 1])).toBeCloseTo(0.34, 6)
})

test('point forces keep their nodes, on the boundary and inside', async () => {
  const loads = [
    { at: ['0.5 + a/2 + (a - 0.5)/3', 0], force: [1, 0] },
    { at: [0.6, '0.3 + a/2'], force: [0, 1] },
  ]
  const [first, moved] = [await morphed(ring({ loads }), 0.5), await morphed(ring({ loads }), 0.56)]
  const { coordinates, bodies } = moved.fields.displacement.mesh as PlaneMesh
  expect(bodies).toEqual((first.fields.displacement.mesh as PlaneMesh).bodies)
  for (const [x, y] of [
    [0.8, 0],
    [0.6, 0.58],
  ])
    expect(coordinates.some((value, i) => i % 2 === 0 && Math.hypot(value - x, coordinates[i + 1] - y) < 1e-12)).toBe(
      true,
    )
})

test('a hole may slide by three times its radius, and the mesh follows', async () => {
  const outline = [{ from: [-2, -1], name: 'foot' }, { from: [2, -1] }, { from: [2, 1] }, { from: [-2, 1] }]
  const holes = [{ circle: ['a - 0.5', 0, 0.3], name: 'bore' }]
  const bodies = [{ name: 'plate', material: { E: 1000, nu: 0.3 }, outline, holes, mesh: { size: 0.15 } }]
  const plate = ring({ bodies, supports: [{ on: 'foot', ux: 0, uy: 0 }] })
  plate.document.probes = { growth: { field: 'uy', at: ['a - 0.5', 0.3] } }
  const [moved, fresh] = [await morphed(plate, 1.4), await runStudy(plate, 'static', { set: { a: 1.4 } })]
  expect(moved.warnings.join()).not.toMatch(/meshed anew/)
  expect(moved.values.growth.data[0] / fresh.values.growth.data[0]).toBeCloseTo(1, 1)
})

test('a morph that would spoil elements gives way to a new mesh, with a warning', async () => {
  const { values, warnings } = await morphed(ring(), 0.97)
  expect(warnings[0]).toMatch(/meshed anew/)
  expect(values.growth.data[0] / growth(0.97)).toBeCloseTo(1, 2)
})
