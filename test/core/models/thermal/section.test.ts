import { describe, expect, it } from 'vitest'
import { validateCase } from '../../../../core/case'
import { formatProblem } from '../../../../core/common/problems'
import { finals, flux, orderOf, sensitivityErrors, sensor, solve, steady, thermal, unit, until } from './cases'

const block = (name, rectangle, divisions, more = {}) => ({
  name,
  rectangle,
  mesh: { divisions },
  material: unit,
  ...more,
})
const flow = (on) => ({ field: 'heatFlow', on })
const drawn = (name, [x0, y0, x1, y1], mesh, more = {}) => ({
  name,
  outline: [
    [x0, y0, 'bottom'],
    [x1, y0, 'right'],
    [x1, y1, 'top'],
    [x0, y1, 'left'],
  ].map(([x, y, name]) => ({ from: [x, y], name })),
  mesh,
  material: unit,
  ...more,
})

describe('steady bodies', () => {
  it.each([
    [1, 2],
    [2, 4],
  ])('converge with elements of order %i at order %i at the nodes', async (order, rate) => {
    const errors = []
    for (const n of [4, 8]) {
      const boundaries = ['left', 'right', 'bottom', 'top'].map((on) => ({ on, temperature: 'sin(2*x)*exp(2*y)' }))
      const bodies = [{ ...block('a', [0, 0, 1, 1], []), mesh: { divisions: [n, n], order } }]
      errors.push((await finals({ bodies, boundaries }, { T: sensor([0.5, 0.5]) }, steady)).T - Math.sin(1) * Math.E)
    }
    expect(orderOf(errors)).toBeCloseTo(rate, 0)
  })

  it('give the shape factor of an eccentric pipe, with a conductivity that varies', async () => {
    const material = { capacity: 1, conductivity: '1 + 2*T' }
    const bodies = [
      { name: 'a', circle: [0, 0, 1], holes: [{ circle: [0.3, 0, 0.4], name: 'bore' }], mesh: { size: 0.1 }, material },
    ]
    const boundaries = [
      { on: 'bore', temperature: 1 },
      { on: 'rim', temperature: 0 },
    ]
    const values = await finals({ bodies, boundaries }, { in: flow('bore'), out: flow('rim') }, steady)
    expect(values.in / ((4 * Math.PI) / Math.acosh((1 + 0.16 - 0.09) / 0.8))).toBeCloseTo(1, 3)
    expect(values.in + values.out).toBeCloseTo(0, 7)
  })

  it('heat a ball from within', async () => {
    const outline = [{ from: [0, -1], centre: [0, 0], name: 'skin' }, { from: [0, 1] }]
    const bodies = [{ name: 'ball', outline, mesh: { size: 0.15 }, material: unit, source: 6 }]
    const model = { plane: 'axisymmetric', bodies, boundaries: [{ on: 'skin', convection: 4, ambient: 10 }] }
    const { core, out } = await finals(model, { core: sensor([0, 0]), out: flow('skin') }, steady)
    expect(core).toBeCloseTo(11.5, 4)
    expect(out).toBeCloseTo(-8 * Math.PI, 3)
  })

  it.each([0, 0.3])('pass heat between meshes that do not match, through a resistance of %d', async (resistance) => {
    const bodies = [
      block('a', [0, 0, 1, 1], [3, 5]),
      drawn('b', [1, 0, 3, 1], { size: 0.3 }, { resistance, material: { capacity: 1, conductivity: 4 } }),
    ]
    const boundaries = [
      { on: 'a.left', temperature: 1 },
      { on: 'b.right', temperature: 0 },
    ]
    const { q, T } = await finals({ bodies, boundaries }, { q: flux('a.left'), T: sensor([2, 0.37]) }, steady)
    expect(q * (1.5 + resistance)).toBeCloseTo(1, 4)
    expect(T / q).toBeCloseTo(0.25, 6)
  })

  it.each([1, 2])('join a core to its sleeve along a circle, at order %i', async (order) => {
    const bodies = [
      { name: 'core', circle: [0, 0, 1], mesh: { size: 0.11, order }, material: unit, source: 4 },
      {
        name: 'sleeve',
        circle: [0, 0, 2],
        holes: [{ circle: [0, 0, 1] }],
        mesh: { size: 0.17, order },
        material: unit,
        resistance: 0.5,
      },
    ]
    const { T } = await finals(
      { bodies, boundaries: [{ on: 'sleeve.rim', temperature: 0 }] },
      { T: sensor([0, 0]) },
      steady,
    )
    expect(Math.abs(T / (2 + 2 * Math.LN2) - 1)).toBeLessThan(order === 1 ? 0.01 : 1e-4)
  })

  it('refuse a body that nothing ties, and an edge that is not there', async () => {
    const bodies = [block('a', [0, 0, 1, 1], [2, 2]), block('b', [2, 0, 3, 1], [2, 2])]
    await expect(solve({ bodies, boundaries: [{ on: 'a.left', temperature: 1 }] }, {}, steady)).rejects.toThrow(
      /bodies\[1\]: Nothing sets/,
    )
    const problems = validateCase(thermal({ bodies, boundaries: [{ on: 'a.lft', temperature: 1 }] }, {}, steady))
    expect(formatProblem(problems[0])).toMatch(/^model.boundaries\[0\].on: No edge is named/)
  })
})

describe('bodies in time', () => {
  it.each([1, 2])('cool a cylinder by its slowest mode, at order %i', async (order) => {
    const bessel = [0, 1, 2, 3, 4, 5, 6].map(
      (k) => `${(-1) ** k / [1, 1, 2, 6, 24, 120, 720][k] ** 2}*(1.2024128*x)^${2 * k}`,
    )
    const errors = []
    for (const n of [12 / order, 24 / order]) {
      const model = {
        plane: 'axisymmetric',
        bodies: [{ ...block('a', [0, 0, 1, 1], []), mesh: { divisions: [n, n], order } }],
        initial: `(${bessel.join(' + ')})*cos(pi*y)`,
        boundaries: [{ on: 'right', temperature: 0 }],
      }
      const { T } = await finals(model, { T: sensor([0.5, 0]) }, until(0.05, { tolerance: 1e-6, samples: 2 }))
      errors.push(T / (0.66992974 * Math.exp(-0.05 * (2.4048256 ** 2 + Math.PI ** 2))) - 1)
    }
    expect(orderOf(errors)).toBeGreaterThan(1.8)
    expect(Math.abs(errors[1])).toBeLessThan(order === 1 ? 0.003 : 2e-4)
  })

  it('melt a strip as the wall does', async () => {
    const material = {
      capacity: '1 + T/4',
      conductivity: 1,
      melting: { temperature: 0, latentHeat: 2, conductivity: '0.5 + T' },
    }
    const common = { initial: -0.5, boundaries: [{ on: 'left', flux: 2 }] }
    const study = until(1, { tolerance: 1e-5, samples: 2 })
    const wall = await finals({ ...common, segments: [{ length: 1, elements: 6, material }] }, { T: sensor(0) }, study)
    const strip = await finals(
      { ...common, bodies: [block('a', [0, 0, 1, 0.2], [6, 1], { material })] },
      { T: sensor([0, 0]) },
      study,
    )
    expect(strip.T).toBeCloseTo(wall.T, 4)
  })

  it('carry sensitivities', async () => {
    const bodies = [block('a', [0, 0, 1, 1], [3, 3], { material: { capacity: 1, conductivity: 'k + T' } })]
    const model = { bodies, initial: 0, boundaries: [{ on: 'left', convection: 'h', ambient: 'y' }] }
    const source = thermal(model, { T: sensor([0.5, 0.2]) }, until(1, { samples: 2, tolerance: 1e-8 }), {
      parameters: { k: { value: 1 }, h: { value: 2 } },
    })
    expect(Math.max(...Object.values<number>(await sensitivityErrors(source, { k: 1e-3, h: 1e-3 })))).toBeLessThan(1e-4)
  })
})
