import { studyOutputs, type Case } from '../../core/case'
import { columnNames } from './references'

/** A new track study: on the latest table, with its first column for the time, and outputs matched to their namesakes. */
export function firstTracking(source: Case, of: string): object {
  const { parameters = {}, data = {} } = source.document
  const table = Object.keys(data).at(-1)
  const [x = 't', ...columns] = table === undefined ? [] : columnNames(source, table)
  const outputs = studyOutputs(source, of, true).filter((name) => name !== 'times')
  const named = outputs.filter((name) => columns.includes(name)).map((name) => [name, name])
  const match = named.length ? named : outputs.slice(0, 1).map((name) => [name, columns[0] ?? name])
  const names = Object.keys(parameters)
  const unknown = names.find((name) => parameters[name].range) ?? names[0] ?? ''
  return { of, unknown, ...(table !== undefined && { data: table }), x, match: Object.fromEntries(match) }
}
