import { formatPath, ProblemList } from '../../../common/problems'
import { formatNumber, quote } from '../../../expr/display'
import type { Point } from '../../../geometry'
import { cross, dot } from '../../../geometry/segment'
import { pointOf } from '../elements'
import type { SolidMesh } from '../mesh/join'
import { formatPoint } from '../mesh/places'
import { parallel, type Holder, type Restraint, type Restraints } from './restraints'

/** All that restrains one node, and the one or two of those restraints that imply the rest. */
export interface Held {
  all: Restraint[]
  independent: Restraint[]
}

/** The vectors whose products with a and b are (1, 0) and (0, 1). */
export function dualPair(a: Point, b: Point): [Point, Point] {
  const area = cross(a, b)
  return [
    [b[1] / area, -b[0] / area],
    [-a[1] / area, a[0] / area],
  ]
}

/** Sorts the restraints by the nodes that carry them, and refuses those that disagree. */
export function reconcile(mesh: SolidMesh, { list }: Restraints): Map<number, Held> {
  const byNode = new Map<number, Held>()
  const largest = list.reduce((most, { value }) => Math.max(most, Math.abs(value)), 0)
  const tolerance = 1e-6 * largest + 1e-13 * mesh.bodies[0].size
  const [faults, atFault] = [new ProblemList(), new Set<Holder>()]
  for (const restraint of list) {
    const node = mesh.carrier[restraint.node]
    const held = byNode.get(node) ?? { all: [], independent: [] }
    byNode.set(node, held)
    held.all.push(restraint)
    const kept = held.independent
    const twin = kept.find(({ direction }) => Math.abs(cross(direction, restraint.direction)) < parallel)
    if (!twin && kept.length < 2) {
      kept.push(restraint)
      continue
    }
    const rivals = twin ? [twin] : kept
    const shares = twin ? [twin.direction] : dualPair(kept[0].direction, kept[1].direction)
    const implied = rivals.reduce((sum, { value }, k) => sum + value * dot(shares[k], restraint.direction), 0)
    const slack = twin ? largest * Math.abs(cross(twin.direction, restraint.direction)) : 0
    const agrees =
      rivals.every(({ tie }) => tie === restraint.tie) && Math.abs(implied - restraint.value) <= tolerance + slack
    if (agrees || atFault.has(restraint.holder)) continue
    atFault.add(restraint.holder)
    reportConflict(faults, restraint, rivals, implied, pointOf(mesh.coordinates, node))
  }
  faults.throwIfErrors()
  return byNode
}

function describe({ role, path, label }: Holder): string {
  return role === 'axis' ? 'the axis' : `the ${role} on ${quote(label)} (${formatPath(path.slice(1))})`
}

function reportConflict(faults: ProblemList, own: Restraint, rivals: Restraint[], implied: number, at: Point): void {
  const others = [...new Set(rivals.map(({ holder }) => describe(holder)))].join(' and ')
  const [where, { role, path }] = [formatPoint(at), own.holder]
  const [asked, given] = [own.value, implied].map((value) => `${formatNumber(value, 4)} m`)
  if (role === 'axis') {
    const message = `A point on the axis cannot move radially, but this support moves ${where} by ${given}.`
    faults.error(rivals[0].holder.path, `${message} Make ux 0 there.`, { at })
  } else if (role === 'tie') {
    const message = `At ${where}, this edge is already held in the tied direction by ${others}.`
    faults.error([...path, 'tie'], `${message} Tie only a direction in which it is free.`, { at })
  } else {
    const message = `This support conflicts with ${others} at ${where}: it asks for a displacement of ${asked}, not ${given}.`
    faults.error(path, `${message} Make them agree where they meet.`, { at })
  }
}
