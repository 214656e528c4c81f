import type { Field } from '../../../core/common/result'
import { fieldAt, keyProgresses } from '../../results/motion'
import { Centreline } from './centreline'

const stations = 17

/** The paths of evenly spaced sections of a whirling shaft, as pairs of points. Empty for any other motion. */
export function orbitSegments(field: Field, mode: number, scale: number): Float32Array {
  const { mesh } = field
  if (mesh.kind !== 'beam' || field.components.length < 2) return new Float32Array(0)
  const [first, last] = [mesh.x[0], mesh.x[mesh.x.length - 1]]
  const shapes = keyProgresses(field).map(
    (progress) => new Centreline(mesh.x, fieldAt(field, { mode, progress }), scale),
  )
  const segments: number[] = []
  for (let station = 0; station < stations; station++) {
    const path = shapes.map((shape) => shape.centreAt(first + (station * (last - first)) / (stations - 1)))
    for (let i = 1; i < path.length; i++) segments.push(...path[i - 1], ...path[i])
  }
  return Float32Array.from(segments)
}
