import type { Footprint } from '../common/footprint'
import { refuse } from '../common/problems'
import type { Result } from '../common/result'
import { allFinite } from '../linalg/vector'
import type { AnalysisSettings, Model } from '../models/model'
import { isHistory } from '../reduction/outputs'
import type { Study, StudyContext } from './study'

function vetted(result: Result): Result {
  const broken = Object.keys(result.values).find((name) => !allFinite(result.values[name].data))
  if (!result.converged || broken === undefined) return result
  return {
    ...result,
    converged: false,
    failure: `"${broken}" came out as no finite number. Check the sizes of the inputs.`,
  }
}

/** The keys that mean the same in the settings of every analysis that has them. */
type Sizes = { count?: number; steps?: number; harmonics?: number; times?: Float64Array }

/** A kept value is held by the solver, the result and its copy for the window, and so are its times. */
const bytesOfKeptValue = 40

function footprintOf(model: Model, parameters: Float64Array, settings: object, outputs: readonly string[]): Footprint {
  const { count: modes = 0, steps = 1, harmonics = 0, times }: Sizes = settings
  const frames = times?.length ?? steps
  const solving = model.footprint(parameters, { modes, frames, harmonics })
  const keeping = bytesOfKeptValue * frames * outputs.filter((name) => isHistory(name, outputs)).length
  const cure = keeping > solving.bytes ? 'Keep fewer samples or probes.' : solving.cure
  return { ...solving, bytes: solving.bytes + keeping, length: harmonics ? 256 : frames * (modes || 1), cure }
}

/** A study that hands its settings to one of the model's analyses. */
export function analysisStudy<Name extends keyof AnalysisSettings>(
  name: Name,
  { model, path, parameters: space }: StudyContext,
  settingsAt: (parameters: Float64Array) => AnalysisSettings[Name],
): Study {
  const analysis =
    model.analyses[name] ??
    refuse([...path, 'kind'], `${/^[aeiou]/.test(model.kind) ? 'An' : 'A'} ${model.kind} model has no ${name} study.`)
  const nominal = settingsAt(space.nominal)
  return {
    outputs: analysis.outputs(nominal),
    verdicts: analysis.verdicts,
    refine: analysis.refine,
    formulas: analysis.formulas,
    separate: (variation) => analysis.separate?.(variation, settingsAt),
    inputs: () => analysis.inputs(nominal),
    check: (parameters, problems) => analysis.check(parameters, settingsAt(parameters), problems),
    footprint: (parameters) => footprintOf(model, parameters, settingsAt(parameters), analysis.outputs(nominal)),
    solve: async (parameters, options = {}) => vetted(analysis.solve(parameters, settingsAt(parameters), options)),
  }
}
