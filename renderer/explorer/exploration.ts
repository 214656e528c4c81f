import { seededRandom } from '../../core/common/random'
import type { Result } from '../../core/common/result'
import { evaluate, nominalPoint, valueAt, type Buffers, type Vademecum } from '../../core/vademecum'
import { rangeOf } from '../results/motion'
import type { Choices } from '../results/view'

const trialPoints = 32
const mostLandmarks = 3
const explorations = new WeakMap<Vademecum, Exploration>()

/** A vademecum under its sliders. Each answer writes over the one before. */
export class Exploration {
  private readonly buffers: Buffers = new Map()
  private last?: { point: Float64Array; result: Result }
  private extremes?: Result[]

  private constructor(readonly vademecum: Vademecum) {}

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

  answer(choices: Choices): Result {
    const point = this.point(choices)
    if (!this.last?.point.every((value, i) => value === point[i]))
      this.last = { point, result: evaluate(this.vademecum, point, { fields: true, reuse: this.buffers }) }
    return this.last.result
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

export function sliderKey(parameter: string): string {
  return `slider ${parameter}`
}
