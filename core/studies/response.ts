import { z } from 'zod'
import { refuse } from '../common/problems'
import type { Compiled } from '../expr/formula'
import { labelled, quantity } from '../expr/schema'
import { parseUnit, siUnit } from '../expr/units'
import type { ResponseSettings } from '../models/model'
import { analysisStudy } from './analysis'
import type { PeriodicStudy } from './periodic'
import type { Study, StudyContext, StudyKind } from './study'
import { checkParameter } from './over'

const schema = z.strictObject({
  kind: z.literal('response'),
  of: labelled(z.string(), 'Of', { refersTo: 'study', description: 'A periodic study.' }),
  parameter: labelled(z.string(), 'Along', {
    refersTo: 'parameter',
    description: 'Most often the frequency or the speed.',
  }),
  range: labelled(z.tuple([quantity('any', 'From'), quantity('any', 'To')]), 'Range', {
    description: 'By default, the parameter’s own.',
  }).optional(),
})

type Description = z.infer<typeof schema>

const isPeriodic = (study: Study): study is PeriodicStudy => 'periodicSettings' in study

function prepare({ of, parameter: name, range }: Compiled<Description>, context: StudyContext): Study {
  const { parameters: space, path } = context
  const source = context.prepare(of)
  if (!isPeriodic(source)) refuse([...path, 'of'], `A response curve follows a periodic study, which "${of}" is not.`)
  checkParameter(space, name, [...path, 'parameter'])
  const { unit, range: own } = space.list[space.indexOf(name)]
  const dimension = parseUnit(unit)?.dimension

  const settingsAt = (base: Float64Array): ResponseSettings => {
    const [low, high] =
      range?.map((end) => space.valueFor(name, end.source, base, end.path)) ??
      own ??
      refuse([...path, 'range'], `Give a range here, or give ${name} one.`)
    if (low >= high) refuse([...path, 'range'], 'The range is empty. Put the lower end first.')
    return {
      parameter: { name, unit, range: [low, high], siUnit: dimension ? siUnit(dimension) : '' },
      at(value) {
        const parameters = space.vary(base, { [name]: value })
        return { parameters, settings: source.periodicSettings(parameters) }
      },
    }
  }
  return {
    ...analysisStudy('response', context, settingsAt),
    varies: range?.some((end) => end.dependsOn(name)) ? [] : [name],
    inputs: () => [source, range ? undefined : own],
  }
}

export const responseStudy: StudyKind<Description> = {
  kind: 'response',
  title: 'Response curve',
  summary: 'Follows a periodic motion along a frequency or any parameter, through its folds.',
  schema,
  prepare,
}
