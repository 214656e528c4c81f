import { formatInUnit, formatNumber } from '../expr/display'
import type { Brief } from './brief'
import type { Estimate, IdentifyDetails } from './details'
import type { Statistics } from './statistics'

const listed = (names: string[]): string =>
  names.length > 6 ? `${names.slice(0, 5).join(', ')} and ${names.length - 5} more` : names.join(', ')

const percent = (share: number): string => `${formatNumber(100 * share, 2)} %`

function ofEstimates({ estimates, free, freedom }: IdentifyDetails, { deviation }: Statistics): (string | false)[] {
  const names = (isOne: (estimate: Estimate) => unknown): string =>
    listed(estimates.filter(isOne).map(({ name }) => name))
  const loose = names(({ identifiable }) => !identifiable)
  const held = names(({ atBound }) => atBound)
  const dropped = names((estimate) => estimate.dropped)
  const vague = names(
    ({ range, of, identifiable, interval, start }) =>
      !range &&
      of &&
      identifiable &&
      interval[0] < 0 &&
      interval[1] > 0 &&
      interval[1] - interval[0] > 20 * Math.abs(start) &&
      start,
  )
  const moves = free.slice(0, 3).map(({ text }) => text)
  return [
    !!loose &&
      `Not identifiable: ${loose}. The data leave free: ${moves.join('; or ')}. Hold one unknown fixed, or add an experiment at other settings.`,
    !!held &&
      `At its bound: ${held}. The data pull further, so the intervals are only a guide. Check the model, or widen the range.`,
    !!vague && `The data do not even tell the sign of ${vague}. Give a range, to have it judged against that.`,
    !!dropped && `The data do not need ${dropped}, now 0. The other intervals take that choice as certain.`,
    freedom < 0.5 &&
      Number.isNaN(deviation) &&
      'There are as many unknowns as readings, so nothing tells the noise. Give "noise" to have standard errors.',
  ]
}

function ofResiduals(
  { plan }: Brief,
  details: IdentifyDetails,
  { scatter, freedom, fit }: Statistics,
): (string | false)[] {
  const all = details.experiments.flatMap(({ name, fitted, channels }) =>
    channels.map((channel) => ({ ...channel, isFitted: fitted, name: `${channel.column} of ${name}` })),
  )
  const fitted = all.filter(({ isFitted }) => isFitted)
  const correlated = fitted.filter((channel) => channel.correlated)
  const worst = Math.min(Math.max(...correlated.map(({ autocorrelation }) => autocorrelation)), 0.999)
  const missed = all.filter(({ isFitted, covered, at }) => !isFitted && covered < 0.9 - 0.66 / Math.sqrt(at.length))
  const strays = fitted.reduce((sum, { outliers }) => sum + outliers.length, 0)
  const isWeighted = plan.isNoiseKnown || plan.estimatesWeights
  const scatters = fitted.flatMap(({ rms, noise, at }) => (at.length >= 20 ? [rms / noise] : []))
  const isUneven = plan.loss === 'squares' && Math.max(...scatters) > 3 * Math.min(...scatters)
  const isMixed = !isWeighted && new Set(fitted.map(({ unit }) => unit)).size > 1
  return [
    correlated.length > 0 &&
      `The residuals of ${listed(correlated.map(({ name }) => name))} are correlated (up to ${formatNumber(worst, 2)} from one to the next): the model misses something, or the noise is not independent. The true errors may be ${formatNumber(Math.sqrt((1 + worst) / (1 - worst)), 2)} times the standard errors.`,
    plan.isNoiseKnown &&
      !plan.estimatesWeights &&
      scatter > 1.1 + 3 / Math.sqrt(2 * freedom) &&
      `The residuals are ${formatNumber(scatter, 2)} times the noise that was given. The model misses something, or the noise is larger.`,
    (isMixed || isUneven) &&
      `The columns ${isMixed ? 'have different units' : 'scatter very differently'}, and the weights do not allow for it. Give each output’s noise, or set "weights" to "estimated".`,
    strays > 0 && `The robust loss gave ${strays} of the ${details.readings} readings less than half their weight.`,
    !!fit.unsettled && 'The weights or the smoothing did not settle. Give the noise, or the smoothing’s weight.',
    ...missed.map(
      ({ name, covered }) =>
        `The check fails: only ${percent(covered)} of ${name} lies inside the 95 % prediction band.`,
    ),
    ...details.experiments.map(
      ({ name, failure }) => !!failure && `The record ${name} could not be checked. ${failure}`,
    ),
  ]
}

function ofSearches(
  { starts }: Brief,
  { minima, failedStarts, profiles, trials, estimates }: IdentifyDetails,
): (string | false)[] {
  const rivals = minima.filter(({ rival }) => rival).length
  const lower = profiles.filter(({ rise }) => rise.some((value) => value < -0.1))
  const open = profiles.filter(
    ({ interval, estimate }) => !interval.every(Number.isFinite) && !estimates[estimate].atBound,
  )
  const names = (list: typeof profiles): string => listed(list.map(({ estimate }) => estimates[estimate].name))
  return [
    rivals > 0 &&
      `${rivals + 1} distinct minima fit the data about equally well. The intervals hold for the best one alone.`,
    starts > 1 && failedStarts > 0 && `${failedStarts} of the ${starts} starts reached no minimum.`,
    lower.length > 0 &&
      `The profile of ${names(lower)} falls below the fit, so a better minimum exists. Use more starts.`,
    open.length > 0 &&
      `The profile of ${names(open)} stays below its threshold on one side or both: the data set no limit there.`,
    !!trials?.failed && `${trials.failed} Monte Carlo trials reached no minimum, and are left out.`,
  ]
}

function ofFunctions({ functions }: IdentifyDetails): (string | false)[] {
  return functions.map(({ name, takes, at, supported }) => {
    if (!supported) return `The data tell nothing of ${name}.`
    const [low, high] = supported.map((end) => formatInUnit(end, takes, takes === 'K' ? 6 : 3))
    const isShort = supported[1] - supported[0] < 0.98 * (at[at.length - 1] - at[0])
    return isShort && `The data bear on ${name} only from ${low} to ${high}. Beyond that it is extrapolated.`
  })
}

/** Modes are matched by their order, so one that the measurement missed shifts all that follow. */
function ofModes({ fit: { objective, evaluation } }: Statistics): string[] {
  return objective.calibration.gauges.flatMap(({ experiment, output, column, unit, axis, rows, runs, measured }) => {
    const results = evaluation.prediction.trials.find((trial) => trial.experiment === experiment)?.results
    if (!results || axis !== 'index' || unit !== 'Hz') return []
    for (let i = 0; i < measured.length; i++) {
      const gaps = results[runs[i]].values[output].data.map((frequency) => Math.abs(frequency - measured[i]))
      const nearest = gaps.indexOf(Math.min(...gaps))
      if (gaps[rows[i]] > 3 * gaps[nearest] && gaps[rows[i]] > 0.05 * measured[i])
        return `${formatNumber(measured[i], 4)} Hz in ${column} of ${experiment.name} is matched to mode ${rows[i] + 1}, but lies much nearer mode ${nearest + 1}. If a mode was missed, leave an empty cell for it.`
    }
    return []
  })
}

export function warningsOf(brief: Brief, details: IdentifyDetails, statistics: Statistics): string[] {
  const { trials } = statistics.fit.evaluation.prediction
  const ofSolves = new Map<string, Set<string>>()
  for (const { experiment, results } of trials)
    for (const text of results.flatMap(({ warnings }) => warnings))
      ofSolves.set(text, (ofSolves.get(text) ?? new Set<string>()).add(experiment.name))
  return [
    ...brief.experiments.flatMap(({ warnings }) => warnings),
    ...ofEstimates(details, statistics),
    ...ofResiduals(brief, details, statistics),
    ...ofModes(statistics),
    ...ofSearches(brief, details),
    ...ofFunctions(details),
    ...[...ofSolves].slice(0, 10).map(([text, names]) => `${listed([...names])}: ${text}`),
  ].filter((text) => text !== false)
}
