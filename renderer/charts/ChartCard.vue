<script setup lang="ts">
import { Download, Maximize2, Minimize2 } from '@lucide/vue'
import { computed, onBeforeUnmount, onMounted, ref, shallowRef, useTemplateRef, watchEffect } from 'vue'
import { addToReport } from '../report/stored'
import { withUnitName } from '../results/measure'
import { pngOf } from '../results/pictures'
import { usePlayback } from '../results/playback'
import { csvOf, saveAs } from '../results/saving'
import { useShown } from '../results/shown'
import { useSize } from '../results/size'
import { useTheme } from '../stores/theme'
import DropdownMenu from '../widgets/DropdownMenu.vue'
import IconButton from '../widgets/IconButton.vue'
import { chartColumns, extentOf, type Chart } from './chart'
import type { Plotter } from './engine'
import { lookOf, plotArea } from './look'
import { Placing } from './placing'
import { nodeAt, surfaceColumns, surfaceReading } from './surface'

/** `origin` names and stamps the files of a chart that is not of the shown result. */
const props = defineProps<{ chart: Chart; origin?: { name: string; stamp: string } }>()
const enlarged = defineModel<boolean>('enlarged', { required: true })
const shown = useShown()
const origin = computed(() => props.origin ?? shown)
const playback = usePlayback()
const theme = useTheme()
const plot = useTemplateRef('plot')
const card = useTemplateRef('card')
const size = useSize(card)
const plotter = shallowRef<Plotter>()
const logarithmic = ref(props.chart.y.log ?? false)

const moment = computed(() => props.chart.during?.(playback.progress))
const canBeLogarithmic = computed(
  () =>
    !props.chart.square &&
    !props.chart.surface &&
    !props.chart.uprights &&
    extentOf(props.chart.curves, 'y', props.chart.y.covers)[0] >= 0,
)
const chart = computed(() => ({
  ...props.chart,
  ...moment.value,
  y: { ...props.chart.y, log: props.chart.surface ? props.chart.y.log : logarithmic.value && canBeLogarithmic.value },
}))
const look = computed(() => lookOf(theme))
const placing = computed(() => size.value && new Placing(chart.value, plotArea(chart.value, look.value, size.value)))
const choosable = ref(false)

onMounted(async () => {
  if (card.value) sight.observe(card.value)
  const { Plotter } = await import('./engine')
  if (plot.value) plotter.value = new Plotter(plot.value)
})
onBeforeUnmount(() => {
  sight.disconnect()
  plotter.value?.dispose()
})

// A chart that is scrolled out of sight waits, so that the sliders redraw only what is seen.
const inSight = ref(false)
const sight = new IntersectionObserver((entries) => (inSight.value = entries[entries.length - 1].isIntersecting))
const drawn = ref(false)
watchEffect(() => {
  if (!size.value || !plotter.value || (drawn.value && !inSight.value)) return
  plotter.value.show(chart.value, look.value, size.value)
  drawn.value = true
})

/** The cursor lies over the chart, so playback never redraws it. */
const cursors = computed(() => {
  const place = placing.value
  if (!place || !plotter.value) return []
  return (chart.value.cursor?.(playback.progress) ?? []).map(({ x, y }) => {
    const line = y === undefined
    const translate = `${place.across(x)}px ${line ? place.area.top : place.down(y)}px`
    return { line, style: { translate, height: line ? `${place.area.height}px` : undefined } }
  })
})

function choiceAt({ clientX, clientY }: MouseEvent): (() => void) | undefined {
  const box = plot.value?.getBoundingClientRect()
  return box && placing.value?.choiceAt(clientX - box.left, clientY - box.top)
}

const reading = ref('')
function point(event: MouseEvent): void {
  choosable.value = !!choiceAt(event)
  const [{ surface }, area, box] = [chart.value, placing.value?.area, plot.value?.getBoundingClientRect()]
  const node = surface && area && box && nodeAt(surface, area, event.clientX - box.left, event.clientY - box.top)
  reading.value = node ? surfaceReading(chart.value, surface, node) : ''
}

function csv(): string {
  const { surface } = chart.value
  return csvOf(surface ? surfaceColumns(chart.value, surface) : chartColumns(chart.value), origin.value.stamp)
}

async function drawing(): Promise<string> {
  const { svgOf } = await import('./engine')
  const size = { width: chart.value.square ? 560 : 800, height: 500 }
  return svgOf(chart.value, { ...look.value, forFile: true, stamp: origin.value.stamp }, size)
}

const fileName = computed(() => `${origin.value.name} - ${props.chart.title}`)
const formats = [
  { label: 'Save as SVG', run: async () => saveAs(fileName.value, 'svg', await drawing()) },
  { label: 'Save as PNG', run: async () => saveAs(fileName.value, 'png', await pngOf(await drawing())) },
  { label: 'Save as CSV', run: () => saveAs(fileName.value, 'csv', csv()) },
  ...(shown.study === undefined || props.origin ? [] : [{ label: 'Add to the report', group: 'report', run: pin }]),
]

function pin(): void {
  const { id, title, y } = chart.value
  addToReport(`Added chart: ${title}`, { chart: { id, log: y.log ?? false } })
}
</script>

<template>
  <figure ref="card" class="chart-card" :aria-label="chart.title" :aria-busy="!drawn">
    <div
      ref="plot"
      class="plot"
      :class="{ choosable }"
      @mousemove="point"
      @mouseleave="reading = ''"
      @click="choiceAt($event)?.()"
      role="img"
      :aria-label="`${withUnitName(chart.y)} against ${withUnitName(chart.x)}`"
    />
    <i v-for="({ line, style }, i) in cursors" :key="i" class="cursor" :class="{ line }" :style="style" />
    <span v-if="reading" class="reading" role="tooltip">{{ reading }}</span>
    <div class="actions">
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
.cursor {
  position: absolute;
  top: 0;
  left: 0;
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
}
</style>
