import { extname } from 'node:path'
import { refuse } from '../../core/common/problems'
import { formatNumber } from '../../core/expr/display'
import { inspectors } from './inspectors'
import { alignRows, print, printJson } from './terminal'

export async function inspectCommand(path: string, { json }: { json?: boolean }): Promise<void> {
  const inspect = inspectors[extname(path).toLowerCase()]
  if (!inspect) refuse([], `${path} is of no type that Vademecum reads: ${Object.keys(inspectors).join(', ')}.`)
  const facts = await inspect(path)
  if (json) return printJson(facts)
  for (const [key, value] of Object.entries(facts)) {
    if (isListOfRecords(value)) {
      const keys = Object.keys(value[0])
      print(
        `${key}:\n${alignRows([keys, ...value.map((record) => keys.map((key) => inWords(record[key])))], keys.length)}`,
      )
    } else if (inWords(value)) print(`${key}: ${inWords(value)}`)
  }
}

function isListOfRecords(value: unknown): value is Record<string, unknown>[] {
  return Array.isArray(value) && value[0]?.constructor === Object
}

function inWords(value: unknown): string {
  if (typeof value === 'number')
    return Number.isInteger(value) && Math.abs(value) < 1e9 ? String(value) : formatNumber(value, 9)
  if (Array.isArray(value)) return value.map((item) => inWords(item) || '-').join(', ')
  if (value instanceof Object) return inWords(Object.entries(value).map(([key, item]) => `${key} ${inWords(item)}`))
  return String(value ?? '')
}
