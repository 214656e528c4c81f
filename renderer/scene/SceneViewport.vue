<script setup lang="ts">
import { MonitorX } from '@lucide/vue'
import { computed, shallowRef, useTemplateRef } from 'vue'
import { addToReport } from '../report/stored'
import { pictureRatio, pngOf } from '../results/pictures'
import { usePlayback } from '../results/playback'
import { saveAs } from '../results/saving'
import { useShown } from '../results/shown'
import { useSize } from '../results/size'
import EmptyState from '../widgets/EmptyState.vue'
import { sceneTitle } from './captions'
import { pick } from './pick'
import { usePicture } from './picture'
import { contactBox } from './plane/contacts'
import { useLinePicking } from './plane/linePicking'
import SceneOverlay from './SceneOverlay.vue'
import { useSceneSettings } from './settings'
import { useStage } from './useStage'
import { viewpoints, type Viewpoint } from './viewpoints'

const props = defineProps<{ picking: boolean; route: boolean }>()
const picture = usePicture()
const playback = usePlayback()
const shown = useShown()
const root = useTemplateRef('root')
const size = useSize(root)
const { stage, frames, missing } = useStage(useTemplateRef('canvas'), size)
const { anchor, pickAt } = useLinePicking(() => props.picking)
const pointer = shallowRef<[x: number, y: number]>()
let pressedAt = [0, 0]

const reading = computed(() => {
  void frames.value
  const { figure, contour, measure, length } = picture
  if (!pointer.value || !figure || !stage.value || !size.value) return undefined
  const [x, y] = pointer.value
  const hit = pick(figure.surfaces, stage.value.rig.sightAt(x, y))
  if (!hit) return undefined
  const place = figure.coordinatesOf(hit.rest).map((value, k) => `${'xy'[k]} = ${length.text(value)}`)
  const shift = `${x > size.value.width - 200 ? 'calc(-100% - 12px)' : '14px'} ${y > size.value.height - 70 ? '-120%' : '16px'}`
  return {
    value: contour && `${contour.title}: ${measure.text(hit.value)}`,
    place: place.join(', '),
    style: { left: `${x}px`, top: `${y}px`, translate: shift },
  }
})

function look(viewpoint?: Viewpoint): void {
  stage.value?.rig.fit(viewpoint && viewpoints[viewpoint].direction)
}

function closeIn(): void {
  const box = contactBox()
  if (box) stage.value?.rig.closeIn(box)
}

function click({ offsetX, offsetY }: MouseEvent): void {
  const dragged = Math.hypot(offsetX - pressedAt[0], offsetY - pressedAt[1]) > 4
  if (props.picking && stage.value && !dragged) pickAt(stage.value.rig, offsetX, offsetY)
}

function press(event: KeyboardEvent): void {
  const rig = stage.value?.rig
  const actions: Record<string, () => void> = {
    ArrowLeft: () => rig?.nudge(-1, 0, event.shiftKey),
    ArrowRight: () => rig?.nudge(1, 0, event.shiftKey),
    ArrowUp: () => rig?.nudge(0, 1, event.shiftKey),
    ArrowDown: () => rig?.nudge(0, -1, event.shiftKey),
    '+': () => rig?.zoomBy(1.25),
    '=': () => rig?.zoomBy(1.25),
    '-': () => rig?.zoomBy(0.8),
    ' ': () => (playback.playing = !playback.playing && playback.moves),
    f: () => look(),
    c: closeIn,
    ...Object.fromEntries(Object.values(viewpoints).map(({ key, direction }) => [key, () => rig?.fit(direction)])),
  }
  if (event.ctrlKey || event.metaKey || event.altKey || !(event.key in actions)) return
  event.preventDefault()
  actions[event.key]()
}

async function save(): Promise<void> {
  const overlay = root.value?.querySelector('svg')
  if (!overlay) return
  const png = await pngOf(new XMLSerializer().serializeToString(overlay), (context) =>
    stage.value?.copyTo(context, pictureRatio),
  )
  await saveAs(shown.name || 'model', 'png', png)
}

function pin(): void {
  const shot = stage.value?.rig.shot() ?? { direction: viewpoints.oblique.direction }
  const { ghost, symbols, orbits, meshLines, banded, extremes, solidShare } = useSceneSettings()
  const layers = { ghost, symbols, orbits, meshLines, banded, extremes, solidShare }
  addToReport(`Added 3D: ${sceneTitle()}`, { scene: { shot, layers } })
}

defineExpose({ look, closeIn, save, pin })
</script>

<template>
  <div ref="root" class="viewport" :aria-busy="!frames && !missing">
    <EmptyState v-if="missing" title="The 3D view needs WebGL 2" :icon="MonitorX">
      <p>Update the graphics driver, or switch on hardware acceleration. The Charts and Table tabs work without it.</p>
    </EmptyState>
    <canvas
      v-else
      ref="canvas"
      tabindex="0"
      role="application"
      aria-label="3D view"
      aria-description="Arrows turn it, and move it with Shift. Plus and minus zoom, F fits, 1 to 4 are the standard views, Space plays."
      :class="{ picking }"
      @keydown="press"
      @pointerdown="pressedAt = [$event.offsetX, $event.offsetY]"
      @pointermove="pointer = $event.buttons ? undefined : [$event.offsetX, $event.offsetY]"
      @pointerleave="pointer = undefined"
      @click="click"
      @dblclick="picking || look()"
    />
    <SceneOverlay v-if="stage && size" :rig="stage.rig" :size="size" :frame="frames" :route="route" :anchor="anchor" />
    <div v-if="reading" class="reading" role="tooltip" :style="reading.style">
      <strong v-if="reading.value">{{ reading.value }}</strong>
      <span class="muted">{{ reading.place }}</span>
    </div>
    <slot v-if="!missing" />
  </div>
</template>

<style scoped>
.viewport {
  position: relative;
  overflow: hidden;
}

canvas,
.viewport > svg {
  position: absolute;
  inset: 0;
}

canvas {
  width: 100%;
  height: 100%;
}

canvas.picking {
  cursor: crosshair !important;
}

.viewport > svg,
.reading {
  pointer-events: none;
}

.reading {
  position: absolute;
  display: grid;
  padding: 3px 8px;
  border: 1px solid var(--border-strong);
  border-radius: var(--radius);
  background: var(--raised);
  font-size: 11px;
  white-space: nowrap;
}

strong {
  font-weight: 600;
}
</style>
