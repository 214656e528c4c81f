import type { Field, Result } from '../../core/common/result'
import { deferredComponent } from '../../core/vademecum/deferred'
import { amplitudesOf, componentOf, fieldAt, frameSize, keyProgresses, magnitudes, rangeOf } from './motion'
import type { Instant, Range } from './motion'

/** One number at each point or element, to colour by. */
export interface Contour {
  id: string
  title: string
  /** That of the result. */
  unit: string
  field: Field
  /** Without `into` the array is its own, and the next such call writes over it. */
  at(instant: Instant, into?: Float64Array): Float64Array
}

const titles = new Map([
  ['u', 'Deflection u'],
  ['v', 'Deflection v'],
  ['ux', 'Displacement ux'],
  ['uy', 'Displacement uy'],
  ['T', 'Temperature'],
  ['liquid', 'Liquid share'],
  ['vonMises', 'Von Mises stress'],
  ['sxx', 'Stress σxx'],
  ['syy', 'Stress σyy'],
  ['sxy', 'Shear stress σxy'],
  ['szz', 'Out-of-plane stress σzz'],
  ['s1', 'Largest principal stress σ1'],
  ['s2', 'Middle principal stress σ2'],
  ['s3', 'Smallest principal stress σ3'],
])

const revolvedTitles = new Map([
  ['ux', 'Radial displacement'],
  ['uy', 'Axial displacement'],
  ['sxx', 'Radial stress'],
  ['syy', 'Axial stress'],
  ['szz', 'Hoop stress'],
])

export function componentTitle({ mesh }: Field, component: string): string {
  const revolved = mesh.kind === 'plane' && mesh.plane === 'axisymmetric'
  return (revolved ? revolvedTitles.get(component) : undefined) ?? titles.get(component) ?? component
}

function contour(
  field: Field,
  id: string,
  title: string,
  reduce: (vectors: Float64Array, out: Float64Array) => Float64Array,
): Contour {
  let vectors: Float64Array | undefined
  let out: Float64Array | undefined
  const at = (instant: Instant, into?: Float64Array): Float64Array => {
    vectors = field.axis === 'none' ? field.data : fieldAt(field, instant, vectors)
    return reduce(vectors, into ?? (out ??= new Float64Array(frameSize(field) / field.components.length)))
  }
  return { id, title, unit: field.unit, field, at }
}

function components(field: Field): Contour[] {
  const count = field.components.length
  return field.components.map((name, k) => {
    const [title, alone] = [componentTitle(field, name), count > 2 ? deferredComponent(field, k) : undefined]
    if (alone) return contour(alone, name, title, (values, out) => componentOf(values, 0, 1, out))
    return contour(field, name, title, (vectors, out) => componentOf(vectors, k, count, out))
  })
}

function amplitude(field: Field): Contour {
  let amplitudes: Float64Array | undefined
  return contour(field, 'amplitude', 'Amplitude, zero-to-peak', () => (amplitudes ??= amplitudesOf(field)))
}

function estimatedError(field: Field): Contour {
  const inPercent = (shares: Float64Array, out: Float64Array): Float64Array => {
    for (let i = 0; i < out.length; i++) out[i] = 100 * shares[i]
    return out
  }
  return { ...contour(field, 'error', 'Estimated error', inPercent), unit: '%' }
}

/** All that a solution can be coloured by. The first is the one that an analyst looks at first. */
export function contoursOf({ fields }: Result): Contour[] {
  const { displacement, error, ...others }: Partial<Result['fields']> = fields
  // An imported field may come with no displacement but a placeholder.
  const moves = displacement && (displacement.unit || displacement.axis !== 'none')
  const all = [
    ...(moves ? [contour(displacement, 'size', 'Displacement', magnitudes), ...components(displacement)] : []),
    ...(displacement?.axis === 'phase' ? [amplitude(displacement)] : []),
    ...Object.values(others).flatMap((field) => (field && field.axis !== 'index' ? components(field) : [])),
    ...(error ? [estimatedError(error)] : []),
  ]
  return all.sort((a, b) => Number(b.id === 'vonMises') - Number(a.id === 'vonMises'))
}

/** Over the whole cycle, so that a colour keeps its meaning as the shape moves. `still` is that of a sole frame. */
export function contourRange({ id, field, at }: Contour, mode: number, still?: Range): Range {
  const start: Range = [id === 'size' || id === 'amplitude' ? 0 : Infinity, -Infinity]
  if (still) return rangeOf(still, start)
  // The contour's own array may be the one on screen.
  const values = new Float64Array(frameSize(field) / field.components.length)
  return keyProgresses(field).reduce((range, progress) => rangeOf(at({ mode, progress }, values), range), start)
}
