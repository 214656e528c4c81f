import type { SolidDescription, SolidProbe } from '../../core/models/solid/schema'
import { followGeometry } from '../sketch/solid/follow'
import { SolidIcon } from './icons'
import type { KindView } from './kind'
import { materialPresets } from './materials'
import { edgeNames } from './solid-edges'
import { pointText, solidGroups, somePoint } from './solid-items'

const planes = { strain: 'Plane strain', stress: 'Plane stress', axisymmetric: 'Axisymmetric' }

export const solid: KindView<SolidDescription, SolidProbe> = {
  kind: 'solid',
  title: 'Solid',
  summary: 'Stresses and modes of a plane or axisymmetric part, drawn or imported.',
  icon: SolidIcon,
  blank: () => ({
    format: 1,
    units: 'mm-N-MPa',
    model: { kind: 'solid', plane: 'stress', thickness: '5 mm', bodies: [] },
    studies: { static: { kind: 'static' } },
  }),
  studies: ['static', 'modal', 'convergence'],
  describe: ({ plane }) => planes[plane].toLowerCase(),
  groups: solidGroups,
  follow: followGeometry,
  probes: {
    name: 'probe',
    additions: [
      { label: 'Peak stress', make: () => ({ field: 'vonMises', take: 'max' }) },
      { label: 'Probe at a point', make: (model) => ({ field: 'displacement', at: somePoint(model) }) },
      {
        label: 'Reaction',
        make: ({ supports = [] }) => ({ field: 'fy', on: supports.find((support) => 'on' in support)?.on ?? '' }),
      },
    ],
    describe(probe, quantities) {
      if ('at' in probe) return `${probe.field} at ${pointText(probe.at, quantities)}`
      return `${'take' in probe ? `${probe.take} ` : ''}${probe.field}${probe.on ? ` on ${probe.on}` : ''}`
    },
  },
  typical: { size: 0.002, radius: 0.01, circle: 0.01, pressure: 1e7, spin: 100 * Math.PI, temperatureChange: 50 },
  starter(path, _, { write }) {
    const [low, high] = (path.includes('holes') ? [0.01, 0.02] : [0, 0.05]).map((metres) => write(metres, 'length', 2))
    if (path.at(-1) === 'rectangle') return [low, low, high, high]
    const corners = [
      [low, low],
      [high, low],
      [high, high],
      [low, high],
    ]
    return path.at(-1) === 'outline' ? corners.map((from) => ({ from })) : undefined
  },
  symbols: {
    thickness: 'h',
    density: 'rho',
    size: 'size',
    circle: 'r',
    fillet: 'r',
    spin: 'Omega',
    temperatureChange: 'dT',
  },
  choices: {
    ...planes,
    vonMises: 'von Mises stress',
    sxx: 'Stress xx',
    syy: 'Stress yy',
    sxy: 'Shear stress xy',
    szz: 'Stress zz',
    s1: 'Largest principal stress',
    s2: 'Middle principal stress',
    s3: 'Smallest principal stress',
    radial: 'Radial stress',
    hoop: 'Hoop stress',
    ux: 'Displacement x',
    uy: 'Displacement y',
    fx: 'Force x',
    fy: 'Force y',
    max: 'Largest',
    min: 'Smallest',
  },
  presets: (path) => (path.at(-1) === 'material' ? materialPresets({ thermal: true }) : []),
  isIdle: (path, { plane, bodies }) =>
    (path.at(-1) === 'thickness' && plane === 'axisymmetric') || (path.at(-1) === 'body' && bodies.length < 2),
  names: (target, model, path, files) =>
    target === 'edge' ? edgeNames(model, path, files) : model.bodies.map(({ name }) => name),
}
