import type { Path } from '../../common/problems'
import { MAX_ELEMENTS } from '../limits'
import { regionLoops } from '../region'
import type { BodyMesh, Region, Sizing } from '../types'
import { assemble } from './assemble'
import { divideContour } from './boundary'
import { Budget } from './budget'
import { Contour } from './contour'
import { Domain } from './domain'
import { withFeatures } from './features'
import { Frame } from './frame'
import { advanceFront } from './front'
import { placePoints, type InnerPoint } from './points'
import { refine } from './refine'
import { squaredLength } from './shape'
import { GRADE, SizeField, type Source } from './size-field'
import { smooth } from './smooth'
import { checkCount, checkSizing, sourcesOf } from './sources'
import type { Triangulation } from './triangulation'

/** Graded, nearly equilateral triangles. Refuses a faulty region or sizing; `path` is the body's. */
export function meshRegion(region: Region, sizing: Sizing, path: Path = []): BodyMesh {
  const { order = 2, refine: refinements = [], points = [], sizeAt, maxElements = MAX_ELEMENTS } = sizing
  const drawn = regionLoops(region, path)
  const frame = new Frame(drawn[0])
  const budget = new Budget(Math.min(maxElements, MAX_ELEMENTS), frame, path)
  checkSizing(sizing, drawn.flat(), frame, path)
  checkCount(sizing, drawn, budget)

  const { loops, inner } = placePoints(drawn, points, frame)
  const curves = loops.flat()
  const contour = new Contour(loops.map((loop) => loop.map((curve) => frame.segment(curve))))
  const size = frame.length(sizing.size)
  const asked = new SizeField(
    size,
    [...refinements.flatMap((refinement) => sourcesOf(refinement, curves, frame)), ...inner],
    sizeAt && ((x, y) => frame.length(sizeAt(...frame.restore(x, y)))),
  )
  const field = withFeatures(asked, contour, order, size, budget)
  let domain = fill(contour, inner, field, budget)
  const cliffs = sizeAt ? steepPlaces(domain.mesh) : []
  if (cliffs.length) domain = fill(contour, inner, field.with(cliffs), budget)
  smooth(domain, 3)
  refine(domain)
  smooth(domain, 1)
  return assemble(domain, curves, frame, order)
}

function fill(contour: Contour, inner: InnerPoint[], field: SizeField, budget: Budget): Domain {
  const domain = new Domain(contour, divideContour(contour, field, budget), field, budget)
  for (const { at, exact } of inner) domain.pin(at, exact)
  advanceFront(domain)
  return domain
}

/** The vertices from which a caller's size function rises much faster than the grade. */
function steepPlaces(mesh: Triangulation): Source[] {
  const steep = new Set<number>()
  for (let edge = 0; edge < 3 * mesh.triangles; edge++) {
    const a = mesh.start[edge]
    const b = mesh.end(edge)
    if (mesh.size[b] - mesh.size[a] > 2.5 * GRADE * Math.sqrt(squaredLength(mesh, a, b))) steep.add(a)
  }
  return Array.from(steep, (v) => ({ at: [mesh.x[v], mesh.y[v]], radius: 0, size: mesh.size[v] }))
}
