import { formatNumber, quote } from '../../expr/display'
import { boxOf } from '../../geometry'
import { freeBodies } from './equations/balance'
import type { Body } from './mesh/join'
import { formatPoint } from './mesh/places'
import type { SolidReading } from './readings'
import type { LoadedSolid, Solution } from './solution'

const limits = { error: 0.05, strain: 0.05, rotation: 0.1 }

export const percent = (share: number): string => `${formatNumber(100 * share, 2)} %`

/** What is doubtful in the model, on any mesh. */
export function modelWarnings(solution: Solution): string[] {
  const { solid, restraints, estimate, free, imbalance, singularities } = solution
  const warnings = [...restraints.warnings, ...touchWarnings(solution)]
  for (const { name } of freeBodies(solid, free)) {
    const rest = imbalance > 1e-6 ? ` to ${percent(imbalance)}, and inertia takes the rest` : ''
    warnings.push(
      `The body ${quote(name)} is not fully held, but its loads are in balance${rest}. Its displacements leave out its mean free motion.`,
    )
  }
  const pinned = singularities.find(({ cause }) => cause === 'support')
  if (pinned) {
    warnings.push(
      `The body rests on ${pinned.name}, which sinks further in as the mesh is refined. For displacements, support a short edge.`,
    )
  }
  const { largestStrain, largestRotation } = estimate
  if (largestStrain > limits.strain) {
    warnings.push(
      `The strain reaches ${percent(largestStrain)}, too much for small-strain theory. Check the loads and their units.`,
    )
  } else if (largestRotation > limits.rotation) {
    const degrees = formatNumber((180 * largestRotation) / Math.PI, 2)
    warnings.push(
      `The body turns by up to ${degrees}°, too much for a linear theory, which leaves out the change of shape.`,
    )
  }
  return warnings
}

/** What is doubtful on this mesh. */
export function meshWarnings(
  { estimate }: Solution,
  probes: ReadonlyMap<string, SolidReading>,
  peak: SolidReading,
): string[] {
  const warnings = [...probes].flatMap(([name, { near, singularity }]) => {
    if (singularity)
      return `The probe ${quote(name)} is on ${singularity}, where it is singular: it depends on the mesh, and has no limit.`
    return near
      ? `The probe ${quote(name)} is within an element of ${near.name}, which is singular. Refine the mesh there.`
      : []
  })
  if (peak.singularity) {
    warnings.push(
      `The peak stress is on ${peak.singularity}, where it is singular: it grows as the mesh is refined. Read stresses away from it.`,
    )
  }
  if (estimate.overall > limits.error) {
    warnings.push(
      `The mesh is coarse: the estimated error is ${percent(estimate.overall)} in the energy norm. Refine it, or run "Refine and compare".`,
    )
  }
  return warnings
}

/** A peak that has converged is still no bound where a singularity has yet to outgrow it. */
export function hiddenPeakWarnings({ singularities }: Solution, peak: SolidReading): string[] {
  if (peak.singularity || !singularities.length) return []
  const others = singularities.length > 1 ? ` and ${singularities.length - 1} more such places` : ''
  return [`The peak stress leaves out ${singularities[0].name}${others}, where a far finer mesh would exceed it.`]
}

export function touchWarnings({ solid, arePaired }: LoadedSolid): string[] {
  const { bodies } = solid.mesh
  const boxes = bodies.length > 1 ? bodies.map(({ boundary }) => boxOf(boundary.map(({ curve }) => curve))) : []
  const touch = (a: Body, b: Body): readonly [number, number] | undefined => {
    const [[x0, y0, x1, y1], gap] = [boxes[b.index], 1e-6 * b.size]
    const points = a.boundary.map(({ curve }) => curve.from)
    return points.find(
      ([x, y]) => Math.max(x0 - x, x - x1, y0 - y, y - y1) <= gap && b.locator().nearest(x, y).distance <= gap,
    )
  }
  return bodies.flatMap((a) =>
    bodies.slice(a.index + 1).flatMap((b) => {
      const isJoined =
        a.origin &&
        a.origin.file === b.origin?.file &&
        [a, b].every(({ boundary }) => boundary.some(({ bonded }) => bonded))
      const at = isJoined || arePaired?.(a, b) ? undefined : (touch(a, b) ?? touch(b, a))
      return at
        ? `The bodies ${quote(a.name)} and ${quote(b.name)} meet at ${formatPoint(at)}, but pass no force to each other.`
        : []
    }),
  )
}
