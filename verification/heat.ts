import type { Benchmark } from './comparison'

const { PI, exp, log, sqrt } = Math
const material = { capacity: 4e6, conductivity: 20 }
const diffusivity = material.conductivity / material.capacity

function pipeWall(): Benchmark {
  const [inner, outer, film] = [0.05, 0.08, 150]
  const resistance = (outer * log(outer / inner)) / material.conductivity + 1 / film
  return {
    title: 'Pipe wall cooled by convection, 30 elements',
    document: {
      model: {
        kind: 'thermal',
        innerRadius: inner,
        initial: 300,
        segments: [{ length: outer - inner, elements: 30, material }],
        boundaries: [
          { on: 'left', temperature: 500 },
          { on: 'right', flux: `${film}*(300 - T)` },
        ],
      },
      probes: { loss: { field: 'flux', on: 'right' } },
    },
    study: { kind: 'static' },
    expected: [{ quantity: 'Heat entering [W/m²]', value: 'loss', exact: -200 / resistance, tolerance: 1e-4 }],
  }
}

function quenchedSlab(): Benchmark {
  const [thickness, until] = [0.02, 30]
  const fourier = (diffusivity * until) / thickness ** 2
  const term = (_: unknown, n: number): number =>
    ((-1) ** n * exp(-fourier * ((n + 0.5) * PI) ** 2) * 2) / ((n + 0.5) * PI)
  const exact = 100 * Array.from({ length: 20 }, term).reduce((a, b) => a + b)
  return {
    title: 'Slab quenched on one face, 100 elements (Fourier)',
    document: {
      model: {
        kind: 'thermal',
        initial: 100,
        segments: [{ length: thickness, elements: 100, material }],
        boundaries: [{ on: 'left', temperature: 0 }],
      },
      probes: { back: { field: 'T', at: thickness } },
    },
    study: { kind: 'transient', until },
    expected: [{ quantity: 'Excess on the other face [K]', value: 'back.final', exact, tolerance: 1e-4 }],
  }
}

function meltingSlab(): Benchmark {
  const [excess, until, erfOfHalf] = [50, 60, 0.5204998778130465]
  // The latent heat at which the front stands at √(αt).
  const latentHeat = (material.capacity * excess) / (sqrt(PI) * 0.5 * exp(0.25) * erfOfHalf)
  const melting = { ...material, temperature: 300, latentHeat }
  return {
    title: 'Melting from a hot face, 100 elements (Stefan)',
    document: {
      model: {
        kind: 'thermal',
        initial: 299.999,
        segments: [{ length: 0.025, elements: 100, material: { ...material, melting } }],
        boundaries: [{ on: 'left', temperature: 300 + excess }],
      },
      probes: { front: { field: 'front' } },
    },
    study: { kind: 'transient', until },
    expected: [{ quantity: 'Front [m]', value: 'front.final', exact: sqrt(diffusivity * until), tolerance: 5e-3 }],
  }
}

export const heat = [pipeWall(), quenchedSlab(), meltingSlab()]
