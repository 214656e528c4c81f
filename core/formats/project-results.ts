import { z } from 'zod'
import type { StoredResult } from '../case/project'
import type { Mesh } from '../common/mesh'
import type { Field, Series } from '../common/result'

export const floats = z.instanceof(Float64Array)
const integers = z.instanceof(Int32Array)
const index = z.int().nonnegative()
export const axis = z.enum(['none', 'time', 'phase', 'index', 'run'])
const path = z.array(z.union([z.string(), z.number()]))
/** zod's own numbers are finite. */
export const anyNumber = z.custom<number>((value) => typeof value === 'number')
const NODES_OF_ELEMENT = { tri3: 3, tri6: 6, quad4: 4, quad8: 8, quad9: 9 }

/** zod's own records skip the key `__proto__`. */
export function recordOf(schema: z.ZodType): z.ZodType {
  return z.custom(
    (record) => record instanceof Object && Object.values(record).every((value) => schema.safeParse(value).success),
  )
}

const sizes = (least: number): typeof floats => floats.refine(({ length }) => length >= least)

export const beamMesh = z
  .object({
    kind: z.literal('beam'),
    x: sizes(2),
    parts: z.array(
      z.discriminatedUnion('role', [
        z.object({
          role: z.enum(['segment', 'sleeve']),
          path,
          shape: z.enum(['round', 'rectangle', 'I', 'channel', 'box', 'unspecified']),
          points: z.tuple([index, index]),
          sizes: sizes(2),
          endSizes: sizes(2).optional(),
        }),
        z.object({ role: z.literal('disc'), path, sizes: sizes(4) }),
        z.object({
          role: z.enum([
            'clamped',
            'pinned',
            'link',
            'unbalance',
            'load',
            'lineLoad',
            'gravity',
            'foundation',
            'probe',
          ]),
          path,
          sizes: sizes(1),
        }),
      ]),
    ),
  })
  .refine(({ x, parts }) => parts.every((part) => !('points' in part) || part.points.every((i) => i < x.length)))

const elementBlock = z
  .object({ type: z.enum(['tri3', 'tri6', 'quad4', 'quad8', 'quad9']), nodes: integers })
  .refine(({ type, nodes }) => nodes.length % NODES_OF_ELEMENT[type] === 0)

const planeMesh = z
  .object({
    kind: z.literal('plane'),
    plane: z.enum(['strain', 'stress', 'axisymmetric']),
    thickness: sizes(1),
    coordinates: floats,
    bodies: z.array(z.object({ name: z.string(), blocks: z.array(elementBlock) })),
    edges: z.array(z.object({ body: z.string(), name: z.string(), sides: integers })).optional(),
  })
  .refine(({ coordinates, bodies, edges = [] }) => {
    const areNodes = (nodes: Int32Array, least: number): boolean =>
      nodes.every((i) => i >= least && 2 * i + 1 < coordinates.length)
    return (
      bodies.every(({ blocks }) => blocks.every(({ nodes }) => areNodes(nodes, 0))) &&
      edges.every(({ sides }) => areNodes(sides, -1))
    )
  })

function isWholeSeries({ at, data, shape = [at.length] }: Series): boolean {
  return data.length === shape.reduce((size, extent) => size * extent, 1)
}

function pointsOf(mesh: Mesh, perElement?: boolean): number {
  if (mesh.kind === 'beam') return mesh.x.length - (perElement ? 1 : 0)
  if (!perElement) return mesh.coordinates.length / 2
  return mesh.bodies
    .flatMap(({ blocks }) => blocks)
    .reduce((sum, { type, nodes }) => sum + nodes.length / NODES_OF_ELEMENT[type], 0)
}

function isWholeField({ mesh, components, at, data, imaginary = data, perElement }: Field): boolean {
  return data.length === at.length * pointsOf(mesh, perElement) * components.length && imaginary.length === data.length
}

const series = z
  .object({ axis, at: floats, data: floats, unit: z.string(), shape: z.array(index).optional() })
  .refine(isWholeSeries)

const field = z
  .object({
    mesh: z.discriminatedUnion('kind', [beamMesh, planeMesh]),
    components: z.array(z.string()).min(1),
    unit: z.string(),
    axis,
    at: floats,
    data: floats,
    imaginary: floats.optional(),
    perElement: z.boolean().optional(),
  })
  .refine(isWholeField)

const storedResult = z.object({
  key: z.string(),
  seconds: anyNumber,
  result: z.object({
    converged: z.boolean(),
    values: recordOf(series),
    fields: recordOf(field),
    warnings: z.array(z.string()),
    failure: z.string().optional(),
    details: z.object({ kind: z.string() }).optional(),
  }),
})

/** Whether the window can draw it: every key has its type, every array its length, and every index its target. */
export function isStoredResult(value: unknown): value is StoredResult {
  return storedResult.safeParse(value).success
}
