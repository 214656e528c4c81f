import type { BeamMarker, BeamMesh, BeamPart } from '../../common/mesh'
import type { Field } from '../../common/result'
import { directionNames, type Beam, type Item } from './beam'
import { deflectionAt, read, type Tap } from './taps'

/** The beam as it is drawn. Its points do not follow the nodes, so they stay comparable when an item moves. */
export function outlineOf(beam: Beam, withLoads = true): BeamMesh {
  const x = [0]
  const parts: BeamPart[] = []
  for (const { length, elements, sections } of beam.segments) {
    const [first, start] = [x.length - 1, x[x.length - 1]]
    const steps = Math.max(Math.min(4 * elements, 800), Math.ceil(120 / beam.segments.length))
    for (let i = 1; i <= steps; i++) x.push(start + (length * i) / steps)
    sections.forEach(({ path, shape, sizes }, i) =>
      parts.push({
        role: i ? 'sleeve' : 'segment',
        path,
        shape,
        points: [first, first + steps],
        sizes: Float64Array.from(sizes),
      }),
    )
  }
  const mark = (role: BeamMarker['role'], { path, at }: Item, more: number[] = []): void =>
    void parts.push({ role, path, sizes: Float64Array.of(at, ...more) })
  for (const { path, at, sizes } of beam.discs) parts.push({ role: 'disc', path, sizes: Float64Array.of(at, ...sizes) })
  for (const support of beam.supports) mark(support.clamped ? 'clamped' : 'pinned', support)
  for (const link of beam.links) mark('link', link)
  for (const unbalance of beam.unbalances) mark('unbalance', unbalance)
  for (const load of withLoads ? beam.pointLoads : [])
    mark(
      'load',
      load,
      [0, 1].map((direction) => load.forces.find((force) => force.direction === direction)?.signal(0) || 0),
    )
  for (const probe of withLoads ? beam.probes : []) mark('probe', probe)
  return { kind: 'beam', x: Float64Array.from(x), parts }
}

/** Reads a beam's deflections at the points of its outline. */
export class Sampler {
  readonly mesh: BeamMesh
  readonly taps: Tap[]
  private readonly components: string[]

  constructor(beam: Beam, withLoads = true) {
    this.mesh = outlineOf(beam, withLoads)
    this.taps = Array.from(this.mesh.x, (position) => deflectionAt(beam, position))
    this.components = beam.directions.map((direction) => directionNames[direction])
  }

  /** From each plane's unknowns; by point, then direction. */
  frame(planes: Float64Array[]): Float64Array {
    const frame = new Float64Array(this.taps.length * planes.length)
    planes.forEach((x, direction) =>
      this.taps.forEach((tap, point) => (frame[point * planes.length + direction] = read(tap, x))),
    )
    return frame
  }

  field(
    frames: Float64Array[],
    { axis, at, unit }: Pick<Field, 'axis' | 'at' | 'unit'>,
    imaginary?: Float64Array[],
  ): Field {
    const field: Field = { mesh: this.mesh, components: this.components, unit, axis, at, data: joined(frames) }
    return imaginary ? { ...field, imaginary: joined(imaginary) } : field
  }
}

function joined(frames: Float64Array[]): Float64Array {
  const all = new Float64Array(frames.length * (frames[0]?.length ?? 0))
  frames.forEach((frame, i) => all.set(frame, i * frame.length))
  return all
}
