import { ProblemList, refuse, type Path } from '../../common/problems'
import { quote } from '../../expr/display'
import type { Compiled } from '../../expr/formula'
import type { Point } from '../../geometry'
import type { Restraint, Restraints } from './equations/restraints'
import type { Body, SolidMesh } from './mesh/join'
import { bodyAt, findEdge } from './mesh/places'
import type { PointField, SolidProbe } from './schema'

type BodyProbe = Compiled<Extract<SolidProbe, { field: PointField | 'fx' | 'fy' }>>

/** Those of the bodies; contacts read their own. */
export type Probes = Readonly<Record<string, BodyProbe>>

/** A probe, with its place found in a mesh. */
export type Target =
  | { kind: 'point'; field: PointField; body: Body; at: Point }
  | { kind: 'extreme'; field: PointField; sign: 1 | -1; nodes: Iterable<number> }
  | { kind: 'reaction'; axis: 0 | 1; restraints: Restraint[] }

export function nodesOf(bodies: readonly Body[]): Iterable<number> {
  return {
    *[Symbol.iterator]() {
      for (const { firstNode, endNode } of bodies) for (let node = firstNode; node < endNode; node++) yield node
    },
  }
}

/** Without `restraints`, as while the supports have faults, reactions are passed over. */
export function resolveProbes(
  mesh: SolidMesh,
  restraints: Restraints | undefined,
  probes: Probes,
  parameters: Float64Array,
): Map<string, Target> {
  const [targets, faults] = [new Map<string, Target>(), new ProblemList()]
  for (const [name, probe] of Object.entries(probes)) {
    const target = faults.attempt(() => resolve(mesh, restraints, probe, ['probes', name], parameters))
    if (target) targets.set(name, target)
  }
  faults.throwIfErrors()
  return targets
}

function resolve(
  mesh: SolidMesh,
  restraints: Restraints | undefined,
  probe: BodyProbe,
  path: Path,
  parameters: Float64Array,
): Target | undefined {
  if ('at' in probe) {
    const at: Point = [probe.at[0].value(parameters), probe.at[1].value(parameters)]
    return { kind: 'point', field: probe.field, at, body: bodyAt(mesh, { at, body: probe.body }, path) }
  }
  switch (probe.field) {
    case 'fx':
    case 'fy': {
      const axis = probe.field === 'fx' ? 0 : 1
      return (
        restraints && { kind: 'reaction', axis, restraints: supporting(mesh, restraints, probe.on, [...path, 'on']) }
      )
    }
    default: {
      const { on, field, take } = probe
      const bodies = mesh.bodies.filter(({ name }) => on === undefined || name === on)
      const others = mesh.bodies.map(({ name }) => name)
      const nodes =
        on === undefined || bodies.length ? nodesOf(bodies) : findEdge(mesh, on, [...path, 'on'], others).nodes
      return { kind: 'extreme', field, sign: take === 'max' ? 1 : -1, nodes }
    }
  }
}

function supporting(mesh: SolidMesh, { list, supports }: Restraints, on: string, path: Path): Restraint[] {
  const points = supports.filter(({ edge }) => !edge)
  const atPoint = list.filter(({ holder }) => holder.label === on && points.includes(holder))
  if (atPoint.length) return atPoint
  const edge = findEdge(
    mesh,
    on,
    path,
    points.map(({ label }) => label),
  )
  const [sides, nodes] = [new Set(edge.sides), new Set(edge.nodes)]
  const found = list.filter(
    ({ holder, node, on: place }) => holder.edge && (sides.size ? place && sides.has(place.side) : nodes.has(node)),
  )
  return found.length
    ? found
    : refuse(path, `No support acts on ${quote(on)}, so it has no reaction. Choose a supported edge.`)
}
