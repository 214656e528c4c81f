import type { CaseDocument, NamedGroup } from '../../core/case'
import type { Path } from '../../core/common/problems'
import { kindViewOf } from '../kinds'
import { formAt, isCompound } from './form'
import { readAt } from './paths'

/** The parts of a case that hold things by name. */
const sections: readonly NamedGroup[] = ['parameters', 'functions', 'data', 'probes', 'studies']

export function isSection(key: unknown): key is NamedGroup {
  return sections.some((section) => section === key)
}

export function isNamed(path: Path): path is readonly [NamedGroup, string] {
  return path.length === 2 && isSection(path[0])
}

/** Whether it is one of the model's items that go by a name, such as a state. */
export function isDeclared(document: CaseDocument, path: Path): boolean {
  const [section, group] = path
  return (
    path.length === 3 &&
    section === 'model' &&
    kindViewOf(document).groups.some(({ key, stem }) => stem && key === group)
  )
}

export function hasName(document: CaseDocument, path: Path): boolean {
  return isNamed(path) || isDeclared(document, path)
}

export function namesIn(document: CaseDocument, section: NamedGroup): string[] {
  return Object.keys(document[section] ?? {})
}

/** The row of the tree that holds a place. */
export function itemOf(document: CaseDocument, path: Path): Path {
  const inGroup = path[0] === 'model' && kindViewOf(document).groups.some(({ key }) => key === path[1])
  const depth = inGroup ? 3 : isSection(path[0]) ? 2 : 0
  if (!depth) return path[0] === 'model' ? ['model'] : []
  const item = path.slice(0, depth)
  return item.length === depth && readAt(document, item) === undefined ? item.slice(0, -1) : item
}

/** What the inspector shows for a place: its row of the tree, or the entry of an inner list that holds it. */
export function pageOf(document: CaseDocument, path: Path): Path {
  const item = itemOf(document, path)
  for (let depth = path.length; depth > item.length; depth--) {
    const inner = path.slice(0, depth)
    const form = typeof inner.at(-1) === 'number' && readAt(document, inner) !== undefined && formAt(document, inner)
    if (form && isCompound(form)) return inner
  }
  return item
}

/** Whether it is one of a list or of a section, and so can be duplicated and deleted. */
export function isItem(document: CaseDocument, path: Path): boolean {
  return hasName(document, path) || (path.length > 0 && formAt(document, path.slice(0, -1))?.type === 'list')
}
