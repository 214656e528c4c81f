// Directed rounding out of round-to-nearest. Only + − × ÷ are trusted: the language promises nothing for `**`.

const stride = (Number.EPSILON / 2) * (1 + Number.EPSILON)

/** At least the next double (Rump, Zimmermann, Boldo and Melquiond, 2009), so above all that rounds to x. */
export const above = (x: number): number =>
  x === -Infinity ? -Number.MAX_VALUE : x + (Math.abs(x) * stride + Number.MIN_VALUE)

export const below = (x: number): number => -above(-x)

export function addUp(a: number, b: number): number {
  const sum = a + b
  const lost = Math.abs(a) >= Math.abs(b) ? b - (sum - a) : a - (sum - b)
  return lost <= 0 ? sum : above(sum)
}

export const addDown = (a: number, b: number): number => 0 - addUp(-a, -b)

const splitter = 134217729

/** Zero times infinity is zero, since an infinite end stands for finite numbers. */
export function multiplyUp(a: number, b: number): number {
  if (a === 0 || b === 0) return 0
  const product = a * b
  if (!(Math.abs(product) > 1e-140 && Math.abs(a) < 1e140 && Math.abs(b) < 1e140))
    return product === 0 && a < 0 !== b < 0 ? 0 : above(product)
  // Dekker's product gives the rounding error exactly, away from overflow and underflow.
  const aHigh = splitter * a - (splitter * a - a)
  const bHigh = splitter * b - (splitter * b - b)
  const aLow = a - aHigh
  const bLow = b - bHigh
  return aHigh * bHigh - product + aHigh * bLow + aLow * bHigh + aLow * bLow <= 0 ? product : above(product)
}

export const multiplyDown = (a: number, b: number): number => 0 - multiplyUp(-a, b)

/** For b > 0. */
export function divideUp(a: number, b: number): number {
  const quotient = a / b
  return multiplyDown(quotient, b) >= a ? quotient : above(quotient)
}

export const divideDown = (a: number, b: number): number => 0 - divideUp(-a, b)

const bits = new DataView(new ArrayBuffer(8))

/** For a whole exponent from −1022 to 1023. */
export function powerOfTwo(exponent: number): number {
  bits.setUint32(0, (exponent + 1023) << 20)
  bits.setUint32(4, 0)
  return bits.getFloat64(0)
}

/** The exponent that a double is stored with; −1023 for 0 and the subnormals. */
export function exponentOf(x: number): number {
  bits.setFloat64(0, x)
  return ((bits.getUint16(0) >> 4) & 0x7ff) - 1023
}

/** `Math.sqrt` only guesses: the square of the answer is checked. */
export function root(x: number, side: 'down' | 'up'): number {
  if (x === 0 || x === Infinity) return x
  if (x < 1e-100) return root(x * powerOfTwo(800), side) * powerOfTwo(-400)
  let guess = Math.sqrt(x)
  if (side === 'up') while (multiplyDown(guess, guess) < x) guess = above(guess)
  else while (multiplyUp(guess, guess) > x) guess = below(guess)
  return guess
}
