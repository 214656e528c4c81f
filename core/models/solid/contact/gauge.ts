import type { Point } from '../../../geometry'

/** A weighted sum of the entries of a field. Of a displacement it is a reading, and as nodal forces it is its load. */
export interface Gauge {
  entries: Int32Array
  weights: Float64Array
}

/** A reading of the displacement, and of the nodal forces too if it is a reaction. */
export interface Watch extends Gauge {
  ofForces?: Gauge
}

/** The motions of some nodes along a direction, each with its weight. */
export function gaugeAlong(terms: readonly (readonly [node: number, weight: number])[], direction: Point): Gauge {
  const width = Number(!!direction[0]) + Number(!!direction[1])
  const [entries, weights] = [new Int32Array(width * terms.length), new Float64Array(width * terms.length)]
  for (let k = 0, at = 0; k < terms.length; k++)
    for (let axis = 0; axis < 2; axis++) {
      if (!direction[axis]) continue
      entries[at] = 2 * terms[k][0] + axis
      weights[at++] = terms[k][1] * direction[axis]
    }
  return { entries, weights }
}

/** The product with this vector. */
export function gaugeOf(vector: Float64Array): Gauge {
  const entries: number[] = []
  for (let at = 0; at < vector.length; at++) if (vector[at]) entries.push(at)
  return { entries: new Int32Array(entries), weights: new Float64Array(entries).map((at) => vector[at]) }
}

export function readGauge({ entries, weights }: Gauge, field: Float64Array): number {
  let sum = 0
  for (let k = 0; k < entries.length; k++) sum += weights[k] * field[entries[k]]
  return sum
}

export function readGauges(
  gauges: readonly Gauge[],
  field: Float64Array,
  into: Float64Array = new Float64Array(gauges.length),
): Float64Array {
  for (let k = 0; k < gauges.length; k++) into[k] = readGauge(gauges[k], field)
  return into
}

export function addGauge({ entries, weights }: Gauge, amount: number, forces: Float64Array): Float64Array {
  for (let k = 0; k < entries.length; k++) forces[entries[k]] += amount * weights[k]
  return forces
}
