<script setup lang="ts">
import { computed } from 'vue'
import { formatNumber } from '../../core/expr/display'
import { withUnitName } from '../results/measure'
import type { Range } from '../results/motion'
import type { Size } from '../results/size'
import { bandCount, colourSteps } from './colourMap'
import { legendLiesBelow } from './margins'
import { usePicture } from './picture'
import { useSceneSettings } from './settings'

const { range, size, backdrop } = defineProps<{ range: Range; size: Size; backdrop: string }>()
const picture = usePicture()
const settings = useSceneSettings()

/** The bar runs along its own x, and is turned upright where it stands beside the model. */
const bar = computed(() => {
  const { width, height } = size
  const below = legendLiesBelow(size)
  const length = below ? Math.min(width - 140, 360) : Math.min(Math.max(height - 150, 60), 240)
  const beside = `translate(${width - 88} ${(height + length) / 2 + 16}) rotate(-90)`
  return { below, length, transform: below ? `translate(${width - length - 36} ${height - 44})` : beside }
})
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
  const { below, length } = bar.value
  const [low, high] = range.map(picture.measure.of)
  if (!(high > low)) return [{ at: 0, text: formatNumber(low, 4) }]
  const [least, most] = picture.fullRange ?? range
  const count = below ? (length > 240 ? 5 : 2) : settings.banded && length > 150 ? bandCount : 5
  // A narrow range far from zero needs more figures to tell its ticks apart.
  const digits = Math.min(4 + Math.floor(Math.log10(Math.max(-low, high, high - low) / (high - low))), 7)
  return Array.from({ length: count + 1 }, (_, i) => {
    const value = low + (i / count) * (high - low)
    const cut = i === 0 && least < range[0] ? '≤ ' : i === count && most > range[1] ? '≥ ' : ''
    return {
      at: (length * i) / count,
      text: cut + formatNumber(Math.abs(value) < 1e-6 * (high - low) ? 0 : value, digits),
    }
  })
})
</script>

<template>
  <g role="group" aria-label="Legend" :transform="bar.transform">
    <linearGradient id="legend-colours" v-memo="[stops]">
      <stop v-for="({ colour, offset }, i) in stops" :key="i" :offset="offset" :stop-color="colour" />
    </linearGradient>
    <rect
      x="-22"
      y="-22"
      :width="bar.length + 44"
      :height="bar.below ? 56 : 96"
      rx="4"
      :fill="backdrop"
      fill-opacity="0.85"
      stroke="none"
    />
    <text :x="bar.length / 2" y="-8" text-anchor="middle" font-weight="600">{{ title }}</text>
    <rect :width="bar.length" height="12" fill="url(#legend-colours)" stroke="none" />
    <g v-for="({ at, text }, i) in ticks" :key="i" :transform="`translate(${at} 12)`">
      <path d="M0 0v4" stroke="currentColor" stroke-width="1" />
      <text v-if="bar.below" y="16" text-anchor="middle">{{ text }}</text>
      <text v-else x="7" y="4" transform="rotate(90)">{{ text }}</text>
    </g>
  </g>
</template>
