import type { CaseDocument } from '../../../core/case'
import { startsWith, type Path } from '../../../core/common/problems'
import type { Box, Point } from '../../../core/geometry/types'
import { fromUnit } from '../../../core/expr/units'
import { readAt, samePath, writeAt } from '../../document/paths'
import type { Board, Pointer, Proposal } from '../canvas/editor'
import { gridStep, roundStep, toStep } from '../canvas/snap'
import { clamp } from '../canvas/view'
import { resize } from '../edit/drive'
import type { Change, Sheet } from '../edit/sheet'
import { movedTo, moveItem } from './attach'
import { depthKey, layoutOf, profileOf, segmentIndex, segmentPath, type BeamLayout, type Section } from './layout'
import { snapAlong } from './snapping'
import { spanEnds, spansOf } from './spans'

type Follow = (pointer: Pointer) => Proposal

function chosenItems(paths: readonly Path[], sheet: Sheet): BeamLayout['items'] {
  return layoutOf(sheet).items.filter((item) => paths.some((path) => startsWith(path, item.path)))
}

function shiftItems(draft: CaseDocument, items: BeamLayout['items'], by: number, sheet: Sheet): void {
  for (const { path, x } of items) moveItem(draft, path, clamp(x + by, 0, layoutOf(sheet).length), sheet)
}

function dragItems(path: Path, start: Pointer, board: Board): Follow | undefined {
  const [held] = chosenItems([path], board.sheet)
  if (!held) return undefined
  const select = board.selected.some((other) => samePath(other, path)) ? [...board.selected] : [path]
  return (pointer) => {
    const snap = snapAlong(held.x + pointer.at[0] - start.at[0], pointer, board, select)
    const items = chosenItems(select, board.sheet)
    return {
      label: 'Move',
      select,
      snap,
      change: (draft) => shiftItems(draft, items, snap.at[0] - held.x, board.sheet),
    }
  }
}

type Span = ReturnType<typeof spansOf>[number]

/** Both ends move, or only the one that is gripped. They stay on the beam, and apart. */
function shiftSpan(draft: CaseDocument, { path, load, ends }: Span, by: number, board: Board, grip?: string): void {
  const room = Math.max(ends[1] - ends[0] - board.step, 0)
  const shift = clamp(
    by,
    grip === 'to' ? -room : -ends[0],
    grip === 'from' ? room : layoutOf(board.sheet).length - ends[1],
  )
  spanEnds.forEach((end, i) => {
    if (!grip || grip === end) writeAt(draft, [...path, end], movedTo(draft, load[end], ends[i] + shift, board.sheet))
  })
}

function dragSpan(span: Span, start: Pointer, board: Board): Follow {
  const grip = start.figure?.grip
  const held = span.ends[grip === 'to' ? 1 : 0]
  return (pointer) => {
    const snap = snapAlong(held + pointer.at[0] - start.at[0], pointer, board)
    return {
      label: 'Move',
      select: [span.path],
      snap,
      change: (draft) => shiftSpan(draft, span, snap.at[0] - held, board, grip),
    }
  }
}

/** With Shift, the next segment takes up the difference, so that only the joint moves. */
function dragLength(index: number, start: Pointer, board: Board): Follow {
  const { joints } = layoutOf(board.sheet)
  const [left, right, next] = joints.slice(index)
  return (pointer) => {
    const step = gridStep(board, pointer)
    const trade = pointer.shift && next !== undefined
    const wanted = toStep(right - left + pointer.at[0] - start.at[0], step)
    const length = Math.max(Math.min(wanted, trade ? next - left - step : Infinity), Math.min(step, right - left))
    const change: Change = (draft) => {
      resize(draft, [...segmentPath(index), 'length'], length, board.sheet)
      if (trade) resize(draft, [...segmentPath(index + 1), 'length'], next - left - length, board.sheet)
    }
    return { label: 'Change length', select: [segmentPath(index)], change }
  }
}

/** Sections are small beside lengths, so they have a finer grid. */
function depthStep({ view, sheet }: Board): number {
  return roundStep(1 / view.scale, fromUnit(1, sheet.unit))
}

/** Changes the diameter or height of a segment or a disc, and keeps it above its bore. */
function deepen(draft: CaseDocument, path: Path, by: number, step: number, sheet: Sheet): void {
  const shapePath = segmentIndex(path) === undefined ? path : [...path, 'section']
  const shape = readAt(sheet.document, shapePath) as Section
  const key = depthKey(shape)
  const { outer, inner } = profileOf(shape, sheet)
  if (key) resize(draft, [...shapePath, key], Math.max(toStep(outer + by, step), toStep(inner, step) + step), sheet)
}

function dragDepth(path: Path, start: Pointer, board: Board): Follow {
  return ({ at }) => ({
    label: 'Change section',
    select: [path],
    change: (draft) =>
      deepen(draft, path, 2 * (at[1] - start.at[1]) * Math.sign(start.at[1]), depthStep(board), board.sheet),
  })
}

export function dragBeam(start: Pointer, board: Board): Follow | undefined {
  const { path, grip } = start.figure ?? {}
  const index = segmentIndex(path)
  if (!path) return undefined
  const span = spansOf(board.sheet).find((each) => samePath(each.path, path))
  if (span) return dragSpan(span, start, board)
  if (grip === 'depth') return dragDepth(path, start, board)
  return grip === 'length' && index !== undefined ? dragLength(index, start, board) : dragItems(path, start, board)
}

/** Items move along the beam. A segment gets longer to the right, and deeper upwards. */
export function nudgeBeam([right, up]: Point, board: Board): Change {
  const { sheet, selected } = board
  return (draft) => {
    if (right) shiftItems(draft, chosenItems(selected, sheet), right, sheet)
    for (const span of spansOf(sheet))
      if (right && selected.some((path) => startsWith(path, span.path))) shiftSpan(draft, span, right, board)
    for (const index of selected.flatMap((path) => segmentIndex(path) ?? [])) {
      const { start, end } = layoutOf(sheet).stretches[index]
      const step = depthStep(board)
      if (up) deepen(draft, segmentPath(index), (up / board.step) * step, step, sheet)
      else if (end - start + right > board.step / 2)
        resize(draft, [...segmentPath(index), 'length'], end - start + right, sheet)
    }
  }
}

/** Symbols are not to scale, so only the stretch of the beam counts. */
export function beamWithin([x0, , x1]: Box, sheet: Sheet): Path[] {
  const { stretches, items } = layoutOf(sheet)
  return [
    ...stretches.flatMap(({ start, end }, index) => (x0 <= start && end <= x1 ? [segmentPath(index)] : [])),
    ...spansOf(sheet).flatMap(({ path, ends }) => (x0 <= ends[0] && ends[1] <= x1 ? [path] : [])),
    ...items.filter(({ x }) => x0 <= x && x <= x1).map(({ path }) => path),
  ]
}
