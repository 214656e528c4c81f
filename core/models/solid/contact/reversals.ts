import type { Path, ProblemList } from '../../../common/problems'
import { formatNumber, quote } from '../../../expr/display'
import type { Formula } from '../../../expr/formula'
import type { Point } from '../../../geometry'
import { dot } from '../../../linalg'
import { overTime } from '../equations/spatial'
import type { Description } from '../layout'
import type { SolidMesh } from '../mesh/join'
import { findEdge } from '../mesh/places'
import { pointOf } from '../elements'
import { timeFormulas } from './history'

/** A peak counts as missed if the steps on both sides fall short of it by this share of the history's range. */
const mostMissed = 0.02

const samples = { inAll: 3000, leastPerStep: 7, places: 12 }

/** The formula's mean over some places, as a function of time. */
function historyOf(formula: Formula, places: readonly Point[], parameters: Float64Array): (time: number) => number {
  if (!formula.dependsOn('x') && !formula.dependsOn('y')) {
    const [evaluate, variables] = [formula.bind(parameters), new Float64Array(3)]
    // A formula of place takes t last; one of time alone takes it first.
    return (time) => {
      variables[0] = variables[2] = time
      return evaluate(variables)
    }
  }
  const [valuesAt, shares] = [
    overTime(formula, places, parameters),
    new Float64Array(places.length).fill(1 / places.length),
  ]
  return (time) => dot(shares, valuesAt(time))
}

/** The time of the peak that the steps miss by most, if by much. */
function missedPeak(valueAt: (time: number) => number, times: Float64Array): number | undefined {
  const parts = Math.max(samples.leastPerStep, Math.ceil(samples.inAll / times.length)) | 1
  let last = valueAt(0)
  let [low, high, worst, when] = Number.isNaN(last) ? [Infinity, -Infinity, 0, 0] : [last, last, 0, 0]
  for (let step = 0; step < times.length; step++) {
    const start = step ? times[step - 1] : 0
    const first = last
    last = valueAt(times[step])
    for (let k = 1; k <= parts; k++) {
      const time = start + ((times[step] - start) * k) / parts
      const value = k < parts ? valueAt(time) : last
      const beyond = Math.max(value - Math.max(first, last), Math.min(first, last) - value)
      if (beyond > 1.01 * worst) [worst, when] = [beyond, time]
      if (value < low) low = value
      if (value > high) high = value
    }
  }
  return worst > mostMissed * (high - low) + 1e-12 * Math.max(high, -low) ? when : undefined
}

/** Warns of each support or load that turns back between two steps. */
export function checkReversals(
  mesh: SolidMesh,
  { supports = [], loads = [] }: Description,
  parameters: Float64Array,
  times: Float64Array,
  problems: ProblemList,
): void {
  const placesOf = (item: object, path: Path): Point[] => {
    const on = 'on' in item && typeof item.on === 'string' ? findEdge(mesh, item.on, path).nodes : undefined
    const nodes = on ?? mesh.bodies.flatMap(({ boundary }) => boundary.map((side) => side.nodes[0]))
    const stride = Math.ceil(nodes.length / samples.places)
    return nodes.filter((_, k) => k % stride === 0).map((node) => pointOf(mesh.coordinates, node))
  }
  for (const item of [...supports, ...loads]) {
    for (const formula of timeFormulas(item)) {
      const places = placesOf(item, formula.path)
      const when = missedPeak(historyOf(formula, places, parameters), times)
      if (when === undefined) continue
      const fault = `The steps miss a reversal of ${quote(formula.source)} near t = ${formatNumber(when, 3)}.`
      const cure = 'Take more steps, or a number of them that lands on it.'
      problems.warn(formula.path, `${fault} Its peak is cut off. ${cure}`, { at: places[places.length >> 1] })
    }
  }
}
