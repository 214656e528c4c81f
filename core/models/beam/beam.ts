import type { Path } from '../../common/problems'
import type { Formula } from '../../expr/formula'
import type { Signal } from '../../solvers/harmonic/signal'
import type { BeamNodes } from './mesh'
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
}

export interface Segment {
  length: number
  elements: number
  /** Its own, then its sleeves'. */
  sections: Section[]
}

export interface Support extends Fitting {
  clamped: boolean
  motions: Drive[]
}

export interface Link extends Fitting {
  mass: number
  /** By the force's direction, then the motion's. */
  stiffness: number[][]
  damping: number[][]
  rotationalStiffness: number
  forces: { direction: Direction; formula: Formula }[]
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

export interface Probe extends Item {
  name: string
  direction: Direction
}

/** A beam in numbers, at one set of parameters. */
export interface Beam {
  parameters: Float64Array
  length: number
  segments: Segment[]
  nodes: BeamNodes
  directions: Direction[]
  rotor?: { speed: number; gyroscopic: boolean; spinSoftening: boolean }
  supports: Support[]
  links: Link[]
  discs: Disc[]
  unbalances: Unbalance[]
  pointLoads: PointLoad[]
  modeLoads: ModeLoad[]
  probes: Probe[]
  damping: { modal: number; firstMode: number }
}

/** The multiple of the mass that spin softening takes off the stiffness. */
export const softening = ({ rotor }: Beam): number => (rotor?.spinSoftening ? rotor.speed ** 2 : 0)

/** The bending stiffness of a uniform beam that is as flexible. */
export function typicalBending({ segments, length }: Beam): number {
  const compliance = ({ length: span, sections }: Segment): number =>
    span / sections.reduce((sum, { bending }) => sum + bending, 0)
  return length / segments.reduce((sum, segment) => sum + compliance(segment), 0)
}
