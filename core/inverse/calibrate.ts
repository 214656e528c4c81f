import type { Monitor } from '../common/monitor'
import { SolveError } from '../common/problems'
import { siUnit } from '../expr/units'
import { row } from '../linalg'
import { firstObjective, type Brief } from './brief'
import { Calibration } from './calibration'
import { experimentFits } from './channels'
import { corrected } from './correct'
import { formulasAt } from './derived'
import type { IdentifyDetails, Reported } from './details'
import { recovered } from './functions'
import type { Objective } from './objective'
import type { Answer, Job, JobKind } from './parts'
import { profilesOf, walksOf } from './profile'
import { Trail } from './progress'
import { budgetOf } from './propagation'
import { settle, type Fit } from './search'
import { selectTerms } from './select'
import { distinctMinima, startsOf, type Ending } from './starts'
import { Statistics } from './statistics'
import type { Bench } from './trial'
import { warningsOf } from './warnings'

/** What a calibration has to work with. */
export interface Means {
  bench: Bench
  /** The true model, where the bench solves a stand-in. */
  truth?: Bench
  monitor: Monitor
  /** Does these parts of a job on this calibration, on all cores if it can. */
  share<Kind extends JobKind>(job: Job<Kind>, parts: number[], calibration: Calibration): Promise<Answer<Kind>[]>
}

const failureAtStart = ({ starts }: Brief, { tally }: Bench): SolveError =>
  new SolveError(
    `The model cannot be solved at ${starts > 1 ? 'any of the starts' : 'the unknowns’ starting values'}. ${tally.failure ?? ''}`.trim(),
  )

/** At the first start that can be solved. */
export async function openCalibration(brief: Brief, bench: Bench): Promise<Calibration> {
  const fitted = brief.experiments.filter((experiment) => experiment.fitted)
  for (const start of startsOf(brief.unknowns, brief.starts, brief.seed)) {
    const calibration = await Calibration.open(bench, fitted, brief.unknowns, start)
    if (calibration) return calibration
  }
  throw failureAtStart(brief, bench)
}

/** The first start settles the weights and the smoothing, so that all others search the same cost. */
async function bestOfStarts(brief: Brief, means: Means): Promise<{ fit: Fit; trail: Trail; endings: Ending[] }> {
  const calibration = await openCalibration(brief, means.bench)
  const starts = startsOf(brief.unknowns, brief.starts, brief.seed)
  let trail = new Trail(calibration, means.monitor)
  const from = async (start: Float64Array): Promise<Fit | undefined> =>
    settle(firstObjective(brief, calibration), await calibration.aligned(start), brief.plan, {
      watch: trail.watch,
      isFar: true,
    })
  let [fit, tried]: [Fit | undefined, number] = [undefined, 0]
  while (!fit && tried < starts.length) fit = await from(starts[tried++])
  if (!fit) throw failureAtStart(brief, means.bench)

  const { x, cost, stop, objective, evaluation } = fit
  const isMinimum = stop === 'minimum' || stop === 'enough'
  const own: Ending = { x, cost, rss: calibration.rssOf(evaluation.prediction), isMinimum }
  const job: Job<'starts'> = { kind: 'starts', task: undefined, tuning: objective.tuning, minimum: x }
  const others = await means.share(job, [...starts.keys()].slice(tried), calibration)
  const endings = [own, ...others.flatMap((ending) => ending ?? [])]
  const best = endings.reduce((a, b) => (b.cost < a.cost ? b : a))
  // The analyst's own start keeps a tie.
  const tie = (0.01 * cost) / calibration.measured.length + (brief.plan.precision * objective.signal) ** 2
  if (best !== own && (best.cost < cost - tie || !isMinimum)) {
    const first = trail
    trail = new Trail(calibration, means.monitor)
    const better = await settle(objective, best.x, brief.plan, trail)
    if (better) fit = { ...better, weight: better.weight ?? fit.weight }
    else trail = first
  }
  return { fit, trail, endings: endings.filter((ending) => ending.isMinimum) }
}

function reportedOf({ reports }: Brief, statistics: Statistics): Reported[] {
  const { objective, x } = statistics.fit
  const { values, slopes } = formulasAt(objective.calibration, Object.values(reports), x)
  return Object.entries(reports).map(([name, { measure }], k) => {
    const [value, stderr] = [values[k], statistics.errorOf(row(slopes, k))]
    const unit = measure ? siUnit(measure.dimension) : ''
    return { name, unit, value, stderr, interval: statistics.intervalOf(value, stderr) }
  })
}

/** Profiles and trials, which take many searches of `objective`. */
async function explored(
  brief: Brief,
  means: Means,
  objective: Objective,
  statistics: Statistics,
): Promise<Pick<IdentifyDetails, 'profiles' | 'trials'>> {
  const { seed, uncertain, trials: count } = brief
  const [{ calibration, tuning }, { scatter }, minimum] = [objective, statistics, statistics.fit.x]
  const walks = brief.profiles ? walksOf(statistics) : []
  const paths = await means.share({ kind: 'profiles', task: walks, tuning, minimum }, [...walks.keys()], calibration)
  const profiles = profilesOf(
    walks,
    paths.map((path) => path ?? []),
    minimum,
  )
  if (!count || !Number.isFinite(scatter)) return { profiles }
  const job: Job<'trials'> = { kind: 'trials', task: { seed, scatter, uncertain }, tuning, minimum }
  const found = (await means.share(job, [...Array(count).keys()], calibration)).filter((x) => x !== undefined)
  const values = statistics.estimates.map(({ value }, j) =>
    Float64Array.from(found, (x) => x[j] + (value - minimum[j])),
  )
  return { profiles, trials: { values, failed: count - found.length } }
}

/** Fits the unknowns to the records, and says how sure the answer is. It throws `SolveError` if no start can be solved. */
export async function calibrate(brief: Brief, means: Means): Promise<{ details: IdentifyDetails; warnings: string[] }> {
  const { plan, select, priors, uncertain } = brief
  const { trail, endings, ...best } = await bestOfStarts(brief, means)
  const ofBest = await Statistics.of(best.fit, plan)
  const minima = distinctMinima(endings, ofBest)
  const chosen = select ? await selectTerms(best.fit, select.among, select.weight, plan, trail.watch) : best.fit
  const mended =
    means.truth && (await corrected(chosen, chosen.objective.calibration.with(means.truth), plan, trail.watch))
  const fit = mended?.fit ?? chosen
  const statistics = fit === best.fit ? ofBest : await Statistics.of(fit, plan)
  const isDone = fit.stop === 'minimum' || fit.stop === 'enough'
  const { calibration } = fit.objective
  const rss = calibration.rssOf(fit.evaluation.prediction)
  if (isDone && minima.length) Object.assign(minima[0], { values: fit.x, rss, cost: fit.cost })
  const chosenBy = plan.smoothing !== 'auto' ? 'analyst' : plan.isNoiseKnown ? 'noise' : 'likelihood'
  const details: IdentifyDetails = {
    kind: 'identify',
    study: brief.study,
    method: plan.method,
    stop: fit.stop === 'enough' ? 'noise' : fit.stop,
    derivatives: calibration.bench.tally.usedDifferences ? 'differences' : 'exact',
    readings: calibration.measured.length,
    freedom: statistics.freedom,
    rss,
    solves: means.bench.tally.solves,
    estimates: statistics.estimates,
    correlation: statistics.correlation(),
    free: statistics.freeCombinations(),
    reported: reportedOf(brief, statistics),
    experiments: await experimentFits(brief.experiments, statistics, plan),
    functions: priors.splines.map((spline) => recovered(spline, statistics, brief.description)),
    history: trail.history,
    minima,
    failedStarts: brief.starts - endings.length,
    ...(isDone ? await explored(brief, means, mended?.standIn ?? fit.objective, statistics) : { profiles: [] }),
    ...(Object.keys(uncertain).length > 0 && { budget: await budgetOf(statistics, brief.reports, uncertain) }),
    ...(fit.weight !== undefined && { smoothing: { weight: fit.weight, chosenBy } }),
    ...(mended && { correction: mended.correction }),
  }
  return { details, warnings: warningsOf(brief, details, statistics) }
}
