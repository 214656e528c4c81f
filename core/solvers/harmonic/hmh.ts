import type { Monitor } from '../../common/monitor'
import { ComplexLu, identity, matrix, norm } from '../../linalg'
import { Anderson } from './anderson'
import { addByHarmonic, type Balance } from './balance'
import { finalTolerance, loadOf, motionDistance, motionSize, moved, pointOf, scaled, difference } from './newton'
import type { ComplexMatrix } from './problem'

const mostIterations = 120

/**
 * Virtual dampers act along the forces, and the last iterate's motion cancels them. The update is then
 * −(I + i·receptance·dampers)⁻¹·residual, so that the converged motion cannot depend on them.
 */
function dampedUpdates({ problem }: Balance, impedances: number[]): ComplexMatrix[] {
  const size = problem.law.motions
  const factors = new ComplexLu(size)
  const [a, b] = [new Float64Array(size), new Float64Array(size)]
  return problem.receptance.map((receptance, k) => {
    const [real, imaginary] = [identity(size), matrix(size, size)]
    for (let i = 0; i < size; i++)
      for (let j = 0; j < impedances.length; j++) {
        const along = impedances[j] * receptance.real.data[i * impedances.length + j]
        const across = impedances[j] * receptance.imaginary.data[i * impedances.length + j]
        // A damper does nothing to the mean, which gets a spring instead.
        real.data[i * size + j] += k ? -across : along
        imaginary.data[i * size + j] += k ? along : 0
      }
    if (!factors.factor(real, imaginary)) return { real: identity(size), imaginary: matrix(size, size) }
    for (let j = 0; j < size; j++) {
      for (let i = 0; i < size; i++) {
        a[i] = Number(i === j)
        b[i] = 0
      }
      factors.solveInPlace(a, b)
      for (let i = 0; i < size; i++) {
        real.data[i * size + j] = a[i]
        imaginary.data[i * size + j] = b[i]
      }
    }
    return { real, imaginary }
  })
}

/** It alternates the forces in time and the structure in frequency, at a guess's load, until the motion stands still. */
function settler(
  balance: Balance,
  damping: number,
  monitor: Monitor,
): (guess: Float64Array) => Float64Array | undefined {
  const anderson = new Anderson(balance.size, 12)
  const [imbalance, update] = [new Float64Array(balance.size), new Float64Array(balance.size)]
  return (guess) => {
    const [point, load] = [guess.slice(), loadOf(guess)]
    const updates = dampedUpdates(
      balance,
      balance.stiffnesses(point).map((stiffness) => damping * stiffness),
    )
    anderson.restart()
    for (let iteration = 0; iteration < mostIterations; iteration++) {
      balance.residual(point, load, imbalance)
      addByHarmonic(-1, updates, imbalance, update.fill(0))
      const change = norm(update)
      const residual = change && change / motionSize(point)
      monitor.report({ stage: 'Harmonic-modal iteration', fraction: load, residual })
      if (residual <= (load === 1 ? finalTolerance / 100 : 1e-6)) return point
      if (!(residual < 1e3) && motionSize(point)) return undefined
      anderson.advance(point, update)
    }
    return undefined
  }
}

/**
 * The harmonic-modal hybrid method, with the load raised in steps that keep to one branch. It needs no Jacobian.
 * It gives nothing where the branch turns back. `damping` is that of the virtual dampers, relative to each force's slope.
 */
export function harmonicModalHybrid(balance: Balance, monitor: Monitor, damping = 1): Float64Array | undefined {
  const settle = settler(balance, damping, monitor)
  let point: Float64Array = new Float64Array(balance.size + 1)
  let slope = pointOf(balance.problem.linear, 1)
  let proportional = true
  for (let step = 1, tries = 0; tries < 300 && step > 1e-3 * loadOf(point) + 1e-15; tries++) {
    const [from, stride] = [point, Math.min(step, 1 - loadOf(point))]
    const guess = moved(from, stride, slope)
    if (stride === 1 - loadOf(from)) guess[balance.size] = 1
    const next = settle(guess)
    const allowed = proportional ? 0.1 * motionSize(guess) : 0.2 * motionDistance(guess, from) + 0.02 * motionSize(from)
    // A force may vanish again far from rest, so proportion is also asked for at half the load.
    const isHalfwayNear = (): boolean => {
      const half = scaled(0.5, guess)
      const settled = settle(half)
      return !!settled && motionDistance(settled, half) <= allowed / 2
    }
    if (!next || motionDistance(next, guess) > allowed || (proportional && !isHalfwayNear())) {
      // From rest, a force's own slope may bend the motion away from that under the loads alone.
      if (next && proportional && stride < 1e-3) slope = scaled(1 / stride, next)
      step = stride / (proportional ? 4 : 2)
      continue
    }
    if (loadOf(next) === 1) return next
    slope = scaled(1 / stride, difference(next, from))
    ;[point, step, proportional] = [next, Math.min(2 * stride, loadOf(next)), false]
  }
  return undefined
}
