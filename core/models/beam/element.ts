import type { Section } from './section'

// A two-node element with interdependent interpolation. Its unknowns are w₁, θ₁, w₂, θ₂.

/** φ: its flexibility in shear over that in bending. */
export const shearRatio = ({ bending, shear }: Section, h: number): number => (12 * bending) / (shear * h * h)

/**
 * The stiffnesses against its two ways to deform: w₂ − w₁ − h(θ₁ + θ₂)/2, which carries the shear force, and
 * θ₂ − θ₁, which carries the mean moment.
 */
export function naturalStiffness(sections: Section[], h: number): [sway: number, bend: number] {
  const sway = sections.reduce(
    (sum, section) => sum + (12 * section.bending) / (h ** 3 * (1 + shearRatio(section, h))),
    0,
  )
  return [sway, sections.reduce((sum, { bending }) => sum + bending / h, 0)]
}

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
const gauss = [-1, 1].flatMap((branch) =>
  [-1, 1].map((side) => ({
    s: 0.5 + 0.5 * side * Math.sqrt(3 / 7 + branch * (2 / 7) * Math.sqrt(6 / 5)),
    weight: (18 - branch * Math.sqrt(30)) / 72,
  })),
)

/** The consistent 4×4 matrices of its mass, with rotary inertia, and of its polar inertia. */
export function inertiaMatrices(sections: Section[], h: number): { mass: Float64Array; polar: Float64Array } {
  const [mass, polar] = [new Float64Array(16), new Float64Array(16)]
  for (const section of sections)
    for (const { s, weight } of gauss) {
      const phi = shearRatio(section, h)
      const [w, theta] = [deflectionShapes(s, h, phi), rotationShapes(s, h, phi)]
      for (let i = 0; i < 4; i++)
        for (let j = 0; j < 4; j++) {
          const rotary = weight * h * (section.rotaryInertia || 0) * theta[i] * theta[j]
          mass[4 * i + j] += weight * h * (section.massPerLength || 0) * w[i] * w[j] + rotary
          polar[4 * i + j] += 2 * rotary
        }
    }
  return { mass, polar }
}
