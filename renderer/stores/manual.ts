import { defineStore } from 'pinia'
import { computed, ref, shallowRef } from 'vue'
import type { Place } from '../manual/book'

export const useManual = defineStore('manual', () => {
  const isOpen = ref(false)
  /** The places visited. With none, the contents show. */
  const trail = shallowRef<readonly (Place | undefined)[]>([])

  function open(place?: Place): void {
    isOpen.value = true
    if (place || trail.value.at(-1)) trail.value = [...trail.value, place]
  }

  function back(): void {
    trail.value = trail.value.slice(0, -1)
  }

  return { isOpen, trail, place: computed(() => trail.value.at(-1)), open, back }
})
