import { defineStore } from 'pinia'
import { computed, type Ref } from 'vue'
import { readAt } from '../document/paths'
import { useShown } from '../results/shown'
import { useViewState } from '../stores/view'

interface Limits {
  contour: string
  low: number
  high: number
}

/** How the 3D view draws. What depends on the result is kept for each study. */
export const useSceneSettings = defineStore('sceneSettings', () => {
  const shown = useShown()
  const choice = <Value>(key: string, fits: (saved: unknown) => boolean): Ref<Value | undefined> =>
    computed({
      get() {
        const saved = shown.subject?.choices.get(key)
        return fits(saved) ? (saved as Value) : undefined
      },
      set: (value) => shown.subject?.choices.set(key, value),
    })

  return {
    ghost: useViewState<boolean>('ghost', true),
    symbols: useViewState<boolean>('symbols', true),
    orbits: useViewState<boolean>('orbits', true),
    meshLines: useViewState<boolean>('meshLines', false),
    banded: useViewState<boolean>('banded', false),
    extremes: useViewState<boolean>('extremes', true),
    solidShare: useViewState<number>('solidShare', 0.75),
    contour: choice<string>('contour', (saved) => typeof saved === 'string'),
    /** Nothing leaves it automatic. */
    scale: choice<number>('scale', (saved) => typeof saved === 'number' && saved >= 0),
    pathTool: choice<boolean>('pathTool', (saved) => typeof saved === 'boolean'),
    /** The legend's ends for one contour, in place of its smallest and largest value. */
    limits: choice<Limits>('limits', (saved) => ['low', 'high'].every((end) => Number.isFinite(readAt(saved, [end])))),
    chartsBeside: choice<boolean>('chartsBeside', (saved) => typeof saved === 'boolean'),
  }
})
