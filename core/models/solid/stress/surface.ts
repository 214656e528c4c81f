import { ProblemList } from '../../../common/problems'
import type { Point } from '../../../geometry'
import { cross, leftOf } from '../../../geometry/segment'
import { tractionOn, type Loading } from '../equations/loads'
import { parallel, type Restraints } from '../equations/restraints'
import { sidePlaces, sidePoint } from '../equations/spatial'
import type { Solid } from '../material'
import { smoothNormalAt, type Side } from '../mesh/boundary'

/** What is known of a side at one of its nodes. */
export interface SurfaceState {
  normal: Point
  /** The directions in which nothing holds it, so that the traction along them is the applied one. */
  free: Point[]
  /** Absent where its formula has no value there. */
  traction?: Point
}

/** What the supports and loads say of the boundary. */
export class Surface {
  private readonly solid: Solid
  private readonly loading: Loading
  private readonly held = new Map<Side, Point[][]>()

  constructor(solid: Solid, { list }: Restraints, loading: Loading) {
    this.solid = solid
    this.loading = loading
    for (const { on, direction } of list) {
      if (!on) continue
      const byPlace = this.held.get(on.side) ?? [[], [], []]
      this.held.set(on.side, byPlace)
      byPlace[on.place].push(direction)
    }
  }

  isFree(side: Side): boolean {
    return !side.bonded && !this.held.has(side)
  }

  at(side: Side, place: number): SurfaceState {
    const normal = smoothNormalAt(side, place)
    const held = this.held.get(side)?.[place] ?? []
    const isClamped = side.bonded || held.some((direction) => Math.abs(cross(direction, held[0])) > parallel)
    const free = isClamped ? [] : held.length ? [leftOf(held[0])] : [normal, leftOf(normal)]
    if (!this.loading.tractions.has(side)) return { normal, free, traction: [0, 0] }
    // Just inside the side, since a load may jump at its end.
    const { at } = sidePoint(this.solid, side, sidePlaces[place] * (1 - 1e-9))
    return { normal, free, traction: new ProblemList().attempt(() => tractionOn(this.loading, side, at, normal)) }
  }
}
