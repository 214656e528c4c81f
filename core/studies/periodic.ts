import { z } from 'zod'
import { refuse } from '../common/problems'
import { seededRandom } from '../common/random'
import type { Compiled } from '../expr/formula'
import { count, labelled, quantity } from '../expr/schema'
import type { PeriodicSettings, Training } from '../models/model'
import { latinHypercube } from '../reduction/sampling'
import { analysisStudy } from './analysis'
import type { Study, StudyContext, StudyKind } from './study'
import { checkParameter } from './over'

const defaultHarmonics = 9
const defaultSamples = 30

const schema = z.strictObject({
  kind: z.literal('periodic'),
  frequency: quantity('frequency', 'Frequency', {
    sign: 'positive',
    description: 'The loads must repeat at this frequency.',
  }),
  harmonics: count('Harmonics', 256, {
    default: defaultHarmonics,
    description: 'Multiples of the frequency that the motion may hold. A warning says when more are needed.',
  }).optional(),
  branch: labelled(z.enum(['rising', 'largest']), 'Branch', {
    default: 'rising',
    choices: { rising: 'Reached as the load rises', largest: 'The largest stable one' },
    description: 'Which motion to give where several exist.',
  }).optional(),
  method: labelled(z.enum(['auto', 'hmh', 'hmh-deim']), 'Method', {
    default: 'auto',
    advanced: true,
    description:
      'hmh is the harmonic-modal hybrid iteration. hmh-deim interpolates the nonlinear forces, after training.',
  }).optional(),
  train: labelled(
    z.strictObject({
      over: labelled(z.array(z.string()), 'Over', {
        refersTo: 'parameter',
        description: 'Parameters, across their ranges.',
      }),
      samples: count('Samples', 1000, { default: defaultSamples }).optional(),
      seed: quantity('number', 'Seed', { whole: true, default: 1 }).optional(),
    }),
    'Training',
    { advanced: true, description: 'The full solves that hmh-deim learns from.' },
  ).optional(),
})

type Description = z.infer<typeof schema>

export interface PeriodicStudy extends Study {
  periodicSettings(parameters: Float64Array): PeriodicSettings
}

function trainingFor(
  { train, frequency }: Compiled<Description>,
  { parameters: space, path }: StudyContext,
): (base: Float64Array) => Training {
  if (!train?.over.length) refuse([...path, 'train'], 'hmh-deim must be trained. Name the parameters to train it over.')
  const trained = train.over.map((name, i) => {
    checkParameter(space, name, [...path, 'train', 'over', i])
    const index = space.indexOf(name)
    const [low, high] =
      space.list[index].range ??
      refuse(['parameters', name, 'range'], `Training over ${name} needs its range. Give one.`)
    return { name, index, low, high }
  })
  const at = (base: Float64Array, place: ArrayLike<number>): Float64Array =>
    space.vary(base, Object.fromEntries(trained.map(({ name, low, high }, i) => [name, low + place[i] * (high - low)])))
  return (base) => {
    const [samples, seed] = [train.samples?.value(base) ?? defaultSamples, train.seed?.value(base) ?? 1]
    return {
      key: [
        path,
        samples,
        seed,
        at(
          base,
          trained.map(() => 0),
        ),
      ].join(' '),
      place: trained.map(({ index, low, high }) => (base[index] - low) / (high - low)),
      samples: () =>
        latinHypercube(samples, trained.length, seededRandom(seed)).map((place) => {
          const parameters = at(base, place)
          return { parameters, frequency: frequency.value(parameters), place: [...place] }
        }),
    }
  }
}

function prepare(description: Compiled<Description>, context: StudyContext): PeriodicStudy {
  const { frequency, harmonics, method = 'auto', branch = 'rising' } = description
  const training = method === 'hmh-deim' ? trainingFor(description, context) : undefined
  const periodicSettings = (parameters: Float64Array): PeriodicSettings => ({
    frequency: frequency.value(parameters),
    harmonics: harmonics?.value(parameters) ?? defaultHarmonics,
    method,
    branch,
    training: training?.(parameters),
    shifted({ rates }, step) {
      const moved = parameters.slice()
      for (const [name, rate] of rates) moved[context.parameters.indexOf(name)] += step * rate
      return { parameters: moved, frequency: frequency.value(moved) }
    },
  })
  return { ...analysisStudy('periodic', context, periodicSettings), periodicSettings }
}

export const periodicStudy: StudyKind<Description> = {
  kind: 'periodic',
  title: 'Periodic response',
  summary: 'The steady motion under periodic loads, with its stability.',
  schema,
  prepare,
}
