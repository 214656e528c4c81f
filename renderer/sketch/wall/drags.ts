import type { CaseDocument } from '../../../core/case'
import { startsWith, type Path } from '../../../core/common/problems'
import type { Box, Point } from '../../../core/geometry/types'
import { writeAt } from '../../document/paths'
import type { Board, Pointer, Proposal } from '../canvas/editor'
import { gridStep, nearest, toStep, type Snap } from '../canvas/snap'
import { clamp } from '../canvas/view'
import { movedOn } from '../edit/chain'
import { resize } from '../edit/drive'
import type { Change, Sheet } from '../edit/sheet'
import { moveLayer } from './edits'
import { layerAt, layerIndex, layerPath, layoutOf, type Sensor } from './layout'

type Follow = (pointer: Pointer) => Proposal

/** The place in the wall for `x`: a face or an interface, else the grid. */
export function snapAcross(x: number, pointer: Pick<Pointer, 'free'>, board: Board): Snap {
  const { joints, start, end } = layoutOf(board.sheet)
  const targets = joints.map((joint): Snap => ({
    at: [joint, 0],
    name: joint > start && joint < end ? 'interface' : 'face',
  }))
  const found = pointer.free ? undefined : nearest(targets, [clamp(x, start, end), 0], board.reach)
  return found ?? { at: [clamp(toStep(x, gridStep(board, pointer)), start, end), 0] }
}

function chosenSensors(paths: readonly Path[], sheet: Sheet): Sensor[] {
  return layoutOf(sheet).sensors.filter((sensor) => paths.some((path) => startsWith(path, sensor.path)))
}

function shiftSensors(draft: CaseDocument, sensors: Sensor[], by: number, sheet: Sheet): void {
  const layout = layoutOf(sheet)
  for (const { path, at, x } of sensors)
    writeAt(draft, [...path, 'at'], movedOn(layout, draft, at, clamp(x + by, layout.start, layout.end), sheet))
}

function dragSensors(held: Sensor, start: Pointer, board: Board): Follow {
  const chosen = chosenSensors(board.selected, board.sheet)
  const sensors = chosen.includes(held) ? chosen : [held]
  return (pointer) => {
    const snap = snapAcross(held.x + pointer.at[0] - start.at[0], pointer, board)
    const change: Change = (draft) => shiftSensors(draft, sensors, snap.at[0] - held.x, board.sheet)
    return { label: 'Move', select: sensors.map(({ path }) => path), snap, change }
  }
}

/** With Shift, the next layer takes up the difference, so that only the interface moves. */
function dragThickness(index: number, start: Pointer, board: Board): Follow {
  const [left, right, next] = layoutOf(board.sheet).joints.slice(index)
  return (pointer) => {
    const step = gridStep(board, pointer)
    const most = pointer.shift && next !== undefined ? next - left - step : Infinity
    const thickness = Math.max(
      Math.min(toStep(right - left + pointer.at[0] - start.at[0], step), most),
      Math.min(step, right - left),
    )
    const thicknesses = most < Infinity ? [thickness, next - left - thickness] : [thickness]
    return {
      label: 'Change thickness',
      select: [layerPath(index)],
      change: (draft) =>
        thicknesses.forEach((size, k) => resize(draft, [...layerPath(index + k), 'length'], size, board.sheet)),
    }
  }
}

function dragLayer(from: number, { sheet }: Board): Follow {
  return ({ at }) => {
    const to = layerAt(layoutOf(sheet), at[0])
    const change: Change | undefined = to === from ? undefined : (draft) => moveLayer(draft, from, to, sheet)
    return { label: 'Move a layer', select: [layerPath(to)], change }
  }
}

export function dragWall(start: Pointer, board: Board): Follow | undefined {
  const { path = [], grip } = start.figure ?? {}
  const [index, [sensor]] = [layerIndex(path), chosenSensors([path], board.sheet)]
  if (index === undefined) return sensor && dragSensors(sensor, start, board)
  return grip === 'length' ? dragThickness(index, start, board) : dragLayer(index, board)
}

/** Sensors move across the wall, and a layer gets thicker to the right. */
export function nudgeWall([right]: Point, { sheet, selected, step }: Board): Change {
  const { joints } = layoutOf(sheet)
  return (draft) => {
    shiftSensors(draft, chosenSensors(selected, sheet), right, sheet)
    for (const index of selected.flatMap((path) => layerIndex(path) ?? [])) {
      const thickness = joints[index + 1] - joints[index] + right
      if (thickness > step / 2) resize(draft, [...layerPath(index), 'length'], thickness, sheet)
    }
  }
}

export function wallWithin([x0, , x1]: Box, sheet: Sheet): Path[] {
  const { pieces, joints, sensors } = layoutOf(sheet)
  return [
    ...pieces.flatMap((_, i) => (x0 <= joints[i] && joints[i + 1] <= x1 ? [layerPath(i)] : [])),
    ...sensors.filter(({ x }) => x0 <= x && x <= x1).map(({ path }) => path),
  ]
}
