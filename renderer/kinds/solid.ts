import type { SolidDescription, SolidProbe } from '../../core/models/solid/schema'
import { followGeometry } from '../sketch/solid/follow'
import { SolidIcon } from './icons'
import type { KindView } from './kind'
import { materialPresets } from './materials'
import { contactNames, contactProbes, edgesAgainst, obstacleStarter } from './solid-contacts'
import { edgeNames } from './solid-edges'
import { historyPresets } from './solid-histories'
import { pointText, solidGroups, somePoint } from './solid-items'

const planes = { strain: 'Plane strain', stress: 'Plane stress', axisymmetric: 'Axisymmetric' }

export const solid: KindView<SolidDescription, SolidProbe> = {
  kind: 'solid',
  title: 'Solid',
  summary: 'Stresses, modes and contact of plane or axisymmetric parts, drawn or imported.',
  icon: SolidIcon,
  blank: () => ({
    format: 1,
    units: 'mm-N-MPa',
    model: { kind: 'solid', plane: 'stress', thickness: '5 mm', bodies: [] },
    studies: { static: { kind: 'static' } },
  }),
  studies: ['static', 'quasistatic', 'modal', 'convergence'],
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
      ...contactProbes,
    ],
    describe(probe, quantities) {
      if ('at' in probe) return `${probe.field} at ${pointText(probe.at, quantities)}`
      return `${'take' in probe ? `${probe.take} ` : ''}${probe.field}${probe.on ? ` on ${probe.on}` : ''}`
    },
  },
  typical: { size: 0.002, radius: 0.01, circle: 0.01, pressure: 1e7, spin: 100 * Math.PI, temperatureChange: 50 },
  starter(path, _, quantities) {
    if (path[1] === 'contacts') return obstacleStarter(path, quantities)
    const { write } = quantities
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
    friction: 'mu',
    interference: 'delta',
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
  presets: (path, kind) =>
    path.at(-1) === 'material' ? materialPresets({ thermal: true }) : historyPresets(path, kind),
  isIdle: (path, { plane, bodies }) =>
    (path.at(-1) === 'thickness' && plane === 'axisymmetric') || (path.at(-1) === 'body' && bodies.length < 2),
  names(target, model, path, files) {
    if (target !== 'edge') return target === 'contact' ? contactNames(model) : model.bodies.map(({ name }) => name)
    if (path.at(-1) === 'against') return edgesAgainst(model.contacts?.[Number(path[2])]?.on ?? '', model, files)
    return [...edgeNames(model, path, files), ...(path[0] === 'probes' ? contactNames(model) : [])]
  },
}
