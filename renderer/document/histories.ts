import { entryOf, walkDocument, type Case, type CaseDocument } from '../../core/case'
import { startsWith, type Path } from '../../core/common/problems'
import type { Quantity } from '../../core/expr/schema'
import { callsOf } from './formulas'
import { columnsOf } from './functions'
import { quantitiesOf } from './quantities'

const [fewestSteps, mostSteps] = [20, 400]

/** The case's functions that the formulas of time within `path` call. */
export function historiesIn(document: CaseDocument, path: Path): string[] {
  const called = new Set<string>()
  walkDocument(document, {
    quantity(formula, { variables = {} }, place) {
      if (startsWith(place, path) && 't' in variables) for (const name of callsOf(formula)) called.add(name)
    },
  })
  return [...called].filter((name) => entryOf(document.functions, name))
}

/** To the end of the model's curves, in steps that land on each of their corners if a fair number can. */
export function loadingSpan(source: Case): { until: Quantity; steps: number } {
  const { document } = source
  const { value, write } = quantitiesOf(source)
  const corners = historiesIn(document, ['model'])
    .flatMap((name) => columnsOf(document.functions?.[name] ?? { points: [] })[0].map(value))
    .filter((time) => time > 0)
  const until = corners.reduce((a, b) => Math.max(a, b), 0) || 1
  const least = Math.min(Math.max(fewestSteps, 5 * new Set(corners).size), mostSteps)
  const lands = (steps: number): boolean =>
    corners.every((time) => Math.abs(Math.sin((Math.PI * time * steps) / until)) < 1e-6)
  const steps = Array.from({ length: mostSteps - least + 1 }, (_, i) => least + i).find(lands)
  return { until: write(until, 'time', 12), steps: steps ?? 2 * least }
}
