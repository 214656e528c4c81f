import { entryOf, studyOutputs, type Case } from '../../core/case'
import { declarationsOf } from '../../core/case/declared'
import { tableOf } from '../../core/case/functions'
import { ProblemList, type Path } from '../../core/common/problems'
import type { Label, Quantity } from '../../core/expr/schema'
import { resultUnit } from '../../core/expr/units'
import { unitOf } from '../../core/models/equations/system'
import { kindViewOf } from '../kinds'
import { calibrationUnit } from './calibration'
import { columnsOf, unitOfColumn } from './functions'
import { readAt } from './paths'
import { scopeOf } from './quantities'

export function columnNames(source: Case, table: string): string[] {
  return new ProblemList().attempt(() => tableOf(source, table, []).columns.map(({ name }) => name)) ?? []
}

/** The table that the nearest key `data` around this place names. */
function tableAbove({ document }: Case, path: Path): string {
  const names = path.map((_, end) => readAt(document, [...path.slice(0, end), 'data']))
  return names.findLast((name) => typeof name === 'string') ?? ''
}

/** The names that the key at `path` may refer to. */
export function namesFor(source: Case, target: Label['refersTo'], path: Path): readonly string[] {
  const { document } = source
  const table = path[0] === 'studies' && readAt(document, [...path.slice(0, 2), 'data'])
  const isOfTable = typeof table === 'string' && readAt(document, [...path.slice(0, 2), 'kind']) === 'vademecum'
  if (isOfTable && (target === 'parameter' || target === 'output')) {
    const taken = target === 'output' && readAt(document, [...path.slice(0, 2), 'over'])
    return columnNames(source, table).filter((name) => !(Array.isArray(taken) && taken.includes(name)))
  }
  switch (target) {
    case 'parameter':
      return Object.keys(document.parameters ?? {})
    case 'data':
      return Object.keys(document.data ?? {})
    case 'column':
      return columnNames(source, tableAbove(source, path))
    case 'study':
      return Object.keys(document.studies ?? {}).filter((name) => name !== path[1])
    case 'output':
      if (path[2] === 'requirements') return declarationsOf(document).map(({ name }) => name)
      return studyOutputs(source, String(readAt(document, [...path.slice(0, 2), 'of'])), true)
    case undefined:
    case 'file':
      return []
    default:
      return kindViewOf(document).names?.(target, document.model, path, source.files) ?? []
  }
}

/** The parameter whose values stand at this place: in its own entry, or in a study that varies it. */
export function subjectOf({ document }: Case, path: Path): string | undefined {
  const key = path[2] === 'range' ? 'parameter' : path[2] === 'alarm' ? 'unknown' : undefined
  const inStudy = key ? readAt(document, [...path.slice(0, 2), key]) : path[3]
  const name = path[0] === 'parameters' ? path[1] : path[0] === 'studies' ? inStudy : undefined
  return typeof name === 'string' && readAt(document, ['parameters', name]) ? name : undefined
}

/** As the project shows the results of this state, algebraic variable or output. */
export function unitOfReading(source: Case, name: unknown): string {
  const { document } = source
  const declarations = declarationsOf(document)
  const own = declarations.find((entry) => entry.name === name)
  const variables = Object.fromEntries(
    ['t', ...declarations.map((entry) => entry.name)].map((key) => [key, key === 't' ? 'time' : 'any'] as const),
  )
  const formulas = own?.like ?? (own ? [readAt(document, own.path) as Quantity] : [])
  const measures = formulas.map((formula) =>
    new ProblemList().attempt(() => scopeOf(source).compile(formula, { quantity: 'any', variables }).measure),
  )
  return resultUnit(unitOf(measures.find((measure) => measure?.written)), document.units).unit
}

/** The unit of a quantity whose schema allows any: that of its parameter, or of its axis in a function. */
export function impliedUnit(source: Case, path: Path): string {
  const ofCalibration = calibrationUnit(source, path)
  if (ofCalibration !== undefined) return ofCalibration
  const entry = path[0] === 'functions' && entryOf(source.document.functions, String(path[1]))
  if (entry) return unitOfColumn(columnsOf(entry)[path[2] === 'points' ? Number(path[4]) : path[3] === 'span' ? 0 : 1])
  if (path[2] === 'requirements') return unitOfReading(source, readAt(source.document, [...path.slice(0, 4), 'output']))
  const subject = subjectOf(source, path) ?? ''
  const { value = 0, range = [] } = entryOf(source.document.parameters, subject) ?? {}
  // The scope knows no unit for a parameter with a fault, and mending it must not lose the unit.
  return unitOfColumn([value, ...range]) || (scopeOf(source).list.find(({ name }) => name === subject)?.unit ?? '')
}
