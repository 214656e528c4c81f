import type { Benchmark } from './comparison'

const { PI, sqrt, sin, cos, sinh, cosh } = Math
const steel = { E: 210e9, nu: 0.3, density: 7850 }
const clamp = [{ at: 0, type: 'clamped' }]
const tip = (at: number): object => ({ tip: { field: 'u', at } })

const [EI, massPerLength] = [2000, 3]
const uniform = {
  kind: 'beam',
  segments: [{ length: 1, elements: 20, section: { EI, massPerLength } }],
  supports: clamp,
}

function deepCantilever(): Benchmark {
  const [length, width, height, force] = [0.3, 0.04, 0.1, 5000]
  const shearFactor = (10 * (1 + steel.nu)) / (12 + 11 * steel.nu)
  const bending = (4 * length ** 3) / (steel.E * width * height ** 3)
  const shear = (2 * (1 + steel.nu) * length) / (shearFactor * steel.E * width * height)
  return {
    title: 'Deep cantilever with shear, 3 elements',
    document: {
      model: {
        kind: 'beam',
        theory: 'timoshenko',
        segments: [{ length, elements: 3, section: { width, height }, material: steel }],
        supports: clamp,
        loads: [{ at: length, u: force }],
      },
      probes: tip(length),
    },
    study: { kind: 'static' },
    expected: [{ quantity: 'Tip deflection [m]', value: 'tip', exact: force * (bending + shear), tolerance: 1e-10 }],
  }
}

function cantileverModes(): Benchmark {
  const hertz = (root: number): number => (root ** 2 * sqrt(EI / massPerLength)) / (2 * PI)
  return {
    title: 'Slender cantilever, 20 elements',
    document: { model: uniform },
    study: { kind: 'modal', count: 2 },
    expected: [
      { quantity: 'First frequency [Hz]', value: 'frequency', exact: hertz(1.875104068711961), tolerance: 1e-6 },
      {
        quantity: 'Second frequency [Hz]',
        value: 'frequency',
        entry: 1,
        exact: hertz(4.694091132974175),
        tolerance: 1e-5,
      },
    ],
  }
}

function shakenCantilever(): Benchmark {
  const frequency = 60
  const b = ((massPerLength * frequency ** 2) / EI) ** 0.25
  const receptance = (sin(b) * cosh(b) - cos(b) * sinh(b)) / (EI * b ** 3 * (1 + cos(b) * cosh(b)))
  return {
    title: 'The same, shaken at its tip',
    document: { model: { ...uniform, loads: [{ at: 1, u: `cos(${frequency}*t)` }] }, probes: tip(1) },
    study: { kind: 'periodic', frequency, harmonics: 3 },
    expected: [{ quantity: 'Amplitude [m]', value: 'tip.max', exact: receptance, tolerance: 1e-5 }],
  }
}

function overhungDisc(): Benchmark {
  const [mass, Id, Ip] = [10, 0.2, 0.4]
  // Whirl at the speed of spin gives the disc an inertia of Id − Ip forward, and Id + Ip backward.
  function critical(inertia: number): number {
    const trace = (mass / 3 + inertia) / EI
    const determinant = (mass * inertia) / (12 * EI ** 2)
    return (trace / 2 + sqrt(trace ** 2 / 4 - determinant)) ** -0.5
  }
  return {
    title: 'Overhung disc on a light shaft',
    document: {
      parameters: { Omega: { value: 10, range: [0, 50] } },
      model: {
        ...uniform,
        segments: [{ length: 1, elements: 2, section: { EI, massPerLength: 1e-6 } }],
        discs: [{ at: 1, mass, Id, Ip }],
        rotor: { speed: 'Omega' },
      },
    },
    study: { kind: 'campbell', parameter: 'Omega', count: 2 },
    expected: [Id + Ip, Id - Ip].map((inertia, entry) => ({
      quantity: `${entry ? 'Forward' : 'Backward'} critical speed [rad/s]`,
      value: 'criticalSpeeds',
      entry,
      exact: critical(inertia),
      tolerance: 1e-6,
    })),
  }
}

export const beams = [deepCantilever(), cantileverModes(), shakenCantilever(), overhungDisc()]
