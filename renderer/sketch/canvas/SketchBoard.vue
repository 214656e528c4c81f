<script setup lang="ts">
import { Grid3x3, Maximize, Ruler } from '@lucide/vue'
import { computed, onBeforeUnmount, onMounted, useTemplateRef, type ClassValue } from 'vue'
import { startsWith, type Path, type Problem } from '../../../core/common/problems'
import { samePath } from '../../document/paths'
import { useCommands, type Command } from '../../stores/commands'
import { useViewState } from '../../stores/view'
import IconButton from '../../widgets/IconButton.vue'
import { circle, together, type Drawing } from './drawing'
import type { Tool } from './editor'
import EntryBox from './EntryBox.vue'
import FaultBanner from './FaultBanner.vue'
import FigureLayer from './FigureLayer.vue'
import GridLayer from './GridLayer.vue'
import { canvasListeners } from './input'
import LabelLayer from './LabelLayer.vue'
import { placeLabels, type PlacedLabel } from './labels'
import type { Session } from './session'
import ToolBar from './ToolBar.vue'
import { shifted, toScreen, zoomed } from './view'

/** `overlay` is what the tab draws beside the case. */
const { session, problems, overlay } = defineProps<{
  session: Session
  problems: readonly Problem[]
  title: string
  overlay?: Drawing
}>()
const { editor, board, camera, extent, bounds, shown, selected, proposal, entry, tools, tool, hint, idle } = session
const { view } = camera
const mesh = useViewState<boolean>('sketch.mesh', true)
const dimensions = useViewState<boolean>('sketch.dimensions', true)
const svg = useTemplateRef<SVGSVGElement>('svg')

const isDrawn = ({ severity, path }: Problem): boolean =>
  severity === 'error' && (path[0] === 'model' || path[0] === 'probes') && Boolean(path.length > 2 || bounds.value)
const faults = computed(() => (proposal.value?.change ? [] : problems.filter(isDrawn)))

const drawing = computed(() => {
  const options = {
    selected: selected.value,
    problems: faults.value,
    mesh: mesh.value,
    dimensions: dimensions.value,
    live: true,
  }
  return together(editor.draw(shown.value, view.value, options), overlay)
})

const marks = computed((): Drawing => {
  const { snap, marks } = proposal.value ?? {}
  if (!snap?.name) return together(marks)
  const at = toScreen(view.value, snap.at)
  return together(marks, {
    figures: [{ strokes: [{ ink: 'symbol', d: circle(at, 6) }] }],
    labels: [{ text: snap.name, ink: 'guide', places: [shifted(at, 34, 16), shifted(at, -34, 16)] }],
  })
})

const labels = computed(() =>
  placeLabels([...marks.value.labels, ...drawing.value.labels], extent.value, drawing.value.figures),
)

function classOf({ path }: { path?: Path }): ClassValue {
  if (!path) return undefined
  return {
    selected: selected.value.some(
      (chosen) => chosen.length > 1 + Number(chosen[0] === 'model') && startsWith(path, chosen),
    ),
    faulty: faults.value.some((fault) => startsWith(fault.path, path)),
  }
}

function choose({ size, path, at }: PlacedLabel): void {
  if (path) board.commit({ select: [path] })
  if (!size) return
  entry.value = {
    at,
    label: `Change ${size.name.toLowerCase()}`,
    stem: size.stem,
    questions: [size],
    accept: ([quantity]) => board.commit({ change: (draft) => size.set(draft, quantity, board.sheet) }),
  }
}

const listeners = canvasListeners(session, {
  element: () => svg.value,
  figures: () => drawing.value.figures,
  editSelected() {
    const label = labels.value.find(({ size, path }) => size && path && samePath(path, selected.value.at(-1) ?? []))
    if (label) choose(label)
  },
})

/** The keys go back to the canvas, unless the focus has already moved on. */
function afterEntry(work: () => void): void {
  work()
  if (svg.value?.parentElement?.contains(document.activeElement)) svg.value.focus()
}

function take(next: Tool): void {
  session.take(next)
  svg.value?.focus()
}

const zoom = (factor: number): void =>
  camera.moveTo(zoomed(view.value, factor, toScreen(view.value, view.value.centre)))

function command(title: string, shortcut: string | undefined, run: () => void): Command {
  return { id: `sketch.${title}`, title: `Sketch: ${title}`, shortcut, run }
}

useCommands().provide(() => [
  ...tools.value.map((each) => command(each.label, each.key, () => take(each))),
  command('Fit the model', 'Home', camera.fit),
  command('Zoom in', 'PageUp', () => zoom(1.4)),
  command('Zoom out', 'PageDown', () => zoom(1 / 1.4)),
])

const observer = new ResizeObserver(([{ contentRect }]) => {
  if (contentRect.width) extent.value = { width: contentRect.width, height: contentRect.height }
})
onMounted(() => {
  if (svg.value?.parentElement) observer.observe(svg.value.parentElement)
  if (!idle.value && document.activeElement === document.body) svg.value?.focus()
})
onBeforeUnmount(() => observer.disconnect())
</script>

<template>
  <div class="board">
    <ToolBar :tools="tools" :active="tool" @take="take">
      <slot name="actions" />
      <IconButton :icon="Grid3x3" label="Show the mesh" :pressed="mesh" @click="mesh = !mesh" />
      <IconButton :icon="Ruler" label="Show dimensions" :pressed="dimensions" @click="dimensions = !dimensions" />
      <IconButton :icon="Maximize" label="Fit the model" shortcut="Home" @click="camera.fit" />
    </ToolBar>
    <div class="paper">
      <slot name="under" :mesh="mesh" />
      <svg ref="svg" role="application" :aria-label="title" tabindex="0" :class="{ idle }" v-on="listeners">
        <GridLayer :view="view" :unit="shown.unit" :planar="editor.planar" />
        <FigureLayer :figures="drawing.figures" :class-of="classOf" />
        <FigureLayer :figures="marks.figures" :class-of="() => 'proposed'" inert />
        <LabelLayer :labels="labels" :class-of="classOf" :live="idle && !proposal" @choose="choose" />
      </svg>
      <slot />
      <FaultBanner :problems="faults" />
      <EntryBox
        v-if="entry"
        :key="entry.label"
        :entry="entry"
        :sheet="board.sheet"
        :canvas="extent"
        @answer="afterEntry(() => session.answer($event))"
        @close="afterEntry(() => (entry = undefined))"
      />
    </div>
    <div class="status">
      <strong>{{ tool.label }}</strong>
      <span class="muted ellipsis" role="status" :title="hint">{{ hint }}</span>
      <span class="spacer" />
      <slot name="status" />
    </div>
  </div>
</template>

<style scoped>
.board {
  display: flex;
  flex: 1;
  flex-direction: column;
  min-width: 0;
  min-height: 0;
}
.paper {
  position: relative;
  flex: 1;
  min-height: 120px;
  overflow: hidden;
  background: var(--canvas);
}
.paper > svg {
  position: absolute;
  width: 100%;
  height: 100%;
  cursor: crosshair;
  touch-action: none;
}
.paper > svg:focus {
  outline: none;
}
.paper > svg:focus-visible {
  outline: 1px solid color-mix(in srgb, var(--accent) 55%, transparent);
  outline-offset: -1px;
}
.paper > .idle {
  cursor: default;
}
svg:not(.idle) :deep([data-figure] *) {
  pointer-events: none;
}
.status {
  display: flex;
  flex: none;
  align-items: center;
  gap: 8px;
  height: 24px;
  padding: 0 8px;
  border-top: 1px solid var(--border);
  background: var(--panel);
  font-size: 11px;
  white-space: nowrap;
}
strong {
  font-weight: 600;
}
</style>
