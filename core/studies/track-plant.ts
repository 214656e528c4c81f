import { InputError, refuse, SolveError, type Path, type ProblemList } from '../common/problems'
import { quote } from '../expr/display'
import { createFormula } from '../expr/compile'
import { constant } from '../expr/tree'
import type { Compiled } from '../expr/formula'
import { parametersAt, type Drives } from '../inverse/tracking/drives'
import { intervalPlant } from '../inverse/tracking/interval-plant'
import { modelPlant, steadyPlant } from '../inverse/tracking/model-plant'
import { lengthOf } from '../inverse/tracking/problem'
import type { OpenPlant } from '../inverse/tracking/tracker'
import type { Leg, Plant, Reading } from '../inverse/tracking/types'
import { vademecumPlant } from '../inverse/tracking/vademecum-plant'
import type { SolveOptions } from '../models/model'
import { intervalModel } from '../reduction/pgd/interval'
import { isVademecumResult } from '../vademecum'
import type { Study, StudyContext } from './study'
import type { TrackDescription } from './track-schema'
import { vademecumStudy } from './vademecum'

const ownTolerance = 1e-6

/** Chooses what a track study solves for each interval, and refuses what cannot be tracked. */
export class PlantChoice {
  private readonly matched: string[]
  private readonly isCarried: boolean
  /** The study itself, or the one that the method "pgd" makes of it. */
  private readonly vademecum?: Study
  /** By output, the parameter from which it starts. */
  private readonly starters?: Readonly<Record<string, string>>

  constructor(
    private readonly description: Compiled<TrackDescription>,
    private readonly source: Study,
    private readonly context: StudyContext,
  ) {
    const { match, restart = {}, method, of } = description
    const { model } = context
    this.matched = Object.keys(match)
    const offered = source.standInOutputs ?? source.outputs
    const hasCourse =
      Boolean(source.course) ||
      (Boolean(source.standIn) && this.matched.some((name) => offered.includes(`${name}.final`)))
    this.isCarried = hasCourse && !Object.keys(restart).length
    const restarted = Object.entries(restart).flatMap(([name, column]) =>
      this.matched
        .filter((output) => match[output] === column)
        .slice(0, 1)
        .map((output) => [output, name]),
    )
    const isChained = restarted.length === Object.keys(restart).length
    this.starters = this.isCarried ? model.starters : hasCourse && isChained ? Object.fromEntries(restarted) : undefined

    if (this.isCarried && !model.carries)
      this.refuse(
        'of',
        `A ${model.kind} model cannot carry its motion from one interval to the next. Track on a static or periodic study.`,
      )
    if (method === 'pgd' && !source.standIn && !source.course)
      this.refuse('method', `The method "pgd" serves a transient. Make a vademecum of ${quote(of)}, and track on that.`)
    const isModal = this.isCarried && model.carries === 'field'
    this.vademecum = source.standIn ? source : method === 'pgd' && !isModal ? this.ownVademecum() : undefined
    if (this.vademecum) this.checkVademecum(this.vademecum, hasCourse)
  }

  check(parameters: Float64Array, problems: ProblemList): void {
    const solved = this.vademecum ?? this.source
    solved.check(parameters, problems)
  }

  async opener(drives: Drives, options: SolveOptions): Promise<OpenPlant> {
    const { source, context, matched, starters } = this
    const built = await this.vademecum?.solve(drives.base, options)
    if (built && !(built.converged && isVademecumResult(built)))
      throw new SolveError(`The vademecum did not converge. ${built.failure ?? ''}`)
    const value = drives.base[drives.space.indexOf(drives.unknown)]
    const analysis = context.model.analyses.transient
    return async (before: Reading, after: Reading) => {
      const first = { before, after, from: value, to: value }
      if (built && isVademecumResult(built)) {
        const { vademecum } = built.details
        this.checkOver(vademecum.parameters.map(({ name }) => name))
        return vademecumPlant(vademecum, drives, first, matched, starters)
      }
      if (!source.course || !analysis)
        return steadyPlant((parameters, fields) => source.solve(parameters, { fields }), drives, first, matched)
      const { settingsAt, inputs } = source.course
      const settings = settingsAt(drives.base)
      return (
        this.onModes(drives, first, settings.until, options) ??
        modelPlant({ model: context.model, analysis, settings, inputs }, drives, first, matched)
      )
    }
  }

  private refuse(key: string | Path, message: string): never {
    refuse(this.context.path.concat(key), message)
  }

  /** The parameters that a vademecum must vary, each with the place that asks for it. */
  private driven(): [string, Path][] {
    const { unknown, inputs = {}, restart = {} } = this.description
    return [
      [unknown, ['unknown']],
      ...Object.keys(inputs).map((name): [string, Path] => [name, ['inputs', name]]),
      ...Object.keys(restart).map((name): [string, Path] => [name, ['restart', name]]),
      ...Object.values(this.isCarried ? (this.starters ?? {}) : {}).map((name): [string, Path] => [name, ['of']]),
    ]
  }

  private checkOver(over: readonly string[]): void {
    for (const [name, key] of this.driven())
      if (!over.includes(name))
        this.refuse(key, `The vademecum does not vary ${name}. Add it to the vademecum's parameters.`)
  }

  private checkVademecum(vademecum: Study, hasCourse: boolean): void {
    const { isCarried, starters } = this
    if (hasCourse && this.description.hold === 'linear')
      this.refuse(
        'hold',
        'This vademecum holds its parameters constant over an interval. Use the constant hold, or the full model.',
      )
    if (isCarried && !starters)
      this.refuse(
        'restart',
        'A vademecum starts each interval afresh. Name here the parameters that hold its initial values, or track on the transient itself.',
      )
    const missing = isCarried && Object.keys(starters ?? {}).find((name) => !vademecum.standInOutputs?.includes(name))
    if (missing)
      this.refuse('of', `The state ${missing} carries on, so the vademecum must give it. Add it to its outputs.`)
    if (vademecum.varies) this.checkOver(vademecum.varies)
  }

  private ownVademecum(): Study {
    const { context, description } = this
    const space = context.parameters
    for (const [name, key] of this.driven())
      if (!space.list[space.indexOf(name)].range)
        this.refuse(key, `The method "pgd" builds its vademecum across a range. Give ${name} one.`)
    const over = [...new Set(this.driven().map(([name]) => name))]
    const outputs = [...new Set([...this.matched, ...Object.keys(this.starters ?? {})])]
    const tolerance = createFormula(constant(ownTolerance), ownTolerance, { quantity: 'number' }, context.path)
    return vademecumStudy.prepare(
      { kind: 'vademecum', of: description.of, method: 'pgd', over, outputs, tolerance },
      context,
    )
  }

  /** Nothing where the automatic choice finds the model not linear. */
  private onModes(drives: Drives, first: Leg, until: number, { monitor }: SolveOptions): Plant | undefined {
    const { method = 'auto' } = this.description
    if (method === 'model' || !this.isCarried || this.context.model.carries !== 'field') return undefined
    try {
      const names = [drives.unknown, ...drives.inputs.map(({ name }) => name)]
      const length = Math.min(until, lengthOf(first))
      const interval = intervalModel(this.source, drives.space, parametersAt(drives, first), names, length, monitor)
      const other = this.matched.find((name) => !interval.names.includes(name))
      if (other) refuse([], `${quote(other)} is not linear in the temperatures.`)
      return intervalPlant(interval, drives)
    } catch (error) {
      if (!(error instanceof InputError)) throw error
      if (method === 'pgd') this.refuse('method', `${error.message} Choose the full model.`)
      return undefined
    }
  }
}
