<script setup lang="ts">
import { computed, ref, useTemplateRef } from 'vue'
import { formatNumber } from '../../core/expr/display'
import type { Column } from '../../core/tables'
import { linear, tickLabel } from '../charts/axes'
import { lookOf } from '../charts/look'
import { outlineEntries, picked } from '../charts/thinning'
import { withUnitName } from '../results/measure'
import { rangeOf } from '../results/motion'
import { useSize } from '../results/size'
import { useTheme } from '../stores/theme'

/** Columns against another, thinned to the pixels. With a `window`, in the unit of x, dragging chooses another. */
const { x, columns, window } = defineProps<{ x: Column; columns: Column[]; window?: [number, number] }>()
const emit = defineEmits<{ choose: [window: [number, number] | undefined] }>()
const theme = useTheme()
const frame = useTemplateRef('frame')
const size = useSize(frame)
const [height, top, bottom, left, right] = [150, 6, 34, 52, 14]

const width = computed(() => Math.max((size.value?.width ?? 0) - left - right, 50))
const traces = computed(() =>
  columns.slice(0, 6).map((column) => {
    const entries = outlineEntries(column.values, 500).filter((entry) => !Number.isNaN(x.values[entry]))
    return { column, x: picked(x.values, entries), y: picked(column.values, entries) }
  }),
)
const span = computed(() => rangeOf(x.values))
const ticks = computed(() => ({
  x: linear(span.value, width.value / 70),
  y: linear(rangeOf(traces.value.flatMap(({ y }) => [...y])), 4),
}))
const across = (value: number): number => left + width.value * Math.min(Math.max(share(value, 'x'), 0), 1)
const down = (value: number): number => height - bottom - (height - bottom - top) * share(value, 'y')

function share(value: number, axis: 'x' | 'y'): number {
  const { min, max } = ticks.value[axis]
  return (value - min) / (max - min)
}

function marks(axis: 'x' | 'y'): { value: number; label: string }[] {
  const { min, max, interval = 1 } = ticks.value[axis]
  const values = Array.from({ length: Math.round((max - min) / interval) + 1 }, (_, i) => min + i * interval)
  return values.map((value) => ({ value, label: tickLabel(value, ticks.value[axis]) }))
}

const lines = computed(() => {
  const colours = lookOf(theme).colours(traces.value.length)
  return traces.value.map((trace, k) => ({
    name: withUnitName(trace.column),
    colour: colours[k],
    points: Array.from(trace.x, (at, i) => `${across(at).toFixed(1)},${down(trace.y[i]).toFixed(1)}`).join(' '),
  }))
})

const drag = ref<[number, number]>()
const chosen = computed(() => drag.value?.toSorted((a, b) => a - b) ?? window)

/** Rounded to about a pixel. */
function valueAt({ clientX }: PointerEvent): number {
  const { min, max } = ticks.value.x
  const value = min + ((max - min) * (clientX - (frame.value?.getBoundingClientRect().left ?? 0) - left)) / width.value
  const step = 10 ** Math.floor(Math.log10((3 * (max - min)) / width.value))
  return Number(formatNumber(Math.round(Math.min(Math.max(value, min), max) / step) * step, 12))
}

function press(event: PointerEvent): void {
  if (!window || event.button) return
  frame.value?.setPointerCapture(event.pointerId)
  drag.value = [valueAt(event), valueAt(event)]
}

function release(): void {
  const [from, to] = chosen.value ?? [0, 0]
  if (drag.value && across(to) - across(from) > 3) emit('choose', [from, to])
  drag.value = undefined
}
</script>

<template>
  <figure
    ref="frame"
    :class="{ choosable: window }"
    @pointerdown="press"
    @pointermove="drag && (drag[1] = valueAt($event))"
    @pointerup="release"
    @pointercancel="drag = undefined"
    @dblclick="emit('choose', undefined)"
  >
    <svg width="100%" :height="height" role="img" :aria-label="`The record against ${x.name}`">
      <g v-for="{ value, label } in marks('y')" :key="value">
        <line :x1="left" :x2="left + width" :y1="down(value)" :y2="down(value)" stroke="var(--grid)" />
        <text :x="left - 5" :y="down(value) + 4" text-anchor="end">{{ label }}</text>
      </g>
      <text v-for="{ value, label } in marks('x')" :key="value" :x="across(value)" :y="height - 20">{{ label }}</text>
      <text :x="left + width / 2" :y="height - 4">{{ withUnitName(x) }}</text>
      <polyline v-for="({ colour, points }, k) in lines" :key="k" :points="points" fill="none" :stroke="colour" />
      <template v-if="chosen">
        <path
          :d="`M${left} 0H${across(chosen[0])}V${height - bottom}H${left}ZM${across(chosen[1])} 0H${left + width}V${height - bottom}H${across(chosen[1])}Z`"
          fill="var(--field)"
          opacity="0.8"
        />
        <path
          v-for="(end, k) in chosen.filter(Number.isFinite)"
          :key="k"
          :d="`M${across(end)} 0V${height - bottom}`"
          stroke="var(--text)"
        />
      </template>
    </svg>
    <figcaption>
      <span v-for="({ name, colour }, k) in lines" :key="k"><i :style="{ background: colour }" />{{ name }}</span>
    </figcaption>
  </figure>
</template>

<style scoped>
figure {
  flex: none;
  margin: 0;
  padding-block: 4px;
  border: 1px solid var(--border);
  border-radius: var(--radius);
  background: var(--field);
  font-size: 11px;
}
.choosable {
  cursor: col-resize;
  touch-action: none;
}
svg {
  display: block;
  width: 100%;
  height: 150px;
}
text {
  fill: var(--text-muted);
}
text:not([text-anchor]) {
  text-anchor: middle;
}
figcaption {
  display: flex;
  flex-wrap: wrap;
  justify-content: center;
  gap: 0 12px;
}
i {
  display: inline-block;
  width: 12px;
  height: 2px;
  margin: 0 4px 3px 0;
}
</style>
