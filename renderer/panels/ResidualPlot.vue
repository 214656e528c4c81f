<script setup lang="ts">
import { computed } from 'vue'
import { formatNumber } from '../../core/expr/display'

const { residuals } = defineProps<{ residuals: readonly number[] }>()
const [width, height] = [96, 18]

/** On a logarithmic scale, from the largest to the smallest. */
const points = computed(() => {
  const decades = residuals.map(Math.log10)
  const top = Math.max(...decades)
  const span = top - Math.min(...decades) || 1
  return decades.map(
    (decade, i) => `${(width * i) / Math.max(decades.length - 1, 1)},${1 + ((height - 2) * (top - decade)) / span}`,
  )
})
const latest = computed(() => formatNumber(residuals[residuals.length - 1], 2))
</script>

<template>
  <span class="residual" title="The residual at each report, on a logarithmic scale">
    <svg v-if="points.length > 1" :width="width" :height="height" role="img" :aria-label="`Residual, now ${latest}`">
      <polyline :points="points.join(' ')" fill="none" stroke="var(--accent)" stroke-width="1.25" />
    </svg>
    <span class="muted">residual {{ latest }}</span>
  </span>
</template>

<style scoped>
.residual {
  display: flex;
  flex: none;
  align-items: center;
  gap: 6px;
  font-size: 11px;
}
svg {
  border: solid var(--border);
  border-width: 0 0 1px 1px;
  box-sizing: content-box;
}
</style>
