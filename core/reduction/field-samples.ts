import type { Mesh } from '../common/mesh'
import type { Field } from '../common/result'
import { maxAbs } from '../linalg'
import type { ReducedArray, Vademecum, VademecumField } from '../vademecum'
import { evaluateArray } from '../vademecum/form'
import { geometryOf } from '../vademecum/geometry'
import { aligned } from './align'
import {
  Channel,
  fitAlone,
  fitGroup,
  joined,
  largestDifference,
  precisions,
  withOneBasis,
  type Layout,
} from './channel'

type Fields = Record<string, Field>

export interface FieldTrial {
  test(point: Float64Array, branch: number, fields: Fields): void
  verdict(): Pick<Vademecum, 'fields' | 'meshes'>
}

function isSame(a: unknown, b: unknown): boolean {
  if (a instanceof Float64Array && b instanceof Float64Array) return a.length === b.length
  if (a instanceof Int32Array && b instanceof Int32Array) return a.length === b.length && a.every((n, i) => n === b[i])
  if (a === b || !(a instanceof Object && b instanceof Object)) return a === b
  const [these, those] = [Object.values(a), Object.values(b)]
  return these.length === those.length && these.every((value, i) => isSame(value, those[i]))
}

/** A mesh's geometry mixes positions, sizes and forces, so each is fitted relative to its first value. */
class Geometry {
  readonly units: Float64Array
  readonly channel: Channel

  constructor(readonly reference: Mesh) {
    const unitsOf = (array: Float64Array): Float64Array =>
      array.length > 4 ? array.slice().fill(maxAbs(array) || 1) : array.map((value) => Math.abs(value) || 1)
    this.units = joined(geometryOf(reference).map(unitsOf))
    this.channel = new Channel(this.relative(reference), precisions.numbers)
  }

  relative(mesh: Mesh): Float64Array {
    return joined(geometryOf(mesh)).map((value, i) => value / this.units[i])
  }

  absolute({ mean, modes, forms }: ReducedArray): ReducedArray {
    const restore = (value: number, i: number): number => value * this.units[i % mean.length]
    return { mean: mean.map(restore), modes: modes.map(restore), forms }
  }
}

const partsOf = ({ data, imaginary }: Field): Float64Array[] => (imaginary ? [data, imaginary] : [data])

/** The fields of all solves so far. They must lie on meshes of one topology. */
export class FieldSamples {
  private readonly geometries: Geometry[]
  private readonly kept: { name: string; mesh: number; at: Channel; parts: Channel[] }[]

  constructor(private readonly first: Fields) {
    const meshes = [...new Set(Object.values(first).map(({ mesh }) => mesh))]
    this.geometries = meshes.map((mesh) => new Geometry(mesh))
    this.kept = Object.entries(first).map(([name, field]) => ({
      name,
      mesh: meshes.indexOf(field.mesh),
      at: new Channel(field.at, precisions.numbers),
      parts: partsOf(field).map((part) => new Channel(part, precisions.pictures)),
    }))
  }

  /** The fields as they can be compared with the first, or why they cannot. */
  comparable(fields: Fields): Fields | string {
    for (const [name, first] of Object.entries(this.first)) {
      const field = Object.hasOwn(fields, name) ? fields[name] : undefined
      if (!field) return `some solves gave no ${name}`
      if (!isSame(field.mesh, first.mesh)) return 'the mesh has other nodes or elements from one solve to the next'
      if (field.data.length !== first.data.length) return `the frames of ${name} differ from one solve to the next`
      if (field.imaginary && !first.imaginary) return 'the modes are real in some solves and complex in others'
      if (!partsOf(field).every((part) => Number.isFinite(maxAbs(part)))) return `${name} is not finite in some solves`
    }
    return aligned(fields, this.first)
  }

  add(fields: Fields): void {
    for (const { name, at, parts } of this.kept) {
      at.add(fields[name].at)
      partsOf(fields[name]).forEach((part, i) => parts[i].add(part))
    }
    this.geometries.forEach((geometry, i) => geometry.channel.add(this.shapeOf(fields, i)))
  }

  trial(layout: Layout): FieldTrial {
    const sizeOf = (parts: Channel[]): number => Math.max(...parts.map((part) => part.largest(layout))) || 1
    const shapes = this.geometries.map(({ channel }) => ({ array: fitAlone(channel, layout), miss: 0 }))
    const fitted = this.kept.map((field) => ({
      ...field,
      at: fitAlone(field.at, layout),
      arrays: fitGroup(field.parts, sizeOf(field.parts), withOneBasis(layout)).finish().arrays,
      miss: 0,
    }))
    const test = (point: Float64Array, branch: number, fields: Fields): void => {
      const missOf = (array: ReducedArray, truth: Float64Array): number =>
        largestDifference(evaluateArray(array, point, undefined, branch), truth).difference
      shapes.forEach((shape, i) => (shape.miss = Math.max(shape.miss, missOf(shape.array, this.shapeOf(fields, i)))))
      for (const field of fitted)
        partsOf(fields[field.name]).forEach(
          (part, i) => (field.miss = Math.max(field.miss, missOf(field.arrays[i], part))),
        )
    }
    const verdict: FieldTrial['verdict'] = () => ({
      meshes: this.geometries.map((geometry, i) => ({
        reference: geometry.reference,
        geometry: geometry.absolute(shapes[i].array),
      })),
      fields: fitted.map(({ name, mesh, at, parts, arrays: [data, imaginary], miss }): VademecumField => {
        const { components, unit, axis, perElement } = this.first[name]
        const error = Math.max(miss / sizeOf(parts), shapes[mesh].miss / this.geometries[mesh].channel.largest(layout))
        const optional = { ...(perElement && { perElement }), ...(imaginary && { imaginary }) }
        return { name, mesh, components, unit, axis, at, data, error, ...optional }
      }),
    })
    return { test, verdict }
  }

  private shapeOf(fields: Fields, mesh: number): Float64Array {
    const [{ name }] = this.kept.filter((field) => field.mesh === mesh)
    return this.geometries[mesh].relative(fields[name].mesh)
  }
}
