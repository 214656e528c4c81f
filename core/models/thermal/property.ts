import type { Formula } from '../../expr/formula'
import { bindMany, type AtPoints, type Points } from '../../expr/many'
import { isConstant } from '../../expr/tree'
import type { Matter, Phase } from './laws'
import type { Network, Zone } from './network'

/** What the laws are read at. `shared` holds the time, at the index of `t`. */
export interface Setting {
  network: Pick<Network, 'x' | 'y'> & { zones: Pick<Zone, 'first' | 'end'>[] }
  matters: Matter[]
  parameters: Float64Array
  temperature: Float64Array
  /** Set where each point has a time of its own. */
  time?: Float64Array
  shared: Float64Array
  meltingPoints: number[]
}

export type LawOf = (phase: Phase, matter: Matter) => Formula | undefined

/** One law of the materials, at every point. */
export class Property {
  /** Whether it is 0 everywhere and always. */
  readonly vanishes: boolean
  private readonly updates: (() => void)[] = []

  constructor(
    setting: Setting,
    lawOf: LawOf,
    readonly values: Float64Array = new Float64Array(setting.temperature.length),
  ) {
    const { network, matters, parameters, temperature, time, shared, meltingPoints } = setting
    let vanishes = true
    network.zones.forEach(({ first, end }, zone) => {
      const matter = matters[zone]
      const laws = [lawOf(matter, matter), matter.melting && lawOf(matter.melting, matter)].filter((law) => !!law)
      if (laws.every(({ tree }) => isConstant(tree, 0))) return
      vanishes = false
      const [own, T, t, x, y] = [values, temperature, time, network.x, network.y].map((all) =>
        end - first < values.length ? all?.subarray(first, end) : all,
      )
      if (!own || !T) return
      const points: Points = { count: end - first, own: [T, t, x, y], shared }
      const isDirect = laws.length === 1 && laws[0].tree.type !== 'variable'
      const [solid, liquid] = laws.map(({ tree }) => bindMany(tree, parameters, points, isDirect ? own : undefined))
      if (laws.length > 1) this.updates.push(() => choose(solid, liquid, T, meltingPoints[zone], own))
      else if (['T', 't', 'x', 'y'].some((name) => laws[0].dependsOn(name)))
        this.updates.push(isDirect ? solid : () => own.set(solid()))
      else own.set(solid())
    })
    this.vanishes = vanishes
  }

  update(): Float64Array {
    for (let i = 0; i < this.updates.length; i++) this.updates[i]()
    return this.values
  }
}

function choose(solid: AtPoints, liquid: AtPoints, T: Float64Array, meltingPoint: number, into: Float64Array): void {
  const [below, above] = [solid(), liquid()]
  for (let i = 0; i < into.length; i++) into[i] = T[i] > meltingPoint ? above[i] : below[i]
}
