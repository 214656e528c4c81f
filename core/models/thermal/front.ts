import type { Balance } from './balance'

const trace = 1e-6

/** The stretch of the wall that a point stands for, and how much of it is liquid. */
interface Cell {
  point: number
  start: number
  width: number
  liquid: number
}

function cellsOf(balance: Balance, y: Float64Array): Cell[] {
  const { network, meltingPoints } = balance
  const { x } = network
  const cells: Cell[] = []
  network.zones.forEach(({ first, end }, zone) => {
    for (let point = first; meltingPoints[zone] < Infinity && point < end; point++) {
      const start = (x[Math.max(point - 1, first)] + x[point]) / 2
      const width = (x[Math.min(point + 1, end - 1)] + x[point]) / 2 - start
      cells.push({ point, start, width, liquid: balance.liquidShare(point, zone, y) })
    }
  })
  return cells
}

/** In a steady state no cell is partly liquid, and the flux is the same on both sides of the front. */
function steadyCrossing({ network, meltingPoints, temperature: T, conductivity }: Balance, point: number): number {
  const melt = meltingPoints[network.zones.findIndex(({ end }) => point < end)]
  const [before, after] = [point - 1, point].map((each) => conductivity.values[each] * Math.abs(T[each] - melt))
  return network.x[point - 1] + ((network.x[point] - network.x[point - 1]) * before) / (before + after)
}

/**
 * The first front from the left, in a balance that was evaluated at `y`. Where there is none, it is at the end where
 * one would appear or was last: the warmer of a solid, or the colder of a liquid.
 */
export function frontOf(balance: Balance, y: Float64Array): number {
  const { temperature, network, inflow, storage } = balance
  const cells = cellsOf(balance, y)
  const [first, last] = [cells[0], cells[cells.length - 1]]
  const change = cells.find(({ liquid }) => Math.abs(liquid - first.liquid) > trace)
  if (!change) {
    const rise = (point: number): number => inflow[network.node[point]] / storage[network.node[point]]
    const warmerRight = temperature[last.point] - temperature[first.point] || rise(last.point) - rise(first.point)
    return network.x[(warmerRight * (0.5 - first.liquid) > 0 ? last : first).point]
  }
  if (balance.footing.steady) return steadyCrossing(balance, change.point)
  const shares = cells.map(({ liquid }) => (change.liquid < first.liquid ? liquid : 1 - liquid))
  let i = shares.findIndex((share) => share < 1 - trace)
  let front = cells[i].start
  do front += shares[i] * cells[i].width
  while (shares[i] > trace && shares[++i] <= shares[i - 1] + trace)
  return front
}
