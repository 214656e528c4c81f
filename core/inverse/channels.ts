import { dotAt, type Matrix } from '../linalg'
import { Calibration, stretchOf, type Gauge, type Prediction } from './calibration'
import type { Channel, ExperimentFit } from './details'
import { squaresOf } from './distributions'
import type { Experiment } from './experiment'
import { losses } from './loss'
import { Objective } from './objective'
import { search, type Plan } from './search'
import type { Statistics } from './statistics'
import { phaseOf } from './unknowns'

/** Below this, neighbours' correlation widens a standard error by less than a quarter. */
const harmlessCorrelation = 0.2

function channelOf(
  gauge: Gauge,
  values: Float64Array,
  slopes: Matrix,
  divisor: number,
  statistics: Statistics,
): Channel {
  const { output, column, columnUnit, unit, at, measured, first } = gauge
  const { reach, scatter, fit } = statistics
  const { loss, scale } = fit.objective.tuning
  const fitted = stretchOf(values, gauge).slice()
  const noise = divisor * scatter
  const [residuals, confidence, prediction] = [0, 1, 2].map(() => new Float64Array(at.length))
  const isStray = (z: number): boolean => loss !== 'squares' && losses[loss].pull(z) / z < 0.5
  const outliers: number[] = []
  let covered = 0
  for (let i = 0; i < at.length; i++) {
    residuals[i] = measured[i] - fitted[i]
    confidence[i] = reach * statistics.errorOf(slopes.data, (first + i) * slopes.columns)
    prediction[i] = Math.hypot(confidence[i], reach * noise)
    if (Math.abs(residuals[i]) <= prediction[i]) covered++
    if (isStray(residuals[i] / divisor / scale)) outliers.push(i)
  }
  const squares = squaresOf(residuals)
  const autocorrelation = dotAt(residuals, 0, residuals, 1, at.length - 1) / squares || 0
  const isTelling = autocorrelation > Math.max(harmlessCorrelation, 3 / Math.sqrt(at.length))
  return {
    ...{ output, column, unit, columnUnit, at, measured, fitted, confidence, prediction, noise, autocorrelation },
    rms: Math.sqrt(squares / at.length),
    correlated: isTelling && squares > 1e-20 * squaresOf(measured),
    covered: covered / at.length,
    outliers: Int32Array.from(outliers),
  }
}

function headOf({ name, fitted, along, isTimed }: Experiment): ExperimentFit {
  return { name, fitted, along, axis: isTimed ? 'time' : 'run', settings: [], channels: [] }
}

async function fitsOf(
  { gauges, bench: { space } }: Calibration,
  prediction: Prediction,
  divisors: number[],
  statistics: Statistics,
): Promise<ExperimentFit[]> {
  const slopes = (await prediction.slopes()) as Matrix
  return prediction.trials.map(({ experiment, points }) => {
    const own = [...gauges.keys()].filter((c) => gauges[c].experiment === experiment)
    const { axis } = gauges[own[0]]
    const settings = Object.keys(experiment.set).map((name) => {
      const index = space.indexOf(name)
      return { name, unit: space.list[index].unit, value: points[0][index] }
    })
    const channels = own.map((c) => channelOf(gauges[c], prediction.values, slopes, divisors[c], statistics))
    return { ...headOf(experiment), axis: axis === 'none' ? 'run' : axis, settings, channels }
  })
}

/** A record that was not fitted, against the calibrated model. Only its phase, if that is unknown, is fitted to it. */
async function checkOf(experiment: Experiment, statistics: Statistics, plan: Plan): Promise<ExperimentFit> {
  const { objective, x } = statistics.fit
  const { bench, unknowns, gauges } = objective.calibration
  const all = experiment.unknownPhase ? [...unknowns, phaseOf(experiment)] : unknowns
  const start = Float64Array.from(all, (_, j) => x[j] ?? 0)
  const calibration = await Calibration.open(bench, [experiment], all, start)
  const divisors = experiment.matched.map(({ output }) => {
    const alike = objective.tuning.noise.filter((_, c) => gauges[c].output === output)
    const noises = Float64Array.from(alike.length ? alike : objective.tuning.noise)
    return Math.sqrt(squaresOf(noises) / noises.length)
  })
  const tuning = { noise: divisors, scale: 1, loss: 'squares' as const, smoothing: [], dropped: [] }
  const held = calibration && new Objective(calibration, { splines: [], order: 0, arrivals: [] }, tuning)
  for (const ends of held ? [held.lower, held.upper] : []) ends.set(x)
  const fit = held && (await search(held, await calibration.aligned(start), { ...plan, method: 'levenberg-marquardt' }))
  if (!fit) return { ...headOf(experiment), failure: bench.tally.failure }
  const [checked] = await fitsOf(calibration, fit.evaluation.prediction, divisors, statistics)
  if (!experiment.unknownPhase) return checked
  const turning = squaresOf(fit.jacobian.data.filter((_, i) => i % all.length === x.length))
  return { ...checked, phase: { value: fit.x[x.length], stderr: Math.sqrt(fit.cost / fit.jacobian.rows / turning) } }
}

/** Each experiment beside the calibrated model, with its bands. */
export async function experimentFits(
  all: readonly Experiment[],
  statistics: Statistics,
  plan: Plan,
): Promise<ExperimentFit[]> {
  const { objective, evaluation } = statistics.fit
  const fitted = await fitsOf(objective.calibration, evaluation.prediction, objective.tuning.noise, statistics)
  const fits: ExperimentFit[] = []
  for (const experiment of all) {
    const phase = statistics.estimates.find(({ of, experiment: index }) => !of && index === experiment.index)
    const own =
      fitted[objective.calibration.experiments.indexOf(experiment)] ?? (await checkOf(experiment, statistics, plan))
    fits.push(phase ? { ...own, phase: { value: phase.value, stderr: phase.stderr } } : own)
  }
  return fits
}
