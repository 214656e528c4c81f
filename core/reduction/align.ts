import { frameOf, type Field } from '../common/result'
import { dot } from '../linalg'

/** The complex inner product of a frame of one field with a frame of another. */
export function overlapOf(
  shape: Field,
  frame: number,
  other: Field,
  otherFrame: number,
): [real: number, imaginary: number] {
  const part = (a?: Float64Array, b?: Float64Array): number =>
    a && b ? dot(frameOf(shape, frame, a), frameOf(other, otherFrame, b)) : 0
  return [
    part(shape.data, other.data) + part(shape.imaginary, other.imaginary),
    part(shape.data, other.imaginary) - part(shape.imaginary, other.data),
  ]
}

/** For each frame, the cosine and sine of the turn that brings a mode closest to the reference's. */
function turnsOf(shape: Field, reference: Field): [cos: number, sin: number][] {
  return Array.from(shape.at, (_, frame) => {
    const [cos, sin] = overlapOf(shape, frame, reference, frame)
    const length = Math.hypot(cos, sin)
    return length ? [cos / length, sin / length] : [1, 0]
  })
}

function turned(field: Field, turns: [number, number][], complex: boolean): Field {
  const size = field.data.length / turns.length
  const [data, imaginary] = [new Float64Array(field.data.length), new Float64Array(field.data.length)]
  turns.forEach(([cos, sin], frame) => {
    for (let i = frame * size; i < (frame + 1) * size; i++) {
      const [re, im] = [field.data[i], field.imaginary?.[i] ?? 0]
      data[i] = re * cos - im * sin
      imaginary[i] = re * sin + im * cos
    }
  })
  return { ...field, data, ...(complex && { imaginary }) }
}

/**
 * A mode has no sign or phase of its own, and a solver picks any. This gives each the one that is closest to the
 * reference's, and turns its other fields, such as stresses, with it.
 */
export function aligned(fields: Record<string, Field>, reference: Record<string, Field>): Record<string, Field> {
  if (!Object.hasOwn(reference, 'displacement') || reference.displacement.axis !== 'index') return fields
  const turns = turnsOf(fields.displacement, reference.displacement)
  return Object.fromEntries(
    Object.entries(reference).map(([name, { axis, imaginary }]) => [
      name,
      axis === 'index' ? turned(fields[name], turns, Boolean(imaginary)) : fields[name],
    ]),
  )
}
