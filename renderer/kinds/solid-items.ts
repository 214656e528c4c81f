import { ArrowDownToLine } from '@lucide/vue'
import type { Quantity } from '../../core/expr/schema'
import type { SolidBody, SolidDescription, SolidLoad, SolidSupport } from '../../core/models/solid/schema'
import { counted, freshName } from '../document/names'
import { SolidIcon, SupportIcon } from './icons'
import type { EditContext, ItemGroup, Quantities } from './kind'
import { steel } from './materials'
import { contacts } from './solid-contacts'
import { edgeNames } from './solid-edges'

type Pair = [Quantity, Quantity]

const length = ({ write }: Quantities, metres: number): Quantity => write(metres, 'length', 2)

export const pointText = ([x, y]: Pair, { show }: Quantities): string => `${show(x, 'length')}, ${show(y, 'length')}`

/** A point that lies on the first body. */
export function somePoint({ bodies: [body] }: SolidDescription): Pair {
  if (body && 'outline' in body && body.outline.length) return body.outline[0].from
  const [x, y] = body && 'circle' in body ? body.circle : body && 'rectangle' in body ? body.rectangle : [0, 0]
  return [x, y]
}

/** The first edge that carries nothing yet. */
function freeEdge(model: SolidDescription, { files }: EditContext): string {
  const used = [...(model.supports ?? []), ...(model.loads ?? [])].map((item) => 'on' in item && item.on)
  const edges = edgeNames(model, [], files)
  return edges.find((edge) => !used.includes(edge)) ?? edges.at(0) ?? ''
}

type HasBodies = { bodies?: { name: string }[] }

function newBody({ bodies = [] }: HasBodies, material: object): Pick<SolidBody, 'name' | 'material'> {
  return {
    name: freshName(
      'body',
      bodies.map(({ name }) => name),
    ),
    material: material as SolidBody['material'],
  }
}

function shapeText(body: SolidBody): string {
  if ('rectangle' in body) return 'rectangle'
  if (!('outline' in body || 'circle' in body)) return body.mesh.file
  const holes = body.holes?.length ? `, ${counted(body.holes.length, 'hole')}` : ''
  return ('outline' in body ? counted(body.outline.length, 'side') : 'circle') + holes
}

/** New bodies are made of `material`. */
export const bodyGroup = (material: object): ItemGroup<HasBodies, SolidBody> => ({
  key: 'bodies',
  icon: SolidIcon,
  additions: [
    {
      label: 'Rectangle',
      make: (model, c) => ({
        ...newBody(model, material),
        rectangle: [length(c, 0), length(c, 0), length(c, 0.1), length(c, 0.05)],
      }),
    },
    {
      label: 'Circle',
      make: (model, c) => ({ ...newBody(model, material), circle: [length(c, 0), length(c, 0), length(c, 0.05)] }),
    },
  ],
  summarise: (body) => ({ title: body.name, detail: shapeText(body) }),
})

function placeText(item: SolidSupport | SolidLoad, quantities: Quantities): string {
  return 'on' in item ? `on ${item.on}` : 'at' in item ? `at ${pointText(item.at, quantities)}` : ''
}

function supportTitle(support: SolidSupport, { value }: Quantities): string {
  if ('normal' in support) return 'Roller'
  const { ux, uy } = support
  if ([ux, uy].some((held) => held !== undefined && value(held) !== 0)) return 'Displacement'
  return ux === undefined
    ? uy === undefined
      ? 'Support'
      : 'Held along y'
    : uy === undefined
      ? 'Held along x'
      : 'Fixed'
}

const supports: ItemGroup<SolidDescription, SolidSupport> = {
  key: 'supports',
  icon: SupportIcon,
  additions: [
    { label: 'Fixed edge', make: (model, c) => ({ on: freeEdge(model, c), ux: 0, uy: 0 }) },
    { label: 'Roller', make: (model, c) => ({ on: freeEdge(model, c), normal: 0 }) },
    { label: 'Fixed point', make: (model) => ({ at: somePoint(model), ux: 0, uy: 0 }) },
  ],
  summarise: (support, _, quantities) => ({
    title: supportTitle(support, quantities),
    detail: placeText(support, quantities),
  }),
}

const loadTitles = {
  pressure: 'Pressure',
  traction: 'Traction',
  force: 'Force',
  gravity: 'Gravity',
  spin: 'Spin',
  temperatureChange: 'Temperature change',
}

const downwards = (c: Quantities): Pair => [c.write(0, 'force'), c.write(-1000, 'force', 2)]

const loads: ItemGroup<SolidDescription, SolidLoad> = {
  key: 'loads',
  icon: ArrowDownToLine,
  additions: [
    { label: 'Pressure', make: (model, c) => ({ on: freeEdge(model, c), pressure: c.write(1e7, 'stress', 2) }) },
    {
      label: 'Traction',
      make: (model, c) => ({ on: freeEdge(model, c), traction: [c.write(1e7, 'stress', 2), c.write(0, 'stress')] }),
    },
    { label: 'Force on an edge', make: (model, c) => ({ on: freeEdge(model, c), force: downwards(c) }) },
    { label: 'Force at a point', make: (model, c) => ({ at: somePoint(model), force: downwards(c) }) },
    {
      label: 'Gravity',
      make: (_, c) => ({ gravity: [c.write(0, 'acceleration'), c.write(-9.80665, 'acceleration')] }),
    },
    { label: 'Spin', make: () => ({ spin: '3000 rpm' }) },
    { label: 'Temperature change', make: () => ({ temperatureChange: '50 K' }) },
  ],
  summarise: (load, _, quantities) => ({
    title: Object.entries(loadTitles).find(([key]) => key in load)?.[1] ?? 'Load',
    detail:
      'spin' in load
        ? quantities.show(load.spin, 'speed')
        : 'temperatureChange' in load
          ? quantities.show(load.temperatureChange, 'temperatureDifference')
          : placeText(load, quantities),
  }),
}

export const solidGroups: ItemGroup<SolidDescription>[] = [bodyGroup(steel), supports, loads, contacts]
