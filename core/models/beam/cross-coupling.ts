import { evenly, signChange } from '../../solvers/scalar'
import type { AssessmentDetails } from '../assessment'
import { typicalBending, type Beam, type Link } from './beam'
import { logDecrementOf } from './modal'
import { outlineOf } from './outline'
import { stationOf, type RotorStation } from './spinning'
import type { Vibration } from './vibration'

const curveSteps = 16

/** Infinite where no mode swings. */
export function leastDecrement({ modes }: Pick<RotorStation, 'modes'>, count: number): number {
  return Math.min(...modes.slice(0, count).map(logDecrementOf))
}

/** The node nearest to where the lowest forward mode moves most, which is where cross-coupling feeds it most. */
export function liveliestNode(beam: Beam, { modes }: Pick<RotorStation, 'modes'>): number {
  const { real, imaginary } = (modes.find(({ whirl }) => whirl > 0) ?? modes[0]).shape
  const { x } = outlineOf(beam, false)
  const sizes = x.map((_, i) => Math.hypot(real[2 * i], real[2 * i + 1], imaginary[2 * i], imaginary[2 * i + 1]))
  const place = x[sizes.reduce((best, size, i) => (size > sizes[best] ? i : best), 0)]
  const nodes = beam.nodes.x
  return nodes.reduce((best, at, node) => (Math.abs(at - place) < Math.abs(nodes[best] - place) ? node : best), 0)
}

/** The least log decrement against a stiffness uv = −vu that is added at a node, and where it falls to zero. */
export function stabilityCurve(
  beam: Beam,
  vibrations: Vibration[],
  { node, applied, count }: { node: number; applied: number; count: number },
): AssessmentDetails['stability'] {
  const at = beam.nodes.x[node]
  const coupled = (q: number): number[][] => [
    [0, q],
    [-q, 0],
  ]
  const bare = {
    path: [],
    at,
    node,
    mass: 0,
    rotationalStiffness: 0,
    forces: [],
    damping: coupled(0),
    addedMass: coupled(0),
  }
  function modesWith(q: number): Pick<RotorStation, 'modes'> {
    const link: Link = { ...bare, stiffness: coupled(q) }
    return stationOf({ ...beam, links: [...beam.links, link] }, vibrations, count, true)
  }
  const decrement = (q: number): number => leastDecrement(modesWith(q), count)
  const shaft = typicalBending(beam) / beam.length ** 3
  let [stable, next] = [0, shaft / 100].map((x) => ({ x, y: decrement(x) }))
  while (stable.y > 0 && next.y > 0 && next.x < 1e6 * shaft)
    [stable, next] = [next, { x: 3 * next.x, y: decrement(3 * next.x) }]
  const threshold = stable.y <= 0 ? 0 : next.y > 0 ? Infinity : signChange(decrement, [stable, next], 1e-8 * next.x).x
  const reach = 1.25 * Math.max(applied, Number.isFinite(threshold) ? threshold : 0) || shaft
  const stiffness = Float64Array.from(new Set([...evenly([0, reach], curveSteps), applied])).sort()
  const stations = Array.from(stiffness, modesWith)
  const forwards = stations.map(({ modes }) => modes.find(({ whirl }) => whirl > 0))
  return {
    at,
    stiffness,
    logDecrement: Float64Array.from(stations, (station) => leastDecrement(station, count)),
    forward: Float64Array.from(forwards, (mode) => (mode ? logDecrementOf(mode) : NaN)),
    threshold,
  }
}
