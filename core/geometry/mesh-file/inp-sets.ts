import { formatCount } from '../../common/numbers'
import { cornerCount } from '../element'
import { append } from '../lists'
import { excerpt } from '../notes'
import { failAt, fieldsOf, labelAt, requiredOption, type Card, type Row } from './inp-cards'
import { setNamed, type Instance, type Member, type NamedSet, type Sets } from './inp-instance'
import type { RawMesh, RawSide } from './raw'

/** Ranges and sets of sets let a short file ask for any amount of work. */
const MAX_ENTRIES = 20_000_000

interface Family<Item> {
  noun: string
  items(instance: Instance): Map<number, Item>
  sets(instance: Instance): Sets<Item>
}

const NODES: Family<number> = { noun: 'node', items: ({ nodes }) => nodes, sets: ({ nodeSets }) => nodeSets }
const ELEMENTS: Family<Member> = {
  noun: 'element',
  items: ({ elements }) => elements,
  sets: ({ elementSets }) => elementSets,
}

/** Reads sets and surfaces, which may refer to each other and to those of any instance. */
export class SetReader {
  private entries = 0

  /** `instances` are known by their name in capitals. */
  constructor(
    private readonly instances: Map<string, Instance>,
    private readonly raw: RawMesh,
  ) {}

  readSet(card: Card, owner: Instance): void {
    if (card.keyword === 'ELSET') return this.fill(card, owner, ELEMENTS)
    this.fill(card, owner, NODES)
    const elementSet = card.options.get('ELSET')
    if (!elementSet) return
    const set = setNamed(owner.nodeSets, requiredOption(card, 'NSET'))
    for (const member of this.resolve(card, elementSet, this.sourceOf(card, owner), ELEMENTS)) {
      const nodes =
        typeof member === 'number' ? this.raw.elements[member].nodes : member ? [member.from, member.to] : []
      for (const node of nodes) set.add(node)
    }
  }

  readSurface(card: Card, owner: Instance): void {
    const name = requiredOption(card, 'NAME')
    const type = card.options.get('TYPE')?.toUpperCase() ?? 'ELEMENT'
    if ((type !== 'ELEMENT' && type !== 'NODE') || card.options.has('COMBINE')) {
      return this.raw.omissions.add('Left out, being surfaces of an unread kind', name)
    }
    for (const row of card.rows) {
      const [target = '', face = ''] = fieldsOf(row.text)
      if (type === 'NODE')
        for (const node of this.resolve(row, target, owner, NODES)) setNamed(owner.nodeSets, name).add(node)
      else if (/^S(POS|NEG|P|N)$/i.test(face)) this.raw.omissions.add('Left out, being faces and not edges', name)
      else {
        const surface = setNamed(owner.surfaces, name)
        for (const member of this.resolve(row, target, owner, ELEMENTS)) {
          for (const side of this.sidesOf(row, member, face)) surface.add(side)
        }
      }
    }
  }

  /** Hands the sets over. A name that several instances use is written `instance/name`. */
  finish(): void {
    const { raw } = this
    for (const [name, { items }] of this.uniquelyNamed(NODES.sets)) raw.nodeSets.set(name, [...items])
    for (const [name, { items }] of this.uniquelyNamed(({ surfaces }) => surfaces)) raw.edges.set(name, [...items])
    for (const [name, { items, isInternal }] of this.uniquelyNamed(ELEMENTS.sets)) {
      for (const member of isInternal ? [] : items) {
        if (typeof member === 'number') append(raw.groups, name, member)
        else if (member) append(raw.edges, name, member)
      }
    }
  }

  private uniquelyNamed<Item>(setsOf: (instance: Instance) => Sets<Item>): [string, NamedSet<Item>][] {
    const all = [...this.instances.values()].flatMap((instance) =>
      [...setsOf(instance)].map(([key, set]) => ({ instance, key, set })),
    )
    const uses = new Map<string, number>()
    for (const { key } of all) uses.set(key, (uses.get(key) ?? 0) + 1)
    return all.map(({ instance, key, set }) => [
      uses.get(key) === 1 || !instance.name ? set.name : `${instance.name}/${set.name}`,
      set,
    ])
  }

  private fill<Item>(card: Card, owner: Instance, family: Family<Item>): void {
    const set = setNamed(family.sets(owner), requiredOption(card, card.keyword), card.options.has('INTERNAL'))
    const source = this.sourceOf(card, owner)
    for (const row of card.rows) {
      const fields = fieldsOf(row.text)
      const lists = card.options.has('GENERATE')
        ? [this.range(row, fields, family.items(source))]
        : fields.filter(Boolean).map((field) => this.resolve(row, field, source, family))
      for (const list of lists) for (const item of list) set.add(item)
    }
  }

  private sourceOf(card: Card, owner: Instance): Instance {
    const name = card.options.get('INSTANCE')
    if (!name) return owner
    return this.instances.get(name.toUpperCase()) ?? failAt(card, `there is no instance "${excerpt(name)}".`)
  }

  /** A range may pass over numbers that are not in use. */
  private range<Item>(row: Row, [a, b = a, c = '1']: string[], items: Map<number, Item>): Item[] {
    const [first, last, step] = [a, b, c].map((field) => labelAt(row, field))
    if (last < first || !step) failAt(row, 'GENERATE needs a first number, a last that is no lower, and a step.')
    const length = Math.floor((last - first) / step) + 1
    this.spend(row, Math.min(length, items.size))
    const labels =
      length <= items.size
        ? Array.from({ length }, (_, k) => first + k * step)
        : [...items.keys()].filter((label) => label >= first && label <= last && (label - first) % step === 0)
    return labels.map((label) => items.get(label)).filter((item) => item !== undefined)
  }

  /** A number or a set's name, perhaps after an instance's name and a dot. */
  private resolve<Item>(row: Row | Card, field: string, source: Instance, family: Family<Item>): Iterable<Item> {
    const lookUp = (key: string, instance?: Instance): Set<Item> | undefined => {
      const item = instance && /^\d+$/.test(key) ? family.items(instance).get(Number(key)) : undefined
      return item === undefined ? instance && family.sets(instance).get(key)?.items : new Set([item])
    }
    const key = field.toUpperCase()
    const dot = key.indexOf('.')
    const found =
      lookUp(key, source) ?? (dot > 0 ? lookUp(key.slice(dot + 1), this.instances.get(key.slice(0, dot))) : undefined)
    if (!found) failAt(row, `there is no ${family.noun} or ${family.noun} set "${excerpt(field)}".`)
    this.spend(row, found.size)
    return found
  }

  /** Without a face's label, all the sides that are free. */
  private sidesOf(row: Row, member: Member, face: string): RawSide[] {
    if (typeof member !== 'number') return member ? [member] : []
    const { type, nodes, label } = this.raw.elements[member]
    const corners = cornerCount(type)
    const side = (k: number): RawSide => ({
      from: nodes[k],
      to: nodes[(k + 1) % corners],
      element: member,
      ifFree: !face,
    })
    if (!face) return Array.from({ length: corners }, (_, k) => side(k))
    const number = Number(/^[SE](\d)$/i.exec(face)?.[1])
    return number >= 1 && number <= corners
      ? [side(number - 1)]
      : failAt(row, `element ${label} has no side "${excerpt(face)}".`)
  }

  private spend(row: Row | Card, entries: number): void {
    this.entries += entries
    if (this.entries > MAX_ENTRIES)
      failAt(row, `the sets pass the limit of ${formatCount(MAX_ENTRIES)} entries in all.`)
  }
}
