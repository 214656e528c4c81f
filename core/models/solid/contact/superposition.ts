import { addVectors, dot, fromRows, matrix, multiply, norm, row, scale, type Matrix } from '../../../linalg'
import { batches, batchSize } from './flexibility'

/** What is left of a load below this share of it is rounding. */
const rounding = 2e-14

/** Mixing more patterns than this, or patterns of more numbers in all, costs more than solving. */
const most = { patterns: 64, numbers: 2_000_000 }

/** Two linear maps of a load. The second is symmetric, and its product with the load is the energy. */
export interface Response {
  readings: Float64Array
  image: Float64Array
}

/** An orthonormal basis of loads. It holds only the entries that any of them has used. */
class Patterns {
  list: Float64Array[] = []
  private readonly used: number[] = []
  private isUsed?: Uint8Array
  private rest = new Float64Array()
  private readonly shares = new Float64Array(most.patterns)

  /** The amount of each pattern in the load. What they do not span becomes another, unless there are too many. */
  split(load: Float64Array): number[] | undefined {
    this.widen(load)
    const { list, rest, shares } = this
    const [size, amounts] = [norm(this.compact(load, rest)), list.map(() => 0)]
    let left = size
    for (let pass = 0; pass < 2 && left > rounding * size; pass++) {
      for (let k = 0; k < list.length; k++) amounts[k] -= shares[k] = -dot(list[k], rest)
      addVectors(shares, list, rest)
      left = norm(rest)
    }
    if (left <= rounding * size) return amounts
    if (list.length >= most.patterns || list.length * rest.length > most.numbers) return undefined
    scale(1 / left, rest)
    list.push(rest.slice())
    return [...amounts, left]
  }

  compact(whole: Float64Array, part: Float64Array = new Float64Array(this.used.length)): Float64Array {
    const { used } = this
    for (let k = 0; k < used.length; k++) part[k] = whole[used[k]]
    return part
  }

  whole(part: Float64Array): Float64Array {
    const { used } = this
    const whole = new Float64Array(this.isUsed?.length ?? 0)
    for (let k = 0; k < used.length; k++) whole[used[k]] = part[k]
    return whole
  }

  private widen(load: Float64Array): void {
    const [isUsed, { used }] = [(this.isUsed ??= new Uint8Array(load.length)), this]
    const earlier = used.length
    for (let at = 0; at < load.length; at++) {
      if (load[at] === 0 || isUsed[at]) continue
      isUsed[at] = 1
      used.push(at)
    }
    if (used.length === earlier) return
    this.rest = new Float64Array(used.length)
    this.list = this.list.map((pattern) => {
      const wider = new Float64Array(used.length)
      wider.set(pattern)
      return wider
    })
  }
}

/**
 * The responses to many loads that are mixtures of a few patterns, as those of a history mostly are. `respond` is
 * given the patterns alone, and may overwrite them. `loadAt` may fill the same array each time.
 */
export function superpose(
  count: number,
  width: number,
  loadAt: (index: number) => Float64Array,
  respond: (loads: Float64Array[]) => Response[],
): { readings: Matrix; energies: Float64Array } {
  const [patterns, readings, energies] = [new Patterns(), matrix(count, width), new Float64Array(count)]
  const mixtures = new Map<number, number[]>()
  let others: { index: number; load: Float64Array }[] = []
  for (let index = 0; index < count; index++) {
    const load = loadAt(index)
    const amounts = patterns.split(load)
    if (amounts) mixtures.set(index, amounts)
    else others.push({ index, load: load.slice() })
    if (others.length < (index + 1 < count ? batchSize : 1)) continue
    respond(others.map(({ load }) => load.slice())).forEach((response, k) => {
      row(readings, others[k].index).set(response.readings)
      energies[others[k].index] = dot(others[k].load, response.image)
    })
    others = []
  }
  const { list } = patterns
  if (!list.length) return { readings, energies }

  const [responses, images]: Float64Array[][] = [[], []]
  for (const some of batches(list))
    for (const response of respond(some.map((pattern) => patterns.whole(pattern)))) {
      responses.push(response.readings)
      images.push(patterns.compact(response.image))
    }
  const [basis, works] = [fromRows(responses), multiply(fromRows(list), fromRows(images), { transposeB: true })]
  for (const some of batches([...mixtures], 256)) {
    const amounts = matrix(some.length, list.length)
    some.forEach(([, own], k) => amounts.data.set(own, k * list.length))
    const [mixed, worked] = [multiply(amounts, basis), multiply(amounts, works)]
    some.forEach(([index], k) => {
      readings.data.set(row(mixed, k), index * width)
      energies[index] = dot(row(amounts, k), row(worked, k))
    })
  }
  return { readings, energies }
}
