import { refuse, type Path } from '../common/problems'
import { quote } from '../expr/display'
import type { Formula } from '../expr/formula'
import { clash, describe } from '../expr/measure'
import { cycleOf, type Calibration } from './calibration'
import { measureOf, type Experiment } from './experiment'
import { Objective, type Priors } from './objective'
import type { Uncertain } from './propagation'
import type { Plan } from './search'
import type { Unknown } from './unknowns'

/** Everything that a calibration is asked to do, checked and in numbers. */
export interface Brief {
  path: Path
  /** The name of the study that is fitted. */
  study: string
  experiments: Experiment[]
  unknowns: Unknown[]
  priors: Priors
  plan: Plan
  /** By output; none at all where the noise is not known. */
  noise: ReadonlyMap<string, Formula>
  starts: number
  seed: number
  select?: { among: number[]; weight?: number }
  uncertain: Uncertain
  profiles: boolean
  trials: number
  reports: Readonly<Record<string, Formula>>
  /** What holds the model's formulas. */
  description: unknown
}

/** A standard deviation of something in this unit. */
export function deviationIn(formula: Formula, of: { name: string; unit: string }, base: Float64Array): number {
  const { path, source, measure } = formula
  if (/(deg|°)[CF](?![\w/*)])/.test(String(source)) && !/[/*(](deg|°)[CF]/.test(String(source)))
    refuse(path, 'This is a difference of temperatures. Give it in K.')
  if (clash(measure, measureOf(of.unit)))
    refuse(path, `${of.name} is ${describe(measureOf(of.unit))}, but ${quote(source)} is ${describe(measure)}.`)
  return formula.value(base)
}

/** The cost before anything is learnt from residuals. */
export function firstObjective({ noise, priors }: Brief, calibration: Calibration): Objective {
  const divisors = calibration.gauges.map(({ output, unit }) => {
    const given = noise.get(output)
    if (!given) return 1
    return deviationIn(given, { name: output, unit }, calibration.bench.base) / (given.measure ? cycleOf(unit) : 1)
  })
  return new Objective(calibration, priors, { noise: divisors, scale: 1, loss: 'squares', smoothing: [], dropped: [] })
}
