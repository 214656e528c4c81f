import { computed, shallowRef, watch, type ComputedRef, type Ref } from 'vue'
import type { Box, Point } from '../../../core/geometry/types'
import { encloses, fitted, visibleBox, type Extent, type View } from './view'

export interface Camera {
  view: ComputedRef<View>
  moveTo(view: View): void
  fit(): void
}

const span = ([x0, y0, x1, y1]: Box): number => Math.max(x1 - x0, y1 - y0)

/** It holds still under the pointer, and fits anew only when an edit takes the model out of sight or makes it tiny. */
export function useCamera(extent: Ref<Extent>, bounds: Ref<Box | undefined>, blank: Box, margin: Extent): Camera {
  const usable = (): Box => (bounds.value && span(bounds.value) > 0 ? bounds.value : blank)
  const framed = shallowRef(usable())
  const chosen = shallowRef<{ centre: Point; scale: number }>()
  const view = computed(() =>
    chosen.value ? { ...chosen.value, ...extent.value } : fitted(framed.value, extent.value, margin),
  )

  function fit(): void {
    framed.value = usable()
    chosen.value = undefined
  }

  watch(bounds, (now, before) => {
    if (!now) return
    const visible = visibleBox(view.value)
    const left = !encloses(visible, now) && (!before || encloses(visible, before))
    const shrank = span(now) * view.value.scale < 60 && (!before || span(now) < span(before))
    if (left || shrank) fit()
  })

  return { view, fit, moveTo: ({ centre, scale }) => (chosen.value = { centre, scale }) }
}
