import { parseCase, runStudy, validateCase, type Case } from '../../../../core/case'
import type { ElementType } from '../../../../core/common/mesh'
import { seededRandom } from '../../../../core/common/random'
import type { SolidDetails } from '../../../../core/models/solid/details'
import { referenceElements } from '../../../../core/models/solid/reference'

export const steel = { E: 2e11, nu: 0.3, density: 7800, expansion: 1.2e-5 }
export const elementTypes = ['tri3', 'tri6', 'quad4', 'quad8', 'quad9'] as const
export type Point = readonly number[]

export interface Sketch {
  probes?: object
  parameters?: object
  file?: string
  studies?: object
  [key: string]: unknown
}

/** The keys of the model, with the probes, the parameters and the text of `part.msh` among them. */
export function caseOf({ probes, parameters, file, studies, ...model }: Sketch): Case {
  const document = {
    format: 1,
    parameters,
    model: { kind: 'solid', plane: 'stress', ...model },
    probes,
    studies: { static: { kind: 'static' }, ...studies },
  }
  const files = file === undefined ? {} : { 'part.msh': new TextEncoder().encode(file) }
  return { document: parseCase(JSON.stringify(document)), files }
}

export async function solve(sketch: Sketch, study = 'static') {
  const result = await runStudy(caseOf(sketch), study, { fields: true })
  const value = Object.fromEntries(Object.entries(result.values).map(([name, { data }]) => [name, data[0]]))
  return { ...result, value, details: result.details as SolidDetails, warned: result.warnings.join('\n') }
}

export async function frequencies(sketch: Sketch, count: number) {
  const result = await solve({ ...sketch, studies: { modes: { kind: 'modal', count } } }, 'modes')
  return { ...result, hertz: [...result.values.frequency.data] }
}

export const faultsOf = (sketch: Sketch) => validateCase(caseOf(sketch))

export const relative = (value: number, exact: number) => Math.abs(value / exact - 1)

export const at = (field: string, x: number, y: number) => ({ field, at: [x, y] })

export const turned = (angle: number) => (point: Point) => [
  Math.cos(angle) * point[0] - Math.sin(angle) * point[1],
  Math.sin(angle) * point[0] + Math.cos(angle) * point[1],
]

export function box(width: number, height: number, place = (point: Point) => point) {
  return [
    { from: place([0, 0]), name: 'bottom' },
    { from: place([width, 0]), name: 'right' },
    { from: place([width, height]), name: 'top' },
    { from: place([0, height]), name: 'left' },
  ]
}

export function sector(inner: number, outer: number, angle = Math.PI / 2, start = 0) {
  const [first, last] = [turned(start), turned(start + angle)]
  return [
    { from: first([inner, 0]), name: 'first' },
    { from: first([outer, 0]), name: 'outside', centre: [0, 0] },
    { from: last([outer, 0]), name: 'last' },
    { from: last([inner, 0]), name: 'bore', centre: [0, 0] },
  ]
}

export const imported = (material: object = steel) => [{ name: 'part', material, mesh: { file: 'part.msh' } }]

const gmshTypes = { tri3: 2, tri6: 9, quad4: 3, quad8: 16, quad9: 10 }

/**
 * A Gmsh file of the unit square, mapped by `place`, with its inner vertices shaken by up to `jitter` of a cell. Its
 * edges are named as a rectangle's, and its halves `west` and `east`.
 */
export function gridFile(type: ElementType, [nx, ny]: Point, place = (point: Point) => point, jitter = 0): string {
  const random = seededRandom(7)
  const vertices = Array.from({ length: (nx + 1) * (ny + 1) }, (_, k) => {
    const [i, j] = [k % (nx + 1), Math.floor(k / (nx + 1))]
    const shake = () => (i % nx && j % ny ? jitter * (2 * random() - 1) : 0)
    return [(i + shake()) / nx, (j + shake()) / ny]
  })
  const nodes = new Map<string, { id: number; at: Point }>()
  const nodeAmid = (...corners: number[]) => {
    const key = String(corners.toSorted())
    const mean = [0, 1].map((axis) => corners.reduce((sum, k) => sum + vertices[k][axis], 0) / corners.length)
    if (!nodes.has(key)) nodes.set(key, { id: nodes.size + 1, at: place(mean) })
    return nodes.get(key)!.id
  }
  const { order, size } = referenceElements[type]
  const lines: string[] = []
  const add = (kind: number, group: number, ids: number[]) =>
    lines.push([lines.length + 1, kind, 2, group, group, ...ids].join(' '))
  for (let j = 0; j < ny; j++) {
    for (let i = 0; i < nx; i++) {
      const first = j * (nx + 1) + i
      const cell = [first, first + 1, first + nx + 2, first + nx + 1]
      for (const corners of type.startsWith('tri') ? [cell.slice(0, 3), [cell[0], cell[2], cell[3]]] : [cell]) {
        const parents = [
          ...corners.map((k) => [k]),
          ...corners.map((k, a) => [k, corners[(a + 1) % corners.length]]),
          corners,
        ]
        add(
          gmshTypes[type],
          2 * i < nx ? 5 : 6,
          parents.slice(0, size).map((of) => nodeAmid(...of)),
        )
      }
      for (const [side, isOuter] of [j === 0, i === nx - 1, j === ny - 1, i === 0].entries()) {
        const [a, b] = [cell[side], cell[(side + 1) % 4]]
        if (isOuter)
          add(
            order === 1 ? 1 : 8,
            side + 1,
            [[a], [b], [a, b]].slice(0, order + 1).map((of) => nodeAmid(...of)),
          )
      }
    }
  }
  const names = ['bottom', 'right', 'top', 'left', 'west', 'east'].map(
    (name, k) => `${k < 4 ? 1 : 2} ${k + 1} "${name}"`,
  )
  const section = (title: string, rows: string[]) => `$${title}\n${rows.length}\n${rows.join('\n')}\n$End${title}\n`
  const points = [...nodes.values()].map(({ id, at }) => `${id} ${at[0]} ${at[1]} 0`)
  return `$MeshFormat\n2.2 0 8\n$EndMeshFormat\n${section('PhysicalNames', names)}${section('Nodes', points)}${section('Elements', lines)}`
}

/** Maps the unit square onto a quarter ring from radius 1 to 2, whose bore is `left`. */
export const quarterRing = ([s, t]: Point) => turned((t * Math.PI) / 2)([1 + s, 0])

export const allRound = (support: object) => ['bottom', 'right', 'top', 'left'].map((on) => ({ on, ...support }))
