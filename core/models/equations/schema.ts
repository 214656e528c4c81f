import { z } from 'zod'
import { formatCount } from '../../common/numbers'
import { labelled, quantity, type QuantitySchema } from '../../expr/schema'
import type { Declaration } from '../model'

const mostEntries = 1000
const tooMany = `There may be ${formatCount(mostEntries)} of these at most.`

const formula = (title: string, description: string): QuantitySchema =>
  quantity('any', title, { variables: { t: 'time' }, declared: true, description })

function named<Item extends z.ZodType>(item: Item, title: string): z.ZodOptional<z.ZodRecord<z.ZodString, Item>> {
  const entries = z.record(z.string(), item).refine((record) => Object.keys(record).length <= mostEntries, tooMany)
  return labelled(entries, title).optional()
}

const listed = (item: QuantitySchema, title: string): z.ZodOptional<z.ZodArray<QuantitySchema>> =>
  labelled(z.array(item).max(mostEntries, tooMany), title).optional()

const state = z.strictObject({
  rate: formula('Rate', 'Its derivative in time: a formula of t, the states and the algebraic variables.'),
  initial: quantity('any', 'Initial value', {
    description: 'At t = 0. Its unit, if it has one, is that of the state.',
  }),
})

const algebraic = z.strictObject({
  within: labelled(z.tuple([quantity('any', 'From'), quantity('any', 'To')]), 'Starts within', {
    description: 'Where its value at t = 0 is sought. Later it may leave this range.',
  }),
})

export const equationsSchema = labelled(
  z.strictObject({
    kind: z.literal('equations'),
    states: named(labelled(state, 'State'), 'States'),
    algebraic: named(labelled(algebraic, 'Algebraic variable'), 'Algebraic variables'),
    constraints: listed(formula('Constraint', 'It equals 0. There is one for each algebraic variable.'), 'Constraints'),
    invariants: listed(formula('Invariant', 'Every solution keeps it at 0. A run warns if it drifts.'), 'Invariants'),
    outputs: named(formula('Output', 'A formula of t, the states and the algebraic variables.'), 'Outputs'),
  }),
  'Equations',
)

export type EquationsDescription = z.infer<typeof equationsSchema>

/** The variables come in the order of the unknowns: the states, then the algebraic ones. */
export function declarationsIn({ states = {}, algebraic = {}, outputs = {} }: EquationsDescription): Declaration[] {
  return [
    ...Object.entries(states).map(([name, { initial }]) => ({
      name,
      path: ['model', 'states', name],
      like: [initial],
    })),
    ...Object.entries(algebraic).map(([name, { within }]) => ({
      name,
      path: ['model', 'algebraic', name],
      like: within,
    })),
    ...Object.keys(outputs).map((name) => ({ name, path: ['model', 'outputs', name] })),
  ]
}
