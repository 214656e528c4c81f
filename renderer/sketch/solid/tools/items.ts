import { chooseLine } from '../../../results/route'
import { useShown } from '../../../results/shown'
import { freshName } from '../../../document/names'
import { writeAt } from '../../../document/paths'
import { notify } from '../../../stores/notices'
import { arrow } from '../../canvas/drawing'
import type { Board, Gesture } from '../../canvas/editor'
import { nearest } from '../../canvas/snap'
import { toScreen } from '../../canvas/view'
import { attachTo, type EdgeAction } from '../attach'
import { layoutOf } from '../layout'
import { append, nextIn } from '../model'
import { edgeNear } from '../snapping'
import { writeSpot } from '../spots'
import { coordinates, onePoint, twoPoints } from './picking'

export function attaching(board: Board, action: EdgeAction): Gesture {
  const hint = `Click an edge${action.atPoint ? ' or a corner' : ''}, or type a point of it. Shift places several.`
  return onePoint(board, hint, (pick, pointer) => {
    const { sheet, reach } = board
    const { edges, loops } = layoutOf(sheet)
    const at = pointer?.at ?? pick.at
    const edge = edgeNear(at, 2 * reach, edges)?.edge
    const list = edge && action.list(edge, sheet)
    const corner = nearest(
      loops.flatMap(({ sides }) => sides.flatMap(({ from, fillet }) => (fillet ? [] : [from]))),
      at,
      reach,
    )
    if (!edge || !list) return {}
    const item = corner && action.atPoint?.(writeSpot(corner.spot, sheet), sheet)
    return item
      ? { change: (draft) => append(draft, list, item), select: [nextIn(sheet.document, list)] }
      : attachTo([edge], action, sheet)
  })
}

export function probing(board: Board): Gesture {
  const isThermal = board.sheet.document.model.kind === 'thermal'
  const [what, stem, field] = isThermal ? ['temperature', 'sensor', 'T'] : ['stress', 'stress', 'vonMises']
  return onePoint(
    board,
    `Click where to read the ${what}, or type x and y. On an edge, the probe follows that edge.`,
    (pick) => {
      const path = ['probes', freshName(stem, Object.keys(board.sheet.document.probes ?? {}))]
      const probe = { field, at: writeSpot(pick.spot, board.sheet) }
      return { snap: pick, select: [path], change: (draft) => writeAt(draft, path, probe) }
    },
  )
}

/** The path belongs to the charts of the active study, not to the case. */
export function pathing(board: Board): Gesture {
  return twoPoints(board, {
    hints: [
      'Click where the path starts, or type x and y. The charts show the results along it.',
      'Click where it ends, or type x and y.',
    ],
    typing: () => coordinates(board),
    propose: (from, to) => ({
      marks: {
        figures: [
          { strokes: [{ ink: 'probe', d: arrow(toScreen(board.view, from.at), toScreen(board.view, to.at)) }] },
        ],
      },
      effect() {
        const { choices, study } = useShown()
        if (study) chooseLine(choices, [...from.at, ...to.at])
        notify(
          study ? `The charts of ${study} now follow this path.` : 'Add a study first: a path belongs to its charts.',
        )
      },
    }),
  })
}
