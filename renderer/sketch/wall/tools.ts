import type { Quantity } from '../../../core/expr/schema'
import { freshName } from '../../document/names'
import { writeAt } from '../../document/paths'
import { quantitiesOf } from '../../document/quantities'
import { boundaryTypes, type BoundaryType } from '../../kinds/thermal-boundaries'
import { polyline } from '../canvas/drawing'
import type { Board, Gesture, Pointer, Prompt, Proposal, Tool } from '../canvas/editor'
import { gridStep, nearest, toStep } from '../canvas/snap'
import { probeIcon } from '../canvas/symbols'
import { jointAt, positionOn } from '../edit/chain'
import { conditionTools } from '../heat/conditions'
import { snapAcross } from './drags'
import { frameOf } from './draw'
import { addLayer, setCondition, splitLayer } from './edits'
import { layerAt, layerPath, layoutOf } from './layout'

function layering(board: Board): Gesture {
  function propose(pointer: Pointer): Proposal {
    const [[x], { pieces, start, end }] = [pointer.at, layoutOf(board.sheet)]
    const face = x < start && pieces.length ? 'left' : 'right'
    const thickness = toStep(face === 'left' ? start - x : x - end, gridStep(board, pointer))
    return thickness < board.reach ? {} : addLayer(face, board.sheet.write(thickness), board.sheet)
  }

  return {
    hint: () => 'Click where the next layer ends, or type its thickness. Esc finishes.',
    move: (pointer) => board.show(propose(pointer)),
    release: (pointer) => board.commit(propose(pointer)),
    prompt: () => ({
      questions: [{ name: 'Thickness', quantity: '', positive: true }],
      accept: ([thickness]) => board.commit(addLayer('right', thickness, board.sheet)),
    }),
  }
}

/** A tool that acts once, at a place that is clicked or typed. With Shift it stays in hand. */
function atPlace(board: Board, what: string, propose: (x: number, at: Quantity) => Proposal, snaps = true): Gesture {
  const isEmpty = (): boolean => !layoutOf(board.sheet).pieces.length

  function under(pointer: Pointer): Proposal {
    if (isEmpty()) return {}
    const snap = snapAcross(pointer.at[0], pointer, board)
    return {
      ...propose(snap.at[0], positionOn(layoutOf(board.sheet), snap.at[0], board.sheet)),
      ...(snaps && { snap }),
    }
  }

  function commit(proposal: Proposal, again = false): void {
    board.commit(proposal)
    if (proposal.select && !again) board.done()
  }

  const prompt: Prompt = {
    questions: [{ name: 'Position', quantity: '' }],
    accept: ([at]) => commit(propose(board.sheet.value(at), at)),
  }
  return {
    hint: () => (isEmpty() ? 'Draw a layer first (S).' : `Click ${what}, or type its position. Shift places several.`),
    move: (pointer) => board.show(under(pointer)),
    release: (pointer) => commit(under(pointer), pointer.shift),
    prompt: () => (isEmpty() ? undefined : prompt),
  }
}

function splitting(board: Board): Gesture {
  return atPlace(board, 'where to cut', (x) => {
    const frame = frameOf(board.sheet, board.view)
    const { at, half, start, end } = frame
    if (x < start || x > end || jointAt(frame, x) >= 0) return {}
    const index = layerAt(frame, x)
    return {
      change: (draft) => splitLayer(draft, index, x, board.sheet),
      select: [layerPath(index + 1)],
      marks: { figures: [{ strokes: [{ ink: 'guide', d: polyline(at(x, -half - 14), at(x, half + 14)) }] }] },
    }
  })
}

function resisting(board: Board): Gesture {
  function propose(x: number): Proposal {
    const { joints, pieces, end } = layoutOf(board.sheet)
    const interfaces = joints.map((joint, index) => ({ at: [joint, 0] as const, index })).slice(1, -1)
    const index = nearest(interfaces, [x, 0], 2 * Math.max(end, Math.abs(x)))?.index
    if (!index) return {}
    const path = [...layerPath(index), 'resistance']
    const { resistance = quantitiesOf(board.sheet).write(1e-3, 'thermalResistance', 2) } = pieces[index]
    return { select: [path], change: (draft) => writeAt(draft, path, resistance) }
  }
  return atPlace(board, 'between two layers', propose, false)
}

function conditioning(board: Board, type: BoundaryType): Gesture {
  function propose(x: number): Proposal {
    const { start, end, origin } = layoutOf(board.sheet)
    const isRod = origin !== undefined && !start
    return setCondition(x < (start + end) / 2 && !isRod ? 'left' : 'right', type, board.sheet)
  }
  return atPlace(board, 'a face', propose, false)
}

function sensing(board: Board): Gesture {
  return atPlace(board, 'where to read the temperature', (_, at) => {
    const path = ['probes', freshName('sensor', Object.keys(board.sheet.document.probes ?? {}))]
    return { select: [path], change: (draft) => writeAt(draft, path, { field: 'T', at }) }
  })
}

export const wallTools: Tool[] = [
  { label: 'Layer', key: 'S', icon: 'M3 3h14v14H3zM8 3v14M13 3v14', group: 'shape', start: layering },
  {
    label: 'Split',
    key: 'X',
    icon: 'M7 4H3v12h4M13 4h4v12h-4M10 2v3M10 8.5v3M10 15v3',
    group: 'shape',
    start: splitting,
  },
  {
    label: 'Contact resistance',
    key: 'C',
    icon: 'M6 3H2v14h4M14 3h4v14h-4M10 2l-2 3 4 3.3-4 3.4 4 3.3-2 3',
    group: 'shape',
    start: resisting,
  },
  ...boundaryTypes.map((type): Tool => ({
    ...conditionTools[type.key],
    label: type.label,
    group: 'faces',
    start: (board) => conditioning(board, type),
  })),
  { label: 'Sensor', key: 'R', icon: probeIcon, group: 'probes', start: sensing },
]
