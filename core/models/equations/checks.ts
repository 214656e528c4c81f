import type { ProblemList } from '../../common/problems'
import { quote } from '../../expr/display'
import { clash, describe, product } from '../../expr/measure'
import { dimensionOf } from '../../expr/units'
import type { System } from './system'

function checkUnits({ unknowns, rates, bounds }: System, problems: ProblemList): void {
  const time = { dimension: dimensionOf('time') ?? [], written: true }
  rates.forEach(({ measure, path, source }, i) => {
    const wanted = product(unknowns[i].measure, time, -1)
    if (measure?.written && clash(measure, wanted))
      problems.error(
        path,
        `${unknowns[i].name} is ${describe(unknowns[i].measure)}, so its rate must be ${describe(wanted)}, but ${quote(source)} is ${describe(measure)}.`,
      )
  })
  for (const [low, high] of bounds)
    if (clash(low.measure, high.measure)) problems.error(high.path, 'Give both ends the same kind of unit.')
}

const irreducibleBecause = {
  singular:
    'This constraint determines no algebraic variable, however often it is differentiated in time. Make it an invariant if it follows from the others, and see that each algebraic variable appears in a rate or a constraint.',
  long: 'The system’s index is above 1, and this constraint’s derivatives in time grow too long to work with. Write it in a differentiated form, and keep the earlier forms as invariants.',
}

function checkIndex(system: System, problems: ProblemList): void {
  const { constraints, bounds, hidden, irreducible } = system
  if (constraints.length !== bounds.length) {
    const cure =
      constraints.length > bounds.length
        ? 'Add the variable that it determines, or make it an invariant.'
        : 'Add a constraint, or remove a variable.'
    const counts = `The constraints number ${constraints.length} and the algebraic variables ${bounds.length}`
    const { path } = constraints.at(bounds.length) ?? system.unknowns[system.sides.length]
    return problems.error(path, `${counts}, but each needs one of the other. ${cure}`)
  }
  if (irreducible) return problems.error(constraints[irreducible.row].path, irreducibleBecause[irreducible.reason])
  const last = new Map(hidden.map(({ formula, order }) => [formula.path, order + 1]))
  const index = 1 + Math.max(0, ...last.values())
  for (const [path, count] of last)
    problems.warn(
      path,
      `The system’s index is ${index}, which is above 1. This constraint is differentiated ${['once', 'twice'][count - 1] ?? `${count} times`} in time, and the solution is held to every form of it.`,
    )
}

export function checkSystem(system: System, problems: ProblemList): void {
  if (!system.readings.length) problems.error(['model'], 'There are no equations yet. Add a state, or an output.')
  checkUnits(system, problems)
  checkIndex(system, problems)
}
