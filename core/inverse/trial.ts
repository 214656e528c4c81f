import { InputError, SolveError } from '../common/problems'
import type { Result } from '../common/result'
import type { Direction, ParameterSpace } from '../expr/formula'
import { matrix, type Matrix } from '../linalg'
import { readingsIn, type Experiment, type Matched } from './experiment'
import { entryOf, periodicReader, readerOf, seriesOf } from './reading'
import { sizeOf, type Unknown } from './unknowns'

/** Central differences err by its square, and by a solver's own error over it. */
const differenceStep = 1e-4

/** Solves the study as this experiment needs it. */
export type Solver = (experiment: Experiment, point: Float64Array, wrt?: readonly Direction[]) => Promise<Result>

/** What all solves of a calibration share. */
export interface Bench {
  space: ParameterSpace
  base: Float64Array
  solve: Solver
  /** Solves sooner and less accurately. */
  draft?: Solver
  /** What is added to fixed parameters, after an experiment has set them. */
  offsets?: Readonly<Record<string, number>>
  tally: { solves: number; usedDifferences: boolean; failure?: string }
}

/** Gives nothing where the model cannot be solved, and keeps the reason. */
export async function unlessFailing<Value>(bench: Bench, work: () => Promise<Value>): Promise<Value | undefined> {
  try {
    return await work()
  } catch (error) {
    if (!(error instanceof InputError || error instanceof SolveError)) throw error
    bench.tally.failure = error.message
    return undefined
  }
}

/** One experiment, solved at one value of the unknowns that bear on it. */
export class Trial {
  results: Result[] = []
  points: Float64Array[] = []
  private readonly moved: number[]
  private readonly phase: number

  private constructor(
    private readonly bench: Bench,
    readonly experiment: Experiment,
    private readonly unknowns: readonly Unknown[],
    private readonly x: Float64Array,
  ) {
    const own = [...unknowns.keys()].filter((j) => (unknowns[j].experiment ?? experiment.index) === experiment.index)
    this.moved = own.filter((j) => unknowns[j].slot)
    this.phase = own.find((j) => !unknowns[j].slot) ?? -1
  }

  /** It throws where the model cannot be solved. */
  static async at(
    bench: Bench,
    experiment: Experiment,
    unknowns: readonly Unknown[],
    x: Float64Array,
    withSlopes: boolean,
  ): Promise<Trial> {
    const trial = new Trial(bench, experiment, unknowns, x)
    await trial.solve(withSlopes)
    return trial
  }

  /** The model's answer to each reading, column after column. */
  values(phase = this.x[this.phase] ?? 0): Float64Array {
    const values = new Float64Array(readingsIn(this.experiment))
    let first = 0
    for (const matched of this.experiment.matched) {
      if (this.experiment.isTimed) {
        const series = seriesOf(this.results[0], matched)
        values.set(readerOf(series, matched, phase)(series.data, 1), first)
      } else
        this.eachRow(
          matched,
          (i, run, entry) => (values[first + i] = this.results[run].values[matched.output].data[entry]),
        )
      first += matched.at.length
    }
    return values
  }

  /** Whether the solves gave their own derivatives. */
  get isExact(): boolean {
    return this.results.every(({ jacobian }) => this.experiment.matched.every(({ output }) => jacobian?.[output]))
  }

  /** Readings by all of the unknowns. */
  async slopes(): Promise<Matrix> {
    const { experiment, results, unknowns, isExact } = this
    const slopes = matrix(readingsIn(experiment), unknowns.length)
    if (isExact) this.readSlopes(slopes)
    else
      for (const j of this.moved)
        (await this.difference(j)).forEach((slope, i) => (slopes.data[i * slopes.columns + j] = slope))
    // A periodic motion's derivatives rest on differences of the model's operators.
    this.bench.tally.usedDifferences ||=
      (!isExact || results[0].values.times?.axis === 'phase') && this.moved.length > 0
    if (this.phase >= 0) this.turning().forEach((slope, i) => (slopes.data[i * slopes.columns + this.phase] = slope))
    return slopes
  }

  private async solve(withSlopes: boolean): Promise<void> {
    const { experiment, unknowns, x, bench } = this
    const { space, base, offsets = {} } = bench
    const found = Object.fromEntries(this.moved.map((j) => [unknowns[j].slot, x[j]]))
    const before = space.vary(base, found)
    const set = Object.fromEntries(Object.entries(experiment.set).map(([name, value]) => [name, value.value(before)]))
    const shifts = Object.entries(offsets)
    for (const inputs of experiment.runs) {
      const given = { ...found, ...set, ...inputs }
      let point = space.vary(base, given)
      for (const [name, offset] of shifts) given[name] = point[space.indexOf(name)] + offset
      if (shifts.length) point = space.vary(base, given)
      const wrt = withSlopes && this.moved.length ? this.directions(point, before, Object.keys(given)) : undefined
      const result = await bench.solve(experiment, point, wrt)
      bench.tally.solves++
      if (!result.converged) throw new SolveError(result.failure)
      this.results.push(result)
      this.points.push(point)
    }
  }

  /** A setting may be a formula of the unknowns, and then moves with them. */
  private directions(point: Float64Array, before: Float64Array, pinned: string[]): Direction[] {
    const { space } = this.bench
    const slots = this.moved.map((j) => this.unknowns[j].slot ?? '')
    return this.moved.map((j, k) => {
      const rates = new Map(space.direction(slots[k], point, pinned).rates)
      for (const [name, setting] of Object.entries(this.experiment.set)) {
        const rate = setting.along(space.direction(slots[k], before, slots)).value(before)
        for (const [follower, share] of rate ? space.direction(name, point, pinned).rates : [])
          rates.set(follower, (rates.get(follower) ?? 0) + rate * share)
      }
      return { size: sizeOf(this.unknowns[j], this.x[j]), rates: [...rates] }
    })
  }

  /** Gives each reading of a column that is matched row by row its run, and its entry in that run's output. */
  private eachRow(matched: Matched, take: (reading: number, run: number, entry: number) => void): void {
    const { runs } = matched
    for (let i = 0; i < runs.length;) {
      const run = runs[i]
      for (const series = seriesOf(this.results[run], matched); runs[i] === run; i++)
        take(i, run, entryOf(series, matched, i))
    }
  }

  private readSlopes({ data, columns }: Matrix): void {
    const { experiment, results, moved } = this
    const width = moved.length
    let first = 0
    for (const matched of experiment.matched) {
      const put = (reading: number, source: Float64Array, entry: number): void => {
        for (let k = 0; k < width; k++) data[(first + reading) * columns + moved[k]] += source[entry * width + k]
      }
      const derivatives = (run: number): Float64Array => results[run].jacobian?.[matched.output] as Float64Array
      if (experiment.isTimed) {
        const read = readerOf(seriesOf(results[0], matched), matched, this.x[this.phase] ?? 0)(derivatives(0), width)
        for (let i = 0; i < matched.at.length; i++) put(i, read, i)
      } else this.eachRow(matched, (i, run, entry) => put(i, derivatives(run), entry))
      first += matched.at.length
    }
    if (experiment.isTimed && results[0].values.times?.axis === 'phase') this.addDrift(data, columns)
  }

  /** A periodic motion's derivatives are at a fixed phase, and a reading's phase moves with the period. */
  private addDrift(data: Float64Array, columns: number): void {
    const { values, jacobian } = this.results[0]
    const stretches = jacobian?.times.subarray(-this.moved.length)
    if (!stretches?.some(Boolean)) return
    const period = values.times.data[values.times.data.length - 1]
    const times = this.experiment.matched.flatMap(({ at }) => [...at])
    this.turning().forEach((slope, i) =>
      this.moved.forEach(
        (j, k) => (data[i * columns + j] -= (slope * times[i] * 2 * Math.PI * stretches[k]) / period ** 2),
      ),
    )
  }

  private turning(): number[] {
    return this.experiment.matched.flatMap((matched) => {
      const series = seriesOf(this.results[0], matched)
      return [...periodicReader(series, matched.at, this.x[this.phase] ?? 0, true)(series.data, 1)]
    })
  }

  /** Central, but for where a bound or a failure leaves only one side. */
  private async difference(j: number): Promise<Float64Array> {
    const { bench, experiment, unknowns, x } = this
    const [low, high] = unknowns[j].range ?? [-Infinity, Infinity]
    const step = differenceStep * Math.min(sizeOf(unknowns[j], x[j]), high - low)
    const sides: { at: number; values: Float64Array }[] = []
    for (const at of [x[j] + step, x[j] - step].filter((value) => value >= low && value <= high)) {
      const trial = await unlessFailing(bench, () => Trial.at(bench, experiment, unknowns, x.with(j, at), false))
      if (trial) sides.push({ at, values: trial.values() })
    }
    if (!sides.length) throw new SolveError(bench.tally.failure)
    const [a, b = { at: x[j], values: this.values() }] = sides
    const rise = a.values.map((value, i) => value - b.values[i])
    // Scaled up, the rounding errors of an unknown that changes nothing would pass for a signal.
    const isFelt = rise.some((change, i) => Math.abs(change) > 1e-11 * Math.abs(a.values[i]))
    return rise.map((change) => (isFelt ? change / (a.at - b.at) : 0))
  }
}
