import { indexed, scalar, type Series } from '../common/result'
import { inSI } from '../expr/units'
import type { IdentifyDetails, Interval } from './details'
import { deviationOf } from './distributions'

/** What decides the names of a calibration's values. */
export interface Asked {
  unknowns: readonly string[]
  /** Those of the unknowns that are lists: splines, and those that are separate. */
  lists: readonly string[]
  reports: readonly string[]
  hasStarts: boolean
  hasPhases: boolean
  hasChecks: boolean
  hasBudget: boolean
  hasTrials: boolean
}

const flags = ['identifiable', 'atBound']

function suffixesOf({ hasBudget, hasTrials }: Asked, isUnknown: boolean): string[] {
  const own = isUnknown ? [...flags, ...(hasTrials ? ['spread'] : [])] : []
  return ['stderr', 'low', 'high', ...own, ...(hasBudget ? ['total'] : [])]
}

export function valueNames(asked: Asked): string[] {
  const family = (isUnknown: boolean) => (name: string) => [
    name,
    ...suffixesOf(asked, isUnknown).map((suffix) => `${name}.${suffix}`),
  ]
  return [
    ...asked.unknowns.flatMap(family(true)),
    ...asked.reports.flatMap(family(false)),
    'rss',
    ...(asked.hasStarts ? ['minima.rss'] : []),
    ...(asked.hasPhases ? ['record.phase'] : []),
    ...(asked.hasChecks ? ['check.rss'] : []),
  ]
}

export const verdictNames = ({ unknowns }: Asked): string[] =>
  unknowns.flatMap((name) => flags.map((flag) => `${name}.${flag}`))

export function valuesOf(asked: Asked, details: IdentifyDetails): Record<string, Series> {
  const { estimates, reported, profiles, trials, budget, experiments, minima } = details
  const all = [...estimates, ...reported]
  const endsOf = (j: number): Interval => {
    const [low, high] = profiles.find(({ estimate }) => estimate === j)?.interval ?? all[j].interval
    const [least, most] = estimates[j]?.range ?? [low, high]
    return [Math.max(low, least), Math.min(high, most)]
  }
  const parts: Record<string, (j: number) => number> = {
    stderr: (j) => all[j].stderr,
    low: (j) => endsOf(j)[0],
    high: (j) => endsOf(j)[1],
    identifiable: (j) => Number(estimates[j].identifiable),
    atBound: (j) => Number(!!estimates[j].atBound),
    spread: (j) => (trials ? deviationOf(trials.values[j]) : NaN),
    total: (j) => budget?.rows[j].total ?? NaN,
  }
  const family = (name: string, members: number[], isUnknown: boolean): [string, Series][] => {
    const series = (read: (j: number) => number, unit = inSI(all[members[0]].unit)): Series =>
      asked.lists.includes(name) ? indexed(members.map(read), unit) : scalar(read(members[0]), unit)
    return [
      [name, series((j) => all[j].value)],
      ...suffixesOf(asked, isUnknown).map((suffix): [string, Series] => [
        `${name}.${suffix}`,
        series(parts[suffix], flags.includes(suffix) ? '' : undefined),
      ]),
    ]
  }
  const checks = experiments.filter(({ fitted }) => !fitted)
  const misfits = checks.map(({ channels, failure }) =>
    channels.reduce((sum, { rms, at }) => sum + rms ** 2 * at.length, failure ? NaN : 0),
  )
  return Object.fromEntries([
    ...asked.unknowns.flatMap((name) =>
      family(
        name,
        [...estimates.keys()].filter((j) => estimates[j].of === name),
        true,
      ),
    ),
    ...reported.flatMap(({ name }, k) => family(name, [estimates.length + k], false)),
    ['rss', scalar(details.rss)],
    ...(asked.hasStarts ? [['minima.rss', indexed(minima.map(({ rss }) => rss))]] : []),
    ...(asked.hasPhases
      ? [
          [
            'record.phase',
            indexed(
              experiments.map(({ phase }) => phase?.value ?? 0),
              'rad',
            ),
          ],
        ]
      : []),
    ...(asked.hasChecks ? [['check.rss', indexed(misfits)]] : []),
  ])
}
