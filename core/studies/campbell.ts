import { z } from 'zod'
import type { Compiled } from '../expr/formula'
import { count, labelled, quantity } from '../expr/schema'
import { analysisStudy } from './analysis'
import { checkParameter, rangeAt, rangeSchema } from './over'
import type { Study, StudyContext, StudyKind } from './study'

const defaultCount = 6
const defaultSteps = 40

const schema = z.strictObject({
  kind: z.literal('campbell'),
  parameter: labelled(z.string(), 'Along', { refersTo: 'parameter', description: 'The rotor’s speed.' }),
  range: rangeSchema,
  count: count('Modes', 40, {
    default: defaultCount,
    description: 'The lowest at each speed, of both whirls.',
  }).optional(),
  damped: labelled(z.boolean(), 'Damped', {
    default: false,
    description: 'Gives damped critical speeds, log decrements and the onset of instability.',
  }).optional(),
  orders: labelled(z.array(quantity('number', 'Order', { sign: 'positive', default: 2 })).max(20), 'Engine orders', {
    description: 'Other multiples of the speed that excite the rotor, such as the number of vanes.',
  }).optional(),
  steps: count('Steps', 200, {
    default: defaultSteps,
    advanced: true,
    description: 'Of the lines, and never fewer than 20. The critical speeds do not depend on them.',
  }).optional(),
})

type Description = z.infer<typeof schema>

function prepare(description: Compiled<Description>, context: StudyContext): Study {
  const { parameter: name, range, count, damped = false, orders = [], steps } = description
  const { parameters: space, path } = context
  const { unit, range: own } = checkParameter(space, name, [...path, 'parameter'])
  const study = analysisStudy('campbell', context, (base) => ({
    along: {
      name,
      unit,
      range: rangeAt(context, name, range, base),
      at: (value) => space.vary(base, { [name]: value }),
    },
    count: count?.value(base) ?? defaultCount,
    damped,
    orders: orders.map((order) => order.value(base)),
    steps: steps?.value(base) ?? defaultSteps,
  }))
  return {
    ...study,
    varies: [...(range ?? []), ...orders].some((formula) => formula.dependsOn(name)) ? [] : [name],
    inputs: () => [study.inputs(), range ? undefined : own],
  }
}

export const campbellStudy: StudyKind<Description> = {
  kind: 'campbell',
  title: 'Campbell diagram',
  summary: 'A rotor’s modes along its speed, with its critical speeds and its stability.',
  schema,
  prepare,
}
