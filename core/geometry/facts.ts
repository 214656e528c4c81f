import { formatProblem, InputError } from '../common/problems'
import type { Drawing } from './dxf'
import { NODE_COUNT } from './element'
import type { ImportedMesh } from './mesh-file'
import { meshQuality } from './quality'
import { regionArea } from './region'
import { boxOfPoints, loopArea } from './segment'

/** A mesh file in figures, as plain JSON. */
export function meshFacts(mesh: ImportedMesh): Record<string, unknown> {
  const { format, coordinates, blocks, edges, nodeSets, groups, clockwise, notes } = mesh
  const { nodes, area, smallestAngle } = meshQuality(mesh)
  return {
    kind: 'mesh',
    format,
    nodes,
    elements: Object.fromEntries(blocks.map((block) => [block.type, block.nodes.length / NODE_COUNT[block.type]])),
    clockwise,
    area,
    box: boxOfPoints(Array.from({ length: nodes }, (_, node) => [coordinates[2 * node], coordinates[2 * node + 1]])),
    smallestAngle,
    edges: Array.from(edges, ([name, { elements }]) => ({ name, sides: elements.length })),
    nodeSets: Array.from(nodeSets, ([name, { length }]) => ({ name, nodes: length })),
    groups: Array.from(groups, ([name, { length }]) => ({ name, elements: length })),
    notes,
  }
}

/** A drawing in figures. It refuses one with open contours; one whose contours cross has no bodies and no area. */
export function drawingFacts(drawing: Drawing): Record<string, unknown> {
  const { version, unit, layers, regions, loops, box, problems, notes } = drawing
  if (!drawing.isClosed) throw new InputError(problems)
  const bodies = regions.length && {
    bodies: regions.length,
    holes: loops.length - regions.length,
    area: regions.reduce((sum, region) => sum + regionArea(region), 0),
  }
  return {
    kind: 'drawing',
    version: version ?? null,
    unit: unit ?? null,
    layers: layers.map(({ name }) => name),
    loops: loops.length,
    ...(bodies || {}),
    largestLoop: loops.reduce((largest, loop) => Math.max(largest, Math.abs(loopArea(loop))), 0),
    box,
    problems: problems.map((problem) => ({ severity: problem.severity, message: formatProblem(problem) })),
    notes,
  }
}
