import { matrix, type Matrix } from '../../linalg'

export const bases = ['polynomial', 'multiquadric', 'kriging'] as const
export type Basis = (typeof bases)[number]

/**
 * A Chebyshev polynomial, or a function of a centre and a width. That is a multiquadric, which is a rounded kink, or
 * for kriging the two parts of a double pole, which are the very shape of a resonance.
 */
export type Atom = { order: number } | { centre: number; width: number }

/** An atom, with the mean square of the coefficient that is expected of it. */
interface Line {
  atom: Atom
  variance: number
  /** The next coarser lines. Where the samples say little about a line, it follows them. */
  parents: number[]
}

/** What the samples say of a function: how much of it the fit used, and how much it was expected to use. */
export interface Evidence {
  used: Float64Array
  expected: Float64Array
}

const orders = 24
const levels = 16
/** The evidence that it takes to move a line away from its parents. Poles are many, so chance favours some. */
const inertia = { polynomial: 0.005, pole: 0.3 }
const largestStep = 10
/** Poles are the larger part of the cost, so the parameters share a number of them. */
const poles = { inAll: 160, leastForOne: 24 }

function initialLines(samples: Float64Array, support: number, basis: Basis): Line[] {
  const isMultiquadric = basis === 'multiquadric'
  const lines: Line[] = Array.from({ length: isMultiquadric ? 4 : orders }, (_, order) => ({
    atom: { order },
    variance: 0.3 ** order,
    parents: order > 3 ? [order - 1, order - 2] : [],
  }))
  if (basis === 'polynomial') return lines
  const sorted = Float64Array.from(new Set(samples)).sort()
  let coarser = new Map<number, number>()
  for (let level = 1, wanted = [0, 1, 2, 3, 4]; level <= levels; level++) {
    const step = 2 ** -level
    const places = new Map<number, number>()
    let [low, high] = [0, 0]
    for (const place of wanted) {
      const centre = place * step - 1
      while (sorted[low] <= centre - 2 * step) low++
      while (sorted[high] < centre + 2 * step) high++
      // A pole that few samples feel could take any height between them.
      if (high - low < support || Math.abs(centre) > 1) continue
      const parents = [Math.floor(place / 2), Math.ceil(place / 2)].flatMap((above) => coarser.get(above) ?? [])
      places.set(place, lines.length)
      lines.push({ atom: { centre, width: 1.5 * step }, variance: (isMultiquadric ? 1 : 1e-2) * step ** 5, parents })
    }
    coarser = places
    wanted = [...new Set([...places.keys()].flatMap((place) => [2 * place - 1, 2 * place, 2 * place + 1]))]
  }
  return lines
}

/**
 * The basis of one parameter on [−1, 1]: polynomials, and poles of ever finer width, each scaled by the size that
 * is expected of it. Learning those sizes adapts the degree, and puts the poles where the peaks are.
 */
export class Spectrum {
  /** The lines that count, in the order of the rows of `functionsAt`. */
  private readonly active: Line[]

  private constructor(
    readonly basis: Basis,
    private readonly lines: Line[],
    private readonly mostPoles: number,
    floor: number,
  ) {
    const weight = ({ atom, variance }: Line): number => variance * ('width' in atom ? atom.width : 1)
    const felt = lines.filter((line) => weight(line) > floor)
    const strongest = felt.filter(({ atom }) => 'width' in atom).sort((a, b) => b.variance - a.variance)
    this.active = [...felt.filter(({ atom }) => 'order' in atom), ...strongest.slice(0, mostPoles)]
  }

  static initial(samples: Float64Array, parameters: number, basis: Basis): Spectrum {
    const mostPoles = Math.max(Math.round(poles.inAll / parameters), poles.leastForOne)
    return new Spectrum(basis, initialLines(samples, 1 + 2 * parameters, basis), mostPoles, 1e-12)
  }

  get atoms(): Atom[] {
    return this.active.map(({ atom }) => atom)
  }

  /** One row for each function, and one column for each of `places`. */
  functionsAt(places: Float64Array): Matrix {
    const { length } = places
    const angles = places.map((t) => Math.acos(Math.min(Math.max(t, -1), 1)))
    const rows = this.active.reduce((sum, { atom }) => sum + this.functionCount(atom), 0)
    const data = new Float64Array(rows * length)
    let at = 0
    for (const { atom, variance } of this.active) {
      const size = Math.sqrt(variance)
      if ('order' in atom) for (let i = 0; i < length; i++) data[at + i] = size * Math.cos(atom.order * angles[i])
      else if (this.basis === 'multiquadric')
        for (let i = 0; i < length; i++)
          data[at + i] = size * Math.sqrt(1 + ((places[i] - atom.centre) / atom.width) ** 2)
      else
        for (let i = 0; i < length; i++) {
          const x = (places[i] - atom.centre) / atom.width
          const height = size / (1 + x * x) ** 2
          data[at + i] = height * (1 - x * x)
          data[at + length + i] = height * 2 * x
        }
      at += this.functionCount(atom) * length
    }
    return matrix(rows, length, data)
  }

  /** One step of MacKay's fixed point for the evidence. Lines that would weigh less than `floor` are left out. */
  revised({ used, expected }: Evidence, floor: number): Spectrum {
    const tallies = new Map<Line, [used: number, expected: number]>()
    let next = 0
    for (const line of this.active) {
      const tally: [number, number] = [0, 0]
      for (let k = this.functionCount(line.atom); k > 0; k--, next++) {
        tally[0] += Math.max(used[next], 0)
        tally[1] += Math.max(expected[next], 0)
      }
      tallies.set(line, tally)
    }
    const steps: number[] = []
    for (const line of this.lines) {
      const [lineUsed, lineExpected] = tallies.get(line) ?? [0, 0]
      const prior = 'order' in line.atom ? inertia.polynomial : inertia.pole
      const inherited = line.parents.reduce((step, parent) => step * steps[parent] ** (1 / line.parents.length), 1)
      const step = (lineUsed + prior * inherited) / (lineExpected + prior)
      steps.push(Math.min(Math.max(step, 1 / largestStep), largestStep))
    }
    const variances = this.lines.map(({ variance }, i) => variance * steps[i])
    const total = variances.reduce((a, b) => a + b)
    const lines = this.lines.map((line, i) => ({ ...line, variance: variances[i] / total }))
    return new Spectrum(this.basis, lines, this.mostPoles, floor)
  }

  private functionCount(atom: Atom): number {
    return 'width' in atom && this.basis === 'kriging' ? 2 : 1
  }
}
