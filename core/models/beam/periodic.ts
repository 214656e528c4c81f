import { formatPath, type ProblemList } from '../../common/problems'
import { failed, type Field, type Result } from '../../common/result'
import { formatNumber } from '../../expr/display'
import { percent, solveBalance } from '../../solvers/harmonic'
import { powerFrom, termsFor } from '../../solvers/harmonic/fourier'
import { Period } from '../../solvers/harmonic/history'
import type { PeriodicSolution } from '../../solvers/harmonic/problem'
import { repeats, spectrumOf } from '../../solvers/harmonic/signal'
import type { PeriodicSettings, SolveOptions } from '../model'
import type { Beam, Drive } from './beam'
import { checkMass } from './checks'
import { HarmonicBeam, type WithSeries } from './harmonic'
import { baseMotionsOf, drivesOf, forcingsOf } from './loads'
import { Sampler } from './outline'
import { portsOf } from './ports'
import { ReducedBeam } from './reduced'
import { linkVariables } from './schema'
import { deflectionAt } from './taps'
import type { Vibration } from './vibration'

export const maxHarmonicUnknowns = 3000
const [fewestModes, mostModes] = [20, 320]

/** Each link's force that depends on time, at some fixed motion. */
function timedForces({ links, parameters, length }: Beam): Drive[] {
  const names = Object.keys(linkVariables)
  return links.flatMap(({ forces }) =>
    forces.flatMap(({ formula, direction }) => {
      if (!formula.dependsOn('t')) return []
      const force = formula.bind(parameters)
      return [
        {
          path: formula.path,
          direction,
          signal: (t: number) => force(Float64Array.from(names, (name) => (name === 't' ? t : 1e-3 * length))),
        },
      ]
    }),
  )
}

export function checkPeriodic(beam: Beam, { frequency, harmonics }: PeriodicSettings, problems: ProblemList): void {
  checkMass(beam, problems)
  const drives = [...drivesOf(beam), ...timedForces(beam)]
  const rate = `${formatNumber(frequency / (2 * Math.PI))} Hz (${formatNumber(frequency)} rad/s)`
  for (const { path, signal } of drives)
    if (!repeats(signal, frequency))
      problems.error(
        path,
        `It does not repeat at the periodic study’s frequency, ${rate}. Give both the same frequency, or this one a whole multiple.`,
      )
  if (!drives.length)
    problems.warn(
      ['model', 'loads'],
      'Nothing drives the beam, so it has no periodic motion. Add a load such as F*cos(Omega*t).',
    )
  const unknowns = portsOf(beam).list.length * termsFor(harmonics)
  if (unknowns > maxHarmonicUnknowns)
    problems.error(
      ['model', 'links'],
      `The nonlinear links times the harmonics make ${unknowns} unknowns, and ${maxHarmonicUnknowns} is the limit. Use fewer harmonics.`,
    )
}

/** Enough modes that those left out answer statically to the fundamental, and nearly so to the last harmonic. */
function modesFor(
  vibrations: Vibration[],
  highest: number,
  { frequency }: PeriodicSettings,
  options: SolveOptions,
): { modes: number; enough: boolean } {
  const reaches = (modes: number, cutoff: number): boolean =>
    vibrations
      .map((vibration) => vibration.modes(modes, options.monitor))
      .every(({ complete, squares }) => complete || squares[modes - 1] >= cutoff ** 2)
  let modes = fewestModes
  while (modes < mostModes && !reaches(modes, Math.max(30, 3 * highest) * frequency)) modes *= 2
  return { modes, enough: reaches(modes, Math.max(5, 1.5 * highest) * frequency) }
}

function warningsOf({ motions, forces, jumpAt, diverges }: PeriodicSolution, harmonics: number,
): string[] {
  const terms = termsFor(harmonics)
  const tail = (all: Float64Array): number => {
    const each = Array.from({ length: all.length / terms }, (_, i) => all.subarray(i * terms, (i + 1) * terms))
    const power = (first: number): number => each.reduce((sum, series) => sum + powerFrom(series, first), 0)
    return Math.sqrt(power(Math.max(harmonics - 1, 1)) / power(1))
  }
  // The last two are looked at, since a symmetric law fills only the odd ones.
  const share = powerFrom(Float64Array.of(0, ...forces)) ? tail(motions) : 0
  return [
    ...(share > 1e-3
      ? [
          `The last harmonics still hold ${percent(share)} of the motion at the nonlinear links. Use more than ${harmonics}.`,
        ]
      : []),
    ...(jumpAt === undefined
      ? []
      : [`The motion jumps to another branch at ${percent(jumpAt)} of the load. This is the motion beyond the jump.`]),
    ...(diverges ? ['This motion is unstable: the least disturbance leaves it.'] : []),
  ]
}

function fieldOf(beam: Beam, period: Period, seriesAt: (direction: 0 | 1, position: number) => Float64Array): Field {
  const sampler = new Sampler(beam)
  const histories = [...sampler.mesh.x].flatMap((position) =>
    beam.directions.map((direction) => period.sample(seriesAt(direction, position))),
  )
  const frames = Array.from(period.times, (_, frame) => Float64Array.from(histories, (history) => history[frame]))
  return sampler.field(frames, { axis: 'phase', at: period.times, unit: 'm' })
}

/** The periodic motion that is reached by raising the loads from zero. */
export function solvePeriodic(
  beam: Beam,
  vibrations: Vibration[],
  settings: PeriodicSettings,
  options: SolveOptions,
): Result {
  const { frequency, harmonics, method } = settings
  const warnings: string[] = []
  const analysed = <Part extends Drive>(part: Part): WithSeries<Part> => {
    const { series, lost } = spectrumOf(part.signal, frequency, harmonics)
    if (lost > 0.02)
      warnings.push(
        `${formatPath(part.path)}: ${percent(lost)} of it lies above harmonic ${harmonics}, and is left out. Use more harmonics.`,
      )
    return { ...part, series }
  }
  const [forcings, baseMotions] = [
    forcingsOf(beam, vibrations).map(analysed),
    baseMotionsOf(beam, vibrations).map(analysed),
  ]
  const ports = portsOf(beam)
  const driven = [...forcings, ...baseMotions].map(({ series }) => Math.ceil(series.findLastIndex(Boolean) / 2))
  const { modes, enough } = modesFor(
    vibrations,
    ports.law.forces ? harmonics : Math.max(1, ...driven),
    settings,
    options,
  )
  if (!enough)
    return failed(
      `The harmonics reach beyond the beam’s lowest ${mostModes} modes. Lower the frequency, or use fewer harmonics.`,
    )

  const patterns = [
    ...forcings.map(({ pattern }) => pattern),
    ...ports.list.slice(0, ports.law.forces).map(({ tap }) => tap),
  ]
  const movingNodes = beam.supports.filter(({ motions }) => motions.length).map(({ node }) => node)
  const reduced = new ReducedBeam(
    beam,
    vibrations,
    { modes, damped: true, patterns, movingNodes, whirling: modes / 2 },
    options.monitor,
  )
  const structure = new HarmonicBeam(beam, vibrations, reduced, ports, settings, forcings, baseMotions)
  const solution = solveBalance(structure.problem(), method, options.monitor)
  if (solution.failure) return failed(solution.failure, warnings)
  if (structure.drifts(solution.forces))
    return failed(
      'The mean load pushes the beam away, since nothing holds it. Add a support, or take the mean off the loads.',
    )

  const motion = structure.motion(solution.forces)
  const seriesAt = (direction: 0 | 1, position: number): Float64Array =>
    structure.seriesAt(direction, deflectionAt(beam, position), motion)
  const period = new Period(frequency, harmonics)
  return {
    converged: true,
    values: period.values(
      beam.probes.map(({ name, direction, at }) => [name, seriesAt(direction, at)]),
      'm',
    ),
    fields: options.fields ? { displacement: fieldOf(beam, period, seriesAt) } : {},
    warnings: [...warnings, ...warningsOf(solution, harmonics)],
  }
}
