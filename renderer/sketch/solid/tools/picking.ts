import type { Quantity } from '../../../../core/expr/schema'
import { distance } from '../../../../core/geometry/segment'
import type { Board, Gesture, Pointer, Proposal } from '../../canvas/editor'
import type { Question } from '../../edit/typed'
import { pickOf, snapPoint, type Pick } from '../snapping'
import { spotOf, type Spot } from '../spots'

/** What typing stands for, in place of a click. */
export interface Typing {
  questions: Question[]
  spot(answers: Quantity[]): Spot
}

export function coordinates({ sheet }: Board): Typing {
  return { questions: ['x', 'y'].map((name) => ({ name, quantity: sheet.write(0) })), spot: spotOf }
}

/** Sizes from the first point, which are the pointer's until they are typed over. */
export function lengths(board: Board, sizes: Record<string, number>, positive = true): Question[] {
  return Object.entries(sizes).map(([name, size]) => ({
    name,
    positive,
    quantity: size || !positive ? board.sheet.write(Number(size.toPrecision(6))) : '',
  }))
}

interface TwoPoints {
  hints: [first: string, second: string]
  propose(first: Pick, second: Pick, typed?: Quantity[]): Proposal
  typing(first: Pick, pointer: Pick): Typing
}

/** Two clicks, one drag, or typed numbers. With Shift the tool stays in hand. */
export function twoPoints(board: Board, { hints, propose, typing }: TwoPoints): Gesture {
  let first: Pick | undefined
  let latest: Pick | undefined
  let justPressed = false
  const under = (pointer: Pointer): Pick => (latest = snapPoint(pointer.at, pointer, board))
  const proposal = (second: Pick, typed?: Quantity[]): Proposal => ({
    ...(first && distance(first.at, second.at) > 0 ? propose(first, second, typed) : {}),
    snap: second,
  })

  function finish(made: Proposal, again = false): void {
    if (!made.change && !made.effect) return
    first = undefined
    board.commit(made)
    if (!again) board.done()
  }

  return {
    hint: () => hints[first ? 1 : 0],
    move: (pointer) => board.show(proposal(under(pointer))),
    press(pointer) {
      justPressed = !first
      first ??= under(pointer)
    },
    release: (pointer, dragged) => (justPressed && !dragged) || finish(proposal(under(pointer)), pointer.shift),
    prompt() {
      const { questions, spot } = first ? typing(first, latest ?? first) : coordinates(board)
      return {
        questions,
        accept(answers) {
          const pick = pickOf(spot(answers), board.sheet)
          if (first) finish(proposal(pick, answers))
          else first = latest = pick
        },
      }
    },
    cancel() {
      const started = Boolean(first)
      first = undefined
      return started
    },
  }
}

/** One click, or typed coordinates. */
export function onePoint(board: Board, hint: string, propose: (pick: Pick, pointer?: Pointer) => Proposal): Gesture {
  const under = (pointer: Pointer): Proposal => propose(snapPoint(pointer.at, pointer, board), pointer)

  function finish(made: Proposal, again = false): void {
    board.commit(made)
    if (made.change && !again) board.done()
  }

  return {
    hint: () => hint,
    move: (pointer) => board.show(under(pointer)),
    release: (pointer) => finish(under(pointer), pointer.shift),
    prompt: () => ({
      questions: coordinates(board).questions,
      accept: (answers) => finish(propose(pickOf(spotOf(answers), board.sheet))),
    }),
  }
}
