import type { CaseDocument } from '../../../core/case'
import { startsWith, type Path } from '../../../core/common/problems'
import type { Point } from '../../../core/geometry'
import { cross, minus as between } from '../../../core/geometry/segment'
import type { OutlinePiece, SolidBody } from '../../../core/models/solid/schema'
import { freshName } from '../../document/names'
import { readAt, writeAt } from '../../document/paths'
import type { Sheet } from '../edit/sheet'
import { layoutOf, rectanglePieces, type Loop } from './layout'
import { solidOf } from './model'
import { namesIn } from './references'
import { addBody, addHole, bodyAround, type Form } from './shapes'
import { moved, pointOf, spotOf, towards, writeSpot, type Pair, type Spot } from './spots'

/** A translation or a reflection. */
export interface Motion {
  apply(spot: Spot): Spot
  /** Of a reflection. */
  mirror?: { through: Spot; direction: Point }
}

export const translation = (by: Spot): Motion => ({ apply: (spot) => moved(spot, by) })

/** `direction` has the length 1. */
export function reflection(through: Spot, direction: Point): Motion {
  const [cos, sin] = [direction[0] ** 2 - direction[1] ** 2, 2 * direction[0] * direction[1]]
  const apply = (spot: Spot): Spot => {
    const [x, y] = moved(spot, through, -1)
    return towards(towards(through, x, [cos, sin]), y, [sin, -cos])
  }
  return { apply, mirror: { through, direction } }
}

/** The bodies and holes that have a selected part. A hole of a selected body goes with that body. */
export function chosenLoops(paths: readonly Path[], sheet: Sheet): Loop[] {
  const { loops } = layoutOf(sheet)
  const chosen = loops.filter((loop) =>
    paths.some((path) => loops.findLast((other) => startsWith(path, other.path)) === loop),
  )
  return chosen.filter((loop) => !loop.isHole || !chosen.some((other) => !other.isHole && other.body === loop.body))
}

const image = (pair: readonly Pair[number][], motion: Motion, sheet: Sheet): Pair =>
  writeSpot(motion.apply(spotOf(pair)), sheet)

const withoutGaps = <Value extends object>(value: Value): Value =>
  Object.fromEntries(Object.entries(value).filter(([, entry]) => entry !== undefined)) as Value

/** A mirror image runs backwards, so that half circles still bulge the right way. */
function outlineImage(pieces: readonly OutlinePiece[], motion: Motion, sheet: Sheet): OutlinePiece[] {
  const images = pieces.map(({ name, centre }, i) => {
    const { from, fillet, filletName } = pieces[motion.mirror ? (i + 1) % pieces.length : i]
    return withoutGaps({
      from: image(from, motion, sheet),
      name,
      centre: centre && image(centre, motion, sheet),
      fillet,
      filletName,
    })
  })
  return motion.mirror ? images.reverse() : images
}

function formImage<Shape extends Form>(form: Shape, motion: Motion, sheet: Sheet): Shape {
  return 'circle' in form
    ? { ...form, circle: [...image(form.circle, motion, sheet), form.circle[2]] }
    : { ...form, outline: outlineImage(form.outline, motion, sheet) }
}

function bodyImage({ name, ...body }: SolidBody, motion: Motion, sheet: Sheet): object {
  if ('rectangle' in body) {
    const { rectangle, mesh, ...rest } = body
    const [x, y] = motion.mirror?.direction ?? [1, 0]
    if (Math.abs(x * y) > 1e-9) return formImage({ ...rest, outline: rectanglePieces(rectangle) }, motion, sheet)
    const [a, b] = [rectangle.slice(0, 2), rectangle.slice(2)].map((corner) => image(corner, motion, sheet))
    const [xs, ys] = [0, 1].map((axis) => [a[axis], b[axis]].sort((p, q) => sheet.value(p) - sheet.value(q)))
    return { ...body, rectangle: [xs[0], ys[0], xs[1], ys[1]] }
  }
  if (!('outline' in body || 'circle' in body)) return body
  const refine = body.mesh?.refine?.map((item) =>
    'at' in item ? { ...item, at: image(item.at, motion, sheet) } : { ...item, on: item.on.replace(`${name}.`, '') },
  )
  const holes = body.holes?.map((hole) => formImage(hole, motion, sheet))
  return withoutGaps({
    ...formImage(body, motion, sheet),
    holes,
    mesh: body.mesh && withoutGaps({ ...body.mesh, refine }),
  })
}

/** Half a body, mirrored in one of its own straight sides, becomes the whole. It says whether that was so. */
function unfold(draft: CaseDocument, loop: Loop, motion: Motion, sheet: Sheet): boolean {
  const body = solidOf(sheet.document).bodies[loop.body]
  const { bodies, tolerance } = layoutOf(sheet)
  if (!motion.mirror || !('outline' in body)) return false
  const { through, direction } = motion.mirror
  const onMirror = (at: Point): boolean => Math.abs(cross(direction, between(at, pointOf(through, sheet)))) <= tolerance
  const seam = loop.sides.findIndex(({ from, to, centre }) => !centre && onMirror(from.at) && onMirror(to.at))
  if (seam < 0 || loop.sides.filter(({ from }) => onMirror(from.at)).length !== 2) return false

  const half = [...body.outline.slice(seam + 1), ...body.outline.slice(0, seam + 1)]
  const taken = namesIn(bodies[loop.body])
  const twins = new Map(taken.slice().map((name) => [name, taken[taken.push(freshName(name, taken)) - 1]]))
  const other = outlineImage(half, motion, sheet)
    .slice(1)
    .map((piece) =>
      withoutGaps({ ...piece, name: twins.get(piece.name ?? ''), filletName: twins.get(piece.filletName ?? '') }),
    )
  writeAt(draft, [...loop.path, 'outline'], [...half.slice(0, -1), ...other])
  for (const hole of body.holes ?? []) addHole(draft, bodies[loop.body], formImage(hole, motion, sheet))
  return true
}

export function copyLoops(draft: CaseDocument, loops: readonly Loop[], motion: Motion, sheet: Sheet): void {
  for (const loop of loops) {
    const body = solidOf(sheet.document).bodies[loop.body]
    if (loop.isHole) {
      const form = formImage(readAt(sheet.document, loop.path) as Form, motion, sheet)
      addHole(draft, bodyAround(form, sheet) ?? layoutOf(sheet).bodies[loop.body], form)
    } else if (!unfold(draft, loop, motion, sheet)) addBody(draft, bodyImage(body, motion, sheet), body.name)
  }
}
