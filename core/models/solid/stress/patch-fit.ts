import { Cholesky, matrix, type Matrix } from '../../../linalg'

/** Below this ratio of a pivot to its diagonal entry, the nodes do not determine the polynomial well. */
const leastPivot = 1e-3

/** By degree, the weight of the outer nodes. They are there to settle only what the nearest leave open. */
const outerWeight = { 2: 0.03, 3: 0.001 }

/** The binomial coefficients of the highest degree. Weighted by them, the damping does not depend on direction. */
const binomials = { 2: [1, 2, 1], 3: [1, 3, 3, 1] }

/**
 * The entries of the normal matrix are sums of sᵃ·tᵇ, of which few differ. Each is summed once: as a term by itself, or
 * times the highest power of s, or of t, or else as s²·t². This gives each entry's place among those sums.
 */
function momentPlaces(degree: number, terms: number): Uint8Array {
  const termOf = (a: number, b: number): number => ((a + b) * (a + b + 1)) / 2 + b
  const exponents = [0, 1, 2, 3].flatMap((sum) => Array.from({ length: sum + 1 }, (_, b) => [sum - b, b]))
  return new Uint8Array(terms * terms).map((_, at) => {
    const [a, b] = exponents[at % terms].map((exponent, axis) => exponent + exponents[Math.floor(at / terms)][axis])
    if (a + b <= degree) return termOf(a, b)
    if (a >= degree) return terms + termOf(a - degree, b)
    return b >= degree ? 2 * terms + termOf(a, b - degree) : 3 * terms
  })
}

/** A least-squares polynomial through the displacements of a patch of nodes. */
export class PatchFit {
  readonly terms: number
  private readonly degree: 2 | 3
  private readonly coordinates: Float64Array
  private readonly displacement: Float64Array
  private readonly normal: Matrix
  private readonly factors: Cholesky
  private readonly powers = new Float64Array(10)
  private readonly moments: Float64Array
  private readonly momentOf: Uint8Array
  private readonly sums: Float64Array[]
  private readonly coefficients: Float64Array[]
  /** The first component at the patch's first node, from which the fit is measured. */
  private datum = 0
  /** s = a·(x − x0) and t = b·(x − x0) + c·(y − y0) spread the nodes evenly, however stretched the elements are. */
  private readonly frame = { x0: 0, y0: 0, a: 0, b: 0, c: 0 }

  constructor(degree: 2 | 3, coordinates: Float64Array, displacement: Float64Array) {
    this.degree = degree
    this.terms = ((degree + 1) * (degree + 2)) / 2
    this.coordinates = coordinates
    this.displacement = displacement
    this.normal = matrix(this.terms, this.terms)
    this.moments = new Float64Array(3 * this.terms + 1)
    this.momentOf = momentPlaces(degree, this.terms)
    this.factors = new Cholesky(this.terms)
    this.sums = [0, 1].map(() => new Float64Array(this.terms))
    this.coefficients = [0, 1].map(() => new Float64Array(this.terms))
  }

  /**
   * The first `near` nodes count in full. False if the nodes are too few or too aligned; with `damped`, the highest
   * terms that they leave open are 0.
   */
  fit(nodes: Int32Array, count: number, near: number, damped: boolean): boolean {
    const { terms, normal, factors } = this
    this.placeFrame(nodes, count)
    this.accumulate(nodes, count, near)
    const highest = terms - this.degree - 1
    if (damped)
      binomials[this.degree].forEach(
        (weight, k) => (normal.data[(highest + k) * (terms + 1)] += (1e-4 * count) / weight),
      )
    if (!factors.factor(normal)) return false
    const least = leastPivot * count * (near < count ? outerWeight[this.degree] : 1)
    for (let i = highest; i < terms && !damped; i++) {
      if (factors.lower.data[i * (terms + 1)] ** 2 < least) return false
    }
    factors.solve(this.sums[0], this.coefficients[0])
    factors.solve(this.sums[1], this.coefficients[1])
    return true
  }

  /** Adds ∂u/∂x, ∂u/∂y, ∂v/∂x and ∂v/∂y at a node to its four entries of `gradient`. */
  addGradient(node: number, gradient: Float64Array): void {
    const { a, b, c } = this.frame
    this.evaluate(node)
    const p = this.powers
    for (let axis = 0; axis < 2; axis++) {
      const k = this.coefficients[axis]
      let byS = k[1] + 2 * k[3] * p[1] + k[4] * p[2]
      let byT = k[2] + k[4] * p[1] + 2 * k[5] * p[2]
      if (this.degree === 3) {
        byS += 3 * k[6] * p[3] + 2 * k[7] * p[4] + k[8] * p[5]
        byT += k[7] * p[3] + 2 * k[8] * p[4] + 3 * k[9] * p[5]
      }
      gradient[4 * node + 2 * axis] += a * byS + b * byT
      gradient[4 * node + 2 * axis + 1] += c * byT
    }
  }

  /** The first component at a node. */
  valueAt(node: number): number {
    this.evaluate(node)
    return this.coefficients[0].reduce((sum, coefficient, k) => sum + coefficient * this.powers[k], this.datum)
  }

  private placeFrame(nodes: Int32Array, count: number): void {
    const { coordinates, frame } = this
    let x0 = 0
    let y0 = 0
    for (let k = 0; k < count; k++) {
      x0 += coordinates[2 * nodes[k]] / count
      y0 += coordinates[2 * nodes[k] + 1] / count
    }
    let xx = 0
    let xy = 0
    let yy = 0
    for (let k = 0; k < count; k++) {
      const x = coordinates[2 * nodes[k]] - x0
      const y = coordinates[2 * nodes[k] + 1] - y0
      xx += x * x
      xy += x * y
      yy += y * y
    }
    frame.x0 = x0
    frame.y0 = y0
    frame.a = Math.sqrt(count / xx)
    frame.c = Math.sqrt(count / (yy - (xy * xy) / xx))
    frame.b = (-frame.c * xy) / xx
  }

  private evaluate(node: number): void {
    const { powers: p, frame } = this
    const x = this.coordinates[2 * node] - frame.x0
    const s = frame.a * x
    const t = frame.b * x + frame.c * (this.coordinates[2 * node + 1] - frame.y0)
    p[0] = 1
    p[1] = s
    p[2] = t
    p[3] = s * s
    p[4] = s * t
    p[5] = t * t
    p[6] = p[3] * s
    p[7] = p[3] * t
    p[8] = p[5] * s
    p[9] = p[5] * t
  }

  private accumulate(nodes: Int32Array, count: number, near: number): void {
    const { terms, degree, powers, displacement, moments, momentOf } = this
    const { data } = this.normal
    const alongX = this.sums[0].fill(0)
    const alongY = this.sums[1].fill(0)
    moments.fill(0)
    this.datum = displacement[2 * nodes[0]]
    for (let k = 0; k < count; k++) {
      this.evaluate(nodes[k])
      const weight = k < near ? 1 : outerWeight[degree]
      const u = displacement[2 * nodes[k]] - this.datum
      const v = displacement[2 * nodes[k] + 1] - displacement[2 * nodes[0] + 1]
      const ofS = powers[terms - 1 - degree]
      const ofT = powers[terms - 1]
      moments[3 * terms] += weight * powers[4] * powers[4]
      for (let i = 0; i < terms; i++) {
        const power = weight * powers[i]
        alongX[i] += power * u
        alongY[i] += power * v
        moments[i] += power
        moments[terms + i] += power * ofS
        moments[2 * terms + i] += power * ofT
      }
    }
    for (let at = 0; at < data.length; at++) data[at] = moments[momentOf[at]]
  }
}
