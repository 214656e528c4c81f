import { ProblemList } from '../../common/problems'
import type { Result } from '../../common/result'
import { historyNames } from '../../solvers/harmonic/history'
import type { Analysis, Model, ModelKind, SolveOptions } from '../model'
import type { Beam } from './beam'
import { warnOfSlips } from './checks'
import { evaluateBeam, type CompiledBeam, type CompiledProbes } from './evaluate'
import { modalInputs, staticInputs } from './inputs'
import { checkModal, modalOutputs, solveModal } from './modal'
import { outlineOf } from './outline'
import { checkPeriodic, solvePeriodic } from './periodic'
import { beamProbeSchema, beamSchema, type BeamDescription, type BeamProbe } from './schema'
import { checkStatic, solveStatic } from './static'
import { Vibrations, type Vibration } from './vibration'

function prepare(description: CompiledBeam, probes: CompiledProbes): Model {
  const planes = new Vibrations()
  const beamAt = (parameters: Float64Array): Beam => evaluateBeam(description, probes, parameters)
  const probeNames = Object.keys(probes)

  /** A solve repeats the checks, since a sweep takes it to values that were never checked. */
  function checked<Settings>(
    check: (beam: Beam, settings: Settings, problems: ProblemList) => void,
    solve: (beam: Beam, vibrations: Vibration[], settings: Settings, options: SolveOptions) => Result,
  ): Pick<Analysis<Settings>, 'check' | 'solve'> {
    return {
      check: (parameters, settings, problems) => check(beamAt(parameters), settings, problems),
      solve(parameters, settings, options) {
        const [beam, problems] = [beamAt(parameters), new ProblemList()]
        check(beam, settings, problems)
        problems.throwIfErrors()
        return solve(beam, planes.of(beam), settings, options)
      },
    }
  }

  return {
    kind: 'beam',
    check: (parameters, problems) => warnOfSlips(beamAt(parameters), description.theory === 'timoshenko', problems),
    outline: (parameters) => outlineOf(beamAt(parameters)),
    analyses: {
      static: {
        ...checked(
          (beam, _, problems) => checkStatic(beam, problems),
          (beam, vibrations, _, options) => solveStatic(beam, vibrations, options),
        ),
        outputs: () => probeNames,
        inputs: () => [staticInputs(description), probes],
      },
      modal: {
        ...checked((beam, _, problems) => checkModal(beam, problems), solveModal),
        outputs: (settings) => modalOutputs(!!description.rotor, settings),
        inputs: ({ damped }) => modalInputs(description, damped),
      },
      periodic: {
        ...checked(checkPeriodic, solvePeriodic),
        outputs: () => historyNames(probeNames),
        inputs: () => [description, probes],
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
