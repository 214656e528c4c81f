export type Loss = 'squares' | 'huber' | 'cauchy'

/** Of a residual in standard deviations. */
interface Shape {
  /** Its cost, which is its square near 0. */
  cost(z: number): number
  /** Half the cost's derivative, and the derivative of that. */
  pull(z: number): number
  bend(z: number): number
}

// With these, each keeps 95 % of the efficiency of least squares under normal noise.
const huber = 1.345
const cauchy = 2.385

export const losses: Record<Exclude<Loss, 'squares'>, Shape> = {
  huber: {
    cost: (z) => (Math.abs(z) <= huber ? z * z : huber * (2 * Math.abs(z) - huber)),
    pull: (z) => Math.min(Math.max(z, -huber), huber),
    bend: (z) => Number(Math.abs(z) <= huber),
  },
  cauchy: {
    cost: (z) => cauchy ** 2 * Math.log1p((z / cauchy) ** 2),
    pull: (z) => z / (1 + (z / cauchy) ** 2),
    bend: (z) => (1 - (z / cauchy) ** 2) / (1 + (z / cauchy) ** 2) ** 2,
  },
}
