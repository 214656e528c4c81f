<script setup lang="ts">
import { computed, ref, shallowRef, useTemplateRef } from 'vue'
import { formatNumber } from '../../../core/expr/display'
import { isPlottable, scaleFor, type AxisScale, type Drawing, type Point } from './curve'

const { drawing, name } = defineProps<{ drawing: Drawing; name: string }>()
const emit = defineEmits<{ move: [index: number, to: Point]; moved: []; add: [at: Point]; remove: [index: number] }>()

const box = { width: 300, height: 190, left: 44, right: 294, top: 20, bottom: 158 }
const svg = useTemplateRef('svg')
const dragged = ref<number>()
/** The axes stand still during a drag. */
const held = shallowRef<AxisScale[]>()
const scales = computed(
  () => held.value ?? [0, 1].map((axis) => scaleFor([...drawing.line, ...drawing.handles].map((point) => point[axis]))),
)

const ends = [
  [box.left, box.right],
  [box.bottom, box.top],
]

function pixel(axis: number, value: number): number {
  const { low, high } = scales.value[axis]
  return ends[axis][0] + ((value - low) / (high - low)) * (ends[axis][1] - ends[axis][0])
}

const isDrawn = (point: Point): boolean => point.every(isPlottable)
const line = computed(() => {
  const points = drawing.line.filter(isDrawn).map(([x, y]) => [pixel(0, x), pixel(1, y)])
  const last = points.at(-1)
  return last ? [[box.left, points[0][1]], ...points, [box.right, last[1]]].join(' ') : ''
})

const rounded = (axis: number, value: number): number =>
  Math.round(value / scales.value[axis].grain) * scales.value[axis].grain

function pointOf({ clientX, clientY }: MouseEvent): Point {
  const { x, y } = new DOMPoint(clientX, clientY).matrixTransform(svg.value?.getScreenCTM()?.inverse())
  const valueAt = (axis: number, at: number): number => {
    const { low, high } = scales.value[axis]
    return rounded(axis, low + ((at - ends[axis][0]) / (ends[axis][1] - ends[axis][0])) * (high - low))
  }
  return [valueAt(0, x), valueAt(1, y)]
}

function grab(index: number, event: PointerEvent): void {
  ;(event.target as Element).setPointerCapture(event.pointerId)
  held.value = scales.value
  dragged.value = index
}

function release(): void {
  held.value = dragged.value = undefined
  emit('moved')
}

const arrows: Record<string, Point | undefined> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, 1],
  ArrowDown: [0, -1],
}

function pressed(index: number, event: KeyboardEvent): void {
  const [from, arrow] = [drawing.handles[index], arrows[event.key]]
  const next = drawing.handles.at(index + 1) ?? [from[0] + 10 * scales.value[0].grain, from[1]]
  const nudged = (axis: number): number =>
    from[axis] + (arrow?.[axis] ?? 0) * scales.value[axis].grain * (event.shiftKey ? 10 : 1)
  if (arrow) emit('move', index, [nudged(0), nudged(1)])
  else if (event.key === 'Delete' || event.key === 'Backspace') emit('remove', index)
  else if (event.key === 'Insert' || event.key === '+') emit('add', [(from[0] + next[0]) / 2, (from[1] + next[1]) / 2])
  else return
  event.preventDefault()
}

const titled = (text: string, unit: string): string => (unit ? `${text} [${unit}]` : text)
</script>

<template>
  <svg
    ref="svg"
    :viewBox="`0 0 ${box.width} ${box.height}`"
    role="group"
    :aria-label="`Graph of ${name}`"
    @dblclick="emit('add', pointOf($event))"
  >
    <g v-for="tick in scales[0].ticks" :key="tick" :transform="`translate(${pixel(0, tick)} 0)`">
      <line :y1="box.top" :y2="box.bottom" />
      <text :y="box.bottom + 13" text-anchor="middle">{{ formatNumber(tick) }}</text>
    </g>
    <g v-for="tick in scales[1].ticks" :key="tick" :transform="`translate(0 ${pixel(1, tick)})`">
      <line :x1="box.left" :x2="box.right" />
      <text :x="box.left - 5" y="3.5" text-anchor="end">{{ formatNumber(tick) }}</text>
    </g>
    <rect :x="box.left" :y="box.top" :width="box.right - box.left" :height="box.bottom - box.top" />
    <text :x="box.left" y="13">{{ titled(`${name}(x)`, drawing.units[1]) }}</text>
    <text :x="box.right" :y="box.height - 5" text-anchor="end">{{ titled('x', drawing.units[0]) }}</text>
    <polyline :points="line" />
    <template v-for="(handle, i) in drawing.handles" :key="i">
      <circle
        v-if="isDrawn(handle)"
        r="4.5"
        :cx="pixel(0, handle[0])"
        :cy="pixel(1, handle[1])"
        tabindex="0"
        role="button"
        :aria-label="`Point ${i + 1} at ${formatNumber(handle[0])}, ${formatNumber(handle[1])}`"
        @pointerdown="grab(i, $event)"
        @pointermove="dragged === i && emit('move', i, pointOf($event))"
        @lostpointercapture="release"
        @keydown="pressed(i, $event)"
        @keyup="emit('moved')"
        @dblclick.stop="emit('remove', i)"
      />
    </template>
  </svg>
</template>

<style scoped>
svg {
  width: 100%;
  border: 1px solid var(--border);
  border-radius: var(--radius);
  background: var(--canvas);
  touch-action: none;
}
line {
  stroke: var(--grid);
}
rect {
  fill: none;
  stroke: var(--border-strong);
}
text {
  fill: var(--text-muted);
  font-size: 10px;
}
polyline {
  fill: none;
  stroke: var(--accent);
  stroke-width: 1.5;
}
circle {
  outline: none;
  fill: var(--canvas);
  stroke: var(--accent);
  stroke-width: 1.5;
  cursor: grab;
}
circle:is(:hover, :focus) {
  fill: var(--accent);
}
</style>
