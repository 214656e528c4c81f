import { studyKindNamed, type CaseDocument, type NamedGroup } from '../../core/case'
import type { AnyStudyKind } from '../../core/case/registry'
import type { Path } from '../../core/common/problems'
import { namesIn } from '../document/items'
import { freshName } from '../document/names'
import { freeSymbol, freeVariable } from '../document/parameters'
import { readAt, writeAt } from '../document/paths'
import { editContext } from '../document/quantities'
import { newStudy, studyKindsFor, studyNames } from '../document/studies'
import type { Addition, StudyRecipe } from '../kinds/kind'
import { useProject } from '../stores/project'
import { useResults } from '../stores/results'
import { useSelection } from '../stores/selection'
import type { MenuEntry } from '../widgets/options'
import { importTable } from './import-table'

export function freeName(document: CaseDocument, section: NamedGroup, stem: string): string {
  const inFormulas = section === 'parameters' || section === 'functions'
  return inFormulas ? freeSymbol(document, stem) : freshName(stem, namesIn(document, section))
}

/** Makes the edit, and selects what it added. */
function add(label: string, recipe: (draft: CaseDocument) => Path): void {
  let added: Path = []
  useProject().edit(`Add ${label.toLowerCase()}`, (draft) => (added = recipe(draft)))
  useSelection().select(added)
}

function putNamed(draft: CaseDocument, section: NamedGroup, stem: string, value: unknown): Path {
  const path = [section, freeName(draft, section, stem)]
  writeAt(draft, path, value)
  return path
}

function made(addition: Addition<unknown, unknown>, draft: CaseDocument): unknown {
  const { current } = useProject()
  return addition.make(current.document.model, editContext(current, draft))
}

function putProbe(draft: CaseDocument, addition: Addition<unknown, unknown>): Path {
  const stem = namesIn(draft, 'probes').length ? 'probe' : useProject().kind.probes.name
  return putNamed(draft, 'probes', stem, made(addition, draft))
}

function addStudy(kind: AnyStudyKind): void {
  const [project, results] = [useProject(), useResults()]
  const periodic = kind.kind === 'response' && studyKindNamed('periodic')
  if (periodic && !Object.values(project.document.studies ?? {}).some((other) => other.kind === 'periodic'))
    addStudy(periodic)
  const study = newStudy(kind, project.current)
  const name = freeName(project.document, 'studies', studyNames[kind.kind] ?? kind.kind)
  // Without a probe, such a study would give no values.
  const source = 'of' in study ? project.valueAt(['studies', String(study.of), 'kind']) : kind.kind
  const needsProbe = source && source !== 'modal' && !namesIn(project.document, 'probes').length
  add(kind.title, (draft) => {
    if (needsProbe && project.kind.probes.additions.length) putProbe(draft, project.kind.probes.additions[0])
    return putNamed(draft, 'studies', name, study)
  })
  results.transfer(name)
  results.activeStudy = name
}

function addRecipe({ label, name: stem, make }: StudyRecipe<unknown>): void {
  const [{ current, document }, results] = [useProject(), useResults()]
  const name = freeName(document, 'studies', stem)
  add(label, (draft) => putNamed(draft, 'studies', name, make(draft, document.model, editContext(current, draft))))
  results.transfer(name)
  results.activeStudy = name
}

function entry(label: string, recipe: (draft: CaseDocument) => Path): MenuEntry {
  return { label, run: () => add(label, recipe) }
}

/** What can be added to a group of the tree. */
export function additionsTo([section, key]: Path): MenuEntry[] {
  const { kind, document } = useProject()
  switch (section) {
    case 'parameters':
      return [entry('Parameter', (draft) => putNamed(draft, section, 'p', { value: 1 }))]
    case 'functions':
      return [
        entry('Function', (draft) =>
          putNamed(draft, section, 'f', {
            points: [
              [0, 0],
              [1, 1],
              [2, 1],
            ],
          }),
        ),
      ]
    case 'data':
      return [{ label: 'Table from a file…', run: () => importTable() }]
    case 'probes':
      return kind.probes.additions
        .filter(({ suits }) => suits?.(document.model) ?? true)
        .map((addition) => entry(addition.label, (draft) => putProbe(draft, addition)))
    case 'studies':
      return [
        ...(kind.recipes ?? [])
          .filter((recipe) => recipe.suits(document.model))
          .map((recipe) => ({
            label: recipe.label,
            detail: recipe.detail,
            group: 'recipes',
            run: () => addRecipe(recipe),
          })),
        ...studyKindsFor(document).map((study) => ({
          label: study.title,
          detail: study.summary,
          run: () => addStudy(study),
        })),
      ]
  }
  const { additions = [], stem } = kind.groups.find((group) => group.key === key) ?? {}
  return additions.map((addition) =>
    entry(addition.label, (draft) => {
      const path = [
        section,
        key,
        stem ? freeVariable(draft, stem) : Number(readAt(draft, [section, key, 'length']) ?? 0),
      ]
      writeAt(draft, path, made(addition, draft))
      return path
    }),
  )
}
