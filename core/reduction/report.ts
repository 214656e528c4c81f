import { formatInUnit, formatNumber } from '../expr/display'
import type { Atlas, RegionKind, Vademecum, VademecumOutput, VademecumParameter } from '../vademecum'
import { leastSound } from './trust/survey'

/** Errors past these get a warning where no tolerance says what is acceptable. */
const large = { output: 0.01, field: 0.05 }

export function percent(share: number): string {
  return `${formatNumber(100 * share, 2)} %`
}

export function describePoint(parameters: readonly VademecumParameter[], point: Float64Array): string {
  return parameters.map(({ name, unit }, d) => `${name} = ${formatInUnit(point[d], unit, 4)}`).join(', ')
}

/** Of the outputs that count. Verdicts count only where there is nothing else. */
export function worstError(outputs: readonly VademecumOutput[]): number {
  const asked = outputs.filter(({ extra }) => !extra)
  const fitted = asked.filter(({ verdicts }) => !verdicts)
  return Math.max(...(fitted.length ? fitted : asked).map(({ error }) => error))
}

const findings: Record<RegionKind, string> = {
  jump: 'The response jumps between branches, which are fitted apart',
  several: 'Several stable motions exist in places',
  unstable: 'The motion is unstable in places',
  failed: 'Solves failed in places',
}

function regionWarningsOf({ regions, sound }: Atlas, error: number): string[] {
  const part = (share: number): string => (share ? percent(share) : 'under 0.1 %')
  const found = regions.map(
    ({ kind, share }) => `${findings[kind]}: ${part(share)} of the ranges is flagged "${kind}".`,
  )
  if (!found.length) return []
  const scope =
    sound < leastSound
      ? 'was measured all over the ranges, since almost no point is without a flag'
      : `holds only for points without a flag, which are ${sound < 1 ? `${formatNumber(100 * sound, 3)} %` : 'over 99.9 %'} of the ranges`
  return [...found, `The error of ${percent(error)} ${scope}.`]
}

function worstOutput({ outputs, error }: Vademecum): string {
  return outputs.find((output) => !output.extra && output.error === error)?.name ?? 'the outputs'
}

const cure = 'Allow more samples or narrow the ranges.'

/** What the analyst must know before relying on it. `hardest` is the sample that the others predict worst. */
export function warningsOf(vademecum: Vademecum, hardest?: { point: Float64Array; error: number }): string[] {
  const { parameters, error, tolerance, failures, solves, outputs, fields, atlas } = vademecum
  const warnings = atlas ? regionWarningsOf(atlas, error) : []
  if (tolerance === undefined && !(error <= large.output))
    warnings.push(
      `It errs by ${percent(error)} in ${worstOutput(vademecum)}, on solves that it was not fitted to. ${cure}`,
    )
  if (hardest && hardest.error > Math.max(3 * error, tolerance ?? large.output))
    warnings.push(
      `Near ${describePoint(parameters, hardest.point)} the error may reach ${percent(hardest.error)}, ` +
        'by cross-validation, which is more than the held-out solves show.',
    )
  if (failures.length)
    warnings.push(
      `${failures.length} of ${solves} solves failed, and the vademecum's answers near them are untested. ` +
        `At ${describePoint(parameters, failures[0].point)}: ${failures[0].reason}`,
    )
  for (const { name, error: own } of outputs.filter(({ extra }) => extra))
    if (!(own <= large.field)) warnings.push(`The history of ${name}, kept for the charts, errs by ${percent(own)}.`)
  for (const { name, error: own } of outputs.filter(({ verdicts, error }) => verdicts && error))
    warnings.push(`${name} is taken from the nearest solve, which was wrong in ${percent(own)} of the tests.`)
  for (const { name, error: own } of fields)
    if (!(own <= large.field)) warnings.push(`The field ${name} errs by ${percent(own)}, so take it as a sketch.`)
  return warnings
}

/** Why it is not to be taken as converged. */
export function failureOf(vademecum: Vademecum): string | undefined {
  const { error, tolerance = Infinity, failures, solves } = vademecum
  if (failures.length > solves / 10)
    return `${failures.length} of ${solves} solves failed. Narrow the ranges to where the study has an answer.`
  if (error <= tolerance) return undefined
  if (vademecum.convergence)
    return (
      `With ${vademecum.convergence.modes.at(-1)} modes its estimated error is ${percent(error)} in ${worstOutput(vademecum)}, ` +
      `which is past the tolerance of ${percent(tolerance)}. Narrow the ranges, loosen the tolerance, or use sparse PGD.`
    )
  const worst = worstOutput(vademecum)
  const probe = /^(.+)\.(max|min)$/.exec(worst)?.[1]
  const isAlone = probe !== undefined && !vademecum.outputs.some(({ name, extra }) => name === probe && !extra)
  const kinks = isAlone ? ` If it passes from one crest to another, add ${probe} to the outputs.` : ''
  return (
    `After ${solves} solves it errs by ${percent(error)} in ${worst}, ` +
    `which is past the tolerance of ${percent(tolerance)}. ${cure}${kinks}`
  )
}
