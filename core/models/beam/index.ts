import { ProblemList } from '../../common/problems'
import { historyNames } from '../../common/result'
import { responseNames } from '../branch'
import { beamFootprint } from '../footprints'
import type { Model, ModelKind, PeriodicSettings, SolveOptions, TransientSettings } from '../model'
import type { Separation, Variation } from '../separation'
import { assessmentOutputs, checkAssessment, solveAssessment } from './assessment'
import type { Beam } from './beam'
import { campbellOutputs, solveCampbell } from './campbell'
import { warnOfSlips } from './checks'
import { evaluateBeam, type CompiledProbes } from './evaluate'
import { readingOf } from './gauges'
import { modalInputs, staticInputs } from './inputs'
import { Interpolation } from './interpolation'
import { keptNodes } from './mesh'
import { checkModal, modalOutputs, solveModal } from './modal'
import { outlineOf } from './outline'
import { solvePeriodic } from './periodic'
import type { StructureAt } from './periodic-slopes'
import { checkPeriodic, setUpPeriodic, type PeriodicSetup } from './periodic-setup'
import type { CompiledBeam, Course } from './reader'
import { Recent } from './recent'
import { solveResponse } from './response'
import { beamProbeSchema, beamSchema, type BeamDescription, type BeamProbe } from './schema'
import { checkSeparable, separateBeam } from './separated'
import { checkSpinning, type Spinning } from './spinning'
import { checkStatic, solveStatic } from './static'
import { checkTransient, solveTransient } from './transient'
import { Vibrations, type Vibration } from './vibration'

type Check = (beam: Beam, problems: ProblemList) => void

function prepare(description: CompiledBeam, probes: CompiledProbes): Model {
  const planes = new Vibrations()
  const nodesOf = keptNodes()
  const interpolations = new Recent<Interpolation>(2)
  const probeNames = Object.keys(probes)
  const { initial, ...steady } = description
  const beamAt = (parameters: Float64Array, course?: Course): Beam =>
    evaluateBeam(description, probes, parameters, course, nodesOf)

  /** A solve repeats the checks, since a sweep takes it to values that were never checked. */
  function sound(parameters: Float64Array, check: Check, course?: Course): [Beam, Vibration[]] {
    const [beam, problems] = [beamAt(parameters, course), new ProblemList()]
    check(beam, problems)
    problems.throwIfErrors()
    return [beam, planes.of(beam)]
  }

  function periodicAt(
    parameters: Float64Array,
    tuning: Pick<PeriodicSettings, 'frequency' | 'harmonics'>,
    { monitor }: SolveOptions = {},
    modes?: number,
  ): PeriodicSetup {
    return setUpPeriodic(
      ...sound(parameters, (beam, problems) => checkPeriodic(beam, tuning, problems)),
      tuning,
      monitor,
      modes,
    )
  }

  function interpolationFor(
    { training, harmonics }: PeriodicSettings,
    { monitor }: SolveOptions,
  ): Interpolation | undefined {
    const structureAt = (parameters: Float64Array, frequency: number): PeriodicSetup['structure'] =>
      periodicAt(parameters, { frequency, harmonics }).structure
    return (
      training &&
      interpolations.get(`${harmonics} ${training.key}`, () => new Interpolation(training, structureAt, monitor))
    )
  }

  const rotor: Spinning = { description, beamAt, planesOf: (beam) => planes.of(beam) }
  function separated(
    variation: Variation,
    tuningAt?: (parameters: Float64Array) => PeriodicSettings,
  ): () => Separation {
    checkSeparable(description, probes, variation)
    return () => separateBeam(beamAt, rotor.planesOf, variation, tuningAt)
  }

  const checkStart: Check = (beam, problems) => checkTransient(beam, initial, problems)
  const courseOf = ({ inputs, until }: TransientSettings): Course => ({ inputs, until })

  return {
    kind: 'beam',
    check(parameters, problems) {
      const beam = beamAt(parameters)
      warnOfSlips(beam, description.theory === 'timoshenko', problems)
      for (const probe of beam.probes) problems.attempt(() => readingOf(beam, probe))
    },
    footprint(parameters, workload) {
      const { nodes, directions } = beamAt(parameters)
      return beamFootprint(nodes.x.length, directions.length, workload)
    },
    outline: (parameters) => outlineOf(beamAt(parameters)),
    analyses: {
      static: {
        outputs: () => probeNames,
        inputs: () => [staticInputs(description), probes],
        check: (parameters, _, problems) => checkStatic(beamAt(parameters), problems),
        solve: (parameters, _, options) => solveStatic(...sound(parameters, checkStatic), options),
        separate: (variation) => separated(variation),
      },
      modal: {
        outputs: (settings) => modalOutputs(!!description.rotor, settings),
        verdicts: ['whirl'],
        inputs: ({ damped }) => modalInputs(description, damped),
        check: (parameters, _, problems) => checkModal(beamAt(parameters), problems),
        solve: (parameters, settings, options) => solveModal(...sound(parameters, checkModal), settings, options),
      },
      campbell: {
        outputs: campbellOutputs,
        verdicts: ['criticalWhirl', 'orders'],
        inputs: ({ damped }) => modalInputs(description, damped),
        check: (_, { along }, problems) => checkSpinning(rotor, along, problems),
        solve: (_, settings, options) => solveCampbell(rotor, settings, options),
      },
      assessment: {
        outputs: () => assessmentOutputs,
        verdicts: ['passed'],
        inputs: () => [steady, probes],
        check: (_, settings, problems) => checkAssessment(rotor, settings, problems),
        solve(_, settings, options) {
          const problems = new ProblemList()
          checkAssessment(rotor, settings, problems)
          problems.throwIfErrors()
          return solveAssessment(rotor, settings, options)
        },
      },
      periodic: {
        outputs: () => [...historyNames(probeNames), 'stable', 'stableMotions'],
        verdicts: ['stable', 'stableMotions'],
        inputs: () => [steady, probes],
        check: (parameters, settings, problems) => checkPeriodic(beamAt(parameters), settings, problems),
        solve(parameters, settings, options) {
          const setup = periodicAt(parameters, settings, options)
          const isNonlinear = setup.structure.dynamics.law.forces > 0
          const interpolation = isNonlinear ? interpolationFor(settings, options) : undefined
          const structureAt: StructureAt = (point, frequency) =>
            periodicAt(point, { ...settings, frequency }, {}, setup.modes).structure
          return solvePeriodic(setup, settings, options, interpolation, structureAt)
        },
        separate: separated,
      },
      response: {
        verdicts: ['stable'],
        outputs: () =>
          responseNames(probeNames.map((name) => ({ name, isMagnitude: !/[uv]$/.test(probes[name].field) }))),
        inputs: () => [steady, probes],
        check(_, { parameter, at }, problems) {
          for (const { parameters, settings } of parameter.range.map(at))
            checkPeriodic(beamAt(parameters), settings, problems)
        },
        solve: (_, settings, options) =>
          solveResponse(
            settings,
            (value, modes) => periodicAt(settings.at(value).parameters, settings.at(value).settings, {}, modes),
            options,
          ),
      },
      transient: {
        outputs: () => historyNames(probeNames),
        inputs: () => [description, probes],
        check: (parameters, settings, problems) => checkStart(beamAt(parameters, courseOf(settings)), problems),
        solve: (parameters, settings, options) =>
          solveTransient(...sound(parameters, checkStart, courseOf(settings)), initial, settings, options),
      },
    },
  }
}

export const beamKind: ModelKind<BeamDescription, BeamProbe> = {
  kind: 'beam',
  title: 'Beam',
  schema: beamSchema,
  probeSchema: beamProbeSchema,
  prepare,
}
