import type { CaseDocument } from '../../../core/case'
import { startsWith, type Path } from '../../../core/common/problems'
import type { Quantity } from '../../../core/expr/schema'
import { intersections, outlineCurves, type Point, type Segment } from '../../../core/geometry'
import { circleSegments } from '../../../core/geometry/segment'
import type { OutlinePiece, SolidBody } from '../../../core/models/solid/schema'
import { freshName } from '../../document/names'
import { readAt, samePath, writeAt } from '../../document/paths'
import { steel } from '../../kinds/materials'
import { thermalSteel } from '../../kinds/thermal-materials'
import type { Proposal } from '../canvas/editor'
import { snapshot } from '../edit/drive'
import { sheetOf, type Sheet } from '../edit/sheet'
import { holds, layoutOf, rectanglePieces, type BodyLayout } from './layout'
import { append, attachmentsOf, bodyPath, nextIn, solidOf } from './model'
import { namesIn, resolve } from './references'
import { arcCentre, besideChord, writeSpot, type Spot } from './spots'

/** The form of a body or of a hole. */
export type Form = { outline: OutlinePiece[] } | { circle: [Quantity, Quantity, Quantity] }

export function curvesOfForm(form: Form, { value }: Sheet): Segment[] {
  const point = ([x, y]: readonly Quantity[]): Point => [value(x), value(y)]
  if ('circle' in form) return circleSegments(point(form.circle), value(form.circle[2]))
  return outlineCurves(form.outline.map(({ from, centre }) => ({ from: point(from), centre: centre && point(centre) })))
}

/** One piece; or two, where a centre alone cannot say which way round the arc goes. */
export function arcPieces(from: Spot, to: Spot, sweep: number, sheet: Sheet): OutlinePiece[] {
  if (Math.abs(sweep) < 1e-6) return [{ from: writeSpot(from, sheet) }]
  const centre = writeSpot(arcCentre(from, to, sweep), sheet)
  const isShort = sweep > 0.01 - Math.PI && sweep < Math.PI + 1e-9
  const starts = isShort ? [from] : [from, besideChord(from, to, 0.5, -Math.tan(sweep / 4) / 2)]
  return starts.map((start) => ({ from: writeSpot(start, sheet), centre: [...centre] }))
}

/** It is made of what the last body is, or of steel. */
export function addBody(draft: CaseDocument, shape: object, stem = 'body'): void {
  const { bodies } = solidOf(draft)
  const name = freshName(
    stem,
    bodies.map((body) => body.name),
  )
  const material = snapshot(bodies.at(-1)?.material) ?? (draft.model.kind === 'thermal' ? thermalSteel : steel)
  bodies.push({ name, material: { ...material }, ...shape } as SolidBody)
}

/** A grid of quadrilaterals can have no holes or fillets, so it becomes an outline first. */
export function asOutline(draft: CaseDocument, index: number): void {
  const body = snapshot(solidOf(draft).bodies[index])
  if (!('rectangle' in body)) return
  const { rectangle, mesh, ...rest } = body
  const [xs, ys] = [0, 1].map((axis) => [rectangle[axis], rectangle[axis + 2]])
  const { value } = sheetOf(snapshot(draft))
  for (const ends of [xs, ys]) ends.sort((a, b) => value(a) - value(b))
  solidOf(draft).bodies[index] = { ...rest, outline: rectanglePieces([xs[0], ys[0], xs[1], ys[1]]) }
}

export function addHole(draft: CaseDocument, body: BodyLayout, form: Form): void {
  asOutline(draft, body.index)
  const list = [...bodyPath(body.index), 'holes']
  const holes = (readAt(draft, list) ?? []) as { name?: string }[]
  const name = freshName('hole', [...namesIn(body), ...holes.flatMap((hole) => hole.name ?? [])])
  const bare = 'circle' in form ? form : { outline: form.outline.map(({ name, filletName, ...piece }) => piece) }
  append(draft, list, { ...bare, name })
}

/** The drawn body in whose material the whole form lies. */
export function bodyAround(form: Form, sheet: Sheet): BodyLayout | undefined {
  const curves = curvesOfForm(form, sheet)
  const meets = (other: Segment): boolean => curves.some((curve) => intersections(curve, other).length)
  return layoutOf(sheet).bodies.find(
    (body) => body.loops.length && holds(body, curves[0].from) && !body.boundary.flat().some(meets),
  )
}

/** A hole in `host`; without one, a new body. */
export function addForm(form: Form, sheet: Sheet, host = bodyAround(form, sheet)): Proposal {
  return host
    ? {
        label: 'Add a hole',
        change: (draft) => addHole(draft, host, form),
        select: [nextIn(sheet.document, [...bodyPath(host.index), 'holes'])],
      }
    : {
        label: 'Add a body',
        change: (draft) => addBody(draft, form),
        select: [nextIn(sheet.document, ['model', 'bodies'])],
      }
}

/** What deleting a selected part takes out of the document. A loop that would lose its area goes as a whole. */
function removals(paths: readonly Path[], sheet: Sheet): Path[] {
  const parts = paths.map((path) => (path.at(-1) === 'from' ? path.slice(0, -1) : path))
  const emptied = layoutOf(sheet).loops.filter((loop) => {
    const rest = loop.sides.filter((side) => !parts.some((path) => samePath(path, side.path)))
    const isWhole = parts.some(
      (path) => startsWith(path, loop.path) && /^(circle|rectangle)$/.test(String(path[loop.path.length])),
    )
    return isWhole || (rest.length < loop.sides.length && rest.length < (rest.some(({ centre }) => centre) ? 2 : 3))
  })
  const all = [...emptied.map(({ path }) => path), ...parts.filter((path) => !path.includes('file'))]
  return all.filter(
    (path, i) => !all.some((other, k) => startsWith(path, other) && (other.length < path.length || k < i)),
  )
}

const lastFirst = (a: Path, b: Path): number => b.length - a.length || (Number(b.at(-1)) || 0) - (Number(a.at(-1)) || 0)

/** Deleting a piece or a corner joins its neighbours. Refinements go with their edges; supports and loads stay. */
export function removeParts(draft: CaseDocument, paths: readonly Path[], sheet: Sheet): void {
  for (const path of removals(paths, sheet).sort(lastFirst)) {
    const list = readAt(draft, path.slice(0, -1))
    if (path.at(-2) === 'outline' && Array.isArray(list)) delete list.at(Number(path.at(-1)) - 1).centre
    writeAt(draft, path, undefined)
  }
  const after = sheetOf(snapshot(draft), sheet.files)
  for (const { path, item, owner } of attachmentsOf(after.document).reverse())
    if (owner !== undefined && item.on && !resolve(layoutOf(after), item.on, owner)) writeAt(draft, path, undefined)
}
