import { refuse } from '../common/problems'
import type { Result } from '../common/result'
import { allFinite } from '../linalg/vector'
import type { AnalysisSettings } from '../models/model'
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
    solve: async (parameters, options = {}) => vetted(analysis.solve(parameters, settingsAt(parameters), options)),
  }
}
