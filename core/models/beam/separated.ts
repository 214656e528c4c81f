import { ProblemList } from '../../common/problems'
import { scalar } from '../../common/result'
import { axpy, multiply, type Matrix } from '../../linalg'
import { rateOf, termsFor } from '../../solvers/harmonic/fourier'
import { Period } from '../../solvers/harmonic/history'
import { spectrumOf } from '../../solvers/harmonic/signal'
import { combination, LinearProblem, pencil, weightedSquare, type LinearCase } from '../../solvers/pgd/linear'
import { Span } from '../../solvers/pgd/span'
import type { PeriodicSettings } from '../model'
import { Inseparable, productsOf, requireFixed, type Answer, type Separation, type Variation } from '../separation'
import type { Beam } from './beam'
import type { CompiledProbes } from './evaluate'
import { bowOf, outlineGauges, readingsOf, valueOf, type Gauge } from './gauges'
import { forcingsOf, type Forcing } from './loads'
import { displacementField, outlineOf } from './outline'
import { checkPeriodic } from './periodic-setup'
import type { CompiledBeam } from './reader'
import { BeamMatrices } from './separated-matrices'
import { atRest, checkStatic } from './static'
import { asLoad, read } from './taps'
import { coarseMeshWarnings } from './validity'
import type { Vibration } from './vibration'
import { quote } from '../../expr/display'

/** Refuses what is nonlinear, and what moves a node or changes a load's shape. */
export function checkSeparable(description: CompiledBeam, probes: CompiledProbes, variation: Variation): void {
  const { segments, supports = [], links = [], discs = [], unbalances = [], loads = [] } = description
  const given = (pair = {}): NonNullable<(typeof links)[number]['force']>['u'] =>
    Object.values<never>(pair).find(({ source }) => source !== 0)
  for (const pair of [...links.map(({ force }) => force), ...segments.map(({ foundation }) => foundation?.force)]) {
    const force = given(pair)
    if (force)
      throw new Inseparable(
        force.path,
        `the force ${quote(force.source)} counts as nonlinear. Give a linear one as a stiffness or a damping.`,
      )
  }
  const motion = supports.map((support) => given(support.motion) ?? given(support.acceleration)).find(Boolean)
  if (motion) throw new Inseparable(motion.path, `${quote(motion.source)} moves a support.`)
  const places = [...supports, ...links, ...discs, ...unbalances, ...loads].map((item) =>
    'at' in item ? item.at : 'from' in item ? [item.from, item.to] : [],
  )
  requireFixed([segments.map(({ length, elements }) => [length, elements]), places], variation, 'shapes the mesh')
  requireFixed(probes, variation, 'places a probe')
  const layers = segments.map((segment) => [segment, ...(segment.layers ?? [])])
  for (const all of layers.filter((some) =>
    some.some(({ section }) => Object.keys(section).some((key) => key.startsWith('end'))),
  ))
    requireFixed(
      all.map(({ section, material }) => [
        section,
        all.length > 1 || description.theory === 'timoshenko' ? material : [],
      ]),
      variation,
      'shapes a taper',
    )
  for (const load of loads) {
    if ('from' in load && load.shape) productsOf(load.shape, variation)
    if ('mode' in load)
      requireFixed(
        [load.mode, segments, links.map((link) => ({ ...link, damping: 0 })), discs],
        variation,
        'changes the mode that shapes a load',
      )
  }
}

type Tuning = Pick<PeriodicSettings, 'frequency' | 'harmonics'>

/** A beam at one point of the parameters, with each forcing's Fourier series. */
interface Instance extends Tuning {
  beam: Beam
  vibrations: Vibration[]
  forcings: Forcing[]
  spectra: Float64Array[]
  /** For each term of those series, the load on all unknowns; absent where there is none. */
  loads: (Float64Array | undefined)[]
  matrices: ReturnType<BeamMatrices['of']>
}

interface Harmonic {
  harmonic: number
  equations: LinearCase
  /** The weights of the stiffness and of the mass of the planes at rest. */
  rest: Float64Array[]
}

/** Modal damping takes roots of the frequencies, for which the modes must also serve these multiples of ω² as shifts. */
const dampingShifts = [1, 30, 1000]

/** A linear beam at rest, or with `tuningAt` in periodic motion: (K − ω²·M + iω·C)·u = load at each harmonic. */
export function separateBeam(
  beamAt: (parameters: Float64Array) => Beam,
  planesOf: (beam: Beam) => Vibration[],
  variation: Variation,
  tuningAt?: (parameters: Float64Array) => Tuning,
): Separation {
  const { base, nodes, probes } = variation
  const middle = beamAt(base)
  const layout = new BeamMatrices(middle, planesOf(middle)[0].plane)

  function instanceAt(parameters: Float64Array, isChecked = false): Instance {
    const tuning = tuningAt?.(parameters) ?? { frequency: 0, harmonics: 0 }
    const beam = tuningAt ? beamAt(parameters) : atRest(beamAt(parameters))
    const problems = new ProblemList()
    if (isChecked && tuningAt) checkPeriodic(beam, tuning, problems)
    else if (isChecked) checkStatic(beam, problems)
    problems.throwIfErrors()
    const vibrations = planesOf(beam)
    const forcings = forcingsOf(beam, vibrations)
    const spectra = forcings.map(({ signal }) =>
      tuningAt ? spectrumOf(signal, tuning.frequency, tuning.harmonics).series : Float64Array.of(signal(0)),
    )
    const loads = Array.from({ length: termsFor(tuning.harmonics) }, (_, term) => {
      if (!spectra.some((series) => series[term])) return undefined
      const load = new Float64Array(layout.size)
      forcings.forEach(({ pattern, direction }, i) =>
        axpy(spectra[i][term], asLoad(pattern, vibrations[0].plane.size), layout.planesOf(load)[direction]),
      )
      return layout.held(load)
    })
    return { ...tuning, beam, vibrations, forcings, spectra, loads, matrices: layout.of(beam, vibrations[0].plane) }
  }

  const samples = nodes.map((node) => instanceAt(node, true))
  if (new Set(samples.map(({ harmonics }) => harmonics)).size > 1)
    throw new Inseparable([], 'Its harmonics vary with the parameters.')
  const needed = ({ matrices: { stiffness, moreStiffness, ...inMotion } }: Instance): Float64Array[] => [
    stiffness,
    moreStiffness,
    ...(tuningAt ? Object.values(inMotion) : []),
  ]
  const terms = new Span(layout.length, samples.flatMap(needed), true)
  const patterns = ({ forcings, vibrations }: Instance): Float64Array[] =>
    forcings.map(({ pattern, direction }) => {
      const load = new Float64Array(layout.size)
      layout.planesOf(load)[direction].set(asLoad(pattern, vibrations[0].plane.size))
      return layout.held(load)
    })
  const loads = new Span(layout.size, samples.flatMap(patterns), false)
  const sum = (factors: number[], weights: Float64Array[]): Float64Array =>
    combination(factors, weights, terms.vectors.length)

  /** For each harmonic that is driven. Unless `isExact`, damping in proportion to the mass stands for modal damping. */
  function casesOf(instance: Instance, isExact: boolean): Harmonic[] {
    const { beam, vibrations, frequency, harmonics } = instance
    const [K, moreK, M, moreM, C] = needed(instance).map((entries) => terms.weightsOf(entries))
    const loadOf = (term: number): Float64Array => {
      const load = instance.loads[term]
      return load ? loads.weightsOf(load) : new Float64Array(loads.vectors.length)
    }
    const { modal, firstMode } = beam.damping
    return Array.from({ length: harmonics + 1 }, (_, harmonic) => harmonic).flatMap((harmonic): Harmonic[] => {
      if (!harmonic)
        return instance.loads[0]
          ? [{ harmonic, equations: { real: sum([1, 1], [K, moreK]), definite: K, load: loadOf(0) }, rest: [] }]
          : []
      if (!instance.loads[2 * harmonic - 1] && !instance.loads[2 * harmonic]) return []
      const omega = harmonic * frequency
      const lowest = firstMode && Math.sqrt(vibrations[0].modes(1).squares[0])
      const alike = isExact ? 0 : 2 * modal * omega
      const equations = {
        real: sum([1, 1, -(omega ** 2), -(omega ** 2)], [K, moreK, M, moreM]),
        definite: sum([1, omega ** 2], [K, M]),
        load: loadOf(2 * harmonic - 1),
        imaginary: {
          terms: sum([omega, omega * (alike + 2 * firstMode * lowest)], [C, M]),
          load: loadOf(2 * harmonic),
        },
      }
      return [{ harmonic, equations, rest: [K, M] }]
    })
  }

  const centre = samples[0]
  const [K, , M] = needed(centre).map((entries) => terms.weightsOf(entries))
  const operator = {
    terms: terms.vectors.map((entries) => (x: Float64Array) => layout.times(entries, x)),
    loads: loads.vectors,
    reference: tuningAt ? sum([1, centre.frequency ** 2], [K, M]) : K,
    factor: (weights: Float64Array) => layout.factor(combination(weights, terms.vectors, layout.length)),
    split: (shape: Float64Array) =>
      middle.directions.map((direction) =>
        shape.map((value, i) => (Math.floor((i * middle.directions.length) / layout.size) === direction ? value : 0)),
      ),
    casesAt(parameters: Float64Array): LinearCase[] {
      const instance = instanceAt(parameters)
      return casesOf(instance, false).flatMap(({ harmonic, equations, rest }) => {
        const shifts = harmonic && instance.beam.damping.modal ? dampingShifts : []
        const shifted = shifts.map((multiple) => sum([1, multiple * (harmonic * instance.frequency) ** 2], rest))
        return [equations, ...shifted.map((real) => ({ ...equations, real, definite: real }))]
      })
    },
  }
  const problem = new LinearProblem(operator, layout.size)

  /** ω times the damping that gives each of the modes' own vibrations the ratio ζ. */
  function modalDamping(rest: Float64Array[], omega: number, zeta: number): Matrix {
    const definite = problem.matrixOf(sum([1, omega ** 2], rest))
    const { values: masses, vectors } = pencil(definite, problem.matrixOf(rest[1]))
    return weightedSquare(
      multiply(vectors, definite),
      masses.map((m) => 2 * zeta * omega * Math.sqrt(Math.max(m * (1 - omega ** 2 * m), 0))),
    )
  }

  function answerAt(parameters: Float64Array, fields: boolean): Answer {
    const instance = instanceAt(parameters)
    const { beam, frequency, harmonics, forcings, spectra } = instance
    const motions = new Map<number, Float64Array[]>()
    for (const { harmonic, equations, rest } of casesOf(instance, true)) {
      const damping =
        harmonic && beam.damping.modal && problem.modes
          ? modalDamping(rest, harmonic * frequency, beam.damping.modal)
          : undefined
      problem
        .amplitudesOf(equations, damping)
        .forEach((amplitudes, part) =>
          motions.set(harmonic && 2 * harmonic - 1 + part, layout.planesOf(problem.expand(amplitudes))),
        )
    }
    const seriesOf = (gauge: Gauge): Float64Array => {
      const series = combination(
        forcings.map((forcing) => bowOf(gauge, forcing)),
        spectra,
        termsFor(harmonics),
      )
      for (const { direction, tap, order } of gauge.terms) {
        let part: Float64Array = new Float64Array(series.length)
        for (const [term, planes] of motions) part[term] = read(tap, planes[direction])
        for (let k = 0; k < order; k++) part = rateOf(part, frequency)
        axpy(1, part, series)
      }
      return series
    }
    const readings = readingsOf(beam).filter(({ name }) => probes.includes(name))
    const mesh = fields && outlineOf(beam)
    const shape = mesh ? outlineGauges(beam, mesh).map(seriesOf) : []
    if (!tuningAt) {
      const values = readings.map((reading) => [
        reading.name,
        scalar(
          valueOf(
            reading,
            reading.gauges.map((gauge) => seriesOf(gauge)[0]),
          ),
          reading.unit,
        ),
      ])
      const along = { axis: 'none', at: new Float64Array(1), unit: 'm' } as const
      return {
        values: Object.fromEntries(values),
        fields: mesh ? displacementField(beam, mesh, [Float64Array.from(shape, ([mean]) => mean)], along) : {},
      }
    }
    const period = new Period(frequency, harmonics)
    return {
      values: period.values(
        readings.map(({ gauges, ...reading }) => ({ ...reading, components: gauges.map(seriesOf) })),
      ),
      fields: mesh
        ? displacementField(beam, mesh, period.frames(shape), { axis: 'phase', at: period.times, unit: 'm' })
        : {},
    }
  }

  const fastest = samples.reduce((a, b) => (b.frequency > a.frequency ? b : a))
  const mayGrow = samples.some(
    ({ beam, matrices }) =>
      matrices.moreStiffness.some(Boolean) || beam.links.some(({ damping }) => damping[0][0] < 0 || damping[1][1] < 0),
  )
  const warnings = [
    ...(tuningAt ? coarseMeshWarnings(fastest.beam, [fastest.frequency], () => 'the highest frequency') : []),
    ...(mayGrow
      ? [
          'Intrusive PGD does not judge stability, which cross-coupling, spin softening or negative damping can upset. Check it with a damped modal study.',
        ]
      : []),
  ]
  return { problem, budget: 30_000, read: answerAt, warnings: () => warnings }
}
