/**
 * A periodic signal is stored as [a₀, Re c₁, Im c₁, Re c₂, …], which stands for a₀ + Σ Re(cₖ·e^(ikθ)) at the phase θ.
 */
export const termsFor = (harmonics: number): number => 2 * harmonics + 1
export const harmonicsIn = (series: Float64Array): number => (series.length - 1) / 2

export const powerOfTwoFrom = (least: number): number => 2 ** Math.ceil(Math.log2(Math.max(least, 1)))

/** Evenly spaced phases, a power of two of them. Few harmonics are kept, so plain sums beat a full FFT. */
export class PhaseGrid {
  private static readonly made = new Map<number, PhaseGrid>()
  private readonly cos: Float64Array
  private readonly sin: Float64Array

  static of(size: number): PhaseGrid {
    const grid = PhaseGrid.made.get(size) ?? new PhaseGrid(size)
    PhaseGrid.made.set(size, grid)
    return grid
  }

  private constructor(readonly size: number) {
    this.cos = Float64Array.from({ length: size }, (_, i) => Math.cos((2 * Math.PI * i) / size))
    this.sin = Float64Array.from({ length: size }, (_, i) => Math.sin((2 * Math.PI * i) / size))
  }

  sample(series: Float64Array, into: Float64Array = new Float64Array(this.size)): Float64Array {
    const { size, cos, sin } = this
    into.fill(series[0])
    for (let k = 1; 2 * k < series.length; k++) {
      const [real, imaginary] = [series[2 * k - 1], series[2 * k]]
      if (!real && !imaginary) continue
      for (let i = 0, turn = 0; i < size; i++, turn = (turn + k) & (size - 1))
        into[i] += real * cos[turn] - imaginary * sin[turn]
    }
    return into
  }

  /** Fills `into` with as many terms as it holds. */
  analyse(samples: Float64Array, into: Float64Array): Float64Array {
    const { size, cos, sin } = this
    for (let k = 0; 2 * k < into.length; k++) {
      let real = 0
      let imaginary = 0
      for (let i = 0, turn = 0; i < size; i++, turn = (turn + k) & (size - 1)) {
        real += samples[i] * cos[turn]
        imaginary -= samples[i] * sin[turn]
      }
      if (k === 0) into[0] = real / size
      else [into[2 * k - 1], into[2 * k]] = [(2 * real) / size, (2 * imaginary) / size]
    }
    return into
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
  let sum = series[0]
  for (let k = 1; 2 * k < series.length; k++)
    sum += series[2 * k - 1] * Math.cos(k * phase) - series[2 * k] * Math.sin(k * phase)
  return sum
}

/** The mean square of the harmonics from `first` on, the constant left out. */
export function powerFrom(series: Float64Array, first = 1): number {
  return series.subarray(2 * first - 1).reduce((sum, term) => sum + term * term, 0) / 2
}

/** The largest value over a period: each crest among dense samples is climbed by Newton's method. */
export function peakOf(series: Float64Array): number {
  const grid = PhaseGrid.of(powerOfTwoFrom(Math.max(16, 8 * harmonicsIn(series))))
  const samples = grid.sample(series)
  const spacing = (2 * Math.PI) / grid.size
  const slope = rateOf(series, 1)
  const curvature = rateOf(slope, 1)
  let peak = -Infinity
  samples.forEach((value, i) => {
    peak = Math.max(peak, value)
    if (value <= samples[(i + grid.size - 1) % grid.size] || value < samples[(i + 1) % grid.size]) return
    let [low, phase, high] = [(i - 1) * spacing, i * spacing, (i + 1) * spacing]
    for (let step = spacing, tries = 0; Math.abs(step) > 1e-8 * spacing && tries < 40; tries++) {
      const rise = valueAt(slope, phase)
      if (rise > 0) low = phase
      else high = phase
      const next = phase - rise / valueAt(curvature, phase)
      step = (next >= low && next <= high ? next : (low + high) / 2) - phase
      phase += step
    }
    peak = Math.max(peak, valueAt(series, phase))
  })
  return peak
}
