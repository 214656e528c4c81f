import type { Chain, Sensitivities } from '../../solvers/time/problem'
import { Forcing, type Columns } from './forcing'
import { readSums } from './gauges'
import { formulasIn } from './laws'
import type { Setup } from './setup'
import { touches, Twins, type Variation } from './twins'
import { WallOperators } from './wall-operators'

/**
 * ∂f/∂p is exact for a parameter of the capacities and conductivities alone. For any other, such as a thickness or a
 * melting point, it is a central difference of f. Either way the derivatives are integrated with the solution.
 */
export class HeatSensitivities implements Sensitivities {
  readonly sizes: number[]
  readonly initial: Float64Array
  readonly chain?: Chain
  private readonly columns: Columns
  /** Those that the readings need. */
  private readonly twins: Twins[]
  private made?: Forcing

  constructor(
    private readonly setup: Setup,
    variation: Variation,
  ) {
    const { balance, gauges } = setup
    const { directions, fixed, factors } = variation
    const { laws, network, phases } = balance
    const others = [
      ...fixed,
      ...formulasIn([laws.conditions, laws.matters.map(({ source, initial }) => [source, initial])]),
    ]
    balance.evaluate(0, setup.initial)
    const isPlain = !phases.nodes.length && !network.motion
    const isUniform = setup.initial.every((y) => y === 0) || laws.matters.length === 1
    const isExact = directions.map(
      (direction) => isPlain && isUniform && !others.some((law) => touches(direction, law)),
    )
    const twins = directions.map((_, j) => (isExact[j] && gauges.stencils ? undefined : new Twins(setup, variation, j)))
    this.twins = twins.flatMap((pair) => pair ?? [])
    this.sizes = directions.map(({ size }, j) => twins[j]?.size ?? size)
    this.initial = new Float64Array(network.size * directions.length)
    for (const pair of this.twins) pair.start(this.initial)
    this.columns = {
      count: directions.length,
      exact: directions.flatMap((direction, column) => (isExact[column] ? { direction, column } : [])),
      differenced: twins.flatMap((pair, j) => (pair && !isExact[j] ? pair : [])),
    }
    this.chain = factors && {
      factors,
      operators: (instants) =>
        isPlain ? new WallOperators(balance, this.columns, instants) : this.forcing.operators(instants),
    }
  }

  moveTo(time: number, y: Float64Array): void {
    this.forcing.moveTo(time, y)
  }

  rate(s: Float64Array, into: Float64Array): void {
    this.forcing.rate(s, into)
  }

  read(time: number, y: Float64Array, s: Float64Array, into: Float64Array): void {
    const { stencils } = this.setup.gauges
    if (stencils) readSums(stencils, s, this.columns.count, 0, into)
    for (const pair of this.twins) pair.read(time, y, s, into)
  }

  private get forcing(): Forcing {
    return (this.made ??= new Forcing(this.setup.balance, this.columns))
  }
}
