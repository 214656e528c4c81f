import type { Factor, VademecumParameter } from '../vademecum'
import type { Coordinates } from './spgd'

/** A point of the cube [−1, 1]ᴰ. */
export type Place = Float64Array

export function coordinatesOf(places: readonly Place[]): Coordinates {
  return Array.from(places[0], (_, d) => Float64Array.from(places, (place) => place[d]))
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

  /** The factor of parameter `d` with these pieces of [−1, 1]. */
  factor(d: number, pieces: Omit<Factor, 'scale'>): Factor {
    return { scale: this.parameters[d].scale, ...pieces, breaks: pieces.breaks.map((t) => this.along(d, t)) }
  }

  private along(d: number, t: number): number {
    const { range, scale } = this.parameters[d]
    const [low, high] = scale === 'log' ? range.map(Math.log) : range
    return (low * (1 - t) + high * (1 + t)) / 2
  }
}
