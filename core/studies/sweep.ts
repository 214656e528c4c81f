import { z } from 'zod'
import { ProblemList, refuse, type Path } from '../common/problems'
import type { Result } from '../common/result'
import type { Compiled } from '../expr/formula'
import { count, labelled, quantity, type Quantity } from '../expr/schema'
import type { SolveOptions } from '../models/model'
import { chooseOutputs } from '../reduction/outputs'
import { RunTable } from '../reduction/run-table'
import type { SweepDetails, SweepParameter } from '../vademecum'
import type { Study, StudyContext, StudyKind } from './study'
import { checkParameter, ofSchema, outputsSchema, variedTo } from './over'

const maxRuns = 1_000_000
/** Points are made this many at a time, so that a long sweep does not hold them all. */
const batchSize = 4096

const levelsSchema = labelled(
  z.union([
    labelled(z.array(quantity('any', 'Value')), 'List'),
    labelled(
      z.strictObject({
        from: quantity('any', 'From'),
        to: quantity('any', 'To'),
        count: count('Count', maxRuns, { description: 'Evenly spaced values, with both ends.' }),
      }),
      'Even steps',
    ),
  ]),
  'Values',
)

const schema = z.strictObject({
  kind: z.literal('sweep'),
  of: ofSchema,
  over: labelled(z.record(labelled(z.string(), 'Parameter', { refersTo: 'parameter' }), levelsSchema), 'Over', {
    description: 'All combinations are run, with the last parameter varying fastest.',
    refersTo: 'parameter',
  }),
  outputs: outputsSchema,
})

type Description = z.infer<typeof schema>
type Levels = Compiled<z.infer<typeof levelsSchema>>

function levelCount(levels: Levels, base: Float64Array, path: Path): number {
  const size = Array.isArray(levels) ? levels.length : levels.count.value(base)
  if (!size) refuse(path, 'The list is empty. Give at least one value.')
  if (size < 2 && !Array.isArray(levels)) refuse([...path, 'count'], 'Two ends need a count of 2 or more.')
  return size
}

/** The swept parameters with their values. It refuses every fault at once. */
function plan(over: Record<string, Levels>, context: StudyContext, base: Float64Array): SweepParameter[] {
  const { parameters } = context
  const path = [...context.path, 'over']
  const entries = Object.entries(over)
  if (!entries.length) refuse(path, 'Name at least one parameter to sweep, with its values.')
  const problems = new ProblemList()
  const sizes = entries.map(([name, levels]) => {
    problems.attempt(() => checkParameter(parameters, name, [...path, name]))
    return problems.attempt(() => levelCount(levels, base, [...path, name])) ?? 0
  })
  problems.throwIfErrors()
  const runs = sizes.reduce((a, b) => a * b)
  if (runs > maxRuns)
    refuse(path, `That is ${runs.toLocaleString('en')} runs, past the limit of a million. Use a vademecum instead.`)
  const planned = entries.map(([name, levels], i) => {
    const valueOf = (level: { source: Quantity; path: Path }): number =>
      problems.attempt(() => parameters.valueFor(name, level.source, base, level.path)) ?? NaN
    const values = Array.isArray(levels)
      ? Float64Array.from(levels, valueOf)
      : evenSteps(valueOf(levels.from), valueOf(levels.to), sizes[i])
    return { name, unit: parameters.list[parameters.indexOf(name)].unit, values }
  })
  problems.throwIfErrors()
  return planned
}

function evenSteps(from: number, to: number, length: number): Float64Array {
  return Float64Array.from({ length }, (_, i) => (i === length - 1 ? to : from + ((to - from) * i) / (length - 1)))
}

function pointOfRun(swept: SweepParameter[], run: number): number[] {
  const point = new Array<number>(swept.length)
  for (let i = swept.length - 1, rest = run; i >= 0; i--) {
    const { values } = swept[i]
    point[i] = values[rest % values.length]
    rest = Math.floor(rest / values.length)
  }
  return point
}

function prepare(description: Compiled<Description>, context: StudyContext): Study {
  const { over, of } = description
  const source = context.prepare(of)
  const offered = source.standInOutputs ?? source.outputs
  const outputs = chooseOutputs(description.outputs, offered, of, [...context.path, 'outputs'])
  const formulas = Object.values(over).flatMap((levels) => (Array.isArray(levels) ? levels : Object.values(levels)))

  async function solve(base: Float64Array, { monitor }: SolveOptions = {}): Promise<Result> {
    const swept = plan(over, context, base)
    const total = swept.reduce((runs, { values }) => runs * values.length, 1)
    const table = new RunTable(total, outputs, [...context.path, 'outputs'])
    const study = (await source.standIn?.(base, { monitor })) ?? source
    for (let start = 0, done = 0; start < total; start += batchSize) {
      const length = Math.min(batchSize, total - start)
      const points = Array.from({ length }, (_, i) => pointOfRun(swept, start + i))
      const varied = points.map((point) => variedTo(context.parameters, base, Object.keys(over), point))
      for await (const [i, result] of context.map(study, varied)) {
        table.add(start + i, points[i], result)
        monitor?.report({ stage: 'Solving runs', fraction: ++done / total })
      }
    }
    const details: SweepDetails = { kind: 'sweep', study: of, parameters: swept, runs: table.runs, axes: table.axes() }
    return { ...table.result(), details }
  }

  return {
    outputs,
    varies: Object.keys(over).filter((name) => !formulas.some((formula) => formula.dependsOn(name))),
    check(parameters, problems) {
      problems.attempt(() => plan(over, context, parameters))
      source.check(parameters, problems)
    },
    inputs: () => source,
    solve,
  }
}

export const sweepStudy: StudyKind<Description> = {
  kind: 'sweep',
  title: 'Sweep',
  summary: 'Runs another study for each combination of the values that you list.',
  schema,
  prepare,
}
