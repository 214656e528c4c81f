import type { Series } from '../../../core/common/result'
import type { CsvColumn } from '../../../core/tables'
import { isSweepResult, type SweepDetails } from '../../../core/vademecum'
import { Measure, pointText } from '../measure'
import { column, valuesAlong } from '../values'
import { chosenIndex, type Caveat, type StudyView, type Subject } from '../view'
import { sweepCharts, sweepSelectors } from './sweepCharts'
import { openRun, runTrouble } from './sweepRuns'

export function sweepOf({ result }: Subject): SweepDetails {
  if (!isSweepResult(result)) throw new TypeError('This is no sweep.')
  return result.details
}

export function chosenRun(subject: Subject): number | undefined {
  return chosenIndex('run', sweepOf(subject).runs.length, subject.choices)
}

/** A list such as `frequency` takes one column for each of its entries. */
function outputColumns(subject: Subject, name: string, { unit, data, shape }: Series): CsvColumn[] {
  if (!shape) return [column(subject, name, unit, data)]
  const [runs] = shape
  const entries = data.length / runs
  return Array.from({ length: entries }, (_, entry) => {
    const values = Array.from({ length: runs }, (_, run) => data[run * entries + entry])
    return { ...column(subject, name, unit, values), name: `${name} ${entry + 1}` }
  })
}

export const sweepView: StudyView = {
  suits: isSweepResult,
  chartsBeside: true,
  selectors: (subject) => sweepSelectors(subject, sweepOf(subject)),
  charts: (subject) => sweepCharts(subject, sweepOf(subject), chosenRun(subject)),
  controls: async () => (await import('../../explorer/RunChooser.vue')).default,

  tables(subject) {
    const { parameters, runs, axes } = sweepOf(subject)
    const inputs = parameters.map(({ name, unit }, i) => {
      const values = Measure.ofParameter({ unit }).all(runs.map(({ point }) => point[i]))
      return { name, unit, values }
    })
    const outputs = valuesAlong(subject, 'run').filter(([name]) => axes[name] !== 'phase' && axes[name] !== 'time')
    const columns = [
      { name: 'Run', values: runs.map((_, run) => run + 1) },
      ...inputs,
      ...outputs.flatMap(([name, series]) => outputColumns(subject, name, series)),
      { name: 'Status', values: runs.map((run) => runTrouble(run) ?? 'Converged') },
    ]
    const suspect = (row: number): boolean => runTrouble(runs[row]) !== undefined
    const choose = (row: number): void => openRun(subject, row)
    return [{ title: 'Runs', columns, suspect, choose, chosen: chosenRun(subject) }]
  },

  /** A failed run has no numbers, so it casts no doubt on the others. */
  caveats(subject, usual) {
    const { runs } = sweepOf(subject)
    const { failure } = subject.result
    const count = runs.filter(({ extrapolated }) => extrapolated).length
    const text = `${count} of ${runs.length} runs lie outside the vademecum's ranges.`
    const outside: Caveat[] = count ? [{ severity: 'error', label: 'Extrapolated', text }] : []
    if (!failure || runs.every(({ converged }) => converged)) return [...outside, ...usual]
    const failed: Caveat = { severity: 'error', label: 'Failed runs', text: failure }
    return [...outside, failed, ...usual.filter(({ severity }) => severity === 'warning')]
  },

  focus(subject) {
    const run = chosenRun(subject)
    if (run === undefined) return undefined
    const { study, parameters, runs } = sweepOf(subject)
    const { point } = runs[run]
    const set = Object.fromEntries(parameters.map(({ name }, i) => [name, point[i]]))
    return { caption: `Run ${run + 1}: ${pointText(parameters, point)}`, source: { study, set } }
  },
}
