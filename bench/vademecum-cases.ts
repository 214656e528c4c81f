import type { Case } from '../core/case'

/** With a cubic spring at its tip. Its first natural frequency is 1. */
export const cantilever = (frequency: number): Case => ({
  files: {},
  document: {
    format: 1,
    parameters: {
      beta: { value: 1.8751040687119611 },
      alpha: { value: 0.05, range: [0.01, 0.09] },
      zeta: { value: 0.02, range: [0.01, 0.15] },
    },
    model: {
      kind: 'beam',
      theory: 'euler',
      segments: [{ length: 1, elements: 10, section: { EI: '1/beta^4', massPerLength: 1 } }],
      supports: [{ at: 0, type: 'clamped' }],
      links: [{ at: 1, force: { u: '-alpha/beta^4*u^3' } }],
      loads: [{ at: 1, u: `3/beta^4*cos(${frequency}*t)` }],
      damping: { modal: 'zeta' },
    },
    probes: { tip: { field: 'u', at: 1 } },
    studies: {
      steady: { kind: 'periodic', frequency, harmonics: 15 },
      chart: { kind: 'vademecum', of: 'steady', over: ['alpha', 'zeta'], outputs: ['tip.max'], samples: 300 },
    },
  },
})

/** A vertical rotor in a compliant, nonlinear bearing. */
export const rig: Case = {
  files: {},
  document: {
    format: 1,
    parameters: {
      Omega: { value: '700 rpm', range: ['350 rpm', '1000 rpm'] },
      me: { value: '14.8 g', range: [0, '40 g'] },
      li: { value: '50.8 mm' },
      kb: { value: 2750, range: [2000, 3500] },
      zs: { value: 0.02, range: [0.01, 0.05] },
      zb: { value: 0.0215, range: [0, 0.05] },
      qx: { value: 0.005, range: [0.001, 0.01] },
      qy: { value: 0.005, range: [0.001, 0.01] },
    },
    model: {
      kind: 'beam',
      theory: 'euler',
      rotor: { speed: 'Omega', gyroscopic: false },
      segments: [{ length: '850 mm', elements: 10, section: { EI: '110.3e9*79.81e-11', massPerLength: 0.35 } }],
      links: [
        {
          at: 0,
          mass: 0.056,
          stiffness: '2*kb',
          damping: '2*zb*sqrt(2*kb*0.056)',
          force: { u: 'kb/li^2*(4*u*v^2 - u^3)', v: 'kb/li^2*(4*v*u^2 - v^3)' },
        },
        { at: '850 mm', mass: 0.176, stiffness: 10000.0, damping: '2*0.05*sqrt(1e4*0.176)' },
      ],
      unbalances: [{ at: '425 mm', mass: 'me', radius: '40 mm' }],
      loads: [{ mode: 1, u: '0.0281*qx*Omega^2*cos(Omega*t)', v: '0.0281*qy*Omega^2*sin(Omega*t)' }],
      damping: { firstMode: 'zs' },
    },
    probes: { tip: { field: 'u', at: '85 mm' } },
    studies: {
      steady: { kind: 'periodic', frequency: 'Omega', harmonics: 7 },
      chart: {
        kind: 'vademecum',
        of: 'steady',
        over: ['Omega', 'me', 'kb', 'zs', 'qx', 'qy'],
        outputs: ['tip.max'],
        samples: 1000,
      },
    },
  },
}
