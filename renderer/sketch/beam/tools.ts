import type { Path } from '../../../core/common/problems'
import type { Quantity } from '../../../core/expr/schema'
import { freshName } from '../../document/names'
import { isQuantity, plainLiteral } from '../../document/formulas'
import { readAt, writeAt } from '../../document/paths'
import { editContext } from '../../document/quantities'
import { beamGroups } from '../../kinds/beam-items'
import { polyline } from '../canvas/drawing'
import type { Board, Gesture, Pointer, Proposal, Tool } from '../canvas/editor'
import { gridStep, toStep, type Snap } from '../canvas/snap'
import { probeIcon } from '../canvas/symbols'
import { jointAt } from '../edit/chain'
import type { Change, Sheet } from '../edit/sheet'
import { positionAt } from './attach'
import { frameOf } from './frame'
import { beamOf, depthKey, layoutOf, segmentPath, type Group } from './layout'
import { addSegment, splitSegment, stockLike } from './segments'
import { snapAlong } from './snapping'

function drawing(board: Board): Gesture {
  const count = (): number => layoutOf(board.sheet).stretches.length

  function propose(pointer: Pointer): Proposal {
    const [x] = pointer.at
    const end = x < 0 && count() ? 'left' : 'right'
    const length = toStep(end === 'left' ? -x : x - layoutOf(board.sheet).length, gridStep(board, pointer))
    if (length < board.reach) return {}
    return {
      label: 'Add a segment',
      change: (draft) => addSegment(draft, end, board.sheet.write(length), board.sheet),
      select: [segmentPath(end === 'left' ? 0 : count())],
    }
  }

  return {
    hint: () => 'Click where the next segment ends, or type its length. Esc finishes.',
    move: (pointer) => board.show(propose(pointer)),
    release: (pointer) => board.commit(propose(pointer)),
    prompt() {
      const last = beamOf(board.sheet.document).segments.at(-1)
      const { section } = stockLike(last, board.sheet)
      const key = depthKey(section)
      const depth = key && readAt(section, [key])
      const questions = [{ name: 'Length', quantity: last?.length ?? '', positive: true }]
      if (isQuantity(depth))
        questions.push({ name: key === 'height' ? 'Height' : 'Diameter', quantity: depth, positive: true })
      return {
        questions,
        accept([length, size]) {
          const path = segmentPath(count())
          const change: Change = (draft) => {
            addSegment(draft, 'right', length, board.sheet)
            if (key) writeAt(draft, [...path, 'section'], { ...section, [key]: size })
          }
          board.commit({ change, select: [path] })
        },
      }
    },
  }
}

/** A tool that acts once at a place on the beam, which is clicked or typed. With Shift it stays in hand. */
function atPlace(board: Board, what: string, propose: (at: Quantity, x: number) => Proposal): Gesture {
  const empty = (): boolean => !layoutOf(board.sheet).stretches.length
  const at = (snap: Snap): Proposal =>
    empty() ? {} : { ...propose(positionAt(snap.at[0], board.sheet), snap.at[0]), snap }
  const under = (pointer: Pointer): Proposal => at(snapAlong(pointer.at[0], pointer, board))

  function commit(proposal: Proposal, again = false): void {
    board.commit(proposal)
    if (proposal.change && !again) board.done()
  }

  return {
    hint: () => (empty() ? 'Draw a segment first (S).' : `Click ${what}, or type its position. Shift places several.`),
    move: (pointer) => board.show(under(pointer)),
    release: (pointer) => commit(under(pointer), pointer.shift),
    prompt: () =>
      empty()
        ? undefined
        : {
            questions: [{ name: 'Position', quantity: positionAt(layoutOf(board.sheet).length, board.sheet) }],
            accept([quantity]) {
              const x = board.sheet.value(quantity)
              const onJoint = jointAt(layoutOf(board.sheet), x) >= 0 && plainLiteral(quantity)
              commit(propose(onJoint ? positionAt(x, board.sheet) : quantity, x))
            },
          },
  }
}

function splitting(board: Board): Gesture {
  return atPlace(board, 'where to cut', (_, x) => {
    const frame = frameOf(board.sheet, board.view)
    const index = frame.stretches.findIndex(({ start, end }) => start < x && x < end)
    if (index < 0 || jointAt(frame, x) >= 0) return {}
    const reach = frame.surface(x) + 14
    return {
      change: (draft) => splitSegment(draft, index, x, board.sheet),
      select: [segmentPath(index + 1)],
      marks: { figures: [{ strokes: [{ ink: 'guide', d: polyline(frame.at(x, -reach), frame.at(x, reach)) }] }] },
    }
  })
}

/** Adds the item that the tree's menu of this name would, at this place. */
function adding(board: Board, group: Group, addition: string, place: object): Proposal {
  const make = beamGroups.find(({ key }) => key === group)?.additions.find(({ label }) => label === addition)?.make
  const model = beamOf(board.sheet.document)
  const path: Path = ['model', group, group === 'probes' ? 0 : (model[group]?.length ?? 0)]
  return {
    select: [path],
    change: (draft) => writeAt(draft, path, Object.assign({}, make?.(model, editContext(board.sheet, draft)), place)),
  }
}

/** Two clicks, or one drag. */
function spreading(board: Board): Gesture {
  let first: number | undefined
  const under = (pointer: Pointer): Snap => snapAlong(pointer.at[0], pointer, board)
  const between = (from: Quantity, to: Quantity): Proposal => adding(board, 'loads', 'Distributed load', { from, to })

  function propose(snap: Snap): Proposal {
    if (first === undefined || first === snap.at[0]) return { snap }
    const [from, to] = [first, snap.at[0]].sort((a, b) => a - b).map((x) => positionAt(x, board.sheet))
    return { ...between(from, to), snap }
  }

  function commit(proposal: Proposal): void {
    if (!proposal.change) return
    board.commit(proposal)
    board.done()
  }

  return {
    hint: () =>
      first === undefined ? 'Click where the load starts, or type both of its ends.' : 'Click where it ends.',
    move: (pointer) => board.show(propose(under(pointer))),
    press: (pointer) => void (first ??= under(pointer).at[0]),
    release: (pointer) => commit(propose(under(pointer))),
    prompt: () => ({
      questions: [
        { name: 'From', quantity: positionAt(first ?? 0, board.sheet) },
        { name: 'To', quantity: positionAt(layoutOf(board.sheet).length, board.sheet) },
      ],
      accept: ([from, to]) => commit(between(from, to)),
    }),
  }
}

/** Gravity has no place, so any click will do. */
function weighing(board: Board): Gesture {
  const propose = (): Proposal => adding(board, 'loads', 'Gravity', {})
  const commit = (): void => {
    board.commit(propose())
    board.done()
  }
  return {
    hint: () => 'Click anywhere, or press Enter, to add gravity.',
    move: () => board.show(propose()),
    release: commit,
    confirm: commit,
  }
}

function probing(board: Board): Gesture {
  return atPlace(board, 'where to read the deflection', (at, x) => {
    const stem = x >= layoutOf(board.sheet).length * (1 - 1e-9) ? 'tip' : 'probe'
    const path = ['probes', freshName(stem, Object.keys(board.sheet.document.probes ?? {}))]
    return { select: [path], change: (draft) => writeAt(draft, path, { field: 'u', at }) }
  })
}

const coil = 'M10 1v3l4 1.2-8 2.4 8 2.4-8 2.4 4 1.2V17M4 17h12'

export function beamTools(sheet: Sheet): Tool[] {
  const item = (group: Group, label: string, key: string, icon: string, row: string = group): Tool => ({
    label,
    key,
    icon,
    group: row,
    start: (board) => atPlace(board, 'on the beam', (at) => adding(board, group, label, { at })),
  })
  const spins = Boolean(beamOf(sheet.document).rotor)
  return [
    { label: 'Segment', key: 'S', icon: 'M2 5.5h8v9H2zM10 7.5h8v5h-8', group: 'shape', start: drawing },
    {
      label: 'Split',
      key: 'X',
      icon: 'M7 7H2v6h5M13 7h5v6h-5M10 2v3M10 8.5v3M10 15v3',
      group: 'shape',
      start: splitting,
    },
    item('discs', 'Disc', 'O', 'M8 2.5h4v15H8zM2 10h6M12 10h6', 'shape'),
    item('supports', 'Clamp', 'C', 'M7 2v16M7 8h11v4H7M7 3L3 7M7 8l-4 4M7 13l-4 4'),
    item('supports', 'Pin', 'P', 'M10 3l5.5 10h-11zM2 13h16M6 13l-3 4M11 13l-3 4M16 13l-3 4'),
    item('links', 'Spring', 'K', coil),
    item('links', 'Cubic spring', 'N', `${coil}M3 14L18 3m-3.5 0H18v3.5`),
    item('links', 'Damper', 'D', 'M10 1v8M7.5 9h5M5.5 5v8h9V5M10 13v4M4 17h12'),
    item('links', 'Bearing', 'B', 'M2 10h16M6 2h8v5.5H6zl8 5.5M14 2L6 7.5M6 12.5h8V18H6zl8 5.5M14 12.5L6 18'),
    ...(spins ? [item('links', 'Seal', 'E', 'M2 10h16M5 7V3h10v4M10 3v4M5 13v4h10v-4M10 17v-4')] : []),
    item('links', 'Mass', 'M', 'M2 10h4M14 10h4M6 10a4 4 0 1 0 8 0a4 4 0 1 0-8 0M9 10a1 1 0 1 0 2 0a1 1 0 1 0-2 0'),
    item('loads', 'Constant load', 'F', 'M10 2v13M6.5 10.5L10 15l3.5-4.5M3 17.5h14'),
    item('loads', 'Harmonic load', 'H', 'M5 2v16M2.5 5L5 2l2.5 3M2.5 15L5 18l2.5-3M9 10q2.2-8 4.5 0t4.5 0'),
    {
      label: 'Distributed load',
      key: 'Q',
      icon: 'M2 17h16M4 4h12M4 4v10l-2-3m2 3l2-3M10 4v10l-2-3m2 3l2-3M16 4v10l-2-3m2 3l2-3',
      group: 'loads',
      start: spreading,
    },
    {
      label: 'Gravity',
      key: 'G',
      icon: 'M6 3v14l-3-4m3 4l3-4M16 11h-2.5a2.5 2.5 0 0 1 0-5H16v7a2.5 2.5 0 0 1-4.5 1.5',
      group: 'loads',
      start: weighing,
    },
    ...(spins
      ? [item('unbalances', 'Unbalance', 'U', 'M2 17h16M10 17V9M7 6a3 3 0 1 0 6 0a3 3 0 1 0-6 0', 'loads')]
      : []),
    { label: 'Probe', key: 'R', icon: probeIcon, group: 'probes', start: probing },
  ]
}
