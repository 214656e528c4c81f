import type { CaseDocument } from '../../../core/case/document'
import type { Quantity } from '../../../core/expr/schema'
import { samePlace } from '../../../core/models/beam/mesh'
import { drive, driversOf } from './drive'
import type { Sheet } from './sheet'
import { fixed, isZero, minus, plus, sameTerms, toSum, writeSum, type Sum } from './sums'

type Pieces = readonly { length: Quantity }[]

/** Lengths end to end, such as the segments of a beam or the layers of a wall. */
export interface Chain {
  pieces: Pieces
  /** Where the first starts. */
  origin?: Quantity
  /** In metres, with both ends. */
  joints: number[]
}

/** Each joint's position, in terms of the parameters in the lengths. */
export function jointSums(pieces: Pieces, origin: Quantity = 0): Sum[] {
  const sums = [toSum(origin)]
  pieces.forEach(({ length }, i) => sums.push(plus(sums[i], toSum(length))))
  return sums
}

/** −1 where there is no joint. */
export function jointAt({ joints }: Pick<Chain, 'joints'>, x: number): number {
  return joints.findIndex((joint) => Math.abs(joint - x) <= samePlace * (joints[joints.length - 1] - joints[0]))
}

/** A position measured from the joint on its left, so that it follows that joint when a parameter changes. */
export function positionOn(chain: Chain, x: number, sheet: Sheet): Quantity {
  const on = jointAt(chain, x)
  const left = on < 0 ? chain.joints.findLastIndex((joint) => joint <= x) : on
  const sum = jointSums(chain.pieces, chain.origin)[left]
  if (!sum || Number.isNaN(sum.constant)) return sheet.write(x)
  return writeSum(on < 0 ? plus(sum, fixed(x - chain.joints[left])) : sum, sheet.unit)
}

/** Moving a position never resizes the chain: a parameter of its own changes, but not one that sets a length. */
export function movedOn(chain: Chain, draft: CaseDocument, at: Quantity, x: number, sheet: Sheet): Quantity {
  const { pieces, origin = 0, joints } = chain
  if (Math.abs(sheet.value(at) - x) <= 1e-12 * joints[pieces.length]) return at
  const sum = toSum(at)
  const onJoints = jointSums(pieces, origin).some((joint) => sameTerms(joint, sum))
  if (!sum.terms.size || (onJoints && jointAt(chain, x) >= 0)) return positionOn(chain, x, sheet)
  return drive(draft, at, x, sheet, driversOf(sheet.document, [origin, ...pieces.map(({ length }) => length)]))
}

/** Where the old joints and pieces are among the new ones, after some were inserted, removed or replaced. */
interface Correspondence {
  piece(index: number): number | undefined
  joint(index: number): number | undefined
  /** The joint at which pieces were removed. */
  gap?: number
}

function correspondence(old: Pieces, now: Pieces): Correspondence {
  const added = now.length - old.length
  const most = Math.min(old.length, now.length)
  let head = added ? 0 : most
  while (head < most && old[head] === now[head]) head++
  let tail = 0
  while (head + tail < most && old.at(-1 - tail) === now.at(-1 - tail)) tail++
  const removed = added < 0 && head + tail === now.length
  const piece = (i: number): number | undefined => (i < head ? i : i >= old.length - tail ? i + added : undefined)
  function joint(j: number): number | undefined {
    if (j <= head && (j > 0 || tail < old.length)) return j
    if (j >= old.length - tail) return j + added
    return removed ? head : undefined
  }
  return { piece, joint, gap: removed ? head : undefined }
}

/** Gives an item's position after the chain changed: on its joint, or at its place in its piece. */
export function carrier(oldLayout: Chain, layout: Chain, before: Sheet): (at: Quantity) => Quantity {
  const [old, now] = [oldLayout.pieces, layout.pieces]
  const [oldSums, sums] = [oldLayout, layout].map(({ pieces, origin }) => jointSums(pieces, origin))
  const find = correspondence(old, now)
  const rewritten =
    oldLayout.origin !== layout.origin ||
    old.length !== now.length ||
    old.some(({ length }, i) => length !== now[i].length)
  const moved = (from: number, to: number): boolean =>
    !isZero(minus(oldSums[from], sums[to])) || oldLayout.joints[from] !== layout.joints[to]

  function onJoint(from: number): Sum | undefined {
    const to = find.joint(from)
    return to !== undefined && moved(from, to) ? sums[to] : undefined
  }

  function inPiece(from: number, x: number, sum: Sum): Sum | undefined {
    const to = find.piece(from)
    if (to === undefined) return find.gap === undefined ? undefined : sums[find.gap]
    const side = !sum.terms.size || sameTerms(sum, oldSums[from]) ? 0 : 1
    if (side && !sameTerms(sum, oldSums[from + 1])) return undefined
    const offset = x - oldLayout.joints[from + side]
    const room = layout.joints[to + 1] - layout.joints[to]
    const oldRoom = oldLayout.joints[from + 1] - oldLayout.joints[from]
    if (Math.abs(offset) >= room * (1 - 1e-9))
      return plus(sums[to + side], fixed(Number(((offset * room) / oldRoom).toPrecision(3))))
    return rewritten && moved(from + side, to + side) ? plus(sums[to + side], fixed(offset)) : undefined
  }

  function carried(at: Quantity): Sum | undefined {
    const [sum, x] = [toSum(at), before.value(at)]
    const named = oldSums.findIndex((joint) => isZero(minus(joint, sum)))
    const joint = named < 0 && !sum.terms.size ? jointAt(oldLayout, x) : named
    if (joint >= 0) return onJoint(joint)
    const from = old.findIndex((_, i) => oldLayout.joints[i] < x && x < oldLayout.joints[i + 1])
    return from >= 0 ? inPiece(from, x, sum) : undefined
  }

  return (at) => {
    const sum = carried(at)
    return sum && !Number.isNaN(sum.constant) && !isZero(minus(sum, toSum(at))) ? writeSum(sum, before.unit) : at
  }
}
