import type { Formula } from '../../expr/formula'
import { namesIn } from '../../expr/tree'
import type { CompiledBeam } from './reader'
import { beamNodes } from './mesh'

// What each analysis reads of a description, so that an edit outdates only the results that it can change.

const noParameters = new Float64Array()
const isFixed = ({ tree }: Formula): boolean => !namesIn(tree).size

/** A load shapes the mesh, unless it stands on an end or a joint. */
function meshingPositions({ segments, loads = [] }: CompiledBeam): Formula[] {
  const positions = loads.flatMap((load) => ('at' in load ? [load.at] : 'from' in load ? [load.from, load.to] : []))
  if (!segments.length || !segments.every(({ length }) => isFixed(length))) return positions
  const joints = beamNodes(
    segments.map(({ length }) => ({ length: length.value(noParameters), elements: 1 })),
    [],
  ).x
  const isOnJoint = (position: number): boolean =>
    joints.some((joint) => Math.abs(joint - position) <= 1e-12 * joints[segments.length])
  return positions.filter((position) => !isFixed(position) || !isOnJoint(position.value(noParameters)))
}

function undamped({ links, ...rest }: CompiledBeam): object {
  return {
    ...rest,
    initial: undefined,
    damping: undefined,
    links: links?.map(({ pedestal, ...link }) => ({
      ...link,
      damping: undefined,
      pedestal: pedestal && { ...pedestal, damping: undefined },
    })),
  }
}

export const staticInputs = undamped

export function modalInputs(description: CompiledBeam, damped: boolean): object {
  const { segments, supports, links, unbalances } = description
  const linear = {
    ...description,
    loads: undefined,
    initial: undefined,
    segments: segments.map(({ foundation, ...segment }) => ({
      ...segment,
      foundation: foundation?.stiffness && { stiffness: foundation.stiffness },
    })),
    supports: supports?.map(({ at, type }) => ({ at, type })),
    links: links?.map((link) => ({ ...link, force: undefined })),
  }
  return {
    ...(damped ? linear : undamped(linear)),
    unbalances: unbalances?.map((unbalance) => [unbalance.at, 'mass' in unbalance && unbalance.mass]),
    loads: meshingPositions(description),
  }
}
