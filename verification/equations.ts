import type { Benchmark } from './comparison'

const stiff: Benchmark = {
  title: 'Stiff relaxation onto a cosine (Prothero–Robinson)',
  document: { model: { kind: 'equations', states: { y: { rate: '-1e6*(y - cos(t)) - sin(t)', initial: 2 } } } },
  study: { kind: 'transient', until: 1, tolerance: 1e-8 },
  expected: [{ quantity: 'y(1)', value: 'y.final', exact: Math.cos(1), tolerance: 1e-7 }],
}

const constrained: Benchmark = {
  title: 'Draining tank with an algebraic outflow (Torricelli)',
  document: {
    model: {
      kind: 'equations',
      states: { h: { rate: '-q', initial: 4 } },
      algebraic: { q: { within: [0, 10] } },
      constraints: ['q^2 - h'],
    },
  },
  study: { kind: 'transient', until: 1.5, tolerance: 1e-8 },
  expected: [{ quantity: 'h(1.5)', value: 'h.final', exact: (2 - 1.5 / 2) ** 2, tolerance: 1e-7 }],
}

export const equations = [stiff, constrained]
