import { formatProblem } from '../../common/problems'
import { formatNumber, quote } from '../../expr/display'
import { evaluateAll } from '../../expr/evaluate'
import type { Direction } from '../../expr/formula'
import { cornersOf } from '../../expr/inputs'
import { namesIn, type Expr } from '../../expr/tree'
import { solveEachColumn, type Manifold, type Sensitivities, type StiffProblem } from '../../solvers/time/problem'
import { place, Slopes, Tangent } from './bound'
import { Projection } from './projection'
import { shiftedOf } from './shifted'
import { Start } from './start'
import type { System } from './system'

const stepsForOutputsOfTime = 256

/** Whether it has a jump whose instant moves with these names. The sensitivity equations know nothing of that. */
function jumpsWith(tree: Expr, names: ReadonlySet<string>, parameters: Float64Array): boolean {
  if (!('operands' in tree)) return false
  const moves = (part: Expr): boolean => [...namesIn(part)].some((name) => names.has(name))
  if (tree.type === 'unary' && tree.operation === 'sign' && moves(tree)) return true
  if (tree.type === 'select' && moves(tree.operands[0])) return true
  if (tree.type === 'curve') {
    const { abscissae } = tree.curve
    const hasStep =
      (tree.curve.shape === 'linear' && tree.order > 0) ||
      evaluateAll(abscissae, parameters).some((x, i, all) => x === all[i - 1])
    if (hasStep && [tree.operands[0], ...(Array.isArray(abscissae) ? abscissae : [])].some(moves)) return true
  }
  return tree.operands.some((operand) => jumpsWith(operand, names, parameters))
}

function sensitivitiesOf(
  system: System,
  parameters: Float64Array,
  wrt: readonly Direction[],
): Sensitivities | undefined {
  const { unknowns, sides, outputs, initials } = system
  const moving = new Set([
    ...unknowns.map(({ name }) => name),
    ...wrt.flatMap(({ rates }) => rates.map(([name]) => name)),
  ])
  if (!wrt.length || sides.some(({ tree }) => jumpsWith(tree, moving, parameters))) return undefined
  const [ofSides, ofOutputs] = [sides, outputs].map((list) => new Tangent(list, system.slopesOf(list), parameters, wrt))
  const variables = new Float64Array(unknowns.length + 1)
  const initial = new Float64Array(unknowns.length * wrt.length)
  new Tangent(initials, [], parameters, wrt).moveTo(variables).apply(initial, initial)
  const outputSlopes = new Float64Array(outputs.length * wrt.length)
  return {
    sizes: wrt.map(({ size }) => size),
    initial,
    moveTo: (time, y) => void ofSides.moveTo(place(variables, time, y)),
    rate: (s, into) => void ofSides.apply(s, into),
    read(time, y, s, into) {
      into.set(s)
      if (outputs.length) into.set(ofOutputs.moveTo(place(variables, time, y)).apply(s, outputSlopes), s.length)
    },
  }
}

function undefinedSide({ unknowns, rates, sides }: System, row: number, y: Float64Array): string {
  const subject =
    row < rates.length ? `The rate of ${unknowns[row].name}` : `The constraint ${quote(sides[row].source)}`
  const used = unknowns.flatMap(({ name }, i) =>
    sides[row].dependsOn(name) ? [`${name} = ${formatNumber(y[i], 4)}`] : [],
  )
  const where = used.length ? ` at ${used.slice(0, 5).join(', ')}` : ''
  return `${subject} is no finite number${where}. Look for a division by 0, an overflow, or the root of a negative number.`
}

function manifoldOf(system: System, parameters: Float64Array, wrt: readonly Direction[]): Manifold | undefined {
  const formulas = system.formsByOrder.at(-1)
  if (!formulas) return undefined
  const projection = new Projection(system, formulas, parameters, wrt)
  const variables = new Float64Array(system.unknowns.length + 1)
  return {
    step: (time, y, weights, into) => projection.step(place(variables, time, y), weights, into),
    follow: (s) => projection.follow(variables, s),
  }
}

export function problemOf(
  system: System,
  parameters: Float64Array,
  wrt: readonly Direction[] = [],
  from?: Float64Array,
): StiffProblem & { warnings: string[] } {
  const { unknowns, sides, outputs, rates } = system
  const size = unknowns.length
  const variables = new Float64Array(size + 1)
  const [sideAt, outputAt] = [sides, outputs].map((list) => list.map((formula) => formula.bind(parameters)))
  const timeSlopeAt = system.timeSlopes.map((formula) => formula.bind(parameters))
  const jacobian = new Slopes(system.slopesOf(sides), parameters)
  const { factor, solve } = shiftedOf(jacobian, size, rates.length)
  const sensitivities = sensitivitiesOf(system, parameters, wrt)
  const start = from
    ? undefined
    : new Start(system, parameters, sensitivities && { wrt, initial: sensitivities.initial })
  const hidden = system.hidden.map(({ formula }) => formula)
  return {
    warnings: start?.moved ? [formatProblem(start.moved)] : [],
    initial: start ? start.point().slice(1) : Float64Array.from(from ?? []),
    manifold: manifoldOf(system, parameters, wrt),
    algebraic: system.bounds.map((_, i) => rates.length + i),
    corners: [...sides, ...hidden, ...outputs].flatMap(({ tree }) => cornersOf(tree, parameters)),
    autonomous: !sides.some((side) => side.dependsOn('t')),
    fewestSteps: outputs.some((output) => output.dependsOn('t')) ? stepsForOutputsOfTime : undefined,
    sensitivities: start?.moved ? undefined : sensitivities,
    nameOf: (i) => unknowns[i].name,
    rate(time, y, into) {
      place(variables, time, y)
      for (let i = 0; i < size; i++) {
        into[i] = sideAt[i](variables)
        if (!Number.isFinite(into[i])) return undefinedSide(system, i, y)
      }
      return undefined
    },
    timeSlope(time, y, into) {
      place(variables, time, y)
      for (let i = 0; i < size; i++) into[i] = timeSlopeAt[i](variables)
    },
    linearise: (time, y) => jacobian.evaluate(place(variables, time, y)).dropInfinite(),
    factor,
    solve: (block, columns) => solveEachColumn(block, columns, solve),
    readings: {
      list: system.readings,
      read(time, y, into) {
        for (let i = 0; i < size; i++) into[i] = y[i]
        if (outputAt.length) place(variables, time, y)
        for (let i = 0; i < outputAt.length; i++) into[size + i] = outputAt[i](variables)
      },
    },
  }
}
