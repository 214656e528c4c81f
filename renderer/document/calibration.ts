import { entryOf, studyOutputs, tableOf, type Case } from '../../core/case'
import { ProblemList, type Path } from '../../core/common/problems'
import { sameDimension } from '../../core/expr/dimension'
import { formatNumber, withUnit } from '../../core/expr/display'
import type { Quantity } from '../../core/expr/schema'
import { parseUnit } from '../../core/expr/units'
import type { ExperimentDescription, IdentifyDescription } from '../../core/studies/identify-schema'
import type { Column } from '../../core/tables'
import { plainLiteral } from './formulas'
import { readAt } from './paths'
import { scopeOf } from './quantities'

export function calibrationAt({ document }: Case, [section, name]: Path): IdentifyDescription | undefined {
  const study = section === 'studies' ? readAt(document, [section, name]) : undefined
  return readAt(study, ['kind']) === 'identify' ? (study as IdentifyDescription) : undefined
}

export function columnsIn(source: Case, table: string): Column[] {
  return new ProblemList().attempt(() => tableOf(source, table, []).columns) ?? []
}

/** A study's own outputs, without those that sum them up, such as `x.max`. */
export function measurable(source: Case, of: string): string[] {
  const outputs = studyOutputs(source, of, true)
  const sumsUp = (name: string): boolean => name.includes('.') && outputs.includes(name.slice(0, name.lastIndexOf('.')))
  return outputs.filter((name) => !['times', 'stable', 'stableMotions'].includes(name) && !sumsUp(name))
}

export function splinesOf({ document: { functions = {} } }: Case): string[] {
  return Object.keys(functions).filter((name) => 'spline' in functions[name])
}

const isLike = (unit: string, other: string): boolean => {
  const [a, b] = [unit, other].map(parseUnit)
  return !!a && !!b && sameDimension(a.dimension, b.dimension)
}

function isTimed({ document }: Case, of: string): boolean {
  const study = readAt(document, ['studies', of])
  const kind =
    readAt(study, ['kind']) === 'vademecum'
      ? readAt(document, ['studies', String(readAt(study, ['of'])), 'kind'])
      : readAt(study, ['kind'])
  return kind === 'transient' || kind === 'periodic' || kind === 'quasistatic'
}

/** A speed in a table's name, as in `run-400rpm`, where just one parameter is a speed. */
function settingIn(source: Case, table: string, unknowns: readonly string[]): ExperimentDescription['set'] {
  const speed = /(?<![\d.,])(\d+(?:\.\d+)?)[ _-]?rpm/i.exec(table)?.[1]
  const speeds = scopeOf(source).list.filter(
    ({ name, unit }) => parseUnit(unit)?.cyclic && isLike(unit, 'rpm') && !unknowns.includes(name),
  )
  return speed && speeds.length === 1 ? { [speeds[0].name]: `${speed} rpm` } : undefined
}

/** Columns are matched as in the experiment before, or else by their names. */
export function newExperiment(
  source: Case,
  { of, unknowns, experiments }: Pick<IdentifyDescription, 'of' | 'unknowns' | 'experiments'>,
  data: string,
): ExperimentDescription {
  const columns = columnsIn(source, data)
  const named = (name = ''): string | undefined =>
    (
      columns.find((column) => column.name === name) ??
      columns.find((column) => column.name.toLowerCase() === name.toLowerCase())
    )?.name
  const before = experiments.at(-1)
  const clock =
    columns.find(({ unit }) => isLike(unit, 's'))?.name ?? named('t') ?? named('time') ?? columns.at(0)?.name
  const x = isTimed(source, of) ? (named(before?.x) ?? clock) : undefined
  const outputs = before && Object.keys(before.match).length ? Object.keys(before.match) : measurable(source, of)
  const pairs = (names: string[], earlier?: Record<string, string>): Record<string, string> =>
    Object.fromEntries(
      names.flatMap((name) => {
        const column = named(earlier?.[name]) ?? named(name)
        return column && column !== x ? [[name, column]] : []
      }),
    )
  const inputs = pairs(Object.keys(before?.inputs ?? {}), before?.inputs)
  const set = { ...before?.set, ...settingIn(source, data, unknowns) }
  return {
    data,
    ...(x && { x }),
    match: pairs(outputs, before?.match),
    ...(Object.keys(set).length && { set }),
    ...(Object.keys(inputs).length && { inputs }),
    ...(before?.unknownPhase && { unknownPhase: true }),
  }
}

/** Of every table that has a column for one of the outputs, or else of the latest. */
export function firstCalibration(source: Case, of: string): Omit<IdentifyDescription, 'kind'> {
  const { parameters = {}, data = {} } = source.document
  const all = Object.keys(data).map((table) => newExperiment(source, { of, unknowns: [], experiments: [] }, table))
  const matched = all.filter(({ match }) => Object.keys(match).length)
  const experiments = matched.length ? matched : all.slice(-1)
  const isFree = (name: string): boolean => !!parameters[name].range && !experiments.some(({ set }) => set?.[name])
  return { of, unknowns: Object.keys(parameters).filter(isFree).slice(0, 1), experiments }
}

/** A scatter in degrees is one in kelvins: with the offset of °C it would be 273 too large. */
const scatterUnit = (unit: string): string => (parseUnit(unit)?.offset ? 'K' : parseUnit(unit) ? unit : '')

/** The unit of a calibration's quantity at `path`: its parameter's, or its column's. */
export function calibrationUnit(source: Case, path: Path): string | undefined {
  const study = calibrationAt(source, path)
  if (!study) return undefined
  const [, , key, entry, inner, name] = path
  const ofParameter = (parameter: unknown): string =>
    scopeOf(source).list.find((each) => each.name === parameter)?.unit ?? ''
  const ofColumn = ({ data }: ExperimentDescription, column?: string): string =>
    columnsIn(source, data).find((each) => each.name === column)?.unit ?? ''
  if (key === 'uncertain') return scatterUnit(ofParameter(entry))
  if (key === 'noise' || key === 'channelNoise') {
    const units = study.experiments.flatMap((each) =>
      Object.entries(each.match).flatMap(([output, column]) =>
        key === 'noise' || output === entry ? [ofColumn(each, column)] : [],
      ),
    )
    return scatterUnit(units.at(0) ?? '')
  }
  const experiment = key === 'experiments' ? study.experiments[Number(entry)] : undefined
  if (!experiment) return ''
  const clock = ofColumn(experiment, experiment.x)
  return inner === 'set' ? ofParameter(name) : parseUnit(clock) ? clock : ''
}

/** A setting starts at its parameter's value, and an uncertainty at a hundredth of that. */
export function calibrationSeed(source: Case, path: Path): Quantity | undefined {
  const parameter = calibrationAt(source, path) && entryOf(source.document.parameters, String(path.at(-1)))
  if (!parameter || path[4] === 'set') return parameter ? parameter.value : undefined
  const size = Math.abs(Number(plainLiteral(parameter.value)?.text)) / 100 || 1
  return path[2] === 'uncertain' ? withUnit(formatNumber(size, 2), calibrationUnit(source, path) ?? '') : undefined
}

/** What tells an experiment from the others, in a list. */
export function describeExperiment({ name, data, set = {}, fitted = true }: ExperimentDescription): string {
  return [name ?? data, ...Object.values(set), !fitted && 'check only'].filter(Boolean).join(' · ')
}
