import { z } from 'zod'
import { refuse } from '../common/problems'
import type { Compiled } from '../expr/formula'
import { labelled } from '../expr/schema'
import { parseUnit, siUnit } from '../expr/units'
import type { ResponseSettings } from '../models/model'
import { analysisStudy } from './analysis'
import type { PeriodicStudy } from './periodic'
import type { Study, StudyContext, StudyKind } from './study'
import { checkParameter, rangeAt, rangeSchema } from './over'

const schema = z.strictObject({
  kind: z.literal('response'),
  of: labelled(z.string(), 'Of', { refersTo: 'study', description: 'A periodic study.' }),
  parameter: labelled(z.string(), 'Along', {
    refersTo: 'parameter',
    description: 'Most often the frequency or the speed.',
  }),
  range: rangeSchema,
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
    return {
      parameter: { name, unit, range: rangeAt(context, name, range, base), siUnit: dimension ? siUnit(dimension) : '' },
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
