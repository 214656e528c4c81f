/**
 * For each dimension after the first: a primitive polynomial, as bits, and its first direction numbers. They are
 * those of S. Joe and F. Y. Kuo (2008), as SciPy has them.
 */
// prettier-ignore
const starts = [
  [3, 1], [7, 1, 3], [11, 1, 3, 1], [13, 1, 1, 1], [19, 1, 1, 3, 3], [25, 1, 3, 5, 13], [37, 1, 1, 5, 5, 17],
  [41, 1, 1, 5, 5, 5], [47, 1, 1, 7, 11, 19], [55, 1, 1, 5, 1, 1], [59, 1, 1, 1, 3, 11], [61, 1, 3, 5, 5, 31],
  [67, 1, 3, 3, 9, 7, 49], [91, 1, 1, 1, 15, 21, 21], [97, 1, 3, 1, 13, 27, 49], [103, 1, 1, 1, 15, 7, 5],
  [109, 1, 3, 1, 15, 13, 25], [115, 1, 1, 5, 5, 19, 61], [131, 1, 3, 7, 11, 23, 15, 103],
  [137, 1, 3, 7, 13, 13, 15, 69], [143, 1, 1, 3, 13, 7, 35, 63], [145, 1, 3, 5, 9, 1, 25, 53],
  [157, 1, 3, 1, 13, 9, 35, 107], [167, 1, 3, 1, 5, 27, 61, 31], [171, 1, 1, 5, 11, 19, 41, 61],
  [185, 1, 3, 5, 3, 3, 13, 69], [191, 1, 1, 7, 13, 1, 19, 1], [193, 1, 3, 7, 5, 13, 19, 59],
  [203, 1, 1, 3, 9, 25, 29, 41], [211, 1, 3, 5, 13, 23, 1, 55], [213, 1, 3, 7, 3, 13, 59, 17],
  [229, 1, 3, 1, 3, 5, 53, 69], [239, 1, 1, 5, 5, 23, 33, 13], [241, 1, 1, 7, 7, 1, 61, 123],
  [247, 1, 1, 7, 9, 13, 61, 49], [253, 1, 3, 3, 5, 3, 55, 33], [285, 1, 3, 1, 15, 31, 13, 49, 245],
  [299, 1, 3, 5, 15, 31, 59, 63, 97], [301, 1, 3, 1, 11, 11, 11, 77, 249],
]

const bits = 30

export const maxSobolDimensions = starts.length + 1

function directions(dimension: number): number[] {
  if (!dimension) return Array.from({ length: bits }, (_, k) => 1 << (bits - 1 - k))
  const [polynomial, ...first] = starts[dimension - 1]
  const degree = first.length
  const numbers = first.map((odd, k) => odd << (bits - 1 - k))
  for (let k = degree; k < bits; k++) {
    numbers[k] = numbers[k - degree] >> degree
    for (let j = 1; j <= degree; j++) if ((polynomial >> (degree - j)) & 1) numbers[k] ^= numbers[k - j]
  }
  return numbers
}

/**
 * The first points of Sobol's sequence in [0, 1)ᴰ, in Gray-code order. With `random`, each coordinate gets a digital
 * shift, which keeps their balance.
 */
export function sobolPoints(count: number, dimensions: number, random?: () => number): Float64Array[] {
  const points = Array.from({ length: count }, () => new Float64Array(dimensions))
  for (let d = 0; d < dimensions; d++) {
    const numbers = directions(d)
    let state = random ? Math.floor(random() * 2 ** bits) : 0
    for (let i = 0; i < count; i++) {
      points[i][d] = state / 2 ** bits
      state ^= numbers[31 - Math.clz32((i + 1) & ~i)]
    }
  }
  return points
}
