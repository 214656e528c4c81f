import { ProblemList, type Path } from '../../common/problems'
import { suggest } from '../../common/suggest'
import { MAX_ELEMENTS } from '../limits'
import { RESOLUTION, type Curve } from '../outline'
import { loopsContain } from '../region'
import { regionLoops } from '../region'
import { along, boxOf, curveLength, diagonal, distance, loopArea, rotated } from '../segment'
import type { Point, Refinement, Region, Sizing } from '../types'
import type { Budget } from './budget'
import type { Frame } from './frame'
import { GRADE, type Source } from './size-field'

const EQUILATERAL = Math.sqrt(3) / 4

export function checkSizing({ size, refine = [] }: Sizing, curves: Curve[], frame: Frame, path: Path): void {
  const faults = new ProblemList()
  const checkSize = (value: number, key: Path): void => {
    if (!(value > 0)) faults.error([...path, 'mesh', ...key], 'The size must be above zero.')
    else if (key[0] === 'refine' && frame.length(value) < RESOLUTION) {
      faults.error([...path, 'mesh', ...key], `The size is below ${RESOLUTION} of the body. Check its unit.`)
    }
  }
  checkSize(size, ['size'])
  const names = new Set(curves.flatMap((curve) => curve.names))
  refine.forEach((refinement, k) => {
    const here = [...path, 'mesh', 'refine', k]
    checkSize(refinement.size, ['refine', k, 'size'])
    if ('on' in refinement) {
      const cure = suggest(refinement.on, names) || ' Name one of its pieces first.'
      if (!names.has(refinement.on)) faults.error([...here, 'on'], `The body has no edge "${refinement.on}".${cure}`)
    } else if (!refinement.at.every(Number.isFinite)) faults.error([...here, 'at'], 'The point must be finite.')
    else if (!(refinement.radius >= 0)) faults.error([...here, 'radius'], 'The radius cannot be negative.')
  })
  faults.throwIfErrors()
}

/** Refuses sizes that plainly ask for too many elements, before any work. */
export function checkCount({ size, refine = [], sizeAt }: Sizing, loops: Curve[][], budget: Budget): void {
  const area = loops.reduce((sum, loop) => sum + loopArea(loop), 0)
  const count = (covered: number, side: number): number => Math.min(area, covered) / (EQUILATERAL * side ** 2)
  budget.expect(count(area, size), ['size'])
  if (sizeAt) budget.expect(sampledCount(loops, sizeAt), [])
  refine.forEach((refinement, k) => {
    if (count(area, refinement.size) <= budget.limit) return
    const covered =
      'on' in refinement
        ? (edgeCurves(loops.flat(), refinement.on).reduce((sum, curve) => sum + curveLength(curve), 0) *
            refinement.size) /
          GRADE
        : areaWithin(loops, refinement.at, refinement.radius)
    budget.expect(count(covered, refinement.size), ['refine', k, 'size'])
  })
}

/** About how many triangles the mesher will make. Tight arcs and narrow ligaments add some that it does not see. */
export function expectedElements(region: Region, { size, refine = [] }: Sizing, path: Path): number {
  const loops = regionLoops(region, path)
  const area = loops.reduce((sum, loop) => sum + loopArea(loop), 0)
  const added = refine.map((refinement) => {
    const fine = Math.min(refinement.size, size)
    const core = 'on' in refinement ? 0 : Math.min(area, areaWithin(loops, refinement.at, refinement.radius))
    const rim =
      'on' in refinement
        ? edgeCurves(loops.flat(), refinement.on).reduce((sum, curve) => sum + curveLength(curve), 0)
        : core && (2 * core) / refinement.radius
    // The integral of 1/size² as the size grows with the distance: along the rim, and around it.
    const graded = (rim / GRADE) * (1 / fine - 1 / size) + (Math.PI / GRADE ** 2) * Math.log(size / fine)
    return Math.min(core / fine ** 2 + graded, area / fine ** 2)
  })
  const count = added.reduce((sum, each) => sum + each, area / size ** 2) / EQUILATERAL
  // The mesher refuses more, in words that name the size at fault.
  return count > MAX_ELEMENTS ? NaN : count + 4 * loops.flat().length
}

const edgeCurves = (curves: Curve[], name: string): Curve[] => curves.filter(({ names }) => names.includes(name))

const SAMPLES = 200

/** Points spread evenly over a disc, on a sunflower's spiral. */
const sunflower = (centre: Point, radius: number): Point[] =>
  Array.from({ length: SAMPLES }, (_, k) =>
    along(centre, rotated([radius, 0], k * Math.PI * (3 - Math.sqrt(5))), Math.sqrt((k + 0.5) / SAMPLES)),
  )

/** The body's area within a disc. */
function areaWithin(loops: Curve[][], centre: Point, radius: number): number {
  if (loops[0].every(({ from }) => distance(from, centre) <= radius)) return Infinity
  const inside = sunflower(centre, radius).filter((point) => loopsContain(loops, point))
  return (Math.PI * radius ** 2 * inside.length) / SAMPLES
}

/** A low estimate of the elements that a size function asks for. The finest samples may have hit small spots. */
function sampledCount(loops: Curve[][], sizeAt: (x: number, y: number) => number): number {
  const box = boxOf(loops[0])
  const radius = diagonal(box) / 2
  const sizes = sunflower([(box[0] + box[2]) / 2, (box[1] + box[3]) / 2], radius)
    .filter((point) => loopsContain(loops, point))
    .map((point) => sizeAt(...point))
    .filter((size) => size > 0)
    .sort((a, b) => a - b)
  return sizes.slice(10).reduce((sum, size) => sum + (Math.PI * radius ** 2) / SAMPLES / (EQUILATERAL * size ** 2), 0)
}

export function sourcesOf(refinement: Refinement, curves: Curve[], frame: Frame): Source[] {
  const size = frame.length(refinement.size)
  if ('on' in refinement)
    return edgeCurves(curves, refinement.on).map((curve) => ({ size, segment: frame.segment(curve) }))
  return [{ size, at: frame.point(refinement.at), radius: frame.length(refinement.radius) }]
}
