import { SolveError } from '../../common/problems'
import { formatNumber } from '../../expr/display'
import { bind, evaluate } from '../../expr/evaluate'
import { cornersOf } from '../../expr/inputs'
import { isConstant } from '../../expr/tree'
import { maxAbs } from '../../linalg'
import { PolynomialProblem, type PolynomialSystem, type Trajectory } from '../../solvers/pgd/polynomial'
import { meshFor, type TimeMesh } from '../../solvers/pgd/time-mesh'
import type { TransientSettings } from '../model'
import { Inseparable, productsOf, Timeline, type Separation, type Variation } from '../separation'
import type { System } from './system'

const mostStates = 40
/** Of states times elements of time. */
const mostPieces = 800

const historyOf = (change: Float64Array, { times: { length } }: TimeMesh, state: number): Float64Array =>
  change.subarray(state * length, (state + 1) * length)

/** By element: the largest term of the highest degree, which stands for the error of its polynomials. */
function tailsOf(mesh: TimeMesh, changes: Float64Array[]): Float64Array {
  const tails = new Float64Array(mesh.elements)
  for (const change of changes)
    for (let state = 0; state * mesh.times.length < change.length; state++)
      tails.forEach((tail, e) => (tails[e] = Math.max(tail, mesh.tail(historyOf(change, mesh, state), e))))
  return tails
}

/** The first mode's shape, which is a mean history over the ranges, tells the states' sizes and where time needs elements. */
function firstProblem(system: PolynomialSystem, first: TimeMesh, { nodes, tolerance }: Variation): PolynomialProblem {
  const initials = nodes.map(system.initial)
  const starts = initials[0].map((_, a) => maxAbs(Float64Array.from(initials, (initial) => initial[a])))
  // Few nodes, since the mean of all would vanish where the ranges are symmetric.
  const some = nodes.slice(-5)
  let [mesh, sizes] = [first, starts.map((size) => size || 1)]
  for (;;) {
    const problem = new PolynomialProblem(system, mesh, sizes)
    const states = some.map((node) => problem.update(node))
    const mean = problem.shapeFor(
      states,
      some.map(() => Float64Array.of(1)),
    )
    const { failedIn } = problem
    const isLast = mesh.elements * system.size > mostPieces
    if (failedIn !== undefined) {
      if (isLast || mesh.width(failedIn) < 1e-12 * mesh.breaks[mesh.elements])
        throw new SolveError(
          `The equations cannot be followed past t = ${formatNumber(mesh.breaks[failedIn], 3)} for some values in the ranges. A state may grow without bound. Narrow the ranges, or shorten the run.`,
        )
      mesh = mesh.halved((e) => e === failedIn)
      continue
    }
    const found = sizes.map((size, a) => Math.max(starts[a], size * maxAbs(historyOf(mean, mesh, a))) || size)
    found.forEach((size, a) =>
      historyOf(mean, mesh, a).forEach((value, k, all) => (all[k] = (value * sizes[a]) / size)),
    )
    const tails = tailsOf(mesh, [mean])
    sizes = found
    if (isLast || maxAbs(tails) <= tolerance / 100) return new PolynomialProblem(system, mesh, sizes)
    mesh = mesh.halved((e) => tails[e] > tolerance / 100)
  }
}

export function separateTransient(system: System, variation: Variation, settings: TransientSettings): () => Separation {
  const { base, probes, tolerance } = variation
  const { rates, initials, outputs, unknowns, readings } = system
  if (unknowns.length > rates.length)
    throw new Inseparable(unknowns[rates.length].path, 'a constraint sets this variable, and it has no rate.')
  if (!rates.length || rates.length > mostStates)
    throw new Inseparable(['model', 'states'], `there must be from 1 to ${mostStates} states.`)
  const names = unknowns.map(({ name }) => name)
  const products = rates.flatMap((rate, row) =>
    productsOf(rate, variation, names).map((product) => ({ ...product, row })),
  )
  const monomials = products.map(({ row, parameters, time, unknowns: factors }) => {
    const [bound, variables] = [bind(time, base), new Float64Array(1)]
    return {
      row,
      factors: factors.map((name) => names.indexOf(name)),
      coefficient: (point: Float64Array) => evaluate(parameters, point),
      inTime: (t: number) => bound(variables.fill(t)),
    }
  })
  const polynomial: PolynomialSystem = {
    size: names.length,
    monomials,
    initial: (point) => Float64Array.from(initials, (initial) => initial.value(point)),
  }

  function on(problem: PolynomialProblem): Separation {
    const { mesh, sizes } = problem
    const timeline = new Timeline(settings.times, settings.until, mesh.breaks)
    const sample = mesh.sampler(timeline.all)
    return {
      problem,
      budget: Math.min(Math.round(4e7 / (mesh.times.length * names.length * 40)), 8000),
      read(parameters) {
        const { change, initial } = problem.settle(parameters)
        const states = names.map((_, a) => {
          const history = sample(historyOf(change, mesh, a))
          for (let k = 0; k < history.length; k++) history[k] = initial[a] + sizes[a] * history[k]
          return history
        })
        const derived = (index: number): Float64Array => {
          const [output, variables] = [outputs[index].bind(parameters), new Float64Array(1 + names.length)]
          return timeline.all.map((time, k) => {
            variables[0] = time
            for (let a = 0; a < states.length; a++) variables[a + 1] = states[a][k]
            return output(variables)
          })
        }
        const entries = readings.flatMap(({ name, unit }, r) =>
          probes.includes(name) ? timeline.values(name, unit, states[r] ?? derived(r - names.length)) : [],
        )
        return { values: Object.fromEntries(entries), fields: {} }
      },
      roughness(states: Trajectory[]) {
        const tails = tailsOf(
          mesh,
          states.map(({ change }) => change),
        )
        const reached = sizes.map(
          (size, a) => size * Math.max(1, ...states.map(({ change }) => maxAbs(historyOf(change, mesh, a)))),
        )
        const growth = maxAbs(reached.map((size, a) => size / sizes[a]))
        const error = maxAbs(tails)
        if (error <= tolerance / 4 || mesh.elements * names.length > mostPieces) return { error }
        const finer = mesh.halved((e) => tails[e] > tolerance / 30)
        return { error, refined: () => on(new PolynomialProblem(polynomial, finer, growth < 1e6 ? reached : sizes)) }
      },
    }
  }

  return () => {
    const corners = products.flatMap(({ time }) => cornersOf(time, base))
    const loads = monomials.filter((_, m) => !isConstant(products[m].time, 1)).map(({ inTime }) => inTime)
    return on(firstProblem(polynomial, meshFor(settings.until, corners, loads, tolerance / 100), variation))
  }
}
