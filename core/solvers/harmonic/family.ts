import { silent, type Monitor } from '../../common/monitor'
import { InputError, SolveError } from '../../common/problems'
import type { Matrix } from '../../linalg'
import { solveBalance } from '.'
import { Balance } from './balance'
import { otherMotions } from './coexisting'
import { between, foldBetween, trace, turnsBetween, type Station } from './continuation'
import { loadOf, motionDistance, motionOf, motionSize, Newton, pointOf, scaled, type Equations } from './newton'
import type { PeriodicProblem } from './problem'

const parameterSize = 0.2
const nudge = 1e-7
const samplesAtFolds = 2 ** 14

export interface BranchPoint extends Station {
  isFold?: boolean
}

export interface Branch {
  points: BranchPoint[]
  /** It reached an end of the range. */
  complete: boolean
}

/** The periodic problems along a parameter that runs from 0 to 1, each under its whole load. */
export class Family implements Equations {
  readonly size: number
  private readonly newton: Newton
  /** A sampled corner in the force law makes a branch ripple by about this much of the range. */
  private readonly ripple: number

  constructor(
    private readonly problemAt: (share: number) => PeriodicProblem,
    private readonly samples?: number,
  ) {
    const { linear, law } = problemAt(0)
    this.size = linear.length
    this.ripple = Number.isFinite(law.degree) ? 0 : 2e-4
    this.newton = new Newton(this, silent)
  }

  residual(x: Float64Array, share: number, into: Float64Array, tangent: Matrix): void {
    const step = share < 0.5 ? nudge : -nudge
    const beside = new Float64Array(this.size)
    try {
      if (this.size) new Balance(this.problemAt(share), this.samples).residual(x, 1, into, tangent)
      if (this.size) new Balance(this.problemAt(share + step), this.samples).residual(x, 1, beside)
    } catch (error) {
      // A trial may stray to where the model is unsound, which only shortens the step.
      if (!(error instanceof InputError || error instanceof SolveError)) throw error
      beside.fill(NaN)
    }
    for (let i = 0; i < this.size; i++) tangent.data[i * tangent.columns + this.size] = (beside[i] - into[i]) / step
  }

  /** The branches through every motion that is found at either end of the range. */
  branches(monitor: Monitor): Branch[] {
    const branches: Branch[] = []
    const isKnown = (point: Float64Array): boolean =>
      branches.some(({ points }) =>
        [points[0], points[points.length - 1]].some(
          (end) => loadOf(end.point) === loadOf(point) && motionDistance(end.point, point) <= 1e-5 * motionSize(point),
        ),
      )
    for (const end of [0, 1])
      for (const seed of this.seedsAt(end)) if (!isKnown(seed)) branches.push(this.follow(seed, monitor))
    return branches
  }

  halfway(a: Station, b: Station): Station | undefined {
    return between(this.newton, a, b, 0.5, parameterSize)
  }

  private seedsAt(end: number): Float64Array[] {
    const problem = this.problemAt(end)
    const { failure, motions } = solveBalance(problem, 'auto')
    if (failure) return []
    const first = pointOf(motions, 1)
    const all = [first, ...(this.size ? otherMotions(new Balance(problem), first, false, silent) : [])]
    return all.map((point) => pointOf(motionOf(point), end))
  }

  private follow(point: Float64Array, monitor: Monitor): Branch {
    const { newton } = this
    const isRegular = newton.linearise(point, newton.fixedLoad)
    const direction = scaled(loadOf(point) ? -1 : 1, isRegular ? newton.direction() : newton.fixedLoad)
    const points: BranchPoint[] = [{ point, direction }]
    const course = {
      stops: [0, 1],
      parameterSize: () => parameterSize,
      longestStep: 0.08,
      mostSteps: 6000,
      tolerance: 1e-8,
    }
    for (const station of trace(newton, points[0], course)) {
      points.push(station)
      const share = loadOf(station.point)
      monitor.report({ stage: 'Following the branch', fraction: Math.abs(share - loadOf(point)) })
      if (share === 0 || share === 1) return { points: this.withFolds(points), complete: true }
    }
    return { points: this.withFolds(points), complete: false }
  }

  /** Folds are found on a much finer sampling of the period, between points that lie clear of any ripple. */
  private withFolds(points: BranchPoint[]): BranchPoint[] {
    const isNear = (i: number, j: number): boolean =>
      Math.abs(loadOf(points[i].point) - loadOf(points[j].point)) < this.ripple
    const turns: number[] = []
    for (let i = 1; i < points.length; i++) {
      if (!turnsBetween(points[i - 1], points[i])) continue
      if (turns.length && isNear(turns[turns.length - 1], i)) turns.pop()
      else turns.push(i)
    }
    const { newton } = this.ripple && turns.length ? new Family(this.problemAt, samplesAtFolds) : this
    const all = [...points]
    for (const turn of turns.reverse()) {
      let [before, after] = [turn - 1, turn]
      while (before > Math.max(0, turn - 4) && isNear(before, turn)) before--
      while (after < Math.min(points.length - 1, turn + 3) && isNear(after, turn - 1)) after++
      all.splice(before + 1, after - before - 1, {
        ...foldBetween(newton, points[before], points[after], parameterSize),
        isFold: true,
      })
    }
    return all
  }
}
