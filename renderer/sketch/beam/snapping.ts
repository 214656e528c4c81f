import type { Path } from '../../../core/common/problems'
import { samePath } from '../../document/paths'
import type { Board, Pointer } from '../canvas/editor'
import { gridStep, nearest, toStep, type Snap } from '../canvas/snap'
import { clamp } from '../canvas/view'
import { layoutOf, nodesOf } from './layout'

/** The place on the beam for `x`: an end or a joint, else another item, else a node, else the grid. */
export function snapAlong(x: number, pointer: Pick<Pointer, 'free'>, board: Board, moving: readonly Path[] = []): Snap {
  const { joints, length, items } = layoutOf(board.sheet)
  const wanted = clamp(x, 0, length)
  const named =
    (name: string) =>
    (place: number): Snap => ({ at: [place, 0], name })
  const others = items.filter(
    (item) => item.x >= 0 && item.x <= length && !moving.some((path) => samePath(path, item.path)),
  )
  const nodes = [...nodesOf(board.sheet)]
  const sparse = nodes.length * 3 * board.reach < length
  const ranks: [Snap[], number][] = [
    [[...[0, length].map(named('end')), ...joints.map(named('joint'))], board.reach],
    [others.map((item) => named('item')(item.x)), board.reach],
    [sparse ? nodes.map(named('node')) : [], board.reach / 2],
  ]
  const found = pointer.free ? [] : ranks.flatMap(([targets, reach]) => nearest(targets, [wanted, 0], reach) ?? [])
  return found[0] ?? { at: [clamp(toStep(wanted, gridStep(board, pointer)), 0, length), 0] }
}
