<script setup lang="ts">
import { computed } from 'vue'
import { formatNumber } from '../../core/expr/display'
import { counted } from '../document/names'

const { points } = defineProps<{ points: readonly (readonly [modes: number, residual: number])[] }>()
const [left, right, top, bottom] = [36, 250, 8, 98]

const plot = computed(() => {
  const decades = points.map(([, residual]) => Math.min(Math.log10(Math.max(residual, 1e-16)), 9))
  const high = Math.max(Math.ceil(Math.max(...decades) - 1e-9), 0)
  const low = Math.min(Math.floor(Math.min(...decades)), high - 2)
  const [modes, residual] = points[points.length - 1]
  const most = 10 * Math.max(Math.ceil(modes / 10), 1)
  const x = (count: number): number => left + ((right - left) * count) / most
  const y = (decade: number): number => top + ((bottom - top) * (high - decade)) / (high - low)
  const stride = Math.ceil((high - low) / 4)
  return {
    line: points.map(([count], i) => `${x(count)},${y(decades[i])}`).join(' '),
    rows: Array.from({ length: Math.floor((high - low) / stride) + 1 }, (_, i) => high - i * stride).map((decade) => ({
      y: y(decade),
      text: decade ? `1e${decade}` : '1',
    })),
    columns: [0, most / 2, most].map((count) => ({ x: x(count), count })),
    caption: `Residual ${formatNumber(residual, 2)} with ${counted(modes, 'mode')}`,
  }
})
</script>

<template>
  <figure>
    <svg viewBox="0 0 260 114" role="img" aria-label="Residual against modes">
      <g v-for="{ y, text } in plot.rows" :key="text">
        <line :x1="left" :x2="right" :y1="y" :y2="y" stroke="var(--border)" />
        <text :x="left - 4" :y="y + 3" text-anchor="end">{{ text }}</text>
      </g>
      <text v-for="{ x, count } in plot.columns" :key="count" :x="x" :y="bottom + 13" text-anchor="middle">
        {{ count }}
      </text>
      <polyline :points="plot.line" fill="none" stroke="var(--accent)" stroke-width="1.5" />
    </svg>
    <figcaption class="muted">{{ plot.caption }}</figcaption>
  </figure>
</template>

<style scoped>
figure {
  max-width: 300px;
  margin: 0;
}
text {
  font-size: 10px;
  fill: currentColor;
  opacity: 0.75;
}
</style>
