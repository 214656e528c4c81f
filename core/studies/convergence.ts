import { z } from 'zod'
import { formatCount } from '../common/numbers'
import { largestOf } from '../common/footprint'
import { silent } from '../common/monitor'
import { refuse } from '../common/problems'
import { indexed, scalar, type Result, type Series } from '../common/result'
import { formatNumber, quote } from '../expr/display'
import { count, labelled, quantity } from '../expr/schema'
import { solidBytes } from '../models/solid/footprint'
import type { Reading, Refined } from '../models/refined'
import { judge, type ConvergenceDetails, type Track } from './convergence-verdict'
import type { StudyKind } from './study'

const defaults = { rounds: 6, tolerance: 0.01, maxUnknowns: 600_000 }
const leastRounds = 3
const peakName = 'model.peakStress'

const schema = z.strictObject({
  kind: z.literal('convergence'),
  of: labelled(z.string(), 'Of', { refersTo: 'study', description: 'A static study of a 2D solid.' }),
  rounds: count('Meshes', 20, {
    default: defaults.rounds,
    description: 'At most. It stops once every value has its verdict, which takes three or more.',
  }).optional(),
  tolerance: quantity('number', 'Tolerance', {
    sign: 'positive',
    atMost: 0.5,
    default: defaults.tolerance,
    description: 'The error allowed in each probe and in the peak stress, as a fraction of its value.',
  }).optional(),
  maxUnknowns: count('Most unknowns', 4_000_000, { default: defaults.maxUnknowns, advanced: true }).optional(),
})

export const convergenceStudy: StudyKind<z.infer<typeof schema>> = {
  kind: 'convergence',
  title: 'Refine and compare',
  summary: 'Refines the mesh until each probe and the peak stress has converged, or is shown to be singular.',
  schema,
  prepare(description, { path, prepare }) {
    const source = prepare(description.of)
    const refine =
      source.refine ??
      refuse([...path, 'of'], `${quote(description.of)} has no mesh to refine. Choose a static study of a 2D solid.`)
    const settingsAt = (parameters: Float64Array): typeof defaults => {
      const valueOf = (key: keyof typeof defaults): number => description[key]?.value(parameters) ?? defaults[key]
      if (valueOf('rounds') < leastRounds)
        refuse([...path, 'rounds'], `A verdict takes at least ${leastRounds} meshes.`)
      return { rounds: valueOf('rounds'), tolerance: valueOf('tolerance'), maxUnknowns: valueOf('maxUnknowns') }
    }
    return {
      outputs: [...[...source.outputs, peakName].flatMap(outputsOf), 'model.unknowns', 'model.energyError'],
      verdicts: [...source.outputs, peakName].flatMap((name) => [`${name}.converged`, `${name}.singular`]),
      inputs: () => source,
      footprint(parameters) {
        const first = largestOf([source.footprint?.(parameters)])
        const bytes = solidBytes(settingsAt(parameters).maxUnknowns)
        return bytes > first.bytes ? { ...first, bytes, isCeiling: true, cure: 'Lower "Most unknowns".' } : first
      },
      check(parameters, problems) {
        problems.attempt(() => settingsAt(parameters))
        source.check(parameters, problems)
      },
      async solve(parameters, { fields = false, monitor = silent } = {}) {
        const { rounds, tolerance, maxUnknowns } = settingsAt(parameters)
        const history = new History(tolerance)
        const report = ({ stage }: { stage: string }): void =>
          monitor.report({ stage: `Mesh ${history.length + 1}: ${stage}`, fraction: history.length / rounds })
        let finest: Refined | undefined
        for (finest of refine(parameters, maxUnknowns, { report })) {
          history.add(finest)
          monitor.report({ stage: `Mesh ${history.length}: Comparing`, residual: finest.error })
          if (history.length === rounds || history.tracks().every(({ verdict }) => verdict !== 'not yet')) break
        }
        const cure =
          history.length === rounds
            ? 'Allow more meshes, or a larger tolerance.'
            : `No finer mesh could be made within ${formatCount(maxUnknowns)} unknowns. Start from a coarser one, or raise the limit.`
        return history.result(finest?.result(fields), cure)
      },
    }
  },
}

const outputsOf = (name: string): string[] =>
  ['', '.error', '.converged', '.singular', '.history', '.sizes'].map((suffix) => name + suffix)

const titleOf = (name: string): string => (name === peakName ? 'The peak stress' : `The probe ${quote(name)}`)

/** What is kept of each mesh: its numbers, and none of its arrays. */
class History {
  private readonly tolerance: number
  private readonly unknowns: number[] = []
  private readonly errors: number[] = []
  private readonly readings = new Map<string, Reading[]>()

  constructor(tolerance: number) {
    this.tolerance = tolerance
  }

  get length(): number {
    return this.unknowns.length
  }

  add({ unknowns, error, probes, peakStress }: Refined): void {
    this.unknowns.push(unknowns)
    this.errors.push(error)
    for (const [name, { value, unit, typical, size, at, singularity }] of [
      ...probes,
      [peakName, peakStress] as const,
    ]) {
      this.readings.set(name, [...(this.readings.get(name) ?? []), { value, unit, typical, size, at, singularity }])
    }
  }

  tracks(): Track[] {
    return [...this.readings].map(([name, readings]) => judge(name, readings, this.tolerance))
  }

  result(finest: Result | undefined, cure: string): Result {
    const { unknowns, errors } = this
    const tracks = this.tracks()
    const values = Object.fromEntries(tracks.flatMap(valuesOf))
    Object.assign(values, { 'model.unknowns': indexed(unknowns), 'model.energyError': indexed(errors) })
    const singular = tracks
      .filter(({ verdict }) => verdict === 'singular')
      .map(({ name }) => this.describeSingular(name))
    const open = tracks.filter(({ verdict }) => verdict === 'not yet').map(describeOpen)
    const failure = finest?.failure ?? (open.length ? `${open.join(' ')} ${cure}` : undefined)
    const details: ConvergenceDetails = { kind: 'convergence', unknowns, errors, tracks, finest: finest?.details }
    const warnings = [...(finest?.warnings ?? []), ...singular]
    return { converged: !failure, values, fields: finest?.fields ?? {}, warnings, details, ...(failure && { failure }) }
  }

  private describeSingular(name: string): string {
    const { singularity, at } = this.readings.get(name)?.at(-1) ?? {}
    const place = singularity ?? (at && `(${at.map((part) => formatNumber(part, 4)).join(', ')}) m`)
    return `${titleOf(name)} is singular: it grows without bound as the mesh is refined${place ? `, on ${place}` : ''}. It has no value.`
  }
}

function describeOpen({ name, values, error }: Track): string {
  const share = (100 * error) / Math.abs(values[values.length - 1])
  const figure = Number.isFinite(share) ? `: its error is about ${formatNumber(share, 2)} %` : ''
  return `${titleOf(name)} has not converged yet${figure}.`
}

function valuesOf({ name, unit, values, sizes, verdict, error }: Track): [string, Series][] {
  const series = [
    scalar(verdict === 'singular' ? NaN : values[values.length - 1], unit),
    scalar(error, unit),
    scalar(Number(verdict === 'converged')),
    scalar(Number(verdict === 'singular')),
    indexed(values, unit),
    indexed(sizes, 'm'),
  ]
  return outputsOf(name).map((output, k) => [output, series[k]])
}
