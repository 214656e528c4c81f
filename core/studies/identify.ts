import { silent, type Monitor } from '../common/monitor'
import type { Result } from '../common/result'
import { isFormula } from '../expr/formula'
import type { Brief } from '../inverse/brief'
import { calibrate, openCalibration, type Means } from '../inverse/calibrate'
import type { Calibration } from '../inverse/calibration'
import { doPart, type Answer, type Job, type JobKind } from '../inverse/parts'
import type { Bench } from '../inverse/trial'
import { valueNames, valuesOf, verdictNames, type Asked } from '../inverse/values'
import type { SolveOptions } from '../models/model'
import { Briefing, trueStudyOf, type Keys } from './identify-brief'
import { identifySchema, type IdentifyDescription } from './identify-schema'
import { solverOf } from './identify-solver'
import type { Study, StudyContext, StudyKind } from './study'

const stages = { starts: 'Searching from other starts', profiles: 'Profiling', trials: 'Monte Carlo trials' }

interface PartDetails {
  kind: 'part'
  answer: Answer<JobKind>
}

function askedOf(keys: Keys, { parameters: space }: StudyContext): Asked {
  const { unknowns, separate = [], experiments, report = {}, uncertain = {} } = keys
  return {
    unknowns,
    lists: unknowns.filter((name) => separate.includes(name) || space.coefficientsOf(name).length),
    reports: Object.keys(report),
    hasStarts: isFormula(keys.starts),
    hasPhases: experiments.some(({ unknownPhase }) => unknownPhase),
    hasChecks: experiments.some(({ fitted }) => fitted === false),
    hasBudget: Object.keys(uncertain).length > 0,
    hasTrials: isFormula(keys.trials),
  }
}

function prepare(keys: Keys, context: StudyContext): Study {
  const { parameters: space } = context
  const source = context.prepare(keys.of)
  const briefing = new Briefing(keys, context, source)
  const asked = askedOf(keys, context)
  const varies = [
    ...keys.unknowns.flatMap((name) => [name, ...space.coefficientsOf(name)]),
    ...keys.experiments.flatMap(({ set, inputs }) => Object.keys({ ...set, ...inputs })),
    ...Object.keys(keys.uncertain ?? {}),
  ].filter((name, i, all) => space.indexOf(name) >= 0 && all.indexOf(name) === i)
  const benchOf = (solved: Study, base: Float64Array): Bench => ({
    space,
    base,
    solve: solverOf(solved, context, base),
    draft: solved.course && solverOf(solved, context, base, true),
    tally: { solves: 0, usedDifferences: false },
  })

  let last: { key: string; brief: Brief; calibration?: Promise<Calibration> } | undefined
  function briefed(base: Float64Array): NonNullable<typeof last> {
    const key = base.join()
    return (last = last?.key === key ? last : { key, brief: briefing.at(base) })
  }

  /** A part's point is the case's, followed by the part's index. */
  async function solvePart(point: Float64Array, job: Job): Promise<Result> {
    const base = point.slice(0, -1)
    const own = briefed(base)
    own.calibration ??= openCalibration(own.brief, benchOf(source, base))
    const answer = await doPart(own.brief, await own.calibration, job, point[base.length])
    const details: PartDetails = { kind: 'part', answer }
    return { converged: true, values: {}, fields: {}, warnings: [], details }
  }

  /** A stand-in lives in this process only, and is quick. */
  function sharing(base: Float64Array, brief: Brief, monitor: Monitor): Means['share'] {
    return async <Kind extends JobKind>(own: Job<Kind>, parts: number[], calibration: Calibration) => {
      const [job, answers] = [own as Job, [] as Answer<JobKind>[]]
      let done = 0
      const take = (i: number, answer: Answer<JobKind>): void => {
        answers[i] = answer
        monitor.report({ stage: stages[job.kind], fraction: ++done / parts.length })
      }
      const points = parts.map((part) => Float64Array.of(...base, part))
      if (source.standIn) for (const [i, part] of parts.entries()) take(i, await doPart(brief, calibration, job, part))
      else if (points.length)
        for await (const [i, { details }] of context.map(study, points, { parts: job }))
          take(i, (details as PartDetails | undefined)?.answer)
      return answers as Answer<Kind>[]
    }
  }

  async function solve(base: Float64Array, { monitor = silent, parts }: SolveOptions = {}): Promise<Result> {
    if (parts) return solvePart(base, parts as Job)
    const { brief } = briefed(base)
    const standIn = await source.standIn?.(base, { monitor })
    const truth = standIn && trueStudyOf(source)
    const bench = benchOf(standIn ?? source, base)
    const means = { bench, truth: truth && benchOf(truth, base), monitor, share: sharing(base, brief, monitor) }
    const { details, warnings } = await calibrate(brief, means)
    if (standIn && !truth)
      warnings.push('No model stands behind this vademecum to correct the fit. Its own error is not in the intervals.')
    const { failure: reason } = (means.truth ?? bench).tally
    const failures = {
      limit: `The search reached no minimum in ${brief.plan.steps} steps. Start nearer, give ranges, or allow more "iterations".`,
      stuck: `The search can go no further, and is at no minimum. ${reason ? `The last solve that failed said: ${reason}` : 'The outputs may jump as the unknowns change. Tighten the study’s tolerance, or start elsewhere.'}`,
    }
    const failure = details.stop === 'limit' || details.stop === 'stuck' ? failures[details.stop] : undefined
    return {
      converged: !failure,
      values: valuesOf(asked, details),
      fields: {},
      warnings,
      details,
      ...(failure && { failure }),
    }
  }

  const study: Study = {
    outputs: valueNames(asked),
    verdicts: verdictNames(asked),
    varies,
    check(base, problems) {
      problems.attempt(() => briefed(base))
      source.check(base, problems)
    },
    holding(base) {
      const { experiments, unknowns } = briefed(base).brief
      const readings = experiments
        .flatMap(({ matched }) => matched)
        .reduce((sum, { written }) => sum + written.length, 0)
      // Fitted to the peaks of long records, with 2 and with 8 unknowns.
      return { bytes: readings * (300 + 75 * unknowns.length), cure: 'Fit fewer readings, or a shorter time window.' }
    },
    inputs() {
      const { experiments, unknowns } = briefed(space.nominal).brief
      const records = experiments.map(({ matched, signals, runs, along }) => [
        matched.map(({ written, at, rows, columnUnit }) => [written, at, rows, columnUnit]),
        Float64Array.from(runs.flatMap(Object.values)),
        signals,
        along,
      ])
      return [source, unknowns, records, varies.map((name) => space.nominal[space.indexOf(name)])]
    },
    solve,
  }
  return study
}

export const identifyStudy: StudyKind<IdentifyDescription> = {
  kind: 'identify',
  title: 'Calibration',
  summary: 'Finds parameters and functions from measurements, with how sure they are.',
  schema: identifySchema,
  prepare,
}
