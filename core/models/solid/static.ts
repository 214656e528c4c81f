import { scalar, type Field, type Result } from '../../common/result'
import type { SolidDetails } from './details'
import { resultant } from './equations/reactions'
import { toPlaneMesh } from './mesh/join'
import type { Target } from './probes'
import { Reader, type SolidReading } from './readings'
import { stressComponents } from './schema'
import type { Solution } from './solution'
import { errorMap } from './stress/error'
import { allComponents } from './stress/measures'

export interface Readings {
  probes: Map<string, SolidReading>
  peakStress: SolidReading
}

export function readAll(solution: Solution, targets: ReadonlyMap<string, Target>): Readings {
  const reader = new Reader(solution)
  return {
    probes: new Map([...targets].map(([name, target]) => [name, reader.read(target)])),
    peakStress: reader.peakStress(),
  }
}

export function staticResult(
  solution: Solution,
  { probes, peakStress }: Readings,
  warnings: string[],
  fields = false,
): Result & { details: SolidDetails } {
  const { solid, restraints, reactions } = solution
  const { value, at: [x, y] = [0, 0], body, singularity } = peakStress
  const details: SolidDetails = {
    kind: 'solid',
    elements: solid.mesh.count,
    unknowns: solution.unknowns,
    error: solution.estimate.overall,
    peak: { value, at: [x, y], body: body?.name ?? '', singular: singularity !== undefined },
    reactions: restraints.supports.map((support) => {
      const [fx, fy] = resultant(
        reactions,
        restraints.list.filter(({ holder }) => holder === support),
      )
      return { on: support.label, fx, fy }
    }),
  }
  const values = Object.fromEntries([...probes].map(([name, { value, unit }]) => [name, scalar(value, unit)]))
  const result = { converged: true, values, fields: fields ? fieldsOf(solution) : {}, warnings, details }
  if (Number.isFinite(value + details.error)) return result
  return {
    ...result,
    converged: false,
    failure: 'The stresses came out as no finite numbers. Check the sizes of the inputs.',
  }
}

function fieldsOf({ solid, displacement, stress, estimate }: Solution): Record<string, Field> {
  const frame = {
    mesh: toPlaneMesh(solid.mesh, solid.plane, solid.thickness),
    axis: 'none',
    at: new Float64Array(1),
  } as const
  return {
    displacement: { ...frame, components: ['ux', 'uy'], unit: 'm', data: displacement },
    stress: { ...frame, components: [...stressComponents], unit: 'Pa', data: allComponents(stress) },
    error: { ...frame, components: ['error'], unit: '', data: errorMap(estimate), perElement: true },
  }
}
