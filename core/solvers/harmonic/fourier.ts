/**
 * A periodic signal is stored as [a₀, Re c₁, Im c₁, Re c₂, …], which stands for a₀ + Σ Re(cₖ·e^(ikθ)) at the phase θ.
 */
export const termsFor = (harmonics: number): number => 2 * harmonics + 1
const harmonicsIn = (series: Float64Array): number => (series.length - 1) >> 1

export const powerOfTwoFrom = (least: number): number => (least > 1 ? 2 << (31 - Math.clz32(Math.ceil(least) - 1)) : 1)

/**
 * Evenly spaced phases, a power of two of them. Few harmonics are kept, so plain sums beat a full FFT. They run over a
 * quarter of the period, whose mirror images differ only in the signs of the odd and even harmonics' two parts.
 */
export class PhaseGrid {
  private static readonly made = new Map<number, PhaseGrid>()
  private readonly cos: Float64Array
  private readonly sin: Float64Array
  /** For each phase of the quarter: the parts that go with even cosines, even sines, odd cosines and odd sines. */
  private readonly folded: Float64Array

  static of(size: number): PhaseGrid {
    const known = PhaseGrid.made.get(size)
    if (known) return known
    const grid = new PhaseGrid(size)
    PhaseGrid.made.set(size, grid)
    return grid
  }

  private constructor(readonly size: number) {
    this.cos = new Float64Array(size).map((_, i) => Math.cos((2 * Math.PI * i) / size))
    this.sin = new Float64Array(size).map((_, i) => Math.sin((2 * Math.PI * i) / size))
    this.folded = new Float64Array(size + 4)
  }

  sample(series: Float64Array, into: Float64Array = new Float64Array(this.size)): Float64Array {
    this.sampleAt(series, 0, harmonicsIn(series), into)
    return into
  }

  /** Fills `into` with as many terms as it holds. */
  analyse(samples: Float64Array, into: Float64Array): Float64Array {
    this.analyseAt(samples, harmonicsIn(into), into, 0)
    return into
  }

  /** `sample` of the series that starts at `from`. With a fundamental frequency it gives the rate. */
  sampleAt(series: Float64Array, from: number, harmonics: number, into: Float64Array, rateAt?: number): void {
    const { size, cos, sin } = this
    const mask = size - 1
    const half = size >> 1
    for (let i = 0; i <= size >> 2; i++) {
      // The sums over even and over odd harmonics trade places at each harmonic, counted down to end as named.
      // prettier-ignore
      let oddCos = 0, oddSin = 0, evenCos = 0, evenSin = 0
      for (let k = harmonics, at = from + 2 * k; k > 0; k--, at -= 2) {
        const turn = (k * i) & mask
        const real = rateAt === undefined ? series[at - 1] : -k * rateAt * series[at]
        const imaginary = rateAt === undefined ? series[at] : k * rateAt * series[at - 1]
        const nextCos = evenCos + real * cos[turn]
        const nextSin = evenSin + imaginary * sin[turn]
        evenCos = oddCos
        evenSin = oddSin
        oddCos = nextCos
        oddSin = nextSin
      }
      if (rateAt === undefined) evenCos += series[from]
      into[half - i] = evenCos - oddCos + (evenSin - oddSin)
      into[half + i] = evenCos - oddCos - (evenSin - oddSin)
      into[(size - i) & mask] = evenCos + oddCos + (evenSin + oddSin)
      into[i] = evenCos + oddCos - (evenSin + oddSin)
    }
  }

  /** `analyse` into the stretch that starts at `to`. */
  analyseAt(samples: Float64Array, harmonics: number, into: Float64Array, to: number): void {
    const { size, cos, sin, folded } = this
    const mask = size - 1
    const half = size >> 1
    const quarter = size >> 2
    for (let i = 0; i <= quarter; i++) {
      const weight = (size === 1 ? 0.5 : i === 0 || i === quarter ? 1 : 2) / size
      // prettier-ignore
      const a = samples[i], b = samples[(size - i) & mask], c = samples[half + i], d = samples[half - i]
      folded[4 * i] = weight * (a + b + (c + d))
      folded[4 * i + 1] = weight * (a - b + (c - d))
      folded[4 * i + 2] = weight * (a + b - (c + d))
      folded[4 * i + 3] = weight * (a - b - (c - d))
    }
    for (let k = 0; k <= harmonics; k++) {
      let real = 0
      let imaginary = 0
      for (let at = 2 * (k & 1), turn = 0; at < 4 * quarter + 4; at += 4, turn = (turn + k) & mask) {
        real += folded[at] * cos[turn]
        imaginary -= folded[at + 1] * sin[turn]
      }
      if (k) into[to + 2 * k - 1] = real
      into[to + 2 * k] = k ? imaginary : real / 2
    }
  }
}

/** The time derivative, at this fundamental frequency. */
export function rateOf(
  series: Float64Array,
  frequency: number,
  into: Float64Array = new Float64Array(series.length),
): Float64Array {
  into[0] = 0
  for (let k = 1; 2 * k < series.length; k++) {
    into[2 * k - 1] = -k * frequency * series[2 * k]
    into[2 * k] = k * frequency * series[2 * k - 1]
  }
  return into
}

export function valueAt(series: Float64Array, phase: number): number {
  const turnCos = Math.cos(phase)
  const turnSin = Math.sin(phase)
  let sum = series[0]
  for (let k = 1, cos = turnCos, sin = turnSin; 2 * k < series.length; k++) {
    sum += series[2 * k - 1] * cos - series[2 * k] * sin
    const next = cos * turnCos - sin * turnSin
    sin = sin * turnCos + cos * turnSin
    cos = next
  }
  return sum
}

/** The mean square of the harmonics from `first` on, the constant left out. */
export function powerFrom(series: Float64Array, first = 1): number {
  let sum = 0
  for (let i = 2 * first - 1; i < series.length; i++) sum += series[i] * series[i]
  return sum / 2
}

/** The least and the largest value over a period: each crest among dense samples is climbed by Newton's method. */
export function rangeOf(series: Float64Array): [least: number, largest: number] {
  const grid = PhaseGrid.of(powerOfTwoFrom(Math.max(16, 8 * harmonicsIn(series))))
  const { size } = grid
  const samples = grid.sample(series)
  const spacing = (2 * Math.PI) / size
  const slope = rateOf(series, 1)
  const curvature = rateOf(slope, 1)
  const peakOf = (sign: number): number => {
    let peak = -Infinity
    for (let i = 0; i < size; i++) {
      const value = sign * samples[i]
      peak = Math.max(peak, value)
      if (value <= sign * samples[(i - 1) & (size - 1)] || value < sign * samples[(i + 1) & (size - 1)]) continue
      let [low, phase, high] = [(i - 1) * spacing, i * spacing, (i + 1) * spacing]
      for (let step = spacing, tries = 0; Math.abs(step) > 1e-8 * spacing && tries < 40; tries++) {
        const rise = valueAt(slope, phase)
        if (sign * rise > 0) low = phase
        else high = phase
        const next = phase - rise / valueAt(curvature, phase)
        step = (next >= low && next <= high ? next : (low + high) / 2) - phase
        phase += step
      }
      peak = Math.max(peak, sign * valueAt(series, phase))
    }
    return peak
  }
  return [0 - peakOf(-1), peakOf(1)]
}
