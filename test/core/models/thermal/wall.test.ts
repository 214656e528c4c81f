import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { runStudy, validateCase } from '../../../../core/case'
import { formatProblem } from '../../../../core/common/problems'
import { frameOf } from '../../../../core/common/result'
import {
  erf,
  finals,
  flux,
  orderOf,
  root,
  sensitivityErrors,
  sensor,
  solve,
  steady,
  thermal,
  unit,
  until,
} from './cases'

const slab = (elements, material: object = unit, more = {}) => [{ length: 1, elements, material, ...more }]
const held = (left, right) => [
  { on: 'left', temperature: left },
  { on: 'right', temperature: right },
]
const ice = {
  capacity: 1.93e6,
  conductivity: 2.2,
  melting: { temperature: 0, latentHeat: 3.34e8, capacity: 4.18e6, conductivity: 0.6 },
}

describe('a steady wall', () => {
  it('adds resistances in series, flat or round', async () => {
    const size = fc.double({ min: 0.01, max: 10, noNaN: true })
    const layers = fc.array(fc.tuple(size, size, size, fc.boolean()), { minLength: 1, maxLength: 4 })
    const property = fc.asyncProperty(layers, fc.option(size, { nil: undefined }), async (list, innerRadius) => {
      const area = (r) => (innerRadius ? r / innerRadius : 1)
      let [r, total] = [innerRadius ?? 0, 0]
      const segments = list.map(([length, conductivity, contact, isLoose], k) => {
        const resistance = k && isLoose ? contact : 0
        total += resistance / area(r) + (innerRadius ? innerRadius * Math.log1p(length / r) : length) / conductivity
        r += length
        return { length, elements: 3, resistance, material: { capacity: 1, conductivity } }
      })
      const boundaries = [
        { on: 'left', temperature: 400 },
        { on: 'right', convection: 7, ambient: 300 },
      ]
      const probes = { in: flux('left'), out: flux('right') }
      const values = await finals({ segments, innerRadius, boundaries }, probes, steady)
      expect((values.in * (total + 1 / (7 * area(r)))) / 100).toBeCloseTo(1, 7)
      expect((-values.out * area(r)) / values.in).toBeCloseTo(1, 7)
    })
    await fc.assert(property, { seed: 1, numRuns: 25 })
  })

  it('meets Kirchhoff’s solution at second order', async () => {
    const errors = []
    for (const elements of [20, 40]) {
      const model = { segments: slab(elements, { capacity: 1, conductivity: 'exp(T)' }), boundaries: held(0, 2) }
      errors.push((await finals(model, { middle: sensor(0.5) }, steady)).middle - Math.log((1 + Math.exp(2)) / 2))
    }
    expect(orderOf(errors)).toBeCloseTo(2, 0)
    expect(Math.abs(errors[1])).toBeLessThan(1e-3)
  })

  it('sheds a rod’s heat by radiation and convection together', async () => {
    const model = {
      innerRadius: 0,
      segments: [{ length: '10 mm', elements: 5, source: '4e6 W/m^3', material: { capacity: 1, conductivity: 3 } }],
      boundaries: [
        { on: 'right', emissivity: 0.8, ambient: '20 degC' },
        { on: 'right', convection: '1.5*abs(T - 293.15)^0.25', ambient: '68 degF' },
      ],
    }
    const probes = { skin: sensor(0.01), core: { field: 'T', take: 'max' }, flow: { field: 'heatFlow', on: 'right' } }
    const { skin, core, flow } = await finals(model, probes, steady)
    const shed = (T) => 0.8 * 5.670374419e-8 * (T ** 4 - 293.15 ** 4) + 1.5 * (T - 293.15) ** 1.25
    expect(skin).toBeCloseTo(
      root((T) => shed(T) - 2e4, 300, 2000),
      6,
    )
    expect(core - skin).toBeCloseTo(400 / 12, 6)
    expect(flow).toBeCloseTo(-400 * Math.PI, 5)
  })

  it('puts the front where both phases carry one flux', async () => {
    const model = { segments: slab(7, ice), boundaries: held(10, -5) }
    expect((await finals(model, { front: { field: 'front' } }, steady)).front).toBeCloseTo(6 / 17, 9)
  })

  it('knows the stable state of a reacting slab from the unstable one, and from runaway', async () => {
    const reacting = (rate, initial) =>
      solve(
        { segments: slab(100, unit, { source: `${rate}*exp(T)` }), initial, boundaries: held(0, 0) },
        { top: sensor(0.5) },
        steady,
      )
    const peak = (low, high) => 2 * Math.log(Math.cosh(root((a) => a - Math.sqrt(2) * Math.cosh(a / 4), low, high) / 4))
    const [cool, hot, none] = [await reacting(1, 0), await reacting(1, '4*sin(pi*x)'), await reacting(3.6, 0)]
    expect(cool.values.top.data[0]).toBeCloseTo(peak(0, 4), 4)
    expect(cool.warnings).toEqual([])
    expect(hot.values.top.data[0]).toBeCloseTo(peak(4, 20), 2)
    expect(hot.warnings[0]).toMatch(/unstable/)
    expect(none.failure).toMatch(/No steady state/)
  })
})

describe('a wall in time', () => {
  it.each(['auto', 'rosenbrock2'])('converges at second order in temperature and flux, by %s', async (method) => {
    const errors = { T: [], q: [] }
    for (const elements of [10, 20]) {
      const model = {
        segments: slab(elements),
        initial: 'cos(x - 1)',
        boundaries: [{ on: 'left', temperature: 'cos(1)*exp(-t)' }],
      }
      const { T, q } = await finals(
        model,
        { T: sensor(1), q: flux('left') },
        until(1, { method, tolerance: 1e-8, samples: 1 }),
      )
      errors.T.push(T - Math.exp(-1))
      errors.q.push(q + Math.sin(1) * Math.exp(-1))
    }
    expect(orderOf(errors.T)).toBeCloseTo(2, 1)
    expect(orderOf(errors.q)).toBeCloseTo(2, 1)
  })

  it('resolves a millikelvin as well at 300 K as at 0', async () => {
    const rise = async (initial) => {
      const model = { segments: slab(20), initial, boundaries: [{ on: 'left', flux: '1e-3*sin(20*t)' }] }
      return (await finals(model, { T: sensor(0) }, until(1))).T - initial
    }
    expect((await rise(300)) / (await rise(0))).toBeCloseTo(1, 5)
  })

  it('follows a moving face at second order', async () => {
    const errors = []
    for (const elements of [20, 40]) {
      const boundaries = [
        { on: 'left', position: 't', temperature: 1 },
        { on: 'right', temperature: 'exp(t - 1)' },
      ]
      const model = { segments: slab(elements), initial: 'exp(-x)', boundaries }
      const { T, q } = await finals(model, { T: sensor(0.75), q: flux('left') }, until(0.5, { tolerance: 1e-9 }))
      expect(q).toBeCloseTo(1, 3)
      errors.push(T - Math.exp(-0.25))
    }
    expect(orderOf(errors)).toBeCloseTo(2, 1)
  })

  it('lets a parameter vary in time', async () => {
    const model = { segments: slab(4, unit, { source: 'q' }), initial: 0 }
    const study = until(2, { inputs: { q: '3*t^2' } })
    expect((await finals(model, { T: sensor(0.3) }, study, { parameters: { q: { value: 0 } } })).T).toBeCloseTo(8, 5)
  })
})

describe('melting', () => {
  it.each([
    ['melts from the left', 1, 'left'],
    ['freezes from the right', -1, 'right'],
  ])('%s as in Neumann’s solution', async (_, sign, on) => {
    const [near, far] = sign > 0 ? [ice.melting, ice] : [ice, ice.melting]
    const [a, b] = [near, far].map(({ conductivity, capacity }) => Math.sqrt(conductivity / capacity))
    const pull = (k, speed, s, share) => (5 * k * Math.exp(-((s / speed) ** 2))) / (speed * Math.sqrt(Math.PI) * share)
    const s = root(
      (s) => pull(near.conductivity, a, s, erf(s / a)) - pull(far.conductivity, b, s, 1 - erf(s / b)) - 3.34e8 * s,
      1e-6,
      3e-4,
    )
    const segments = [0.004, 0.008, 0.048].map((length) => ({ length, elements: 40, material: ice }))
    const model = {
      initial: -5 * sign,
      segments: sign > 0 ? segments : segments.reverse(),
      boundaries: [{ on, temperature: 5 * sign }],
    }
    const { front } = await finals(model, { front: { field: 'front' } }, until(100, { tolerance: 1e-5, samples: 4 }))
    expect(Math.abs((sign > 0 ? front : 0.06 - front) / (20 * s) - 1)).toBeLessThan(0.004)
  })

  it('conserves heat across two materials that share a node', async () => {
    const matter = [
      { capacity: 2, conductivity: 1, melting: { temperature: 1, latentHeat: 5, capacity: 3, conductivity: 0.5 } },
      { capacity: 1, conductivity: 2, melting: { temperature: 2, latentHeat: 4, capacity: 0.5 } },
    ]
    const model = {
      segments: matter.flatMap((each) => slab(5, each)),
      initial: 0,
      boundaries: [{ on: 'left', flux: 4 }],
    }
    const { temperature, liquid } = (await solve(model, {}, until(12, { samples: 30, tolerance: 1e-5 }))).fields
    temperature.at.forEach((time, frame) => {
      const heat = frameOf(temperature, frame).reduce((sum, T, i) => {
        const { capacity, melting } = matter[Math.floor(i / 6)]
        const sensible =
          capacity * Math.min(T, melting.temperature) + melting.capacity * Math.max(T - melting.temperature, 0)
        return sum + ([0, 5].includes(i % 6) ? 0.1 : 0.2) * (sensible + melting.latentHeat * frameOf(liquid, frame)[i])
      }, 0)
      expect(heat).toBeCloseTo(4 * time, 9)
    })
    expect(liquid.data.at(-1)).toBe(1)
  })

  it('keeps the heat that enters a capacity that varies', async () => {
    const model = {
      segments: slab(8, { capacity: '1 + T^2', conductivity: 5 }),
      initial: 0,
      boundaries: [{ on: 'left', flux: 'pulse(t)' }],
    }
    const functions = {
      pulse: {
        points: [
          [1, 0],
          [1, 1200],
          [1.01, 1200],
          [1.01, 0],
        ],
      },
    }
    expect((await finals(model, { T: sensor(1) }, until(100), { functions })).T).toBeCloseTo(3, 4)
  })
})

describe('sensitivities', () => {
  const values = (entries) => Object.fromEntries(Object.entries(entries).map(([name, value]) => [name, { value }]))
  const spline = (span, coefficients) => ({ spline: { span, coefficients } })
  const study = until(1, { tolerance: 1e-8, times: [0.2, 0.5, 1] })
  const expectSmall = (errors, limit) =>
    expect(Object.entries(errors).filter(([, error]) => !(error < limit))).toEqual([])

  it.each([[{ T: sensor(1.33) }], [{ T: sensor(1.33), q: flux('right') }]])(
    'match differences of whole runs',
    async (probes) => {
      const model = {
        innerRadius: 1,
        initial: 'T0',
        segments: [
          { length: 'L', elements: 6, material: { capacity: 'c(T)', conductivity: 'k*(1 + T)' }, source: 'S*x' },
          { length: 0.5, elements: 4, material: unit, resistance: 'R' },
        ],
        boundaries: [
          { on: 'left', convection: 'h', ambient: 2 },
          { on: 'right', temperature: 'wall*t' },
        ],
      }
      const parameters = values({ T0: 0.1, L: 0.5, k: 0.7, S: 0, R: 0.2, h: 3, wall: 1e-14 })
      const source = thermal(model, probes, study, { parameters, functions: { c: spline([0, 2], [1, 2, 1.5, 1, 2]) } })
      const steps = Object.fromEntries([...Object.keys(parameters), 'c[1]', 'c[2]'].map((name) => [name, 1e-3]))
      expectSmall(await sensitivityErrors(source, steps), 2e-4)
    },
  )

  it.each([1, 2])('follow an odd number of properties through %i layers in perfect contact', async (layers) => {
    const material = { capacity: 'c*(1 + T) + both', conductivity: 'k + both*T^2' }
    const segments = Array(layers).fill({ length: 0.5, elements: 5, material })
    const model = { segments, initial: 0, boundaries: [{ on: 'left', flux: '2 - T' }] }
    const source = thermal(model, { T: sensor(0.33) }, study, { parameters: values({ c: 1, k: 0.7, both: 0.3 }) })
    expectSmall(await sensitivityErrors(source, { c: 1e-3, k: 1e-3, both: 1e-3 }), 2e-5)
  })

  it('follow splines across their knots and ends, from a held face and with a source of T', async () => {
    const segments = [
      { length: 0.5, elements: 7, material: { capacity: 'c(T)', conductivity: 'k(T)' }, source: '1 - T^2*t' },
      { length: 0.5, elements: 4, material: { capacity: 1, conductivity: 'k(T)/2' } },
    ]
    const model = { segments, initial: 0, boundaries: [{ on: 'left', temperature: '2*t' }] }
    const functions = { c: spline([0, 1], [1, 2, 1.5, 1, 1]), k: spline([-1, 3], [1, 0.5, 0.8, 1, 2, 1]) }
    const steps = Object.fromEntries(['c[0]', 'c[2]', 'c[4]', 'k[1]', 'k[2]', 'k[4]'].map((name) => [name, 1e-3]))
    expectSmall(await sensitivityErrors(thermal(model, { T: sensor(0.2) }, study, { functions }), steps), 2e-4)
  })

  it('follow the coefficients of a moving face', async () => {
    const model = { segments: slab(12), initial: '-x', boundaries: [{ on: 'left', position: 'xi(t)', temperature: 0 }] }
    const source = thermal(model, { T: sensor(0.62) }, study, {
      functions: { xi: spline([0, 1], [0, 0.1, 0.3, 0.35, 0.4]) },
    })
    expectSmall(await sensitivityErrors(source, { 'xi[0]': 1e-4, 'xi[2]': 1e-4 }), 1e-3)
  })

  it('pass through melting', async () => {
    const material = { ...unit, melting: { temperature: 'Tm', latentHeat: 'L', conductivity: 'k', capacity: 2 } }
    const model = { segments: slab(6, material), initial: -0.5, boundaries: [{ on: 'left', flux: 2 }] }
    const source = thermal(model, { T: sensor(0), front: { field: 'front' } }, study, {
      parameters: values({ Tm: 0, L: 2, k: 0.5 }),
    })
    expectSmall(await sensitivityErrors(source, { Tm: 1e-3, L: 1e-3, k: 1e-3 }), 2e-3)
  })
})

describe('a mesh that is too coarse', () => {
  const said = async (...parts: Parameters<typeof solve>) => (await solve(...parts)).warnings.join()

  it('is named for a wave that fades within an element, though heat passes the whole wall', async () => {
    const boundaries = [{ on: 'left', temperature: 'sin(200*t)' }]
    const run = (elements) =>
      said({ segments: slab(elements), initial: 0, boundaries }, { q: flux('left') }, until(0.5))
    expect(await run(6)).toMatch(/^The mesh is too coarse: with twice the elements, "q" moves by [\d.]+ W\/m\^2/)
    expect(await run(40)).toBe('')
  })

  it('is named for a steady fin, with the change that it gives', async () => {
    const fin = (elements) => ({ segments: slab(elements, unit, { source: '-100*T' }), boundaries: held(1, 0) })
    const [coarse, fine] = [
      await finals(fin(5), { q: flux('left') }, steady),
      await finals(fin(10), { q: flux('left') }, steady),
    ]
    expect(await said(fin(5), { q: flux('left') }, steady)).toContain(
      `moves by ${+(coarse.q - fine.q).toPrecision(2)} `,
    )
    expect(await said(fin(40), { q: flux('left') }, steady)).toBe('')
  })

  it('is not claimed of an exact answer, or of the first instants after a shock', async () => {
    const probes = { T: sensor(0.1), q: flux('left'), out: flux('right') }
    expect(await said({ segments: slab(1), boundaries: held(1, 0) }, probes, steady)).toBe('')
    expect(await said({ segments: slab(40), initial: 0, boundaries: held(1, 0) }, probes, until(0.02))).toBe('')
  })
})

describe('a run that cannot go on', () => {
  it.each([
    [
      { material: { capacity: 1, conductivity: '2 - T' }, source: 1 },
      /t = 2\. The conductivity .*segments\[0\].* at x = .*T = 2/,
    ],
    [
      { material: { capacity: '2 - T', conductivity: 1 }, source: 1 },
      /t = (2|1\.9999\d*|2\.0000\d*)\. The capacity .*at x = /,
    ],
    [{ source: 'exp(T)' }, /t = (1|0\.9999\d*|1\.0000\d*)\. .*at x = /],
    [{ source: 'sqrt(1.5 - t)' }, /t = 1\.5\. model.segments\[0\].source has no finite value at x = 0/],
  ])('says when and where, and keeps its history: %j', async (layer, message) => {
    const result = await solve(
      { segments: slab(4, unit, layer), initial: 0 },
      { T: sensor(0) },
      until(3, { samples: 30 }),
    )
    expect(result.failure).toMatch(message)
    expect(result.converged).toBe(false)
    expect(result.values.T.data.length).toBeGreaterThan(9)
    expect(result.fields.temperature.at).toEqual(result.values.T.at)
  })

  it('stops when a moving face has used up its layer', async () => {
    const model = { segments: slab(4), initial: 0, boundaries: [{ on: 'right', position: '1 - t', flux: 0 }] }
    const { failure, warnings } = await solve(model, { T: sensor(0.5) }, until(2))
    expect(failure).toMatch(/t = 1\. The moving face leaves layer 1 no thickness/)
    expect(warnings.join()).toMatch(/"T" lies outside/)
  })
})

describe('bad input', () => {
  const base = { segments: slab(4), initial: 0, boundaries: held(0, 1) }
  it.each([
    [{ segments: [] }, {}, /^model.segments: There is no layer/],
    [{ boundaries: [{ on: 'top', flux: 1 }] }, {}, /^model.boundaries\[0\].on: .*"left" and "right"/],
    [{ boundaries: [{ on: 'left', flux: 1 }] }, {}, /^model.boundaries: Nothing sets the level/],
    [{ boundaries: [...held(0, 1), { on: 'left', flux: 1 }] }, {}, /^model.boundaries\[2\].on: .*held/],
    [{ boundaries: [{ on: 'left', emissivity: 1, ambient: -5 }] }, {}, /ambient: Radiation needs absolute/],
    [{ innerRadius: 0 }, {}, /the axis/],
    [{ segments: slab(4, unit, { resistance: 1 }) }, {}, /resistance: No layer lies before/],
    [{ segments: slab(4, { capacity: 1, conductivity: '3 W/m^2' }) }, {}, /conductivity: It must be a conductivity/],
    [{}, { p: sensor(1.5) }, /^probes.p.at: 1.5 m lies outside the wall/],
    [{}, { p: sensor([0, 0]) }, /^probes.p.at: A wall has one coordinate/],
    [{}, { p: { field: 'front' } }, /^probes.p.field: No layer melts/],
  ])('is refused at its place: %j', (change, probes, message) => {
    expect(validateCase(thermal({ ...base, ...change }, probes, steady)).map(formatProblem)[0]).toMatch(message)
  })

  it('wants an initial temperature only in time', () => {
    const model = { ...base, initial: undefined }
    expect(validateCase(thermal(model, {}, steady))).toEqual([])
    expect(validateCase(thermal(model, {}, until(1)))[0].path).toEqual(['model', 'initial'])
  })
})

describe('studies of studies', () => {
  const parameters = { k: { value: 1, range: [0.5, 2] }, L: { value: 1, range: [0.8, 1.2] } }
  const model = { segments: [{ length: 'L', material: { capacity: 1, conductivity: 'k' } }], initial: 'cos(pi*x/L)' }
  const over = (study) =>
    thermal(model, { T: sensor(0) }, study, {
      parameters,
      studies: { base: until(0.1, { samples: 20 }), run: { of: 'base', ...study } },
    })

  it('sweeps a wall', async () => {
    const { values } = await runStudy(over({ kind: 'sweep', over: { k: [0.5, 2] }, outputs: ['T.final'] }), 'run')
    ;[0.5, 2].forEach((k, i) => expect(values['T.final'].data[i]).toBeCloseTo(Math.exp(-0.1 * k * Math.PI ** 2), 3))
  })

  it('makes a vademecum of its histories and its field', async () => {
    const result = await runStudy(
      over({ kind: 'vademecum', over: ['k', 'L'], outputs: ['T'], tolerance: 1e-3 }),
      'run',
      { fields: true },
    )
    expect(result.converged).toBe(true)
    expect(result.values.error.data[0]).toBeLessThan(1e-3)
    expect(result.details.vademecum.fields.map(({ name }) => name)).toEqual(['temperature'])
  })
})
