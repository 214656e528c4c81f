import { maxAbs } from '../../../linalg'
import type { ContactSolution } from '../../../solvers/contact'
import { gapAtRest, type Condensed } from './condensed'
import { contactStates, type PairHistory } from './details'
import type { ContactNode } from './nodes'
import type { Pair } from './pairs'

const [open, stick, slip] = contactStates.keys()

/** A node sticks if its friction force is this far inside the cone, as a share. */
const coneMargin = 1e-7

/** A pair with its history, in SI units. */
export interface PairRecord {
  pair: Pair
  nodes: ContactNode[]
  history: PairHistory
  /** By step and node: the relative displacement along the tangent, open or not. */
  travel: Float64Array
}

/** All but what needs the bodies' displacements, which `recordBodies` adds. */
export function recordPairs({ pairs, contacts, times }: Condensed, { forces, motions }: ContactSolution): PairRecord[] {
  const negligible = 1e-9 * maxAbs(forces.data)
  return pairs.map((pair, k) => {
    const first = contacts.starts[k]
    const nodes = contacts.nodes.slice(first, contacts.starts[k + 1])
    const history = emptyHistory(pair, nodes, times.length)
    const travel = new Float64Array(history.gap.length)
    const isBonded = pair.friction === Infinity
    for (let step = 0; step < times.length; step++) {
      let forceX = 0
      let forceY = 0
      let entry = step * forces.columns + 2 * first
      for (let i = 0, at = step * nodes.length; i < nodes.length; i++, at++, entry += 2) {
        const { normal, area, gap } = nodes[i]
        const scale = contacts.scales[first + i]
        const pressing = forces.data[entry] * scale
        const rubbing = forces.data[entry + 1] * scale
        travel[at] = motions.data[entry + 1] / scale
        forceX += pressing * normal[0] + rubbing * normal[1]
        forceY += pressing * normal[1] - rubbing * normal[0]
        if (!isBonded && forces.data[entry] <= negligible) {
          history.gap[at] = Math.max(0, gapAtRest(pair, gap) + motions.data[entry] / scale)
          continue
        }
        history.pressure[at] = pressing / area
        history.shear[at] = rubbing / area
        history.state[at] = isBonded || Math.abs(rubbing) < (1 - coneMargin) * pair.friction * pressing ? stick : slip
      }
      history.force[2 * step] = forceX
      history.force[2 * step + 1] = forceY
    }
    fillAxis(nodes, history)
    addUpSlip(history, travel)
    return { pair, nodes, history, travel }
  })
}

function emptyHistory({ name, obstacle }: Pair, nodes: readonly ContactNode[], steps: number): PairHistory {
  const table = (): Float64Array => new Float64Array(steps * nodes.length)
  return {
    name,
    ...(obstacle && { obstacle }),
    position: Float64Array.from(nodes, ({ position }) => position),
    points: Float64Array.from(nodes.flatMap(({ at }) => at)),
    normals: Float64Array.from(nodes.flatMap(({ normal }) => normal)),
    pressure: table(),
    shear: table(),
    slip: table(),
    gap: table(),
    surfaceStress: table(),
    work: table(),
    state: new Int32Array(steps * nodes.length).fill(open),
    slipAmplitude: new Float64Array(nodes.length),
    force: new Float64Array(2 * steps),
    displacement: new Float64Array(2 * steps),
  }
}

/** At order 2, a node on the axis has no area. Its pressure is that of the even parabola through its side's others. */
function fillAxis(nodes: readonly ContactNode[], { pressure, shear, state }: PairHistory): void {
  nodes.forEach(({ area, side, place }, i) => {
    const inwards = place ? -1 : 1
    const [middle, end] = [nodes[i + inwards], nodes[i + 2 * inwards]]
    if (!middle || side.nodes.length < 3 || place === 2 || Math.abs(area) > 1e-2 * middle.area) return
    if (middle.node !== side.nodes[2] || nodes[i].at[0] > 1e-3 * middle.at[0]) return
    for (let at = i; at < pressure.length; at += nodes.length) {
      const near = pressure[at + inwards]
      const even = end ? (4 * near - pressure[at + 2 * inwards]) / 3 : near
      ;[pressure[at], shear[at], state[at]] = [even * near > 0 ? even : 0, 0, state[at + inwards]]
    }
  })
}

function addUpSlip(history: PairHistory, travel: Float64Array): void {
  const { length } = history.position
  for (let i = 0; i < length; i++) {
    let [sum, work, low, high] = [0, 0, 0, 0]
    for (let at = i; at < travel.length; at += length) {
      const moved = history.state[at] === slip ? travel[at] - (at < length ? 0 : travel[at - length]) : 0
      history.slip[at] = sum += moved
      history.work[at] = work += Math.abs(history.shear[at] * moved)
      low = Math.min(low, sum)
      high = Math.max(high, sum)
    }
    history.slipAmplitude[i] = (high - low) / 2
  }
}
