import { formatNumber } from '../../expr/display'
import { percent } from '../../solvers/harmonic'
import { sectionsAt, type Beam } from './beam'
import { total } from './element'

// Where the theory or the mesh no longer carries an answer.

const allowedError = 0.01
const allowedDeflection = 0.15

/** The error of a wave of this frequency on a segment's elements: (βh)⁴/1440 in bending, and (βh)²/24 in shear. */
function waveError({ segments }: Beam, frequency: number): { error: number; segment: number } {
  const errors = segments.map((segment) => {
    const sections = sectionsAt(segment, segment.start + segment.length / 2)
    const [bending, shear, mass] = (['bending', 'shear', 'massPerLength'] as const).map((key) => total(sections, key))
    const square = frequency * Math.sqrt(mass / bending)
    const perElement = square * (segment.length / segment.elements) ** 2
    return perElement ** 2 / 1440 + (perElement / 24) * ((bending * square) / (shear + bending * square))
  })
  const error = errors.reduce((a, b) => Math.max(a, b))
  return { error, segment: errors.indexOf(error) }
}

/** `frequencies` ascend, in rad/s; `nameOf` says what the first that is too high belongs to. */
export function coarseMeshWarnings(beam: Beam, frequencies: number[], nameOf: (index: number) => string): string[] {
  const first = frequencies.findIndex((frequency) => waveError(beam, frequency).error > allowedError)
  if (first < 0) return []
  const { segment } = waveError(beam, frequencies[first])
  return [
    `The elements of segment ${segment + 1} are too long for ${nameOf(first)}: natural frequencies there may be over ${percent(allowedError)} too high. Use more elements.`,
  ]
}

/** A beam that is given by its stiffness is often scaled, and a free one may travel, so neither is judged. */
export function largeDeflectionWarnings(beam: Beam, deflection: number): string[] {
  const isJudged =
    beam.supports.length > 0 && beam.segments.every(({ sections }) => sections[0].shape !== 'unspecified')
  if (!isJudged || deflection <= allowedDeflection * beam.length) return []
  return [
    `The beam deflects by about ${formatNumber((100 * deflection) / beam.length, 2)} % of its length, which is beyond the small deflections that the theory assumes.`,
  ]
}
