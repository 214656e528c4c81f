import type { Balance } from './balance'
import type { Zone } from './network'
import { Property } from './property'

/** The exact Jacobian of a balance's rates. A held node has −1 on the diagonal, and nothing else. */
export class Tangent {
  readonly diagonal: Float64Array
  /** By link: the entries (from, to) and (to, from). */
  readonly forward: Float64Array
  readonly backward: Float64Array
  /** By node: ∂/∂T of what its sources and faces give it. */
  readonly gain: Float64Array
  /** By node: ∂T by its unknown, and the rate that a unit of inflow gives. */
  readonly column: Float64Array
  readonly row: Float64Array
  /** Of bodies, by point, as they were here. */
  readonly conductivities: Float64Array
  /** By node: ∂/∂T of its heat capacity. */
  private readonly swelling: Float64Array
  private readonly conductivity: Property
  private readonly capacity: Property
  private readonly source: Property

  constructor(readonly balance: Balance) {
    const { size, from } = balance.network
    ;[this.diagonal, this.gain, this.column, this.row, this.swelling] = [0, 1, 2, 3, 4].map(
      () => new Float64Array(size),
    )
    ;[this.forward, this.backward] = [0, 1].map(() => new Float64Array(from.length))
    this.conductivities = new Float64Array(balance.temperature.length)
    this.conductivity = new Property(balance, ({ conductivity }) => conductivity.derivative('T'))
    this.capacity = new Property(balance, ({ capacity }) => capacity.derivative('T'))
    this.source = new Property(balance, (_, { source }) => source?.derivative('T'))
  }

  update(time: number, y: Float64Array): void {
    const { balance, diagonal, forward, backward, gain, column, row, swelling } = this
    const { network, starts, ends, free, slope, storage, inflow } = balance
    const { node, load, motion } = network
    balance.evaluate(time, y)
    if (network.y) this.conductivities.set(balance.conductivity.values)
    for (let i = 0; i < gain.length; i++) gain[i] = 0
    if (!this.source.vanishes) {
      const source = finite(this.source.update())
      for (let point = 0; point < node.length; point++) gain[node[point]] += load[point] * source[point]
    }
    for (const surface of balance.surfaces) if (!surface.condition.held) surface.spread(surface.slope, gain)
    diagonal.set(gain)
    this.conduct()
    if (!balance.footing.steady) {
      if (!this.capacity.vanishes) this.store()
      if (motion) this.carry(motion.sweep)
    }
    for (let i = 0; i < diagonal.length; i++) {
      const own = free[i]
      const perHeat = own / storage[i]
      const rise = own * slope[i]
      row[i] = perHeat
      column[i] = rise
      diagonal[i] = own ? (diagonal[i] - inflow[i] * perHeat * rise * swelling[i]) * perHeat * rise : -1
    }
    for (let link = 0; link < starts.length; link++) {
      const a = starts[link]
      const b = ends[link]
      forward[link] *= row[a] * column[b]
      backward[link] *= row[b] * column[a]
    }
  }

  /** Adds J times a block. */
  addProduct(block: Float64Array, columns: number, into: Float64Array): void {
    const { diagonal, forward, backward } = this
    const { starts, ends } = this.balance
    for (let i = 0, at = 0; i < diagonal.length; i++)
      for (let j = 0, own = diagonal[i]; j < columns; j++, at++) into[at] += own * block[at]
    for (let link = 0; link < starts.length; link++) {
      const a = starts[link] * columns
      const b = ends[link] * columns
      const there = forward[link]
      const back = backward[link]
      for (let j = 0; j < columns; j++) {
        into[a + j] += there * block[b + j]
        into[b + j] += back * block[a + j]
      }
    }
  }

  private conduct(): void {
    const { diagonal, forward, backward, balance } = this
    const { starts, ends, temperature: T } = balance
    const { zones, from, to, conductance } = balance.network
    const k = balance.conductivity.values
    const dk = finite(this.conductivity.update())
    for (let zone = 0; zone < zones.length; zone++) {
      const melt = balance.meltingPoints[zone]
      const atMelting = balance.atMelting[zone]
      if (!atMelting && !balance.network.y) {
        this.conductLayer(zones[zone], k, dk)
        continue
      }
      for (let link = zones[zone].firstLink, end = zones[zone].endLink; link < end; link++) {
        const a = from[link]
        const b = to[link]
        const half = 0.5 * conductance[link]
        if (atMelting && T[a] > melt !== T[b] > melt) {
          forward[link] = half * (k[b] + atMelting[+(T[b] > melt)] + dk[b] * (T[b] - melt))
          backward[link] = half * (k[a] + atMelting[+(T[a] > melt)] + dk[a] * (T[a] - melt))
        } else {
          forward[link] = half * (k[a] + k[b] + dk[b] * (T[b] - T[a]))
          backward[link] = half * (k[a] + k[b] + dk[a] * (T[a] - T[b]))
        }
        diagonal[starts[link]] -= backward[link]
        diagonal[ends[link]] -= forward[link]
      }
    }
    for (let link = zones[zones.length - 1].endLink; link < from.length; link++) {
      forward[link] = backward[link] = conductance[link]
      diagonal[starts[link]] -= conductance[link]
      diagonal[ends[link]] -= conductance[link]
    }
  }

  /** The same for a layer of a wall, whose points, nodes and links each run in a row. */
  private conductLayer({ first, end, firstLink }: Zone, k: Float64Array, dk: Float64Array): void {
    const { diagonal, forward, backward } = this
    const { temperature: T, network } = this.balance
    const { conductance } = network
    let at = network.node[first]
    let there = 0
    let lastK = k[first]
    let lastT = T[first]
    let lastSlope = dk[first]
    for (let point = first + 1, link = firstLink; point < end; point++, link++) {
      const ownK = k[point]
      const ownT = T[point]
      const ownSlope = dk[point]
      const half = 0.5 * conductance[link]
      const back = half * (lastK + ownK - lastSlope * (ownT - lastT))
      diagonal[at++] -= back + there
      backward[link] = back
      forward[link] = there = half * (lastK + ownK + ownSlope * (ownT - lastT))
      lastK = ownK
      lastT = ownT
      lastSlope = ownSlope
    }
    diagonal[at] -= there
  }

  private store(): void {
    const { swelling } = this
    const { node, volume } = this.balance.network
    const dc = finite(this.capacity.update())
    if (this.balance.isNodal) {
      for (let i = 0; i < dc.length; i++) swelling[i] = volume[i] * dc[i]
      return
    }
    swelling.fill(0)
    for (let point = 0; point < dc.length; point++) swelling[node[point]] += volume[point] * dc[point]
  }

  private carry(sweep: Float64Array): void {
    const { starts, ends, temperature: T, network, capacity } = this.balance
    const [c, dc] = [capacity.values, this.capacity.values]
    for (let link = 0; link < sweep.length; link++) {
      const a = network.from[link]
      const b = network.to[link]
      const half = 0.5 * sweep[link]
      this.forward[link] += half * c[a]
      this.backward[link] -= half * c[b]
      this.diagonal[starts[link]] += half * (dc[a] * (T[b] - T[a]) - c[a])
      this.diagonal[ends[link]] += half * (dc[b] * (T[b] - T[a]) + c[b])
    }
  }
}

/** A law such as |T − T₀|^0.25 has no slope at the one point where a run often starts. */
function finite(slopes: Float64Array): Float64Array {
  for (let i = 0; i < slopes.length; i++) if (slopes[i] - slopes[i] !== 0) slopes[i] = 0
  return slopes
}
