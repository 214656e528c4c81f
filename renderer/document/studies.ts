import { entryOf, studyKindNamed, studyKinds, type Case, type CaseDocument } from '../../core/case'
import type { AnyStudyKind } from '../../core/case/registry'
import type { Quantity } from '../../core/expr/schema'
import { kindViewOf, kindViews } from '../kinds'
import { firstCalibration } from './calibration'
import { formOf } from './form'
import { namesOf } from './formulas'
import { loadingSpan } from './histories'
import { rangeAround } from './parameters'
import { readAt } from './paths'
import { quantitiesOf } from './quantities'
import { columnNames } from './references'
import { seedOf } from './seeds'
import { firstTracking } from './tracking'

type StudyEntry = NonNullable<CaseDocument['studies']>[string]

export const studyNames: Record<string, string> = {
  identify: 'fit',
  modal: 'modes',
  periodic: 'steady',
  convergence: 'refined',
  quasistatic: 'history',
  enclosure: 'proof',
  track: 'tracking',
}

/** Those of this kind of model, and those that no kind claims, which work on any. */
export function studyKindsFor(document: CaseDocument): AnyStudyKind[] {
  const own = kindViewOf(document).studies
  const claimed = kindViews.flatMap(({ studies, recipes = [] }) => [
    ...studies,
    ...recipes.map(({ replaces }) => replaces),
  ])
  return studyKinds.filter(({ kind }) => own.includes(kind) || !claimed.includes(kind))
}

/** The latest study that solves the model itself, for a new one to stand on. */
function sourceStudy({ studies = {} }: CaseDocument, kind?: string): string {
  const suits = (study: StudyEntry): boolean =>
    kind ? study.kind === kind : !('of' in study || study.kind === 'vademecum') && !!studyKindNamed(study.kind)
  return Object.keys(studies).findLast((name) => suits(studies[name])) ?? ''
}

function lowestRate(source: Case): Quantity {
  const { value } = quantitiesOf(source)
  const rates = kindViewOf(source.document).forcingRates?.(source.document.model) ?? []
  return rates.sort((a, b) => Math.abs(value(a)) - Math.abs(value(b))).at(0) ?? '10 Hz'
}

function firstSweep({ parameters = {} }: CaseDocument): object {
  const entries = Object.entries(parameters)
  const [name, parameter] = entries.find(([, { range }]) => range) ?? entries.at(0) ?? []
  if (!name || !parameter) return {}
  const ends = parameter.range ?? rangeAround(parameter.value)
  return { [name]: ends ? { from: ends[0], to: ends[1], count: 11 } : [parameter.value] }
}

/** Along the parameter that this formula names, or else the first, with a range where that has none. */
function alongParameterOf({ parameters = {} }: CaseDocument, formula: unknown): object {
  const parameter = [...namesOf(String(formula)), ...Object.keys(parameters)].find((name) => entryOf(parameters, name))
  if (!parameter) return {}
  const { value, range: own } = parameters[parameter]
  // No motion has a frequency of zero.
  const range = !own
    ? rangeAround(value)
    : parseFloat(String(own[0])) === 0
      ? rangeAround(own[1], [0.01, 1])
      : undefined
  return { parameter, ...(range && { range }) }
}

/** The model's own; else ten periods of the loads, or a second where they have none. */
function duration(source: Case): Quantity {
  const quantities = quantitiesOf(source)
  const { value, write } = quantities
  const own = kindViewOf(source.document).duration?.(source.document.model, quantities)
  if (own) return write(own, 'time', 2)
  return write((20 * Math.PI) / (Math.abs(value(lowestRate(source))) || 20 * Math.PI), 'time', 2)
}

const firstUntil = ({ studies = {} }: CaseDocument): unknown => Object.values(studies).find(({ until }) => until)?.until

function speedOf({ model }: CaseDocument): Quantity | undefined {
  return 'rotor' in model ? model.rotor?.speed : undefined
}

const settings: Record<string, (source: Case) => object> = {
  identify: (source) =>
    firstCalibration(
      source,
      ['transient', 'periodic', undefined].map((kind) => sourceStudy(source.document, kind)).find(Boolean) ?? '',
    ),
  periodic: (source) => ({ frequency: lowestRate(source) }),
  convergence: ({ document }) => ({ of: sourceStudy(document, 'static') }),
  response({ document }) {
    const of = sourceStudy(document, 'periodic')
    return { of, ...alongParameterOf(document, readAt(document, ['studies', of, 'frequency'])) }
  },
  assessment(source) {
    const { value, write } = quantitiesOf(source)
    const speed = speedOf(source.document)
    const top = Math.abs(value(speed)) || 100 * Math.PI
    const [parameter = ''] = namesOf(speed)
    return { parameter, operating: [0.8, 1].map((share) => write(share * top, 'speed')) }
  },
  quasistatic: loadingSpan,
  track: (source) => firstTracking(source, sourceStudy(source.document, 'transient') || sourceStudy(source.document)),
  transient: (source) => ({ until: duration(source) }),
  enclosure: (source) => ({ until: firstUntil(source.document) ?? duration(source) }),
  sweep: ({ document }) => ({ over: firstSweep(document) }),
  vademecum(source) {
    const { parameters = {}, data = {} } = source.document
    const [of, table] = [sourceStudy(source.document), Object.keys(data).at(-1)]
    const names = Object.keys(parameters)
    if (table && !(of && names.length)) return { data: table, over: columnNames(source, table).slice(0, 1) }
    return { ...(of && { of }), over: names.filter((name) => parameters[name].range) }
  },
}

/** A study that solves as it stands, wherever the case allows it. */
export function newStudy({ kind, schema }: AnyStudyKind, source: Case): StudyEntry {
  const seed = seedOf(formOf(schema), source, ['studies', '']) as StudyEntry
  return { ...seed, ...('of' in seed && { of: sourceStudy(source.document) }), ...settings[kind]?.(source) }
}
