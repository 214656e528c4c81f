import type { Case, CaseDocument } from '../../core/case'
import { startsWith, type Path, type Problem } from '../../core/common/problems'
import { isContainer, pathKey, readAt } from '../document/paths'
import { summaryOf } from '../document/summaries'
import { kindViewOf } from '../kinds'
import type { Summary } from '../kinds/kind'

export interface Row extends Summary {
  path: Path
  key: string
  role: 'single' | 'group' | 'item'
  /** Of a group. */
  size?: number
  expanded?: boolean
}

/** A longer group starts folded. */
const longestUnfolded = 40

export function groupsOf(document: CaseDocument): Path[] {
  const ofModel = kindViewOf(document).groups.map(({ key }) => ['model', key])
  const probes = kindViewOf(document).probes.additions.length ? [['probes']] : []
  return [['parameters'], ['functions'], ['data'], ...ofModel, ...probes, ['studies']]
}

export function itemsOf(document: CaseDocument, group: Path): Path[] {
  const items = readAt(document, group)
  const keys = Array.isArray(items) ? [...items.keys()] : isContainer(items) ? Object.keys(items) : []
  return keys.map((key) => [...group, key])
}

/** `expanded` holds the groups that the analyst has folded or unfolded. */
export function rowsOf(source: Case, expanded: Readonly<Record<string, boolean>>): Row[] {
  const row = (path: Path, role: Row['role']): Row => ({ path, role, key: pathKey(path), ...summaryOf(source, path) })
  const groups = groupsOf(source.document).flatMap((path) => {
    const items = itemsOf(source.document, path)
    const isOpen = expanded[pathKey(path)] ?? items.length <= longestUnfolded
    const heading = { ...row(path, 'group'), size: items.length, expanded: items.length ? isOpen : undefined }
    return [heading, ...(isOpen ? items.map((item) => row(item, 'item')) : [])]
  })
  const firstOfModel = groups.findIndex(({ path }) => path[0] === 'model')
  return [row([], 'single'), ...groups.toSpliced(firstOfModel, 0, row(['model'], 'single'))]
}

/** The worst problem that a row stands for: its own, and those of what is folded into it. */
export function problemOf(row: Row, problems: readonly (Problem & { row: string })[]): Problem | undefined {
  const own = problems.filter(
    (problem) => problem.row === row.key || (row.expanded === false && startsWith(problem.path, row.path)),
  )
  return own.find(({ severity }) => severity === 'error') ?? own.at(0)
}
