<script setup lang="ts">
import { computed } from 'vue'
import { formatNumber } from '../../core/expr/display'
import { withUnitName } from '../results/measure'
import type { Range } from '../results/motion'
import { bandCount, colourSteps } from './colourMap'
import { usePicture } from './picture'
import { useSceneSettings } from './settings'

const { range, height } = defineProps<{ range: Range; height: number }>()
const picture = usePicture()
const settings = useSceneSettings()

const title = computed(() => {
  const name = `${picture.contour?.title}${picture.isMode ? ', normalised' : ''}`
  return withUnitName({ name, unit: picture.measure.unit })
})
const stops = computed(() =>
  colourSteps(settings.banded).flatMap((colour, i, { length }) =>
    [i, i + 1].map((end) => ({ colour, offset: end / length })),
  ),
)
const ticks = computed(() => {
  const [low, high] = range.map(picture.measure.of)
  const count = !(high > low) ? 0 : settings.banded && height > 150 ? bandCount : 5
  // A narrow range far from zero needs more figures to tell its ticks apart.
  const digits = Math.min(3 + Math.ceil(Math.log10(Math.max(Math.abs(low), Math.abs(high)) / (high - low))) || 4, 7)
  return Array.from({ length: count + 1 }, (_, i) => {
    const value = low + (count && (i / count) * (high - low))
    const text = formatNumber(Math.abs(value) < 1e-6 * (high - low) ? 0 : value, count ? Math.max(digits, 4) : 4)
    return { y: height * (1 - (count && i / count)), text }
  })
})
</script>

<template>
  <g role="group" aria-label="Legend">
    <linearGradient id="legend-colours" x1="0" y1="1" x2="0" y2="0">
      <stop v-for="({ colour, offset }, i) in stops" :key="i" :offset="offset" :stop-color="colour" />
    </linearGradient>
    <text :transform="`translate(-8 ${height / 2}) rotate(-90)`" text-anchor="middle" font-weight="600">{{
      title
    }}</text>
    <rect width="12" :height="height" fill="url(#legend-colours)" stroke="none" />
    <g v-for="({ y, text }, i) in ticks" :key="i" :transform="`translate(12 ${y})`">
      <path d="M0 0h4" stroke="currentColor" stroke-width="1" />
      <text x="7" y="4">{{ text }}</text>
    </g>
  </g>
</template>
