import { formatPath, refuse } from '../common/problems'
import { quote } from '../expr/display'
import { FormulaFault, namePattern, tokenise } from '../expr/tokens'
import { builtInNames } from '../expr/tree'
import { entryOf, type CaseDocument } from './document'
import { walkDocument } from './walk'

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
  const taken = rivals.some((record) => entryOf(record, to)) || (inFormulas && builtInNames.includes(to))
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
    reference(name, target) {
      const stem = group === 'probes' ? name.replace(extremes, '') : name
      return target === referenceTo[group] && stem === from ? to + name.slice(stem.length) : name
    },
  })
  const entries = Object.entries(renamed[group] ?? {}).map(([name, entry]) => [name === from ? to : name, entry])
  return { ...renamed, [group]: Object.fromEntries(entries) }
}
