/** A radix-2 Fourier transform in place, of `width` series that lie side by side. */
function fourier(real: Float64Array, imaginary: Float64Array, width: number): void {
  const size = real.length / width
  for (let half = 1; half < size; half *= 2)
    for (let k = 0; k < half; k++) {
      const [cos, sin] = [Math.cos((Math.PI * k) / half), -Math.sin((Math.PI * k) / half)]
      for (let start = k; start < size; start += 2 * half)
        for (let a = start * width, b = a + half * width, end = a + width; a < end; a++, b++) {
          const x = cos * real[b] - sin * imaginary[b]
          const y = sin * real[b] + cos * imaginary[b]
          real[b] = real[a] - x
          imaginary[b] = imaginary[a] - y
          real[a] += x
          imaginary[a] += y
        }
    }
}

/**
 * The Chebyshev coefficients, by order, of `width` polynomials of degree n, a power of two. `valuesAt(i)` gives their
 * values at cos(π·i/n).
 */
export function chebyshevCoefficients(n: number, width: number, valuesAt: (i: number) => Float64Array): Float64Array {
  const [real, imaginary] = [0, 1].map(() => new Float64Array(2 * n * width))
  for (let i = 0, reversed = 0; i < 2 * n; i++) {
    real.set(valuesAt(Math.min(i, 2 * n - i)), reversed * width)
    let bit = n
    for (; reversed & bit; bit >>= 1) reversed ^= bit
    reversed |= bit
  }
  fourier(real, imaginary, width)
  const coefficients = real.subarray(0, (n + 1) * width)
  for (let at = 0; at < coefficients.length; at++) coefficients[at] /= at < width || at >= n * width ? 2 * n : n
  return coefficients
}
