import type { ElementType, PlaneMesh } from '../../common/mesh'
import { refuse } from '../../common/problems'
import { quote } from '../../expr/display'
import { fromUnit, parseUnit } from '../../expr/units'
import type { Factor, VademecumParameter } from '../../vademecum'
import { cellTypes, nodeCount, type Attribute, type Grid } from './model'

/** A grid as one parameter of a vademecum. */
export interface GridAxis {
  parameter: VademecumParameter
  note?: string
  /** Whether it can place a value that is given on cells. */
  takesCells: boolean
  factor(terms: Attribute[], component: number): Factor
}

/** A scalar stands for every component. */
export const entryOf = ({ values, components }: Attribute, place: number, component: number): number =>
  values[place * components + (components > 1 ? component : 0)]

/** `ends` gives a term's values at the two ends of a piece. */
function linearFactor(
  breaks: Float64Array,
  terms: Attribute[],
  ends: (term: Attribute, piece: number) => number[],
): Factor {
  const coefficients = new Float64Array(2 * (breaks.length - 1) * terms.length)
  for (let piece = 0, at = 0; piece + 1 < breaks.length; piece++)
    for (const term of terms) {
      const [start, end] = ends(term, piece)
      coefficients[at++] = (start + end) / 2
      coefficients[at++] = (end - start) / 2
    }
  return { scale: 'linear', breaks, degree: 1, coefficients }
}

function lineAxis({ coordinates: [name], units: [written], points, cells }: Grid): GridAxis {
  const unit = written && parseUnit(written) ? written : ''
  const order = Array.from({ length: points.length / 3 }, (_, node) => node).sort(
    (a, b) => points[3 * a] - points[3 * b],
  )
  const breaks = Float64Array.from(order, (node) => fromUnit(points[3 * node], unit))
  if (breaks.some((value, i) => i && value <= breaks[i - 1]))
    refuse([], `Two nodes of ${quote(name)} are at the same place. Merge them.`)
  const ranks = new Map(order.map((node, rank) => [node, rank]))
  const cellAt = new Int32Array(order.length).fill(-1)
  cells.forEach(({ nodes }, cell) => {
    const own = Array.from(nodes, (node) => ranks.get(node) ?? 0).sort((a, b) => a - b)
    cellAt.fill(cell, own[0], Math.max(own[own.length - 1], own[0] + 1))
  })
  const arePoints = cells.every(({ type }) => type === cellTypes.point)
  const range: [number, number] = [breaks[0], breaks[breaks.length - 1]]
  return {
    parameter: {
      name: unit === written ? name : `${name} (${written})`,
      unit,
      value: (range[0] + range[1]) / 2,
      range,
      scale: 'linear',
    },
    note: arePoints
      ? `The file gives ${name} at separate points. Between them, the values are interpolated.`
      : undefined,
    takesCells: !cellAt.subarray(0, arePoints ? undefined : -1).includes(-1),
    factor: (terms, component) =>
      linearFactor(breaks, terms, (term, piece) => {
        const places = term.onCells
          ? [cellAt[piece], cellAt[piece + Number(arePoints)]]
          : [order[piece], order[piece + 1]]
        return places.map((place) => entryOf(term, place, component))
      }),
  }
}

/** Coordinates that share a mesh do not separate, so their parameter is the number of a node. */
function nodeAxis(grid: Grid): GridAxis {
  const [count, names] = [nodeCount(grid), grid.coordinates.join(', ')]
  const breaks = Float64Array.from({ length: count + 1 }, (_, i) => i - 0.5)
  return {
    parameter: { name: `node of ${names}`, unit: '', value: 0, range: [0, Math.max(count - 1, 0.25)], scale: 'linear' },
    note: `The slider "node of ${names}" chooses one of that grid's nodes, counted from 0.`,
    takesCells: false,
    factor: (terms, component) =>
      linearFactor(breaks, terms, (term, node) => new Array<number>(2).fill(entryOf(term, node, component))),
  }
}

export function axisOf(grid: Grid): GridAxis {
  return grid.coordinates.length === 1 && nodeCount(grid) > 1 ? lineAxis(grid) : nodeAxis(grid)
}

/** Nothing unless the grid is a plane mesh that can be drawn. Its elements keep their order. */
export function planeMeshOf({ coordinates: names, units, points, cells }: Grid): PlaneMesh | undefined {
  if (names.length !== 2) return undefined
  const blocks: { type: ElementType; nodes: number[] }[] = []
  for (const cell of cells) {
    const type = (['tri3', 'tri6', 'quad4', 'quad8', 'quad9'] as const).find((each) => cellTypes[each] === cell.type)
    if (!type) return undefined
    if (blocks.at(-1)?.type !== type) blocks.push({ type, nodes: [] })
    const nodes = Array.from(cell.nodes)
    const [a, b, c] = nodes.map((node) => points.subarray(3 * node))
    const isClockwise = (b[0] - a[0]) * (c[1] - a[1]) < (b[1] - a[1]) * (c[0] - a[0])
    const corners = type.startsWith('tri') ? 3 : 4
    const mirrored = [
      nodes[0],
      ...nodes.slice(1, corners).reverse(),
      ...nodes.slice(corners, 2 * corners).reverse(),
      ...nodes.slice(2 * corners),
    ]
    blocks[blocks.length - 1].nodes.push(...(isClockwise ? mirrored : nodes))
  }
  const known = units.map((unit) => (unit && parseUnit(unit) ? unit : ''))
  return {
    kind: 'plane',
    plane: 'strain',
    thickness: Float64Array.of(1),
    coordinates: points.filter((_, i) => i % 3 < 2).map((value, i) => fromUnit(value, known[i % 2])),
    bodies: [
      { name: names.join(', '), blocks: blocks.map(({ type, nodes }) => ({ type, nodes: Int32Array.from(nodes) })) },
    ],
  }
}
