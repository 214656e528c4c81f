<script setup lang="ts">
import { computed } from 'vue'
import type { EquationsDescription } from '../../../core/models/equations/schema'
import { linesOf } from './lines'
import TypesetLine from './TypesetLine.vue'

const { model } = defineProps<{ model: EquationsDescription }>()

const lines = computed(() => linesOf(model).filter(({ formula, group }) => formula && group !== 'invariants'))
/** The longest tell the most. */
const shown = computed(() => {
  const length = (line: (typeof lines.value)[number]): number => String(line.formula?.source).length
  const longest = lines.value.toSorted((a, b) => length(b) - length(a)).slice(0, 2)
  return lines.value.filter((line) => longest.includes(line))
})
</script>

<template>
  <span class="thumbnail">
    <TypesetLine v-for="(line, i) in shown" :key="i" :line="line" :text="String(line.formula?.source)" />
  </span>
</template>

<style scoped>
.thumbnail {
  display: grid;
  place-content: center;
  gap: 12px;
  width: 100%;
  height: 100%;
  container-type: size;
  overflow: hidden;
}

.thumbnail > * {
  font-size: 4.6cqw;
}
</style>
