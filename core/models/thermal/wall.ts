import type { BeamMesh, BeamPart } from '../../common/mesh'
import { refuse, type Path } from '../../common/problems'
import { formatNumber, quote } from '../../expr/display'
import type { Condition, Description } from './laws'
import type { Face, Network, Stencil, Zone } from './network'
import { defaultElements, maxElements } from './schema'

const faces = ['left', 'right']

function sideOf(on: string, path: Path): number {
  const side = faces.indexOf(on)
  return side < 0 ? refuse(path, `A wall has the faces "left" and "right", not ${quote(on)}.`) : side
}

/** Where a face is and how fast it moves. */
type Course = (time: number) => [position: number, speed: number]

function courseOf({ position }: Condition, parameters: Float64Array): Course | undefined {
  if (!position) return undefined
  const [place, speed] = [position, position.derivative('t')].map((law) => law.bind(parameters))
  const variables = new Float64Array(4)
  return (time) => {
    variables[1] = time
    return [place(variables), speed(variables)]
  }
}

/** Layers, flat or cylindrical, as finite volumes around evenly spaced points. */
export class Wall implements Network {
  readonly size: number
  readonly node: Int32Array
  readonly x: Float64Array
  readonly volume: Float64Array
  readonly load: Float64Array
  readonly zones: Zone[] = []
  readonly from: Int32Array
  readonly to: Int32Array
  readonly conductance: Float64Array
  readonly motion: Network['motion']
  readonly flowUnit: string
  private readonly round: boolean
  /** The ends of the layers, as they are drawn. */
  private readonly ends: number[]
  private readonly areas = [new Float64Array(1), new Float64Array(1)]
  private readonly sweep: Float64Array

  constructor(
    { segments = [], innerRadius }: Description,
    conditions: Condition[],
    parameters: Float64Array,
    refinement = 1,
  ) {
    this.round = !!innerRadius
    this.flowUnit = this.round ? 'W/m' : 'W/m^2'
    this.ends = [innerRadius?.value(parameters) ?? 0]
    for (const [k, { length, elements }] of segments.entries()) {
      const count = refinement * (elements?.value(parameters) ?? defaultElements)
      const { end: first = 0, endLink: firstLink = 0 } = this.zones[k - 1] ?? {}
      if (firstLink + count > maxElements)
        refuse(['model', 'segments', k, 'elements'], `A wall may have ${maxElements} elements in all. Use fewer.`)
      this.zones.push({ first, end: first + count + 1, firstLink, endLink: firstLink + count })
      this.ends.push(this.ends[k] + length.value(parameters))
    }
    const resistances = segments.map(({ resistance }) => resistance?.value(parameters) ?? 0)
    if (resistances[0])
      refuse(['model', 'segments', 0, 'resistance'], 'No layer lies before the first. For a film, use convection.')
    const contacts = [...resistances.keys()].filter((k) => resistances[k] > 0)
    const { end: points, endLink } = this.zones[segments.length - 1]
    const inner = this.zones.flatMap(({ first, end }) => Array.from({ length: end - first - 1 }, (_, i) => first + i))
    this.from = Int32Array.from([...inner, ...contacts.map((k) => this.zones[k].first - 1)])
    this.to = this.from.map((point) => point + 1)
    this.size = this.from.length + 1
    this.node = new Int32Array(points)
    for (const point of this.to) this.node[point] = 1
    for (let point = 1; point < points; point++) this.node[point] += this.node[point - 1]
    this.x = new Float64Array(points)
    this.load = this.volume = new Float64Array(points)
    this.conductance = new Float64Array(this.from.length)
    this.sweep = new Float64Array(endLink)
    contacts.forEach((k, i) => (this.conductance[endLink + i] = this.areaAt(this.ends[k]) / resistances[k]))
    this.zones.forEach((_, k) => this.stretch(k, [this.ends[k], 0], [this.ends[k + 1], 0]))
    this.motion = this.motionOf(conditions, parameters)
  }

  face(on: string, path: Path): Face {
    const side = sideOf(on, path)
    if (!this.areas[side][0]) refuse(path, 'With an inner radius of 0 the left face is the axis, which has no area.')
    return { key: on, points: Int32Array.of(side && this.x.length - 1), areas: this.areas[side] }
  }

  locate(at: number[], _body: string | undefined, path: Path): () => Stencil {
    if (at.length > 1) refuse([...path, 'at'], 'A wall has one coordinate. Give a single position.')
    const [start, end] = [this.x[0], this.x[this.x.length - 1]]
    const stencil = this.stencilAt(at[0])
    if (this.motion) return () => this.stencilAt(at[0])
    if (!stencil.outside) return () => stencil
    const span = `from ${formatNumber(start)} m to ${formatNumber(end)} m${this.round ? ' in radius' : ''}`
    return refuse([...path, 'at'], `${formatNumber(at[0])} m lies outside the wall, which runs ${span}.`)
  }

  mesh(): BeamMesh {
    const parts = this.zones.map(({ first, end }, k): BeamPart => {
      const path = ['model', 'segments', k]
      return { role: 'segment', path, shape: 'unspecified', points: [first, end - 1], sizes: new Float64Array(2) }
    })
    return { kind: 'beam', x: this.x.slice(), parts }
  }

  private areaAt(x: number): number {
    return this.round ? 2 * Math.PI * x : 1
  }

  /** A shell's temperature is linear in the logarithm of the radius, but a core's is not. */
  private isShell(zone: number): boolean {
    return this.round && this.ends[zone] > 0
  }

  private stretch(k: number, [start, startSpeed]: ReturnType<Course>, [stop, stopSpeed]: ReturnType<Course>): void {
    const { x, volume, conductance, sweep } = this
    const { first, end, firstLink } = this.zones[k]
    const count = end - first - 1
    const width = (stop - start) / count
    const isShell = this.isShell(k)
    x[first] = start
    volume[first] = 0
    for (let i = 0; i < count; i++) {
      const [near, area] = [x[first + i], this.areaAt(start + (i + 0.5) * width)]
      x[first + i + 1] = i + 1 < count ? start + (i + 1) * width : stop
      volume[first + i] += (this.areaAt(near + width / 4) * width) / 2
      volume[first + i + 1] = (this.areaAt(near + 0.75 * width) * width) / 2
      conductance[firstLink + i] = isShell ? (2 * Math.PI) / Math.log1p(width / near) : area / width
      sweep[firstLink + i] = area * (startSpeed + ((stopSpeed - startSpeed) * (i + 0.5)) / count)
    }
    this.areas[0][0] = this.areaAt(x[0])
    this.areas[1][0] = this.areaAt(x[x.length - 1])
  }

  private motionOf(conditions: Condition[], parameters: Float64Array): Network['motion'] {
    const courses: (Course | undefined)[] = [undefined, undefined]
    for (const condition of conditions) {
      const side = sideOf(condition.on, [...condition.path, 'on'])
      if (condition.position && courses[side])
        refuse(condition.position.path, 'Another boundary moves this face already. Keep one position.')
      courses[side] ??= courseOf(condition, parameters)
    }
    const [left, right] = courses
    if (!left && !right) return undefined
    const last = this.zones.length - 1
    const moving = [...new Set([...(left ? [0] : []), ...(right ? [last] : [])])]
    const moveTo = (time: number): string | undefined => {
      for (const k of moving) {
        const start: ReturnType<Course> = left && k === 0 ? left(time) : [this.ends[k], 0]
        const stop: ReturnType<Course> = right && k === last ? right(time) : [this.ends[k + 1], 0]
        if (!(stop[0] > start[0]))
          return `The moving face leaves layer ${k + 1} no thickness, at x = ${formatNumber(start[0], 4)} m.`
        if (this.isShell(k) && start[0] <= 0) return 'The moving face has reached the axis.'
        this.stretch(k, start, stop)
      }
      return undefined
    }
    const fault = moveTo(0)
    if (fault) refuse(conditions.find(({ position }) => position)?.position?.path ?? [], `${fault} Check it at t = 0.`)
    return { sweep: this.sweep, moveTo }
  }

  /** A place on an interface belongs to the layer before it. */
  private stencilAt(place: number): Stencil {
    const { x, zones } = this
    const slack = 1e-9 * (x[x.length - 1] - x[0])
    const at = Math.min(Math.max(place, x[0]), x[x.length - 1])
    const k = zones.findIndex(({ end }) => at <= x[end - 1] + slack)
    const { first, end } = zones[k]
    const count = end - first - 1
    const point = first + Math.min(Math.floor(((at - x[first]) / (x[end - 1] - x[first])) * count), count - 1)
    const [near, far] = [x[point], x[point + 1]]
    const share = this.isShell(k) ? Math.log(at / near) / Math.log(far / near) : (at - near) / (far - near)
    return { points: [point, point + 1], weights: [1 - share, share], outside: Math.abs(at - place) > slack }
  }
}
