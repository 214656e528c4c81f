import { defineStore } from 'pinia'
import { computed, shallowRef } from 'vue'
import type { Path } from '../../core/common/problems'
import { samePath } from '../document/paths'

/** What the tree, the picture and the inspector have selected: places in the case. */
export const useSelection = defineStore('selection', () => {
  const paths = shallowRef<readonly Path[]>([])
  /** The one selected last. */
  const primary = computed(() => paths.value.at(-1))

  function has(path: Path): boolean {
    return paths.value.some((selected) => samePath(selected, path))
  }

  function select(...chosen: Path[]): void {
    paths.value = chosen
  }

  function toggle(path: Path): void {
    paths.value = has(path) ? paths.value.filter((selected) => !samePath(selected, path)) : [...paths.value, path]
  }

  return { paths, primary, has, select, toggle, clear: () => select() }
})
