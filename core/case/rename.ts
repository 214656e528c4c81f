import { formatPath, refuse, type ProblemList } from '../common/problems'
import { quote } from '../expr/display'
import { FormulaFault, namePattern, tokenise } from '../expr/tokens'
import { builtInNames } from '../expr/tree'
import type { Declaration } from '../models/model'
import { declarationsOf } from './declared'
import { entryOf, type CaseDocument } from './document'
import { walkDocument, type Visitor } from './walk'

export type NamedGroup = 'parameters' | 'functions' | 'data' | 'probes' | 'studies'

const referenceTo = {
  parameters: 'parameter',
  functions: 'parameter',
  data: 'data',
  probes: 'output',
  studies: 'study',
}
const extremes = /\.(max|min|final|amplitude|phase)$/
const valueNames = ['times', 'stable', 'stableMotions', 'parameter', 'folds']

/** Why a case can never use this name in this group. */
export function nameFault(group: NamedGroup, name: string): string | undefined {
  if (!name.trim()) return 'A name cannot be empty.'
  if (name === '__proto__') return 'This name is reserved. Choose another.'
  if (group === 'probes' && (valueNames.includes(name) || extremes.test(name)))
    return `${quote(name)} is the name of a value that studies give. Choose another.`
  if ((group === 'parameters' || group === 'functions') && !namePattern.test(name))
    return `Formulas cannot use the name ${quote(name)}. Start with a letter, and go on with letters, digits or _.`
  return undefined
}

function replaceName(source: string, from: string, to: string): string {
  try {
    const uses = tokenise(source).filter(({ type, text }) => type === 'name' && text === from)
    return uses.reduceRight((text, { span }) => text.slice(0, span[0]) + to + text.slice(span[1]), source)
  } catch (error) {
    if (error instanceof FormulaFault) return source
    throw error
  }
}

/** A copy of the case with one entry renamed, and all that refers to it. It refuses a name that would change a meaning. */
export function renameSymbol(source: CaseDocument, group: NamedGroup, from: string, to: string): CaseDocument {
  if (from === to) return source
  const inFormulas = group === 'parameters' || group === 'functions'
  const rivals: (Record<string, unknown> | undefined)[] = inFormulas
    ? [source.parameters, source.functions]
    : [source[group]]
  const reserved = [...builtInNames, ...declarationsOf(source).flatMap(({ name, like }) => (like ? [name] : []))]
  const taken = rivals.some((record) => entryOf(record, to)) || (inFormulas && reserved.includes(to))
  const fault = nameFault(group, to) ?? (taken ? `The name ${quote(to)} is taken. Choose another.` : undefined)
  if (fault) refuse([group, from], fault)

  const renamed = walkDocument(source, {
    quantity(formula, { variables = {} }, path) {
      if (!inFormulas || typeof formula === 'number' || Object.hasOwn(variables, from)) return formula
      const replaced = replaceName(formula, from, to)
      if (replaced !== formula && Object.hasOwn(variables, to))
        refuse(
          [group, from],
          `${quote(to)} is a variable in ${formatPath(path)}, which uses this name. Choose another.`,
        )
      return replaced
    },
    reference: following(group, from, to),
  })
  return { ...renamed, [group]: withKey(renamed[group], from, to) }
}

function following(group: NamedGroup, from: string, to: string): Visitor['reference'] {
  return (name, target) => {
    const stem = group === 'probes' ? name.replace(extremes, '') : name
    return target === referenceTo[group] && stem === from ? to + name.slice(stem.length) : name
  }
}

function withKey(record: object | undefined, from: string, to: string): object {
  return Object.fromEntries(Object.entries(record ?? {}).map(([name, entry]) => [name === from ? to : name, entry]))
}

function declarationFault({ name, like }: Declaration, others: ReadonlySet<string>): string | undefined {
  if (like && name === 't') return '"t" is the time. Choose another name.'
  if (others.has(name)) return `The name ${quote(name)} is taken. Choose another.`
  return nameFault('probes', name) ?? (like && nameFault('parameters', name))
}

export function checkDeclarations(source: CaseDocument, problems: ProblemList): void {
  const seen = new Set<string>()
  for (const declaration of declarationsOf(source)) {
    const { name, path, like } = declaration
    const fault = declarationFault(declaration, seen)
    if (fault) problems.error(path, fault)
    else if (like && entryOf(source.parameters, name))
      problems.warn(path, `In the equations it hides the parameter ${quote(name)}. Rename one of them.`)
    seen.add(name)
  }
}

/** As `renameSymbol`, for a name that the model declares. */
export function renameDeclared(source: CaseDocument, from: string, to: string): CaseDocument {
  const declarations = declarationsOf(source)
  const own = declarations.find(({ name }) => name === from)
  if (!own || from === to) return source
  const inFormulas = own.like ? [...Object.keys({ ...source.parameters, ...source.functions }), ...builtInNames] : []
  const fault = declarationFault(
    { ...own, name: to },
    new Set([...declarations.map(({ name }) => name), ...inFormulas]),
  )
  if (fault) refuse(own.path, fault)
  const renamed = walkDocument(source, {
    quantity: (formula, { declared }) =>
      own.like && declared && typeof formula === 'string' ? replaceName(formula, from, to) : formula,
    reference: following('probes', from, to),
  })
  const key = String(own.path[1])
  const parts: Record<string, unknown> = renamed.model
  return { ...renamed, model: { ...renamed.model, [key]: withKey(parts[key] as object, from, to) } }
}
