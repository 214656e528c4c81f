import { createPinia, defineStore, disposePinia, getActivePinia, setActivePinia } from 'pinia'
import { nextTick } from 'vue'
import type { Project } from '../../core/case'
import { readAt } from '../document/paths'
import { usePlayback } from '../results/playback'
import { useProject } from '../stores/project'
import { useResults } from '../stores/results'
import { useView } from '../stores/view'
import { paperTheme } from './paper'

/** How a study is looked at, beside what was saved with the project. */
export interface Setup {
  choices?: Record<string, unknown>
  layers?: Record<string, unknown>
  progress?: number
}

/** The window's stores without a window, so that a report shows just what the tabs show. One is open at a time. */
export class Desk {
  constructor(readonly project: Project) {
    const earlier = getActivePinia()
    if (earlier) disposePinia(earlier)
    setActivePinia(createPinia())
    // These two would ask the DOM. A store that exists is not set up again.
    defineStore('theme', () => ({ ...paperTheme }))()
    defineStore('layout', () => ({ tab: 'charts' }))()
    useProject().load(project)
    useResults().load(project.results)
  }

  savedChoices(study: string): Record<string, unknown> {
    return Object(readAt(this.project.view, ['choices', study]))
  }

  async turnTo(study: string, { choices = this.savedChoices(study), layers, progress }: Setup = {}): Promise<void> {
    useView().load({ ...Object(this.project.view), ...layers, study, choices: { [study]: choices } })
    const playback = usePlayback()
    await nextTick()
    if (progress === undefined) playback.rewind()
    else playback.progress = progress
  }
}
