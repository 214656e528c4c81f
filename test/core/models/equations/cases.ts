import { parseCase, runStudy, validateCase } from '../../../../core/case'
import { formatProblem } from '../../../../core/common/problems'

export const caseOf = (model, study = {}, { studies = {}, ...rest } = {}) => ({
  document: parseCase({
    format: 1,
    model: { kind: 'equations', ...model },
    studies: { run: 'kind' in study ? study : { kind: 'transient', until: 1, tolerance: 1e-9, ...study }, ...studies },
    ...rest,
  }),
  files: {},
})
export const run = (...parts) => runStudy(caseOf(...parts), 'run')
export const faults = (...parts) =>
  validateCase(caseOf(...parts))
    .map(formatProblem)
    .join('\n')
export const one = (rate, initial = 1) => ({ states: { y: { rate, initial } } })
export const number = ({ values }, name) => values[name].data[0]
