<script setup lang="ts">
import { computed } from 'vue'
import type { CaseDocument } from '../../core/case'
import type { Files } from '../../core/models/model'
import FigureLayer from './canvas/FigureLayer.vue'
import { fitted } from './canvas/view'
import { sheetOf } from './edit/sheet'
import { editorOf } from './editors'
import EquationsThumbnail from './equations/EquationsThumbnail.vue'

const { document, files = {} } = defineProps<{ document: CaseDocument; files?: Files }>()
const extent = { width: 360, height: 200 }

const figures = computed(() => {
  const sheet = sheetOf(document, files)
  const editor = editorOf(document)
  const bounds = editor?.bounds(sheet)
  if (!editor || !bounds) return []
  const view = fitted(bounds, extent, { width: 56, height: 34 })
  return editor.draw(sheet, view, { selected: [], problems: [], mesh: false, dimensions: false, live: false }).figures
})
</script>

<template>
  <EquationsThumbnail v-if="document.model.kind === 'equations'" :model="document.model" />
  <svg v-else :viewBox="`0 0 ${extent.width} ${extent.height}`" width="100%" height="100%" aria-hidden="true">
    <FigureLayer :figures="figures" inert />
  </svg>
</template>
