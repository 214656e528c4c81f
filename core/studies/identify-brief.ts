import { ProblemList, refuse, type Path } from '../common/problems'
import { suggest } from '../common/suggest'
import { formatNumber, quote } from '../expr/display'
import { isFormula, type Compiled, type Formula } from '../expr/formula'
import { clash, describe } from '../expr/measure'
import { deviationIn, type Brief } from '../inverse/brief'
import { UnknownSpline } from '../inverse/derived'
import { batched, readExperiment, readingsIn, type Experiment } from '../inverse/experiment'
import type { Arrival } from '../inverse/objective'
import { unknownsOf, type Unknown } from '../inverse/unknowns'
import { isHistory } from '../reduction/outputs'
import { defaultIterations, type IdentifyDescription } from './identify-schema'
import { alongRows } from './identify-solver'
import { checkParameter } from './over'
import type { Study, StudyContext } from './study'

export type Keys = Compiled<IdentifyDescription>

/** The study at the bottom of any vademecums. */
export function trueStudyOf(study: Study): Study | undefined {
  return study.standsFor ? study.standsFor.source && trueStudyOf(study.standsFor.source) : study
}

/** Turns an identify study's keys into a `Brief`, and refuses what does not fit together. */
export class Briefing {
  private readonly offered: readonly string[]
  private readonly truth?: Study

  constructor(
    private readonly keys: Keys,
    private readonly context: StudyContext,
    private readonly source: Study,
  ) {
    this.offered = source.standInOutputs ?? source.outputs
    this.truth = trueStudyOf(source)
  }

  at(base: Float64Array): Brief {
    const { keys, context } = this
    const { path, parameters: space } = context
    this.checkUnknowns()
    if (!keys.experiments.some(({ fitted = true }) => fitted))
      refuse(this.place('experiments'), 'There is no record to fit. Add an experiment.')
    const problems = new ProblemList()
    const experiments = keys.experiments.flatMap((_, i) => problems.attempt(() => this.experiment(i, base)) ?? [])
    problems.throwIfErrors()
    const unknowns = unknownsOf(keys, experiments, space, base, path)
    const readings = experiments.reduce((sum, record) => sum + (record.fitted ? readingsIn(record) : 0), 0)
    if (readings < unknowns.length)
      refuse(
        this.place('experiments'),
        `There are fewer readings (${readings}) than unknowns (${unknowns.length}). Add readings, or fix some unknowns.`,
      )
    const splines = keys.unknowns.flatMap((name) => {
      const spline = space.splineOf(name)
      return spline ? [new UnknownSpline(name, spline, base)] : []
    })
    const smoothing = keys.smoothing && (isFormula(keys.smoothing) ? keys.smoothing.value(base) : 'auto')
    if (smoothing && !splines.length) refuse(this.place('smoothing'), 'No unknown is a spline. Clear the smoothing.')
    const starts = keys.starts?.value(base) ?? 1
    if (starts > 1 && !unknowns.some(({ range }) => range))
      refuse(this.place('starts'), 'Further starts are drawn from the unknowns’ ranges, and none has one. Give ranges.')
    const noise = this.noise(experiments)
    return {
      path,
      study: keys.of,
      experiments,
      unknowns,
      priors: { splines, order: keys.penalty === 'velocity' ? 1 : 2, arrivals: this.arrivals(splines, base) },
      plan: {
        method: keys.method === 'quasi-newton' ? keys.method : 'levenberg-marquardt',
        steps: keys.iterations?.value(base) ?? defaultIterations,
        precision:
          this.truth?.course?.settingsAt(base).tolerance ?? (context.model.kind === 'equations' ? 1e-15 : 1e-10),
        isNoiseKnown: noise.size > 0,
        estimatesWeights: keys.weights === 'estimated',
        loss: keys.loss ?? 'squares',
        smoothing,
      },
      noise,
      starts,
      seed: keys.seed?.value(base) ?? 1,
      select: this.selection(unknowns, base),
      uncertain: this.uncertain(experiments, base),
      profiles: keys.profiles ?? false,
      trials: keys.trials?.value(base) ?? 0,
      reports: this.reports(),
      description: this.truth?.inputs(),
    }
  }

  private place(...keys: Path): Path {
    return [...this.context.path, ...keys]
  }

  private checkUnknowns(): void {
    const { unknowns, separate = [], of } = this.keys
    const over = this.source.standsFor?.over
    if (!unknowns.length) refuse(this.place('unknowns'), 'Name at least one parameter or spline to find.')
    unknowns.forEach((name, i) => {
      const path = this.place('unknowns', i)
      if (unknowns.indexOf(name) < i) refuse(path, `${name} is named twice. Remove one.`)
      if (name === 'rss') refuse(path, '"rss" is the name of the sum of squares. Rename the parameter.')
      if (over && !over.includes(name))
        refuse(path, `The vademecum ${quote(of)} does not vary ${name}. Add it there, or fit the study itself.`)
    })
    separate.forEach((name, i) => {
      const path = this.place('separate', i)
      if (!unknowns.includes(name)) refuse(path, `${quote(name)} is not among the unknowns. Add it there.`)
      if (this.context.parameters.splineOf(name)) refuse(path, 'All experiments share a spline. Remove it here.')
    })
  }

  private experiment(index: number, base: Float64Array): Experiment {
    const { keys, context, offered, source } = this
    const { parameters: space } = context
    const own = keys.experiments[index]
    const path = this.place('experiments', index)
    const outputs = Object.keys(own.match)
    if (!outputs.length) refuse([...path, 'match'], 'Match at least one output to a column.')
    for (const output of outputs) {
      const place = [...path, 'match', output]
      if (!offered.includes(output))
        refuse(place, `The study ${quote(keys.of)} gives no ${quote(output)}.${suggest(output, offered)}`)
      if (source.verdicts?.includes(output))
        refuse(place, `${quote(output)} is a verdict or a count, and cannot be fitted.`)
    }
    const history = outputs.find((output) => isHistory(output, offered))
    const other = outputs.find((output) => !isHistory(output, offered))
    if (history && other)
      refuse(
        [...path, 'match', other],
        `${history} is a history, and ${other} is not. Give each an experiment of its own.`,
      )
    if (history && own.x === undefined) refuse([...path, 'x'], `${history} is a history. Name the column of its times.`)

    for (const key of ['set', 'inputs'] as const)
      for (const name of Object.keys(own[key] ?? {})) {
        checkParameter(space, name, [...path, key, name])
        if (keys.unknowns.includes(name))
          refuse([...path, key, name], `${name} is an unknown. Remove it here, or there.`)
        if (key === 'inputs' && own.set?.[name])
          refuse([...path, key, name], `${name} is set too. Remove one of the two.`)
      }
    for (const [name, { source: value, path: place }] of Object.entries(own.set ?? {}))
      space.valueFor(name, value, base, place)
    if (history && Object.keys(own.inputs ?? {}).length && !source.course)
      refuse([...path, 'inputs'], 'Only a transient study can follow a column in time. Use "set" for a fixed value.')
    const isPeriodic = !!this.truth && 'periodicSettings' in this.truth
    if (own.unknownPhase && !(history && isPeriodic))
      refuse([...path, 'unknownPhase'], 'Only the history of a periodic motion has a phase. Clear this.')
    if (own.fitted === false && keys.separate?.length)
      refuse(
        [...path, 'fitted'],
        `A record that is not fitted has no ${keys.separate[0]} of its own. Fit it, or share the unknown.`,
      )

    const names = keys.experiments.map(({ name, data }) => name || data)
    const name =
      names.filter((each) => each === names[index]).length > 1 ? `${names[index]} ${index + 1}` : names[index]
    const table = context.table(own.data, [...path, 'data'])
    const experiment = readExperiment(own, table, { name, index, path, isTimed: !!history }, space, base)
    const first = Math.min(...experiment.matched.map(({ at }) => at[0]))
    if (history && !isPeriodic && first < 0)
      refuse([...path, 'x'], `The record starts at t = ${formatNumber(first)}, and the study at 0. Set "from" to 0.`)
    return this.asBatch(experiment, base) ?? experiment
  }

  /** Unless something must act on each row's own point: an input's uncertainty, or a value given to its follower. */
  private asBatch(experiment: Experiment, base: Float64Array): Experiment | undefined {
    const { keys, context, source } = this
    if (!source.formulas || experiment.runs.length < 2) return undefined
    const given = [...keys.unknowns, ...Object.keys({ ...experiment.set, ...keys.uncertain })]
    const moved = Object.keys(experiment.runs[0]).flatMap((name) => context.parameters.direction(name, base).rates)
    if (moved.some(([name]) => given.includes(name))) return undefined
    const batch = batched(experiment)
    return alongRows(source, batch, context) && batch
  }

  private noise(experiments: Experiment[]): Map<string, Formula> {
    const { noise, channelNoise = {} } = this.keys
    const outputs = [...new Set(experiments.flatMap(({ matched }) => matched.map(({ output }) => output)))]
    const given = new Map(Object.entries(channelNoise))
    for (const [output, { path }] of given)
      if (!outputs.includes(output)) refuse(path, `No experiment matches ${quote(output)}.${suggest(output, outputs)}`)
    for (const output of noise || given.size ? outputs : []) {
      const lack = `${output} has no noise, and others have. Give it one, or give "noise" for all the rest.`
      given.set(output, given.get(output) ?? noise ?? refuse(this.place('channelNoise'), lack))
    }
    return given
  }

  private arrivals(splines: UnknownSpline[], base: Float64Array): Arrival[] {
    return (this.keys.arrivals ?? []).map(({ of, time, at, within }, i) => {
      const spline =
        splines.find(({ name }) => (of ? name === of : splines.length === 1)) ??
        refuse(this.place('arrivals', i, 'of'), 'Name the spline among the unknowns that arrives.')
      const { takes, gives } = spline.spline
      for (const [{ path, source, measure }, wanted] of [
        [time, takes],
        [at, gives],
        [within, gives],
      ] as const)
        if (clash(measure, wanted))
          refuse(path, `It must be ${describe(wanted)}, but ${quote(source)} is ${describe(measure)}.`)
      if (time.value(base) < spline.span[0] || time.value(base) > spline.span[1])
        refuse(time.path, `This lies outside the span of ${spline.name}. Widen the span.`)
      const deviation = deviationIn(within, { name: spline.name, unit: '' }, base)
      return { spline, time: time.value(base), at: at.value(base), within: deviation }
    })
  }

  private selection(unknowns: Unknown[], base: Float64Array): Brief['select'] {
    const { select } = this.keys
    if (!select?.among.length) return undefined
    const among = select.among.flatMap((name, i) => {
      const own = [...unknowns.keys()].filter((j) => unknowns[j].of === name)
      const path = this.place('select', 'among', i)
      if (!own.length) refuse(path, `${quote(name)} is not among the unknowns. Add it there.`)
      const [low, high] = unknowns[own[0]].range ?? [0, 0]
      if (low > 0 || high < 0)
        refuse(path, `A term is dropped by setting it to 0, which the range of ${name} forbids. Widen it.`)
      return own
    })
    return { among: [...new Set(among)], weight: select.weight?.value(base) }
  }

  private uncertain(experiments: Experiment[], base: Float64Array): Brief['uncertain'] {
    const entries = Object.entries(this.keys.uncertain ?? {}).map(([name, formula]) => {
      const parameter = checkParameter(this.context.parameters, name, formula.path)
      if (this.keys.unknowns.includes(name))
        refuse(formula.path, `${name} is an unknown, not a fixed input. Remove it here.`)
      if (experiments.some(({ signals }) => Object.hasOwn(signals, name)))
        refuse(
          formula.path,
          `${name} follows a column in time. Add an offset to it in the model, and make that uncertain.`,
        )
      if (this.source.standsFor?.over.includes(name) === false && (this.keys.trials || !this.truth))
        refuse(formula.path, `The vademecum does not vary ${name}. Add it there, or fit the study itself.`)
      return [name, deviationIn(formula, parameter, base)]
    })
    return Object.fromEntries(entries)
  }

  private reports(): Brief['reports'] {
    const { report = {}, unknowns, separate = [] } = this.keys
    for (const [name, formula] of Object.entries(report)) {
      if (name === 'rss' || name.includes('.') || unknowns.includes(name))
        refuse(
          formula.path,
          `${quote(name)} is taken by another value of this study, or holds a dot. Choose another name.`,
        )
      const own = separate.find((unknown) => formula.dependsOn(unknown))
      if (own) refuse(formula.path, `${own} has a value for each experiment, so this formula has no single one.`)
    }
    return report
  }
}
