import type { Quantity } from '../../../../core/expr/schema'
import { distance, minus as between, unit } from '../../../../core/geometry/segment'
import { turnBetween } from '../../../../core/geometry/fillet'
import { curveLength, segmentOf } from '../../../../core/geometry'
import { fromUnit } from '../../../../core/expr/units'
import { readAt, writeAt } from '../../../document/paths'
import { polyline } from '../../canvas/drawing'
import type { Board, Gesture, Pointer, Proposal } from '../../canvas/editor'
import { nearest, roundStep, toStep } from '../../canvas/snap'
import { toScreen } from '../../canvas/view'
import { times, toSum, writeSum } from '../../edit/sums'
import { chosenLoops, copyLoops, reflection, translation, type Motion } from '../copies'
import { holds, layoutOf, rectanglePieces, type Loop } from '../layout'
import { bodyPath, nextIn } from '../model'
import { polarSpot } from '../polar'
import { addBody, addForm, asOutline } from '../shapes'
import type { Pick } from '../snapping'
import { axes, moved, spotOf, towards, writeSpot } from '../spots'
import { lengths, twoPoints } from './picking'

/** `mapped` makes a grid of quadrilaterals. */
export function rectangles(board: Board, mapped: boolean): Gesture {
  return twoPoints(board, {
    hints: ['Click a corner, or type its x and y.', 'Click the opposite corner, or type the width and the height.'],
    propose(first, second) {
      if (axes.some((axis) => first.at[axis] === second.at[axis])) return {}
      const [xs, ys] = axes.map((axis) =>
        [first, second]
          .sort((a, b) => a.at[axis] - b.at[axis])
          .map(({ spot }) => writeSum(spot[axis], board.sheet.unit)),
      )
      const rectangle = [xs[0], ys[0], xs[1], ys[1]]
      if (!mapped) return addForm({ outline: rectanglePieces(rectangle) }, board.sheet)
      return {
        change: (draft) => addBody(draft, { rectangle }),
        select: [nextIn(board.sheet.document, ['model', 'bodies'])],
      }
    },
    typing(first, pointer) {
      const [x, y] = between(pointer.at, first.at)
      return {
        questions: lengths(board, { Width: Math.abs(x), Height: Math.abs(y) }),
        spot: ([width, height]) =>
          towards(towards(first.spot, toSum(width), [Math.sign(x) || 1, 0]), toSum(height), [0, Math.sign(y) || 1]),
      }
    },
  })
}

export function centreAndRim(
  board: Board,
  hints: [string, string],
  make: (circle: [Quantity, Quantity, Quantity], centre: Pick) => Proposal,
): Gesture {
  return twoPoints(board, {
    hints,
    propose(centre, rim, typed) {
      const { sheet, step } = board
      const reach = distance(centre.at, rim.at)
      const drawn = rim.name ? reach : Math.max(toStep(reach, step / 2), step / 2)
      const radius = typed ? writeSum(times(toSum(typed[0]), 0.5), sheet.unit) : sheet.write(drawn)
      return make([...writeSpot(centre.spot, sheet), radius], centre)
    },
    typing: (centre, rim) => ({
      questions: lengths(board, { Diameter: 2 * distance(centre.at, rim.at) }),
      spot: ([diameter]) => towards(centre.spot, toSum(diameter), [0.5, 0]),
    }),
  })
}

/** A circle inside a body is a hole in it. With `asHole`, so is one that only starts inside. */
export function circles(board: Board, asHole: boolean): Gesture {
  const first = `Click the centre${asHole ? ', inside a body' : ''}, or type its x and y.`
  return centreAndRim(board, [first, 'Click a point of the rim, or type the diameter.'], (circle, centre) => {
    const { sheet } = board
    const host = asHole ? layoutOf(sheet).bodies.find((body) => body.loops.length && holds(body, centre.at)) : undefined
    return asHole && !host ? {} : addForm({ circle }, sheet, host)
  })
}

/** A round number that takes up about a quarter of the shorter side. */
function suitableRadius({ sides }: Loop, index: number, board: Board): number {
  const [before, after] = [sides.at(index - 1) ?? sides[index], sides[index]].map(({ from, to, sweep }) =>
    segmentOf(from.at, to.at, sweep),
  )
  const room =
    Math.min(curveLength(before), curveLength(after)) / Math.max(Math.tan(Math.abs(turnBetween(before, after)) / 2), 1)
  return roundStep(room / 8, fromUnit(1, board.sheet.unit))
}

export function fillets(board: Board): Gesture {
  let radius: Quantity | undefined

  function propose({ at }: Pointer): Proposal {
    const corners = layoutOf(board.sheet).loops.flatMap((loop) =>
      loop.sides.map(({ from }, index) => ({ at: from.at, loop, index })),
    )
    const corner = nearest(corners, at, 4 * board.reach)
    if (!corner) return {}
    const path = [...corner.loop.path, 'outline', corner.index, 'fillet']
    const size = radius ?? board.sheet.write(suitableRadius(corner.loop, corner.index, board))
    const change: Proposal['change'] = (draft) => {
      asOutline(draft, corner.loop.body)
      writeAt(draft, path, size)
    }
    return { label: 'Round a corner', select: [path], change }
  }

  return {
    hint: () =>
      `Click each corner to round${radius ? ` with R ${board.sheet.show(radius)}` : ''}. Type a radius first to choose it. Esc finishes.`,
    move: (pointer) => board.show(propose(pointer)),
    release(pointer) {
      const proposal = propose(pointer)
      board.commit(proposal)
      if (proposal.select) radius = readAt(board.sheet.document, proposal.select[0]) as Quantity
    },
    prompt: () => ({
      questions: [{ name: 'Radius', quantity: radius ?? '', positive: true }],
      accept: ([typed]) => (radius = typed),
    }),
  }
}

/** Without a selection, the only body. */
function copying(board: Board): { hint(text: string): string; propose(motion: Motion): Proposal } {
  const loops = (): Loop[] =>
    chosenLoops(
      board.selected.length || layoutOf(board.sheet).bodies.length > 1 ? board.selected : [bodyPath(0)],
      board.sheet,
    )
  return {
    hint: (text) => (loops().length ? text : 'Select the bodies or holes first.'),
    propose(motion) {
      const chosen = loops()
      const select = chosen.map(({ path }) => path)
      return chosen.length ? { select, change: (draft) => copyLoops(draft, chosen, motion, board.sheet) } : {}
    },
  }
}

export function copies(board: Board): Gesture {
  const { hint, propose } = copying(board)
  return twoPoints(board, {
    hints: [
      hint('Click a point to hold the selection by.'),
      hint('Click where that point goes, or type the shift. Shift places several.'),
    ],
    propose: (from, to) => propose(translation(moved(to.spot, from.spot, -1))),
    typing: (from, to) => ({
      questions: lengths(board, { 'Along x': to.at[0] - from.at[0], 'Along y': to.at[1] - from.at[1] }, false),
      spot: (shift) => moved(from.spot, spotOf(shift)),
    }),
  })
}

export function mirrors(board: Board): Gesture {
  const { hint, propose } = copying(board)
  const line = (...ends: Pick[]): string => polyline(...ends.map(({ at }) => toScreen(board.view, at)))
  return twoPoints(board, {
    hints: [
      hint('Click a point of the mirror line. Mirrored in its own side, a half becomes a whole.'),
      hint('Click a second point, or type the angle of the line.'),
    ],
    propose: (a, b) => ({
      ...propose(reflection(a.spot, unit(between(b.at, a.at)))),
      marks: { figures: [{ strokes: [{ ink: 'guide', d: line(a, b) }] }] },
    }),
    typing: (through) => ({
      questions: [{ name: 'Angle', quantity: '90 deg', kind: 'angle' }],
      spot: ([angle]) => polarSpot(through.spot, { length: 1, angle }, board.sheet),
    }),
  })
}
