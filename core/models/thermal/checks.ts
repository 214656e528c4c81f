import { refuse, type ProblemList } from '../../common/problems'
import { quote } from '../../expr/display'
import { Partition } from '../../geometry/lists'
import type { Balance } from './balance'
import { formulasIn, valueAt, type Description, type Laws } from './laws'

/** That the keys make one wall or one set of bodies. */
export function checkForm({ segments, bodies, innerRadius, plane }: Description, { conditions, matters }: Laws): void {
  if (segments?.length && bodies?.length)
    refuse(['model', 'bodies'], 'A model has either layers or bodies. Remove one of the two.')
  if (!segments?.length && !bodies?.length) {
    if (bodies) refuse(['model', 'bodies'], 'There is no body yet. Draw one, or import a drawing or a mesh.')
    refuse(['model', 'segments'], 'There is no layer yet. Add one.')
  }
  const moving = conditions.flatMap(({ on, position }) => (position ? [{ on, position }] : []))
  if (bodies?.length) {
    if (innerRadius) refuse(innerRadius.path, 'This is for layers. For bodies of revolution, choose "axisymmetric".')
    if (moving.length) refuse(moving[0].position.path, 'Only the face of a wall can move. Remove the position.')
    return
  }
  if (plane === 'axisymmetric' && !innerRadius)
    refuse(['model', 'plane'], 'This is for bodies. Layers become a cylinder with an inner radius.')
  const ofY = formulasIn([conditions, matters]).find((law) => law.dependsOn('y'))
  if (ofY) refuse(ofY.path, 'Here y is a coordinate, and a wall has only x. If it is a parameter, rename it.')
  for (const { on, position } of moving)
    if (matters.at(on === 'left' ? 0 : -1)?.melting)
      refuse(
        position.path,
        'A layer cannot both melt and have a moving face. Let the face stand for the front, or keep it fixed.',
      )
}

/** That no face has conditions that contradict each other. */
export function checkConditions({ surfaces, parameters }: Balance, problems: ProblemList): void {
  surfaces.forEach(({ condition, face }, i) => {
    const { path, on, held, radiates, ambient } = condition
    const rival = surfaces.slice(0, i).find((other) => other.face.key === face.key && (held || other.condition.held))
    if (rival)
      problems.error(
        [...path, 'on'],
        `${quote(on)} is held at a temperature, so it can have no other condition. Remove one.`,
      )
    if (radiates && ambient && valueAt(ambient, parameters, 0) < 0)
      problems.error(ambient.path, 'Radiation needs absolute temperatures. Write this one in K, degC or degF.')
  })
}

export function checkInitial({ matters }: Laws, problems: ProblemList): void {
  if (matters.some(({ initial }) => !initial))
    problems.error(['model', 'initial'], 'A transient study starts from an initial temperature. Give one.')
}

/** That something ties the level of every piece that hangs together. */
export function checkAnchored(
  { network, surfaces, matters, starts, ends }: Balance,
  isMeshed: boolean,
  problems: ProblemList,
): void {
  const pieces = new Partition(network.size)
  if (isMeshed) starts.forEach((node, link) => pieces.join(node, ends[link]))
  else network.node.forEach((node) => pieces.join(0, node))
  const { groupOf } = pieces.groups()
  const pieceAt = (point: number): number => groupOf[network.node[point]]
  const anchors = surfaces.filter(({ condition: { held, law } }) => held || law.dependsOn('T'))
  const anchored = new Set([
    ...anchors.flatMap(({ face }) => Array.from(face.points, pieceAt)),
    ...network.zones.flatMap(({ first }, zone) => (matters[zone].source?.dependsOn('T') ? pieceAt(first) : [])),
  ])
  const loose = network.node.findIndex((_, point) => !anchored.has(pieceAt(point)))
  if (loose < 0) return
  const cure = 'Give a boundary a temperature, convection or radiation'
  if (!anchored.size)
    problems.error(
      ['model', 'boundaries'],
      `Nothing sets the level of the temperature, so there is no one steady state. ${cure}.`,
    )
  else
    problems.error(
      ['model', 'bodies', network.zones.findIndex(({ end }) => loose < end)],
      `Nothing sets the level of this body's temperature. ${cure}, or let it touch another body.`,
    )
}
