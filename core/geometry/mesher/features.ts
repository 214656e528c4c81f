import { BoxTree } from '../box-tree'
import { boxAround, boxOf, closestOn, cross, curveLength, minus, pointOn, tangentOn } from '../segment'
import type { Budget } from './budget'
import type { Contour } from './contour'
import { FINEST, SizeField, type Source } from './size-field'

/** The most that a side may turn along an arc, by the elements' order. */
const ARC_STEP = { 1: Math.PI / 24, 2: Math.PI / 12 }

/** A ligament's width in element sides: two rows of equilateral triangles. */
const ACROSS = Math.sqrt(3)

/** A curve faces a point when it lies within the angle of this cosine from the inward normal. */
const FACING = 0.8

/** The sizes that the shape itself asks for: on short pieces, tight arcs and narrow ligaments. */
export function withFeatures(
  field: SizeField,
  contour: Contour,
  order: 1 | 2,
  size: number,
  budget: Budget,
): SizeField {
  const own = contour.curves.map((segment) => ({
    segment,
    size: Math.min(size, curveLength(segment), (segment.arc?.radius ?? Infinity) * ARC_STEP[order]),
  }))
  const tree = new BoxTree(contour.curves.map((curve) => boxOf([curve])))
  const ligaments: Source[] = []
  own.forEach(({ segment, size: local }, c) => {
    const length = curveLength(segment)
    const reach = ACROSS * local
    for (let t = 0; ;) {
      const { width, clearance } = lookInwards(contour, tree, c, t, reach)
      const at = pointOn(segment, t)
      if (width < reach) {
        ligaments.push({ at, radius: width / 4, size: width / ACROSS })
        // Refuses a long thin part at its start, instead of walking all along it.
        const ahead = Math.min(1 - t, (4 * budget.limit * width) / length)
        const isLong = ahead * length > budget.limit * width * 0.1
        const far = isLong ? lookInwards(contour, tree, c, t + ahead / 2, reach).width : Infinity
        budget.spend(2 * ligaments.length + (ahead * length * 3) / Math.max(width, far), ...at)
      }
      if (t === 1) break
      t = Math.min(1, t + Math.max(0.7 * clearance, FINEST) / length)
    }
  })
  return field.with([...own, ...ligaments])
}

/** The distance to the nearest curve that faces a point, and to the nearest on the body's side; at most `reach`. */
function lookInwards(
  contour: Contour,
  tree: BoxTree,
  c: number,
  t: number,
  reach: number,
): { width: number; clearance: number } {
  const from = pointOn(contour.curves[c], t)
  const tangent = tangentOn(contour.curves[c], t)
  let [width, clearance] = [reach, reach]
  tree.search(boxAround(from, reach), (other) => {
    if (other === c || other === contour.before[c] || other === contour.after[c]) return
    const { point, distance } = closestOn(contour.curves[other], from)
    const height = cross(tangent, minus(point, from))
    if (height > 0) clearance = Math.min(clearance, distance)
    if (height > FACING * distance) width = Math.min(width, distance)
  })
  return { width, clearance }
}
