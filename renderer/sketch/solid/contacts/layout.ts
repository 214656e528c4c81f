import type { Path } from '../../../../core/common/problems'
import type { Quantity } from '../../../../core/expr/schema'
import { closestOn, type Point, type Segment } from '../../../../core/geometry'
import { distance, dot, leftOf, minus, unit } from '../../../../core/geometry/segment'
import { EdgeFace, facingsAlong, isBore, rigidCircle, rigidLine } from '../../../../core/models/solid/contact/facing'
import type { Counterface, Facing } from '../../../../core/models/solid/contact/facing'
import type { SolidContact } from '../../../../core/models/solid/schema'
import { oncePerSheet, type Sheet } from '../../edit/sheet'
import { curvesOf, layoutOf, type BodyLayout } from '../layout'
import { solidOf } from '../model'
import { edgesOn, resolve } from '../references'

export type Rigid = Exclude<SolidContact['against'], string>
export type Obstacle = { from: Point; to: Point } | { centre: Point; radius: number; isBore: boolean }
export type Across = Facing & { at: Point }

export interface PairLayout {
  path: Path
  contact: SolidContact
  /** Of the `on` edge, and of the other if that is a body's. */
  curves: Segment[]
  opposite: Segment[]
  obstacle?: Obstacle
  face?: Counterface
  /** Where the gap at rest, less the interference, is least. Nothing if the two do not face each other. */
  nearest?: Across
  /** Whether the gap is about the same along a stretch, so that they meet on a face and not at a point. */
  conforms: boolean
}

export const contactsPath: Path = ['model', 'contacts']

const pointAt = (numbers: readonly Quantity[], first: number, { value }: Sheet): Point => [
  value(numbers[first]),
  value(numbers[first + 1]),
]

/** Nothing where a number has a fault. The body decides whether a circle is a pin or a bore. */
export function evaluateRigid(
  rigid: Rigid,
  body: BodyLayout | undefined,
  sheet: Sheet,
): { obstacle: Obstacle; face: Counterface } | undefined {
  if ('line' in rigid) {
    const [from, to] = [0, 2].map((first) => pointAt(rigid.line, first, sheet))
    return distance(from, to) > 0 ? { obstacle: { from, to }, face: rigidLine(from, to) } : undefined
  }
  const [centre, radius] = [pointAt(rigid.circle, 0, sheet), sheet.value(rigid.circle[2])]
  if (!(radius > 0 && centre.every(Number.isFinite))) return undefined
  const boundary = body?.boundary.flat() ?? []
  const obstacle = { centre, radius, isBore: boundary.length > 0 && isBore(centre, radius, boundary) }
  return { obstacle, face: rigidCircle(centre, radius, boundary) }
}

export function distanceTo(obstacle: Obstacle, point: Point): number {
  if ('centre' in obstacle) return Math.abs(distance(point, obstacle.centre) - obstacle.radius)
  return Math.abs(dot(minus(point, obstacle.from), leftOf(unit(minus(obstacle.to, obstacle.from)))))
}

/** The least gap. A point of contact lies between the samples, so it is found by going to and fro. */
function closest(samples: Across[], curves: Segment[], face: Counterface): Across {
  let best = samples.reduce((a, b) => (b.gap < a.gap ? b : a))
  let reach = Math.max(...samples.map(({ at }) => distance(at, best.at))) / 8
  for (let pass = 0; pass < 20; pass++, reach /= 2) {
    const { at, normal } = best
    for (const side of [-reach, reach]) {
      const aside: Point = [at[0] - side * normal[1], at[1] + side * normal[0]]
      const { point } = curves
        .map((curve) => closestOn(curve, aside))
        .reduce((a, b) => (b.distance < a.distance ? b : a))
      const facing = face.facing(point, minus([0, 0], normal))
      if (facing && facing.gap < best.gap) best = { ...facing, at: point }
    }
  }
  return best
}

function pairLayout(contact: SolidContact, index: number, sheet: Sheet): PairLayout {
  const layout = layoutOf(sheet)
  const { on, against, interference = 0 } = contact
  const curves = curvesOf({ edges: edgesOn(layout, on) })
  const opposite = typeof against === 'string' ? curvesOf({ edges: edgesOn(layout, against) }) : []
  const rigid = typeof against === 'string' ? undefined : evaluateRigid(against, resolve(layout, on)?.body, sheet)
  const face = opposite.length ? new EdgeFace(opposite) : rigid?.face
  const pair = { path: [...contactsPath, index], contact, curves, opposite, obstacle: rigid?.obstacle, face }
  const samples = face ? facingsAlong(curves, face, 96) : []
  if (!face || !samples.length) return { ...pair, conforms: false }
  const least = closest(samples, curves, face)
  const level = samples.filter(({ gap }) => gap - least.gap <= 100 * layout.tolerance)
  const conforms = level.length > 2
  const { gap } = least
  const nearest = { ...(conforms ? level[level.length >> 1] : least), gap: gap - (sheet.value(interference) || 0) }
  return { ...pair, nearest, conforms }
}

export const pairsOf = oncePerSheet((sheet): PairLayout[] =>
  (solidOf(sheet.document).contacts ?? []).map((contact, index) => pairLayout(contact, index, sheet)),
)
