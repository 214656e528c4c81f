import { renameDeclared, renameSymbol, walkDocument, type CaseDocument } from '../../core/case'
import { ProblemList, type Path } from '../../core/common/problems'
import { isDeclared, isItem, isNamed } from '../document/items'
import { substitute } from '../document/formulas'
import { counted, freshName } from '../document/names'
import { freeVariable } from '../document/parameters'
import { isContainer, readAt, samePath, writeAt } from '../document/paths'
import { summaryOf } from '../document/summaries'
import { notify } from '../stores/notices'
import { renameInReport } from '../report/stored'
import { useProject } from '../stores/project'
import { useResults } from '../stores/results'
import { useSelection } from '../stores/selection'
import { freeName } from './additions'

export function selectedItems(): Path[] {
  return useSelection().paths.filter((path) => isItem(useProject().document, path))
}

function describe(paths: Path[]): string {
  return paths.length === 1 ? summaryOf(useProject().current, paths[0]).title : counted(paths.length, 'item')
}

/** The deepest and last first, so that removing one moves none of the others. */
function fromTheEnd(paths: Path[]): Path[] {
  return paths.toSorted((a, b) => b.length - a.length || (Number(b.at(-1)) || 0) - (Number(a.at(-1)) || 0))
}

/** Writes a parameter's value into the formulas that name it, so that deleting it changes no number. */
function dissolve(name: string): void {
  const project = useProject()
  const { value } = project.document.parameters?.[name] ?? { value: 0 }
  let uses = 0
  project.edit('Replace a parameter', (draft: CaseDocument) =>
    walkDocument(project.document, {
      quantity(formula, { variables = {} }, path) {
        const replaced = Object.hasOwn(variables, name) ? formula : substitute(formula, name, value)
        if (replaced === formula) return
        writeAt(draft, path, replaced)
        uses++
      },
    }),
  )
  if (uses) notify(`${value} now stands in place of ${name}, in ${counted(uses, 'formula')}.`)
}

export function deleteItems(paths: Path[]): void {
  const project = useProject()
  project.batch(`Delete ${describe(paths)}`, () => {
    for (const [section, name] of paths) if (section === 'parameters') dissolve(String(name))
    project.edit('Delete', (draft) => fromTheEnd(paths).forEach((path) => writeAt(draft, path, undefined)))
  })
  useSelection().select(paths[0].slice(0, -1))
}

function putCopy(draft: CaseDocument, path: Path, original: unknown): Path {
  if (isNamed(path) || isDeclared(draft, path)) {
    const copy = path.with(-1, isNamed(path) ? freeName(draft, ...path) : freeVariable(draft, String(path[2])))
    writeAt(draft, copy, original)
    return copy
  }
  const list = readAt(draft, path.slice(0, -1)) as unknown[]
  const names = list.map((item) => String(readAt(item, ['name'])))
  const hasName = isContainer(original) && typeof original.name === 'string'
  list.push(hasName ? { ...original, name: freshName(String(original.name), names) } : original)
  return [...path.slice(0, -1), list.length - 1]
}

export function duplicateItems(paths: Path[]): void {
  const project = useProject()
  let copies: Path[] = []
  project.edit(`Duplicate ${describe(paths)}`, (draft) => {
    copies = paths.map((path) => putCopy(draft, path, project.valueAt(path)))
  })
  for (const [section, name] of copies) if (section === 'studies') useResults().transfer(String(name))
  useSelection().select(...copies)
}

/** Whatever refers to the name follows. It gives the reason where the new name cannot be used. */
export function rename(item: Path, to: string): string | undefined {
  const [section, from] = [item[0], String(item.at(-1))]
  const [project, results] = [useProject(), useResults()]
  if (to === from) return undefined
  const faults = new ProblemList()
  const renamed = faults.attempt(() =>
    isNamed(item) ? renameSymbol(project.document, item[0], from, to) : renameDeclared(project.document, from, to),
  )
  if (!renamed) return faults.errors[0].message
  const selection = useSelection()
  const selected = selection.paths.map((path) =>
    samePath(path.slice(0, item.length), item) ? path.with(item.length - 1, to) : path,
  )
  const wasActive = section === 'studies' && results.activeStudy === from
  project.edit(`Rename ${from}`, (draft) => Object.assign(draft, renamed))
  if (section === 'studies') results.transfer(to, from)
  if (section === 'studies') renameInReport(from, to)
  if (wasActive) results.activeStudy = to
  selection.select(...selected)
  return undefined
}
