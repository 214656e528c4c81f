import type { Mesh } from '../common/mesh'
import type { Axis } from '../common/result'

export type Scale = 'linear' | 'log'

/**
 * The functions of one parameter in a separated form, one for each term, as Chebyshev series on pieces.
 * Polynomials and splines are held exactly, and any other basis as closely as one likes.
 */
export interface Factor {
  /** With `log`, the series run along the natural logarithm of the SI value. */
  scale: Scale
  /** The ascending ends of the pieces, on that scale. */
  breaks: Float64Array
  degree: number
  /** By piece, then term, then order from 0 to `degree`. */
  coefficients: Float64Array
}

/** A sum of `rank` terms, each a product of one function of each parameter. */
export interface SeparatedForm {
  rank: number
  /** In the order of the parameters. */
  factors: Factor[]
  /** Set where it holds on one branch of the atlas alone. On the others it is zero. */
  branch?: number
}

/** An array that depends on the parameters: `mean` plus each mode times its form. A scalar has one entry. */
export interface ReducedArray {
  mean: Float64Array
  /** Mode after mode, each as long as `mean`. */
  modes: Float64Array
  forms: SeparatedForm[]
}

export interface ParameterValue {
  name: string
  /** The unit to show it in, such as `mm` or `rpm`. All numbers are in SI units. */
  unit: string
  /** Its value in the case. */
  value: number
}

export interface VademecumParameter extends ParameterValue {
  range: [low: number, high: number]
  /** How it was sampled, and how a slider should run. */
  scale: Scale
}

/** One pair for each held-out solve. Of an array, it is the entry that errs most in that solve. */
export interface Parity {
  solved: Float64Array
  predicted: Float64Array
}

/** How an extreme is read off another output. */
export interface ReadOff {
  history: string
  /** 1 for the largest value, −1 for the least. */
  sign: 1 | -1
  /** Whether smooth crests between the entries count. */
  crests: boolean
  /** The error of the extreme's own `data`, for what can hold only sums of products. */
  fittedError: number
}

export interface VademecumOutput {
  name: string
  /** The SI unit. */
  unit: string
  axis: Axis
  shape?: number[]
  at: ReducedArray
  data: ReducedArray
  /** The largest held-out error, relative to the output's largest size. */
  error: number
  parity: Parity
  /** That largest size, where no held-out solves show it. */
  size?: number
  /** Kept only for the charts, or an extreme that intrusive PGD could not follow, so its error is no part of the vademecum's. */
  extra?: boolean
  /**
   * Of a verdict or a count, which is never interpolated: its entries at each site of the atlas, of which the nearest
   * answers in the place of `data`. Its `error` is the share of held-out solves that it gets wrong.
   */
  verdicts?: Float64Array
  /** Of an extreme that its history gives better than `data` does, and then in the place of `data`. */
  readOff?: ReadOff
  /** Set where it holds modes by their shapes. Its entries are then put in the order that makes `frequency` ascend. */
  followed?: boolean
  /** The family of functions that it was fitted with. */
  basis?: string
}

export interface VademecumMesh {
  /** The topology, with the geometry of one solve. */
  reference: Mesh
  /** The mesh's `geometryOf`, end to end. */
  geometry: ReducedArray
}

export interface VademecumField {
  name: string
  /** An index into the vademecum's `meshes`. */
  mesh: number
  components: string[]
  unit: string
  axis: Axis
  perElement?: boolean
  at: ReducedArray
  data: ReducedArray
  imaginary?: ReducedArray
  /** As for an output, with frames for entries. */
  followed?: boolean
  /** The largest held-out error, relative to the field's largest size. It is no part of the vademecum's. */
  error: number
}

export interface FailedSample {
  point: Float64Array
  reason: string
}

/** Near a jump between branches; with several stable motions; with an unstable motion; where solves failed. */
export type RegionKind = 'jump' | 'several' | 'unstable' | 'failed'

export interface Region {
  kind: RegionKind
  /** A point is in it where their level exceeds `threshold`, and for a jump only on a border between branches. */
  weights: Float64Array
  threshold: number
  /** How much of the ranges it takes, from 0 to 1. */
  share: number
}

/**
 * Where things are in the ranges. A point's place has `stretch` times each value, or times its logarithm on a `log`
 * scale. A list of weights, one for each site, has there the level Σ weight · exp(−distance to the site).
 */
export interface Atlas {
  stretch: Float64Array
  /** The places of solves, one after another. */
  sites: Float64Array
  /** Weights; none without a jump. A point is on the branch whose level is highest. */
  branches: Float64Array[]
  /** A point is on a border where the highest level leads the next by less than this. */
  margin: number
  regions: Region[]
  /** How much of the ranges lies in no region, from 0 to 1. */
  sound: number
}

/** The largest relative residual over the ranges, with each number of modes at which it was measured. */
export interface Convergence {
  modes: Float64Array
  residuals: Float64Array
}

/** Plain data throughout. A point holds one SI value for each of `parameters`, in their order. */
export interface Vademecum {
  title: string
  /** The name of the study that it stands for. */
  study: string
  method: string
  parameters: VademecumParameter[]
  /** The case's other parameters, as they were in every solve. */
  fixed: ParameterValue[]
  outputs: VademecumOutput[]
  fields: VademecumField[]
  meshes: VademecumMesh[]
  /** Absent where there is no region and no verdict. */
  atlas?: Atlas
  /** The worst output's error, on solves that had no part in the fit and lie in no region of the atlas. Infinite if unknown. With `convergence`, an estimate. */
  error: number
  /** The unit system to show it in, which an export keeps when it leaves the case out. */
  units?: string
  /** What was asked of `error`. */
  tolerance?: number
  /** Of intrusive PGD, which has no solves. */
  convergence?: Convergence
  /** The points of those solves, one after another. */
  heldOut: Float64Array
  /** All that were run: fitted, held out and failed. */
  solves: number
  failures: FailedSample[]
  warnings: string[]
  /** The case that it came from, unless withheld. */
  source?: { document: unknown; files: Readonly<Record<string, Uint8Array>> }
}
