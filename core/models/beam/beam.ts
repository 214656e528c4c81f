import type { Path } from '../../common/problems'
import type { Formula } from '../../expr/formula'
import type { Signal } from '../../solvers/harmonic/signal'
import type { BeamNodes } from './mesh'
import type { ProbeField } from './schema'
import type { Section } from './section'

/** 0 for u, 1 for v. */
export type Direction = 0 | 1
export const directionNames = ['u', 'v'] as const

export interface Item {
  path: Path
  at: number
}

/** An item that stands on a node. */
export interface Fitting extends Item {
  node: number
}

export interface Drive {
  path: Path
  direction: Direction
  signal: Signal
  /** Of `t`, where the signal is one. */
  formula?: Formula
}

export interface NonlinearForce {
  direction: Direction
  formula: Formula
}

export interface Segment {
  start: number
  length: number
  elements: number
  /** Its own, then its sleeves'. */
  sections: Section[]
  /** Per length. */
  foundation?: { stiffness: number; forces: NonlinearForce[] }
}

export interface Support extends Fitting {
  clamped: boolean
  motions: (Drive & { isAcceleration: boolean })[]
}

export interface Link extends Fitting {
  mass: number
  /** By the force's direction, then the motion's. */
  stiffness: number[][]
  damping: number[][]
  addedMass: number[][]
  rotationalStiffness: number
  isSeal?: boolean
  /** With whatever its coefficients change by in time. */
  forces: NonlinearForce[]
  pedestal?: { mass: number; stiffness: number; damping: number }
}

export interface Disc extends Fitting {
  mass: number
  diametral: number
  polar: number
  /** Width, outer and inner diameter; zeros where it is given by its inertia. */
  sizes: number[]
}

export interface Unbalance extends Fitting {
  mass: number
  forces: Drive[]
}

export interface PointLoad extends Fitting {
  forces: Drive[]
}

export interface ModeLoad {
  path: Path
  mode: number
  forces: Drive[]
}

export interface LineLoad {
  path: Path
  ends: Fitting[]
  shape(position: number): number
  forces: Drive[]
}

export interface Probe extends Item {
  name: string
  field: ProbeField
}

/** A beam in numbers, at one set of parameters. */
export interface Beam {
  parameters: Float64Array
  length: number
  segments: Segment[]
  nodes: BeamNodes
  directions: Direction[]
  /** `speed` is that at t = 0, and `speedAt` is given where it changes. */
  rotor?: { speed: number; speedAt?: Signal; gyroscopic: boolean; spinSoftening: boolean }
  supports: Support[]
  links: Link[]
  discs: Disc[]
  unbalances: Unbalance[]
  pointLoads: PointLoad[]
  modeLoads: ModeLoad[]
  lineLoads: LineLoad[]
  gravity: Drive[]
  probes: Probe[]
  damping: { modal: number; firstMode: number }
}

/** A formula of one variable, as a plain function. */
export function functionOf(formula: Formula, parameters: Float64Array): (variable: number) => number {
  const [bound, variables] = [formula.bind(parameters), new Float64Array(1)]
  return (variable) => {
    variables[0] = variable
    return bound(variables)
  }
}

/** A segment's own section and its sleeves', at a position along the beam. */
export function sectionsAt({ start, length, sections }: Segment, position: number): Section[] {
  return sections.map((section) => section.along?.((position - start) / length) ?? section)
}

export const fittingsOf = ({ supports, links, discs, unbalances, pointLoads, lineLoads }: Beam): Fitting[][] => [
  supports,
  links,
  discs,
  unbalances,
  pointLoads,
  lineLoads.flatMap(({ ends }) => ends),
]

/** The multiple of the mass that spin softening takes off the stiffness. */
export const softening = ({ rotor }: Beam): number => (rotor?.spinSoftening ? rotor.speed ** 2 : 0)

/** The bending stiffness of a uniform beam that is as flexible. */
export function typicalBending({ segments, length }: Beam): number {
  const compliance = ({ length: span, sections }: Segment): number =>
    span / sections.reduce((sum, { bending }) => sum + bending, 0)
  return length / segments.reduce((sum, segment) => sum + compliance(segment), 0)
}
