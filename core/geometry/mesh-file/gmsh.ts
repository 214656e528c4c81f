import { refuse } from '../../common/problems'
import { excerpt } from '../notes'
import { GmshModel } from './gmsh-model'
import { Scanner } from './gmsh-scanner'
import type { RawMesh } from './raw'

/** The physical tags of each entity, by its dimension and tag. */
type Entities = Map<string, number[]>

/** Far more than a model puts one entity in. */
const MOST_GROUPS = 100

export function readGmsh(bytes: Uint8Array): { format: string; raw: RawMesh } {
  const scanner: Scanner = new Scanner(bytes)
  const model = new GmshModel(scanner)
  const entities: Entities = new Map()
  let version = ''
  const common = { MeshFormat: () => (version = readFormat(scanner)), PhysicalNames: () => model.readNames() }
  const second = {
    ...common,
    ParametricNodes: () => scanner.fail('this section is not read. Export the mesh as version 4.1.'),
    Nodes: () => readNodes2(scanner, model),
    Elements: () => readElements2(scanner, model),
  }
  const fourth = {
    ...common,
    Entities: () => readEntities(scanner, entities, false),
    PartitionedEntities: () => readEntities(scanner, entities, true),
    Nodes: () => readNodes4(scanner, model),
    Elements: () => readElements4(scanner, model, entities),
  }
  while (!scanner.atEnd()) {
    scanner.section = ''
    const word = scanner.word()
    if (!word.startsWith('$')) scanner.fail(`"${excerpt(word)}" stands between sections. The file is damaged.`)
    scanner.section = excerpt(word.slice(1))
    scanner.restOfLine()
    const read = new Map<string, () => unknown>(Object.entries(version === '4.1' ? fourth : second)).get(
      scanner.section,
    )
    if (read) {
      read()
      scanner.closeSection()
    } else {
      model.skip(scanner.section)
      scanner.skipSection()
    }
  }
  return { format: `Gmsh ${version} ${scanner.layout ? 'binary' : 'ASCII'}`, raw: model.finish() }
}

function readFormat(scanner: Scanner): string {
  const version = scanner.word()
  if (!/^(2(\.\d)?|4\.1)$/.test(version)) {
    refuse([], `Gmsh's format ${excerpt(version)} is not read. Export the mesh as version 4.1 or 2.2.`)
  }
  const [isBinary, sizeBytes] = [scanner.textInteger(), scanner.textInteger()]
  scanner.restOfLine()
  if (isBinary) {
    scanner.layout = { littleEndian: true, sizeBytes }
    const one = scanner.integer()
    if (one !== 1 && one !== 2 ** 24) scanner.fail('the binary data are damaged. Export the file again.')
    scanner.layout.littleEndian = one === 1
  }
  return version
}

function readCount2(scanner: Scanner): number {
  const count = scanner.count(scanner.textInteger())
  scanner.restOfLine()
  return count
}

function readNodes2(scanner: Scanner, model: GmshModel): void {
  for (let left = readCount2(scanner); left > 0; left--) model.readNode(scanner.integer())
}

function readElements2(scanner: Scanner, model: GmshModel): void {
  const integer = (): number => scanner.integer()
  const readElement = (label: number, code: number, tagCount: number): void => {
    const kind = model.kindOf(code)
    const [physical = 0, entity = 0] = scanner.list(tagCount, integer)
    model.addElement(label, kind, scanner.list(kind.nodes, integer), entity, physical ? [physical] : [])
  }
  for (let left = readCount2(scanner); left > 0;) {
    if (scanner.layout) {
      const [code, count, tagCount] = [integer(), scanner.count(integer()), integer()]
      for (let k = 0; k < count; k++) readElement(integer(), code, tagCount)
      left -= count
    } else {
      readElement(integer(), integer(), integer())
      left--
    }
  }
}

function readEntities(scanner: Scanner, entities: Entities, isPartitioned: boolean): void {
  const integers = (each = 1): number[] => scanner.list(each * scanner.size(), () => scanner.integer())
  if (isPartitioned) {
    scanner.size()
    integers(2)
  }
  const counts = scanner.list(4, () => scanner.count(scanner.size()))
  counts.forEach((count, dimension) => {
    for (let k = 0; k < count; k++) {
      const tag = scanner.integer()
      const [parentDimension] = isPartitioned ? [scanner.integer(), scanner.integer(), integers()] : [dimension]
      // The bounding box, which may be infinite.
      for (let i = 0; i < (dimension ? 6 : 3); i++) void (scanner.layout ? scanner.real() : scanner.word())
      const physicals = integers()
      if (physicals.length > MOST_GROUPS) scanner.fail(`entity ${tag} is in more than ${MOST_GROUPS} physical groups.`)
      if (parentDimension === dimension) entities.set(`${dimension} ${tag}`, physicals)
      if (dimension) integers()
    }
  })
}

function readBlockCount(scanner: Scanner): number {
  return scanner.count(scanner.list(4, () => scanner.size())[0])
}

function readNodes4(scanner: Scanner, model: GmshModel): void {
  for (let left = readBlockCount(scanner); left > 0; left--) {
    const [dimension, , isParametric] = scanner.list(3, () => scanner.integer())
    for (const tag of scanner.list(scanner.size(), () => scanner.size())) {
      model.readNode(tag)
      if (isParametric) scanner.list(dimension, () => scanner.real())
    }
  }
}

function readElements4(scanner: Scanner, model: GmshModel, entities: Entities): void {
  const size = (): number => scanner.size()
  for (let left = readBlockCount(scanner); left > 0; left--) {
    const [dimension, entity, code] = scanner.list(3, () => scanner.integer())
    const kind = model.kindOf(code)
    const physicals = entities.get(`${dimension} ${entity}`) ?? []
    for (let count = scanner.count(size()); count > 0; count--) {
      model.addElement(size(), kind, scanner.list(kind.nodes, size), entity, physicals)
    }
  }
}
