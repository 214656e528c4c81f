<script setup lang="ts">
import { computed } from 'vue'
import type { Completion } from './completion'

const { anchor, completions } = defineProps<{
  id: string
  anchor: HTMLElement
  completions: Completion[]
  highlighted: number
}>()

const place = computed(() => {
  const { left, top, bottom } = anchor.getBoundingClientRect()
  const fitsBelow = bottom + 24 * completions.length + 16 < innerHeight
  const vertical = fitsBelow ? { top: `${bottom + 3}px` } : { bottom: `${innerHeight - top + 3}px` }
  return { left: `${Math.min(left, innerWidth - 228)}px`, ...vertical }
})
</script>

<template>
  <ul :id="id" class="menu" role="listbox" aria-label="Names" :style="place">
    <li
      v-for="(completion, i) in completions"
      :id="`${id}-${i}`"
      :key="i"
      class="menu-item"
      role="option"
      :aria-selected="i === highlighted"
      @pointerdown.prevent="completion.accept()"
    >
      <span class="spacer ellipsis">{{ completion.label }}</span>
      <span class="muted ellipsis">{{ completion.detail }}</span>
    </li>
  </ul>
</template>

<style scoped>
.menu {
  position: fixed;
  width: 220px;
}
li:hover {
  background: var(--hover);
}
</style>
