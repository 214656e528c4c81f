import { formatInUnit } from '../../../../core/expr/display'
import { tangentOn, type Point } from '../../../../core/geometry'
import { angleBetween, cross, distance, minus, pointOn, segmentOf } from '../../../../core/geometry/segment'
import type { OutlinePiece } from '../../../../core/models/solid/schema'
import { notify } from '../../../stores/notices'
import { together } from '../../canvas/drawing'
import type { Board, Gesture, Pointer, Prompt, Proposal } from '../../canvas/editor'
import { nearest } from '../../canvas/snap'
import { shifted, toScreen } from '../../canvas/view'
import { polarOf, polarSpot } from '../polar'
import { arcPieces, curvesOfForm } from '../shapes'
import { pickOf, snapPoint, type Pick } from '../snapping'
import { spotOf, writeSpot } from '../spots'
import { closing, drawOpen, useOpenOutline } from './open-outline'
import { coordinates } from './picking'

/** The arc from `from` to `to` that passes `through`. It snaps to a tangent, a quarter and a half circle. */
function sweepThrough(
  from: Point,
  to: Point,
  through: Point,
  reach: number,
  heading?: Point,
): { sweep: number; name?: string } {
  const free = 2 * angleBetween(minus(through, from), minus(to, through))
  const usual = [0.5, -0.5, 1, -1].map((turns) => ({
    sweep: turns * Math.PI,
    name: Math.abs(turns) < 1 ? 'quarter circle' : 'half circle',
  }))
  const tangent = heading ? [{ sweep: 2 * angleBetween(heading, minus(to, from)), name: 'tangent' }] : []
  const apex = (sweep: number): Point => pointOn(segmentOf(from, to, sweep), 0.5)
  const limited = Math.max(Math.min(free, 6), -6)
  const candidates = [...tangent, ...usual]
    .filter(({ sweep }) => Math.abs(sweep) < 6)
    .map((each) => ({ ...each, at: apex(each.sweep) }))
  return nearest(candidates, apex(limited), reach) ?? { sweep: limited }
}

/** Lines and arcs add to the one open outline, which becomes a body or a hole when it returns to its start. */
export function outlining(board: Board, kind: 'line' | 'arc'): Gesture {
  const open = useOpenOutline()
  /** Where the arc ends, once that is chosen. */
  let end: Pick | undefined
  let pointed: Pick | undefined
  let side = 1
  const corners = (): Pick[] =>
    open.value.map(({ from }, i) => pickOf(spotOf(from), board.sheet, i ? 'corner' : 'close'))
  const last = (): Pick | undefined => corners().at(-1)
  const isSame = (a: Pick, b?: Pick): boolean => Boolean(b && distance(a.at, b.at) < 1e-4 * board.reach)

  function extended(to: Pick, sweep: number): OutlinePiece[] {
    const from = last()
    const pieces = from ? [...open.value.slice(0, -1), ...arcPieces(from.spot, to.spot, sweep, board.sheet)] : []
    return [...pieces, { from: writeSpot(to.spot, board.sheet) }]
  }

  function finish(outline: OutlinePiece[]): void {
    const proposal = closing(outline, board.sheet)
    if (!proposal.change) return
    open.value = []
    board.commit(proposal)
    board.done()
  }

  function reach(to: Pick, sweep = 0): void {
    end = undefined
    board.show()
    if (isSame(to, last())) return
    if (isSame(to, corners().at(0))) finish(extended(to, sweep).slice(0, -1))
    else open.value = extended(to, sweep)
  }

  function choose(to: Pick): void {
    if (kind === 'line' || !last() || isSame(to, last())) reach(to)
    else end = to
  }

  function bend(from: Pick, to: Pick, { at, free }: Pointer): { sweep: number; name?: string } {
    const before = curvesOfForm({ outline: open.value }, board.sheet).at(-2)
    side = cross(minus(to.at, from.at), minus(at, from.at)) > 0 ? -1 : 1
    return sweepThrough(from.at, to.at, at, free ? 0 : board.reach, before && tangentOn(before, 1))
  }

  function preview(pointer: Pointer): Proposal {
    const from = last()
    const to = end ?? (pointed = snapPoint(pointer.at, pointer, board, { guides: corners() }))
    if (!from || isSame(to, from)) return { snap: to }
    const { sweep, name } = end ? bend(from, to, pointer) : { sweep: 0, name: to.name }
    const { length, angle } = polarOf(from.spot, to.spot, board.sheet)
    const radius = segmentOf(from.at, to.at, sweep).arc?.radius
    const text = radius
      ? `R ${board.sheet.show(radius)}`
      : `${board.sheet.show(length)}  ∠ ${board.sheet.show(angle, 'angle')}`
    const label = { text, ink: 'guide' as const, places: [shifted(toScreen(board.view, pointer.at), 0, -20)] }
    return {
      snap: { at: end ? pointer.at : to.at, name },
      marks: together(drawOpen(extended(to, sweep), board.sheet, board.view), { labels: [label] }),
    }
  }

  function radiusPrompt(from: Pick, to: Pick): Prompt {
    const half = distance(from.at, to.at) / 2
    return {
      questions: [{ name: 'Radius', quantity: board.sheet.write(half), positive: true }],
      accept([radius]) {
        const sine = half / board.sheet.value(radius)
        if (sine > 1 + 1e-9)
          notify(`An arc between these points needs a radius of at least ${board.sheet.show(half)}.`, 'warning')
        else reach(to, 2 * side * Math.asin(Math.min(sine, 1)))
      },
    }
  }

  function prompt(): Prompt {
    const from = last()
    if (!from)
      return { questions: coordinates(board).questions, accept: (xy) => reach(pickOf(spotOf(xy), board.sheet)) }
    if (end) return radiusPrompt(from, end)
    const [x, y] = minus((pointed ?? from).at, from.at)
    const questions = [
      { name: 'Length', quantity: '', positive: true },
      { name: 'Angle', quantity: formatInUnit(Math.atan2(y, x), 'deg'), kind: 'angle' as const },
    ]
    return {
      questions,
      accept: ([length, angle]) => choose(pickOf(polarSpot(from.spot, { length, angle }, board.sheet), board.sheet)),
    }
  }

  return {
    hint: () =>
      !last()
        ? 'Click where the outline starts, or type x and y.'
        : end
          ? 'Click a point on the arc, or type its radius.'
          : `Click where the ${kind} ends, or type a length and an angle. L: line. A: arc. Enter closes; Backspace goes back.`,
    move: (pointer) => board.show(preview(pointer)),
    release(pointer) {
      const from = last()
      if (from && end) reach(end, bend(from, end, pointer).sweep)
      else choose(snapPoint(pointer.at, pointer, board, { guides: corners() }))
    },
    prompt,
    confirm: () => finish(open.value),
    retract() {
      if (!end)
        open.value = open.value
          .slice(0, -1)
          .map((piece, i, rest) => (i < rest.length - 1 ? piece : { from: piece.from }))
      end = undefined
      board.show()
    },
    cancel() {
      const wasBending = Boolean(end)
      end = undefined
      return wasBending
    },
  }
}
