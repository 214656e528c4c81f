import type { Component } from 'vue'
import type { Result } from '../../../core/common/result'
import { flagsAt, isVademecumResult, regionWarnings } from '../../../core/vademecum'
import { extentOf, type Chart, type ChartAxis } from '../../charts/chart'
import { convergenceCharts, curveChart, overlaid, parityChart } from '../../explorer/curves'
import { briefOf } from '../../explorer/design'
import { explorationOf, solvedKey } from '../../explorer/exploration'
import { modeCharts, modeFocus, modeSelectors } from '../../explorer/modes'
import { alongSelector, chosenReading, readingSelector, upSelector } from '../../explorer/selectors'
import { surfaceChart } from '../../explorer/surfaces'
import { accuracyTables, checkTables, parameterTable } from '../../explorer/tables'
import { uncertaintyCharts, uncertaintyTables } from '../../explorer/uncertainty'
import { pointText } from '../measure'
import { chosen, type Caveat, type Focus, type Selector, type StudyView, type Subject, type Table } from '../view'

/** One way to explore a vademecum. */
interface Lens {
  label: string
  /** Where it needs more than every vademecum has. */
  suits?(subject: Subject): boolean
  selectors(subject: Subject): Selector[]
  charts(subject: Subject): Chart[]
  tables?(subject: Subject): Table[]
  focus?(subject: Subject): Focus | undefined
  panel?(): Promise<Component>
}

const hasReadings = (subject: Subject): boolean => explorationOf(subject).readings.length > 0
const hasPair = (subject: Subject): boolean => explorationOf(subject).vademecum.parameters.length > 1
const answered = (subject: Subject): Subject => ({ ...subject, result: explorationOf(subject).answer(subject.choices) })

function placeOf(subject: Subject): string {
  const exploration = explorationOf(subject)
  return pointText(exploration.vademecum.parameters, exploration.point(subject.choices))
}

/** Widens the axes to those of the same chart elsewhere in the ranges, so that they hold still under the sliders. */
function steadied(chart: Chart, elsewhere: Chart[]): Chart {
  const curves = elsewhere.filter(({ id }) => id === chart.id).flatMap((other) => other.curves)
  const widened = (axis: 'x' | 'y'): ChartAxis => ({
    ...chart[axis],
    covers: extentOf(curves, axis, chart[axis].covers),
  })
  return { ...chart, x: widened('x'), y: widened('y') }
}

function curvesLens(viewFor: (result: Result) => StudyView): Lens {
  return {
    label: 'Curves',
    selectors(subject) {
      const answer = answered(subject)
      return [readingSelector(subject), alongSelector(subject), ...(viewFor(answer.result).selectors?.(answer) ?? [])]
    },
    charts(subject) {
      const exploration = explorationOf(subject)
      const output = chosenReading(subject)?.output
      const answer = answered(subject)
      const view = viewFor(answer.result)
      const chartsOf = (result: Result): Chart[] => view.charts({ ...subject, result })
      const elsewhere = exploration.landmarks.flatMap(chartsOf)
      const check = exploration.checkHere(subject.choices)
      const solved = check ? chartsOf(check.result) : []
      const place = placeOf(subject)
      const tested = (output ? [output] : exploration.vademecum.outputs).filter(({ parity }) => parity.solved.length)
      return [
        ...(output ? [curveChart(subject, output)] : []),
        ...view.charts(answer).map((chart) => ({
          ...steadied(overlaid(chart, solved), elsewhere),
          note: chart.note ? `${place}. ${chart.note}` : place,
        })),
        ...tested.map((each) => parityChart(subject, each)),
        ...convergenceCharts(exploration.vademecum),
      ]
    },
  }
}

const otherLenses: Lens[] = [
  {
    label: 'Response surface',
    suits: (subject) => hasReadings(subject) && hasPair(subject),
    selectors: (subject) => [readingSelector(subject), alongSelector(subject), upSelector(subject)],
    charts: (subject) => [chosenReading(subject) ?? []].flat().map((reading) => surfaceChart(subject, reading)),
  },
  { label: 'Separated modes', selectors: modeSelectors, charts: modeCharts, focus: modeFocus },
  {
    label: 'Sensitivity and spread',
    suits: hasReadings,
    selectors: (subject) => [readingSelector(subject)],
    charts: uncertaintyCharts,
    tables: uncertaintyTables,
    panel: async () => (await import('../../explorer/UncertaintyPanel.vue')).default,
  },
  {
    label: 'Best design',
    suits: hasReadings,
    selectors: (subject) => [alongSelector(subject), upSelector(subject)],
    charts(subject) {
      const { readings } = explorationOf(subject)
      const { goal, limits } = briefOf(subject)
      const names = [goal, ...limits.map(({ target }) => target)]
      const [reading] = [...names.flatMap((name) => readings.filter((each) => each.name === name)), readings[0]]
      return [hasPair(subject) ? surfaceChart(subject, reading, true) : curveChart(subject, reading.output)]
    },
    panel: async () => (await import('../../explorer/DesignPanel.vue')).default,
  },
]

/** `viewFor` gives the view of the study that the vademecum stands for, which shows its answers. */
export function vademecumView(viewFor: (result: Result) => StudyView): StudyView {
  const lenses = [curvesLens(viewFor), ...otherLenses]
  function lensSelector(subject: Subject): Selector {
    const options = lenses.filter(({ suits }) => suits?.(subject) ?? true).map(({ label }) => ({ value: label, label }))
    return { key: 'explore', label: 'Explore', options }
  }
  function lensOf(subject: Subject): Lens {
    const wanted = chosen(lensSelector(subject), subject.choices)
    return lenses.find(({ label }) => label === wanted) ?? lenses[0]
  }

  return {
    suits: isVademecumResult,
    chartsBeside: true,
    selectors: (subject) =>
      [lensSelector(subject), ...lensOf(subject).selectors(subject)].filter(({ options }) => options.length > 1),
    controls: async () => (await import('../../explorer/ParameterSliders.vue')).default,
    panel: (subject) => lensOf(subject).panel,
    charts: (subject) => lensOf(subject).charts(subject),

    tables(subject) {
      const answer = answered(subject)
      const suspect = (): boolean => answer.result.warnings.length > 0
      return [
        ...viewFor(answer.result)
          .tables(answer)
          .map((table) => ({ ...table, suspect })),
        parameterTable(subject),
        ...accuracyTables(subject),
        ...checkTables(subject),
        ...(lensOf(subject).tables?.(subject) ?? []),
      ]
    },

    caveats(subject, usual) {
      const exploration = explorationOf(subject)
      const flags = flagsAt(exploration.vademecum, exploration.point(subject.choices)).map(
        (kind) => regionWarnings[kind],
      )
      const own = answered(subject).result.warnings.map((text): Caveat => ({
        severity: 'error',
        label: flags.includes(text) ? 'Flagged' : 'Extrapolated',
        text,
      }))
      const solved = exploration.checkHere(subject.choices)?.result.warnings ?? []
      return [
        ...own,
        ...usual,
        ...solved.map((text): Caveat => ({
          severity: 'warning',
          label: 'Warning',
          text: `In the true solve: ${text}`,
        })),
      ]
    },

    focus(subject) {
      const exploration = explorationOf(subject)
      const check = subject.choices.get(solvedKey) === true ? exploration.checkHere(subject.choices) : undefined
      return (
        lensOf(subject).focus?.(subject) ?? {
          caption: `${check ? 'True solve at ' : ''}${placeOf(subject)}`,
          source: check?.result ?? exploration.answer(subject.choices),
          landmarks: exploration.landmarks,
        }
      )
    },
  }
}
