import { axpy, axpyAt, matrix, maxAbs, type Matrix } from '../../../linalg'
import { deflections, type Flexibility } from './flexibility'
import { readGauge, readGauges, type Gauge, type Watch } from './gauge'
import type { History } from './history'
import { superpose, type Response } from './superposition'

/** What the supports and loads do without any contact, with one row for each step. */
export interface Unforced {
  motions: Matrix
  /** The motions that the loads give, less those that the supports give. */
  excess: Matrix
  readings: Matrix
  /** uᵀ·K·u */
  energies: Float64Array
}

/** The displacements under these forces, with these prescribed, in the arrays of the forces. */
export function supportedDeflections(
  flexibility: Flexibility,
  { near }: History,
  forces: Float64Array[],
  prescribed: readonly Float64Array[],
): Float64Array[] {
  prescribed.forEach((own, k) => maxAbs(own) && axpy(-1, near.forces(own), forces[k]))
  return deflections(flexibility, forces, prescribed)
}

/** `visit` is shown the applied forces of each step that has its own. */
export function unforcedResponse(
  flexibility: Flexibility,
  history: History,
  motionGauges: readonly Gauge[],
  watches: readonly Watch[],
  visit: (applied: Float64Array, index: number) => void,
): Unforced {
  const [gauges, steps, split] = [[...motionGauges, ...watches], history.times.length, motionGauges.length]
  const forcesAt = (index: number): Float64Array => {
    const applied = history.applied(index)
    visit(applied, index)
    return history.forces(index, applied)
  }
  const underForces = (loads: Float64Array[]): Response[] => {
    const direct = loads.map((forces) => watches.map(({ ofForces }) => (ofForces ? readGauge(ofForces, forces) : 0)))
    return deflections(flexibility, loads).map((image, k) => {
      const readings = readGauges(gauges, image)
      direct[k].forEach((value, j) => (readings[split + j] += value))
      return { readings, image }
    })
  }
  const underSupports = (prescribed: Float64Array[]): Response[] => {
    const none = prescribed.map(({ length }) => new Float64Array(length))
    return supportedDeflections(flexibility, history, none, prescribed).map((displacement) => ({
      readings: readGauges(gauges, displacement),
      image: history.near.forces(displacement),
    }))
  }
  const parts = [
    superpose(history.loadsVary ? steps : 1, gauges.length, forcesAt, underForces),
    superpose(history.supportsVary ? steps : 1, gauges.length, (index) => history.prescribed(index), underSupports),
  ]
  const [motions, excess, readings] = [split, split, watches.length].map((columns) => matrix(steps, columns))
  const energies = new Float64Array(steps)
  // The two displacements do no work on each other, so their energies add up.
  parts.forEach(({ readings: { rows, columns, data }, energies: own }, k) => {
    for (let step = 0; step < steps; step++) {
      const from = Math.min(step, rows - 1)
      axpyAt(1, data, from * columns, motions.data, step * split, split)
      axpyAt(k ? -1 : 1, data, from * columns, excess.data, step * split, split)
      axpyAt(1, data, from * columns + split, readings.data, step * watches.length, watches.length)
      energies[step] += own[from]
    }
  })
  return { motions, excess, readings, energies }
}
