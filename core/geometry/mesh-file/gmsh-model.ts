import type { ElementType } from '../../common/mesh'
import { append } from '../lists'
import type { Scanner } from './gmsh-scanner'
import { RawMesh, refuseSolid } from './raw'

interface Kind {
  dimension: number
  nodes: number
  type?: ElementType
  solid?: string
}

const kinds = (dimension: number, nodes: Record<number, number>, solid?: string): [number, Kind][] =>
  Object.entries(nodes).map(([code, count]) => [Number(code), { dimension, nodes: count, solid }])

/** By Gmsh's number for each type of element. */
const KINDS = new Map<number, Kind>([
  ...kinds(0, { 15: 1 }),
  ...kinds(1, { 1: 2, 8: 3, 26: 4, 27: 5, 28: 6 }),
  [2, { dimension: 2, nodes: 3, type: 'tri3' }],
  [3, { dimension: 2, nodes: 4, type: 'quad4' }],
  [9, { dimension: 2, nodes: 6, type: 'tri6' }],
  [10, { dimension: 2, nodes: 9, type: 'quad9' }],
  [16, { dimension: 2, nodes: 8, type: 'quad8' }],
  ...kinds(3, { 4: 4, 11: 10 }, 'tetrahedra'),
  ...kinds(3, { 5: 8, 12: 27, 17: 20 }, 'hexahedra'),
  ...kinds(3, { 6: 6, 13: 18, 18: 15 }, 'prisms'),
  ...kinds(3, { 7: 5, 14: 14, 19: 13 }, 'pyramids'),
])

/** Gathers what both versions of the format hold. */
export class GmshModel {
  private readonly raw = new RawMesh()
  private readonly nodes = new Map<number, number>()
  private readonly solids = new Map<string, number>()
  /** By dimension and then by physical tag: names, and members (nodes, the ends of lines, or elements). */
  private readonly names = [0, 1, 2, 3].map(() => new Map<number, string>())
  private readonly members = [0, 1, 2].map(() => new Map<number, number[]>())

  constructor(private readonly scanner: Scanner) {}

  readNames(): void {
    const { scanner } = this
    for (let left = scanner.count(scanner.textInteger()); left > 0; left--) {
      const [dimension, tag] = [scanner.textInteger(), scanner.textInteger()]
      this.names[dimension]?.set(tag, scanner.restOfLine().replace(/^"(.*)"$/, '$1'))
    }
  }

  readNode(tag: number): void {
    const { scanner } = this
    if (this.nodes.has(tag)) scanner.fail(`node ${tag} is defined twice.`)
    this.nodes.set(tag, this.raw.addNode(tag, scanner.real(), scanner.real(), scanner.real()))
  }

  kindOf(code: number): Kind {
    const cure = 'Only triangles and quadrilaterals of order 1 or 2 are read: mesh with Mesh.ElementOrder = 2.'
    return KINDS.get(code) ?? this.scanner.fail(`the element type ${code} is unknown, or of order 3 or more. ${cure}`)
  }

  addElement(label: number, kind: Kind, tags: number[], surface: number, physicals: number[]): void {
    if (kind.solid) return void this.solids.set(kind.solid, (this.solids.get(kind.solid) ?? 0) + 1)
    const nodes = tags.map(
      (tag) => this.nodes.get(tag) ?? this.scanner.fail(`element ${label} uses node ${tag}, which is not defined.`),
    )
    const added = kind.type ? [this.raw.addElement({ type: kind.type, nodes, label, surface })] : nodes.slice(0, 2)
    if (!kind.type && !physicals.length) {
      this.raw.omissions.add('Left out, being in no physical group', kind.dimension ? 'lines' : 'points')
    }
    for (const physical of physicals) {
      for (const member of added) append(this.members[kind.dimension], Math.abs(physical), member)
    }
  }

  skip(section: string): void {
    this.raw.omissions.add('Left out, being no part of the mesh', `$${section}`)
  }

  finish(): RawMesh {
    for (const [kind, count] of this.solids) refuseSolid(count, kind)
    const { raw } = this
    this.members.forEach((groups, dimension) => {
      for (const [tag, members] of [...groups].sort(([a], [b]) => a - b)) {
        const name = this.names[dimension].get(tag) || String(tag)
        if (dimension !== 1) for (const member of members) append(dimension ? raw.groups : raw.nodeSets, name, member)
        else
          for (let k = 0; k < members.length; k += 2) append(raw.edges, name, { from: members[k], to: members[k + 1] })
      }
    })
    for (const [name, nodes] of raw.nodeSets) raw.nodeSets.set(name, [...new Set(nodes)])
    this.names.forEach((names, dimension) => {
      for (const [tag, name] of names)
        if (!this.members[dimension]?.has(tag)) raw.omissions.add('Left out, being empty', name)
    })
    return raw
  }
}
