<script setup lang="ts">
import { Table2 } from '@lucide/vue'
import { computed, nextTick, onBeforeUnmount, onMounted, useTemplateRef } from 'vue'
import type { Problem } from '../../../core/common/problems'
import { useViewState } from '../../stores/view'
import IconButton from '../../widgets/IconButton.vue'
import BlankHint from '../canvas/BlankHint.vue'
import { useSession } from '../canvas/session'
import SketchBoard from '../canvas/SketchBoard.vue'
import { beamEditor } from './editor'
import { layoutOf, nodesOf } from './layout'
import SegmentTable from './table/SegmentTable.vue'

defineProps<{ problems: readonly Problem[] }>()
const session = useSession(beamEditor)
const { board, bounds, shown } = session
const tableShown = useViewState<boolean>('sketch.table', true)
const table = useTemplateRef('table')
const root = useTemplateRef('root')

const elements = computed(() => nodesOf(shown.value, layoutOf(shown.value).items).length - 1)

/** A browser sends a paste to the body while the canvas has the focus. */
function paste(event: ClipboardEvent): void {
  const focused = document.activeElement
  if (!(focused instanceof SVGElement && root.value?.contains(focused))) return
  const clipboardData = new DataTransfer()
  clipboardData.setData('text/plain', event.clipboardData?.getData('text/plain') ?? '')
  event.stopPropagation()
  tableShown.value = true
  void nextTick(() => table.value?.paste(new ClipboardEvent('paste', { clipboardData })))
}

onMounted(() => document.addEventListener('paste', paste, true))
onBeforeUnmount(() => document.removeEventListener('paste', paste, true))
</script>

<template>
  <div ref="root" class="beam-sketch">
    <SketchBoard :session="session" :problems="problems" title="Side view of the beam">
      <template #actions>
        <IconButton
          :icon="Table2"
          label="Show the table of segments"
          :pressed="tableShown"
          @click="tableShown = !tableShown"
        />
      </template>
      <BlankHint v-if="!bounds" title="Draw a beam">
        <p>It starts at 0. Click where each segment ends, or type its length.</p>
        <p>Or paste lengths and diameters from a spreadsheet.</p>
      </BlankHint>
      <template #status>
        <span v-if="elements > 0" class="muted">{{ elements }} {{ elements === 1 ? 'element' : 'elements' }}</span>
      </template>
    </SketchBoard>
    <SegmentTable v-if="tableShown" ref="table" :sheet="board.sheet" />
  </div>
</template>

<style scoped>
.beam-sketch {
  display: flex;
  flex-direction: column;
}
</style>
