import type { ProblemList } from '../../common/problems'
import { directionNames, type Beam, type Direction } from './beam'
import { heldUnknowns, rigidMotions } from './plane'
import { unknownsHeldByForces } from './sites'

/** What is sound, but probably not what the analyst meant. */
export function warnOfSlips(beam: Beam, timoshenko: boolean, problems: ProblemList): void {
  for (const { path, shape, sizes } of beam.segments.flatMap(({ sections }) => sections)) {
    if (timoshenko && shape === 'unspecified')
      problems.warn(
        [...path, 'section'],
        "A section given by its stiffness has no shear or rotary inertia, so it follows Euler's theory.",
      )
    if (
      beam.rotor &&
      shape !== 'round' &&
      shape !== 'unspecified' &&
      (sizes[0] !== sizes[1] || shape === 'I' || shape === 'channel' || sizes[2] !== sizes[3])
    )
      problems.warn(
        [...path, 'section'],
        'A rotor is taken to be as stiff along v as along u, which this section is not.',
      )
  }
  if (beam.rotor) return
  for (const { path } of beam.unbalances)
    problems.warn(path, 'The beam is no rotor, so this unbalance adds only its mass.')
  for (const { path, forces, stiffness, damping } of beam.links) {
    const isAcross = [stiffness, damping].some(([[uu, uv], [vu, vv]]) => uv || vu || (vv && vv !== uu))
    if (isAcross || forces.some(({ formula }) => ['v', 'dv', 'sv'].some((name) => formula.dependsOn(name))))
      problems.warn(path, 'The beam is no rotor, so v is 0 and this link’s terms in v do nothing.')
  }
}

export function checkMass(beam: Beam, problems: ProblemList): void {
  const sections = beam.segments.flatMap((segment) => segment.sections)
  for (const { path, massPerLength } of sections)
    if (Number.isNaN(massPerLength))
      problems.error([...path, 'material', 'density'], 'This study needs a density. Give 0 for a part without mass.')
}

/** The rigid motions that neither a support, nor a spring, nor a nonlinear force resists. */
export function looseMotions(beam: Beam, direction: Direction, size = 0): Float64Array[] {
  return rigidMotions(beam.nodes.x, size, [...heldUnknowns(beam, direction), ...unknownsHeldByForces(beam, direction)])
}

export function checkHeld(beam: Beam, problems: ProblemList): void {
  const direction = beam.directions.find((candidate) => looseMotions(beam, candidate).length)
  if (direction === undefined) return
  const isPivoted = looseMotions(beam, direction).length === 1
  const along = beam.rotor ? ` along ${directionNames[direction]}` : ''
  const fault = isPivoted ? `The beam can still move as a rigid body${along}` : `Nothing holds the beam${along}`
  problems.error(
    ['model', 'supports'],
    `${fault}, so a static load has no equilibrium. Add a clamp, or two pins or springs.`,
  )
}
