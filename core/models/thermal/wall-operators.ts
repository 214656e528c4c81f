import { cubicsOf } from '../../expr/cubics'
import { isConstant, type Expr } from '../../expr/tree'
import type { Scratch } from '../../linalg/kernels'
import type { ChainOperators } from '../../solvers/time/problem'
import type { Balance } from './balance'
import type { Columns } from './forcing'
import type { Network } from './network'
import { Property, type LawOf, type Setting } from './property'
import type { Surface } from './surface'

const sourceLaws: LawOf[] = [(_, { source }) => source, (_, { source }) => source?.derivative('T')]
/** In the order of `lineariseWall`, after the temperature and the heat gained. */
const laws: LawOf[] = [
  ({ conductivity }) => conductivity,
  ({ conductivity }) => conductivity.derivative('T'),
  ({ capacity }) => capacity,
  ({ capacity }) => capacity.derivative('T'),
]

function splineOfT(tree: Expr, parameters: Float64Array): Float64Array | undefined {
  if (tree.type !== 'curve' || tree.curve.shape !== 'spline') return undefined
  const [argument] = tree.operands
  return argument.type === 'variable' && argument.name === 'T'
    ? cubicsOf(tree.curve, tree.order, parameters)
    : undefined
}

function writeShape({ node, volume, from, conductance, zones }: Network, into: Float64Array): void {
  for (let point = 0; point < node.length; point++) {
    into[4 * point] = node[point]
    into[4 * point + 1] = volume[point]
  }
  for (let link = 0, { endLink } = zones[zones.length - 1]; link < from.length; link++)
    if (link < endLink) into[4 * from[link] + 2] = conductance[link] / 2
    else into[4 * from[link] + 3] = conductance[link]
}

/**
 * What `Forcing` gives, for a wall that neither melts nor moves, and several times sooner: each law is read at all
 * instants of a step in one pass, and a kernel does the rest.
 */
export class WallOperators implements ChainOperators {
  readonly spareWords: number
  /** The kernel's shape, samples and changes. */
  private readonly all: Float64Array
  private readonly temperature: Float64Array
  private readonly time: Float64Array
  /** What the sources and faces give each point, and its slope by T. */
  private readonly heat: Float64Array
  private readonly gain: Float64Array
  private readonly sources: Property[]
  private readonly properties: Property[] = []
  /** The laws that are a spline of T, which a kernel samples: each for a stretch of one sample. */
  private readonly splines: { cubics: Float64Array; first: number; count: number; sample: number }[] = []
  /** How many samples are changes of the conductivity, and of either property. */
  private readonly conducting: number
  private readonly changeCount: number
  private readonly held: Surface[]
  private readonly open: Surface[]
  /** The operators as the kernel finds them, and the ∂f/∂p of each. */
  private readonly given?: { all: Float64Array; blocks: Float64Array[] }
  private readonly variables = new Float64Array(4)

  constructor(
    private readonly balance: Balance,
    private readonly columns: Columns,
    private readonly instants: number,
  ) {
    const { network, matters, surfaces } = balance
    const { size, x: places } = network
    const span = places.length * instants
    const [conducting, storing] = (['conductivity', 'capacity'] as const).map((key) =>
      columns.exact.flatMap(({ direction, column }) => {
        const own = matters.map((matter) => matter[key].along(direction))
        const lawOf: LawOf = (_, matter) => own[matters.indexOf(matter)]
        return own.every(({ tree }) => isConstant(tree, 0)) ? [] : { column, lawOf }
      }),
    )
    const changes = [...conducting, ...storing]
    const lawsOf = [...laws, ...changes.map(({ lawOf }) => lawOf)]
    const sample = (k: number): Float64Array =>
      this.all.subarray(4 * places.length + k * span, 4 * places.length + (k + 1) * span)
    this.conducting = conducting.length
    this.changeCount = changes.length
    this.all = new Float64Array(4 * places.length + (3 + lawsOf.length) * span + changes.length)
    writeShape(network, this.all)
    this.all.set(
      changes.map(({ column }) => column),
      this.all.length - changes.length,
    )
    this.temperature = sample(0)
    this.time = new Float64Array(span)
    const x = new Float64Array(span)
    for (let i = 0; i < span; i++) x[i] = places[Math.floor(i / instants)]
    const zones = network.zones.map(({ first, end }) => ({ first: first * instants, end: end * instants }))
    const setting: Setting = { ...balance, network: { zones, x }, temperature: this.temperature, time: this.time }
    this.sources = sourceLaws.map((lawOf) => new Property(setting, lawOf))
    lawsOf.forEach((lawOf, k) => {
      const rest = matters.map((matter, zone) => {
        const [law, { first, end }] = [lawOf(matter, matter), zones[zone]]
        const cubics = law && splineOfT(law.tree, balance.parameters)
        if (cubics) this.splines.push({ cubics, first, count: end - first, sample: (k + 3) * span })
        return cubics ? undefined : law
      })
      if (rest.some(Boolean))
        this.properties.push(new Property(setting, (_, matter) => rest[matters.indexOf(matter)], sample(k + 3)))
    })
    this.spareWords =
      this.all.length + Math.max(14 * (places.length + 1), ...this.splines.map(({ cubics }) => cubics.length))
    ;[this.heat, this.gain] = [sample(1), sample(2)]
    this.held = surfaces.filter(({ condition }) => condition.held)
    this.open = surfaces.filter(({ condition }) => !condition.held)
    if (!columns.differenced.length) return
    const length = (3 + columns.count) * size
    const all = new Float64Array(instants * length)
    const blocks = Array.from({ length: instants }, (_, k) => all.subarray(k * length + 3 * size, (k + 1) * length))
    this.given = { all, blocks }
  }

  moveTo(instant: number, time: number, y: Float64Array): void {
    const { temperature, instants, given } = this
    const { network, footing } = this.balance
    const { node } = network
    for (let point = 0, at = instant, { datum } = footing; point < node.length; point++, at += instants) {
      temperature[at] = datum + y[node[point]]
      this.time[at] = time
    }
    for (const { face, law } of this.held)
      temperature[face.points[0] * instants + instant] = law(this.variablesAt(face.points[0], instant))
    if (given) for (const pair of this.columns.differenced) pair.force(time, y, given.blocks[instant])
  }

  write({ kernels, words }: Scratch, at: number, spare: number): void {
    const { all, instants, changeCount, given, columns } = this
    const { network, free } = this.balance
    const { size, x } = network
    for (const property of this.properties) property.update()
    this.supply()
    words.set(all, spare)
    if (given) words.set(given.all, at)
    else words.fill(0, at, at + instants * (3 + columns.count) * size)
    const [samples, work] = [spare + 4 * x.length, spare + all.length]
    for (const { cubics, first, count, sample } of this.splines) {
      words.set(cubics, work)
      kernels.sampleCubics(work, cubics.length / 4 - 1, samples + first, count, samples + sample + first)
    }
    // prettier-ignore
    kernels.lineariseWall(
      x.length, instants, columns.count, !free[0], !free[size - 1],
      spare, samples, work - changeCount, this.conducting, changeCount, at, work,
    )
  }

  /** Works out the heat from the sources and the faces. */
  private supply(): void {
    const { heat, gain, instants } = this
    const [source, slope] = this.sources
    const { load } = this.balance.network
    source.update()
    slope.update()
    if (source.vanishes) for (const sample of [heat, gain]) sample.fill(0)
    else
      for (let point = 0, at = 0; point < load.length; point++)
        for (const end = at + instants; at < end; at++) {
          heat[at] = load[point] * source.values[at]
          gain[at] = Number.isFinite(slope.values[at]) ? load[point] * slope.values[at] : 0
        }
    for (const { face, law, slope } of this.open)
      for (let instant = 0, point = face.points[0]; instant < instants; instant++) {
        const variables = this.variablesAt(point, instant)
        heat[point * instants + instant] += face.areas[0] * law(variables)
        gain[point * instants + instant] += face.areas[0] * slope(variables)
      }
  }

  private variablesAt(point: number, instant: number): Float64Array {
    const { variables } = this
    variables[0] = this.temperature[point * this.instants + instant]
    variables[1] = this.time[instant]
    variables[2] = this.balance.network.x[point]
    return variables
  }
}
