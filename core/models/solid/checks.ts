import type { ProblemList } from '../../common/problems'
import { formatNumber, quote } from '../../expr/display'
import type { Files } from '../model'
import { referenceOf } from './elements'
import { checkBalance, freeModes } from './equations/balance'
import { appliedForces } from './equations/forces'
import { resolveLoads } from './equations/loads'
import { volume } from './equations/matrices'
import { reconcile } from './equations/reconcile'
import { gatherRestraints } from './equations/restraints'
import { bodyPath, type Description, type Layout } from './layout'
import type { Solid } from './material'
import { readMeshFile } from './mesh/imported'
import { resolveProbes, type Probes } from './probes'
import { balanceTolerance, type LoadedSolid } from './solution'

/** Above these values of Poisson's ratio, elements of each order are too stiff unless they can thin freely. */
const lockingRatio = { 1: 0.45, 2: 0.498 }

export function checkBodies(
  { shapes, materials, plane }: Layout,
  { mesh }: Solid,
  files: Files,
  problems: ProblemList,
): void {
  shapes.forEach((shape, k) => {
    const { nu, path } = materials[k]
    const drawnOrder =
      shape.kind === 'region' ? shape.sizing.order : shape.kind === 'rectangle' ? shape.order : undefined
    const order = drawnOrder ?? referenceOf(mesh, mesh.bodies[k].firstElement).order
    if (plane !== 'stress' && nu > lockingRatio[order]) {
      const effect =
        order === 1
          ? 'lock, and come out far too stiff. Use order 2'
          : 'begin to lock. Check the result with "Refine and compare"'
      problems.warn(
        [...path, 'nu'],
        `At a Poisson's ratio of ${formatNumber(nu)}, elements of order ${order} ${effect}.`,
      )
    }
    if (shape.kind !== 'file') return
    for (const note of readMeshFile(shape, bodyPath(k), files).notes)
      problems.warn([...bodyPath(k), 'mesh', 'file'], note)
  })
}

/** Finds the places of all supports, loads and probes, and the conflicts between supports. */
export function checkPlaces(
  solid: Solid,
  description: Description,
  probes: Probes,
  parameters: Float64Array,
  problems: ProblemList,
): void {
  const instant = { parameters, time: 0 }
  const restraints = problems.attempt(() => gatherRestraints(solid, description, instant))
  if (restraints) problems.attempt(() => reconcile(solid.mesh, restraints))
  problems.attempt(() => resolveLoads(solid, description.loads ?? [], instant))
  problems.attempt(() => resolveProbes(solid.mesh, restraints, probes, parameters))
}

export function needsMesh(loads: NonNullable<Description['loads']>): boolean {
  const formulas = loads.flatMap((load) =>
    'pressure' in load ? [load.pressure] : 'traction' in load ? load.traction : [],
  )
  return formulas.some((formula) => formula.degreeIn(['x', 'y']) > 4)
}

/** On outlines. An edge load that varies needs the mesh to add it up, so the solve has the last word on those. */
export function checkHeld(
  { solid, restraints, loading }: LoadedSolid,
  { loads = [] }: Description,
  problems: ProblemList,
): void {
  const groups = freeModes(solid, restraints, volume)
  if (needsMesh(loads) || !groups.length) return
  const forces = appliedForces(solid, loading)
  for (const modes of groups) problems.attempt(() => checkBalance(solid, modes, forces, balanceTolerance[1]))
}

export function checkMass({ materials, names }: Layout, problems: ProblemList): void {
  materials.forEach(({ density, path }, k) => {
    if (!density)
      problems.error([...path, 'density'], `Modes need the density of the body ${quote(names[k])}. Give one above 0.`)
  })
}
