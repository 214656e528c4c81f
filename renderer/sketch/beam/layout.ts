import type { CaseDocument } from '../../../core/case/document'
import type { Path } from '../../../core/common/problems'
import type { Quantity } from '../../../core/expr/schema'
import { beamNodes } from '../../../core/models/beam/mesh'
import { maxBeamElements, type BeamDescription, type BeamProbe } from '../../../core/models/beam/schema'
import type { Box } from '../../../core/geometry/types'
import { oncePerSheet, type Sheet } from '../edit/sheet'

export type Segment = BeamDescription['segments'][number]
export type Section = Segment['section']

interface ItemTypes {
  supports: NonNullable<BeamDescription['supports']>[number]
  links: NonNullable<BeamDescription['links']>[number]
  discs: NonNullable<BeamDescription['discs']>[number]
  unbalances: NonNullable<BeamDescription['unbalances']>[number]
  loads: NonNullable<BeamDescription['loads']>[number] & { at: Quantity }
  probes: BeamProbe
}

export type Group = keyof ItemTypes
export type ItemOf<Key extends Group> = ItemTypes[Key]
/** Something that has a position on the beam. */
export type Placed = { [Key in Group]: { group: Key; path: Path; item: ItemTypes[Key] } }[Group]

/** Sizes along u, in metres. A section given by its stiffness has none. */
export interface Profile {
  outer: number
  inner: number
  /** At its right end. */
  endOuter: number
  endInner: number
}

export interface Stretch extends Profile {
  segment: Segment
  start: number
  end: number
  sleeves: Profile[]
}

export interface BeamLayout {
  stretches: Stretch[]
  /** Both ends included. */
  joints: number[]
  length: number
  items: (Placed & { x: number })[]
}

export function beamOf({ model }: CaseDocument): BeamDescription {
  if (model.kind !== 'beam') throw new TypeError('The model is no beam.')
  return model
}

export const segmentPath = (index: number): Path => ['model', 'segments', index]

export function segmentIndex(path: Path | undefined): number | undefined {
  return path?.[1] === 'segments' && typeof path[2] === 'number' ? path[2] : undefined
}

export function placedItems(document: CaseDocument): Placed[] {
  const model = beamOf(document)
  const listed = (['discs', 'supports', 'links', 'unbalances', 'loads'] as const).flatMap((group) =>
    (model[group] ?? []).map((item, index) => ({ group, path: ['model', group, index], item })),
  )
  const probes = Object.entries(document.probes ?? {}).map(([name, item]) => ({
    group: 'probes',
    path: ['probes', name],
    item,
  }))
  return [...listed, ...probes].filter(({ item }) => 'at' in item) as Placed[]
}

/** The key of the size that a side view shows. */
export function depthKey(section: object): 'diameter' | 'height' | undefined {
  return 'diameter' in section ? 'diameter' : 'height' in section ? 'height' : undefined
}

export function profileOf(shape: Section | ItemOf<'discs'>, sheet: Sheet): Profile {
  const size = (quantity?: Quantity): number => Math.max(sheet.value(quantity) || 0, 0)
  const sizes: Record<string, Quantity | undefined> = shape
  const [outer, inner] = [sizes.diameter ?? sizes.height, sizes.innerDiameter]
  return {
    outer: size(outer),
    inner: size(inner),
    endOuter: size(sizes.endDiameter ?? sizes.endHeight ?? outer),
    endInner: size(sizes.endInnerDiameter ?? inner),
  }
}

/** A segment whose length has a fault still gets some room, so that it can be seen and mended. */
export const layoutOf = oncePerSheet((sheet): BeamLayout => {
  const { segments } = beamOf(sheet.document)
  const lengths = segments.map(({ length }) => sheet.value(length))
  const spare = lengths.find((length) => length > 0) ?? 1
  const joints = [0]
  const stretches = segments.map((segment, i) => {
    joints.push(joints[i] + (lengths[i] > 0 ? lengths[i] : spare))
    const sleeves = (segment.layers ?? []).map(({ section }) => profileOf(section, sheet))
    return { segment, start: joints[i], end: joints[i + 1], sleeves, ...profileOf(segment.section, sheet) }
  })
  const items = placedItems(sheet.document).map((placed) => ({ ...placed, x: sheet.value(placed.item.at) }))
  return { stretches, joints, length: joints[segments.length], items: items.filter(({ x }) => Number.isFinite(x)) }
})

/** At this share of its length, or else the greatest. */
export function outerOf(stretch: Stretch, share?: number): number {
  const at = ({ outer, endOuter }: Profile): number =>
    share === undefined ? Math.max(outer, endOuter) : outer + share * (endOuter - outer)
  return Math.max(...[stretch, ...stretch.sleeves].map(at))
}

export function beamBounds(sheet: Sheet): Box | undefined {
  const { stretches, length, items } = layoutOf(sheet)
  if (!stretches.length) return undefined
  const discs = items.map((placed) => (placed.group === 'discs' ? profileOf(placed.item, sheet).outer : 0))
  const half = [...stretches.map((stretch) => outerOf(stretch)), ...discs].reduce((a, b) => Math.max(a, b)) / 2
  const places = items.map(({ x }) => x)
  return [Math.min(0, ...places), -half, Math.max(length, ...places), half]
}

/** The nodes that the solver will use. Without `items`, those of the even division. None while a count has a fault. */
export function nodesOf(sheet: Sheet, items?: BeamLayout['items']): Float64Array {
  const divisions = layoutOf(sheet).stretches.map(({ start, end, segment }) => ({
    length: end - start,
    elements: sheet.value(segment.elements),
  }))
  const total = divisions.reduce((sum, { elements }) => sum + (elements >= 1 ? elements : NaN), 0)
  const ends = (items ? (beamOf(sheet.document).loads ?? []) : []).flatMap((load) =>
    'from' in load ? [load.from, load.to] : [],
  )
  const places = [
    ...(items ?? []).filter(({ group }) => group !== 'probes').map(({ x }) => x),
    ...ends.map((end) => sheet.value(end)).filter(Number.isFinite),
  ]
  return total > 0 && total <= maxBeamElements ? beamNodes(divisions, places).x : new Float64Array()
}
