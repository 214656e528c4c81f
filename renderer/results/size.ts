import { shallowRef, watch, type Ref } from 'vue'

export interface Size {
  width: number
  height: number
}

/** The size of an element, or nothing while it is hidden. */
export function useSize(element: Readonly<Ref<Element | null>>): Readonly<Ref<Size | undefined>> {
  const size = shallowRef<Size>()
  watch(element, (target, _, onCleanup) => {
    if (!target) return
    const observer = new ResizeObserver(([{ contentRect }]) => {
      const [width, height] = [Math.floor(contentRect.width), Math.floor(contentRect.height)]
      size.value = width && height ? { width, height } : undefined
    })
    observer.observe(target)
    onCleanup(() => observer.disconnect())
  })
  return size
}
