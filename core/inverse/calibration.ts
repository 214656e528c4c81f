import { SolveError } from '../common/problems'
import type { Axis } from '../common/result'
import { matrix, multiplyVector, type Matrix } from '../linalg'
import { allFinite } from '../linalg/vector'
import { inUnitOf, readingsIn, type Experiment, type Matched } from './experiment'
import { seriesOf } from './reading'
import { Trial, unlessFailing, type Bench } from './trial'
import type { Unknown } from './unknowns'

const phasesTried = 72
const predictionsKept = 3

/** A matched column, in the unit of its output. */
export interface Gauge extends Matched {
  experiment: Experiment
  unit: string
  axis: Axis
  /** The index of its first reading among all. */
  first: number
  measured: Float64Array
}

/** The model's answer to every reading. */
export interface Prediction {
  values: Float64Array
  trials: Trial[]
  /** Readings by unknowns. Nothing where a solve fails. */
  slopes(): Promise<Matrix | undefined>
}

/** What a stand-in lacks of the true model at a point. */
export interface Correction {
  at: Float64Array
  values: Float64Array
  slopes?: Matrix
}

export const stretchOf = (all: Float64Array, { first, at }: Gauge): Float64Array =>
  all.subarray(first, first + at.length)

/** Natural frequencies come in Hz, while a column or a quantity in Hz becomes rad/s. */
export const cycleOf = (unit: string): number => (unit === 'Hz' ? 2 * Math.PI : 1)

function misfitOf(values: Float64Array, measured: Float64Array): number {
  let sum = 0
  for (let i = 0; i < values.length; i++) sum += (values[i] - measured[i]) ** 2
  return sum
}

function gaugesOf(trials: Trial[]): Gauge[] {
  let readings = 0
  return trials.flatMap(({ experiment, results }) =>
    experiment.matched.map((matched) => {
      const { unit, axis } = seriesOf(results[0], matched)
      const column = { name: matched.column, unit: matched.columnUnit, values: matched.written }
      const values = inUnitOf(column, { name: matched.output, unit }, matched.path)
      const measured = matched.columnUnit ? values.map((value) => value / cycleOf(unit)) : values
      return { ...matched, experiment, unit, axis, first: (readings += values.length) - values.length, measured }
    }),
  )
}

/** Some experiments as a function of the unknowns. */
export class Calibration {
  readonly measured: Float64Array
  private readonly recent = new Map<string, Prediction>()
  /** The last solves without derivatives. */
  private plain?: { key: string; trials?: Trial[] }

  private constructor(
    readonly bench: Bench,
    readonly experiments: readonly Experiment[],
    readonly unknowns: readonly Unknown[],
    readonly gauges: readonly Gauge[],
    private readonly correction?: Correction,
  ) {
    this.measured = new Float64Array(experiments.reduce((sum, experiment) => sum + readingsIn(experiment), 0))
    for (const { measured, first } of gauges) this.measured.set(measured, first)
  }

  /** Only a solve tells the outputs' units. Nothing if it fails; a column that does not suit its output is refused. */
  static async open(
    bench: Bench,
    experiments: readonly Experiment[],
    unknowns: readonly Unknown[],
    x: Float64Array,
  ): Promise<Calibration | undefined> {
    const trials = await solveAll(bench, experiments, unknowns, x, false)
    if (!trials) return undefined
    for (const trial of trials) trial.values()
    const calibration = new Calibration(bench, experiments, unknowns, gaugesOf(trials))
    calibration.plain = { key: x.join(), trials }
    return calibration
  }

  with(changes: Partial<Bench>, correction = this.correction): Calibration {
    return new Calibration({ ...this.bench, ...changes }, this.experiments, this.unknowns, this.gauges, correction)
  }

  /** Nothing where a solve fails. */
  async predict(x: Float64Array, withSlopes = true): Promise<Prediction | undefined> {
    const { bench, recent } = this
    const key = x.join()
    const known = recent.get(key)
    if (known) return known
    const isSolved = !withSlopes && this.plain?.key === key
    const trials = isSolved ? this.plain?.trials : await solveAll(bench, this.experiments, this.unknowns, x, withSlopes)
    this.plain = withSlopes ? undefined : { key, trials }
    const values = trials && (await unlessFailing(bench, async () => this.valuesOf(trials, x)))
    if (!trials || !values) return undefined
    let slopes: Promise<Matrix | undefined> | undefined
    const prediction = { values, trials, slopes: () => (slopes ??= unlessFailing(bench, () => this.slopesOf(trials))) }
    if (withSlopes) recent.set(key, prediction)
    if (recent.size > predictionsKept) recent.delete([...recent.keys()][0])
    return prediction
  }

  /** The same point, with each unknown phase at the best of a scan round the circle. */
  async aligned(x: Float64Array): Promise<Float64Array> {
    const trials = this.unknowns.some(({ slot }) => !slot) ? (await this.predict(x, false))?.trials : undefined
    return x.map((value, j) => {
      const { slot, experiment } = this.unknowns[j]
      const trial = slot ? undefined : trials?.find((candidate) => candidate.experiment.index === experiment)
      return trial ? this.bestPhase(trial) : value
    })
  }

  /** The sum of the squared residuals, unweighted. */
  rssOf({ values }: Prediction): number {
    return misfitOf(values, this.measured)
  }

  private bestPhase(trial: Trial): number {
    const measured = this.measured.subarray(
      this.gauges.find(({ experiment }) => experiment === trial.experiment)?.first,
    )
    const phases = Array.from({ length: phasesTried }, (_, i) => Math.PI * ((2 * i) / phasesTried - 1))
    const misfits = phases.map((phase) => misfitOf(trial.values(phase), measured))
    return phases[misfits.indexOf(Math.min(...misfits))] ?? 0
  }

  private valuesOf(trials: Trial[], x: Float64Array): Float64Array {
    const values = joined(trials.map((trial) => trial.values()))
    if (!allFinite(values)) throw new SolveError('A matched output is no finite number.')
    if (!this.correction) return values
    const { at, values: shifts, slopes } = this.correction
    const tilts =
      slopes &&
      multiplyVector(
        slopes,
        x.map((value, j) => value - at[j]),
      )
    return values.map((value, i) => value + shifts[i] + (tilts?.[i] ?? 0))
  }

  private async slopesOf(trials: Trial[]): Promise<Matrix> {
    const blocks: Float64Array[] = []
    for (const trial of trials) blocks.push((await trial.slopes()).data)
    const data = joined(blocks)
    if (!allFinite(data)) throw new SolveError('A matched output has no finite derivative.')
    this.correction?.slopes?.data.forEach((tilt, i) => (data[i] += tilt))
    return matrix(this.measured.length, this.unknowns.length, data)
  }
}

/** A single part is not copied. */
export function joined(parts: readonly Float64Array[]): Float64Array {
  if (parts.length === 1) return parts[0]
  const whole = new Float64Array(parts.reduce((sum, { length }) => sum + length, 0))
  parts.reduce((start, part) => (whole.set(part, start), start + part.length), 0)
  return whole
}

function solveAll(
  bench: Bench,
  experiments: readonly Experiment[],
  unknowns: readonly Unknown[],
  x: Float64Array,
  withSlopes: boolean,
): Promise<Trial[] | undefined> {
  return unlessFailing(bench, async () => {
    const trials: Trial[] = []
    for (const experiment of experiments) trials.push(await Trial.at(bench, experiment, unknowns, x, withSlopes))
    return trials
  })
}
