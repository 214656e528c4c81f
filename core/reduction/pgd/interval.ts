import { silent, type Monitor } from '../../common/monitor'
import { refuse } from '../../common/problems'
import type { ParameterSpace } from '../../expr/formula'
import { Inseparable, type Interval, type Separation, type Variation } from '../../models/separation'
import { Greedy } from '../../solvers/pgd/greedy'

interface Source {
  readonly outputs: readonly string[]
  separate?(variation: Variation): (() => Separation) | undefined
}

const goal = 1e-9
/** Each input is a node so many times, since a node stands for a few rates of change only. */
const repeats = 8

/**
 * A transient of linear heat conduction on its PGD modes, for any course of the parameters `inputs`, in steps of about
 * `interval` or longer. `error` is the relative residual that the modes leave. It refuses any other study.
 */
export function intervalModel(
  study: Source,
  space: ParameterSpace,
  base: Float64Array,
  inputs: readonly string[],
  interval: number,
  monitor: Monitor = silent,
): Interval & { error: number } {
  const start = Float64Array.from(inputs, (name) => base[space.indexOf(name)])
  const steps = start.map((value, i) => {
    const [low, high] = space.list[space.indexOf(inputs[i])].range ?? [0, 0]
    return Math.max(Math.abs(value), high - low) || 1
  })
  const at = (values: Float64Array): Float64Array =>
    space.vary(base, Object.fromEntries(inputs.map((name, i) => [name, values[i]])))
  const corners = [base, ...inputs.map((_, i) => at(start.with(i, start[i] + steps[i])))]
  const varied = new Set(
    space.list.flatMap(({ name }, k) => (corners.some((point) => point[k] !== base[k]) ? name : [])),
  )
  const nodes = Array.from({ length: repeats }, () => corners).flat()
  const run = { until: 1000 * interval, times: Float64Array.of(0, interval / 10) }
  try {
    const separation = study.separate?.({ varied, base, nodes, probes: study.outputs, tolerance: goal, run })?.()
    if (!separation?.interval)
      throw new Inseparable([], 'Only a transient of linear heat conduction carries its state on.')
    const greedy = new Greedy(separation.problem, (modes, residual) =>
      monitor.report({ stage: `Adding modes: ${modes}`, residual }),
    )
    const course = { start, steps, at }
    // Whatever is not linear in the inputs is refused before any mode is sought.
    separation.interval(course)
    greedy.include(nodes)
    greedy.enrich(goal)
    return { ...separation.interval(course), error: greedy.residual }
  } catch (error) {
    if (!(error instanceof Inseparable)) throw error
    return refuse([], `Intrusive PGD cannot separate the model. ${error.message}`)
  }
}
