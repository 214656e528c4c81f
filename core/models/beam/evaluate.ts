import { refuse } from '../../common/problems'
import type { Compiled } from '../../expr/formula'
import type { Beam, Direction, Probe } from './beam'
import { beamNodes } from './mesh'
import { readDisc, readLineLoad, readLink, readSegments, readSupport, readTurning, readUnbalance } from './parts'
import { Reader, type CompiledBeam, type Course } from './reader'
import type { BeamProbe } from './schema'

export type CompiledProbes = Record<string, Compiled<BeamProbe>>

function readLoads(read: Reader): Pick<Beam, 'pointLoads' | 'modeLoads' | 'lineLoads' | 'gravity'> {
  const loads: ReturnType<typeof readLoads> = { pointLoads: [], modeLoads: [], lineLoads: [], gravity: [] }
  read.each('loads', read.description.loads, (load, path) => {
    if ('at' in load) loads.pointLoads.push(read.fitting(load.at, path, { forces: read.drives(load) }))
    else if ('mode' in load) loads.modeLoads.push({ path, mode: read.value(load.mode), forces: read.drives(load) })
    else if ('from' in load) loads.lineLoads.push(readLineLoad(read, load, path))
    else loads.gravity.push(...read.drives(load.gravity))
  })
  return loads
}

function readProbes(read: Reader, probes: CompiledProbes): Probe[] {
  return Object.entries(probes).flatMap(([name, { field, at }]) => {
    const path = ['probes', name]
    read.problems.attempt(() => read.direction(field.slice(-1), [...path, 'field']))
    return read.problems.attempt(() => Object.assign(read.item(at, path), { name, field })) ?? []
  })
}

/** It throws `InputError`, with every fault that these parameters cause. */
export function evaluateBeam(
  description: CompiledBeam,
  probes: CompiledProbes,
  parameters: Float64Array,
  course?: Course,
  nodesOf = beamNodes,
): Beam {
  const read = new Reader(description, parameters, course)
  const { rotor, damping } = description
  const segments = readSegments(read)
  const turning = readTurning(read)
  if (turning.varies && rotor?.spinSoftening)
    refuse(['model', 'rotor', 'spinSoftening'], 'It needs a constant speed. Turn it off for a run-up.')
  const parts = {
    supports: read.each('supports', description.supports, (support, path) => readSupport(read, support, path)),
    links: read.each('links', description.links, (link, path) => readLink(read, link, path)),
    discs: read.each('discs', description.discs, (disc, path) => readDisc(read, disc, path)),
    unbalances: read.each('unbalances', description.unbalances, (unbalance, path) =>
      readUnbalance(read, unbalance, path, turning),
    ),
    ...readLoads(read),
    probes: readProbes(read, probes),
  }
  read.problems.throwIfErrors()
  const nodes = nodesOf(
    segments,
    read.fittings.map(({ at }) => at),
  )
  read.fittings.forEach((fitting, i) => (fitting.node = nodes.nodeOf[i]))
  for (const support of parts.supports) {
    const twin = parts.supports.find((other) => other !== support && other.node === support.node)
    if (twin && support.motions.length)
      refuse([...support.path, 'at'], 'A support that moves cannot share its place with another. Remove one.')
  }
  return Object.assign(parts, {
    parameters,
    length: read.length,
    segments,
    nodes,
    directions: (rotor ? [0, 1] : [0]) as Direction[],
    rotor: rotor && {
      speed: turning.speed,
      speedAt: turning.varies ? (time: number) => turning.at(time)[1] : undefined,
      gyroscopic: rotor.gyroscopic ?? true,
      spinSoftening: rotor.spinSoftening ?? false,
    },
    damping: {
      modal: damping && 'modal' in damping ? read.value(damping.modal) : 0,
      firstMode: damping && 'firstMode' in damping ? read.value(damping.firstMode) : 0,
    },
  })
}
