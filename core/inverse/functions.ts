import type { Result } from '../common/result'
import { bind } from '../expr/evaluate'
import { isFormula } from '../expr/formula'
import type { Measure } from '../expr/measure'
import type { Curve, Expr } from '../expr/tree'
import { siUnit } from '../expr/units'
import { multiply, multiplyVector, row } from '../linalg'
import { formulasAt, type UnknownSpline } from './derived'
import type { Interval, RecoveredFunction } from './details'
import type { Statistics } from './statistics'
import type { Trial } from './trial'

const places = 201

const nodesOf = (tree: Expr): Expr[] => [tree, ...('operands' in tree ? tree.operands.flatMap(nodesOf) : [])]

/** What the formulas in a description hand to this curve. */
function argumentsOf(description: unknown, curve: Curve): Expr[] {
  if (isFormula(description))
    return nodesOf(description.tree).flatMap((node) =>
      node.type === 'curve' && node.curve === curve ? node.operands : [],
    )
  const isContainer = typeof description === 'object' && description !== null && !ArrayBuffer.isView(description)
  return isContainer ? Object.values(description).flatMap((part) => argumentsOf(part, curve)) : []
}

function rangeOf(lists: ArrayLike<number>[]): Interval | undefined {
  let [low, high] = [Infinity, -Infinity]
  for (const list of lists)
    for (let i = 0; i < list.length; i++) {
      low = Math.min(low, list[i])
      high = Math.max(high, list[i])
    }
  return low <= high ? [low, high] : undefined
}

/** The values that a variable took: the time, a state of that name, or the temperatures at the probes. */
function visitedBy(name: string, { experiment }: Trial, { values }: Result): Interval | undefined {
  if (name === 't') return rangeOf([[0], ...(experiment.isTimed ? experiment.matched.map(({ at }) => at) : [])])
  const own = Object.keys(values).filter((key) => key === name || key.startsWith(`${name}.`))
  const series = own.length
    ? own.map((key) => values[key])
    : Object.values(values).filter(({ unit }) => name === 'T' && unit === 'K')
  return rangeOf(series.map(({ data }) => data))
}

/** The stretch of an argument in one experiment; without ends where it cannot be told. */
function stretchOf(argument: Expr, trial: Trial): number[] {
  const nodes = nodesOf(argument)
  const { signals } = trial.experiment
  return trial.results.flatMap((result, run) => {
    const [point, variables] = [trial.points[run].slice(), new Float64Array(64)]
    const moving = nodes.flatMap((node) => {
      if (node.type === 'variable')
        return { into: variables, index: node.index, range: visitedBy(node.name, trial, result) }
      if (node.type !== 'parameter' || !Object.hasOwn(signals, node.name)) return []
      return { into: point, index: node.index, range: rangeOf([signals[node.name].values]) }
    })
    if (moving.some(({ range }) => !range)) return [-Infinity, Infinity]
    return Array.from({ length: moving.length ? 17 : 1 }, (_, i) => {
      for (const { into, index, range: [low, high] = [0, 0] } of moving) into[index] = low + ((high - low) * i) / 16
      return bind(argument, point)(variables)
    })
  })
}

/** A spline with its band. `description` holds the model's formulas, which tell where the solves called it. */
export function recovered(spline: UnknownSpline, statistics: Statistics, description: unknown): RecoveredFunction {
  const { objective, x, evaluation } = statistics.fit
  const { calibration } = objective
  const { curve, takes, gives, range } = spline.spline
  const [start, end] = spline.span
  const at = Float64Array.from({ length: places }, (_, i) => start + ((end - start) * i) / (places - 1))
  const basis = spline.basis(at)
  const first = Float64Array.from(calibration.unknowns, (unknown) => unknown.start)
  const [found, initial] = [x, first].map((values) => formulasAt(calibration, spline.coefficients, values))
  const gradients = multiply(basis, found.slopes)
  const errors = at.map((_, i) => statistics.errorOf(gradients.data, i * x.length))
  const calls = argumentsOf(description, curve)
  const stretches = calls.flatMap((call) => evaluation.prediction.trials.map((trial) => stretchOf(call, trial)))
  const [low, high] = rangeOf(stretches) ?? [-Infinity, Infinity]
  const isTold = (i: number): boolean =>
    !statistics.ofData.isFree(row(gradients, i)) && !(range && 8 * errors[i] > range[1] - range[0])
  const supported = rangeOf([at.filter((place, i) => place >= low && place <= high && isTold(i))])
  const unitOf = (measure: Measure): string => (measure ? siUnit(measure.dimension) : '')
  return {
    name: spline.name,
    takes: unitOf(takes),
    unit: unitOf(gives),
    at,
    start: multiplyVector(basis, initial.values),
    value: multiplyVector(basis, found.values),
    confidence: errors.map((error) => statistics.reach * error),
    ...(supported && { supported }),
  }
}
