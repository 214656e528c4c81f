import { lu, matrix, multiply, type Matrix } from '../../linalg'
import { exponential } from '../modal/exponential'
import { combined, restricted, type ModalSystem } from '../modal/system'
import { powerOfTwoFrom } from './fourier'
import type { PeriodicProblem } from './problem'

/** Each coordinate's natural frequency, in multiples of this one. */
function naturalOrders({ mass, stiffness }: ModalSystem, frequency: number): number[] {
  const orders: number[] = []
  for (let i = 0; i < mass.length; i++)
    orders.push(mass[i] ? Math.sqrt(Math.abs(stiffness[i]) / mass[i]) / frequency : Infinity)
  return orders
}

function secondLowest(values: number[]): number {
  let [lowest, second] = [Infinity, Infinity]
  for (const value of values) {
    second = Math.min(second, Math.max(lowest, value))
    lowest = Math.min(lowest, value)
  }
  return values.length > 1 ? second : 0
}

/** Over one step, for the modes' sizes and rates, the forces, and the forces' rise. Time is counted in steps. */
function flowOf(system: ModalSystem, taps: Matrix, slow: number[], forces: number, step: number): Matrix {
  const n = slow.length
  const size = 2 * (n + forces)
  const own = restricted(system, slow)
  const [elastic, viscous] = [combined(own, 0, 0, -1).data, combined(own, 0, -1 / step, 0).data]
  const driving = matrix(n, size)
  for (let i = 0; i < n; i++) {
    for (let k = 0; k < n; k++) {
      driving.data[i * size + k] = elastic[i * n + k]
      driving.data[i * size + n + k] = viscous[i * n + k]
    }
    for (let j = 0; j < forces; j++) driving.data[i * size + 2 * n + j] = taps.data[j * taps.columns + slow[i]]
  }
  const generator = matrix(size, size)
  const inertia = n ? lu(combined(own, 1 / step ** 2, 0, 0)) : undefined
  generator.data.set((inertia?.solveMatrix(driving) ?? driving).data, n * size)
  for (let i = 0; i < n; i++) generator.data[i * size + n + i] = 1
  for (let j = 2 * n; j < 2 * n + forces; j++) generator.data[j * size + j + forces] = 1
  return exponential(generator)
}

/**
 * One time step of a disturbance, whose state is the slow modes' sizes and rates and then the forces. The slow modes
 * move exactly under forces that change linearly, and the fast ones follow the forces at once.
 */
export class Disturbance {
  readonly steps: number
  readonly size: number
  /** The next state, and then the next motions and their rates, from this state if the next forces were 0. */
  readonly coast: Matrix
  /** The same from the next forces. */
  readonly push: Matrix

  constructor(system: ModalSystem, taps: Matrix, { frequency, harmonics, law }: PeriodicProblem) {
    const { forces, motions } = law
    const orders = naturalOrders(system, frequency)
    const cutoff = Math.min(Math.max(1.5 * harmonics, 12, 1.001 * secondLowest(orders)), 300)
    const slow = orders.map((_, i) => i).filter((i) => orders[i] <= cutoff)
    const fastest = Math.max(harmonics, ...slow.map((i) => orders[i]))
    this.steps = powerOfTwoFrom(Math.max(Number.isFinite(law.degree) ? 128 : 1024, 9 * fastest))
    const step = (2 * Math.PI) / frequency / this.steps
    const n = slow.length
    const size = (this.size = 2 * n + forces)

    const outputs = matrix(size + 2 * motions, size)
    for (let i = 0; i < size; i++) outputs.data[i * size + i] = 1
    for (let i = 0; i < motions; i++) {
      const [motion, rate] = [(size + i) * size, (size + motions + i) * size]
      for (let k = 0; k < n; k++) {
        outputs.data[motion + k] = taps.data[i * taps.columns + slow[k]]
        outputs.data[rate + n + k] = outputs.data[motion + k] / step
      }
      for (let j = 0; j < forces; j++) {
        let instant = 0
        for (let k = 0; k < orders.length; k++)
          if (orders[k] > cutoff)
            instant += (taps.data[i * taps.columns + k] * taps.data[j * taps.columns + k]) / system.stiffness[k]
        outputs.data[motion + 2 * n + j] = instant
        outputs.data[rate + 2 * n + j] = instant / step
      }
    }

    const flow = flowOf(system, taps, slow, forces, step)
    const [held, ramped] = [matrix(size, size), matrix(size, forces)]
    for (let i = 0; i < size; i++) {
      for (let k = 0; k < size; k++) held.data[i * size + k] = flow.data[i * flow.columns + k]
      for (let j = 0; j < forces; j++)
        held.data[i * size + 2 * n + j] -= ramped.data[i * forces + j] = flow.data[i * flow.columns + size + j]
    }
    this.coast = multiply(outputs, held)
    this.push = multiply(outputs, ramped)
    // The fast modes' rate is the difference of their sizes over the step.
    for (let i = size + motions; i < outputs.rows; i++)
      for (let j = 2 * n; j < size; j++) this.coast.data[i * size + j] -= outputs.data[i * size + j]
  }
}
