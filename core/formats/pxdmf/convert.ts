import type { PlaneMesh } from '../../common/mesh'
import { refuse } from '../../common/problems'
import type { ReducedArray, SeparatedForm, Vademecum, VademecumField, VademecumOutput } from '../../vademecum'
import { geometryOf } from '../../vademecum/geometry'
import { checkVademecum } from '../vdm-check'
import { axisOf, entryOf, planeMeshOf, type GridAxis } from './axes'
import { nodeCount, type Attribute, type Pxdmf, type SeparatedField } from './model'

const MAX_NUMBERS = 100_000_000

/** One component of a field. Without a mesh, each shape is a single 1. */
interface Part {
  name: string
  unit: string
  onCells: boolean
  shapes: Float64Array[]
  forms: SeparatedForm[]
}

const constant = (mean: Float64Array): ReducedArray => ({ mean, modes: new Float64Array(0), forms: [] })
const once = (): ReducedArray => constant(new Float64Array(1))

/** Modes that share their shape become the terms of one form. */
function byShape(modes: Attribute[][]): Attribute[][][] {
  const groups = new Map<Float64Array, Attribute[][]>()
  let last: Float64Array = new Float64Array(0)
  for (const mode of modes) {
    const { values } = mode[0]
    if (values.length !== last.length || values.some((value, i) => value !== last[i])) last = values
    groups
      .set(last, groups.get(last) ?? [])
      .get(last)
      ?.push(mode)
  }
  return [...groups.values()]
}

function partsOf({ name, unit, modes }: SeparatedField, axes: GridAxis[], hasMesh: boolean): Part[] {
  const count = modes.flat().reduce((most, { components }) => Math.max(most, components), 1)
  const groups = hasMesh ? byShape(modes) : [modes]
  return Array.from({ length: count }, (_, c) => ({
    name: count > 1 ? `${name} ${count > 3 ? c + 1 : 'xyz'[c]}` : name,
    unit,
    onCells: modes[0][0].onCells,
    shapes: groups.map(([[space]]) =>
      hasMesh
        ? new Float64Array(space.values.length / space.components).map((_, i) => entryOf(space, i, c))
        : Float64Array.of(1),
    ),
    forms: groups.map((group) => ({
      rank: group.length,
      factors: axes.map((axis, d) =>
        axis.factor(
          group.map((mode) => mode[d + Number(hasMesh)]),
          c,
        ),
      ),
    })),
  }))
}

const isUniform = ({ shapes }: Part): boolean => shapes.every((shape) => shape.every((value) => value === shape[0]))

/** A field over the mesh is charted where its modes are largest. */
function outputOf(part: Part): VademecumOutput {
  const { name, unit, onCells, shapes, forms } = part
  const sizes = shapes[0].map((_, i) => shapes.reduce((sum, shape) => sum + shape[i] ** 2, 0))
  const place = sizes.reduce((best, size, i) => (size > sizes[best] ? i : best), 0)
  return {
    name: isUniform(part) ? name : `${name} at ${onCells ? 'cell' : 'node'} ${place}`,
    unit,
    axis: 'none',
    at: once(),
    data: { mean: new Float64Array(1), modes: Float64Array.from(shapes, (shape) => shape[place]), forms },
    error: Infinity,
    parity: { solved: new Float64Array(0), predicted: new Float64Array(0) },
  }
}

function fieldOf(name: string, components: string[], parts: Part[], places: number): VademecumField {
  const size = components.length * places
  const forms = parts.flatMap((part) => part.forms)
  const modes = new Float64Array(forms.length * size)
  let start = 0
  parts.forEach(({ shapes }, c) => {
    for (const shape of shapes) {
      shape.forEach((value, i) => (modes[start + i * components.length + c] = value))
      start += size
    }
  })
  const { unit = '', onCells: perElement = false } = parts.at(0) ?? {}
  const data = { mean: new Float64Array(size), modes, forms }
  return { name, mesh: 0, components, unit, axis: 'none', perElement, at: once(), data, error: Infinity }
}

/** The 3D view needs a displacement. Where the file has none, it is zero and has no unit. */
function fieldsOf(parts: Part[], { coordinates }: PlaneMesh): VademecumField[] {
  const axes = ['ux', 'uy']
  const found = axes.flatMap((axis) => parts.filter(({ name, onCells }) => name === `displacement_${axis}` && !onCells))
  const moves = found.length === 2 ? found : []
  const others = parts.filter((part) => !moves.includes(part) && !isUniform(part))
  return [
    fieldOf('displacement', axes, moves, coordinates.length / 2),
    ...others.map((part) => fieldOf(`field ${part.name}`, [part.name], [part], part.shapes[0].length)),
  ]
}

/** The first grid is drawn if it is a plane mesh. Every other grid becomes a parameter. */
export function vademecumOf({ title, notes, grids, fields }: Pxdmf, file: string): Vademecum {
  const mesh = grids.length > 1 ? planeMeshOf(grids[0]) : undefined
  const skipped = Number(!!mesh)
  const nodes = grids.reduce((sum, grid) => sum + nodeCount(grid), 0)
  const terms = fields.reduce(
    (sum, { modes }) => sum + modes.length * Math.max(...modes[0].map((each) => each.components)),
    0,
  )
  if (nodes * terms > MAX_NUMBERS)
    refuse([], `${file} is too large to open: its modes times its nodes exceed 100 million.`)

  const axes = grids.slice(skipped).map(axisOf)
  const fits = ({ modes }: SeparatedField): boolean =>
    modes.every((mode) =>
      mode.every(({ onCells }, g) =>
        g < skipped ? onCells === modes[0][0].onCells : !onCells || axes[g - skipped].takesCells,
      ),
    )
  const parts = fields.filter(fits).flatMap((field) => partsOf(field, axes, !!mesh))
  if (!parts.length) refuse([], `${file} has only fields on cells that no slider can choose. Give them on the nodes.`)
  const checked = checkVademecum({
    title: title || file,
    study: '',
    method: 'pxdmf',
    parameters: axes.map(({ parameter }) => parameter),
    fixed: [],
    outputs: parts.map(outputOf),
    fields: mesh ? fieldsOf(parts, mesh) : [],
    meshes: mesh
      ? [{ reference: mesh, geometry: constant(Float64Array.from(geometryOf(mesh).flatMap((list) => [...list]))) }]
      : [],
    error: Infinity,
    heldOut: new Float64Array(0),
    solves: 0,
    failures: [],
    warnings: [
      'This came from a PXDMF file, and has not been tested against solves here.',
      ...axes.flatMap(({ note }) => note ?? []),
      ...fields
        .filter((field) => !fits(field))
        .map(({ name }) => `${name} is given on cells that no slider chooses, and is left out.`),
      ...notes,
    ],
  })
  return typeof checked === 'string' ? refuse([], `${file} cannot be opened as a vademecum: ${checked}.`) : checked
}
