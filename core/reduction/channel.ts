import { Snapshots, type Pod } from '../basis'
import { axpy, combineRows, fromRows, maxAbs, norm, row } from '../linalg'
import type { ReducedArray, SeparatedForm } from '../vademecum'
import { coordinatesOf, type Domain, type Place } from './domain'
import type { Doubt } from './sampling'
import { bestKriging, krige, separatedForms, type Basis, type Kriging } from './spgd'

/** Relative to an array's size, what is not worth keeping: of numbers to be read, and of those to be looked at. */
export const precisions = { numbers: 1e-10, pictures: 1e-6 }

const mostModes = 60
/** The separated form may add this share to the error that the fit has anyway. */
const separationShare = 0.2

/** One array, through all solves. */
export class Channel {
  readonly snapshots: Snapshots
  /** The largest entry of each solve. */
  readonly sizes: number[] = []

  constructor(
    readonly first: Float64Array,
    readonly precision: number,
  ) {
    this.snapshots = new Snapshots(first, precision)
  }

  add(values: Float64Array): void {
    this.snapshots.add(values)
    this.sizes.push(maxAbs(values))
  }

  /** Among the solves that set the scale of errors. */
  largest({ typical }: Layout): number {
    return this.sizes.reduce((largest, size, i) => (typical[i] === false ? largest : Math.max(largest, size)), 0)
  }
}

/** Which solves are fitted together, and how. */
export interface Layout {
  domain: Domain
  basis: Basis | 'auto'
  /** Of all solves, in the order of their snapshots. */
  places: readonly Place[]
  /** For each branch, the solves that it is fitted to. */
  branches: number[][]
  /** False for a solve in a region, whose values must not make the errors elsewhere look small. */
  typical: readonly boolean[]
}

export interface Fitted {
  arrays: ReducedArray[]
  basis?: Basis
}

export interface GroupFit {
  /** For each branch; nothing where no array varies. The errors are relative to the size. */
  doubts(): (Doubt | undefined)[]
  finish(): Fitted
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

function fitBranch(
  channels: Channel[],
  size: number,
  members: number[],
  { domain, basis, places }: Layout,
): { doubt(): Doubt | undefined; finish(): Fitted } {
  const [{ precision }] = channels
  const pods = channels.map(({ snapshots }) => snapshots.pod(mostModes, members))
  const targets = pods.flatMap((pod) => targetsOf(pod, size, precision))
  if (!targets.length)
    return {
      doubt: () => undefined,
      finish: () => ({ arrays: pods.map(({ mean }) => ({ mean, modes: new Float64Array(0), forms: [] })) }),
    }
  const samples = members.map((i) => places[i])
  const table = fromRows(targets.map(({ values }) => values))
  const kriging = krige(coordinatesOf(samples), table, basis === 'auto' ? 'kriging' : basis)

  function errorAt(sample: number, pod: Pod): number {
    const amplitudes = new Float64Array(pod.modes.rows)
    targets.forEach((target, k) => {
      if (target.pod === pod) amplitudes[target.mode] = row(kriging.leftOut, k)[sample] / target.weight
    })
    return maxAbs(combineRows(pod.modes, amplitudes)) / size
  }

  function separated(chosen: Kriging): Fitted {
    const errors = targets.map((_, k) => norm(row(chosen.leftOut, k)) / Math.sqrt(samples.length))
    const least = Math.max(...errors) / 4
    const allowances = errors.map((error) => Math.max(separationShare * Math.max(error, least), precision))
    const forms = separatedForms(chosen, domain, allowances)
    const arrays = pods.map((pod) => {
      const kept = [...targets.keys()].filter((k) => targets[k].pod === pod && forms[k].rank)
      const modes = kept.map((k) => row(pod.modes, targets[k].mode).map((value) => value / targets[k].weight))
      return { mean: pod.mean, modes: fromRows(modes).data, forms: kept.map((k) => forms[k]) }
    })
    return { arrays, basis: chosen.spectra[0].basis }
  }

  const errors = (): Float64Array =>
    Float64Array.from(samples, (_, i) => Math.max(...pods.map((pod) => errorAt(i, pod))))
  return {
    doubt: () => ({ kriging, samples, errors: errors() }),
    finish: () => separated(bestKriging(kriging, table, basis === 'auto')),
  }
}

export function joined(arrays: Float64Array[]): Float64Array {
  const all = new Float64Array(arrays.reduce((sum, { length }) => sum + length, 0))
  arrays.reduce((at, array) => (all.set(array, at), at + array.length), 0)
  return all
}

/** One array that is each of these on its own branch. A branch's step from the first mean is one more mode. */
function piecedTogether(branches: ReducedArray[], domain: Domain): ReducedArray {
  const [{ mean }] = branches
  if (branches.length === 1) return branches[0]
  const one = { breaks: Float64Array.of(-1, 1), degree: 0, coefficients: Float64Array.of(1) }
  const constant: SeparatedForm = { rank: 1, factors: domain.parameters.map((_, d) => domain.factor(d, one)) }
  const parts = branches.map((array, branch) => {
    const step = array.mean.slice()
    axpy(-1, mean, step)
    const [modes, forms] = maxAbs(step) ? [[step], [constant]] : [[], []]
    return { modes: [...modes, array.modes], forms: [...forms, ...array.forms].map((form) => ({ ...form, branch })) }
  })
  return { mean, modes: joined(parts.flatMap(({ modes }) => modes)), forms: parts.flatMap(({ forms }) => forms) }
}

/** Fits arrays that are alike, such as a history and its extremes, with one choice of bases for each branch. */
export function fitGroup(channels: Channel[], size: number, layout: Layout): GroupFit {
  const fits = layout.branches.map((members) => fitBranch(channels, size, members, layout))
  function finish(): Fitted {
    const branches = fits.map((fit) => fit.finish())
    const along = (k: number): ReducedArray[] => branches.map(({ arrays }) => arrays[k])
    return { arrays: channels.map((_, k) => piecedTogether(along(k), layout.domain)), basis: branches[0].basis }
  }
  return { doubts: () => fits.map((fit) => fit.doubt()), finish }
}

/** For what is only looked at, trying every basis is not worth its time. */
export function withOneBasis(layout: Layout): Layout {
  return layout.basis === 'auto' ? { ...layout, basis: 'kriging' } : layout
}

/** An array that is fitted by itself, relative to its own size. */
export function fitAlone(channel: Channel, layout: Layout): ReducedArray {
  return fitGroup([channel], channel.largest(layout) || 1, withOneBasis(layout)).finish().arrays[0]
}

export function largestDifference(a: Float64Array, b: Float64Array): { at: number; difference: number } {
  let [at, difference] = [0, 0]
  for (let i = 0; i < a.length; i++) {
    const here = Math.abs(a[i] - b[i])
    if (here > difference || Number.isNaN(here)) [at, difference] = [i, here]
  }
  return { at, difference }
}
