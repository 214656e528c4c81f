import { computed, type ComputedRef } from 'vue'
import type { CaseDocument } from '../../../core/case'
import { startsWith, type Path, type Problem } from '../../../core/common/problems'
import { fits, formAt, isLoose, type Form } from '../../document/form'
import { isContainer, readAt, samePath, writeAt } from '../../document/paths'
import { useProject } from '../../stores/project'
import { useSelection } from '../../stores/selection'

export interface FieldProps<Kind extends Form = Form> {
  form: Kind
  path: Path
}

/** The other selected items of the same sort, to which the inspector's edits apply too. */
export function peersOfSelection(): Path[] {
  const { document } = useProject()
  const { paths, primary } = useSelection()
  if (!primary || primary[0] === 'studies' || primary[0] === 'functions') return []
  const { schema } = formAt(document, primary) ?? {}
  return paths.filter((path) => path !== primary && formAt(document, path)?.schema === schema)
}

function put(draft: CaseDocument, path: Path, value: unknown): void {
  writeAt(draft, path, value)
  const owner = path.slice(0, -1)
  const [form, rest] = [formAt(useProject().document, owner), readAt(draft, owner)]
  if (form?.optional && isLoose(form) && isContainer(rest) && !Object.keys(rest).length)
    writeAt(draft, owner, undefined)
}

/** Writes what `make` gives at `path`, and at the same place in each peer that has it. */
export function writeField(path: Path, label: string, make: (draft: CaseDocument) => unknown): void {
  const project = useProject()
  const { primary = [] } = useSelection()
  const twins = startsWith(path, primary)
    ? peersOfSelection().map((peer) => [...peer, ...path.slice(primary.length)])
    : []
  project.edit(label, (draft) => {
    const value = make(draft)
    put(draft, path, value)
    for (const twin of twins) {
      const form = formAt(project.document, twin)
      const owner = formAt(project.document, twin.slice(0, -1))
      const hasOwner = owner && (isLoose(owner) || project.valueAt(twin.slice(0, -1)) !== undefined)
      if (form && hasOwner && (value === undefined ? form.optional : fits(form, value))) put(draft, twin, value)
    }
  })
}

interface Field {
  value: ComputedRef<unknown>
  title: ComputedRef<string>
  problems: ComputedRef<Problem[]>
  write(value: unknown): void
}

export function useField(props: FieldProps): Field {
  const project = useProject()
  const title = computed(() => props.form.label.title ?? String(props.path.at(-1)))
  return {
    value: computed(() => project.valueAt(props.path)),
    title,
    problems: computed(() => project.problems.filter(({ path }) => samePath(path, props.path))),
    write: (value) =>
      writeField(props.path, `${value === undefined ? 'Remove' : 'Change'} ${title.value}`, () => value),
  }
}
