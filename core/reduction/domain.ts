import type { Factor, VademecumParameter } from '../vademecum'
import type { Coordinates } from './spgd'

/** A point of the cube [−1, 1]ᴰ. */
export type Place = Float64Array

export function coordinatesOf(places: readonly Place[]): Coordinates {
  return Array.from(places[0], (_, d) => Float64Array.from(places, (place) => place[d]))
}

export function squaredDistance(a: Float64Array, b: Float64Array): number {
  let sum = 0
  for (let d = 0; d < a.length; d++) sum += (a[d] - b[d]) ** 2
  return sum
}

/** The `count` among these indices whose places are nearest to `place`, the nearest first. */
export function nearestTo(place: Place, places: readonly Place[], among: Iterable<number>, count: number): number[] {
  const [found, distances]: number[][] = [[], []]
  for (const i of among) {
    const distance = places[i] === place ? Infinity : squaredDistance(place, places[i])
    if (distance >= (distances[count - 1] ?? Infinity)) continue
    const at = distances.findLastIndex((other) => other <= distance) + 1
    found.splice(at, 0, i)
    distances.splice(at, 0, distance)
  }
  return found.slice(0, count)
}

export function midway(a: Place, b: Place): Place {
  return a.map((t, d) => (t + b[d]) / 2)
}

/** Maps the cube onto the parameters' ranges, each on its own scale. */
export class Domain {
  constructor(readonly parameters: readonly VademecumParameter[]) {}

  pointAt(place: Place): Float64Array {
    return place.map((t, d) => {
      const { range, scale } = this.parameters[d]
      if (Math.abs(t) === 1) return range[(t + 1) / 2]
      return scale === 'log' ? Math.exp(this.along(d, t)) : this.along(d, t)
    })
  }

  placeOf(point: ArrayLike<number>): Place {
    return Float64Array.from(this.parameters, ({ scale }, d) => {
      const value = scale === 'log' ? Math.log(point[d]) : point[d]
      return (value - this.along(d, 0)) / this.halfWidth(d)
    })
  }

  /** Of the range of parameter `d`, on its scale. */
  halfWidth(d: number): number {
    return (this.along(d, 1) - this.along(d, -1)) / 2
  }

  /** The factor of parameter `d` with these pieces of [−1, 1]. */
  factor(d: number, pieces: Omit<Factor, 'scale'>): Factor {
    return { scale: this.parameters[d].scale, ...pieces, breaks: pieces.breaks.map((t) => this.along(d, t)) }
  }

  /** The value of parameter `d` at `t`, on its scale. */
  along(d: number, t: number): number {
    const { range, scale } = this.parameters[d]
    const [low, high] = scale === 'log' ? range.map(Math.log) : range
    return (low * (1 - t) + high * (1 + t)) / 2
  }
}
