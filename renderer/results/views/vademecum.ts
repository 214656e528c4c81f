import type { Result } from '../../../core/common/result'
import { isVademecumResult, outside, scalarEvaluator, valueAt, type VademecumOutput } from '../../../core/vademecum'
import { extentOf, type Chart, type ChartAxis, type Curve } from '../../charts/chart'
import { Exploration, sliderKey } from '../../explorer/exploration'
import { Measure, percent, pointText } from '../measure'
import { rangeOf } from '../motion'
import { chosen, type Caveat, type Selector, type StudyView, type Subject, type Table } from '../view'

const curvePoints = 101
const mostEntries = 12

export function explorationOf({ result }: Subject): Exploration {
  if (!isVademecumResult(result)) throw new TypeError('This is no vademecum.')
  return Exploration.of(result.details.vademecum)
}

function placeOf(subject: Subject): string {
  const exploration = explorationOf(subject)
  return pointText(exploration.vademecum.parameters, exploration.point(subject.choices))
}

function selectorsOf(subject: Subject): [output: Selector, parameter: Selector] {
  const { outputs, parameters } = explorationOf(subject).vademecum
  const curves = outputs.filter(({ axis }) => axis !== 'phase' && axis !== 'time')
  curves.sort((a, b) => Number(a.extra ?? false) - Number(b.extra ?? false))
  return [
    { key: 'output', label: 'Output', options: curves.map(({ name }) => ({ value: name, label: name })) },
    { key: 'along', label: 'Against', options: parameters.map(({ name }, value) => ({ value, label: name })) },
  ]
}

function curveChart(subject: Subject, output: VademecumOutput, along: number): Chart {
  const exploration = explorationOf(subject)
  const { vademecum } = exploration
  const parameter = vademecum.parameters[along]
  const [input, measure] = [Measure.ofParameter(parameter), Measure.ofResult(output.unit, subject.system)]
  const point = exploration.point(subject.choices)
  const values = Array.from({ length: curvePoints }, (_, i) => valueAt(parameter, i / (curvePoints - 1)))
  const entries = Math.min(output.data.mean.length, mostEntries)
  const answers = Array.from({ length: entries }, (_, entry) => scalarEvaluator(vademecum, output.name, entry))
  const curves = answers.map((answer, entry): Curve => ({
    name: entries > 1 ? `${output.name} ${entry + 1}` : output.name,
    x: input.all(values),
    y: values.map((value) => measure.of(answer(point.with(along, value)))),
    style: 'line',
    suspect: outside(vademecum, point.with(along, values[0])),
    choose: (i) => subject.choices.set(sliderKey(parameter.name), values[i]),
  }))
  const suspect = outside(vademecum, point)
  const [x, y] = [answers.map(() => input.of(point[along])), answers.map((answer) => measure.of(answer(point)))]
  const others = pointText(vademecum.parameters.toSpliced(along, 1), [...point].toSpliced(along, 1))
  return {
    id: 'curve',
    title: `${output.name} against ${parameter.name}`,
    note: others,
    x: { name: parameter.name, unit: input.unit, log: parameter.scale === 'log' },
    y: { name: output.name, unit: measure.unit, covers: rangeOf(measure.all(output.parity.solved)) },
    curves: [...curves, { name: suspect ? 'Extrapolated' : 'At the sliders', x, y, style: 'current', suspect }],
  }
}

function parityChart({ system }: Subject, { name, unit, parity, error }: VademecumOutput): Chart {
  const measure = Measure.ofResult(unit, system)
  const [x, y] = [measure.all(parity.solved), measure.all(parity.predicted)]
  const ends = rangeOf(x, rangeOf(y))
  return {
    id: `parity ${name}`,
    title: `Parity of ${name}`,
    note: `${x.length} solves that it was not fitted to. Largest error ${percent(error)}`,
    x: { name: `${name}, solved`, unit: measure.unit },
    y: { name: `${name}, predicted`, unit: measure.unit },
    curves: [
      { name: 'Exact', x: ends, y: ends, style: 'guide' },
      { name: 'Held-out solves', x, y, style: 'points' },
    ],
  }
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

function parameterTable(subject: Subject): Table {
  const exploration = explorationOf(subject)
  const { parameters, fixed } = exploration.vademecum
  const point = exploration.point(subject.choices)
  const rows = [...parameters.map((each, i) => ({ ...each, value: point[i] })), ...fixed]
  const spans = parameters.map((each) => each.range.map((end) => Measure.ofParameter(each).text(end, 6)).join(' to '))
  const columns = [
    { name: 'Parameter', values: rows.map(({ name }) => name) },
    { name: 'Value', values: rows.map((row) => Measure.ofParameter(row).of(row.value)) },
    { name: 'Unit', values: rows.map(({ unit }) => unit) },
    { name: 'Range', values: [...spans, ...fixed.map(() => 'Fixed')] },
  ]
  return { title: 'Parameters', columns }
}

function accuracyTables(subject: Subject): Table[] {
  const { outputs, fields, failures, parameters } = explorationOf(subject).vademecum
  const rows = [...outputs, ...fields.map(({ name, error }) => ({ name: `${name} (field)`, error, extra: true }))]
  const columns = [
    { name: 'Output', values: rows.map(({ name }) => name) },
    {
      name: 'Largest held-out error',
      unit: '%',
      values: rows.map(({ error }) => Number((100 * error).toPrecision(3))),
    },
    { name: 'Role', values: rows.map(({ extra }) => (extra ? 'For pictures only' : 'Counts towards the error')) },
  ]
  const inputs = parameters.map(({ name, unit }, i) => {
    return { name, unit, values: Measure.ofParameter({ unit }).all(failures.map(({ point }) => point[i])) }
  })
  const reasons = { name: 'Reason', values: failures.map(({ reason }) => reason) }
  const failed = { title: 'Failed solves', columns: [...inputs, reasons], suspect: () => true }
  return [{ title: 'Accuracy', columns }, ...(failures.length ? [failed] : [])]
}

/** `viewFor` gives the view of the study that the vademecum stands for, which shows its answers. */
export function vademecumView(viewFor: (result: Result) => StudyView): StudyView {
  const answered = (subject: Subject): Subject => ({
    ...subject,
    result: explorationOf(subject).answer(subject.choices),
  })
  return {
    suits: isVademecumResult,
    chartsBeside: true,
    selectors(subject) {
      const answer = answered(subject)
      const own = selectorsOf(subject).filter(({ options }) => options.length > 1)
      return [...own, ...(viewFor(answer.result).selectors?.(answer) ?? [])]
    },
    controls: async () => (await import('../../explorer/ParameterSliders.vue')).default,

    charts(subject) {
      const { vademecum, landmarks } = explorationOf(subject)
      const [name, along] = selectorsOf(subject).map((selector) => chosen(selector, subject.choices))
      const output = vademecum.outputs.find((each) => each.name === name)
      const answer = answered(subject)
      const view = viewFor(answer.result)
      const elsewhere = landmarks.flatMap((result) => view.charts({ ...subject, result }))
      const place = placeOf(subject)
      const checked = (output ? [output] : vademecum.outputs).filter(({ parity }) => parity.solved.length)
      return [
        ...(output ? [curveChart(subject, output, Number(along))] : []),
        ...view
          .charts(answer)
          .map((chart) => ({ ...steadied(chart, elsewhere), note: chart.note ? `${place}. ${chart.note}` : place })),
        ...checked.map((each) => parityChart(subject, each)),
      ]
    },

    tables(subject) {
      const answer = answered(subject)
      const suspect = (): boolean => answer.result.warnings.length > 0
      const tables = viewFor(answer.result).tables(answer)
      return [...tables.map((table) => ({ ...table, suspect })), parameterTable(subject), ...accuracyTables(subject)]
    },

    caveats(subject, usual) {
      const { warnings } = answered(subject).result
      return [...warnings.map((text): Caveat => ({ severity: 'error', label: 'Extrapolated', text })), ...usual]
    },

    focus(subject) {
      const exploration = explorationOf(subject)
      return {
        caption: placeOf(subject),
        source: exploration.answer(subject.choices),
        landmarks: exploration.landmarks,
      }
    },
  }
}
