import { Snapshots, type Pod } from '../basis'
import { combineRows, fromRows, maxAbs, norm, row } from '../linalg'
import type { ReducedArray } from '../vademecum'
import { coordinatesOf, type Domain, type Place } from './domain'
import type { Doubt } from './sampling'
import { krige, separatedForms } from './spgd'

/** Relative to an array's size, what is not worth keeping: of numbers to be read, and of those to be looked at. */
export const precisions = { numbers: 1e-10, pictures: 1e-6 }

const mostModes = 60
/** The separated form may add this share to the error that the fit has anyway. */
const separationShare = 0.2

/** One array, through all solves. */
export class Channel {
  readonly snapshots: Snapshots
  largest = 0

  constructor(
    readonly first: Float64Array,
    readonly precision: number,
  ) {
    this.snapshots = new Snapshots(first, precision)
  }

  add(values: Float64Array): void {
    this.snapshots.add(values)
    this.largest = Math.max(this.largest, maxAbs(values))
  }
}

export interface GroupFit {
  /** Nothing where no array varies. Its errors are relative to the size. */
  doubt(): Doubt | undefined
  arrays(): ReducedArray[]
}

/** One POD mode's amplitudes, scaled so that an error of 1 in them is an error of the group's size. */
interface Target {
  pod: Pod
  mode: number
  weight: number
  values: Float64Array
}

function targetsOf(pod: Pod, size: number, precision: number): Target[] {
  return Array.from({ length: pod.modes.rows }, (_, mode) => {
    const weight = maxAbs(row(pod.modes, mode)) / size
    return { pod, mode, weight, values: row(pod.amplitudes, mode).map((amplitude) => amplitude * weight) }
  }).filter(({ values }) => maxAbs(values) > precision)
}

/** Fits arrays that are alike, such as a history and its extremes, with one choice of bases. */
export function fitGroup(channels: Channel[], size: number, places: readonly Place[], domain: Domain): GroupFit {
  const [{ precision }] = channels
  const pods = channels.map(({ snapshots }) => snapshots.pod(mostModes))
  const targets = pods.flatMap((pod) => targetsOf(pod, size, precision))
  if (!targets.length)
    return {
      doubt: () => undefined,
      arrays: () => pods.map(({ mean }) => ({ mean, modes: new Float64Array(0), forms: [] })),
    }
  const kriging = krige(coordinatesOf(places), fromRows(targets.map(({ values }) => values)))
  const { leftOut } = kriging

  function errorAt(sample: number, pod: Pod): number {
    const amplitudes = new Float64Array(pod.modes.rows)
    targets.forEach((target, k) => {
      if (target.pod === pod) amplitudes[target.mode] = leftOut.data[k * places.length + sample] / target.weight
    })
    return maxAbs(combineRows(pod.modes, amplitudes)) / size
  }

  function arrays(): ReducedArray[] {
    const errors = targets.map((_, k) => norm(row(leftOut, k)) / Math.sqrt(places.length))
    const least = Math.max(...errors) / 4
    const allowances = errors.map((error) => Math.max(separationShare * Math.max(error, least), precision))
    const forms = separatedForms(kriging, domain, allowances)
    return pods.map((pod) => {
      const kept = [...targets.keys()].filter((k) => targets[k].pod === pod && forms[k].rank)
      const modes = kept.map((k) => row(pod.modes, targets[k].mode).map((value) => value / targets[k].weight))
      return { mean: pod.mean, modes: fromRows(modes).data, forms: kept.map((k) => forms[k]) }
    })
  }

  const errors = (): Float64Array =>
    Float64Array.from(places, (_, i) => Math.max(...pods.map((pod) => errorAt(i, pod))))
  return { doubt: () => ({ kriging, errors: errors() }), arrays }
}

/** An array that is fitted by itself, relative to its own size. */
export function fitAlone(channel: Channel, places: readonly Place[], domain: Domain): ReducedArray {
  return fitGroup([channel], channel.largest, places, domain).arrays()[0]
}

export function largestDifference(a: Float64Array, b: Float64Array): { at: number; difference: number } {
  let [at, difference] = [0, 0]
  for (let i = 0; i < a.length; i++) {
    const here = Math.abs(a[i] - b[i])
    if (here > difference || Number.isNaN(here)) [at, difference] = [i, here]
  }
  return { at, difference }
}
