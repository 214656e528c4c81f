import { defineStore } from 'pinia'
import { computed, ref, watchEffect } from 'vue'
import { usePreference } from './host'

export type ThemeChoice = 'system' | 'light' | 'dark'

export const useTheme = defineStore('theme', () => {
  const choice = usePreference<ThemeChoice>('theme', 'system')
  const query = matchMedia('(prefers-color-scheme: dark)')
  const systemIsDark = ref(query.matches)
  query.addEventListener('change', ({ matches }) => (systemIsDark.value = matches))

  const dark = computed(() => (choice.value === 'system' ? systemIsDark.value : choice.value === 'dark'))
  watchEffect(() => (document.documentElement.dataset.theme = dark.value ? 'dark' : 'light'), { flush: 'sync' })

  /** The value of a variable such as `--accent`, for canvases. An effect that reads it follows the theme. */
  function colour(variable: string): string {
    void dark.value
    return getComputedStyle(document.documentElement).getPropertyValue(variable).trim()
  }

  return { choice, dark, colour }
})
