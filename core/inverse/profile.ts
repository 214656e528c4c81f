import type { Interval, Profile } from './details'
import type { Objective } from './objective'
import { search, type Plan } from './search'
import type { Statistics } from './statistics'
import { sizeOf } from './unknowns'

const mostPoints = 14
/** Each point aims to add this share of the threshold's root to the root of the rise. */
const stride = 0.3

/** One side of one estimate's profile. */
export interface Walk {
  estimate: number
  /** The first step, with its sign. */
  step: number
  /** The minimum's cost, the rise at one standard error, and the root of the threshold. */
  cost: number
  unitRise: number
  reach: number
}

export type Path = [at: number, rise: number][]

export function walksOf({ estimates, fit, unitRise, reach }: Statistics): Walk[] {
  if (!(unitRise > 0)) return []
  return estimates.flatMap(({ stderr, range, value, dropped }, estimate) => {
    const longest = range ? (range[1] - range[0]) / 8 : sizeOf(fit.objective.calibration.unknowns[estimate], value) / 2
    const step = range || stderr === Infinity ? Math.min(stride * reach * stderr, longest) : stride * reach * stderr
    return dropped ? [] : [-step, step].map((step) => ({ estimate, step, cost: fit.cost, unitRise, reach }))
  })
}

/** Holds the estimate ever further from the minimum, and fits the others anew, until the rise passes the threshold. */
export async function walk(objective: Objective, minimum: Float64Array, plan: Plan, task: Walk): Promise<Path> {
  const { estimate: j, cost, unitRise, reach } = task
  const path: Path = []
  let [x, step, root] = [minimum, task.step, 0]
  for (let tries = 0; tries < mostPoints && root < 1.15 * reach; tries++) {
    const at = Math.min(Math.max(x[j] + step, objective.lower[j]), objective.upper[j])
    if (at === x[j]) break
    const held = objective.with({})
    held.lower[j] = held.upper[j] = at
    const fit = await search(held, x, plan, { tolerance: 1e-2 })
    const rise = fit ? (fit.cost - cost) / unitRise : Infinity
    const next = Math.sqrt(Math.max(rise, 0))
    if (!fit || (next - root > 2 * stride * reach && tries < mostPoints - 1)) {
      step /= 3
      continue
    }
    path.push([at, rise])
    step *= Math.min(Math.max((stride * reach) / Math.max(next - root, 0), 0.5), 3)
    ;[x, root] = [fit.x, next]
  }
  return path
}

/** Where the rise passes the threshold. Its root is linear in the estimate where the model is. */
function crossing(path: Path, reach: number): number | undefined {
  const beyond = path.findIndex(([, rise]) => rise >= reach ** 2)
  if (beyond < 1) return undefined
  const [[a, low], [b, high]] = [path[beyond - 1], path[beyond]].map(([at, rise]) => [at, Math.sqrt(Math.max(rise, 0))])
  return a + ((b - a) * (reach - low)) / (high - low)
}

export function profilesOf(walks: Walk[], paths: Path[], x: Float64Array): Profile[] {
  return walks.flatMap(({ estimate, step, reach }, i) => {
    if (step > 0) return []
    const [down, up] = [paths[i], paths[i + 1]].map((path): Path => [[x[estimate], 0], ...path])
    const interval: Interval = [crossing(down, reach) ?? -Infinity, crossing(up, reach) ?? Infinity]
    const points = [...down.toReversed(), ...up.slice(1)]
    const [at, rise] = [0, 1].map((part) => Float64Array.from(points, (point) => point[part]))
    return { estimate, at, rise, threshold: reach ** 2, interval }
  })
}
