import type { Monitor } from '../../common/monitor'
import { axpy, axpyAt, combineRows, fromRows, matrix, multiply, multiplyVector, row, type Matrix } from '../../linalg'
import type { ModalSystem } from '../../solvers/modal/system'
import { basisOf, type Basis } from './basis'
import { softening, type Beam, type Direction } from './beam'
import { Recent } from './recent'
import { asLoad, pedestalUnknown, read, stretchOf, tapOn, type Tap } from './taps'
import type { Vibration } from './vibration'

/** A force along one plane's tap, −stiffness·x − damping·ẋ − mass·ẍ, from the motion x of the same tap in some plane. */
interface Connector {
  tap: Tap
  along: Direction
  from: Direction
  stiffness: number
  damping: number
  mass: number
}

export interface Reduction {
  /** Natural modes in each plane. */
  modes: number
  damped: boolean
  /** The patterns of the forces that act, and the supports that move. Their deflection is exact when slow. */
  patterns: Tap[]
  movingNodes: number[]
  /** How many of the lowest modes get the deflection that their gyroscopic moments cause. */
  whirling: number
  /** The corrections get no mass. A sudden load would make them ring at frequencies that no mode has. */
  quasiStatic?: boolean
}

/** All that the planes at rest leave out of the links. */
function connectorsOf(beam: Beam, damped: boolean): Connector[] {
  const { directions } = beam
  const all = beam.links.flatMap((link) =>
    directions.flatMap((along): Connector[] => [
      ...directions.map((from) => ({
        tap: stretchOf(beam, link),
        along,
        from,
        stiffness: along === from ? 0 : link.stiffness[along][from],
        damping: damped ? link.damping[along][from] : 0,
        mass: link.addedMass[along][from],
      })),
      {
        tap: tapOn(pedestalUnknown(beam, link)),
        along,
        from: along,
        stiffness: 0,
        mass: 0,
        damping: damped ? (link.pedestal?.damping ?? 0) : 0,
      },
    ]),
  )
  return all.filter(({ stiffness, damping, mass }) => stiffness || damping || mass)
}

export function addOuterProduct(factor: number, left: Float64Array, right: Float64Array, into: Matrix): void {
  for (let i = 0; i < left.length; i++)
    if (factor * left[i]) axpyAt(factor * left[i], right, 0, into.data, i * into.columns, right.length)
}

const bases = new WeakMap<Vibration, Recent<Basis>>()
const polarProducts = new WeakMap<Basis, WeakMap<Basis, Matrix>>()

/** A beam in the modes of its planes at rest: those of u, then those of v. */
export class ReducedBeam {
  readonly system: ModalSystem
  readonly size: number
  /** The largest deflection in each coordinate's shape. */
  readonly weights: Float64Array
  private readonly bases: Basis[]
  private readonly starts: number[]
  private readonly connectors: Connector[]
  /** Whether it has gyroscopic moments at any time. */
  readonly spins: boolean
  /** For each plane, the multiple of the mass that damps it. */
  private readonly massDamping: number[]
  private readonly quasiStatic: boolean

  constructor(
    private readonly beam: Beam,
    private readonly vibrations: Vibration[],
    reduction: Reduction,
    monitor?: Monitor,
  ) {
    const { modal, firstMode } = reduction.damped ? beam.damping : { modal: 0, firstMode: 0 }
    this.connectors = connectorsOf(beam, reduction.damped)
    this.quasiStatic = !!reduction.quasiStatic
    const { rotor } = beam
    this.spins = !!rotor?.gyroscopic && !!(rotor.speed || rotor.speedAt) && vibrations[0].plane.polar.band.some(Boolean)
    this.bases = vibrations.map((vibration) => this.basisFor(vibration, reduction, monitor))
    this.starts = [0, this.bases[0].mass.length]
    this.massDamping = this.bases.map(({ mass, stiffness, rigid }) =>
      mass[rigid] ? 2 * firstMode * Math.sqrt(stiffness[rigid] / mass[rigid]) : 0,
    )
    const size = (this.size = this.bases.reduce((sum, { mass }) => sum + mass.length, 0))
    const [mass, damping, stiffness] = [new Float64Array(size), new Float64Array(size), new Float64Array(size)]
    const softer = softening(beam)
    this.weights = new Float64Array(size)
    this.bases.forEach((basis, direction) => {
      for (let k = 0, i = this.starts[direction]; k < basis.mass.length; k++, i++) {
        mass[i] = reduction.quasiStatic && k >= basis.modes ? 0 : basis.mass[k]
        stiffness[i] = basis.stiffness[k] - softer * mass[i]
        damping[i] = 2 * modal * Math.sqrt(basis.stiffness[k] * mass[i]) + this.massDamping[direction] * mass[i]
        this.weights[i] = basis.weights[k]
      }
    })
    const coupling = this.connectors.length || this.spins ? this.coupling() : undefined
    this.system = { mass, stiffness, damping, coupling }
  }

  /** A tap's value in each mode, which is also the modal force of its pattern. */
  tap(direction: Direction, tap: Tap): Float64Array {
    const { shapes } = this.bases[direction]
    const values = new Float64Array(this.size)
    for (let k = 0; k < shapes.rows; k++)
      values[this.starts[direction] + k] = read(tap, shapes.data, k * shapes.columns)
    return values
  }

  /** The modal force of a load on all of a plane's unknowns. */
  force(direction: Direction, load: Float64Array): Float64Array {
    const values = new Float64Array(this.size)
    values.set(multiplyVector(this.bases[direction].shapes, load), this.starts[direction])
    return values
  }

  /** Each plane's unknowns. */
  expand(modal: Float64Array): Float64Array[] {
    return this.bases.map(({ shapes }, direction) =>
      combineRows(shapes, modal.subarray(this.starts[direction], this.starts[direction] + shapes.rows)),
    )
  }

  /** The modal forces when the beam is carried along in this shape: per unit of its size, its rate and its acceleration. */
  carriedForces(direction: Direction, shape: Float64Array): Float64Array[] {
    const { mass, polar } = this.vibrations[direction].plane
    const inertia = this.force(direction, mass.times(shape))
    const [bySize, byRate, byAcceleration] = [softening(this.beam), -this.massDamping[direction], -1].map((factor) =>
      inertia.map((value) => factor * value),
    )
    for (const { tap, along, stiffness, damping, mass: added } of this.connectors.filter(
      ({ from }) => from === direction,
    )) {
      axpy(-stiffness * read(tap, shape), this.tap(along, tap), bySize)
      axpy(-damping * read(tap, shape), this.tap(along, tap), byRate)
      axpy(-added * read(tap, shape), this.tap(along, tap), byAcceleration)
    }
    const speed = this.beam.rotor?.speed ?? 0
    if (this.spins) axpy(direction ? -speed : speed, this.force(direction ? 0 : 1, polar.times(shape)), byRate)
    return [bySize, byRate, byAcceleration]
  }

  /** For a unit speed. Id·s̈u + Ip·Ω·ṡv and Id·s̈v − Ip·Ω·ṡu balance the moments. */
  gyroscopic(): Matrix {
    const { size, starts } = this
    const whole = matrix(size, size)
    const { rows, columns, data } = this.polarProduct()
    const [u, v] = this.bases
    // Corrections that lose their mass lose their polar inertia with it, or they would whirl undamped, far above any
    // mode. A body's is at most twice its diametral one; more than that belongs to a disc that was given without it.
    const isDropped = (i: number, j: number): boolean =>
      this.quasiStatic && i >= u.modes && j >= v.modes && data[i * columns + j] ** 2 <= 4.1 * u.mass[i] * v.mass[j]
    for (let i = 0; i < rows; i++)
      for (let j = 0; j < columns; j++) {
        if (isDropped(i, j)) continue
        whole.data[i * size + starts[1] + j] = data[i * columns + j]
        whole.data[(starts[1] + j) * size + i] = -data[i * columns + j]
      }
    return whole
  }

  /** The coordinates of the highest fifth of the modes, in each plane that has more modes than were kept. */
  highestModes(): number[] {
    return this.bases.flatMap(({ modes, complete }, direction) =>
      Array.from({ length: complete ? 0 : Math.floor(modes / 5) }, (_, k) => this.starts[direction] + modes - 1 - k),
    )
  }

  /** The coordinates that stand for the modes that were not kept. */
  corrections(): number[] {
    return this.bases.flatMap(({ modes, mass, complete }, direction) =>
      Array.from({ length: complete ? 0 : mass.length - modes }, (_, k) => this.starts[direction] + modes + k),
    )
  }

  private basisFor(
    vibration: Vibration,
    { modes, patterns, movingNodes, whirling }: Reduction,
    monitor?: Monitor,
  ): Basis {
    const { size, mass, polar } = vibration.plane
    const tilts = this.spins ? this.beam.discs.map(({ node }) => tapOn(2 * node + 1)) : []
    const taps = new Map(
      [...patterns, ...this.connectors.map(({ tap }) => tap), ...tilts].map((tap) => [JSON.stringify(tap), tap]),
    )
    const loads = (): Float64Array[] => [
      ...[...taps.values()].map((tap) => asLoad(tap, size)),
      ...movingNodes.map((node) => mass.times(vibration.followerOf(2 * node))),
      ...(this.spins
        ? [...vibration.rigid, ...vibration.modes(modes, monitor).shapes.slice(0, whirling)].map((shape) =>
            polar.times(shape),
          )
        : []),
    ]
    const recent = bases.get(vibration) ?? new Recent<Basis>(4)
    bases.set(vibration, recent)
    return recent.get([modes, this.spins && whirling, movingNodes, ...taps.keys()].join(';'), () =>
      basisOf(vibration, modes, loads, monitor),
    )
  }

  private coupling(): ModalSystem['coupling'] {
    const [damping, stiffness, mass] = [0, 1, 2].map(() => matrix(this.size, this.size))
    for (const connector of this.connectors) {
      const [along, from] = [this.tap(connector.along, connector.tap), this.tap(connector.from, connector.tap)]
      addOuterProduct(connector.damping, along, from, damping)
      addOuterProduct(connector.stiffness, along, from, stiffness)
      addOuterProduct(connector.mass, along, from, mass)
    }
    if (this.spins) axpy(this.beam.rotor?.speed ?? 0, this.gyroscopic().data, damping.data)
    return { damping, stiffness, mass: this.connectors.some((connector) => connector.mass) ? mass : undefined }
  }

  private polarProduct(): Matrix {
    const [u, v] = this.bases
    const { polar } = this.vibrations[0].plane
    const known = polarProducts.get(u) ?? new WeakMap<Basis, Matrix>()
    const product =
      known.get(v) ??
      multiply(u.shapes, fromRows(Array.from(v.mass, (_, k) => polar.times(row(v.shapes, k)))), { transposeB: true })
    polarProducts.set(u, known.set(v, product))
    return product
  }
}
