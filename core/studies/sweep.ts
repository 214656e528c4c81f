import { z } from 'zod'
import { largestOf, type Footprint } from '../common/footprint'
import { ProblemList } from '../common/problems'
import type { Result } from '../common/result'
import type { Compiled } from '../expr/formula'
import type { SolveOptions } from '../models/model'
import { chooseOutputs } from '../reduction/outputs'
import { maxEntries, RunTable } from '../reduction/run-table'
import type { SweepDetails } from '../vademecum'
import { ofSchema, outputsSchema, variedTo } from './over'
import type { Study, StudyContext, StudyKind } from './study'
import { designKeys, designOf } from './sweep-design'

/** Points are made this many at a time, so that a long sweep does not hold them all. */
const batchSize = 65_536

const schema = z.strictObject({ kind: z.literal('sweep'), of: ofSchema, ...designKeys, outputs: outputsSchema })

type Description = z.infer<typeof schema>

function prepare(description: Compiled<Description>, context: StudyContext): Study {
  const { over, of, design } = description
  const { parameters: space } = context
  const names = Object.keys(over)
  const source = context.prepare(of)
  const offered = source.standInOutputs ?? source.outputs
  const outputs = chooseOutputs(description.outputs, offered, of, [...context.path, 'outputs'])
  const formulas = [
    ...Object.values(over).flatMap((levels) =>
      Array.isArray(levels) ? levels : [levels.from, levels.to, levels.count],
    ),
    design?.runs,
    design?.seed,
  ]
  const logarithmic = names.filter((name) => space.list[space.indexOf(name)]?.scale === 'log')

  async function solve(base: Float64Array, { monitor }: SolveOptions = {}): Promise<Result> {
    const { runs, layOut } = designOf(description, context, base)
    const { parameters, pointOf } = layOut()
    const table = new RunTable(runs, outputs, [...context.path, 'outputs'])
    const study = (await source.standIn?.(base, { monitor })) ?? source
    for (let start = 0, done = 0; start < runs; start += batchSize) {
      const points = Array.from({ length: Math.min(batchSize, runs - start) }, (_, i) => pointOf(start + i))
      const varied = points.map((point) => variedTo(space, base, names, point))
      for await (const [i, result] of context.map(study, varied)) {
        table.add(start + i, points[i], result)
        monitor?.report({ stage: 'Solving runs', fraction: ++done / runs })
      }
    }
    const details: SweepDetails = { kind: 'sweep', study: of, parameters, runs: table.runs, axes: table.axes() }
    if (design) details.design = design.method
    return { ...table.result(), details }
  }

  function footprint(base: Float64Array): Footprint {
    const { runs, ends } = designOf(description, context, base)
    // A vademecum is built once, whatever the point.
    const points = source.standIn ? [base] : ends.map((point) => variedTo(space, base, names, point))
    const one = largestOf(points.map((point) => new ProblemList().attempt(() => source.footprint?.(point))))
    const long = outputs.filter((name) => !/\.(max|min|final)$/.test(name)).length
    const entries = Math.min(runs * (outputs.length + long * one.length), maxEntries)
    const table = 16 * entries + runs * (600 + 16 * names.length)
    const cure = table > one.bytes ? 'Use fewer runs, or keep fewer outputs, such as only .max.' : one.cure
    return { ...one, bytes: one.bytes + table, run: one.run ?? one.bytes, length: runs * one.length, cure }
  }

  return {
    outputs,
    footprint,
    varies: names.filter((name) => !formulas.some((formula) => formula?.dependsOn(name))),
    check(parameters, problems) {
      problems.attempt(() => designOf(description, context, parameters))
      source.check(parameters, problems)
    },
    inputs: () => (logarithmic.length ? [source, logarithmic] : source),
    solve,
  }
}

export const sweepStudy: StudyKind<Description> = {
  kind: 'sweep',
  title: 'Sweep',
  summary: 'Runs another study for each combination of values, or at the points of a design.',
  schema,
  prepare,
}
