import { gauss3 } from '../solid/quadrature'
import type { Balance } from './balance'
import type { ThermalDetails } from './details'
import { frontOf } from './front'
import { heldShares } from './gauges'
import { sum } from './network'

/** One way for heat to enter. */
interface Account {
  name: string
  /** In a balance that was just evaluated. It leaves out what a held face's own nodes take up. */
  flow(): number
  /** Of that, from the heat that each node has taken up. */
  own?(heats: Float64Array): number
}

function accountsOf(balance: Balance): Account[] {
  const { surfaces, network, inflow, source } = balance
  const boundaries = surfaces.map((surface): Account => {
    const { on, held, radiates, ambient } = surface.condition
    const name = `${on}, ${held ? 'temperature' : radiates ? 'radiation' : ambient ? 'convection' : 'flux'}`
    if (!held) return { name, flow: () => surface.total() }
    const [shares, { points }] = [heldShares(balance, surface.face), surface.face]
    const own = (values: Float64Array): number =>
      shares.reduce((total, share, i) => total + share * values[network.node[points[i]]], 0)
    return { name, flow: () => -own(inflow), own }
  })
  const made = (): number => network.load.reduce((total, volume, point) => total + volume * source.values[point], 0)
  return source.vanishes ? boundaries : [...boundaries, { name: 'sources', flow: made }]
}

const hasFront = ({ network, phases }: Balance): boolean => !network.y && phases.nodes.length > 0

export function steadyDetails(balance: Balance, y: Float64Array): ThermalDetails {
  balance.evaluate(0, y)
  return {
    kind: 'thermal',
    unit: balance.network.flowUnit,
    gains: accountsOf(balance).map(({ name, flow }) => ({ name, values: Float64Array.of(flow()) })),
    stores: [],
    ...(hasFront(balance) && { front: Float64Array.of(frontOf(balance, y)) }),
  }
}

/**
 * The energy balance of a run on a fixed mesh. The gains are integrated over time and the stores over temperature, so
 * their difference measures the error of the integration.
 */
export class Ledger {
  private readonly accounts: Account[]
  private readonly gained: Float64Array
  /** By node. */
  private readonly sensible: Float64Array
  /** By point: the temperatures that `sensible` has reached, and the liquid shares at the start. */
  private readonly reached: Float64Array
  private readonly firstShares: Float64Array
  private readonly y: Float64Array
  private readonly rows: { gains: number[]; sensible: number; latent: number; front: number }[] = []

  constructor(
    private readonly balance: Balance,
    initial: Float64Array,
    private readonly frames: Float64Array,
  ) {
    const { network, phases, footing } = balance
    this.accounts = accountsOf(balance)
    this.gained = new Float64Array(this.accounts.length)
    this.sensible = new Float64Array(network.size)
    this.y = initial.slice()
    // A held face jumps from its initial temperature, and the heat for that counts too.
    const nodal = initial.map((value) => footing.datum + value)
    this.firstShares = new Float64Array(network.node.length)
    network.zones.forEach(({ first, end }, zone) => {
      for (let point = first; point < end; point++)
        this.firstShares[point] = phases.liquidShare(network.node[point], zone, nodal[network.node[point]])
    })
    phases.resolve(nodal, new Float64Array(network.size))
    this.reached = Float64Array.from(network.node, (node) => nodal[node])
  }

  /** Takes in one step. */
  readonly watch = (from: number, to: number, stateAt: (time: number, into: Float64Array) => Float64Array): void => {
    const { balance, accounts, gained, frames, rows, y } = this
    for (let start = from; ;) {
      const isFrame = frames[rows.length] <= to * (1 + 1e-12)
      const end = isFrame ? Math.min(frames[rows.length], to) : to
      for (const [s, weight] of end > start ? gauss3 : []) {
        const time = start + ((1 + s) * (end - start)) / 2
        balance.evaluate(time, stateAt(time, y))
        accounts.forEach(({ flow }, i) => (gained[i] += (weight * (end - start) * flow()) / 2))
      }
      balance.moveTo(end, stateAt(end, y))
      this.warm()
      if (!isFrame) return
      this.enter(end)
      start = end
    }
  }

  details(): ThermalDetails {
    const { balance, accounts, rows } = this
    const along = (pick: (row: (typeof rows)[number]) => number): Float64Array => Float64Array.from(rows, pick)
    const stores = balance.phases.nodes.length ? (['sensible', 'latent'] as const) : (['sensible'] as const)
    return {
      kind: 'thermal',
      unit: balance.network.flowUnit.replace('W', 'J'),
      gains: accounts.map(({ name }, i) => ({ name, values: along(({ gains }) => gains[i]) })),
      stores: stores.map((name) => ({ name, values: along((row) => row[name]) })),
      ...(hasFront(balance) && { front: along(({ front }) => front) }),
    }
  }

  /** Integrates the capacity up to the present temperatures, on each side of the melting point by itself. */
  private warm(): void {
    const { temperature, network, meltingPoints, phases } = this.balance
    const now = temperature.slice()
    if (phases.nodes.length) {
      const between = now.slice()
      network.zones.forEach(({ first, end }, zone) => {
        for (let point = first, melt = meltingPoints[zone]; point < end; point++)
          if (now[point] > melt !== this.reached[point] > melt) between[point] = melt
      })
      this.warmTo(between)
    }
    this.warmTo(now)
  }

  private warmTo(target: Float64Array): void {
    const { reached, sensible } = this
    const { temperature, capacity, network } = this.balance
    const { node, volume } = network
    for (const [s, weight] of gauss3) {
      for (let i = 0; i < node.length; i++) temperature[i] = reached[i] + ((1 + s) * (target[i] - reached[i])) / 2
      const c = capacity.update()
      for (let i = 0; i < node.length; i++)
        sensible[node[i]] += (weight * volume[i] * c[i] * (target[i] - reached[i])) / 2
    }
    reached.set(target)
  }

  private enter(time: number): void {
    const { balance, sensible, y } = this
    const { network, matters, parameters } = balance
    balance.evaluate(time, y)
    const latent = new Float64Array(network.size)
    network.zones.forEach(({ first, end }, zone) => {
      const heat = matters[zone].melting?.latentHeat.value(parameters)
      for (let point = first; heat && point < end; point++)
        latent[network.node[point]] +=
          heat * network.volume[point] * (balance.liquidShare(point, zone, y) - this.firstShares[point])
    })
    const heats = latent.map((heat, node) => heat + sensible[node])
    this.rows.push({
      gains: this.accounts.map(({ own }, i) => this.gained[i] + (own?.(heats) ?? 0)),
      sensible: sum(sensible),
      latent: sum(latent),
      front: hasFront(balance) ? frontOf(balance, y) : NaN,
    })
  }
}
