import type { Result, Series } from '../common/result'
import { maxAbs, row } from '../linalg'
import type { ReducedArray, VademecumOutput } from '../vademecum'
import { evaluateArray } from '../vademecum/form'
import { Channel, fitAlone, fitGroup, joined, largestDifference, precisions, withOneBasis } from './channel'
import type { GroupFit, Layout } from './channel'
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
}

/** An output this much smaller than another of its unit is rounding, such as the deflection at a support. */
const roundingLevel = 1e-9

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
  ) {}

  /** Why this result cannot serve as a sample. */
  fault(result: Result): string | undefined {
    return this.outputs.map((name, i) => faultOf(name, result, this.kept?.[i].first)).find(Boolean)
  }

  add(result: Result): void {
    this.kept = (this.kept ?? this.start(result)).filter(({ name, first }) => !faultOf(name, result, first))
    for (const { name, data, at } of this.kept) {
      data.add(result.values[name].data)
      at?.add(result.values[name].at)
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

  /** The fits of the outputs that count, and a way to put them on trial together with the extras. */
  fit(layout: Layout): { fits: GroupFit[]; trial(): OutputTrial } {
    const kept = this.kept ?? []
    const groups = kept.filter((output) => this.groupOf(output)[0] === output).map((output) => this.groupOf(output))
    const fitOf = (group: Kept[]): GroupFit =>
      fitGroup(
        group.map(({ data }) => data),
        this.sizeOf(group[0], layout),
        group[0].extra ? withOneBasis(layout) : layout,
      )
    const fits = groups.filter(([{ extra }]) => !extra).map(fitOf)
    const trial = (): OutputTrial => {
      const all = groups.flatMap((group, i) => {
        const { arrays, basis } = (fits[i] ?? fitOf(group)).finish()
        return group.map((output, k) => ({ output, data: arrays[k], basis }))
      })
      const named = (name: string): (typeof all)[number] => all[all.findIndex(({ output }) => output.name === name)]
      const fitted = kept.map(({ name, at }) => ({
        ...named(name),
        at: at ? fitAlone(at, layout) : named('times').data,
      }))
      return this.trialOf(fitted, layout)
    }
    return { fits, trial }
  }

  private trialOf(
    fitted: { output: Kept; data: ReducedArray; at: ReducedArray; basis?: string }[],
    layout: Layout,
  ): OutputTrial {
    const records = fitted.map((entry) => ({ ...entry, solved: [] as number[], predicted: [] as number[] }))
    const live = (): typeof records => records.filter(({ output }) => this.kept?.includes(output))
    return {
      test: (point, branch, { values }) => {
        for (const { output, data, solved, predicted } of live()) {
          const [truth, guess] = [values[output.name].data, evaluateArray(data, point, undefined, branch)]
          const { at } = largestDifference(truth, guess)
          solved.push(truth[at])
          predicted.push(guess[at])
        }
      },
      verdict: () =>
        live().map(({ output, data, at, basis, solved, predicted }) => {
          const {
            name,
            extra,
            first: { unit, axis, shape },
          } = output
          const parity = { solved: Float64Array.from(solved), predicted: Float64Array.from(predicted) }
          const error = largestDifference(parity.solved, parity.predicted).difference / this.sizeOf(output, layout)
          return {
            name,
            unit,
            axis,
            ...(shape && { shape }),
            at,
            data,
            error,
            parity,
            ...(extra && { extra }),
            ...(basis && { basis }),
          }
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
      return { name, extra, first, data: new Channel(first.data, precision), at }
    })
  }

  /** A history that was asked for goes with its summaries; any other output stands alone. */
  private groupOf(output: Kept): Kept[] {
    const head = ({ name }: Kept): string => historyBehind(name, this.outputs) ?? name
    return (this.kept ?? []).filter((other) => head(other) === head(output))
  }

  private sizeOf(output: Kept, layout: Layout): number {
    const floor = roundingLevel * (this.largestByUnit.get(output.first.unit) ?? 0)
    return Math.max(...this.groupOf(output).map(({ data }) => data.largest(layout)), floor) || 1
  }
}
