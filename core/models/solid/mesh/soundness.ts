import { ProblemList } from '../../../common/problems'
import { formatNumber, quote } from '../../../expr/display'
import { closestOn, type Point } from '../../../geometry'
import { ElementCursor } from '../equations/cursor'
import { axisTolerance } from '../equations/restraints'
import type { Solid } from '../material'
import type { Body } from './join'
import { formatPoint } from './places'

/** Refuses elements that fold over, and negative radii. */
export function checkMesh(solid: Solid): void {
  const faults = new ProblemList()
  for (const body of solid.mesh.bodies) {
    const folded = body.fan ? undefined : findFold(solid, body)
    if (folded) {
      const cure = body.drawn ? 'Use a smaller size there.' : 'Mend it in the program that made the mesh.'
      faults.error([...body.path, 'mesh'], `The element at ${formatPoint(folded)} is inverted or folds over. ${cure}`, {
        at: folded,
      })
    }
    const beyond = solid.plane === 'axisymmetric' ? findNegativeRadius(body) : undefined
    if (beyond) {
      const fault = `The body ${quote(body.name)} reaches x = ${formatNumber(beyond[0], 4)} m, but x is the radius of an axisymmetric model.`
      faults.error(body.path, `${fault} Draw only the half with x ≥ 0.`, { at: beyond })
    }
  }
  faults.throwIfErrors()
}

function findFold(solid: Solid, { firstElement, endElement }: Body): Point | undefined {
  const cursor = new ElementCursor(solid)
  for (let element = firstElement; element < endElement; element++) {
    cursor.enter(element)
    let least = Infinity
    for (const sample of cursor.reference.stiffnessRule) {
      cursor.moveTo(sample)
      least = Math.min(least, cursor.jacobian)
    }
    for (const sample of cursor.reference.atNodes) {
      cursor.moveTo(sample)
      // A collapsed or a quarter-point element has a zero at a node, and is sound.
      if (!(least > 0 && cursor.jacobian > -1e-3 * least)) return [cursor.x, cursor.y]
    }
  }
  return undefined
}

function findNegativeRadius({ boundary, size, fan }: Body): Point | undefined {
  const leftmost = boundary.map(({ curve }): Point => {
    const { arc, from } = curve
    return fan && arc ? closestOn(curve, [arc.centre[0] - arc.radius, arc.centre[1]]).point : from
  })
  const farthest = leftmost.reduce((best, point) => (point[0] < best[0] ? point : best))
  return farthest[0] < -axisTolerance * size ? farthest : undefined
}
