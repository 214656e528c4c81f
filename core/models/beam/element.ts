import { sectionsAt, type Beam, type Segment } from './beam'
import type { Section } from './section'

/**
 * A two-node element with interdependent interpolation, whose unknowns are w₁, θ₁, w₂, θ₂. It deforms in two ways that
 * do no work on each other: w₂ − w₁ − h·(c·θ₁ + (1 − c)·θ₂) carries the shear force, and θ₂ − θ₁ the moment at c.
 */
export interface Element {
  segment: Segment
  start: number
  h: number
  tapers: boolean
  /** The stiffnesses against the two. */
  sway: number
  bend: number
  /** c: where its flexibility is centred, as a share of its length. */
  centre: number
}

export const total = (sections: Section[], key: 'bending' | 'shear' | 'massPerLength'): number =>
  sections.reduce((sum, section) => sum + (section[key] || 0), 0)

/** φ: the flexibility in shear over that in bending. */
const shearRatio = ({ bending, shear }: Section, h: number): number => (12 * bending) / (shear * h * h)

/** φ of all its sections together. */
export const shearRatioOf = ({ sway, bend, h }: Element): number => Math.max((12 * bend) / (sway * h * h) - 1, 0)

/** The deflection at the share s of its length. */
export function deflectionShapes(s: number, h: number, phi: number): number[] {
  const [rise, bow] = [(3 * s * s - 2 * s ** 3 + phi * s) / (1 + phi), (h * s * (1 - s)) / (1 + phi)]
  return [1 - rise, bow * (1 - s + phi / 2), rise, -bow * (s + phi / 2)]
}

/** The rotation of its section. */
function rotationShapes(s: number, h: number, phi: number): number[] {
  const bow = (3 * s * (1 - s)) / (1 + phi)
  return [(-2 * bow) / h, 1 - s - bow, (2 * bow) / h, s - bow]
}

/** Four Gauss points on [0, 1], exact for the product of two cubics. */
export const gauss = [-1, 1].flatMap((branch) =>
  [-1, 1].map((side) => ({
    s: 0.5 + 0.5 * side * Math.sqrt(3 / 7 + branch * (2 / 7) * Math.sqrt(6 / 5)),
    weight: (18 - branch * Math.sqrt(30)) / 72,
  })),
)

export function elementOf({ nodes: { x, segmentOf }, segments }: Beam, index: number): Element {
  const [segment, start, h] = [segments[segmentOf[index]], x[index], x[index + 1] - x[index]]
  const { sections } = segment
  if (!sections.some(({ along }) => along)) {
    const sway = sections.reduce(
      (sum, section) => sum + (12 * section.bending) / (h ** 3 * (1 + shearRatio(section, h))),
      0,
    )
    return { segment, start, h, tapers: false, sway, bend: total(sections, 'bending') / h, centre: 0.5 }
  }
  const integral = (integrand: (s: number, sections: Section[]) => number): number =>
    gauss.reduce((sum, { s, weight }) => sum + weight * h * integrand(s, sectionsAt(segment, start + s * h)), 0)
  const turn = integral((_, here) => 1 / total(here, 'bending'))
  const centre = integral((s, here) => s / total(here, 'bending')) / turn
  const shift = integral((s, here) => ((s - centre) * h) ** 2 / total(here, 'bending') + 1 / total(here, 'shear'))
  return { segment, start, h, tapers: true, sway: 1 / shift, bend: 1 / turn, centre }
}

/** The consistent 4×4 matrices of its mass with rotary inertia, of its polar inertia, and of its foundation. */
export function elementMatrices(element: Element): Record<'mass' | 'polar' | 'bedding', Float64Array> {
  const { segment, start, h, tapers } = element
  const [mass, polar, bedding] = [0, 1, 2].map(() => new Float64Array(16))
  const add = (factor: number, shapes: number[], into: Float64Array): void => {
    for (let i = 0; factor && i < 16; i++) into[i] += factor * shapes[i >> 2] * shapes[i & 3]
  }
  for (const { s, weight } of gauss) {
    add(weight * h * (segment.foundation?.stiffness ?? 0), deflectionShapes(s, h, shearRatioOf(element)), bedding)
    for (const section of sectionsAt(segment, start + s * h)) {
      const phi = tapers ? shearRatioOf(element) : shearRatio(section, h)
      const rotation = rotationShapes(s, h, phi)
      add(weight * h * section.massPerLength, deflectionShapes(s, h, phi), mass)
      add(weight * h * section.rotaryInertia, rotation, mass)
      add(2 * weight * h * section.rotaryInertia, rotation, polar)
    }
  }
  return { mass, polar, bedding }
}
