import { addVectors, axpy, dot, norm, scale } from '../../../linalg'

/** What is left of a load below this share of it is rounding. */
const rounding = 4e-15

/** Mixing more patterns than this, or patterns of more numbers in all, costs more than solving. */
const most = { patterns: 64, numbers: 2_000_000 }

/**
 * A linear map of many loads that are mixtures of a few patterns, as those of a history mostly are. It applies
 * `respond`, which may overwrite its argument, to the patterns alone.
 */
export class Superposition {
  private readonly respond: (loads: Float64Array[]) => Float64Array[]
  /** The entries that any load has used. The patterns hold only these, and are orthonormal. */
  private readonly used: number[] = []
  private isUsed?: Uint8Array
  private readonly patterns: Float64Array[] = []
  private readonly responses: Float64Array[] = []

  constructor(respond: Superposition['respond']) {
    this.respond = respond
  }

  responsesTo(loads: Float64Array[]): Float64Array[] {
    const { used, patterns, responses } = this
    if (patterns.length >= most.patterns || patterns.length * used.length > most.numbers) return this.respond(loads)
    const mixtures = loads.map((load) => this.split(load))
    const fresh = patterns.slice(responses.length).map((pattern) => {
      const load = new Float64Array(loads[0].length)
      pattern.forEach((value, k) => (load[used[k]] = value))
      return load
    })
    if (fresh.length) responses.push(...this.respond(fresh))
    return mixtures.map((amounts) => {
      const sum = new Float64Array(responses[0].length)
      addVectors(amounts, responses.slice(0, amounts.length), sum)
      return sum
    })
  }

  /** The amount of each pattern in the load. What they do not span becomes another. */
  private split(load: Float64Array): number[] {
    const { used, patterns } = this
    const isUsed = (this.isUsed ??= new Uint8Array(load.length))
    for (let at = 0; at < load.length; at++) {
      if (load[at] === 0 || isUsed[at]) continue
      isUsed[at] = 1
      used.push(at)
    }
    const rest = new Float64Array(used.length)
    for (let k = 0; k < used.length; k++) rest[k] = load[used[k]]
    const [least, amounts] = [rounding * norm(rest), patterns.map(() => 0)]
    for (let pass = 0; pass < 2 && norm(rest) > least; pass++)
      for (let k = 0; k < patterns.length; k++) {
        const amount = dot(patterns[k], rest)
        axpy(-amount, patterns[k], rest)
        amounts[k] += amount
      }
    const left = norm(rest)
    if (left <= least && patterns.length) return amounts
    if (left) scale(1 / left, rest)
    patterns.push(rest)
    return [...amounts, left]
  }
}
