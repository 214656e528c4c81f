/** The powers of `baseUnits`. Angles have none. */
export type Dimension = readonly number[]

export const baseUnits = ['kg', 'm', 's', 'K', 'A', 'mol'] as const

export const dimensionless: Dimension = baseUnits.map(() => 0)

/** The dimension of a·bᵖ. */
export function combine(a: Dimension, b: Dimension, power: number): Dimension {
  return a.map((exponent, i) => exponent + power * b[i])
}

export function sameDimension(a: Dimension, b: Dimension): boolean {
  return a.every((exponent, i) => Math.abs(exponent - b[i]) < 1e-9)
}

/** Such as `kg/(m*s^2)`. */
export function inBaseUnits(dimension: Dimension): string {
  const factors = (sign: number): string[] =>
    baseUnits.flatMap((unit, i) => {
      const power = Number((sign * dimension[i]).toPrecision(6))
      return power < 1e-9 ? [] : [power === 1 ? unit : `${unit}^${power}`]
    })
  const [above, below] = [factors(1).join('*'), factors(-1)]
  if (!below.length) return above
  return `${above || '1'}/${below.length > 1 ? `(${below.join('*')})` : below[0]}`
}
