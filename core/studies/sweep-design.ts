import { z } from 'zod'
import { formatCount } from '../common/numbers'
import { ProblemList, refuse, type Path } from '../common/problems'
import { seededRandom } from '../common/random'
import { maxSobolDimensions, sobolPoints } from '../common/sobol'
import type { Compiled, Formula } from '../expr/formula'
import { count, labelled, quantity, scaleSchema } from '../expr/schema'
import { latinHypercube } from '../reduction/sampling'
import type { SweepParameter } from '../vademecum'
import { checkParameter } from './over'
import type { StudyContext } from './study'

const maxRuns = 1_000_000
const maxCoordinates = 40_000_000
const defaultCount = 11
const defaultRuns = 64

const levelsSchema = labelled(
  z.union([
    labelled(z.array(quantity('any', 'Value')), 'List'),
    labelled(
      z.strictObject({
        from: quantity('any', 'From'),
        to: quantity('any', 'To'),
        count: count('Count', maxRuns, {
          default: defaultCount,
          description: 'Evenly spaced values, with both ends. A design takes the whole range instead.',
        }).optional(),
        scale: scaleSchema('By default, the parameter’s own.'),
      }),
      'Range',
    ),
  ]),
  'Values',
)

export const designKeys = {
  over: labelled(z.record(labelled(z.string(), 'Parameter', { refersTo: 'parameter' }), levelsSchema), 'Over', {
    description: 'Without a design, all combinations are run, with the last parameter varying fastest.',
    refersTo: 'parameter',
  }),
  design: labelled(
    z.strictObject({
      method: labelled(z.enum(['sobol', 'latin']), 'Method', {
        choices: { sobol: 'Sobol points', latin: 'Latin hypercube' },
        description: 'More Sobol points keep the earlier ones, and are best balanced at a power of 2.',
      }),
      runs: count('Runs', maxRuns, { default: defaultRuns }).optional(),
      seed: quantity('number', 'Seed', {
        sign: 'nonNegative',
        whole: true,
        atMost: 2 ** 32 - 1,
        default: 1,
        advanced: true,
        description: 'Another seed gives other points.',
      }).optional(),
    }),
    'Design',
    { description: 'Spreads a chosen number of runs over all parameters at once, in place of every combination.' },
  ).optional(),
}

type Keys = Compiled<z.infer<z.ZodObject<typeof designKeys>>>
type Levels = Keys['over'][string]

/** One swept parameter. */
interface Factor extends Omit<SweepParameter, 'values'> {
  /** How many values it has in a grid. */
  size: number
  level(index: number): number
  /** Its value at a share of the way, from 0 up to 1. */
  at(share: number): number
}

export interface Design {
  runs: number
  /** The points where every parameter has its first value, and its last. */
  ends: number[][]
  /** It costs time and memory, so a check does not call it. */
  layOut(): { parameters: SweepParameter[]; pointOf(run: number): number[] }
}

function factorOf(name: string, levels: Levels, context: StudyContext, base: Float64Array, path: Path): Factor {
  const { unit, scale: own } = checkParameter(context.parameters, name, path)
  const problems = new ProblemList()
  const values = (Array.isArray(levels) ? levels : [levels.from, levels.to]).map(
    ({ source, path }: Formula) => problems.attempt(() => context.parameters.valueFor(name, source, base, path)) ?? NaN,
  )
  problems.throwIfErrors()
  if (Array.isArray(levels)) {
    const size = values.length
    if (!size) refuse(path, 'The list is empty. Give at least one value.')
    const log = own === 'log' && values.every((value) => value > 0)
    return { name, unit, ...(log && { log }), size, level: (i) => values[i], at: (u) => values[Math.floor(u * size)] }
  }
  const [from, to] = values
  const size = levels.count?.value(base) ?? defaultCount
  const log = (levels.scale ?? own) === 'log'
  if (size < 2) refuse([...path, 'count'], 'Two ends need a count of 2 or more.')
  if (from === to) refuse(path, 'The range is empty. Give two different ends, or a list of one value.')
  if (log && !(from > 0 && to > 0))
    refuse(path, 'A logarithmic range must lie above zero. Raise its ends, or make its scale linear.')
  const at = (share: number): number => (log ? from * (to / from) ** share : from + (to - from) * share)
  // A step is rounded, so that a longer or finer grid meets the very same numbers, and finds them in the cache.
  const tidy = (value: number): number =>
    !log && Math.abs(value) < 1e-14 * Math.abs(to - from) ? 0 : Number(value.toPrecision(14))
  const level = (i: number): number => (i === 0 ? from : i === size - 1 ? to : tidy(at(i / (size - 1))))
  return { name, unit, ...(log && { log }), size, level, at }
}

function parameterOf({ size: _size, level: _level, at: _at, ...shown }: Factor, values: number[]): SweepParameter {
  return { ...shown, values: Float64Array.from(values) }
}

function grid(factors: Factor[]): ReturnType<Design['layOut']> {
  const parameters = factors.map((factor) =>
    parameterOf(
      factor,
      Array.from({ length: factor.size }, (_, i) => factor.level(i)),
    ),
  )
  function pointOf(run: number): number[] {
    const point = new Array<number>(parameters.length)
    for (let i = parameters.length - 1, rest = run; i >= 0; i--) {
      const { values } = parameters[i]
      point[i] = values[rest % values.length]
      rest = Math.floor(rest / values.length)
    }
    return point
  }
  return { parameters, pointOf }
}

function scattered(factors: Factor[], shares: Float64Array[]): ReturnType<Design['layOut']> {
  return {
    parameters: factors.map((factor) => parameterOf(factor, [factor.level(0), factor.level(factor.size - 1)])),
    pointOf: (run) => factors.map(({ at }, d) => at(shares[run][d])),
  }
}

/** It refuses every fault at once. */
export function designOf({ over, design }: Keys, context: StudyContext, base: Float64Array): Design {
  const path = [...context.path, 'over']
  const entries = Object.entries(over)
  if (!entries.length) refuse(path, 'Name at least one parameter to sweep, with its values.')
  const problems = new ProblemList()
  const factors = entries.flatMap(
    ([name, levels]) => problems.attempt(() => factorOf(name, levels, context, base, [...path, name])) ?? [],
  )
  problems.throwIfErrors()
  const runs = design ? (design.runs?.value(base) ?? defaultRuns) : factors.reduce((all, { size }) => all * size, 1)
  if (runs > maxRuns)
    refuse(path, `That is ${formatCount(runs)} runs, past the limit of a million. Use a design or a vademecum.`)
  if (runs * factors.length > maxCoordinates)
    refuse(path, 'The runs times the parameters come to over 40 million. Use fewer of either.')
  const ends = [factors.map(({ level }) => level(0)), factors.map(({ level, size }) => level(size - 1))]
  if (!design) return { runs, ends, layOut: () => grid(factors) }
  if (design.method === 'sobol' && factors.length > maxSobolDimensions)
    refuse(path, `Sobol points take at most ${maxSobolDimensions} parameters. Use a Latin hypercube.`)
  const draw = design.method === 'sobol' ? sobolPoints : latinHypercube
  const seed = design.seed?.value(base) ?? 1
  return { runs, ends, layOut: () => scattered(factors, draw(runs, factors.length, seededRandom(seed))) }
}
