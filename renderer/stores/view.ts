import { defineStore } from 'pinia'
import { computed, shallowRef, type WritableComputedRef } from 'vue'
import { isContainer, readAt } from '../document/paths'
import { usePreference } from './host'

/** What the window shows of a project. It is saved with it, and changing it is no edit. */
export const useView = defineStore('view', () => {
  const state = shallowRef<Record<string, unknown>>({})

  function load(saved: unknown): void {
    state.value = isContainer(saved) ? saved : {}
  }

  return { state, load }
})

/** One entry of the view, which must be JSON. Assign a whole new value: changes inside it are not seen. */
export function useViewState<Value>(key: string, initial: Value): WritableComputedRef<Value> {
  const view = useView()
  const fits = (saved: unknown): saved is Value =>
    initial === undefined ||
    (saved !== null && typeof saved === typeof initial && Array.isArray(saved) === Array.isArray(initial))
  return computed({
    get() {
      const saved = readAt(view.state, [key])
      return fits(saved) ? saved : initial
    },
    set(value) {
      view.state = { ...view.state, [key]: value }
    },
  })
}

export type TabId = 'sketch' | 'scene' | 'charts' | 'table' | 'live'

export const useLayout = defineStore('layout', () => ({
  tab: useViewState<TabId>('tab', 'sketch'),
  treeWidth: usePreference<number>('treeWidth', innerWidth < 1280 ? 210 : 250),
  inspectorWidth: usePreference<number>('inspectorWidth', innerWidth < 1280 ? 296 : 330),
  panelsHeight: usePreference<number>('panelsHeight', innerHeight < 800 ? 80 : 104),
  panelsShown: usePreference<boolean>('panelsShown', true),
}))
