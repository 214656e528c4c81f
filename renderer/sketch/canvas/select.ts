import { samePath } from '../../document/paths'
import { rectangle } from './drawing'
import type { Board, Editor, Gesture, Pointer, Proposal, Tool } from './editor'
import { boxAround, pixelsBetween } from './view'

export const dragThreshold = 4

function boxSelection(start: Pointer, board: Board, editor: Editor): (pointer: Pointer) => Proposal {
  const kept = start.shift ? board.selected : []
  return ({ at, screen }) => {
    const inside = editor.within(boxAround([start.at, at]), board.sheet)
    return {
      select: [...kept, ...inside.filter((path) => !kept.some((other) => samePath(other, path)))],
      marks: { figures: [{ strokes: [{ ink: 'guide', d: rectangle(start.screen, screen) }] }] },
    }
  }
}

function clickSelection({ figure, shift }: Pointer, { selected }: Board): Proposal {
  const path = figure?.path?.length ? figure.path : undefined
  if (!shift) return { select: path ? [path] : [] }
  const others = selected.filter((other) => !path || !samePath(other, path))
  return { select: path && others.length === selected.length ? [...others, path] : others }
}

function selecting(board: Board, editor: Editor): Gesture {
  let start: Pointer | undefined
  let follow: ((pointer: Pointer) => Proposal) | undefined

  function cancel(): boolean {
    const pressed = Boolean(start)
    start = follow = undefined
    return pressed
  }

  return {
    hint: () =>
      follow
        ? 'Alt: no snapping. Esc cancels.'
        : board.selected.length
          ? 'Drag it, or nudge it with the arrow keys. Enter types its size; Delete removes it.'
          : 'Click to select, drag to move or resize. Click a dimension to type it.',
    press: (pointer) => (start = pointer),
    move(pointer) {
      if (start && !follow && pixelsBetween(start.screen, pointer.screen) > dragThreshold)
        follow = (start.figure && editor.drag(start, board)) ?? boxSelection(start, board, editor)
      if (follow) board.show(follow(pointer))
    },
    release(pointer) {
      if (start) board.commit(follow ? follow(pointer) : clickSelection(start, board))
      cancel()
    },
    cancel,
  }
}

export function selectTool(editor: Editor): Tool {
  return {
    label: 'Select',
    key: 'V',
    icon: 'M5 3v13l3.6-3.4 2.4 5 2-1-2.4-4.8H15z',
    group: 'select',
    start: (board) => selecting(board, editor),
  }
}
