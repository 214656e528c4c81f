import type { Field } from '../../common/result'
import type { Balance } from './balance'

/** `temperature`; `liquid` where a material melts; and the points' `position` where a face moves. */
export function fieldsOf(balance: Balance, times: Float64Array, states: Float64Array[]): Record<string, Field> {
  const { network, phases, footing, temperature } = balance
  if (!states.length) return {}
  const { x, zones, motion } = network
  balance.moveTo(0, states[0])
  const [mesh, at] = [network.mesh(), times.slice(0, states.length)]
  const field = (component: string, unit: string): Field => {
    const data = new Float64Array(states.length * x.length)
    return { mesh, components: [component], unit, axis: footing.steady ? 'none' : 'time', at, data }
  }
  const fields = {
    temperature: field('T', 'K'),
    ...(phases.nodes.length > 0 && { liquid: field('liquid', '') }),
    ...(motion && !footing.steady && { position: field('x', 'm') }),
  }
  states.forEach((y, frame) => {
    const offset = frame * x.length
    balance.moveTo(at[frame], y)
    fields.temperature.data.set(temperature, offset)
    fields.position?.data.set(x, offset)
    zones.forEach(({ first, end }, zone) => {
      for (let point = first; fields.liquid && point < end; point++)
        fields.liquid.data[offset + point] = balance.liquidShare(point, zone, y)
    })
  })
  return fields
}
