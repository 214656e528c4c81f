import type { ElementType, Mesh } from '../../common/mesh'
import type { Vademecum } from '../../vademecum'
import { cellTypes, type Cell, type Grid } from './model'

const nodesPerElement: Record<ElementType, number> = { tri3: 3, tri6: 6, quad4: 4, quad8: 8, quad9: 9 }

export function lineGrid(name: string, unit: string, values: Float64Array): Grid {
  const points = new Float64Array(3 * values.length)
  values.forEach((value, i) => (points[3 * i] = value))
  const cells = Array.from(values.subarray(1), (_, i) => ({ type: cellTypes.line, nodes: [i, i + 1] }))
  return { coordinates: [name], units: [unit], points, cells }
}

export function spaceGrid(mesh: Mesh, nameOf: (wanted: string) => string): Grid {
  if (mesh.kind === 'beam') return lineGrid(nameOf('x'), 'm', mesh.x)
  const points = new Float64Array(1.5 * mesh.coordinates.length)
  mesh.coordinates.forEach((value, i) => (points[i + (i >> 1)] = value))
  const cells = mesh.bodies
    .flatMap(({ blocks }) => blocks)
    .flatMap(({ type, nodes }) => {
      const size = nodesPerElement[type]
      const cell = (e: number): Cell => ({ type: cellTypes[type], nodes: nodes.subarray(e * size, (e + 1) * size) })
      return Array.from({ length: nodes.length / size }, (_, e) => cell(e))
    })
  return { coordinates: [nameOf('x'), nameOf('y')], units: ['m', 'm'], points, cells }
}

export const isHistory = ({ axis }: { axis: string }): boolean => axis === 'time' || axis === 'phase'

/** One axis for all histories. Where their instants depend on the parameters, it runs from 0 to 1. */
export class TimeAxis {
  readonly isShare: boolean
  readonly nodes: Float64Array

  constructor({ outputs, fields }: Vademecum) {
    const histories = [...outputs, ...fields].filter(isHistory)
    this.isShare = histories.some(({ at }) => at.forms.length)
    const all = Float64Array.from(histories.flatMap(({ at }) => [...this.instants(at.mean)])).sort()
    const least = 1e-9 * (all[all.length - 1] - all[0])
    this.nodes = all.filter((value, i) => !i || value - all[i - 1] > least)
  }

  /** Values at the instants `at`, carried to the nodes. */
  resample(at: Float64Array, values: Float64Array): Float64Array {
    if (at.length === 1) return this.nodes.map(() => values[0])
    const own = this.instants(at)
    let i = 0
    return this.nodes.map((node) => {
      while (i + 2 < own.length && own[i + 1] < node) i++
      const share = Math.min(Math.max((node - own[i]) / (own[i + 1] - own[i] || 1), 0), 1)
      return values[i] + share * (values[i + 1] - values[i])
    })
  }

  private instants(at: Float64Array): Float64Array {
    return this.isShare ? at.map((time) => (time - at[0]) / (at[at.length - 1] - at[0] || 1)) : at
  }
}
