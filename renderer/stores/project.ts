import { freeze, produce } from 'immer'
import { defineStore } from 'pinia'
import { computed, ref, shallowRef } from 'vue'
import { validateCase, type Case, type CaseDocument } from '../../core/case'
import type { Path, Problem } from '../../core/common/problems'
import type { Files } from '../../core/models/model'
import { readAt, writeAt } from '../document/paths'
import { quantitiesOf, scopeOf } from '../document/quantities'
import { kindViewOf, kindViews } from '../kinds'
import { restated } from '../results/restating'
import { createHistory } from './history'
import { useSelection } from './selection'

interface EditOptions {
  /** Edits with the same key make one step of undo, until `endMerge`. It is for drags. */
  merge?: string
  /** Files to add or replace, by the names that the case uses. */
  files?: Files
}

export const useProject = defineStore('project', () => {
  const selection = useSelection()
  const history = createHistory<Case>({ document: kindViews[0].blank(), files: {} })
  const current = computed(() => history.present.value)
  const document = computed(() => current.value.document)
  const kind = computed(() => kindViewOf(document.value))
  /** The case as it last stood still. Checks follow this, so that a drag stays quick. */
  const settled = shallowRef(current.value)
  /** It counts the projects opened, so that what belongs to an earlier one can be dropped. */
  const generation = ref(0)
  let openBatch: { label: string } | undefined

  /** A new model is not yet at fault for being empty. */
  const isBlank = computed(
    () => !history.undoLabel.value && valueAt(['model', kind.value.groups[0].key, 'length']) === 0,
  )

  function settle(): void {
    settled.value = current.value
    const remaining = selection.paths.filter((path) => path.length < 2 || valueAt(path) !== undefined)
    if (remaining.length < selection.paths.length) selection.select(...remaining)
  }

  /** Changes a draft of the document, as one step of undo. The document must keep to its schema. */
  function edit(label: string, recipe: (draft: CaseDocument) => unknown, { merge, files }: EditOptions = {}): void {
    const before = current.value
    const edited = produce(before.document, (draft) => {
      recipe(draft)
      kindViewOf(before.document).follow?.(before.document, draft, before.files)
    })
    if (edited === before.document && !files) return
    const state = { document: edited, files: files ? { ...before.files, ...files } : before.files }
    history.change(openBatch?.label ?? label, state, openBatch ?? merge)
    if (merge === undefined) settle()
  }

  /** Makes one step of undo of all the edits in `work`. */
  function batch(label: string, work: () => void): void {
    const outer = openBatch
    openBatch ??= { label }
    try {
      work()
    } finally {
      openBatch = outer
    }
  }

  function valueAt(path: Path): unknown {
    return readAt(document.value, path)
  }

  /** `undefined` removes the key. */
  function setAt(
    path: Path,
    value: unknown,
    label = `Change ${path.findLast((key) => typeof key === 'string')}`,
  ): void {
    edit(label, (draft) => writeAt(draft, path, value))
  }

  function load({ document, files }: Case): void {
    history.reset({ document: freeze(document, true), files })
    generation.value++
    selection.clear()
    settle()
  }

  const thenSettle = (step: () => void) => (): void => {
    step()
    settle()
  }

  const units = computed(() => document.value.units ?? 'SI')
  const inOwnUnits = (problem: Problem): Problem => ({
    ...problem,
    message: restated(problem.message, units.value),
  })

  return {
    current,
    settled,
    generation,
    document,
    files: computed(() => current.value.files),
    units,
    inOwnUnits,
    scope: computed(() => scopeOf(current.value)),
    quantities: computed(() => quantitiesOf(current.value)),
    problems: computed(() => (isBlank.value ? [] : validateCase(settled.value).map(inOwnUnits))),
    kind,
    undoLabel: history.undoLabel,
    redoLabel: history.redoLabel,
    valueAt,
    edit,
    batch,
    setAt,
    load,
    endMerge: thenSettle(history.endMerge),
    undo: thenSettle(history.undo),
    redo: thenSettle(history.redo),
  }
})
