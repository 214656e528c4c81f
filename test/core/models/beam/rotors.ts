import { runStudy } from '../../../../core/case'
import { steel } from './beams'

export function study(model, settings, more = {}, fields = false) {
  const document = {
    format: 1,
    parameters: { Omega: { value: 1, range: [0, 4] } },
    model: { kind: 'beam', rotor: { speed: 'Omega' }, ...model },
    studies: { study: { parameter: 'Omega', ...settings } },
    ...more,
  }
  return runStudy({ document, files: {} }, 'study', { fields })
}

export const plain = ({ values }) =>
  Object.fromEntries(Object.entries(values).map(([name, { data }]) => [name, [...data]]))

/** A unit mass amid a massless shaft of stiffness 1, on pins unless it is given bearings. */
export const jeffcott = (link = {}, disc = {}) => ({
  segments: [{ length: 1, elements: 2, section: { EI: '1/48', massPerLength: 0 } }],
  supports: [0, 1].map((at) => ({ at, type: 'pinned' })),
  discs: [{ at: 0.5, mass: 1, ...disc }],
  links: [{ at: 0.5, ...link }],
})

export const overhung = (bearing = {}) => ({
  theory: 'timoshenko',
  segments: [{ length: 1, elements: 4, section: { diameter: 0.04 }, material: steel }],
  discs: [0.25, 1].map((at) => ({ at, width: 0.04, diameter: 0.35, density: 7850 })),
  links: [0, 0.75].map((at) => ({ at, stiffness: 2e6, ...bearing })),
})
