<script setup lang="ts">
import { computed } from 'vue'
import type { Preview } from './mesh'

/** Below this angle, in degrees, an element is poor. */
const poorAngle = 15

const { preview } = defineProps<{ preview?: Preview; pending: boolean }>()
const count = (value: number): string => value.toLocaleString('en')

const bars = computed(() => {
  const histogram = preview?.quality?.histogram ?? []
  const most = Math.max(...histogram)
  return histogram.map((number, bin) => (number ? `M${3 * bin + 1} 14v${-1 - (12 * number) / most}` : '')).join('')
})
const spread = computed(() =>
  (preview?.quality?.histogram ?? [])
    .flatMap((number, bin) => (number ? [`${5 * bin}–${5 * bin + 5}°: ${count(number)}`] : []))
    .join('\n'),
)
</script>

<template>
  <span class="figures muted" role="group" aria-label="Mesh quality" :aria-busy="pending">
    <template v-if="preview?.quality">
      <span>{{ count(preview.quality.elements) }} elements, {{ count(preview.quality.nodes) }} nodes,</span>
      <span :class="{ poor: preview.quality.smallestAngle < poorAngle }"
        >smallest angle {{ preview.quality.smallestAngle.toFixed(1) }}°</span
      >
      <svg width="54" height="14" role="img">
        <title>Elements by their smallest angle&#10;{{ spread }}</title>
        <path d="M0 14h54" stroke-width="1" />
        <path :d="bars" />
      </svg>
    </template>
    <span v-else-if="pending">Meshing…</span>
    <span v-else :title="preview?.problems[0]?.message">No preview of the mesh</span>
  </span>
</template>

<style scoped>
.figures {
  display: flex;
  flex: none;
  align-items: center;
  gap: 4px;
}
[aria-busy='true'] {
  font-style: italic;
}
[aria-busy='true'] svg {
  opacity: 0.6;
}
.poor {
  color: var(--warning);
}
path {
  stroke: currentColor;
}
path + path {
  stroke-width: 2;
}
</style>
