/** Points of a reference element, each as ξ, η and a weight. */
export type Rule = readonly (readonly [xi: number, eta: number, weight: number])[]

/** Gauss–Legendre points and weights on [−1, 1]. */
export type LineRule = readonly (readonly [s: number, weight: number])[]

const mirrored = (s: number, weight: number): LineRule => [
  [-s, weight],
  [s, weight],
]

export const gauss2 = mirrored(Math.sqrt(1 / 3), 1)
export const gauss3: LineRule = [[0, 8 / 9], ...mirrored(Math.sqrt(3 / 5), 5 / 9)]
export const gauss4: LineRule = [-1, 1].flatMap((sign) =>
  mirrored(Math.sqrt(3 / 7 + ((sign * 2) / 7) * Math.sqrt(6 / 5)), (18 - sign * Math.sqrt(30)) / 36),
)

export function square(line: LineRule): Rule {
  return line.flatMap(([xi, a]) => line.map(([eta, b]) => [xi, eta, a * b] as const))
}

const orbit = (a: number, weight: number): Rule => [
  [a, a, weight],
  [1 - 2 * a, a, weight],
  [a, 1 - 2 * a, weight],
]

/** Symmetric rules on the unit triangle, by the degree that they integrate exactly. */
export const triangleDegree1: Rule = [[1 / 3, 1 / 3, 1 / 2]]
export const triangleDegree2 = orbit(1 / 6, 1 / 6)
export const triangleDegree5: Rule = [
  [1 / 3, 1 / 3, 9 / 80],
  ...[-1, 1].flatMap((sign) => orbit((6 + sign * Math.sqrt(15)) / 21, (155 + sign * Math.sqrt(15)) / 2400)),
]
