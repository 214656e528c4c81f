<script setup lang="ts">
import { computed } from 'vue'
import { formatNumber } from '../../../core/expr/display'
import { fromUnit, toUnit } from '../../../core/expr/units'
import { roundStep } from './snap'
import { toScreen, visibleBox, type View } from './view'

const { view, unit, planar } = defineProps<{ view: View; unit: string; planar: boolean }>()

function ticks(axis: 0 | 1): { place: number; text: string }[] {
  const step = roundStep(56 / view.scale, fromUnit(1, unit))
  const box = visibleBox(view)
  const first = Math.ceil(box[axis] / step)
  return Array.from({ length: Math.max(Math.floor(box[axis + 2] / step) - first + 1, 0) }, (_, i) => {
    const value = (first + i) * step
    const { sx, sy } = toScreen(view, [value, value])
    return { place: Math.round(axis ? sy : sx) + 0.5, text: formatNumber(toUnit(value, unit), 9) }
  })
}

/** The origin's place and the pixels to a unit, by which a script that drives the window finds a point. */
const rulers = computed(() => [...Object.values(toScreen(view, [0, 0])), view.scale * fromUnit(1, unit)].join(' '))
const columns = computed(() => ticks(0))
const rows = computed(() => (planar ? ticks(1) : []))
const lines = (keep: (text: string) => boolean): string =>
  [
    ...columns.value.map(({ place, text }) => (keep(text) ? `M${place} 0V${view.height}` : '')),
    ...rows.value.map(({ place, text }) => (keep(text) ? `M0 ${place}H${view.width}` : '')),
  ].join('')
</script>

<template>
  <g :data-rulers="rulers" aria-hidden="true" pointer-events="none">
    <path :d="lines(() => true)" stroke="var(--grid)" />
    <path :d="lines((text) => text === '0')" stroke="var(--border)" />
    <template v-for="{ place, text } in columns" :key="text">
      <text v-if="place > 30" :x="place + 3" :y="view.height - 5">{{ text }}</text>
    </template>
    <template v-for="{ place, text } in rows" :key="text">
      <text v-if="place < view.height - 20" x="4" :y="place - 3">{{ text }}</text>
    </template>
    <text x="4" :y="view.height - 5" font-weight="600">{{ unit }}</text>
  </g>
</template>

<style scoped>
text {
  fill: var(--text-muted);
  font-size: 10px;
}
</style>
