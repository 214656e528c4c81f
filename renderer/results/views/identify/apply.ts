import type { CaseDocument } from '../../../../core/case'
import type { Path } from '../../../../core/common/problems'
import { formatNumber, withUnit } from '../../../../core/expr/display'
import { toUnit } from '../../../../core/expr/units'
import type { Estimate, IdentifyDetails } from '../../../../core/inverse/details'
import { ask } from '../../../dialogs/ask'
import { readAt, writeAt } from '../../../document/paths'
import { notify } from '../../../stores/notices'
import { useProject } from '../../../stores/project'
import type { Caveat } from '../../view'
import { flagsOf, isDoubtful } from './measures'

function placeOf({ of, coefficient }: Estimate): Path {
  return coefficient === undefined
    ? ['parameters', of, 'value']
    : ['functions', of, 'spline', 'coefficients', coefficient]
}

/** A value at a bound takes the bound's own text, which rounding might cross. */
function valueOf(document: CaseDocument, estimate: Estimate): unknown {
  const { value, unit, atBound } = estimate
  const range = [...placeOf(estimate).slice(0, estimate.coefficient === undefined ? 2 : 3), 'range']
  const bound = atBound && readAt(document, [...range, atBound === 'low' ? 0 : 1])
  return bound ?? withUnit(formatNumber(toUnit(value, unit), 8), unit)
}

/** Writes the estimates into the case, as one step of undo. Of separate unknowns it takes those of `record`. */
export async function applyEstimates(
  { estimates }: IdentifyDetails,
  record: number | undefined,
  caveats: Caveat[],
): Promise<void> {
  const project = useProject()
  const own = estimates.filter(({ of }) => of)
  const taken = own.filter(
    (each) => (each.experiment ?? record) === record && readAt(project.document, placeOf(each)) !== undefined,
  )
  const namesOf = (list: Estimate[]): string[] => [...new Set(list.map(({ of }) => of))]
  const left = namesOf(own).filter((name) => !namesOf(taken).includes(name))
  const reason = (name: string): string =>
    own.some(({ of, experiment }) => of === name && experiment !== undefined)
      ? `${name} differs among the experiments, and stays as it is. Choose a fitted record to take its value.`
      : `${name} is no longer in the model.`
  const lines = [
    ...caveats.filter(({ severity }) => severity === 'error').map(({ text }) => text),
    ...taken.filter(isDoubtful).map((each) => `${each.name} is ${flagsOf(each).join(' and ')}.`),
    ...left.map(reason),
  ]
  if (!taken.length) return void notify(`Nothing was applied. ${left.map(reason).join(' ')}`, 'warning')
  const question = {
    title: 'Apply these estimates?',
    text: 'Not all of them can be taken as measured.',
    lines,
    answers: ['Cancel', 'Apply'],
  }
  if (lines.length && (await ask(question)) !== 'Apply') return
  project.edit('Apply the estimates', (draft) =>
    taken.forEach((each) => writeAt(draft, placeOf(each), valueOf(project.document, each))),
  )
  notify(`The model now has the fitted ${namesOf(taken).join(', ')}. Results from the earlier values are outdated.`)
}
