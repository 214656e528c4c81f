import { z } from 'zod'
import { InputError, type Path, type Problem } from '../common/problems'
import { nearestWord, suggest } from '../common/suggest'
import { quote } from '../expr/display'

const mostProblems = 50

const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value)

const fault = (path: Path, message: string): Problem[] => [{ severity: 'error', path, message }]

/** What a schema takes, in the analyst's words. */
function expectation(schema: z.core.$ZodType): string {
  if (z.globalRegistry.get(schema)?.quantity) return 'a number or a formula'
  if (schema instanceof z.ZodOptional) return expectation(schema.unwrap())
  if (schema instanceof z.ZodUnion) return schema.options.map(expectation).join(', or ')
  if (schema instanceof z.ZodObject) return `{${Object.keys(schema.shape).join(', ')}}`
  if (schema instanceof z.ZodTuple) return `a list of ${schema.def.items.length} entries`
  if (schema instanceof z.ZodEnum) return `one of ${schema.options.join(', ')}`
  if (schema instanceof z.ZodLiteral) return [...schema.values].map((value) => JSON.stringify(value)).join(' or ')
  const words: Record<string, string> = {
    array: 'a list',
    record: 'a set of named entries',
    boolean: 'true or false',
    string: 'text',
  }
  return words[schema._zod.def.type] ?? `a ${schema._zod.def.type}`
}

function objectFaults({ shape, def }: z.ZodObject, value: Record<string, unknown>, path: Path): Problem[] {
  const keys = Object.keys(shape)
  const isLoose = def.catchall && !(def.catchall instanceof z.ZodNever)
  const unknown = isLoose
    ? []
    : Object.keys(value)
        .filter((key) => !keys.includes(key))
        .slice(0, mostProblems)
  const absent = keys.filter((key) => value[key] === undefined)
  const misspelt = unknown.map((key) => nearestWord(key, absent))
  return [
    ...unknown.flatMap((key, i) =>
      fault([...path, key], `Unknown key ${quote(key)}.${suggest(key, misspelt[i] ? absent : keys)}`),
    ),
    ...keys.flatMap((key) => (misspelt.includes(key) ? [] : faultsOf(shape[key], value[key], [...path, key]))),
  ]
}

/** The variant of a union that a faulty value was most likely meant to be. */
function intended(options: readonly z.core.$ZodType[], value: unknown): z.core.$ZodType | undefined {
  if (Array.isArray(value))
    return options.find((option) => option instanceof z.ZodArray || option instanceof z.ZodTuple)
  if (!isRecord(value)) return undefined
  const likeness = (option: z.core.$ZodType): number => {
    if (!(option instanceof z.ZodObject)) return option instanceof z.ZodRecord ? 0.5 : 0
    const keys = Object.keys(option.shape)
    return Object.keys(value).reduce((sum, key) => sum + (keys.includes(key) ? 1 : nearestWord(key, keys) ? 0.5 : 0), 0)
  }
  const best = Math.max(...options.map(likeness))
  return best > 0 ? options.find((option) => likeness(option) === best) : undefined
}

function innerFaults(schema: z.core.$ZodType, value: unknown, path: Path): Problem[] {
  const each = (entries: [string | number, unknown][], schemaOf: (i: number) => z.core.$ZodType): Problem[] => {
    const found: Problem[] = []
    for (let i = 0; i < entries.length && found.length < mostProblems; i++)
      found.push(...faultsOf(schemaOf(i), entries[i][1], [...path, entries[i][0]]))
    return found
  }
  if (schema instanceof z.ZodOptional) return faultsOf(schema.unwrap(), value, path)
  if (schema instanceof z.ZodObject && isRecord(value)) return objectFaults(schema, value, path)
  if (schema instanceof z.ZodRecord && isRecord(value)) return each(Object.entries(value), () => schema.valueType)
  if (schema instanceof z.ZodArray && Array.isArray(value)) return each([...value.entries()], () => schema.element)
  if (schema instanceof z.ZodTuple && Array.isArray(value) && value.length === schema.def.items.length)
    return each([...value.entries()], (i) => schema.def.items[i])
  const variant = schema instanceof z.ZodUnion && intended(schema.options, value)
  return variant ? faultsOf(variant, value, path) : []
}

/** Zod decides what is valid; this walk finds the deepest place at fault, and words the cure. */
function faultsOf(schema: z.core.$ZodType, value: unknown, path: Path): Problem[] {
  const issue = z.safeParse(schema, value).error?.issues[0]
  if (!issue) return []
  if (value === undefined) return fault(path, `It is missing. Give ${expectation(schema)}.`)
  const inner = innerFaults(schema, value, path)
  if (inner.length) return inner
  if (
    issue.code === 'custom' ||
    schema instanceof z.ZodNever ||
    (/^too_/.test(issue.code) && !(schema instanceof z.ZodTuple))
  )
    return fault(path, issue.message)
  const shown = JSON.stringify(value)
  return fault(path, `It must be ${expectation(schema)}, not ${shown.length > 60 ? `${shown.slice(0, 57)}…` : shown}.`)
}

/** Refuses a value whose keys or types do not fit, naming each place. */
export function checkStructure<Value>(schema: z.ZodType<Value>, value: unknown, path: Path): asserts value is Value {
  const problems = faultsOf(schema, value, path)
  if (problems.length) throw new InputError(problems.slice(0, mostProblems))
}
