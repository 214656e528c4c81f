import { axpy, dot } from '../../linalg'

/** Complex deflections, by point and then direction, which move as real·cos ωt − imaginary·sin ωt. */
export interface Shape {
  real: Float64Array
  imaginary: Float64Array
}

type Complex = [real: number, imaginary: number]

/** aᴴ·b. */
const inner = (a: Shape, b: Shape): Complex => [
  dot(a.real, b.real) + dot(a.imaginary, b.imaginary),
  dot(a.real, b.imaginary) - dot(a.imaginary, b.real),
]

function mix(...parts: [Complex, Shape][]): Shape {
  const [real, imaginary] = [0, 1].map(() => new Float64Array(parts[0][1].real.length))
  for (const [[x, y], shape] of parts) {
    axpy(x, shape.real, real)
    axpy(-y, shape.imaginary, real)
    axpy(x, shape.imaginary, imaginary)
    axpy(y, shape.real, imaginary)
  }
  return { real, imaginary }
}

const unit = (shape: Shape): Shape => mix([[1 / Math.sqrt(inner(shape, shape)[0]), 0], shape])

/** (u, v) ↦ (i·v, −i·u), which keeps a circle from u towards v and negates the opposite one. */
function turned({ real, imaginary }: Shape): Shape {
  return {
    real: real.map((_, i) => (i % 2 ? imaginary[i - 1] : -imaginary[i + 1])),
    imaginary: real.map((_, i) => (i % 2 ? -real[i - 1] : real[i + 1])),
  }
}

/** 1 where the orbits sweep more area from u towards v than back, −1 for the opposite, and 0 for straight lines. */
export function senseOf(shape: Shape): number {
  const circularity = inner(shape, turned(shape))[0] / inner(shape, shape)[0]
  return Math.abs(circularity) < 1e-7 ? 0 : Math.sign(circularity)
}

/** Any mix of two modes with one frequency is a mode. These are the two that whirl most: against u → v, then with it. */
export function splitByWhirl(first: Shape, second: Shape): [Shape, Shape] {
  const a = unit(first)
  const [x, y] = inner(a, second)
  const b = unit(mix([[1, 0], second], [[-x, -y], a]))
  const [real, imaginary] = inner(a, turned(b))
  const angle = Math.atan2(2 * Math.hypot(real, imaginary), inner(a, turned(a))[0] - inner(b, turned(b))[0]) / 2
  const phase = Math.atan2(-imaginary, real)
  const at = (turn: number): Shape =>
    mix([[Math.cos(turn), 0], a], [[Math.sin(turn) * Math.cos(phase), Math.sin(turn) * Math.sin(phase)], b])
  return [at(angle + Math.PI / 2), at(angle)]
}

/** Scaled and turned so that the largest deflection is 1 and falls at t = 0, towards positive u or else v. */
export function normalised(shape: Shape, directions: number): Shape {
  const { real, imaginary } = shape
  let best = { radius: 0, phase: 0, point: 0 }
  for (let point = 0; point < real.length; point += directions) {
    const [a, b] = [real, imaginary].map((part) => part.subarray(point, point + directions))
    const [difference, product] = [dot(a, a) - dot(b, b), 2 * dot(a, b)]
    const [sum, ovality] = [dot(a, a) + dot(b, b), Math.hypot(difference, product)]
    const radius = Math.sqrt((sum + ovality) / 2)
    const phase = ovality > 1e-6 * sum ? -Math.atan2(product, difference) / 2 : -Math.atan2(b[0], a[0])
    // The margin settles the tie in an antisymmetric mode the same way every time.
    if (radius > (1 + 1e-7) * best.radius) best = { radius, phase, point }
  }
  const { radius, phase, point } = best
  const result = mix([[Math.cos(phase) / radius, Math.sin(phase) / radius], shape])
  const lead = result.real[Math.abs(result.real[point]) > 0.1 ? point : point + 1]
  return lead < 0 ? mix([[-1, 0], result]) : result
}
