import type { Monitor } from '../../common/monitor'
import { maxAbs } from '../../linalg'
import type { Answer, Separation } from '../../models/separation'
import { Greedy } from '../../solvers/pgd/greedy'
import type { Convergence } from '../../vademecum'
import { historyBehind } from '../outputs'

/** An output this much smaller than another of its unit is rounding, such as the deflection at a support. */
const roundingLevel = 1e-9
/** One this much smaller than is usual is zero but for the residual, such as a reaction that no load calls for. */
const nothing = 1e-6
const mostChecks = 4
const leastResidual = 1e-12

/** What each value's error is a share of. An extreme goes by its history. */
export function sizesOf({ values, typical }: Answer, largest: (name: string) => number): (name: string) => number {
  const names = Object.keys(values)
  return (name) => {
    const usual = typical?.[name] ?? 0
    if (largest(name) < nothing * usual) return usual
    const peers = names.filter((other) => values[other].unit === values[name].unit && other !== 'times')
    return (
      Math.max(
        largest(historyBehind(name, names) ?? name),
        largest(name),
        ...peers.map((other) => roundingLevel * largest(other)),
      ) || 1
    )
  }
}

export const distance = (a: Float64Array, b: Float64Array): number => maxAbs(a.map((value, i) => value - b[i]))

export interface Modes {
  separation: Separation
  convergence: Convergence
  /** By value: how far it moved when the last modes were added. */
  changes: Map<string, number>
  /** The relative error that no value shows: that of the mesh in time, and a residual that more modes did not lower. */
  hidden: number
}

function enriched(
  first: Separation,
  nodes: readonly Float64Array[],
  goal: number,
  monitor: Monitor,
): [Separation, Greedy] {
  for (let separation = first; ;) {
    const greedy: Greedy = new Greedy(separation.problem, (modes, residual) =>
      monitor.report({ stage: `Adding modes: ${modes}`, residual, convergence: [...greedy.history] }),
    )
    greedy.include(nodes)
    // A mesh that is too coarse shows early.
    for (const step of [Math.max(goal, 1e-3), goal]) {
      greedy.enrich(step)
      const refined = greedy.residual < 0.1 ? separation.roughness?.(greedy.states).refined : undefined
      if (refined) {
        separation = refined()
        break
      }
      if (step === goal) return [separation, greedy]
    }
  }
}

/**
 * Adds modes until the residual is small at `nodes`. Then it reads the values at fresh nodes, brings the residual down
 * tenfold with those among the rest, and reads them again. It repeats that until they hardly move.
 */
export function findModes(
  first: Separation,
  nodes: readonly Float64Array[],
  fresh: () => Float64Array[],
  tolerance: number,
  monitor: Monitor,
): Modes {
  let goal = Math.max(tolerance / 3, leastResidual)
  const [separation, greedy] = enriched(first, nodes, goal, monitor)
  const changes = new Map<string, number>()
  let isReached = true
  for (let check = 0; check < mostChecks && isReached; check++) {
    const points = fresh()
    const before = points.map((point) => separation.read(point, false))
    greedy.include(points)
    isReached = greedy.enrich((goal = Math.max(goal / 10, leastResidual)))
    const after = points.map((point) => separation.read(point, false))
    const sizeOf = sizesOf(after[0], (name) => Math.max(...after.map(({ values }) => maxAbs(values[name].data))))
    for (const name of Object.keys(after[0].values))
      changes.set(
        name,
        Math.max(...after.map(({ values }, i) => distance(values[name].data, before[i].values[name].data))),
      )
    if ([...changes].every(([name, change]) => change <= (tolerance * sizeOf(name)) / 4)) break
  }
  const hidden = (separation.roughness?.(greedy.states).error ?? 0) + (isReached ? 0 : greedy.residual)
  const { history } = greedy
  const convergence = {
    modes: Float64Array.from(history.keys()),
    residuals: Float64Array.from(history.values(), (value) => Math.min(value, 1e30)),
  }
  return { separation, convergence, changes, hidden }
}
