import type { Benchmark } from './comparison'

const material = { E: 210e9, nu: 0.3, density: 7850 }
const { E, nu, density } = material

const quarterRing = (name: string, inner: number, outer: number, size: number): object => ({
  name,
  material,
  mesh: { size },
  outline: [
    { from: [inner, 0], name: 'lower' },
    { from: [outer, 0], name: 'rim', centre: [0, 0] },
    { from: [0, outer], name: 'side' },
    { from: [0, inner], name: 'bore', centre: [0, 0] },
  ],
})

const symmetry = (body: string): object[] => [
  { on: `${body}.lower`, uy: 0 },
  { on: `${body}.side`, ux: 0 },
]

function ringUnder(plane: string, load: object): object {
  const bodies = [quarterRing('ring', 0.05, 0.1, 0.003)]
  return {
    model: { kind: 'solid', plane, bodies, supports: symmetry('ring'), loads: [load] },
    probes: { hoop: { field: 'syy', at: [0.05, 0] }, growth: { field: 'ux', at: [0.1, 0] } },
  }
}

function thickCylinder(): Benchmark {
  const [a, b, pressure] = [0.05, 0.1, 80e6]
  const mean = (pressure * a ** 2) / (b ** 2 - a ** 2)
  return {
    title: 'Thick cylinder under pressure (Lamé)',
    document: ringUnder('strain', { on: 'bore', pressure }),
    study: { kind: 'static' },
    expected: [
      { quantity: 'Hoop stress at the bore [Pa]', value: 'hoop', exact: mean * (1 + (b / a) ** 2), tolerance: 5e-3 },
      {
        quantity: 'Growth of the rim [m]',
        value: 'growth',
        exact: (2 * mean * b * (1 - nu ** 2)) / E,
        tolerance: 1e-4,
      },
    ],
  }
}

function spinningDisc(): Benchmark {
  const [a, b, spin] = [0.05, 0.1, 1000]
  const exact = (density * spin ** 2 * ((3 + nu) * b ** 2 + (1 - nu) * a ** 2)) / 4
  return {
    title: 'Spinning disc with a bore',
    document: ringUnder('stress', { spin }),
    study: { kind: 'static' },
    expected: [{ quantity: 'Hoop stress at the bore [Pa]', value: 'hoop', exact, tolerance: 5e-3 }],
  }
}

function pressFit(): Benchmark {
  const [a, b, c, interference] = [0.02, 0.04, 0.07, 2e-5]
  const exact = (E * interference * (c ** 2 - b ** 2) * (b ** 2 - a ** 2)) / (2 * b ** 3 * (c ** 2 - a ** 2))
  return {
    title: 'Press fit of two rings whose meshes differ',
    document: {
      model: {
        kind: 'solid',
        plane: 'stress',
        bodies: [quarterRing('shaft', a, b, 0.003), quarterRing('hub', b, c, 0.004)],
        supports: [...symmetry('shaft'), ...symmetry('hub')],
        contacts: [{ name: 'fit', on: 'shaft.rim', against: 'hub.bore', friction: 0, interference }],
      },
      probes: { peak: { field: 'pressure', on: 'fit', take: 'max' } },
    },
    study: { kind: 'static' },
    expected: [{ quantity: 'Largest pressure [Pa]', value: 'peak', exact, tolerance: 1e-2 }],
  }
}

function roller(): Benchmark {
  const [radius, pressure] = [0.02, 30e6]
  const exact = Math.sqrt((2 * pressure * E) / (Math.PI * (1 - nu ** 2)))
  const outline = [
    { from: [0, 0], name: 'rim', centre: [0, radius] },
    { from: [radius, radius], name: 'top' },
    { from: [0, radius], name: 'axis' },
  ]
  const mesh = { size: 0.003, refine: [{ at: [0, 0], radius: 5e-4, size: 4e-5 }] }
  return {
    title: 'Cylinder on a rigid plane (Hertz)',
    document: {
      model: {
        kind: 'solid',
        plane: 'strain',
        bodies: [{ name: 'roller', material, outline, mesh }],
        supports: [{ on: 'axis', ux: 0 }],
        loads: [{ on: 'top', pressure }],
        contacts: [{ name: 'patch', on: 'rim', against: { line: [-1, 0, 1, 0] }, friction: 0 }],
      },
      probes: { peak: { field: 'pressure', on: 'patch', take: 'max' } },
    },
    study: { kind: 'static' },
    expected: [{ quantity: 'Peak pressure [Pa]', value: 'peak', exact, tolerance: 1e-2 }],
  }
}

export const solids = [thickCylinder(), spinningDisc(), pressFit(), roller()]
