import { ArrowDownToLine, Orbit } from '@lucide/vue'
import type { BeamDescription } from '../../core/models/beam/schema'
import type { Quantity } from '../../core/expr/schema'
import { isQuantity, namesOf } from '../document/formulas'
import { histories, linkLaws } from './beam-laws'
import { DiscIcon, SegmentIcon, SpringIcon, SupportIcon } from './icons'
import type { ItemGroup, Quantities } from './kind'
import { steel } from './materials'

type ListKey = 'segments' | 'supports' | 'links' | 'discs' | 'unbalances' | 'loads'
type Item<Key extends ListKey> = NonNullable<BeamDescription[Key]>[number]
type Group<Key extends ListKey> = ItemGroup<BeamDescription, Item<Key>> & { key: Key }

/** A place along the beam. It is a formula where the lengths are, so that it follows them. */
export function along({ segments }: BeamDescription, fraction: 0 | 0.5 | 1, quantities: Quantities): Quantity {
  const lengths = segments.map(({ length }) => length)
  if (fraction && lengths.some((length) => namesOf(length).length)) {
    return fraction === 1 ? lengths.join(' + ') : `(${lengths.join(' + ')})/2`
  }
  const total = lengths.reduce<number>((sum, length) => sum + (quantities.value(length) || 0), 0)
  return quantities.write(fraction * total, 'length', 12)
}

const where = (at: Quantity, { show }: Quantities): string => `at ${show(at, 'length')}`

const firstSegment: Item<'segments'> = {
  length: '300 mm',
  elements: 10,
  section: { diameter: '20 mm' },
  material: steel,
}

export function sleeveFor({ section, material = steel }: Item<'segments'>, { value, write }: Quantities): object {
  if (!('diameter' in section)) return { section, material }
  const diameter = write(1.5 * (value(section.diameter) || 0.02), 'length', 3)
  return { section: { diameter, innerDiameter: section.diameter }, material }
}

const segments: Group<'segments'> = {
  key: 'segments',
  icon: SegmentIcon,
  additions: [{ label: 'Segment', make: (model) => model.segments.at(-1) ?? firstSegment }],
  summarise({ length, section }, index, { show }) {
    const size =
      'diameter' in section
        ? `, ⌀ ${show(section.diameter, 'length')}`
        : 'height' in section
          ? `, h ${show(section.height, 'length')}`
          : ''
    return { title: `Segment ${index + 1}`, detail: show(length, 'length') + size }
  },
}

const supportTitles = { clamped: 'Clamp', pinned: 'Pin' }

const supports: Group<'supports'> = {
  key: 'supports',
  icon: SupportIcon,
  additions: (['clamped', 'pinned'] as const).map((type) => ({
    label: supportTitles[type],
    make: (model, context) => ({ at: along(model, model.supports?.length ? 1 : 0, context), type }),
  })),
  summarise: ({ at, type, motion }, _, quantities) => ({
    title: supportTitles[type] + (motion ? ', moving' : ''),
    detail: where(at, quantities),
  }),
}

function linkTitle({ force, stiffness, damping, mass, pedestal }: Item<'links'>): string {
  if (force?.u || force?.v) return /\b[uv]\^3\b/.test(`${force.u} ${force.v}`) ? 'Cubic spring' : 'Nonlinear link'
  if (pedestal || (stiffness && (damping || !isQuantity(stiffness)))) return 'Bearing'
  return stiffness ? 'Spring' : damping ? 'Damper' : mass ? 'Mass' : 'Link'
}

const links: Group<'links'> = {
  key: 'links',
  icon: SpringIcon,
  additions: [
    { label: 'Spring', make: (model, c) => ({ at: along(model, 1, c), stiffness: c.write(1e4, 'stiffness', 2) }) },
    { label: 'Cubic spring', make: (model, c) => ({ at: along(model, 1, c), force: { u: linkLaws('u')[0].make(c) } }) },
    { label: 'Damper', make: (model, c) => ({ at: along(model, 1, c), damping: c.write(10, 'damping', 2) }) },
    { label: 'Mass', make: (model, c) => ({ at: along(model, 1, c), mass: c.write(1, 'mass', 2) }) },
    {
      label: 'Bearing',
      make: (model, c) => ({
        at: along(model, model.links?.length ? 1 : 0, c),
        stiffness: c.write(1e7, 'stiffness', 2),
        damping: c.write(500, 'damping', 2),
      }),
    },
  ],
  summarise: (link, _, quantities) => ({ title: linkTitle(link), detail: where(link.at, quantities) }),
}

const discs: Group<'discs'> = {
  key: 'discs',
  icon: DiscIcon,
  additions: [
    {
      label: 'Disc',
      make: (model, c) => ({
        at: along(model, 0.5, c),
        width: c.write(0.02, 'length', 2),
        diameter: c.write(0.12, 'length', 2),
        density: steel.density,
      }),
    },
  ],
  summarise: ({ at }, _, quantities) => ({ title: 'Disc', detail: where(at, quantities) }),
}

const unbalances: Group<'unbalances'> = {
  key: 'unbalances',
  icon: Orbit,
  additions: [
    {
      label: 'Unbalance',
      make: (model, c) => ({
        at: model.discs?.at(-1)?.at ?? along(model, 0.5, c),
        mass: c.write(0.002, 'mass', 2),
        radius: c.write(0.05, 'length', 2),
      }),
    },
  ],
  summarise: ({ at }, _, quantities) => ({ title: 'Unbalance', detail: where(at, quantities) }),
}

const loads: Group<'loads'> = {
  key: 'loads',
  icon: ArrowDownToLine,
  additions: [
    { label: 'Constant load', make: (model, c) => ({ at: along(model, 1, c), u: c.write(-100, 'force', 2) }) },
    { label: 'Harmonic load', make: (model, c) => ({ at: along(model, 1, c), u: histories('force')[0].make(c) }) },
  ],
  summarise(load, _, quantities) {
    if ('gravity' in load) return { title: 'Gravity', detail: '' }
    if ('from' in load) return { title: 'Distributed load', detail: where(load.from, quantities) }
    const varies = [load.u, load.v].some((force) => namesOf(force).includes('t'))
    return {
      title: !varies ? 'Load' : /sin|cos/.test(`${load.u} ${load.v}`) ? 'Harmonic load' : 'Varying load',
      detail: 'at' in load ? where(load.at, quantities) : `as mode ${load.mode}`,
    }
  },
}

export const beamGroups: ItemGroup<BeamDescription>[] = [segments, supports, links, discs, unbalances, loads]
