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

/** The first constraint for which no algebraic variable is left when each is given one of its own, or −1. */
function unmatched({ constraints, unknowns, rates }: System): number {
  const names = unknowns.slice(rates.length).map(({ name }) => name)
  const choices = constraints.map((constraint) => names.filter((name) => constraint.dependsOn(name)))
  const owners = new Map<string, number>()
  const seat = (row: number, tried: Set<string>): boolean =>
    choices[row].some((name) => {
      const owner = owners.get(name)
      if (tried.has(name) || (tried.add(name), owner !== undefined && !seat(owner, tried))) return false
      owners.set(name, row)
      return true
    })
  return choices.findIndex((_, row) => !seat(row, new Set()))
}

function checkIndex(system: System, problems: ProblemList): void {
  const { constraints, bounds } = system
  if (constraints.length !== bounds.length) {
    const cure =
      constraints.length > bounds.length
        ? 'Add the variable that it determines, or make it an invariant.'
        : 'Add a constraint, or remove a variable.'
    const counts = `The constraints number ${constraints.length} and the algebraic variables ${bounds.length}`
    const { path } = constraints.at(bounds.length) ?? system.unknowns[system.sides.length]
    return problems.error(path, `${counts}, but each needs one of the other. ${cure}`)
  }
  const row = unmatched(system)
  if (row >= 0)
    problems.error(
      constraints[row].path,
      'The system’s index is above 1: this constraint has no algebraic variable of its own to determine. Differentiate it in time, putting in the rates, until one appears, and keep the earlier forms as invariants.',
    )
}

export function checkSystem(system: System, problems: ProblemList): void {
  if (!system.readings.length) problems.error(['model'], 'There are no equations yet. Add a state, or an output.')
  checkUnits(system, problems)
  checkIndex(system, problems)
}
