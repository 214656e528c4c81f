import type { Result } from '../../core/common/result'
import { maxAbs } from '../../core/linalg'
import { termsAt, valueAt, type SeparatedForm, type Vademecum } from '../../core/vademecum'
import type { VademecumField, VademecumOutput } from '../../core/vademecum'
import type { Chart } from '../charts/chart'
import { Measure } from '../results/measure'
import { chosen, type Focus, type Selector, type Subject } from '../results/view'
import { explorationOf } from './exploration'

const curvePoints = 101
const mostTerms = 6

type Part = VademecumOutput | VademecumField

/** One product of a form, as its largest size times functions whose largest value is 1 or −1. */
interface Term {
  size: number
  functions: Float64Array[]
}

const partsOf = ({ outputs, fields }: Vademecum): Part[] =>
  [...fields, ...outputs].filter(({ data }) => data.forms.length)
const labelOf = (part: Part): string => ('mesh' in part ? `${part.name} (field)` : part.name)
const shares = Array.from({ length: curvePoints }, (_, i) => i / (curvePoints - 1))

function choiceOf(subject: Subject): { selectors: Selector[]; part?: Part; mode: number } {
  const parts = partsOf(explorationOf(subject).vademecum)
  const of = { key: 'separated', label: 'Of', options: parts.map(labelOf).map((value) => ({ value, label: value })) }
  const part = parts.find((each) => labelOf(each) === chosen(of, subject.choices))
  const options = (part?.data.forms ?? []).map(({ branch }, value) => ({
    value,
    label: `${value + 1}${branch === undefined ? '' : `, branch ${branch + 1}`}`,
  }))
  const mode = { key: 'separated mode', label: 'Separated mode', options }
  return { selectors: [of, mode], part, mode: Number(chosen(mode, subject.choices)) }
}

export const modeSelectors = (subject: Subject): Selector[] => choiceOf(subject).selectors

/** The largest first. */
function termsOf({ parameters }: Vademecum, { rank, factors }: SeparatedForm): Term[] {
  const tables = factors.map((factor, d) => shares.map((share) => termsAt(factor, rank, valueAt(parameters[d], share))))
  const terms = Array.from({ length: rank }, (_, term) => {
    const functions = tables.map((table) => Float64Array.from(table, (row) => row[term]))
    const peaks = functions.map((values) => maxAbs(values))
    return {
      size: peaks.reduce((a, b) => a * b),
      functions: functions.map((values, d) => values.map((value) => value / (peaks[d] || 1))),
    }
  })
  return terms.sort((a, b) => b.size - a.size)
}

/** The chosen mode's terms, and its shape at the size of the largest. */
function separated(subject: Subject): { part: Part; name: string; terms: Term[]; shape: Float64Array } | undefined {
  const [exploration, { part, mode }] = [explorationOf(subject), choiceOf(subject)]
  if (!part) return undefined
  return exploration.kept('mode', [labelOf(part), mode], () => {
    const { mean, modes, forms } = part.data
    const terms = termsOf(exploration.vademecum, forms[mode])
    const shape = modes.slice(mode * mean.length, (mode + 1) * mean.length).map((value) => value * terms[0].size)
    return { part, name: forms.length > 1 ? `mode ${mode + 1} of ${part.name}` : part.name, terms, shape }
  })
}

export function modeCharts(subject: Subject): Chart[] {
  const { part, name, terms, shape } = separated(subject) ?? {}
  if (!part || !terms || !shape) return []
  const measure = Measure.ofResult(part.unit, subject.system)
  const functions = explorationOf(subject).vademecum.parameters.map((parameter, d): Chart => {
    const x = Measure.ofParameter(parameter).all(shares.map((share) => valueAt(parameter, share)))
    return {
      id: `factor ${d}`,
      title: `Functions of ${parameter.name} in ${name}`,
      note: terms.length > mostTerms ? `The largest ${mostTerms} of ${terms.length} terms` : undefined,
      x: { name: parameter.name, unit: parameter.unit, log: parameter.scale === 'log' },
      y: { name: 'Normalised', unit: '' },
      curves: terms
        .slice(0, mostTerms)
        .map((term, i) => ({ name: `Term ${i + 1}`, x, y: term.functions[d], style: 'line' })),
    }
  })
  const sizes = measure.all(terms.map(({ size }) => (maxAbs(shape) * size) / (terms[0].size || 1)))
  const decay: Chart = {
    id: 'terms',
    title: `Sizes of the terms in ${name}`,
    x: { name: 'Term' },
    y: { name: 'Largest size', unit: measure.unit, log: true },
    curves: [{ name: 'Largest size', x: terms.map((_, i) => i + 1), y: sizes, style: 'marked' }],
  }
  if ('mesh' in part || shape.length !== part.at.mean.length || shape.length === 1) return [...functions, decay]
  const isList = part.axis === 'index'
  const along: Chart = {
    id: 'shape',
    title: `Shape of ${name}`,
    x: isList ? { name: 'Entry' } : { name: part.at.forms.length ? 'Time, on average' : 'Time', unit: 's' },
    y: { name: part.name, unit: measure.unit },
    curves: [{ name: part.name, x: part.at.mean, y: measure.all(shape), style: isList ? 'bars' : 'line' }],
  }
  return [along, ...functions, decay]
}

/** The shape of a field's mode, for the 3D view. */
export function modeFocus(subject: Subject): Focus | undefined {
  const { part, name, shape } = separated(subject) ?? {}
  const { fields }: { fields: Partial<Result['fields']> } = explorationOf(subject).answer(subject.choices)
  const [displacement, own] = [fields.displacement, part && 'mesh' in part ? fields[part.name] : undefined]
  if (!part || !shape || !displacement || !own) return undefined
  const atRest = { ...displacement, data: displacement.data.map(() => 0), imaginary: undefined }
  const shown = { displacement: atRest, [part.name]: { ...own, data: shape, imaginary: undefined } }
  return {
    caption: `Separated ${name}: no solution by itself`,
    source: { converged: true, values: {}, warnings: [], fields: shown },
  }
}
