import { shallowRef } from 'vue'
import { seededRandom } from '../../core/common/random'
import type { Result } from '../../core/common/result'
import {
  evaluate,
  isVademecumResult,
  nominalPoint,
  valueAt,
  type Buffers,
  type ReducedArray,
  type Vademecum,
} from '../../core/vademecum'
import { evaluateDeferred } from '../../core/vademecum/evaluate'
import { rangeOf } from '../results/motion'
import type { Choices, Subject } from '../results/view'
import { checkOf, type Check } from './checks'
import { readingsOf, type Reading } from './readings'

const trialPoints = 32
const mostLandmarks = 3
const mostChecks = 50
const explorations = new WeakMap<Vademecum, Exploration>()

/** A vademecum under its sliders. Each answer writes over the one before. */
export class Exploration {
  private readonly buffers: Buffers = new Map()
  private readonly fieldBuffers = new WeakMap<ReducedArray, Float64Array>()
  private last?: { point: Float64Array; result: Result }
  private extremes?: Result[]
  private readonly memory = new Map<string, { key: string; value: unknown }>()
  private readonly verified = shallowRef<readonly Check[]>([])
  readonly readings: Reading[]

  private constructor(readonly vademecum: Vademecum) {
    this.readings = readingsOf(vademecum)
  }

  static of(vademecum: Vademecum): Exploration {
    const exploration = explorations.get(vademecum) ?? new Exploration(vademecum)
    explorations.set(vademecum, exploration)
    return exploration
  }

  point(choices: Choices): Float64Array {
    const { parameters } = this.vademecum
    return nominalPoint(this.vademecum).map((nominal, i) => {
      const saved = choices.get(sliderKey(parameters[i].name))
      return typeof saved === 'number' && Number.isFinite(saved) ? saved : nominal
    })
  }

  moveTo(point: Float64Array, choices: Choices): void {
    this.vademecum.parameters.forEach(({ name }, d) => choices.set(sliderKey(name), point[d]))
  }

  /** The true solves that were run to verify it, the latest first. */
  get checks(): readonly Check[] {
    return this.verified.value
  }

  addCheck(point: Float64Array, result: Result): void {
    const others = this.checks.filter((check) => check.point.some((value, d) => value !== point[d]))
    this.verified.value = [checkOf(this.vademecum, point, result), ...others].slice(0, mostChecks)
  }

  checkHere(choices: Choices): Check | undefined {
    const point = this.point(choices)
    return this.checks.find((check) => check.point.every((value, d) => value === point[d]))
  }

  /** Does the work again only once its inputs differ from the last time under this name. */
  kept<Value>(name: string, inputs: unknown, work: () => Value): Value {
    const key = JSON.stringify(inputs)
    if (this.memory.get(name)?.key !== key) this.memory.set(name, { key, value: work() })
    return this.memory.get(name)?.value as Value
  }

  answer(choices: Choices): Result {
    const point = this.point(choices)
    if (!this.last?.point.every((value, i) => value === point[i])) {
      // An earlier answer that is read late must not write over the one on screen.
      const bufferFor = (reduced: ReducedArray): Float64Array | undefined =>
        this.last?.point === point ? this.bufferOf(reduced) : undefined
      this.last = { point, result: evaluateDeferred(this.vademecum, point, this.buffers, bufferFor) }
    }
    return this.last.result
  }

  private bufferOf(reduced: ReducedArray): Float64Array {
    const buffer = this.fieldBuffers.get(reduced) ?? new Float64Array(reduced.mean.length)
    this.fieldBuffers.set(reduced, buffer)
    return buffer
  }

  /** The answers where the fields and outputs are largest, among some corners and inner points of the ranges. */
  get landmarks(): Result[] {
    return (this.extremes ??= this.findLandmarks())
  }

  private findLandmarks(): Result[] {
    const { vademecum } = this
    const random = seededRandom(1)
    const reuse: Buffers = new Map()
    const points = Array.from({ length: trialPoints }, (_, trial) =>
      vademecum.parameters.map((each) => valueAt(each, trial % 2 ? random() : Math.round(random()))),
    )
    const sizes = points.map((point) => {
      const { fields, values } = evaluate(vademecum, point, { fields: true, reuse })
      return [...Object.values(fields), ...Object.values(values)].map(({ data }) =>
        Math.max(...rangeOf(data).map(Math.abs)),
      )
    })
    const winners = sizes[0].map((_, k) => sizes.reduce((best, size, i) => (size[k] > sizes[best][k] ? i : best), 0))
    return [...new Set(winners)].slice(0, mostLandmarks).map((i) => evaluate(vademecum, points[i], { fields: true }))
  }
}

export function explorationOf({ result }: Subject): Exploration {
  if (!isVademecumResult(result)) throw new TypeError('This is no vademecum.')
  return Exploration.of(result.details.vademecum)
}

/** The choice to show a true solve in 3D, where there is one. */
export const solvedKey = 'solved in 3D'

export function sliderKey(parameter: string): string {
  return `slider ${parameter}`
}
