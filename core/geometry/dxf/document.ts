import { refuse } from '../../common/problems'
import { readEntities, type Entity } from './tags'

export interface Block {
  head: Entity
  entities: Entity[]
}

/** Layers and blocks are known by their name in capitals. */
export interface DxfDocument {
  version?: string
  unitCode: number
  layers: Map<string, Entity>
  blocks: Map<string, Block>
  entities: Entity[]
}

export function readDocument(bytes: Uint8Array): DxfDocument {
  const drawing: DxfDocument = { unitCode: 0, layers: new Map(), blocks: new Map(), entities: [] }
  const closed = new Set<string>()
  let section: string | undefined
  let list: Entity[] = []
  for (const entity of readEntities(bytes)) {
    const name = entity.text(2)?.toUpperCase() ?? ''
    if (entity.type === 'SECTION') {
      section = name
      list = name === 'ENTITIES' ? drawing.entities : []
      if (name === 'HEADER') readHeader(entity, drawing)
    } else if (entity.type === 'ENDSEC') {
      closed.add(section ?? '')
      section = undefined
    } else if (section === 'TABLES' && entity.type === 'LAYER') drawing.layers.set(name, entity)
    else if (section === 'BLOCKS' && entity.type === 'BLOCK')
      drawing.blocks.set(name, { head: entity, entities: (list = []) })
    else if (section === 'BLOCKS' || section === 'ENTITIES') {
      if (entity.type === 'VERTEX') list.at(-1)?.children.push(entity)
      else if (entity.type !== 'SEQEND' && entity.type !== 'ENDBLK') list.push(entity)
    }
  }
  if (section === 'ENTITIES' || section === 'BLOCKS' || (section && !closed.has('ENTITIES'))) {
    refuse([], 'The drawing is cut short. Export or copy it again.')
  }
  if (!closed.has('ENTITIES')) refuse([], 'The file has no ENTITIES section: it is cut short, or is not DXF.')
  return drawing
}

function readHeader(header: Entity, drawing: DxfDocument): void {
  const valueOf = (variable: string): string | undefined => {
    const index = header.values.indexOf(variable)
    return index < 0 ? undefined : header.values[index + 1]
  }
  drawing.version = valueOf('$ACADVER')
  drawing.unitCode = Number(valueOf('$INSUNITS') ?? 0)
}

/** By the value of $INSUNITS. */
export const UNITS = new Map<number, { unit: string; metres: number }>(
  (
    [
      [1, 'in', 0.0254],
      [2, 'ft', 0.3048],
      [3, 'mile', 1609.344],
      [4, 'mm', 1e-3],
      [5, 'cm', 1e-2],
      [6, 'm', 1],
      [7, 'km', 1e3],
      [8, 'microinch', 2.54e-8],
      [9, 'mil', 2.54e-5],
      [10, 'yd', 0.9144],
      [11, 'angstrom', 1e-10],
      [12, 'nm', 1e-9],
      [13, 'um', 1e-6],
      [14, 'dm', 0.1],
      [15, 'dam', 10],
      [16, 'hm', 100],
      [21, 'survey ft', 1200 / 3937],
    ] as const
  ).map(([code, unit, metres]) => [code, { unit, metres }]),
)
