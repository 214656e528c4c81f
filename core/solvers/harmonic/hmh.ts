import type { Monitor } from '../../common/monitor'
import { ComplexLu, identity, matrix, norm } from '../../linalg'
import { Anderson } from './anderson'
import { addByHarmonic, type Balance } from './balance'
import { finalTolerance, loadOf, motionDistance, motionOf } from './newton'
import type { ComplexMatrix } from './problem'

const mostIterations = 120

/**
 * Virtual dampers act along the forces, and the last iterate's motion cancels them. The update is then
 * −(I + i·receptance·dampers)⁻¹·residual, so that the converged motion cannot depend on them.
 */
function dampedUpdates({ problem }: Balance, impedances: number[]): ComplexMatrix[] {
  const size = problem.law.motions
  const factors = new ComplexLu(size)
  return problem.receptance.map((receptance, k) => {
    const [real, imaginary] = [identity(size), matrix(size, size)]
    for (let i = 0; i < size; i++)
      impedances.forEach((impedance, j) => {
        const [a, b] = [receptance.real, receptance.imaginary].map(
          (part) => impedance * part.data[i * impedances.length + j],
        )
        // A damper does nothing to the mean, which gets a spring instead.
        real.data[i * size + j] += k ? -b : a
        imaginary.data[i * size + j] += k ? a : 0
      })
    const inverse = { real: identity(size), imaginary: matrix(size, size) }
    if (!factors.factor(real, imaginary)) return inverse
    for (let j = 0; j < size; j++) {
      const [a, b] = [Float64Array.from({ length: size }, (_, i) => Number(i === j)), new Float64Array(size)]
      factors.solveInPlace(a, b)
      for (let i = 0; i < size; i++)
        [inverse.real.data[i * size + j], inverse.imaginary.data[i * size + j]] = [a[i], b[i]]
    }
    return inverse
  })
}

/** Alternates the forces in time and the structure in frequency, at one load, until the motion stands still. */
function settle(balance: Balance, guess: Float64Array, damping: number, monitor: Monitor): Float64Array | undefined {
  const load = loadOf(guess)
  let x = motionOf(guess)
  const updates = dampedUpdates(
    balance,
    balance.stiffnesses(x).map((stiffness) => damping * stiffness),
  )
  const anderson = new Anderson(12)
  const imbalance = new Float64Array(balance.size)
  for (let iteration = 0; iteration < mostIterations; iteration++) {
    const update = new Float64Array(balance.size)
    balance.residual(x, load, imbalance)
    addByHarmonic(-1, updates, imbalance, update)
    const residual = norm(update) && norm(update) / norm(x)
    monitor.report({ stage: 'Harmonic-modal iteration', fraction: load, residual })
    if (residual <= (load === 1 ? finalTolerance / 100 : 1e-6)) return Float64Array.of(...x, load)
    if (!(residual < 1e3) && norm(x)) return undefined
    x = anderson.next(x, update)
  }
  return undefined
}

/**
 * The harmonic-modal hybrid method, with the load raised in steps that keep to one branch. It needs no Jacobian.
 * It gives nothing where the branch turns back. `damping` is that of the virtual dampers, relative to each force's slope.
 */
export function harmonicModalHybrid(balance: Balance, monitor: Monitor, damping = 1): Float64Array | undefined {
  let point: Float64Array = new Float64Array(balance.size + 1)
  let slope = Float64Array.of(...balance.problem.linear, 1)
  let proportional = true
  for (let step = 1, tries = 0; tries < 300 && step > 1e-3 * loadOf(point) + 1e-15; tries++) {
    const [from, stride] = [point, Math.min(step, 1 - loadOf(point))]
    const guess = from.map((value, i) => value + stride * slope[i])
    if (stride === 1 - loadOf(from)) guess[balance.size] = 1
    const next = settle(balance, guess, damping, monitor)
    const allowed = proportional
      ? 0.1 * norm(motionOf(guess))
      : 0.2 * motionDistance(guess, from) + 0.02 * norm(motionOf(from))
    // A force may vanish again far from rest, so proportion is also asked for at half the load.
    const isHalfwayNear = (): boolean => {
      const half = guess.map((value) => value / 2)
      const settled = settle(balance, half, damping, monitor)
      return !!settled && motionDistance(settled, half) <= allowed / 2
    }
    if (!next || motionDistance(next, guess) > allowed || (proportional && !isHalfwayNear())) {
      // From rest, a force's own slope may bend the motion away from that under the loads alone.
      if (next && proportional && stride < 1e-3) slope = next.map((value) => value / stride)
      step = stride / (proportional ? 4 : 2)
      continue
    }
    if (loadOf(next) === 1) return next
    slope = next.map((value, i) => (value - from[i]) / stride)
    ;[point, step, proportional] = [next, Math.min(2 * stride, loadOf(next)), false]
  }
  return undefined
}
