import { BrickWall, Layers2, Thermometer } from '@lucide/vue'
import type { Quantity } from '../../core/expr/schema'
import type { SolidDescription } from '../../core/models/solid/schema'
import type { ThermalDescription as Model, ThermalLayer, ThermalProbe } from '../../core/models/thermal/schema'
import { counted } from '../document/names'
import { followGeometry } from '../sketch/solid/follow'
import { keepSensors } from '../sketch/wall/edits'
import { faces, hasBodies, layerName } from '../sketch/wall/layout'
import type { Addition, ItemGroup, KindView, Quantities } from './kind'
import { solid } from './solid'
import { edgeNames } from './solid-edges'
import { bodyGroup, pointText, somePoint } from './solid-items'
import { boundaryGroup, boundaryTypes, roomTemperature } from './thermal-boundaries'
import { thermalMaterials, thermalSteel } from './thermal-materials'

type View = KindView<Model, ThermalProbe>

/** Its bodies are those of a solid in all but what fills them. */
const asSolid = ({ bodies = [] }: Model): SolidDescription => ({ bodies }) as unknown as SolidDescription

const takes = { max: 'largest', min: 'smallest', mean: 'mean' }

function describeProbe(probe: ThermalProbe, quantities: Quantities): string {
  if ('at' in probe)
    return `T at ${Array.isArray(probe.at) ? pointText(probe.at, quantities) : quantities.show(probe.at, 'length')}`
  if (probe.field === 'front') return 'melting front'
  if (probe.field === 'T') return `${takes[probe.take]} T${probe.on ? ` on ${probe.on}` : ''}`
  return `${probe.field === 'flux' ? 'flux' : 'heat flow'} through ${probe.on}`
}

const firstFace = ({ boundaries = [] }: Model): string => boundaries.at(0)?.on ?? 'left'

const readings: Addition<Model, ThermalProbe>[] = [
  { label: 'Highest temperature', make: () => ({ field: 'T', take: 'max' }) },
  { label: 'Mean temperature', make: () => ({ field: 'T', take: 'mean' }) },
  { label: 'Heat flux', make: (model) => ({ field: 'flux', on: firstFace(model) }) },
  { label: 'Heat flow', make: (model) => ({ field: 'heatFlow', on: firstFace(model) }) },
]

/** The time that heat takes to cross the layers. NaN where a property is a formula of T. */
function crossingTime({ segments = [] }: Model, { value }: Quantities): number {
  const roots = segments.map(({ length, material }) => {
    const capacity =
      'capacity' in material ? value(material.capacity) : value(material.density) * value(material.specificHeat)
    return value(length) * Math.sqrt(capacity / value(material.conductivity))
  })
  return roots.reduce((sum, root) => sum + root, 0) ** 2
}

const terms = boundaryTypes.flatMap((type) => type.terms)

const common = {
  kind: 'thermal',
  studies: ['static', 'transient'],
  duration: (model, quantities) => crossingTime(model, quantities) || 600,
  typical: {
    ...solid.typical,
    ...Object.fromEntries(terms.map(({ key, typical }) => [key, typical])),
    initial: roomTemperature,
    conductivity: 50,
    density: 7800,
    specificHeat: 450,
    capacity: 3.5e6,
    latentHeat: 3e8,
    length: 0.05,
  },
  starter: (path, model, quantities) =>
    path.at(-1) === 'material' ? thermalSteel : solid.starter(path, asSolid(model), quantities),
  symbols: {
    ...solid.symbols,
    ...Object.fromEntries(terms.map(({ key, stem }) => [key, stem])),
    length: 'L',
    innerRadius: 'r',
    elements: 'n',
    conductivity: 'k',
    specificHeat: 'cp',
    capacity: 'C',
    latentHeat: 'H',
    source: 'Q',
    resistance: 'Rc',
    initial: 'T0',
  },
  choices: { max: 'Largest', min: 'Smallest' },
  presets: (path) => (path.at(-1) === 'material' ? thermalMaterials : []),
} satisfies Partial<View>

const layers: ItemGroup<Model, ThermalLayer> = {
  key: 'segments',
  icon: Layers2,
  additions: [
    { label: 'Layer', make: (_, { write }) => ({ length: write(0.05, 'length', 2), material: thermalSteel }) },
  ],
  summarise: (layer, index, { show }) => ({ title: layerName(layer, index), detail: show(layer.length, 'length') }),
}

function midWall({ innerRadius = 0, segments = [] }: Model, { value, write }: Quantities): Quantity {
  return write(segments.reduce((x, { length }) => x + value(length) / 2, value(innerRadius)) || 0, 'length')
}

const blank = (model: Partial<Model>): ReturnType<View['blank']> => ({
  format: 1,
  units: 'mm-N-MPa',
  model: { kind: 'thermal', initial: '20 degC', ...model },
  studies: { steady: { kind: 'static' } },
})

export const wall: View = {
  ...common,
  id: 'wall',
  suits: (model) => !hasBodies(model),
  title: 'Wall',
  summary: 'Heat through flat or cylindrical layers, which may melt.',
  icon: BrickWall,
  isShapeless: true,
  blank: () => blank({ segments: [] }),
  describe: ({ innerRadius, segments = [] }) =>
    `${innerRadius === undefined ? 'flat' : 'cylindrical'}, ${counted(segments.length, 'layer')}`,
  groups: [layers, boundaryGroup(() => faces)],
  follow: keepSensors,
  probes: {
    name: 'sensor',
    additions: [
      { label: 'Sensor', make: (model, context) => ({ field: 'T', at: midWall(model, context) }) },
      ...readings,
      {
        label: 'Melting front',
        suits: ({ segments = [] }) => segments.some(({ material }) => material.melting),
        make: () => ({ field: 'front' }),
      },
    ],
    describe: describeProbe,
  },
  isIdle: (path) =>
    path.length === 2 ? /^(plane|bodies)$/.test(String(path[1])) : path[3] === 'resistance' && !path[2],
  names: (target) => (target === 'edge' ? faces : []),
}

export const thermalBody: View = {
  ...common,
  id: 'thermalBody',
  suits: hasBodies,
  title: 'Thermal body',
  summary: 'Temperatures in plane or axisymmetric parts, drawn or imported.',
  icon: Thermometer,
  blank: () => blank({ bodies: [] }),
  describe: ({ plane = 'plane' }) => plane,
  groups: [bodyGroup(thermalSteel), boundaryGroup((model, { files }) => edgeNames(asSolid(model), [], files))],
  follow: followGeometry,
  probes: {
    name: 'sensor',
    additions: [{ label: 'Sensor', make: (model) => ({ field: 'T', at: somePoint(asSolid(model)) }) }, ...readings],
    describe: describeProbe,
  },
  isIdle(path, { bodies = [] }) {
    const key = String(path.at(-1))
    return (
      /^(segments|innerRadius|position)$/.test(key) ||
      (key === 'body' && bodies.length < 2) ||
      (key === 'resistance' && !path[2])
    )
  },
  names: (target, model, path, files) =>
    target === 'edge'
      ? edgeNames(asSolid(model), path[0] === 'probes' ? [] : path, files)
      : (model.bodies ?? []).map(({ name }) => name),
}
