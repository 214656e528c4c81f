import { formatPath } from '../../common/problems'
import { formatNumber } from '../../expr/display'
import type { Formula } from '../../expr/formula'
import type { Balance } from './balance'
import type { Network } from './network'

export function placeOf({ x, y }: Network, point: number): string {
  return y ? `(${formatNumber(x[point], 4)}, ${formatNumber(y[point], 4)}) m` : `x = ${formatNumber(x[point], 4)} m`
}

/** Finds what spoilt the balance that was just evaluated, and where. */
export function faultOf(balance: Balance, sources: Float64Array): string {
  const { network, temperature, matters, meltingPoints, surfaces, footing } = balance
  const at = (point: number): string =>
    `at ${placeOf(network, point)}, where T = ${formatNumber(temperature[point], 5)} K`
  const noValue = ({ path }: Formula, point: number): string => `${formatPath(path)} has no finite value ${at(point)}.`

  for (const surface of surfaces)
    for (const point of surface.face.points) {
      if (!Number.isFinite(surface.read(surface.law, point))) return noValue(surface.condition.law, point)
      if (surface.condition.radiates && temperature[point] < 0)
        return `A radiating face is below absolute zero ${at(point)}. Write temperatures in K, degC or degF.`
    }
  const keys = footing.steady ? (['conductivity'] as const) : (['conductivity', 'capacity'] as const)
  for (const [zone, { first, end }] of network.zones.entries())
    for (let point = first; point < end; point++) {
      const { melting, source } = matters[zone]
      const phase = melting && temperature[point] > meltingPoints[zone] ? melting : matters[zone]
      if (!Number.isFinite(temperature[point]))
        return `The temperature has no finite value at ${placeOf(network, point)}.`
      for (const key of keys) {
        const value = balance[key].values[point]
        if (!Number.isFinite(value)) return noValue(phase[key], point)
        if (value <= 0) return `The ${key} (${formatPath(phase[key].path)}) is not positive ${at(point)}.`
      }
      if (source && !Number.isFinite(sources[point])) return noValue(source, point)
    }
  const { inflow, storage } = balance
  const point = network.node.findIndex((node) => !Number.isFinite(inflow[node]) || !(storage[node] > 0))
  return `The heat flow or the capacity has no sound value ${at(Math.max(point, 0))}.`
}
