<script setup lang="ts">
import { Cylinder } from '@lucide/vue'
import { computed } from 'vue'
import type { Problem } from '../../../core/common/problems'
import { counted } from '../../document/names'
import { writeAt } from '../../document/paths'
import { quantitiesOf } from '../../document/quantities'
import IconButton from '../../widgets/IconButton.vue'
import BlankHint from '../canvas/BlankHint.vue'
import { useSession } from '../canvas/session'
import SketchBoard from '../canvas/SketchBoard.vue'
import { wallEditor } from './editor'
import { elementsOf, layoutOf, resistanceOf } from './layout'

defineProps<{ problems: readonly Problem[] }>()
const session = useSession(wallEditor)
const { board, bounds, camera, shown } = session

const isRound = computed(() => layoutOf(shown.value).origin !== undefined)
const facts = computed(() => {
  const sheet = shown.value
  const elements = layoutOf(sheet).pieces.reduce((sum, layer) => sum + elementsOf(layer, sheet), 0)
  const resistance = resistanceOf(sheet)
  return [
    ...(resistance > 0 ? [`${quantitiesOf(sheet).show(resistance, 'thermalResistance')} from face to face`] : []),
    ...(elements > 0 ? [counted(elements, 'element')] : []),
  ].join(', ')
})

function toggleRound(): void {
  const radius = isRound.value ? undefined : quantitiesOf(board.sheet).write(0.05, 'length', 2)
  board.commit({
    label: isRound.value ? 'Flatten the wall' : 'Make a cylinder',
    change: (draft) => writeAt(draft, ['model', 'innerRadius'], radius),
  })
  camera.fit()
}
</script>

<template>
  <SketchBoard :session="session" :problems="problems" title="Section of the wall" class="wall-sketch">
    <template #actions>
      <IconButton :icon="Cylinder" label="Cylindrical layers" :pressed="isRound" @click="toggleRound" />
    </template>
    <BlankHint v-if="!bounds" title="Draw a wall">
      <p>Click where each layer ends, or type its thickness.</p>
      <p>Then choose each layer’s material, and give the faces their conditions.</p>
    </BlankHint>
    <template #status>
      <span class="muted">{{ facts }}</span>
    </template>
  </SketchBoard>
</template>
