import { valueAt, type Matter } from './laws'
import type { Network } from './network'

/** The stretch of a node's unknown over which it melts, and the slope of its temperature beyond. */
interface Plateau {
  temperature: number
  start: number
  end: number
  slope: number
}

/**
 * A node that can melt has its heat content as its unknown, over its capacity just below the melting point. That is
 * its temperature until it melts. Heat is then conserved, and the rate has no jump as the front passes.
 */
export class Phases {
  /** By zone; infinite where it does not melt. */
  readonly meltingPoints: number[]
  readonly nodes: Int32Array
  /** In the order of `nodes`. A node between two materials may have two plateaus. */
  private readonly stairs: { capacity: number; plateaus: Plateau[] }[]
  private readonly places = new Map<number, number>()

  constructor({ zones, node, volume }: Network, matters: Matter[], parameters: Float64Array) {
    const points = (this.meltingPoints = matters.map(
      ({ melting }) => melting?.temperature.value(parameters) ?? Infinity,
    ))
    const parts = new Map<number, { zone: number; volume: number }[]>()
    zones.forEach(({ first, end }, zone) => {
      if (matters[zone].melting) for (let point = first; point < end; point++) parts.set(node[point], [])
    })
    zones.forEach(({ first, end }, zone) => {
      for (let point = first; parts.size && point < end; point++)
        parts.get(node[point])?.push({ zone, volume: volume[point] })
    })
    const latent = matters.map(({ melting }) => melting?.latentHeat.value(parameters) ?? 0)
    this.nodes = Int32Array.from(parts.keys())
    this.nodes.forEach((each, i) => this.places.set(each, i))
    this.stairs = [...parts.values()].map((own) => {
      const capacityAt = (T: number, above: boolean): number =>
        own.reduce((sum, { zone, volume }) => {
          const isLiquid = above ? T >= points[zone] : T > points[zone]
          return sum + volume * valueAt(((isLiquid && matters[zone].melting) || matters[zone]).capacity, parameters, T)
        }, 0)
      const steps = [...new Set(own.map(({ zone }) => points[zone]))].filter(Number.isFinite).sort((a, b) => a - b)
      const capacity = capacityAt(steps[0], false)
      const plateaus: Plateau[] = []
      for (const temperature of steps) {
        const heat = own.reduce(
          (sum, { zone, volume }) => sum + (points[zone] === temperature ? volume * latent[zone] : 0),
          0,
        )
        const start = unknownOn(plateaus.at(-1), temperature)
        plateaus.push({
          temperature,
          start,
          end: start + heat / capacity,
          slope: capacity / capacityAt(temperature, true),
        })
      }
      return { capacity, plateaus }
    })
  }

  /** Turns these nodes' unknowns into temperatures, in place, and gives their slopes. */
  resolve(values: Float64Array, slopes: Float64Array): void {
    for (let i = 0; i < this.nodes.length; i++) {
      const node = this.nodes[i]
      const { plateaus } = this.stairs[i]
      const unknown = values[node]
      slopes[node] = 1
      for (let k = 0; k < plateaus.length && unknown > plateaus[k].start; k++) {
        const { temperature, end, slope } = plateaus[k]
        slopes[node] = unknown > end ? slope : 0
        // Just past the plateau, rounding must not leave the node at its melting point, where it counts as solid.
        values[node] =
          unknown > end ? temperature + slope * (unknown - end) + Number.EPSILON * Math.abs(temperature) : temperature
      }
    }
  }

  /** Turns these nodes' heat capacities into the heat that a unit of their unknowns takes. */
  scale(capacities: Float64Array, slopes: Float64Array): void {
    for (let i = 0; i < this.nodes.length; i++) {
      const node = this.nodes[i]
      capacities[node] = slopes[node] ? capacities[node] * slopes[node] : this.stairs[i].capacity
    }
  }

  /** At its very melting point, matter is solid. */
  unknownAt(node: number, temperature: number): number {
    return unknownOn(
      this.plateausOf(node).findLast((plateau) => temperature > plateau.temperature),
      temperature,
    )
  }

  liquidShare(node: number, zone: number, unknown: number): number {
    const plateau = this.plateausOf(node).find(({ temperature }) => temperature === this.meltingPoints[zone])
    return plateau ? Math.min(Math.max((unknown - plateau.start) / (plateau.end - plateau.start), 0), 1) : 0
  }

  private plateausOf(node: number): Plateau[] {
    return this.stairs[this.places.get(node) ?? -1]?.plateaus ?? []
  }
}

function unknownOn(below: Plateau | undefined, temperature: number): number {
  return below ? below.end + (temperature - below.temperature) / below.slope : temperature
}
