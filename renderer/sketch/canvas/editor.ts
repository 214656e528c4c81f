import type { Path, Problem } from '../../../core/common/problems'
import type { Quantity } from '../../../core/expr/schema'
import type { Box, Point } from '../../../core/geometry/types'
import type { Change, Sheet } from '../edit/sheet'
import type { Question } from '../edit/typed'
import type { Drawing, Figure } from './drawing'
import type { Snap } from './snap'
import type { Extent, ScreenPoint, View } from './view'

export interface Pointer {
  at: Point
  screen: ScreenPoint
  figure?: Figure
  shift: boolean
  /** Alt is held: nothing snaps. */
  free: boolean
}

/** What a click or a release would do. It is drawn while the pointer moves, and is one step of undo once made. */
export interface Proposal {
  label?: string
  change?: Change
  /** What it does outside the case. */
  effect?(): void
  select?: Path[]
  marks?: Partial<Drawing>
  snap?: Snap
}

/** What a tool sees and does. */
export interface Board {
  /** As it was before the proposal that is shown. */
  readonly sheet: Sheet
  readonly view: View
  /** The grid's step, and the distance within which things snap, in metres. */
  readonly step: number
  readonly reach: number
  readonly selected: readonly Path[]
  show(proposal?: Proposal): void
  commit(proposal: Proposal): void
  /** Back to the selection tool. */
  done(): void
}

export interface Prompt {
  questions: Question[]
  accept(quantities: Quantity[]): void
}

/** A tool in use. */
export interface Gesture {
  hint(): string
  move(pointer: Pointer): void
  press?(pointer: Pointer): void
  release(pointer: Pointer, dragged: boolean): void
  /** What typing a number asks for. */
  prompt?(): Prompt | undefined
  /** Enter. */
  confirm?(): void
  /** Backspace. */
  retract?(): void
  /** Escape. It says whether there was anything to give up. */
  cancel?(): boolean
}

export interface Tool {
  label: string
  key?: string
  /** SVG path data, in a box of 20 by 20. */
  icon: string
  /** A line parts the groups in the tool bar. */
  group: string
  start(board: Board): Gesture
}

export interface DrawOptions {
  selected: readonly Path[]
  problems: readonly Problem[]
  mesh: boolean
  dimensions: boolean
  /** With handles to drag. */
  live: boolean
}

/** All that the canvas knows of one kind of model. */
export interface Editor {
  tools(sheet: Sheet): Tool[]
  /** Nothing for an empty model, which is shown in `blankBounds` with the first tool in hand. */
  bounds(sheet: Sheet): Box | undefined
  blankBounds: Box
  margin: Extent
  /** Whether the rulers measure y too. */
  planar: boolean
  draw(sheet: Sheet, view: View, options: DrawOptions): Drawing
  /** Follows the pointer from a press on a figure. */
  drag(start: Pointer, board: Board): ((pointer: Pointer) => Proposal) | undefined
  /** Moves or resizes the selection by a step of the arrow keys. */
  nudge(by: Point, board: Board): Change
  /** Where deleting means more than taking entries out of lists. */
  remove?(board: Board): Change
  within(box: Box, sheet: Sheet): Path[]
}
