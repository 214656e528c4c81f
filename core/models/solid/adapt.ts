import { ProblemList } from '../../common/problems'
import { distance } from '../../geometry/segment'
import type { Files } from '../model'
import { listAt, referenceOf, sizeOf } from './elements'
import { meshLayout, type Layout } from './layout'
import { interpolate } from './locate'
import type { Body, SolidMesh } from './mesh/join'
import type { MeshOptions } from './meshing'
import type { SolidReading } from './readings'
import type { Solution } from './solution'
import type { Readings } from './static'

/** In each round, the factor on the size of every element at most, at least, and where a stress is read. */
const shrink = { least: 0.8, most: 0.35, atReading: 0.5 }

/** The wanted size rises from a reading at this slope. */
const slope = 0.2

/** Drawn bodies are meshed anew, and all others are cut `cuts` times. Nothing, if that cannot be done within the limit. */
export function finerMesh(
  layout: Layout,
  files: Files,
  solution: Solution,
  { probes, peakStress }: Readings,
  { cuts, maxUnknowns }: { cuts: number; maxUnknowns: number },
): SolidMesh | undefined {
  const { bodies, count, nodeCount } = solution.solid.mesh
  const isCut = ({ index }: Body): boolean => layout.shapes[index].kind !== 'region'
  // A cut gives at least three times the nodes, each with two unknowns.
  if (bodies.filter(isCut).reduce((sum, body) => sum + 6 * (body.endNode - body.firstNode), 0) > maxUnknowns)
    return undefined
  const optionsFor = (index: number): MeshOptions =>
    isCut(bodies[index])
      ? { cuts }
      : {
          maxElements: (maxUnknowns * count) / nodeCount,
          sizeAt: nextSizes(solution, bodies[index], [...probes.values(), peakStress]),
        }
  const mesh = new ProblemList().attempt(() => meshLayout(layout, files, optionsFor))
  return mesh && 2 * mesh.nodeCount <= maxUnknowns ? mesh : undefined
}

/**
 * The element size for the next mesh of a body. It spreads the error evenly and aims to cut it as halving all sizes
 * would in a smooth problem; it also shrinks every element, so that no place goes untested.
 */
function nextSizes(
  solution: Solution,
  body: Body,
  readings: readonly SolidReading[],
): (x: number, y: number) => number {
  const { mesh } = solution.solid
  const { errors } = solution.estimate
  const { order } = referenceOf(mesh, body.firstElement)
  const total = errors.reduce((sum, error) => sum + error, 0)
  const spread = errors.reduce((sum, error) => sum + error ** (1 / (order + 1)), 0)
  // With a squared error of `even` in each new element, there are spread / even^(1/(order + 1)) of them.
  const even = (total / 2 ** order / spread) ** ((order + 1) / order)
  const logSizes = new Float64Array(body.endNode)
  for (let node = body.firstNode; node < body.endNode; node++) {
    const around = listAt(mesh.elementsAt, node)
    for (const element of around) {
      const wanted = solution.estimate.overall > 1e-6 ? (even / errors[element]) ** (1 / (2 * order + 2)) : 1
      logSizes[node] +=
        Math.log(sizeOf(mesh, element) * Math.min(shrink.least, Math.max(shrink.most, wanted))) / around.length
    }
  }
  const spots = readings.flatMap(({ at, size, unit, near, body: owner }) =>
    at && owner === body && (unit === 'Pa' || near) ? [{ at, size: shrink.atReading * size }] : [],
  )
  const locator = body.locator()
  return (x, y) =>
    spots.reduce(
      (least, { at, size }) => Math.min(least, size + slope * Math.max(0, distance(at, [x, y]) - 4 * size)),
      Math.exp(interpolate(locator.nearest(x, y), logSizes)),
    )
}
