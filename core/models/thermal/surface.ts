import type { Formula } from '../../expr/formula'
import type { OfVariables } from '../../expr/evaluate'
import type { Condition } from './laws'
import type { Face, Network } from './network'
import type { Setting } from './property'

/** A condition on its face. */
export class Surface {
  readonly face: Face
  readonly law: OfVariables
  /** By T for a flux, and by t for a temperature. It is 0 where the law has none, as √t at the start. */
  readonly slope: OfVariables

  constructor(
    readonly condition: Condition,
    private readonly setting: Setting & { network: Network },
  ) {
    const bound = (law: Formula): OfVariables => law.bind(setting.parameters)
    this.face = setting.network.face(condition.on, [...condition.path, 'on'])
    this.law = bound(condition.law)
    const slope = bound(condition.law.derivative(condition.held ? 't' : 'T'))
    this.slope = (variables) => {
      const value = slope(variables)
      return Number.isFinite(value) ? value : 0
    }
  }

  /** The law, or its slope, at one of the network's points as it stands. */
  read(law: OfVariables, point: number): number {
    const { network, temperature, shared } = this.setting
    shared[0] = temperature[point]
    shared[2] = network.x[point]
    shared[3] = network.y ? network.y[point] : 0
    return law(shared)
  }

  /** Adds its integral over the face to the nodes. */
  spread(law: OfVariables, into: Float64Array): void {
    const { points, areas } = this.face
    const { node } = this.setting.network
    for (let i = 0; i < points.length; i++) into[node[points[i]]] += areas[i] * this.read(law, points[i])
  }

  total(): number {
    return this.face.areas.reduce((sum, area, i) => sum + area * this.read(this.law, this.face.points[i]), 0)
  }
}
