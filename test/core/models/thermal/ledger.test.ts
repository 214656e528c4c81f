import { describe, expect, it } from 'vitest'
import { solve, steady, unit, until } from './cases'

const melting = { temperature: 0.3, latentHeat: 2, capacity: '2 + T', conductivity: 0.5 }
const material = { capacity: '1 + T^2', conductivity: '1 + T/4', melting }
const total = (parts, frame) => parts.reduce((sum, { values }) => sum + values[frame], 0)

function worstImbalance({ gains, stores }) {
  const size = Math.max(...[...gains, ...stores].flatMap(({ values }) => [...values].map(Math.abs)))
  return Math.max(...gains[0].values.map((_, frame) => Math.abs(total(gains, frame) - total(stores, frame)))) / size
}

describe('the energy balance', () => {
  it('gives each flow of a steady wall', async () => {
    const boundaries = [
      { on: 'left', temperature: 0 },
      { on: 'right', flux: 3 },
    ]
    const { details } = await solve({ segments: [{ length: 2, material: unit, source: 5 }], boundaries }, {}, steady)
    expect(details.unit).toBe('W/m^2')
    expect(details.gains.map(({ name, values }) => [name, values[0]])).toEqual([
      ['left, temperature', expect.closeTo(-13, 9)],
      ['right, flux', 3],
      ['sources', expect.closeTo(10, 9)],
    ])
  })

  it('finds the sensible and latent heat of a slab that melts through', async () => {
    const segments = [{ length: 1, elements: 10, material: { ...unit, melting: { ...melting, capacity: 2 } } }]
    const { details } = await solve({ segments, initial: 0, boundaries: [{ on: 'left', temperature: 1 }] }, {}, until(50))
    const [sensible, latent] = details.stores.map(({ values }) => values.at(-1))
    expect([sensible, latent, details.front.at(-1)]).toEqual([0.3 + 2 * 0.7, 2, 1].map((x) => expect.closeTo(x, 5)))
    expect(details.gains[0].values.at(-1)).toBeCloseTo(3.7, 3)
  })

  it('closes in a pipe that melts and freezes, with every kind of boundary', async () => {
    const segments = [
      { length: 0.3, elements: 10, material, source: 'x*t' },
      { length: 0.2, elements: 5, material: unit, resistance: 0.1, initial: 0.5 },
    ]
    const boundaries = [
      { on: 'left', temperature: '1 - t' },
      { on: 'right', convection: 2, ambient: 0.1 },
      { on: 'right', flux: 'sin(t) - T' },
    ]
    const { details } = await solve({ segments, innerRadius: 0.2, initial: 0, boundaries }, {}, until(1.5))
    expect(details.unit).toBe('J/m')
    expect(worstImbalance(details)).toBeLessThan(2e-4)
  })

  it('closes in a body of revolution that melts', async () => {
    const bodies = [{ name: 'ring', circle: [1, 0, 0.4], material, mesh: { size: 0.25 } }]
    const boundaries = [{ on: 'rim', convection: 8, ambient: 1 }]
    const model = { plane: 'axisymmetric', bodies, initial: 0, boundaries }
    const { details } = await solve(model, {}, until(0.1, { tolerance: 1e-5 }))
    expect(details.stores[1].values.at(-1)).toBeGreaterThan(1)
    expect(worstImbalance(details)).toBeLessThan(1e-3)
  })
})
