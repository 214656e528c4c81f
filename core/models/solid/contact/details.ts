import type { SolidDetails } from '../details'

/** The meanings of the numbers in `PairHistory.state`. */
export const contactStates = ['open', 'stick', 'slip'] as const

/** A rigid counterface. The sizes of a line are x₀, y₀, x₁ and y₁, with the body on its left; else x, y and the radius. */
export interface Obstacle {
  shape: 'line' | 'pin' | 'bore'
  sizes: Float64Array
}

/**
 * One contact, for its `on` body. The tangent is the normal turned clockwise, so it is +x under a body that rests on
 * level ground. Arrays "by step" run through all nodes of the first step, then those of the next.
 */
export interface PairHistory {
  name: string
  /** Absent between two bodies. */
  obstacle?: Obstacle
  /** Of each node, ascending: the length along the edge, from where the gap at rest is least, or else from its start. */
  position: Float64Array
  /** Of each node: x and y at rest. */
  points: Float64Array
  /** Of each node: x and y of the direction in which pressure pushes the body. */
  normals: Float64Array
  /** By step, in Pa. Only a bonded pair has negative pressures. */
  pressure: Float64Array
  /** By step, in Pa: the traction on the body, along the tangent. */
  shear: Float64Array
  /** By step, in m: the sum of the sliding along the tangent while in touch. */
  slip: Float64Array
  /** By step, in m. */
  gap: Float64Array
  /** By step, in Pa: the normal stress along the edge, positive in tension. */
  surfaceStress: Float64Array
  /** By step, in J/m²: the frictional work so far. */
  work: Float64Array
  /** By step: an index into `contactStates`. */
  state: Int32Array
  /** Of each node, in m: half the range of its slip over the whole history. */
  slipAmplitude: Float64Array
  /** Of each step, in N: x and y of the resultant on the body. */
  force: Float64Array
  /** Of each step, in m: x and y of the body's mean displacement, less that of the body that it touches. */
  displacement: Float64Array
}

/** The leading terms of a history along all contacts, as Σ value · space mode · time mode. */
export interface ContactModes {
  /** Pressure and shear, in Pa; or the relative displacement along the normal and the tangent, in m. */
  of: 'traction' | 'displacement'
  /** Descending. */
  values: Float64Array
  /** The share of the sum of all squared values that the modes up to each one hold. */
  energy: Float64Array
  /** By mode, then pair, then node: the normal and the tangential part. Each mode has unit length. */
  space: Float64Array
  /** By mode, then step. Each mode has unit length. */
  time: Float64Array
}

/** What a quasistatic result holds beside its probes, and a static one with contacts. */
export interface ContactDetails {
  kind: 'contact'
  method: 'newton' | 'latin' | 'latin-fas'
  /** Of each step. A static study has the one time 0. */
  times: Float64Array
  pairs: PairHistory[]
  /** LATIN's indicator after each relaxation; for Newton, the residual that each step ended with. */
  residuals: Float64Array
  /** Newton only: the iterations of each step. */
  iterations: Int32Array
  /** Empty unless fields were asked for. */
  modes: ContactModes[]
  /** The bodies at the step with the most strain energy, which is `peakStep`. */
  solid: SolidDetails
  peakStep: number
}
