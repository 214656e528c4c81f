import { probeFields, type BeamDescription, type BeamProbe } from '../../core/models/beam/schema'
import { ratesOf } from '../document/formulas'
import { keepAttached } from '../sketch/beam/attach'
import { along, amidships, beamGroups, gravity, sleeveFor } from './beam-items'
import { foundationLaws, histories, linkLaws, rotorLaws } from './beam-laws'
import { BeamIcon } from './icons'
import type { KindView } from './kind'
import { materialPresets, steel } from './materials'
import { rotorStudies } from './rotor-studies'

export const beam: KindView<BeamDescription, BeamProbe> = {
  kind: 'beam',
  title: 'Beam',
  summary: 'Beams, shafts and rotors, with linear or nonlinear links.',
  icon: BeamIcon,
  blank: () => ({
    format: 1,
    units: 'mm-N-MPa',
    model: { kind: 'beam', segments: [], damping: { modal: 0.02 } },
    studies: { modes: { kind: 'modal', count: 6 } },
  }),
  studies: ['static', 'modal', 'periodic', 'response', 'transient'],
  recipes: rotorStudies,
  describe: ({ theory, rotor }) => (theory === 'timoshenko' ? 'Timoshenko' : 'Euler') + (rotor ? ', rotating' : ''),
  groups: beamGroups,
  follow: keepAttached,
  probes: {
    name: 'tip',
    additions: [{ label: 'Probe', make: (model, context) => ({ field: 'u', at: along(model, 1, context) }) }],
    describe: ({ field, at }, { show }) =>
      `${field.length > 1 ? probeFields[field].replace(/^./, (first) => first.toLowerCase()) : field} at ${show(at, 'length')}`,
  },
  typical: {
    diameter: 0.02,
    width: 0.03,
    height: 0.01,
    flange: 0.001,
    web: 0.001,
    radius: 0.05,
    amount: 1e-4,
    EI: 1650,
    massPerLength: 2.5,
    density: 7850,
    mass: 1,
    stiffness: 1e7,
    damping: 100,
    speed: 100 * Math.PI,
    modal: 0.02,
    firstMode: 0.02,
  },
  starter(path, model, quantities) {
    if (path.at(-2) === 'layers') return sleeveFor(model.segments[Number(path[2])], quantities)
    if (path[1] === 'loads' && path[3] === 'to') return along(model, 1, quantities)
    if (path.at(-1) === 'gravity') return gravity(quantities)
    if (path[2] === 'clearances' && path.length === 4)
      return { at: amidships(model, quantities), radial: quantities.write(2.5e-4, 'length', 2) }
    if (path.at(-1) === 'pedestal')
      return { mass: quantities.write(10, 'mass', 2), stiffness: quantities.write(1e8, 'stiffness', 2) }
    return path.at(-1) === 'material' ? steel : undefined
  },
  symbols: {
    length: 'L',
    diameter: 'd',
    innerDiameter: 'di',
    width: 'b',
    height: 'h',
    density: 'rho',
    at: 'a',
    stiffness: 'k',
    damping: 'c',
    rotationalStiffness: 'kr',
    mass: 'm',
    massPerLength: 'mu',
    radius: 'r',
    amount: 'U',
    speed: 'Omega',
    modal: 'zeta',
    firstMode: 'zeta',
    elements: 'n',
  },
  choices: { euler: 'Euler–Bernoulli' },
  presets(path, kind, model) {
    const [owner, key] = path.slice(-2)
    if (key === 'material') return materialPresets({ thermal: false })
    if (key === 'force' && path[1] === 'links') return model?.rotor ? rotorLaws : []
    if (!kind || (key !== 'u' && key !== 'v') || owner === 'initial' || owner === 'gravity') return []
    return owner !== 'force' ? histories(kind) : kind === 'force' ? linkLaws(key) : foundationLaws(key)
  },
  isIdle: (path, { rotor }) => !rotor && /^(v|dv|uv|vu|vv|seal)$/.test(String(path.at(-1))),
  forcingRates({ loads = [], supports = [], links = [], unbalances = [], rotor }) {
    const forcings = [
      ...loads.map((load) => ('gravity' in load ? load.gravity : load)),
      ...supports.flatMap(({ motion, acceleration }) => [motion, acceleration]),
      ...links.map(({ force }) => force),
    ]
    const rates = forcings.flatMap((forcing) => [forcing?.u, forcing?.v]).flatMap(ratesOf)
    return rotor && unbalances.length ? [rotor.speed, ...rates] : rates
  },
}
