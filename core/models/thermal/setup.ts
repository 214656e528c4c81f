import { refuse } from '../../common/problems'
import { Balance } from './balance'
import { chainSolver } from './chain-solver'
import { Gauges, type Probes } from './gauges'
import { valueAt, type Laws } from './laws'
import { MeshSolver } from './mesh-solver'
import type { LinearSolver, Network } from './network'
import type { Tangent } from './tangent'

/** A model at one point of its parameters, ready to be solved. */
export interface Setup {
  balance: Balance
  gauges: Gauges
  /** The unknowns at t = 0. */
  initial: Float64Array
}

/** For a steady state with nothing to start from: the mean of the temperatures that the boundaries name. */
export function ambientOf({ conditions }: Laws, parameters: Float64Array): number {
  const named = conditions.flatMap(({ held, law, ambient }) => (held ? law : (ambient ?? [])))
  const values = named.map((law) => valueAt(law, parameters, 0)).filter(Number.isFinite)
  return values.length ? values.reduce((sum, value) => sum + value, 0) / values.length : 293.15
}

function startOfPoints({ zones, x, y }: Network, laws: Laws, parameters: Float64Array): Float64Array {
  const temperatures = new Float64Array(x.length).fill(ambientOf(laws, parameters))
  const variables = new Float64Array(4)
  zones.forEach(({ first, end }, zone) => {
    const { initial } = laws.matters[zone]
    const law = initial?.bind(parameters)
    for (let point = first; initial && law && point < end; point++) {
      variables[2] = x[point]
      variables[3] = y ? y[point] : 0
      temperatures[point] = law(variables)
      if (!Number.isFinite(temperatures[point])) refuse(initial.path, `It has no finite value at x = ${x[point]}.`)
    }
  })
  return temperatures
}

/** A node between layers that start at different temperatures takes the heat of both. */
function startOfNodes(balance: Balance, temperatures: Float64Array): Float64Array {
  const { network, phases, footing, capacity } = balance
  const [heats, weights] = [0, 1].map(() => new Float64Array(network.size))
  balance.temperature.set(temperatures)
  const capacities = capacity.update()
  network.node.forEach((node, point) => {
    const unknown = footing.steady ? temperatures[point] : phases.unknownAt(node, temperatures[point])
    const weight = network.volume[point] * (capacities[point] > 0 ? capacities[point] : 1)
    heats[node] += weight * (unknown - footing.datum)
    weights[node] += weight
  })
  return heats.map((heat, node) => heat / weights[node])
}

export interface SetupOptions {
  steady: boolean
  /** By default, the first point's initial temperature. */
  datum?: number
  /** Multiplies a wall's elements. */
  refinement?: number
}

export function setUp(
  network: Network,
  laws: Laws,
  probes: Probes,
  parameters: Float64Array,
  options: SetupOptions,
): Setup {
  const temperatures = startOfPoints(network, laws, parameters)
  const balance = new Balance(network, laws, parameters, { datum: temperatures[0], ...options })
  return { balance, initial: startOfNodes(balance, temperatures), gauges: new Gauges(balance, probes) }
}

export const solverFor = (tangent: Tangent): LinearSolver =>
  tangent.balance.network.y ? new MeshSolver(tangent) : chainSolver(tangent)
