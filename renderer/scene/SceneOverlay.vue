<script setup lang="ts">
import { computed } from 'vue'
import { lookOf } from '../charts/look'
import { pictureFont, wrapped } from '../results/pictures'
import { useShown } from '../results/shown'
import type { Size } from '../results/size'
import { useTheme } from '../stores/theme'
import { captions } from './captions'
import type { Vector } from './figure'
import { marginsOf } from './margins'
import { extremeMarks, probeMarks, useRoutePoints } from './marks'
import { usePicture } from './picture'
import { usePatches } from './plane/contacts'
import SceneLegend from './SceneLegend.vue'
import type { Rig } from './stage/rig'

interface CaptionLine {
  line: string
  fill: string
  size: number
  weight: number
}

/** It is saved with the picture, so it is styled by attributes alone. `frame` redraws it with the stage. */
const props = defineProps<{
  rig: Rig
  size: Size
  frame: number
  route: boolean
  anchor?: Vector
  uncaptioned?: boolean
}>()
const picture = usePicture()
const shown = useShown()
const theme = useTheme()
const routePoints = useRoutePoints()
const patches = usePatches()
const grave = computed(() => shown.caveats.some(({ severity }) => severity === 'error'))
const colours = computed(() => {
  const variables = ['--text', '--text-muted', '--canvas', grave.value ? '--error' : '--warning']
  const [text, muted, canvas, stamp] = variables.map(theme.colour)
  return { text, muted, canvas, stamp }
})

const lines = computed(() => {
  if (props.uncaptioned) return []
  const { title, facts } = captions()
  const { text: ink, muted, stamp } = colours.value
  const block = (text: string, fill: string, size: number, weight: number): CaptionLine[] =>
    wrapped(text, props.size.width - 24, size).map((line) => ({ line, fill, size, weight }))
  return [
    ...block(title, ink, 13, 600),
    ...block(picture.field ? shown.stamp.toUpperCase() : '', stamp, 11, 700),
    ...facts.flatMap((fact) => block(fact, muted, 11, 400)),
  ]
})

const seen = computed(() => {
  const { rig, size } = props
  void props.frame
  const [right, up] = rig.axes()
  const names = picture.mesh?.kind === 'beam' ? ['x', 'u', 'v'] : ['x', 'y', 'z']
  // Labels rise and fall by turns, so with the higher mark first the two part rather than meet.
  const extremes = extremeMarks().sort((a, b) => rig.toScreen(a.at)[1] - rig.toScreen(b.at)[1])
  const marks = [...probeMarks(), ...extremes, ...(props.anchor ? [{ at: props.anchor, text: 'Start' }] : [])]
  const path = (props.route ? routePoints.value : []).map((point) => rig.toScreen(point))
  return {
    triad: names.map((name, k) => ({ name, x: right[k], y: -up[k] })).filter(({ x, y }) => Math.hypot(x, y) > 0.1),
    marks: marks.map(({ at, text }, i) => {
      const [x, y] = rig.toScreen(at)
      const width = 10 + 6.2 * text.length
      const side = x + width > size.width - marginsOf(size).right ? -1 : 1
      return { x, y, text, width, side, rise: i % 2 ? 1 : -1 }
    }),
    patches: patches.value.map(({ state, points }) => ({
      d: `M${points.map((point) => rig.toScreen(point)).join('L')}h0`,
      stroke: lookOf(theme).colours(2)[state - 1],
    })),
    route: path
      .map((at, i) => (Number.isNaN(at[0]) ? '' : `${i && !Number.isNaN(path[i - 1][0]) ? 'L' : 'M'}${at}`))
      .join(''),
  }
})
</script>

<template>
  <svg
    xmlns="http://www.w3.org/2000/svg"
    :width="size.width"
    :height="size.height"
    :font-family="pictureFont"
    font-size="11"
    :color="colours.text"
    fill="currentColor"
    :stroke="colours.canvas"
    stroke-width="3"
    stroke-linejoin="round"
    paint-order="stroke"
  >
    <g v-if="seen.route" fill="none" aria-label="Path" role="img">
      <path :d="seen.route" stroke="#ffffff" stroke-width="4" />
      <path :d="seen.route" stroke="#d6246e" stroke-width="2" />
    </g>
    <g v-if="seen.patches.length" fill="none" stroke-linecap="round" aria-label="Stick and slip" role="img">
      <path :d="seen.patches.map(({ d }) => d).join('')" stroke-width="6" />
      <path v-for="({ d, stroke }, i) in seen.patches" :key="i" :d="d" :stroke="stroke" stroke-width="3.5" />
    </g>
    <g v-for="({ x, y, text, width, side, rise }, i) in seen.marks" :key="i" :transform="`translate(${x} ${y})`">
      <path :d="`M0 0l${18 * side} ${22 * rise}`" stroke-width="2.5" />
      <path :d="`M0 0l${18 * side} ${22 * rise}`" stroke="currentColor" stroke-width="1" />
      <circle r="3" :fill="colours.canvas" stroke="currentColor" stroke-width="2.5" />
      <g :transform="`translate(${(16 + width / 2) * side} ${26 * rise})`">
        <rect
          :x="-width / 2"
          y="-9"
          :width="width"
          height="18"
          rx="3"
          :fill="colours.canvas"
          :stroke="colours.muted"
          stroke-width="1"
        />
        <text y="4" text-anchor="middle" font-weight="600" stroke="none">{{ text }}</text>
      </g>
    </g>
    <rect
      v-for="({ line, size: fontSize }, i) in lines"
      :key="`behind ${i}`"
      x="8"
      :y="10 + 16 * i"
      :width="8 + 0.53 * fontSize * line.length"
      height="16"
      :fill="colours.canvas"
      fill-opacity="0.85"
      stroke="none"
    />
    <text
      v-for="({ line, fill, size: fontSize, weight }, i) in lines"
      :key="i"
      x="12"
      :y="22 + 16 * i"
      :fill="fill"
      :font-size="fontSize"
      :font-weight="weight"
    >
      {{ line }}
    </text>
    <g
      v-if="!uncaptioned || seen.triad.length > 2 || picture.mesh?.kind === 'beam'"
      :transform="`translate(44 ${size.height - 44})`"
      :color="colours.muted"
      fill="currentColor"
      aria-hidden="true"
    >
      <template v-for="{ name, x, y } in seen.triad" :key="name">
        <path :d="`M0 0L${24 * x} ${24 * y}`" stroke="currentColor" stroke-width="1.5" />
        <text :x="x * (24 + 8 / Math.hypot(x, y))" :y="y * (24 + 8 / Math.hypot(x, y)) + 4" text-anchor="middle">
          {{ name }}
        </text>
      </template>
    </g>
    <SceneLegend v-if="picture.range" :range="picture.range" :size="size" :backdrop="colours.canvas" />
  </svg>
</template>
