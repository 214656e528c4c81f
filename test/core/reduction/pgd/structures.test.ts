import { describe, expect, it } from 'vitest'
import { evaluate } from '../../../../core/vademecum'
import { build, caseOf, expectFaithful, expectOffer, pointsIn } from './compare'

const still = { kind: 'static' }
const segment = (EI, length = 1, elements = 8) => ({ length, elements, section: { EI, massPerLength: 1 } })
const cantilever = (segments, more) => ({ kind: 'beam', segments, supports: [{ at: 0, type: 'clamped' }], ...more })
const tip = (at) => ({ tip: { field: 'u', at } })

describe('intrusive PGD of beams', () => {
  it('gives the closed form of a stepped cantilever on a spring, with many elements', async () => {
    const model = cantilever([segment('a', 1, 100), segment(2, 1, 100)], {
      links: [{ at: 2, stiffness: 'k' }],
      loads: [{ at: 2, u: 'F' }],
    })
    const vademecum = await build(
      caseOf({ a: [1, 3], k: [0, 0.5], F: [-1, 1] }, model, still, { tolerance: 1e-4 }, tip(2)),
    )
    expect(vademecum.convergence.modes.at(-1)).toBeLessThan(5)
    for (const [a, k, F] of pointsIn(vademecum, 20))
      expect(evaluate(vademecum, [a, k, F]).values.tip.data[0]).toBeCloseTo(F / (k + 1 / (7 / (3 * a) + 1 / 6)), 3.3)
  })

  it('takes eight stiffnesses at once', async () => {
    const names = [...'abcdefgh']
    const model = cantilever(
      names.map((name) => segment(name, 1, 2)),
      { loads: [{ from: 0, to: 8, u: 1 }] },
    )
    model.supports.push({ at: 8, type: 'pinned' })
    await expectFaithful(
      caseOf(Object.fromEntries(names.map((name) => [name, [1, 1.5]])), model, still, { tolerance: 1e-3 }, tip(4.3)),
    )
  })

  const steel = { E: 'E', nu: 0.3, density: 7800 }

  it('matches full solves of a Timoshenko shaft over its diameter and modulus, under its weight', async () => {
    const segments = [
      { length: 0.5, elements: 5, section: { diameter: 'd' }, material: steel },
      { length: 0.5, elements: 5, section: { diameter: 0.05 }, material: steel, foundation: { stiffness: 1e6 } },
    ]
    const model = cantilever(segments, { theory: 'timoshenko', loads: [{ gravity: { u: -9.81 } }, { at: 1, u: -100 }] })
    const probes = { ...tip(0.93), stress: { field: 'stress', at: 0.2 } }
    await expectFaithful(caseOf({ d: [0.04, 0.1], E: [7e10, 2e11] }, model, still, { tolerance: 1e-5 }, probes), {
      fields: true,
    })
  })

  it.each([{ modal: 'zeta' }, { firstMode: 'zeta' }])(
    'follows a cantilever through resonance with the damping %j',
    async (damping) => {
      const model = cantilever([segment(1)], { loads: [{ at: 1, u: '0.5 + cos(w*t)' }], damping })
      const source = caseOf(
        { w: [1, 6], zeta: [0.1, 0.12] },
        model,
        { kind: 'periodic', frequency: 'w', harmonics: 1 },
        { tolerance: 1e-4 },
        tip(1),
      )
      await expectFaithful(source, { fields: 'firstMode' in damping }, 1e-6)
    },
  )

  it('follows a gyroscopic rotor on cross-coupled bearings over its speed', async () => {
    const bearing = (at) => ({
      at,
      stiffness: { uu: 'k', vv: '1.5*k', uv: 5e4, vu: -5e4 },
      damping: 2000,
      pedestal: { mass: 5, stiffness: 2e7, damping: 100 },
    })
    const model = {
      kind: 'beam',
      segments: [{ length: 1, elements: 6, section: { diameter: 0.06 }, material: { ...steel, E: 2e11 } }],
      rotor: { speed: 'w' },
      links: [bearing(0), bearing(1)],
      discs: [{ at: 1 / 3, mass: 20, Id: 0.3, Ip: 0.6 }],
      unbalances: [{ at: 1 / 3, amount: 1e-3, phase: 0.4 }],
    }
    const probes = { u: { field: 'u', at: 0.5 }, v: { field: 'dv', at: 0.2 }, f: { field: 'fu', at: 0 } }
    const source = caseOf(
      { w: [50, 300], k: [5e5, 5.5e5] },
      model,
      { kind: 'periodic', frequency: 'w', harmonics: 1 },
      { tolerance: 1e-4 },
      probes,
    )
    const { warnings } = await expectFaithful(source, {}, 1e-6)
    expect(warnings.join()).toContain('does not judge stability')
  })

  it.each([
    [{ links: [{ at: 1, force: { u: '-k*u^3' } }] }, still, 'the force "-k*u^3" counts as nonlinear'],
    [{ loads: [{ at: 'k/2', u: 1 }] }, still, 'In model.loads[0].at, "k/2" shapes the mesh, and varies with k.'],
    [{}, { kind: 'transient', until: 1 }, 'It takes a transient of equations'],
  ])('names what does not separate (%#)', (more, study, text) => {
    expectOffer(caseOf({ k: [1, 2] }, cantilever([segment('k')], more), study, {}, tip(1)), text)
  })
})

describe('intrusive PGD of solids', () => {
  const block = (name, x, material) => ({ name, material, rectangle: [x, 0, x + 1, 1], mesh: { divisions: [3, 3] } })

  it('gives the closed form of a block in tension, in plane strain', async () => {
    const model = {
      kind: 'solid',
      plane: 'strain',
      bodies: [block('a', 0, { E: 'E', nu: 'nu' })],
      supports: [
        { on: 'left', ux: 0 },
        { on: 'bottom', uy: 0 },
      ],
      loads: [{ on: 'right', pressure: '-p' }],
    }
    const vademecum = await build(
      caseOf(
        { E: [1, 3], nu: [0.2, 0.3], p: [-1, 1] },
        model,
        still,
        { tolerance: 1e-6 },
        { ux: { field: 'ux', at: [1, 0.5] } },
      ),
    )
    for (const [E, nu, p] of pointsIn(vademecum, 10))
      expect(evaluate(vademecum, [E, nu, p]).values.ux.data[0]).toBeCloseTo((p * (1 - nu ** 2)) / E, 5.7)
  })

  const pair = {
    kind: 'solid',
    plane: 'stress',
    thickness: 0.1,
    bodies: [block('a', 0, { E: 'E', nu: 0.3, density: 1 }), block('b', 1, { E: 2, nu: 'E/40', density: 2 })],
    supports: [
      { on: 'a.left', ux: 0, uy: 0 },
      { on: 'b.right', ux: '0.01*p*y', uy: 0 },
    ],
    loads: [{ on: 'b.top', pressure: '0.001*(p + x)' }, { gravity: [0, -0.001] }],
  }

  it('matches full solves of two bodies in their stresses, reactions and fields', async () => {
    const probes = {
      uy: { field: 'uy', at: [1.2, 0] },
      stress: { field: 'vonMises', at: [0.5, 0.9] },
      lift: { field: 'fy', on: 'b.right' },
    }
    await expectFaithful(caseOf({ E: [1, 3], p: [1, 2] }, pair, still, { tolerance: 1e-4 }, probes), {
      fields: true,
    })
  })

  it('converges with a reaction that no load calls for', async () => {
    const probes = { pull: { field: 'fx', on: 'b.right' } }
    const vademecum = await build(caseOf({ E: [1, 10] }, pair, still, { tolerance: 1e-4 }, probes, { p: { value: 1 } }))
    expect(Math.abs(evaluate(vademecum, [3]).values.pull.data[0])).toBeLessThan(1e-8)
  })

  it('names a load whose shape varies', () => {
    const model = { ...pair, loads: [{ on: 'b.top', pressure: 'exp(-p*x)' }] }
    expectOffer(
      caseOf({ E: [1, 10], p: [1, 2] }, model, still, {}, { uy: { field: 'uy', at: [1.2, 0] } }),
      'mixes p and x',
    )
  })
})
