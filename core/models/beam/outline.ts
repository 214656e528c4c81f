import type { BeamMarker, BeamMesh, BeamPart } from '../../common/mesh'
import type { Field, Result } from '../../common/result'
import { fromRows } from '../../linalg'
import { directionNames, type Beam, type Drive, type Item } from './beam'
import { deflectionAt, read } from './taps'

/** The beam as it is drawn. Its points do not follow the nodes, so they stay comparable when an item moves. */
export function outlineOf(beam: Beam, withLoads = true): BeamMesh {
  const x = [0]
  const parts: BeamPart[] = []
  for (const { length, elements, sections } of beam.segments) {
    const [first, start] = [x.length - 1, x[x.length - 1]]
    const steps = Math.max(Math.min(4 * elements, 800), Math.ceil(120 / beam.segments.length))
    for (let i = 1; i <= steps; i++) x.push(start + (length * i) / steps)
    sections.forEach(({ path, shape, sizes, along }, i) => {
      const taper = along && { endSizes: Float64Array.from(along(1).sizes) }
      parts.push({
        role: i ? 'sleeve' : 'segment',
        path,
        shape,
        points: [first, first + steps],
        sizes: Float64Array.from(sizes),
        ...taper,
      })
    })
  }
  const mark = (role: BeamMarker['role'], { path, at }: Item, more: number[] = []): void =>
    void parts.push({ role, path, sizes: Float64Array.of(at, ...more) })
  for (const { path, at, sizes } of beam.discs) parts.push({ role: 'disc', path, sizes: Float64Array.of(at, ...sizes) })
  for (const support of beam.supports) mark(support.clamped ? 'clamped' : 'pinned', support)
  for (const link of beam.links) mark('link', link)
  for (const unbalance of beam.unbalances) mark('unbalance', unbalance)
  const row = (from: number, to: number, count: number): number[] =>
    Array.from({ length: count }, (_, i) => from + ((to - from) * (i + 0.5)) / count)
  beam.segments.forEach(({ start, length, foundation, sections: [{ path }] }) => {
    const springs = foundation ? Math.ceil(12 / beam.segments.length) : 0
    for (const at of row(start, start + length, springs)) mark('foundation', { path, at })
  })
  const sizesOf = (forces: Drive[], factor = 1): number[] =>
    [0, 1].map(
      (direction) =>
        factor * forces.reduce((sum, force) => sum + (force.direction === direction ? force.signal(0) || 0 : 0), 0),
    )
  if (withLoads) {
    for (const load of beam.pointLoads) mark('load', load, sizesOf(load.forces))
    for (const { path, ends, shape, forces } of beam.lineLoads)
      for (const at of row(ends[0].at, ends[1].at, 9)) mark('lineLoad', { path, at }, sizesOf(forces, shape(at)))
    if (beam.gravity.length) mark('gravity', { path: beam.gravity[0].path, at: beam.length / 2 }, sizesOf(beam.gravity))
  }
  for (const probe of withLoads ? beam.probes : []) mark('probe', probe)
  return { kind: 'beam', x: Float64Array.from(x), parts }
}

/** The field of these frames, each by point of the outline and then by direction. */
export function displacementField(
  beam: Beam,
  mesh: BeamMesh,
  frames: Float64Array[],
  along: Pick<Field, 'axis' | 'at' | 'unit'>,
  imaginary?: Float64Array[],
): Result['fields'] {
  const components = beam.directions.map((direction) => directionNames[direction])
  const field: Field = { mesh, components, ...along, data: fromRows(frames).data }
  return { displacement: imaginary ? { ...field, imaginary: fromRows(imaginary).data } : field }
}

/** Gives the frame of each plane's unknowns. */
export function framer(beam: Beam, mesh: BeamMesh): (planes: Float64Array[]) => Float64Array {
  const taps = Array.from(mesh.x, (position) => deflectionAt(beam, position))
  return (planes) => Float64Array.from(taps.flatMap((tap) => planes.map((x) => read(tap, x))))
}
