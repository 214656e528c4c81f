import { refuse } from '../../../common/problems'
import { formatNumber, quote } from '../../../expr/display'
import { axpy, cholesky, dot, identity, matrix, maxAbs, multiply, norm, row, scale } from '../../../linalg'
import { symmetricEigen, type Matrix } from '../../../linalg'
import { coneEdges, escape, orthonormal, rowsOf } from '../../../solvers/contact'
import { freeBodies, type FreeMode } from '../equations/balance'
import type { Solid } from '../material'
import type { Interface } from './interface'
import { leastAt } from './mortar'
import type { Pair } from './pairs'

/** A motion that contacts resist with less leverage than this is free: unmatched meshes give a shaft about a tenth. */
const leastLeverage = 1e-3

/** Friction so high that only pulling gets a body away. */
const rough = 1e3

function combine(modes: readonly FreeMode[], amounts: Float64Array): FreeMode {
  const { length } = modes[0].motion
  const sum = { motion: new Float64Array(length), momentum: new Float64Array(length) }
  modes.forEach(({ motion, momentum }, k) => {
    axpy(amounts[k], motion, sum.motion)
    axpy(amounts[k], momentum, sum.momentum)
  })
  return sum
}

/** Sorts the motions that the supports leave free by whether the contacts can hold them. */
export class Holding {
  readonly held: FreeMode[]
  readonly loose: FreeMode[]
  /** By node. */
  readonly friction: Float64Array
  /** The contacts' motion in each of `held`, and the amount of that mode which makes it about 1. */
  readonly rigid: Matrix
  readonly amounts: Float64Array
  private readonly edges: Float64Array[]
  private readonly solid: Solid
  private readonly pairs: readonly Pair[]
  private readonly contacts: Interface

  constructor(solid: Solid, pairs: readonly Pair[], contacts: Interface, free: readonly FreeMode[]) {
    this.solid = solid
    this.pairs = pairs
    this.contacts = contacts
    this.friction = Float64Array.from(contacts.byNode(pairs), ({ friction }) => friction)
    const { basis, looseCount } = this.sort(free)
    const modes = rowsOf(basis).map((amounts) => combine(free, amounts))
    ;[this.loose, this.held] = [modes.slice(0, looseCount), modes.slice(looseCount)]
    this.rigid = this.motionsIn(this.held)
    this.amounts = Float64Array.from(rowsOf(this.rigid), (motion) => 1 / maxAbs(motion))
    rowsOf(this.rigid).forEach((motion, k) => scale(this.amounts[k], motion))
    this.edges = this.held.length ? coneEdges(this) : []
  }

  /** The work of the forces in the held motions. It refuses forces that get a body away by more than `tolerance`. */
  drive(forces: Float64Array, time: number | undefined, tolerance: number): Float64Array {
    const drive = Float64Array.from(this.held, ({ motion }, k) => this.amounts[k] * dot(motion, forces))
    const rest = escape(this.edges, drive)
    if (this.shareOf(rest, forces) > tolerance) {
      const friction = this.friction.map((mu) => mu && Math.max(mu, rough))
      const pull = escape(coneEdges({ rigid: this.rigid, friction }), drive)
      const isPulled = this.shareOf(pull, forces) > Math.max(tolerance, 10 / rough) || !friction.some(Boolean)
      this.refuseEscape(isPulled ? pull : rest, isPulled, time)
    }
    axpy(-1, rest, drive)
    return drive
  }

  private modeOf(escaping: Float64Array): FreeMode {
    const amounts = escaping.map((part, k) => part * this.amounts[k])
    scale(1 / norm(amounts), amounts)
    return combine(this.held, amounts)
  }

  /** The net work of the forces in a motion, against the sum of each one's size times its speed. */
  private shareOf(escaping: Float64Array, forces: Float64Array): number {
    if (!norm(escaping)) return 0
    const { motion } = this.modeOf(escaping)
    let gross = 0
    for (let k = 0; k < forces.length; k += 2)
      gross += Math.sqrt((motion[k] ** 2 + motion[k + 1] ** 2) * (forces[k] ** 2 + forces[k + 1] ** 2))
    const length = norm(escaping.map((part, k) => part * this.amounts[k]))
    return dot(escaping, escaping) / length / gross || 0
  }

  private refuseEscape(escaping: Float64Array, isPulled: boolean, time: number | undefined): never {
    const { contacts, pairs } = this
    const mode = this.modeOf(escaping)
    const moved = contacts.motionOf(mode.motion)
    const speeds = contacts.scales.map((size, i) => Math.hypot(moved[2 * i], moved[2 * i + 1]) / size)
    const k = pairs.indexOf(contacts.byNode(pairs)[leastAt(speeds.map((speed) => -speed))])
    const { name, path, body: own, other } = pairs[k]
    const moving = freeBodies(this.solid, [mode])
    const body = moving.includes(own) || !other ? own : other.body
    const nodes = contacts.nodes.slice(contacts.starts[k], contacts.starts[k + 1])
    const loads = time === undefined ? 'The loads' : `At t = ${formatNumber(time, 4)}, the loads`
    const message = isPulled
      ? `${loads} pull or tip the body ${quote(body.name)} off the contact ${quote(name)}, and nothing else holds it. Check their directions, or add a support.`
      : `${loads} slide the body ${quote(body.name)} away: they exceed what friction can carry at the contact ${quote(name)}. To follow the sliding, prescribe a displacement instead.`
    return refuse(path, message, { at: nodes[leastAt(nodes.map(({ gap }) => gap))].at })
  }

  private motionsIn(modes: readonly FreeMode[]): Matrix {
    const motions = matrix(modes.length, this.contacts.gauges.length)
    modes.forEach(({ motion }, k) => this.contacts.motionOf(motion, row(motions, k)))
    return motions
  }

  /** Orthonormal mixtures of the modes, the loose ones first. Leverage is measured at the contacts themselves. */
  private sort(free: readonly FreeMode[]): { basis: Matrix; looseCount: number } {
    const { nodes, scales } = this.contacts
    const [resisted, absolute] = [this.motionsIn(free), matrix(free.length, 4 * nodes.length)]
    free.forEach(({ motion }, k) =>
      nodes.forEach(({ terms, node: own }, i) => {
        if (!this.friction[i]) resisted.data[k * resisted.columns + 2 * i + 1] = 0
        for (const [node, weight] of terms) {
          const at = k * absolute.columns + 4 * i + (node === own ? 0 : 2)
          for (const axis of [0, 1]) absolute.data[at + axis] += scales[i] * weight * motion[2 * node + axis]
        }
      }),
    )
    const gram = multiply(absolute, absolute, { transposeB: true })
    const floor = 1e-14 * maxAbs(gram.data)
    free.forEach((_, k) => (gram.data[k * (free.length + 1)] += floor))
    const factors = floor > 0 && cholesky(gram)
    if (!factors) return { basis: identity(free.length), looseCount: free.length }
    const whitening = factors.solveLower(identity(free.length))
    const levers = multiply(whitening, resisted)
    const { values, vectors } = symmetricEigen(multiply(levers, levers, { transposeB: true }))
    const looseCount = values.filter((value) => value < leastLeverage ** 2).length
    return { basis: orthonormal(rowsOf(multiply(vectors, whitening)), free.length), looseCount }
  }
}
