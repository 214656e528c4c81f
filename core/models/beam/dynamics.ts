import type { Monitor } from '../../common/monitor'
import { axpy, matrix, row, type Matrix } from '../../linalg'
import type { ForceLaw } from '../../solvers/harmonic/problem'
import { directLaw, projectedLaw } from '../../solvers/modal/sites'
import type { Beam, Direction } from './beam'
import { bowOf, type Gauge } from './gauges'
import { baseMotionsOf, forcingsOf, type BaseMotion, type Forcing } from './loads'
import { ReducedBeam, type Reduction } from './reduced'
import { sitesOf, type BeamSites } from './sites'
import { read, type Tap } from './taps'
import type { Vibration } from './vibration'

/** A gauge in terms of the state: the modal coordinates followed by the supports' motions. */
export interface Observer {
  /** Weights on the state, on its rate and on its acceleration. */
  orders: (Float64Array | undefined)[]
  /** Weights on the forcings' sizes. */
  bows: number[]
  /** The sites whose forces add to it. */
  sites: number[]
}

/** What acts on a beam from outside, before its modes are chosen. */
export interface Actions {
  forcings: Forcing[]
  baseMotions: BaseMotion[]
  sites: BeamSites
}

export const actionsOn = (beam: Beam, vibrations: Vibration[]): Actions => ({
  forcings: forcingsOf(beam, vibrations),
  baseMotions: baseMotionsOf(beam, vibrations),
  sites: sitesOf(beam),
})

/** A beam's equations of motion in modal coordinates, with its loads and its nonlinear forces. */
export class Dynamics {
  readonly reduced: ReducedBeam
  readonly stateSize: number
  /** Each site's motion from the state. */
  readonly siteRows: Matrix
  /** Of the sites' own motions where they are few, else of the modal coordinates. */
  readonly law: ForceLaw
  /** Each of the law's motions from the state, and from the modal coordinates alone. */
  readonly lawRows: Matrix
  readonly taps: Matrix
  readonly props: Float64Array

  constructor(
    readonly beam: Beam,
    readonly vibrations: Vibration[],
    readonly actions: Actions,
    { modes, quasiStatic }: Pick<Reduction, 'modes' | 'quasiStatic'>,
    monitor?: Monitor,
  ) {
    const { forcings, baseMotions, sites } = actions
    const onLinks = sites.ports.slice(0, sites.list.length).filter(({ spot }) => spot.link)
    const patterns = [...forcings.map(({ pattern }) => pattern), ...onLinks.map(({ tap }) => tap)]
    const movingNodes = beam.supports.filter(({ motions }) => motions.length).map(({ node }) => node)
    this.reduced = new ReducedBeam(
      beam,
      vibrations,
      { modes, damped: true, patterns, movingNodes, whirling: modes / 2, quasiStatic },
      monitor,
    )
    const { size } = this.reduced
    this.stateSize = size + baseMotions.length
    this.siteRows = matrix(sites.motions, this.stateSize)
    sites.ports.forEach(({ direction, tap }, i) =>
      this.siteRows.data.set(this.stateRow(direction, tap), i * this.stateSize),
    )

    const isSpread = sites.list.length > size && !sites.props.some(Boolean)
    this.props = isSpread ? new Float64Array(size) : sites.props
    this.lawRows = isSpread ? matrix(this.stateSize, this.stateSize) : this.siteRows
    if (isSpread) {
      // Modal coordinates are scaled to deflections, so that the law's motions are all of one kind.
      const scales = Float64Array.of(...this.reduced.weights, ...baseMotions.map(() => 1))
      const map = this.siteRows.data.map((value, i) => value / scales[i % this.stateSize])
      scales.forEach((scale, i) => (row(this.lawRows, i)[i] = scale))
      this.law = projectedLaw(sites, matrix(sites.motions, this.stateSize, map), size)
    } else this.law = directLaw(sites)
    this.taps = this.modalPart(this.lawRows)
  }

  /** Rows over the state, without the columns of the supports' motions. */
  modalPart(rows: Matrix): Matrix {
    const { size } = this.reduced
    if (size === this.stateSize) return rows
    const part = matrix(rows.rows, size)
    for (let i = 0; i < rows.rows; i++) part.data.set(row(rows, i).subarray(0, size), i * size)
    return part
  }

  observer(gauge: Gauge): Observer {
    const { forcings, sites } = this.actions
    const orders: Observer['orders'] = []
    for (const { direction, tap, order } of gauge.terms)
      axpy(1, this.stateRow(direction, tap), (orders[order] ??= new Float64Array(this.stateSize)))
    return { orders, bows: forcings.map((forcing) => bowOf(gauge, forcing)), sites: sitesPulling(sites, gauge) }
  }

  private stateRow(direction: Direction, tap: Tap): Float64Array {
    const modal = this.reduced.tap(direction, tap)
    if (modal.length === this.stateSize) return modal
    const weights = new Float64Array(this.stateSize)
    weights.set(modal)
    this.actions.baseMotions.forEach(
      (base, i) => (weights[this.reduced.size + i] = base.direction === direction ? read(tap, base.follower) : 0),
    )
    return weights
  }
}

export function sitesPulling({ list, ports }: BeamSites, { pulls }: Gauge): number[] {
  return pulls
    ? list.flatMap((_, j) =>
        ports[j].direction === pulls.direction && pulls.links.some((link) => link === ports[j].spot.link) ? [j] : [],
      )
    : []
}
