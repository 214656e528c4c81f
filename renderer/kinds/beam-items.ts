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

/** At the middle disc, or else halfway along. */
export function amidships(model: BeamDescription, quantities: Quantities): Quantity {
  return model.discs?.at((model.discs.length - 1) >> 1)?.at ?? along(model, 0.5, quantities)
}

export const gravity = ({ write }: Quantities): { u: Quantity } => ({ u: write(-9.80665, 'acceleration') })

export function newUnbalance(model: BeamDescription, quantities: Quantities): Item<'unbalances'> {
  return { at: amidships(model, quantities), amount: quantities.write(1e-4, 'unbalance', 2) }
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
  summarise({ length, section, foundation }, index, { show }) {
    const tapered = (start: Quantity, end?: Quantity): string =>
      show(start, 'length') + (end === undefined ? '' : ` to ${show(end, 'length')}`)
    const size =
      'diameter' in section
        ? `, ⌀ ${tapered(section.diameter, section.endDiameter)}`
        : 'height' in section
          ? `, ${'shape' in section ? `${section.shape}, ` : ''}h ${tapered(section.height, 'endHeight' in section ? section.endHeight : undefined)}`
          : ''
    return {
      title: `Segment ${index + 1}`,
      detail: show(length, 'length') + size + (foundation ? ', on a foundation' : ''),
    }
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
  summarise: ({ at, type, motion, acceleration }, _, quantities) => ({
    title: supportTitles[type] + ((motion ?? acceleration) ? ', moving' : ''),
    detail: where(at, quantities),
  }),
}

function linkTitle({ force, stiffness, damping, mass, pedestal, seal }: Item<'links'>): string {
  if (seal) return 'Seal'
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
    {
      label: 'Seal',
      suits: ({ rotor }) => !!rotor,
      make: (model, c) => ({
        at: along(model, 0.5, c),
        seal: true,
        stiffness: { uv: c.write(5e4, 'stiffness', 2), vu: c.write(-5e4, 'stiffness', 2) },
        damping: c.write(300, 'damping', 2),
      }),
    },
  ],
  editors: [
    {
      label: 'Coefficients over speed…',
      suits: ({ rotor }) => !!rotor,
      dialog: async () => (await import('../dialogs/bearing/BearingDialog.vue')).default,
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
  additions: [{ label: 'Unbalance', make: newUnbalance }],
  summarise: (unbalance, _, quantities) => ({
    title: 'Unbalance',
    detail: `${'amount' in unbalance ? `${quantities.show(unbalance.amount, 'unbalance')} ` : ''}${where(unbalance.at, quantities)}`,
  }),
}

const loads: Group<'loads'> = {
  key: 'loads',
  icon: ArrowDownToLine,
  additions: [
    { label: 'Constant load', make: (model, c) => ({ at: along(model, 1, c), u: c.write(-100, 'force', 2) }) },
    { label: 'Harmonic load', make: (model, c) => ({ at: along(model, 1, c), u: histories('force')[0].make(c) }) },
    {
      label: 'Distributed load',
      make: (model, c) => ({ from: along(model, 0, c), to: along(model, 1, c), u: c.write(-1000, 'lineLoad', 2) }),
    },
    { label: 'Gravity', make: (_, c) => ({ gravity: gravity(c) }) },
  ],
  summarise(load, _, quantities) {
    if ('gravity' in load)
      return { title: 'Gravity', detail: `along ${Object.keys(load.gravity).join(' and ') || 'nothing'}` }
    if ('from' in load)
      return {
        title: 'Distributed load',
        detail: [load.from, load.to].map((end) => quantities.show(end, 'length')).join(' to '),
      }
    const varies = [load.u, load.v].some((force) => namesOf(force).includes('t'))
    return {
      title: !varies ? 'Load' : /sin|cos/.test(`${load.u} ${load.v}`) ? 'Harmonic load' : 'Varying load',
      detail: 'at' in load ? where(load.at, quantities) : `as mode ${load.mode}`,
    }
  },
}

export const beamGroups: ItemGroup<BeamDescription>[] = [segments, supports, links, discs, unbalances, loads]
