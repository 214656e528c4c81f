import { turnBetween } from '../fillet'
import type { Segment } from '../segment'

/** Corners below this angle are cut off as one element, which lets refinement end beside them. */
const SHARP = (62 * Math.PI) / 180

/** The curves of all loops in one list, with the body on their left. */
export class Contour {
  readonly curves: Segment[]
  readonly before: number[] = []
  readonly after: number[] = []
  /** Whether the corner at each curve's start is sharp. */
  readonly sharp: boolean[]
  readonly holes: number

  constructor(loops: readonly Segment[][]) {
    this.curves = loops.flat()
    this.holes = loops.length - 1
    for (const { length } of loops) {
      const first = this.before.length
      for (let i = 0; i < length; i++) {
        this.before.push(first + ((i + length - 1) % length))
        this.after.push(first + ((i + 1) % length))
      }
    }
    this.sharp = this.curves.map((curve, c) => isSharp(this.curves[this.before[c]], curve))
  }
}

function isSharp(before: Segment, after: Segment): boolean {
  const turn = turnBetween(before, after)
  const bend = curvature(before) + curvature(after)
  // At a cusp the turn is lost in rounding, and the curvatures tell a spike from a crack.
  return bend && Math.PI - Math.abs(turn) < 1e-6 ? bend < 0 : turn > Math.PI - SHARP
}

const curvature = ({ arc }: Segment): number => (arc ? Math.sign(arc.sweep) / arc.radius : 0)
