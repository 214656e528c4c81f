<script setup lang="ts">
import { FileInput } from '@lucide/vue'
import { computed } from 'vue'
import type { Problem } from '../../../core/common/problems'
import { samePath } from '../../document/paths'
import { chosenLine } from '../../results/route'
import { useShown } from '../../results/shown'
import { useCommands } from '../../stores/commands'
import IconButton from '../../widgets/IconButton.vue'
import BlankHint from '../canvas/BlankHint.vue'
import { arrow, together } from '../canvas/drawing'
import { useSession } from '../canvas/session'
import SketchBoard from '../canvas/SketchBoard.vue'
import { toScreen } from '../canvas/view'
import { heatActions, thermalBodyEditor } from '../heat/body'
import { edgeActions } from './attach'
import { pairsOf } from './contacts/layout'
import PairBar from './contacts/PairBar.vue'
import EdgeBar from './EdgeBar.vue'
import { solidEditor } from './editor'
import FloatingBar from './FloatingBar.vue'
import { importGeometry } from './import/command'
import { layoutOf } from './layout'
import { solidOf } from './model'
import { useMeshPreview } from './preview/live'
import MeshFigures from './preview/MeshFigures.vue'
import MeshLines from './preview/MeshLines.vue'
import { solidTools } from './tools'
import { canClose, closing, drawOpen, useOpenOutline } from './tools/open-outline'

/** `thermal` must not change while it is mounted. */
const { thermal } = defineProps<{ problems: readonly Problem[]; thermal?: boolean }>()
const session = useSession(thermal ? thermalBodyEditor : solidEditor)
const actions = thermal ? heatActions : Object.values(edgeActions)
const { board, camera, shown, tool, idle, proposal } = session
const { view } = camera
const { preview, pending } = useMeshPreview(shown)
const open = useOpenOutline()
const results = useShown()

const isBlank = computed(() => !solidOf(shown.value.document).bodies.length)
const isLeftOpen = computed(() => open.value.length > 1 && !['Line', 'Arc'].includes(tool.value.label))
const edges = computed(() =>
  layoutOf(board.sheet).edges.filter(({ path }) => board.selected.some((other) => samePath(other, path))),
)

const pair = computed(() =>
  pairsOf(board.sheet).find(({ path }) => board.selected.length === 1 && samePath(board.selected[0], path)),
)

const overlay = computed(() => {
  const line = chosenLine(results.choices)
  const d = line && arrow(toScreen(view.value, [line[0], line[1]]), toScreen(view.value, [line[2], line[3]]))
  const path = { figures: d ? [{ strokes: [{ ink: 'probe' as const, d }], name: 'Path of the charts' }] : [] }
  return together(drawOpen(open.value, board.sheet, view.value, isLeftOpen.value), path)
})

function close(): void {
  board.commit(closing(open.value, board.sheet))
  open.value = []
}

async function importFile(): Promise<void> {
  if (!(await importGeometry())) return
  board.done()
  camera.fit()
}

const importTitle = 'Import a drawing or a mesh…'
useCommands().register({ id: 'sketch.import', title: importTitle, menu: 'Model', group: 'import', run: importFile })
</script>

<template>
  <SketchBoard
    :session="session"
    :problems="problems"
    :overlay="overlay"
    title="Sketch of the solid"
    class="solid-sketch"
  >
    <template #actions>
      <IconButton :icon="FileInput" :label="importTitle" @click="importFile" />
    </template>
    <template #under="{ mesh }">
      <MeshLines v-if="mesh && preview" :lines="preview.lines" :view="view" :stale="pending" />
    </template>
    <BlankHint v-if="isBlank && !open.length" title="Draw a part">
      <p>
        Outline it with lines (L) and arcs (A), or start from a rectangle (B) or a circle (C). Type any size as you go.
      </p>
      <button type="button" class="button" @click="importFile"><FileInput />Import DXF, Gmsh or Abaqus…</button>
    </BlankHint>
    <FloatingBar v-if="isLeftOpen" aria-label="Open outline">
      <span class="open" role="alert">An outline is open, so it is not in the model yet.</span>
      <button type="button" class="button" @click="session.take(solidTools[0])">Carry on</button>
      <button type="button" class="button" :disabled="!canClose(open)" @click="close">Close it</button>
      <button type="button" class="button" @click="open = []">Discard</button>
    </FloatingBar>
    <EdgeBar v-else-if="edges.length && idle && !proposal" :edges="edges" :actions="actions" :board="board" />
    <PairBar v-else-if="pair && idle && !proposal" :pair="pair" :board="board" />
    <template #status>
      <MeshFigures v-if="!isBlank && idle" :preview="preview" :pending="pending" />
    </template>
  </SketchBoard>
</template>

<style scoped>
.open {
  padding: 0 4px;
  color: var(--error);
}
</style>
