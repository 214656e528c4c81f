<script setup lang="ts">
import { Download, Maximize2, Minimize2, ZoomOut } from '@lucide/vue'
import { computed, ref, useTemplateRef } from 'vue'
import { readAt } from '../document/paths'
import { addToReport } from '../report/stored'
import { withUnitName } from '../results/measure'
import { usePlayback } from '../results/playback'
import { useShown } from '../results/shown'
import { useSize } from '../results/size'
import { useTheme } from '../stores/theme'
import { useViewState } from '../stores/view'
import DropdownMenu from '../widgets/DropdownMenu.vue'
import IconButton from '../widgets/IconButton.vue'
import type { MenuEntry } from '../widgets/options'
import { extentOf, type Chart, type Origin } from './chart'
import { savingEntries } from './files'
import { pixelOf, useGestures } from './gestures'
import { lookOf, plotArea } from './look'
import { Placing } from './placing'
import { usePlotting } from './plotting'
import { nodeAt, surfaceReading } from './surface'
import { rangesOf, zoomed, zoomSchema, zoomTo, type Ranges } from './zoom'

const props = defineProps<{ chart: Chart; origin?: Origin }>()
const enlarged = defineModel<boolean>('enlarged', { required: true })
const shown = useShown()
const origin = computed(() => props.origin ?? shown)
const playback = usePlayback()
const theme = useTheme()
const plot = useTemplateRef('plot')
const card = useTemplateRef('card')
const size = useSize(card)
const logarithmic = ref(props.chart.y.log ?? false)

const moment = computed(() => props.chart.during?.(playback.progress))
const canBeLogarithmic = computed(
  () =>
    !props.chart.square &&
    !props.chart.surface &&
    !props.chart.uprights &&
    extentOf(props.chart.curves, 'y', props.chart.y.covers)[0] >= 0,
)
const whole = computed(() => ({
  ...props.chart,
  ...moment.value,
  y: { ...props.chart.y, log: props.chart.surface ? props.chart.y.log : logarithmic.value && canBeLogarithmic.value },
}))

const zooms = useViewState<Record<string, unknown>>('zooms', {})
const zoomKey = computed(() => `${origin.value.name}/${props.chart.id}`)
const savedZoom = computed(() => readAt(zooms.value, [zoomKey.value]))
const zoom = computed(() => (savedZoom.value ? zoomSchema.safeParse(savedZoom.value).data : undefined))
const ranges = computed({
  get: () => rangesOf(whole.value, zoom.value),
  set(to: Ranges) {
    zooms.value = { ...zooms.value, [zoomKey.value]: to.x || to.y ? zoomTo(whole.value, to) : undefined }
  },
})
const part = computed(() => zoomed(whole.value, zoom.value))
const look = computed(() => lookOf(theme))
const placing = computed(
  () => size.value && new Placing(part.value, plotArea(part.value, look.value, size.value), whole.value),
)
const choosable = ref(false)
const { drawn, busy } = usePlotting([card, plot], part, look, size)

/** The cursor lies over the chart, so playback never redraws it. */
const cursors = computed(() => {
  const place = placing.value
  if (!place || !drawn.value) return []
  return (part.value.cursor?.(playback.progress) ?? []).flatMap(({ x, y }) => {
    const line = y === undefined
    const [left, top] = [place.across(x), line ? place.area.top : place.down(y)]
    const style = { translate: `${left}px ${top}px`, height: line ? `${place.area.height}px` : undefined }
    return place.holds(left, top) ? [{ line, style }] : []
  })
})

const choiceAt = (event: MouseEvent): (() => void) | undefined => placing.value?.choiceAt(...pixelOf(event))

const { box, listeners } = useGestures(placing, ranges, (event) => choiceAt(event)?.())

/** The button goes with the zoom, so the focus must not stay on it. */
function resetZoom(): void {
  ranges.value = {}
  plot.value?.focus()
}

const reading = ref('')
function point(event: MouseEvent): void {
  choosable.value = !!choiceAt(event)
  const [{ surface }, area] = [part.value, placing.value?.area]
  const node = surface && area && nodeAt(surface, area, ...pixelOf(event))
  reading.value = node ? surfaceReading(part.value, surface, node) : ''
}

const formats = (): MenuEntry[] => [
  ...savingEntries(whole.value, part.value, look.value, origin.value),
  ...(shown.study === undefined || props.origin ? [] : [{ label: 'Add to the report', group: 'report', run: pin }]),
]

function pin(): void {
  const { id, title, y } = part.value
  addToReport(`Added chart: ${title}`, { chart: { id, log: y.log ?? false, zoom: zoom.value } })
}
</script>

<template>
  <figure ref="card" class="chart-card" :aria-label="chart.title" :aria-busy="busy">
    <div
      ref="plot"
      class="plot"
      :class="{ choosable }"
      @mousemove="point"
      @mouseleave="reading = ''"
      v-on="listeners"
      role="img"
      :tabindex="chart.uprights ? undefined : 0"
      :aria-description="chart.uprights ? undefined : 'Plus and minus zoom, arrows move it, and F fits.'"
      :aria-label="`${withUnitName(chart.y)} against ${withUnitName(chart.x)}`"
    />
    <i v-for="({ line, style }, i) in cursors" :key="i" class="cursor" :class="{ line }" :style="style" />
    <i v-if="box" class="box" :style="box" />
    <span v-if="reading" class="reading" role="tooltip">{{ reading }}</span>
    <div class="actions">
      <IconButton
        v-if="part !== whole"
        :icon="ZoomOut"
        label="Reset the zoom"
        shortcut="F"
        class="reset"
        @click="resetZoom"
      />
      <button
        v-if="canBeLogarithmic"
        type="button"
        class="button quiet"
        title="Logarithmic scale"
        :aria-pressed="logarithmic"
        @click="logarithmic = !logarithmic"
      >
        log
      </button>
      <IconButton
        :icon="enlarged ? Minimize2 : Maximize2"
        :label="enlarged ? 'Show all charts' : 'Enlarge'"
        @click="enlarged = !enlarged"
      />
      <DropdownMenu :entries="formats"><IconButton :icon="Download" label="Save chart" /></DropdownMenu>
    </div>
  </figure>
</template>

<style scoped>
.chart-card {
  position: relative;
  margin: 0;
  overflow: hidden;
  font-variant-numeric: normal;
  box-shadow: 0 0 0 1px var(--border);
}

.plot,
.box,
.cursor {
  position: absolute;
  top: 0;
  left: 0;
}

.plot {
  user-select: none;
}

.plot:focus-visible {
  outline: none;
}

.chart-card:has(.plot:focus-visible)::after {
  position: absolute;
  inset: 0;
  border: 2px solid var(--accent);
  content: '';
  pointer-events: none;
}

.box {
  border: 1px solid var(--accent);
  background: color-mix(in srgb, var(--accent) 14%, transparent);
  pointer-events: none;
}

.actions > .reset {
  color: var(--accent);
}

.cursor {
  width: 8px;
  height: 8px;
  margin: -4px;
  border-radius: 50%;
  background: var(--text);
  pointer-events: none;
}

.cursor.line {
  width: 1px;
  margin: 0;
  border-radius: 0;
}

.choosable :deep(*) {
  cursor: pointer !important;
}

.reading {
  position: absolute;
  top: 22px;
  left: 8px;
  padding: 1px 6px;
  border: 1px solid var(--border-strong);
  border-radius: var(--radius);
  background: var(--canvas);
  font-size: 11px;
  pointer-events: none;
}

.actions {
  position: absolute;
  top: 2px;
  right: 4px;
  display: flex;
  background: var(--canvas);
}
</style>
