export const steel = { E: '210 GPa', nu: 0.3, density: 7850 }

/** A stepped cantilever on a cubic spring. Under its static load alone it is linear. */
export function cantilever(studies: object, load = 'F*cos(Omega*t)', spring = '-k3*u^3') {
  return {
    format: 1,
    units: 'mm-N-MPa',
    parameters: {
      F: { value: '40 N', range: ['10 N', '80 N'] },
      Omega: { value: '12 Hz', range: ['5 Hz', '20 Hz'] },
      k3: { value: '2e9 N/m^3' },
      d: { value: '30 mm', range: ['24 mm', '36 mm'] },
    },
    model: {
      kind: 'beam',
      segments: [
        { length: '400 mm', elements: 6, section: { diameter: 'd', innerDiameter: '12 mm' }, material: steel },
        { length: '400 mm', elements: 6, section: { width: '24 mm', height: '14 mm' }, material: steel },
      ],
      supports: [{ at: 0, type: 'clamped' }],
      links: [{ at: '800 mm', force: { u: spring } }],
      loads: [{ at: '800 mm', u: load }],
      damping: { modal: 0.03 },
    },
    probes: { tip: { field: 'u', at: '800 mm' }, step: { field: 'u', at: '400 mm' } },
    studies,
  }
}

export const steady = { kind: 'periodic', frequency: 'Omega', harmonics: 7 }

export function rotor(studies: object) {
  const disc = (at: number, diameter: number) => ({ at, width: 0.07, diameter, innerDiameter: 0.05, density: 7810 })
  const bearing = (at: number) => ({ at, stiffness: { uu: 1e6, vv: 6e5 }, damping: 800 })
  return {
    format: 1,
    units: 'mm-N-MPa',
    parameters: { Omega: { value: '1000 rpm' } },
    model: {
      kind: 'beam',
      theory: 'timoshenko',
      rotor: { speed: 'Omega' },
      segments: [{ length: 1.5, elements: 6, section: { diameter: 0.05 }, material: steel }],
      discs: [disc(0.5, 0.28), disc(1, 0.35)],
      links: [bearing(0), bearing(1.5)],
      unbalances: [{ at: 1, mass: '20 g', radius: '150 mm' }],
    },
    probes: { x: { field: 'u', at: 0.75 }, y: { field: 'v', at: 0.75 } },
    studies,
  }
}

/** A quarter of a thick ring under pressure in its bore. */
export function ring(studies: object, plane = 'strain', size = '10 mm') {
  const outline = [
    { from: ['a', 0], name: 'lower' },
    { from: [0.1, 0], name: 'outside', centre: [0, 0] },
    { from: [0, 0.1], name: 'side' },
    { from: [0, 'a'], name: 'bore', centre: [0, 0] },
  ]
  return {
    format: 1,
    units: 'mm-N-MPa',
    parameters: { a: { value: '50 mm', range: ['40 mm', '60 mm'] } },
    model: {
      kind: 'solid',
      plane,
      bodies: [{ name: 'wall', material: steel, mesh: { size }, outline }],
      supports: [
        { on: 'lower', uy: 0 },
        { on: 'side', ux: 0 },
      ],
      loads: [{ on: 'bore', pressure: '60 MPa' }],
    },
    probes: { hoop: { field: 'syy', at: [0.1, 0] } },
    studies,
  }
}
