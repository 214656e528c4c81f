import type { Result, Series } from '../common/result'
import { maxAbs, row } from '../linalg'
import type { ReducedArray, VademecumOutput } from '../vademecum'
import { extremeOf } from '../vademecum/extreme'
import { evaluateArray } from '../vademecum/form'
import { Channel, fitAlone, fitGroup, joined, largestDifference, precisions, withOneBasis } from './channel'
import type { GroupFit, Layout } from './channel'
import { betterOf, ExtremeReader } from './extremes'
import { historyBehind } from './outputs'

/** A fit on trial: it is shown solves that it has not seen, and then states its error. */
export interface OutputTrial {
  test(point: Float64Array, branch: number, result: Result): void
  verdict(): VademecumOutput[]
}

interface Kept {
  name: string
  extra: boolean
  first: Series
  data: Channel
  /** Absent for a history that runs along the value `times`. */
  at?: Channel
  reader?: ExtremeReader
}

interface Fit {
  output: Kept
  data: ReducedArray
  at: ReducedArray
  basis?: string
}

/** An output this much smaller than another of its unit is rounding, such as the deflection at a support. */
const roundingLevel = 1e-9

/** Without a tolerance, how closely a history must show its extreme to stand in for it while sampling. */
const closeEnough = 1e-5

/** Why this result has no such value to learn from. */
export function faultOf(name: string, { values }: Result, first?: Series): string | undefined {
  if (!Object.hasOwn(values, name) || !values[name].data.length) return `It gave no ${name}.`
  const { data } = values[name]
  if (!data.every(Number.isFinite)) return `Its ${name} is not finite.`
  if (first && data.length !== first.data.length)
    return `It gave ${data.length} entries of ${name}, where the first solve gave ${first.data.length}.`
  return undefined
}

/** The outputs of all solves so far. `extras` are kept as long as they can be, and never fail a solve. */
export class OutputSamples {
  private kept: Kept[] | undefined
  private readonly largestByUnit = new Map<string, number>()

  constructor(
    private readonly outputs: readonly string[],
    private readonly extras: readonly string[],
    private readonly tolerance?: number,
  ) {}

  /** Why this result cannot serve as a sample. */
  fault(result: Result): string | undefined {
    return this.outputs.map((name, i) => faultOf(name, result, this.kept?.[i].first)).find(Boolean)
  }

  add(result: Result): void {
    this.kept = (this.kept ?? this.start(result)).filter(({ name, first }) => !faultOf(name, result, first))
    for (const { name, data, at, reader } of this.kept) {
      data.add(result.values[name].data)
      at?.add(result.values[name].at)
      reader?.learn(result.values[reader.way.history].data, result.values[name].data[0])
    }
    for (const { unit, data } of Object.values(result.values))
      if (unit) this.largestByUnit.set(unit, Math.max(this.largestByUnit.get(unit) ?? 0, maxAbs(data) || 0))
  }

  /** For each solve, numbers that lie as far apart as its outputs do, relative to their sizes. */
  signatures(layout: Layout): Float64Array[] {
    const counted = (this.kept ?? []).filter(({ extra }) => !extra)
    const tables = counted.map((output) => ({
      table: output.data.snapshots.table(),
      size: this.sizeOf(output, layout) * Math.sqrt(output.first.data.length),
    }))
    return layout.places.map((_, j) => joined(tables.map(({ table, size }) => row(table, j).map((x) => x / size))))
  }

  /** The fits that steer the sampling, and a way to put them on trial together with the others. */
  fit(layout: Layout): { fits: GroupFit[]; trial(): OutputTrial } {
    const kept = this.kept ?? []
    const allowed = this.tolerance === undefined ? closeEnough : this.tolerance / 3
    const isShown = (output: Kept): boolean => (output.reader?.gap ?? Infinity) <= allowed * this.sizeOf(output, layout)
    const families = kept.filter((output) => this.familyOf(output)[0] === output).map((output) => this.familyOf(output))
    // The kinks of an extreme that its history shows must neither draw samples nor spoil the history's fit.
    const groups = families
      .flatMap((family) => [family.filter((output) => !isShown(output)), family.filter(isShown)])
      .filter(({ length }) => length)
    const steers = ([first]: Kept[]): boolean => !first.extra && !isShown(first)
    const fitOf = (group: Kept[]): GroupFit =>
      fitGroup(
        group.map(({ data }) => data),
        this.sizeOf(group[0], layout),
        group[0].extra ? withOneBasis(layout) : layout,
      )
    const fits = new Map(groups.filter(steers).map((group) => [group, fitOf(group)]))
    const trial = (): OutputTrial => {
      const all = groups.flatMap((group) => {
        const { arrays, basis } = (fits.get(group) ?? fitOf(group)).finish()
        return group.map((output, k) => ({ output, data: arrays[k], basis }))
      })
      const named = (name: string): (typeof all)[number] => all[all.findIndex(({ output }) => output.name === name)]
      const fitted = kept.map(({ name, at }) => ({
        ...named(name),
        at: at ? fitAlone(at, layout) : named('times').data,
      }))
      return this.trialOf(fitted, layout)
    }
    return { fits: [...fits.values()], trial }
  }

  private trialOf(fitted: Fit[], layout: Layout): OutputTrial {
    const records = fitted.map((fit) => {
      const way = fit.output.reader?.way
      const history = fitted.find(({ output }) => output.name === way?.history)?.data
      return { ...fit, way, history, solved: [] as number[], predicted: [] as number[], read: [] as number[] }
    })
    const live = (): typeof records => records.filter(({ output }) => this.kept?.includes(output))
    return {
      test: (point, branch, { values }) => {
        for (const { output, data, way, history, solved, predicted, read } of live()) {
          const [truth, guess] = [values[output.name].data, evaluateArray(data, point, undefined, branch)]
          const { at } = largestDifference(truth, guess)
          solved.push(truth[at])
          predicted.push(guess[at])
          if (way && history) read.push(extremeOf(evaluateArray(history, point, undefined, branch), way))
        }
      },
      verdict: () =>
        live().map(({ output, data, at, basis, way, solved, predicted, read }) => {
          const { name, extra } = output
          const { unit, axis, shape } = output.first
          const judged = (guesses: number[]): Pick<VademecumOutput, 'error' | 'parity'> => {
            const parity = { solved: Float64Array.from(solved), predicted: Float64Array.from(guesses) }
            const { difference } = largestDifference(parity.solved, parity.predicted)
            return { error: difference / this.sizeOf(output, layout), parity }
          }
          const own = {
            name,
            unit,
            axis,
            ...(shape && { shape }),
            at,
            data,
            ...judged(predicted),
            ...(extra && { extra }),
            ...(basis && { basis }),
          }
          return way ? betterOf(own, way, judged(read), this.tolerance) : own
        }),
    }
  }

  private start(result: Result): Kept[] {
    const names = [...this.outputs, ...this.extras.filter((name) => !faultOf(name, result))]
    const times = names.includes('times') ? result.values.times.data : undefined
    return names.map((name, i) => {
      const first = result.values[name]
      const extra = i >= this.outputs.length
      const precision = extra ? precisions.pictures : precisions.numbers
      const alongTimes = times?.length === first.at.length && times.every((time, j) => time === first.at[j])
      const at = alongTimes && ['time', 'phase'].includes(first.axis) ? undefined : new Channel(first.at, precision)
      return {
        name,
        extra,
        first,
        data: new Channel(first.data, precision),
        at,
        reader: ExtremeReader.of(name, this.outputs),
      }
    })
  }

  /** A history that was asked for goes with its summaries; any other output stands alone. */
  private familyOf(output: Kept): Kept[] {
    const head = ({ name }: Kept): string => historyBehind(name, this.outputs) ?? name
    return (this.kept ?? []).filter((other) => head(other) === head(output))
  }

  private sizeOf(output: Kept, layout: Layout): number {
    const floor = roundingLevel * (this.largestByUnit.get(output.first.unit) ?? 0)
    return Math.max(...this.familyOf(output).map(({ data }) => data.largest(layout)), floor) || 1
  }
}
