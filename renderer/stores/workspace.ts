import { defineStore } from 'pinia'
import { computed, nextTick, ref, shallowRef } from 'vue'
import { referencedFiles, type Project } from '../../core/case'
import type { Vademecum } from '../../core/vademecum'
import type { FileOrigin } from '../../host/api/drafts'
import { readAhead } from '../data/reading'
import { baseName, withoutExtension } from '../document/names'
import { useProject } from './project'
import { useResults } from './results'
import { useView } from './view'

type Screen = 'gallery' | 'project' | 'vademecum' | 'changing' | 'quit'

/** What is open in the window, and whether it is saved. */
export const useWorkspace = defineStore('workspace', () => {
  const project = useProject()
  const results = useResults()
  const view = useView()

  const screen = ref<Screen>('gallery')
  const origin = shallowRef<FileOrigin>()
  const path = computed(() => origin.value?.path)
  /** What is drawn but not yet part of the case is work too, and so is the report. */
  const contents = (): unknown[] => [project.current, results.stored, view.state.unfinished, view.state.report]
  const saved = shallowRef(contents())

  const unsaved = computed(() => screen.value === 'project' && contents().some((part, i) => part !== saved.value[i]))
  const name = computed(() => {
    if (screen.value !== 'project' && screen.value !== 'vademecum') return undefined
    return path.value ? baseName(path.value) : project.document.title || 'Untitled'
  })
  /** What the files made from it are named after. */
  const stem = computed(() => (path.value ? withoutExtension(name.value ?? '') : name.value))

  /** The panes are taken down first, so that none of them sees a project that it was not made for. */
  async function replace(next: Screen, opened: Project, from?: FileOrigin, vademecum?: Vademecum): Promise<void> {
    await readAhead(opened)
    screen.value = 'changing'
    await nextTick()
    results.vademecumFile = vademecum && { path: from?.path ?? '', vademecum }
    results.load(opened.results)
    view.load(opened.view)
    project.load(opened)
    origin.value = from
    saved.value = contents()
    screen.value = next
  }

  const nothing = (): Project => ({ document: project.kind.blank(), files: {}, results: {} })
  const show = (opened: Project, from?: FileOrigin): Promise<void> => replace('project', opened, from)
  const showVademecum = (vademecum: Vademecum, from: FileOrigin): Promise<void> =>
    replace('vademecum', nothing(), from, vademecum)
  const close = (next: 'gallery' | 'quit'): Promise<void> => replace(next, nothing())

  /** No file holds what the window does. */
  function markUnsaved(): void {
    saved.value = []
  }

  async function showUnsaved(opened: Project, from?: FileOrigin): Promise<void> {
    await show(opened, from)
    markUnsaved()
  }

  /** The project without what only undo still needs. Call `markSaved` once it is written. */
  function snapshot(): { saving: Project; markSaved(to: FileOrigin): void } {
    const { document, files, generation } = project
    const used = new Set(referencedFiles(document).map(({ file }) => file))
    const parts = contents()
    return {
      saving: {
        document,
        files: Object.fromEntries(Object.entries(files).filter(([file]) => used.has(file))),
        results: Object.fromEntries([...results.stored].filter(([study]) => results.names.includes(study))),
        view: JSON.parse(JSON.stringify(view.state)),
      },
      markSaved(to) {
        if (generation !== project.generation) return
        origin.value = to
        saved.value = parts
      },
    }
  }

  return {
    screen,
    origin,
    path,
    name,
    stem,
    unsaved,
    contents,
    markUnsaved,
    show,
    showUnsaved,
    close,
    showVademecum,
    snapshot,
  }
})
