import { ProblemList, type Problem } from '../../../../core/common/problems'
import { boxOf, meshQuality, readDxf, readMesh, regionArea } from '../../../../core/geometry'
import type { Box, Drawing, DxfOptions, Region, Segment } from '../../../../core/geometry'
import { counted } from '../../../document/names'
import { boundaryOf, sidesAround } from '../imported'
import { partsOf } from './bodies'

/** What a file holds, in its own units. */
export interface Report {
  kind: 'drawing' | 'mesh'
  /** What was read. */
  facts: string[]
  /** What was left out or changed. */
  notes: string[]
  problems: Problem[]
  loops: Segment[][]
  open: Segment[][]
  box?: Box
  area: number
  /** The file's own unit, if it names one. */
  unit?: string
  metres?: number
  layers: Drawing['layers']
  regions: Region[]
  /** The groups of a mesh that can be bodies. */
  parts: string[]
}

const nothing = { facts: [], notes: [], problems: [], loops: [], open: [], area: 0, layers: [], regions: [], parts: [] }

function listed(title: string, names: string[]): string[] {
  const rest = names.length > 20 ? `, and ${names.length - 20} more` : ''
  return names.length ? [`${title}: ${names.slice(0, 20).join(', ')}${rest}`] : []
}

function drawingReport(bytes: Uint8Array, options: DxfOptions): Omit<Report, 'kind'> {
  const drawing = readDxf(bytes, options)
  const { regions } = drawing
  const holes = regions.reduce((sum, region) => sum + (region.holes?.length ?? 0), 0)
  const area = regions.reduce((sum, region) => sum + (new ProblemList().attempt(() => regionArea(region)) ?? NaN), 0)
  const bodies = regions.length === 1 ? '1 body' : `${regions.length} bodies`
  return { ...drawing, area, parts: [], facts: regions.length ? [`${bodies} and ${counted(holes, 'hole')}`] : [] }
}

function meshReport(bytes: Uint8Array): Omit<Report, 'kind'> {
  const mesh = readMesh(bytes)
  const { elements, nodes, area, smallestAngle } = meshQuality(mesh)
  const types = [...new Set(mesh.blocks.map(({ type }) => type))].join(', ')
  const facts = [
    `${mesh.format}: ${counted(elements, 'element')} (${types}) and ${counted(nodes, 'node')}, smallest angle ${smallestAngle.toFixed(1)}°`,
    ...listed('Edges', [...mesh.edges.keys()]),
    ...listed(
      'Sets of nodes',
      [...mesh.nodeSets.keys()].filter((name) => !mesh.edges.has(name)),
    ),
    ...listed('Groups of elements', [...mesh.groups.keys()]),
  ]
  const unnamed =
    mesh.edges.size + mesh.nodeSets.size
      ? []
      : ['The file names no edges, so supports and loads can act at points only.']
  return {
    ...nothing,
    facts,
    area,
    notes: [...mesh.notes, ...unnamed],
    loops: boundaryOf(mesh),
    parts: partsOf(mesh, elements),
  }
}

/** A file that cannot be read gives a report with only problems. */
export function reportOn(name: string, bytes: Uint8Array, options: DxfOptions = {}): Report {
  const kind = /\.dxf$/i.test(name) ? 'drawing' : 'mesh'
  const faults = new ProblemList()
  const read = faults.attempt(() => (kind === 'drawing' ? drawingReport(bytes, options) : meshReport(bytes)))
  const report = read ?? {
    ...nothing,
    problems: faults.errors,
    open: kind === 'mesh' ? [sidesAround(bytes, faults.errors)] : [],
  }
  const curves = [...report.loops, ...report.open].flat()
  return { ...report, kind, box: curves.length ? boxOf(curves) : undefined }
}
