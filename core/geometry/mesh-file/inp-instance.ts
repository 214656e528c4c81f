import type { ElementType } from '../../common/mesh'
import { NODE_COUNT } from '../element'
import { excerpt } from '../notes'
import { rotated } from '../segment'
import {
  failAt,
  fieldsOf,
  labelAt,
  plainLabels,
  plainReals,
  realAt,
  requiredOption,
  type Card,
  type Row,
} from './inp-cards'
import { refuseSolid, type RawMesh, type RawSide } from './raw'

/** An element as sets know it: its index, the side that a line element lies on, or null if it was left out. */
export type Member = number | RawSide | null

export interface NamedSet<Item> {
  /** As it was first spelt. */
  name: string
  items: Set<Item>
  isInternal: boolean
}

/** Sets by their name in capitals. */
export type Sets<Item> = Map<string, NamedSet<Item>>

export function setNamed<Item>(sets: Sets<Item>, name: string, isInternal = false): Set<Item> {
  const set = sets.get(name.toUpperCase()) ?? { name, items: new Set<Item>(), isInternal }
  sets.set(name.toUpperCase(), set)
  return set.items
}

const PLANE = /^(?:CPS|CPEG?|CG?AX|DCC?(?:2D|AX)|AC(?:2D|AX)|M3D|D?S|STRI)(\d)/
const LINE = /^(?:T[23]D([23])|B[23]([123]))/
const SOLID = /^(?:[AD]?C3D|DCC3D|SC\d|CSS\d)/
const TYPES: Partial<Record<string, ElementType>> = { 3: 'tri3', 4: 'quad4', 6: 'tri6', 8: 'quad8', 9: 'quad9' }

type Vector = number[]

/** One numbering of nodes and elements: a part's instance, or what stands outside all parts. */
export class Instance {
  readonly nodes = new Map<number, number>()
  readonly elements = new Map<number, Member>()
  readonly nodeSets: Sets<number> = new Map()
  readonly elementSets: Sets<Member> = new Map()
  readonly surfaces: Sets<RawSide> = new Map()
  private readonly place: (position: Vector) => Vector

  /** `placement` holds a shift, and then perhaps a rotation. */
  constructor(
    readonly name: string,
    private readonly raw: RawMesh,
    placement: Row[] = [],
  ) {
    const [shift = [], rotation] = placement.map((row) => fieldsOf(row.text).map((field) => realAt(row, field)))
    const turn = rotation ? rotationOf(placement[1], rotation) : (position: Vector) => position
    this.place = shift.length ? (position) => turn(position.map((value, axis) => value + (shift[axis] ?? 0))) : turn
  }

  readNodes(card: Card): void {
    const system = card.options.get('SYSTEM')?.toUpperCase() ?? 'R'
    if (system !== 'R' && system !== 'C') failAt(card, 'only rectangular and cylindrical coordinates are read.')
    const name = card.options.get('NSET')
    const set = name ? setNamed(this.nodeSets, name) : undefined
    const numbers = new Float64Array(4)
    for (const row of card.rows) {
      readNode(row, numbers)
      const label = numbers[0]
      const given = [numbers[1], numbers[2], numbers[3]]
      const position = this.place(
        system === 'C' ? [...rotated([given[0], 0], (given[1] * Math.PI) / 180), given[2]] : given,
      )
      if (this.nodes.has(label)) failAt(row, `node ${label} is defined twice.`)
      const node = this.raw.addNode(label, position[0], position[1], position[2])
      this.nodes.set(label, node)
      set?.add(node)
    }
  }

  readElements(card: Card): void {
    const { raw } = this
    const code = requiredOption(card, 'TYPE').toUpperCase()
    if (SOLID.test(code))
      refuseSolid(card.rows.filter(({ text }) => !text.endsWith(',')).length, `${excerpt(code)} elements`)
    const type = TYPES[PLANE.exec(code)?.[1] ?? '']
    const line = LINE.exec(code)
    const count = type ? NODE_COUNT[type] : line ? Number(line[1] ?? (line[2] === '2' ? 3 : 2)) : 0
    const name = card.options.get('ELSET')
    const set = name ? setNamed(this.elementSets, name) : undefined
    const surface = raw.elements.length
    for (const { row, label, nodeLabels } of elementRows(card, count)) {
      const nodes = nodeLabels.map(
        (node) => this.nodes.get(node) ?? failAt(row, `element ${label} uses node ${node}, which is not defined.`),
      )
      if (this.elements.has(label)) failAt(row, `element ${label} is defined twice.`)
      const fullLabel = this.name ? `${label} of ${excerpt(this.name)}` : label
      const side = line && { from: nodes[0], to: nodes[count - 1] }
      const member = type ? raw.addElement({ type, nodes, label: fullLabel, surface }) : side
      this.elements.set(label, member)
      set?.add(member)
      if (line) raw.omissions.add('Line elements only name edges, and add no stiffness', code)
      else if (!type) raw.omissions.add('Left out, being no plane elements', code)
      else if (/^(M3D|D?S)/.test(code)) raw.omissions.add('Read as plane elements', code)
    }
  }
}

/** A node's label, x, y and z. */
function readNode(row: Row, into: Float64Array): void {
  into[2] = into[3] = 0
  if (/^\d+,/.test(row.text) && plainReals(row.text, into)) return
  const fields = row.text.split(',')
  if (fields.length < 2) failAt(row, 'a node needs a number and its coordinates, parted by commas.')
  into[0] = labelAt(row, fields[0].trim())
  for (let k = 1; k < 4; k++) into[k] = realAt(row, fields[k]?.trim())
}

/** An element's numbers may run on over several rows. Those of an unknown type, whose `count` is 0, are not read. */
function* elementRows({ rows }: Card, count: number): Generator<{ row: Row; label: number; nodeLabels: number[] }> {
  for (let k = 0; k < rows.length; k++) {
    const row = rows[k]
    const plain = plainLabels(row.text)
    if (plain?.length === count + 1) {
      yield { row, label: plain[0], nodeLabels: plain.slice(1) }
      continue
    }
    const fields = fieldsOf(row.text)
    while ((!count || fields.length <= count) && rows[k].text.endsWith(',') && k + 1 < rows.length) {
      for (const field of fieldsOf(rows[++k].text)) fields.push(field)
    }
    const label = labelAt(row, fields[0])
    if (count && fields.length !== count + 1) {
      failAt(row, `element ${label} has ${fields.length - 1} nodes, and its type has ${count}.`)
    }
    yield { row, label, nodeLabels: fields.slice(1, count + 1).map((field) => labelAt(row, field)) }
  }
}

/** About the axis through two points, by an angle in degrees (Rodrigues). */
function rotationOf(row: Row, numbers: number[]): (position: Vector) => Vector {
  const span = [0, 1, 2].map((k) => numbers[3 + k] - numbers[k])
  const length = Math.hypot(...span)
  if (numbers.length !== 7 || !length) failAt(row, 'a rotation needs two different points and an angle.')
  const axis = span.map((value) => value / length)
  const [cos, sin] = [Math.cos, Math.sin].map((f) => f((numbers[6] * Math.PI) / 180))
  return (position) => {
    const arm = position.map((value, k) => value - numbers[k])
    const along = (1 - cos) * (axis[0] * arm[0] + axis[1] * arm[1] + axis[2] * arm[2])
    const across = (k: number): number => axis[(k + 1) % 3] * arm[(k + 2) % 3] - axis[(k + 2) % 3] * arm[(k + 1) % 3]
    return arm.map((value, k) => numbers[k] + cos * value + sin * across(k) + along * axis[k])
  }
}
