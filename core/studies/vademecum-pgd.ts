import type { Monitor } from '../common/monitor'
import { InputError } from '../common/problems'
import { quote } from '../expr/display'
import { Inseparable } from '../models/separation'
import { historyBehind } from '../reduction/outputs'
import { decompose, nodesFor, type Request } from '../reduction/pgd'
import type { Plan } from '../reduction/reduce'
import type { Vademecum } from '../vademecum'
import type { Study, StudyContext } from './study'

const reach =
  'It takes a transient of equations, a static or transient study of heat, a static study of a beam or a solid, and the periodic response of a beam.'

/** Looks through the study's formulas at once, and gives the work that is left. It refuses what does not separate. */
export function intrusive(
  source: Study,
  request: Request,
  plan: Plan,
  context: StudyContext,
): (monitor: Monitor) => Vademecum {
  const { path, parameters: space } = context
  const fixed = new Set(plan.fixed.map(({ name }) => name))
  const { base, nodes, tolerance } = nodesFor(plan, request.at)
  const varied = new Set(space.list.flatMap(({ name }) => (fixed.has(name) ? [] : name)))
  const probes = [...request.outputs, ...request.extras].map((name) => historyBehind(name, source.outputs) ?? name)

  function offering<T>(work: () => T): T {
    try {
      return work()
    } catch (error) {
      if (!(error instanceof Inseparable)) throw error
      const message = `Intrusive PGD cannot separate the study ${quote(plan.study)}. ${error.message} Use sparse PGD, the method "spgd", which takes any study.`
      const offer = { label: 'Use sparse PGD', value: 'spgd' }
      throw new InputError([{ severity: 'error', path: [...path, 'method'], message, offer }])
    }
  }

  const assemble = offering(() => {
    const verdict = request.outputs.find((name) => source.verdicts?.includes(name))
    const found = source.separate?.({ varied, base, nodes, probes, tolerance })
    if (!found) throw new Inseparable([], reach)
    if (verdict) throw new Inseparable([], `The output ${quote(verdict)} is a verdict, which only a solve can give.`)
    return found
  })
  return (monitor) =>
    offering(() => {
      monitor.report({ stage: 'Separating the operators' })
      return decompose(assemble(), nodes, request, plan, monitor)
    })
}
