import { describe, expect, test } from 'vitest'
import { at, block, frequencies, ground, on, planeModulus, relative, roller, run, spread, steel } from './cases'

const { E, nu } = steel
const soft = { ...steel, E: E / 3, nu: nu / 3 }

test("Hertz's cylinder on a plane, held by the contact alone", async () => {
  const halfWidth = 0.03
  const load = (Math.PI * planeModulus * halfWidth ** 2) / 4
  const peak = (2 * load) / (Math.PI * halfWidth)
  const { value, pair, warned } = await run({
    bodies: [roller(0.004, 0.04)],
    loads: [{ on: 'top', force: [0, -load] }],
    contacts: [{ name: 'touch', on: 'rim', against: ground }],
    probes: {
      peak: on('pressure'),
      force: on('fy'),
      along: on('surfaceStress', 'touch', 'min'),
      under: at('syy', 0, 0),
    },
  })
  expect(relative(value.force, load)).toBeLessThan(1e-7)
  expect(relative(value.peak, peak)).toBeLessThan(0.005)
  expect(relative(value.under, -peak)).toBeLessThan(0.01)
  expect(relative(value.along, -peak)).toBeLessThan(0.03)
  pair.position.forEach((x, i) => {
    if (Math.abs(x) < 0.7 * halfWidth)
      expect(pair.pressure[i] / peak).toBeCloseTo(Math.sqrt(1 - (x / halfWidth) ** 2), 1.6)
    if (Math.abs(x) > 1.1 * halfWidth) expect(pair.gap[i]).toBeGreaterThan(0)
  })
  expect(warned).toMatch(/not fully held/)
})

test.each([
  ['a rigid plane', 1],
  ['a like body', 2],
])("Hertz's sphere on %s", async (_, bodies) => {
  const radius = 0.03
  const load = (4 / 3) * (planeModulus / bodies) * radius ** 3
  const mesh = (size: number) => ({ size: 0.3, refine: [{ at: [0, 0], radius: 0.04, size }] })
  const outline = [{ from: [0, 0], name: 'rim', centre: [0, 1] }, { from: [1, 1], name: 'top' }, { from: [0, 1] }]
  const { value, pair } = await run({
    plane: 'axisymmetric',
    bodies: [
      { name: 'ball', material: steel, outline, mesh: mesh(0.003) },
      block('base', [0, -1], [1, 1], mesh(0.004)),
    ].slice(0, bodies),
    supports: bodies > 1 ? [{ on: 'base.bottom', uy: 0 }] : [],
    loads: [{ on: 'ball.top', force: [0, -load] }],
    contacts: [{ name: 'touch', on: 'rim', against: bodies > 1 ? 'base.top' : ground }],
    probes: { peak: on('pressure') },
  })
  const peak = (1.5 * load) / (Math.PI * radius ** 2)
  expect(relative(value.peak, peak)).toBeLessThan(0.02)
  expect(relative(pair.pressure[0], peak)).toBeLessThan(0.02)
})

test("Cattaneo and Mindlin's partial slip, and the work of a cycle", async () => {
  const [halfWidth, mu, share] = [0.03, 0.3, 0.75]
  const load = (Math.PI * planeModulus * halfWidth ** 2) / 8
  const drag = `${share * mu * load}*sin(pi/2*max(t - 1, 0)/4)`
  const { pair, series } = await run(
    {
      bodies: [
        roller(0.004, 0.035),
        block('base', [-1, -1], [2, 1], { size: 0.4, refine: [{ at: [0, 0], radius: 0.035, size: 0.005 }] }),
      ],
      supports: [{ on: 'base.bottom', ux: 0, uy: 0 }],
      loads: [{ on: 'roller.top', force: [drag, -load], tie: 'both' }],
      contacts: [{ name: 'touch', on: 'rim', against: 'base.top', friction: mu }],
      probes: { drag: on('fx'), work: on('frictionalWork') },
    },
    { until: 21, steps: 21 },
  )
  const [stuck, peak] = [halfWidth * Math.sqrt(1 - share), (2 * load) / (Math.PI * halfWidth)]
  const bell = (x: number, width: number) => Math.sqrt(Math.max(0, width ** 2 - x * x)) / halfWidth
  expect(relative(series.drag[4], -share * mu * load)).toBeLessThan(1e-7)
  pair.position.forEach((x, i) => {
    const entry = 4 * pair.position.length + i
    if (Math.abs(x) < 0.8 * stuck) expect(pair.state[entry]).toBe(1)
    if (Math.abs(x) > 1.2 * stuck && Math.abs(x) < 0.9 * halfWidth) expect(pair.state[entry]).toBe(2)
    if (Math.abs(x) < 0.9 * halfWidth && Math.abs(Math.abs(x) - stuck) > 0.003)
      expect(Math.abs(pair.shear[entry] / (mu * peak) + bell(x, halfWidth) - bell(x, stuck))).toBeLessThan(0.04)
  })
  // Goodman's loop: a cycle dissipates 4·∫ μp·s over the slip zones, s being the slip of the first loading.
  let cycle = 0
  for (let k = 0.5, dx = (halfWidth - stuck) / 400; k < 400; k++) {
    const x = stuck + k * dx
    const root = Math.sqrt(x * x - stuck ** 2)
    const slip = ((2 * mu * peak) / (planeModulus * halfWidth)) * (x * root - stuck ** 2 * Math.log((x + root) / stuck))
    cycle += 8 * mu * peak * bell(x, halfWidth) * slip * dx
  }
  expect(relative(series.work[20] - series.work[4], cycle)).toBeLessThan(0.15)
})

describe.each([1, 2])('at order %i', (order) => {
  const pressure = 1e7
  const grid = (name: string, rectangle: number[], across: number, material = steel) => ({
    name,
    material,
    rectangle,
    mesh: { divisions: [across, 2], order },
  })

  test.each([
    ['strain', 7, 4, {}],
    ['stress', 3, 8, { friction: 0.4 }],
    ['axisymmetric', 7, 4, {}],
    ['axisymmetric', 3, 5, { friction: 0.4 }],
    ['stress', 5, 3, { bonded: true }],
  ])('unmatched meshes pass the patch test (%s, %i on %i, %o)', async (plane, upper, lower, law) => {
    const { pair, value } = await run({
      plane,
      bodies: [
        grid('upper', [0, 0, 2, 1], upper),
        grid('lower', [0, -1, 2, 0], lower, plane === 'strain' ? steel : soft),
      ],
      supports: [{ on: 'lower.bottom', uy: 0 }, ...['upper', 'lower'].map((body) => ({ on: `${body}.left`, ux: 0 }))],
      loads: [{ on: 'upper.top', pressure }],
      contacts: [{ name: 'touch', on: 'upper.bottom', against: 'lower.top', ...law }],
      probes: { least: { field: 'syy', take: 'min' }, most: { field: 'syy', take: 'max' } },
    })
    expect(spread(pair.pressure, pressure)).toBeLessThan(1e-7)
    expect(spread([value.least, value.most], -pressure)).toBeLessThan(1e-7)
  })

  test.each(['upper.bottom', 'lower.top'])(
    'so does a narrow block on a wide one, with %s as its own edge',
    async (edge) => {
      const lower = [-1, 2, 1.3, 0.17].map((x, k) => ({
        from: [x, 0],
        name: ['', 'side', 'top', 'side'][k] || undefined,
      }))
      const outline = [{ from: [-1, -1], name: 'bottom' }, { from: [2, -1] }, ...lower.slice(1), { from: [-1, 0] }]
      const { value } = await run({
        bodies: [
          grid('upper', [0.17, 0, 1.3, 1], 3),
          { name: 'lower', material: steel, outline, mesh: { size: 0.3, order } },
        ],
        supports: [{ on: 'lower.bottom', uy: 0 }],
        loads: ['upper.top', 'lower.side'].map((edge) => ({ on: edge, pressure })),
        contacts: [{ name: 'touch', on: edge, against: edge === 'lower.top' ? 'upper.bottom' : 'lower.top' }],
        probes: { least: { field: 'syy', take: 'min' }, most: { field: 'syy', take: 'max' } },
      })
      expect(spread([value.least, value.most], -pressure)).toBeLessThan(1e-7)
    },
  )

  test("a plane press fit of free bodies gives Lamé's pressure", async () => {
    const [size, interference] = [order === 1 ? 0.1 : 0.3, 1e-3]
    const { pair, value } = await run({
      plane: 'stress',
      bodies: [
        {
          name: 'hub',
          material: steel,
          circle: [0, 0, 2],
          holes: [{ circle: [0, 0, 1], name: 'bore' }],
          mesh: { size, order },
        },
        { name: 'shaft', material: steel, circle: [0, 0, 1 + interference / 2], mesh: { size: 1.37 * size, order } },
      ],
      contacts: [{ name: 'touch', on: 'bore', against: 'shaft.rim', interference: interference / 2 }],
      probes: { hoop: on('surfaceStress'), inside: at('sxx', 0.2, 0.1) },
    })
    const exact = (E * interference * 3) / 8
    expect(spread(pair.pressure, exact)).toBeLessThan(order === 1 ? 0.1 : 0.03)
    expect(relative(value.inside, -exact)).toBeLessThan(0.01)
    expect(relative(value.hoop, (5 / 3) * exact)).toBeLessThan(0.05)
  })
})

test('a spinning hub loses its fit at the speed that theory gives', async () => {
  const [a, b, interference] = [0.025, 0.06, 3e-5]
  const atRest = (E * interference * (b * b - a * a)) / (2 * a * b * b)
  const loose = Math.sqrt((8 * atRest) / ((3 + nu) * steel.density * (b * b - a * a)))
  const ring = (name: string, from: number, to: number, across: number) => ({
    name,
    material: steel,
    rectangle: [from, 0, to, 5e-4],
    mesh: { divisions: [48, across], order: 2 },
  })
  const { series } = await run(
    {
      plane: 'axisymmetric',
      bodies: [ring('shaft', 0, a, 1), ring('hub', a, b, 2)],
      supports: ['shaft', 'hub'].map((body) => ({ on: `${body}.bottom`, uy: 0 })),
      loads: [{ spin: `${loose}*t` }],
      contacts: [{ name: 'touch', on: 'hub.left', against: 'shaft.right', interference }],
      probes: { pressure: on('pressure') },
    },
    { until: 1.2, steps: 4 },
  )
  series.times.forEach((t, k) => expect(series.pressure[k] / atRest).toBeCloseTo(Math.max(0, 1 - t * t), 2))
})

test('a disc that warms in a rigid bore', async () => {
  const { pair } = await run({
    plane: 'stress',
    bodies: [{ name: 'disc', material: steel, circle: [3, 1, 1], mesh: { size: 0.3 } }],
    loads: [{ temperatureChange: 100 }],
    contacts: [{ name: 'touch', on: 'rim', against: { circle: [3, 1, 1.0002] } }],
  })
  const exact = (E / (1 - nu)) * (100 * steel.expansion - 2e-4)
  expect(pair.obstacle?.shape).toBe('bore')
  expect(spread(pair.pressure, exact)).toBeLessThan(0.01)
  expect(spread(pair.surfaceStress, -exact)).toBeLessThan(0.01)
})

test.each([
  ['clamped', [{ on: 'root.left', ux: 0, uy: 0 }]],
  ['free', []],
])('a %s strip of two bonded halves has the modes of a whole one', async (_, supports) => {
  const part = (name: string, from: number, to: number, across: number) => ({
    name,
    material: steel,
    rectangle: [from, 0, to, 0.1],
    mesh: { divisions: [16 * (to - from), across], order: 2 },
  })
  const whole = await frequencies({ bodies: [part('root', 0, 2, 4)], supports }, 4)
  const contacts = [{ name: 'glue', on: 'tip.left', against: 'root.right', bonded: true }]
  const halves = await frequencies({ bodies: [part('root', 0, 1, 4), part('tip', 1, 2, 5)], supports, contacts }, 4)
  whole.hertz.forEach((exact, k) => expect(relative(halves.hertz[k], exact)).toBeLessThan(1e-4))
  expect(halves.warned).toBe('')
})
