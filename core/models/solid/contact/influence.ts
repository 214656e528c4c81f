import { axpy, matrix, multiply, type Matrix } from '../../../linalg'
import { batches, deflections, type Flexibility } from './flexibility'
import { addGauge, type Watch } from './gauge'
import type { Interface } from './interface'

/** For each watch, what a unit of each contact force adds to it. By reciprocity, that takes one solve. */
export function influencesOn(flexibility: Flexibility, contacts: Interface, watches: readonly Watch[]): Float64Array[] {
  if (!contacts.nodes.length) return []
  return [...batches(watches)].flatMap((some) => {
    const loads = some.map((watch) => addGauge(watch, 1, new Float64Array(flexibility.freedoms.unknowns.length)))
    return deflections(flexibility, loads).map((own, k) => {
      const { ofForces } = some[k]
      return contacts.motionOf(ofForces ? addGauge(ofForces, 1, own) : own)
    })
  })
}

/** Adds what a history of contact forces gives. The gauges `near` are listed by entry, and those `far` follow them. */
export function addContactReadings(
  forces: Matrix,
  near: readonly (Float64Array | undefined)[],
  far: readonly Float64Array[],
  readings: Matrix,
): void {
  const { rows: steps, columns: width } = readings
  // An entry whose response was never fetched has carried no force.
  const known = [...near.keys()].filter((entry) => near[entry])
  for (const entries of batches(known, 256)) {
    const [amounts, responses] = [matrix(steps, entries.length), matrix(entries.length, width)]
    for (let k = 0; k < entries.length; k++) {
      const entry = entries[k]
      for (let step = 0; step < steps; step++)
        amounts.data[step * entries.length + k] = forces.data[step * forces.columns + entry]
      responses.data.set(near[entry] as Float64Array, k * width)
      for (let j = 0; j < far.length; j++) responses.data[(k + 1) * width - far.length + j] = far[j][entry]
    }
    axpy(1, multiply(amounts, responses).data, readings.data)
  }
}
