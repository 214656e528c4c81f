import { ProblemList, refuse, type Path } from '../../common/problems'
import { suggest } from '../../common/suggest'
import { quote } from '../../expr/display'
import type { Compiled } from '../../expr/formula'
import type { Point } from '../../geometry'
import type { Files } from '../model'
import { evaluateMaterial, type Solid } from './material'
import { readMeshFile, type FileShape } from './mesh/imported'
import { joinBodies, type SolidMesh } from './mesh/join'
import { checkMesh } from './mesh/soundness'
import { meshBody, outlineBody, type MeshOptions } from './meshing'
import type { SolidDescription } from './schema'
import { evaluateShape, type Shape } from './shape'

export type Description = Compiled<SolidDescription>

/** A model's bodies at one point of its parameters, before meshing. */
export interface Layout extends Omit<Solid, 'mesh'> {
  names: string[]
  shapes: Shape[]
  /** Of the supports and forces that want a node. */
  points: Point[]
}

export const bodyPath = (index: number): Path => ['model', 'bodies', index]

export function evaluateLayout(description: Description, parameters: Float64Array): Layout {
  const { plane, bodies, supports = [], loads = [] } = description
  if (!bodies.length) refuse(['model', 'bodies'], 'There is no body yet. Draw one, or import a drawing or a mesh.')
  const faults = new ProblemList()
  const each = <Item, Value>(items: readonly Item[], evaluate: (item: Item) => Value): Value[] =>
    items.flatMap((item) => faults.attempt(() => [evaluate(item)]) ?? [])
  const names = bodies.map(({ name }) => name)
  names.forEach((name, k) => {
    if (names.indexOf(name) < k)
      faults.error([...bodyPath(k), 'name'], `Two bodies are named ${quote(name)}. Rename one.`)
  })
  const layout = {
    plane,
    names,
    thickness: faults.attempt(() => description.thickness?.value(parameters)) ?? 1,
    materials: each(bodies, ({ material }) => evaluateMaterial(material, plane, parameters)),
    shapes: each(bodies, (body) => evaluateShape(body, (formula) => formula.value(parameters))),
    points: each(
      [...supports, ...loads].flatMap((item) => ('at' in item ? [item.at] : [])),
      ([x, y]): Point => [x.value(parameters), y.value(parameters)],
    ),
  }
  faults.throwIfErrors()
  return layout
}

export function joinLayout(
  layout: Layout,
  make: (shape: Shape, index: number) => ReturnType<typeof meshBody>,
): SolidMesh {
  const faults = new ProblemList()
  const sources = layout.shapes.flatMap(
    (shape, k) => faults.attempt(() => [{ ...make(shape, k), name: layout.names[k], path: bodyPath(k) }]) ?? [],
  )
  faults.throwIfErrors()
  const mesh = joinBodies(sources)
  checkMesh({ ...layout, mesh })
  return mesh
}

export function meshLayout(
  layout: Layout,
  files: Files,
  optionsFor: (body: number) => MeshOptions = () => ({}),
): SolidMesh {
  return joinLayout(layout, (shape, k) =>
    meshBody(shape, bodyPath(k), files, { points: layout.points, ...optionsFor(k) }),
  )
}

/** Stands in for the mesh in checks. */
export function outlineLayout(layout: Layout, files: Files): SolidMesh {
  const mesh = joinLayout(layout, (shape, k) => outlineBody(shape, bodyPath(k), files, layout.points))
  const faults = new ProblemList()
  checkGroups(layout, files, faults)
  layout.shapes.forEach((shape, k) => {
    const { edges } = mesh.bodies[k]
    for (const [r, item] of (shape.kind === 'region' ? (shape.sizing.refine ?? []) : []).entries()) {
      if (!('on' in item) || edges.has(item.on)) continue
      const message = `This body has no edge named ${quote(item.on)}.${suggest(item.on, edges.keys())}`
      faults.error([...bodyPath(k), 'mesh', 'refine', r, 'on'], message)
    }
  })
  faults.throwIfErrors()
  return mesh
}

/** An element that two bodies take from one file would count twice. */
function checkGroups({ shapes, names }: Layout, files: Files, faults: ProblemList): void {
  const membersOf = (shape: FileShape, k: number): Int32Array | undefined =>
    shape.group === undefined ? undefined : readMeshFile(shape, bodyPath(k), files).groups.get(shape.group)
  shapes.forEach((shape, k) => {
    if (shape.kind !== 'file') return
    const rival = shapes.slice(0, k).findIndex((other, j) => {
      if (other.kind !== 'file' || other.file !== shape.file) return false
      const [own, theirs] = [membersOf(shape, k), membersOf(other, j)]
      const taken = new Set(theirs)
      return !own || !theirs || own.some((element) => taken.has(element))
    })
    if (rival < 0) return
    const message = `The body ${quote(names[rival])} takes the same elements from this file. Give each body a group of its own.`
    faults.error([...bodyPath(k), 'mesh', 'group'], message)
  })
}
