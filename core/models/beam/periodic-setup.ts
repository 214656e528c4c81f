import type { Monitor } from '../../common/monitor'
import { formatPath, refuse, SolveError, type ProblemList } from '../../common/problems'
import { formatNumber } from '../../expr/display'
import { percent } from '../../solvers/harmonic'
import { powerFrom } from '../../solvers/harmonic/fourier'
import { repeats, spectrumOf } from '../../solvers/harmonic/signal'
import type { PeriodicSettings } from '../model'
import type { Beam, Drive } from './beam'
import { checkMass } from './checks'
import { actionsOn, Dynamics } from './dynamics'
import { HarmonicBeam } from './harmonic'
import { drivesOf, type BaseMotion } from './loads'
import { linkVariables } from './schema'
import { foundationVariables } from './schema-segments'
import { coarseMeshWarnings } from './validity'
import type { Vibration } from './vibration'

type Tuning = Pick<PeriodicSettings, 'frequency' | 'harmonics'>

export const maxHarmonicUnknowns = 3000
const [fewestModes, mostModes] = [20, 320]

/** Each nonlinear force that depends on time, at some fixed motion. */
function timedForces({ links, segments, parameters, length }: Beam): Drive[] {
  const all = [
    ...links.flatMap(({ forces }) => forces.map((force) => ({ ...force, names: Object.keys(linkVariables) }))),
    ...segments
      .flatMap(({ foundation }) => foundation?.forces ?? [])
      .map((force) => ({ ...force, names: Object.keys(foundationVariables) })),
  ]
  return all.flatMap(({ formula, direction, names }) => {
    if (!formula.dependsOn('t')) return []
    const force = formula.bind(parameters)
    return [
      {
        path: formula.path,
        direction,
        signal: (t: number) => force(Float64Array.from(names, (name) => (name === 't' ? t : 1e-3 * length))),
      },
    ]
  })
}

export function checkPeriodic(beam: Beam, { frequency }: Tuning, problems: ProblemList): void {
  checkMass(beam, problems)
  const drives = [...drivesOf(beam), ...timedForces(beam)]
  const rate = (): string => `${formatNumber(frequency / (2 * Math.PI))} Hz (${formatNumber(frequency)} rad/s)`
  for (const { path, signal } of drives)
    if (!repeats(signal, frequency))
      problems.error(
        path,
        `It does not repeat at the periodic study’s frequency, ${rate()}. Give both the same frequency, or this one a whole multiple.`,
      )
  if (!drives.length)
    problems.warn(
      ['model', 'loads'],
      'Nothing drives the beam, so it has no periodic motion. Add a load such as F*cos(Omega*t).',
    )
}

/** Enough modes that those left out answer statically to the fundamental, and nearly so to the highest harmonic. */
function modesFor(
  vibrations: Vibration[],
  highest: number,
  frequency: number,
  least: number,
  monitor?: Monitor,
): number {
  const reaches = (modes: number, multiple: number): boolean =>
    vibrations
      .map((vibration) => vibration.modes(modes, monitor))
      .every(({ complete, squares }) => complete || squares[modes - 1] >= (multiple * frequency) ** 2)
  let modes = least
  while (modes < mostModes && !reaches(modes, Math.max(30, 3 * highest))) modes *= 2
  if (reaches(modes, Math.max(5, 1.5 * highest))) return modes
  throw new SolveError(
    `The harmonics reach beyond the beam’s lowest ${mostModes} modes. Lower the frequency, or use fewer harmonics.`,
  )
}

function displacementOf({ isAcceleration, path }: BaseMotion, series: Float64Array, frequency: number): Float64Array {
  if (!isAcceleration) return series
  if (series[0] ** 2 > 1e-8 * powerFrom(series))
    refuse(path, 'Its mean is not 0, so the support would race away. Put a steady acceleration in a gravity load.')
  return series.map((term, i) => (i ? -term / (Math.ceil(i / 2) * frequency) ** 2 : 0))
}

export interface PeriodicSetup {
  structure: HarmonicBeam
  modes: number
  warnings: string[]
}

/** The beam in the frequency domain, with at least so many modes. With no harmonics, it is static at t = 0. */
export function setUpPeriodic(
  beam: Beam,
  vibrations: Vibration[],
  { frequency, harmonics }: Tuning,
  monitor?: Monitor,
  least = fewestModes,
): PeriodicSetup {
  const warnings: string[] = []
  const seriesOf = ({ signal, path }: Drive): Float64Array => {
    if (!harmonics) return Float64Array.of(signal(0))
    const { series, lost } = spectrumOf(signal, frequency, harmonics)
    if (lost > 0.02)
      warnings.push(
        `${formatPath(path)}: ${percent(lost)} of it lies above harmonic ${harmonics}, and is left out. Use more harmonics.`,
      )
    return series
  }
  const actions = actionsOn(beam, vibrations)
  const spectra = {
    forcings: actions.forcings.map(seriesOf),
    baseMotions: actions.baseMotions.map((motion) => displacementOf(motion, seriesOf(motion), frequency)),
  }
  const driven = [...spectra.forcings, ...spectra.baseMotions].map((series) =>
    Math.ceil(series.findLastIndex(Boolean) / 2),
  )
  const modes = modesFor(
    vibrations,
    actions.sites.list.length ? harmonics : Math.max(1, ...driven),
    frequency,
    least,
    monitor,
  )
  warnings.push(...coarseMeshWarnings(beam, [frequency], () => 'this frequency'))
  const dynamics = new Dynamics(beam, vibrations, actions, { modes }, monitor)
  const unknowns = dynamics.law.motions * (2 * harmonics + 1)
  if (unknowns > maxHarmonicUnknowns)
    refuse(
      ['model', 'links'],
      `The nonlinear forces times the harmonics make ${unknowns} unknowns, and ${maxHarmonicUnknowns} is the limit. Use fewer harmonics.`,
    )
  return { structure: new HarmonicBeam(dynamics, frequency, harmonics, spectra), modes, warnings }
}
