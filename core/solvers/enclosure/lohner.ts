import { centre, isBounded, middle, point, width, zero } from '../../interval/arithmetic'
import {
  apply,
  identity,
  inverse,
  minus,
  plus,
  product,
  transposed,
  type Box,
  type BoxMatrix,
} from '../../interval/matrix'
import { meetBoxes } from './krawczyk'

/** Each solution lies in `core` + `lean`·(p − m), where m is the middle of the parameters' box. */
export interface Affine {
  core: Box
  lean: BoxMatrix
}

/** Where a step takes the centre of a set, error included, and its slopes over the whole set. */
export interface Image {
  centre: Box
  byStates: BoxMatrix
  byParameters: BoxMatrix
}

/** Orthonormal vectors that span the same nested spaces, by Gram–Schmidt, filled up from the axes. */
function orthonormal(vectors: number[][]): number[][] {
  const basis: number[][] = []
  for (const vector of [...vectors, ...identity(vectors.length).map((axis) => axis.map(middle))]) {
    if (basis.length === vectors.length) break
    const rest = [...vector]
    for (const other of [...basis, ...basis]) {
      const along = other.reduce((sum, entry, i) => sum + entry * rest[i], 0)
      other.forEach((entry, i) => (rest[i] -= along * entry))
    }
    const length = Math.hypot(...rest)
    if (length > 1e-12 * Math.hypot(...vector)) basis.push(rest.map((entry) => entry / length))
  }
  return basis
}

/**
 * The states as centre + lean·(p − m) + frame·errors. The frame turns with the flow, so that the errors are not wrapped in
 * a larger box at each step. `loose` bounds the same errors along the axes, which is sharper where nothing turns.
 */
export class LohnerSet implements Affine {
  readonly core: Box

  private constructor(
    readonly centre: Box,
    readonly lean: BoxMatrix,
    private readonly offsets: Box,
    private readonly frame: BoxMatrix,
    private readonly errors: Box,
    private readonly loose: Box,
  ) {
    this.core = plus(centre, loose)
  }

  /** `offsets` is p − m. */
  static from({ core, lean }: Affine, offsets: Box): LohnerSet {
    const [middles, tilt] = [core.map(centre), lean.map((row) => row.map(centre))]
    const slack = lean.map((row, i) => minus(row, tilt[i]))
    const errors = plus(minus(core, middles), apply(slack, offsets))
    return new LohnerSet(middles, tilt, offsets, identity(core.length), errors, errors)
  }

  boxOf({ core, lean }: Affine = this): Box {
    return plus(core, apply(lean, this.offsets))
  }

  /** Its image, for reading only. */
  seenThrough(image: Image): Affine {
    const carried = apply(product(image.byStates, this.frame), this.errors)
    return {
      core: plus(image.centre, meetBoxes(carried, apply(image.byStates, this.loose))),
      lean: this.leanAfter(image),
    }
  }

  /** `sizes` weigh the states against each other, so that their units do not matter. */
  after(image: Image, sizes: readonly number[]): LohnerSet | undefined {
    const fresh = LohnerSet.from({ core: image.centre, lean: this.leanAfter(image) }, this.offsets)
    const carried = product(image.byStates, this.frame)
    const loose = plus(meetBoxes(apply(carried, this.errors), apply(image.byStates, this.loose)), fresh.errors)
    if (!loose.every(isBounded)) return undefined
    const edges = transposed(carried).map((column, j) => {
      const vector = column.map((entry, i) => middle(entry) / sizes[i])
      return { vector, length: Math.hypot(...vector) * width(this.errors[j]) }
    })
    const basis = orthonormal(edges.sort((a, b) => b.length - a.length).map(({ vector }) => vector))
    const frame = sizes.map((size, i) => sizes.map((_, j) => (basis[j] ? point(size * basis[j][i]) : zero)))
    const back = inverse(frame)
    if (!back) return new LohnerSet(fresh.centre, fresh.lean, this.offsets, fresh.frame, loose, loose)
    const errors = plus(apply(product(back, carried), this.errors), apply(back, fresh.errors))
    return new LohnerSet(fresh.centre, fresh.lean, this.offsets, frame, meetBoxes(errors, apply(back, loose)), loose)
  }

  private leanAfter({ byStates, byParameters }: Image): BoxMatrix {
    return product(byStates, this.lean).map((row, i) => plus(row, byParameters[i]))
  }
}
