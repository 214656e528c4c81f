import type { CaseDocument } from '../../../../core/case'
import { startsWith, type Path } from '../../../../core/common/problems'
import { fromUnit } from '../../../../core/expr/units'
import { curveLength, type Point, type Segment } from '../../../../core/geometry'
import { along, diagonal, distance, minus } from '../../../../core/geometry/segment'
import { writeAt } from '../../../document/paths'
import type { Board, Pointer, Proposal } from '../../canvas/editor'
import { gridStep, roundStep, toStep } from '../../canvas/snap'
import { resize } from '../../edit/drive'
import type { Sheet } from '../../edit/sheet'
import { layoutOf } from '../layout'
import { append, bodyPath, nextIn, solidOf } from '../model'
import { resolve } from '../references'
import { snapPoint } from '../snapping'
import { fixedSpot, moved, spotOf, writeSpot, type Spot } from '../spots'
import { pairsOf, type PairLayout } from './layout'

/** Writes the point whose x stands at `first` among an obstacle's numbers. */
function setPoint(draft: CaseDocument, list: Path, first: number, spot: Spot, sheet: Sheet): void {
  writeSpot(spot, sheet).forEach((quantity, axis) => writeAt(draft, [...list, first + axis], quantity))
}

/** The pairs that are selected, and those that press on the same obstacle as one of them. */
function sharing(paths: readonly Path[], sheet: Sheet): PairLayout[] {
  const keyOf = ({ contact }: PairLayout): string => JSON.stringify(contact.against)
  const rigid = pairsOf(sheet).filter(({ obstacle }) => obstacle)
  const keys = rigid.filter(({ path }) => paths.some((other) => startsWith(path, other))).map(keyOf)
  return rigid.filter((pair) => keys.includes(keyOf(pair)))
}

export function moveObstacles(draft: CaseDocument, paths: readonly Path[], by: Point, sheet: Sheet): void {
  for (const { path, contact } of sharing(paths, sheet)) {
    const [[key, numbers]] = Object.entries(contact.against)
    for (const first of key === 'line' ? [0, 2] : [0])
      setPoint(draft, [...path, 'against', key], first, moved(spotOf(numbers.slice(first)), fixedSpot(by)), sheet)
  }
}

export function dragObstacle(start: Pointer, board: Board): ((pointer: Pointer) => Proposal) | undefined {
  const { sheet } = board
  const { path = [], grip } = start.figure ?? {}
  const pairs = path[1] === 'contacts' && grip ? sharing([path], sheet) : []
  const obstacle = pairs.at(0)?.obstacle
  if (!obstacle) return undefined
  return (pointer) => {
    const snap = grip === 'obstacle' ? undefined : snapPoint(pointer.at, pointer, board)
    const [x, y] = minus(pointer.at, start.at).map((part) => toStep(part, gridStep(board, pointer)))
    const change = (draft: CaseDocument): void => {
      if (!snap) return moveObstacles(draft, [path], [x, y], sheet)
      for (const pair of pairs) {
        const rigid = [...pair.path, 'against']
        if ('centre' in obstacle) resize(draft, [...rigid, 'circle', 2], distance(snap.at, obstacle.centre), sheet)
        else setPoint(draft, [...rigid, 'line'], grip === 'from' ? 0 : 2, snap.spot, sheet)
      }
    }
    return { label: 'Move an obstacle', select: [path], snap, change }
  }
}

const lengthOf = (curves: Segment[]): number => curves.reduce((sum, curve) => sum + curveLength(curve), 0)

/** Refines each drawn body of a pair: along its edge where they meet on a face, else around the point where they meet. */
export function refinePair({ contact, curves, nearest, conforms }: PairLayout, sheet: Sheet): Proposal {
  const layout = layoutOf(sheet)
  const sides = [contact.on, contact.against].map((on) => (typeof on === 'string' ? resolve(layout, on) : undefined))
  if (!nearest || !sides[0]) return {}
  const round = (length: number): number => roundStep(length, fromUnit(1, sheet.unit))
  const radius = round(diagonal(sides[0].body.box) / 60)
  const tidy = (length: number): string => sheet.write(toStep(length, radius / 100))
  const additions = sides.flatMap((side, k) => {
    const body = side && solidOf(sheet.document).bodies[side.body.index]
    if (!side || !body || !('outline' in body || 'circle' in body)) return []
    const at = along(nearest.at, nearest.normal, -k * (nearest.gap + (sheet.value(contact.interference) || 0)))
    const item = conforms
      ? { on: side.name, size: sheet.write(round(lengthOf(curves) / 100)) }
      : { at: at.map(tidy), radius: sheet.write(radius), size: sheet.write(radius / 20) }
    return [{ list: [...bodyPath(side.body.index), 'mesh', 'refine'], item }]
  })
  if (!additions.length) return {}
  return {
    label: 'Refine a contact',
    change: (draft) => additions.forEach(({ list, item }) => append(draft, list, item)),
    select: [nextIn(sheet.document, additions[0].list)],
  }
}
